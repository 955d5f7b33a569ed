package dist

import "math"

// A Mixture is one of its parts, chosen with the weights, which add up to one.
type Mixture struct {
	Weights []float64
	Parts   []Distribution
}

// Survival is P(X > x).
func (m *Mixture) Survival(x float64) (total float64) {
	for i, part := range m.Parts {
		total += m.Weights[i] * part.Survival(x)
	}
	return min(total, 1)
}

// Moment is E[X^k].
func (m *Mixture) Moment(k int) (total float64) {
	for i, part := range m.Parts {
		total += m.Weights[i] * part.Moment(k)
	}
	return total
}

// Support spans those of the parts.
func (m *Mixture) Support() (low, high float64) {
	low = math.Inf(1)
	high = math.Inf(-1)
	for _, part := range m.Parts {
		l, h := part.Support()
		low = min(low, l)
		high = max(high, h)
	}
	return low, high
}
