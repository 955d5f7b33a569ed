package people

import (
	"math"

	"example.com/stoploss/engine/dist"
)

// MomentsWith is Moments for the model's total plus an independent one.
func (m Model) MomentsWith(known []dist.Atom) (mean, sd float64) {
	mean, sd = m.Moments()
	knownMean, knownVariance := momentsOf(known)
	return mean + knownMean, math.Sqrt(sd*sd + knownVariance)
}

// HistogramWith is Histogram for the model's total plus an independent one.
func (m Model) HistogramWith(known []dist.Atom, from, to float64, bins int) []float64 {
	width := (to - from) / float64(bins)
	least := known[0].Amount
	// The model's own bins go further down, as far as the largest known total can shift them.
	extra := int(math.Ceil((known[len(known)-1].Amount - least) / width))
	own := m.Histogram(from-least-float64(extra)*width, to-least, bins+extra)
	heights := make([]float64, bins)
	for _, k := range known {
		wholeBins, part := math.Modf((k.Amount - least) / width)
		for i := range heights {
			at := i + extra - int(wholeBins)
			heights[i] += k.Probability * ((1-part)*own[at] + part*own[max(at-1, 0)])
		}
	}
	return heights
}

// Histogram gives the total's chance in each of so many equal bins from one amount to another.
func (m Model) Histogram(from, to float64, bins int) []float64 {
	heights := make([]float64, bins)
	width := (to - from) / float64(bins)
	m.overY(m.sharpness(), func(weight, y float64) {
		t := m.Scaled(y).given()
		outOfRange := t.low > to || t.high < from
		if weight < leastWeight || outOfRange {
			return
		}
		law := t.upTo(to)
		before := chanceUpTo(law, from)
		for i := range heights {
			chance := chanceUpTo(law, from+float64(i+1)*width)
			heights[i] += weight * max(chance-before, 0)
			before = chance
		}
	})
	return heights
}

func chanceUpTo(l law, amount float64) float64 {
	if amount <= 0 {
		return 0
	}
	return l.below(amount)[0]
}
