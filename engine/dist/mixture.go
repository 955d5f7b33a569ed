package dist

import "math"

// A Mixture draws from Parts[i] with probability Weights[i]. The weights add up to one.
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

// Support runs from the least amount of any part to the greatest.
func (m *Mixture) Support() (low, high float64) {
	low = math.Inf(1)
	high = math.Inf(-1)
	for _, part := range m.Parts {
		partLow, partHigh := part.Support()
		low = min(low, partLow)
		high = max(high, partHigh)
	}
	return low, high
}
