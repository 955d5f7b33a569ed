package study

import (
	"sort"

	"example.com/stoploss/engine/dist"
)

// Claims are the distribution of a year's total claims under one model.
type Claims struct {
	Summary
	amounts, chances []float64
	tail             []float64 // tail[i] is the chance of amounts[i] or more
}

// newClaims takes amounts in order, with chances that add up to about 1.
func newClaims(amounts, chances []float64) *Claims {
	c := &Claims{amounts: amounts, chances: chances, tail: make([]float64, len(amounts)+1)}
	for i := len(amounts) - 1; i >= 0; i-- {
		c.tail[i] = c.tail[i+1] + chances[i]
	}
	total := c.tail[0]
	for i := range chances {
		c.chances[i], c.tail[i] = chances[i]/total, c.tail[i]/total
	}
	c.Moments = c.moments(func(x float64) float64 { return x })
	for i, level := range levels {
		c.Percentiles[i] = c.Quantile(level)
	}
	return c
}

// Quantile gives the least total that is not exceeded with a probability.
func (c *Claims) Quantile(level float64) float64 {
	return c.amounts[sort.Search(len(c.amounts)-1, func(i int) bool { return c.tail[i+1] <= 1-level+1e-12 })]
}

// chanceFrom is the chance of a condition that holds from some total upwards.
func (c *Claims) chanceFrom(holds func(total float64) bool) float64 {
	return c.tail[sort.Search(len(c.amounts), func(i int) bool { return holds(c.amounts[i]) })]
}

// moments are those of a function of the total. They are summed about a
// typical value, which a large capital would otherwise drown.
func (c *Claims) moments(f func(float64) float64) dist.Moments {
	centre := f(c.Quantile(0.5))
	var m1, m2, m3 float64
	for i, amount := range c.amounts {
		off := f(amount) - centre
		term := c.chances[i] * off
		m1, m2, m3 = m1+term, m2+term*off, m3+term*off*off
	}
	return dist.FromCumulants([3]float64{centre + m1, m2 - m1*m1, m3 - 3*m1*m2 + 2*m1*m1*m1})
}

// Histogram gives the chances that a function of the total falls in each of
// so many equal bins. Each point is spread halfway to its neighbours, or bins
// that catch one point more than the next would make a comb.
func (c *Claims) Histogram(f func(float64) float64, from, to float64, bins int) []float64 {
	const parts = 8
	heights := make([]float64, bins)
	for i, amount := range c.amounts {
		if c.chances[i] < 1e-8 {
			continue
		}
		width := c.amounts[min(i+1, len(c.amounts)-1)] - amount
		low, high := f(amount-width/2), f(amount+width/2)
		for part := range parts {
			at := low + (high-low)*(float64(part)+0.5)/parts
			if bin := (at - from) / (to - from) * float64(bins); bin >= 0 && bin < float64(bins) {
				heights[int(bin)] += c.chances[i] / parts
			}
		}
	}
	return heights
}
