package collective

import (
	"math"

	"example.com/stoploss/engine/internal/lattice"
)

// Histogram gives the total's probability in each of so many equal bins from
// one amount to another. It is for a chart, and is not refined.
func (m Model) Histogram(from, to float64, bins int) []float64 {
	heights := make([]float64, bins)
	width := (to - from) / float64(bins)
	add := func(weight, y float64) {
		c := m.given(y).capped(1.1 * to)
		k := c.cumulants()
		if k[0] == 0 {
			return
		}
		work := mostWork
		s := &solver{work: &work, blurred: true}
		t := s.total(c, k[0], false)
		if _, smooth := t.law.(*lattice.Smooth); !smooth && t.step > width/4 {
			s.level = int(min(math.Ceil(math.Log2(4*t.step/width)), 6))
			t = s.total(c, k[0], false)
		}
		for i := range heights {
			low := from + float64(i)*width
			if high := low + width; i == 0 && low <= 0 {
				heights[i] += weight * t.between(math.Inf(-1), high, 0)[0]
			} else {
				heights[i] += weight * t.between(low, high, 0)[0]
			}
		}
	}
	if m.Uncertainty == 0 {
		add(1, 1)
		return heights
	}
	spread := m.LogSpread()
	step := m.ruleFor(Layer{(from + to) / 2, math.Inf(1)}).step
	step = max(step, spread/60)
	for t := -8 * spread; t < 6*spread; t += step {
		if weight := m.Density(t) * step; weight > 1e-5*step/spread {
			add(weight, math.Exp(t))
		}
	}
	return heights
}
