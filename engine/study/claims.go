package study

import (
	"math"
	"slices"
	"sort"

	"example.com/stoploss/engine/dist"
)

// Claims are the distribution of a year's total claims under one model.
type Claims struct {
	Summary
	pieces []piece
	tail   []float64 // tail[i] is the chance of pieces[i] and all after it
	// rougher is the same on a coarser grid, to show how far the grid still has a say.
	rougher *Claims
	// unlimited is true if some of the moments may lie beyond any grid.
	unlimited bool
}

// A piece is a chance spread evenly over some totals, or held by just one.
type piece struct {
	from, to, chance float64
}

// newClaims takes pieces in order, with chances that add up to about 1.
func newClaims(pieces []piece) *Claims {
	c := &Claims{pieces: pieces, tail: make([]float64, len(pieces)+1)}
	for i := len(pieces) - 1; i >= 0; i-- {
		c.tail[i] = c.tail[i+1] + pieces[i].chance
	}
	total := c.tail[0]
	for i := range pieces {
		c.pieces[i].chance, c.tail[i] = pieces[i].chance/total, c.tail[i]/total
	}
	for i, level := range levels {
		c.Percentiles[i] = c.Quantile(level)
	}
	return c
}

// Quantile gives the least total that is not exceeded with a probability.
func (c *Claims) Quantile(level float64) float64 {
	i := sort.Search(len(c.pieces)-1, func(i int) bool { return c.tail[i+1] <= 1-level+1e-12 })
	p := c.pieces[i]
	return p.from + (p.to-p.from)*max(0, min((c.tail[i]-(1-level))/p.chance, 1))
}

// chanceFrom is the chance of a condition that holds from some total upwards.
func (c *Claims) chanceFrom(holds func(total float64) bool) float64 {
	const parts = 1 << 12
	i := sort.Search(len(c.pieces), func(i int) bool { return holds(c.pieces[i].to) })
	if i == len(c.pieces) {
		return 0
	}
	p := c.pieces[i]
	before := sort.Search(parts, func(part int) bool { return holds(p.from + (p.to-p.from)*float64(part)/parts) })
	return c.tail[i] - p.chance*float64(before)/parts
}

// powers are E[(f(total) - center)^k] for k = 1, 2 and 3, over the pieces. The
// center is a typical value, which a large capital would otherwise drown.
func (c *Claims) powers(f func(float64) float64, center float64) (m [3]float64) {
	for _, p := range c.pieces {
		off := f((p.from+p.to)/2) - center
		term := p.chance * off
		m[0], m[1], m[2] = m[0]+term, m[1]+term*off, m[2]+term*off*off
	}
	return m
}

// fromPowers is the inverse of taking powers about a center.
func fromPowers(m [3]float64, center float64) dist.Moments {
	return dist.FromCumulants([3]float64{center + m[0], m[1] - m[0]*m[0], m[2] - 3*m[0]*m[1] + 2*m[0]*m[0]*m[0]})
}

// moments are those of a function of the total that ends in a straight line.
// The total's exact moments serve if it is all that line, and stand in for a
// tail that no grid holds.
func (c *Claims) moments(f func(float64) float64) dist.Moments {
	far := 2*c.pieces[len(c.pieces)-1].to + 1
	slope := (f(2*far) - f(far)) / far
	center := f(c.Mean)
	m := c.powers(f, center)
	line := func(x float64) float64 { return f(far) + slope*(x-far) }
	if straight := math.Abs(line(0)-f(0)) < 1e-9*far; math.Abs(slope) > 1e-9 && (straight || c.unlimited) {
		k := [3]float64{line(c.Mean) - center, slope * slope * c.SD * c.SD, 0}
		if c.SD > 0 {
			k[2] = c.Skewness * math.Pow(slope*c.SD, 3)
		}
		onGrid := c.powers(line, center)
		for i, exact := range powersOf(k) {
			m[i] = exact + (m[i] - onGrid[i])
		}
	}
	return fromPowers(m, center)
}

// Histogram gives the chances that a function of the total falls in each of so many equal bins.
func (c *Claims) Histogram(f func(float64) float64, from, to float64, bins int) []float64 {
	const parts = 8
	heights := make([]float64, bins)
	for _, p := range c.pieces {
		if p.chance < 1e-8 {
			continue
		}
		low := f(p.from)
		high := f(p.to)
		for part := range parts {
			at := low + (high-low)*(float64(part)+0.5)/parts
			if bin := (at - from) / (to - from) * float64(bins); bin >= 0 && bin < float64(bins) {
				heights[int(bin)] += p.chance / parts
			}
		}
	}
	return heights
}

// agrees tells whether two workings give, at each of some levels, nearly the
// same percentile or else nearly the same chance of passing it.
func (c *Claims) agrees(other *Claims, at []float64, tolerance float64) bool {
	spread := c.Quantile(0.95) - c.Quantile(0.05)
	for _, level := range at {
		x := c.Quantile(level)
		near := tolerance * max(spread/10, min(x, max(spread, x/100)))
		if slices.Contains(levels[:], level) { // one that is printed
			near = min(near, 1e-3*max(x, spread/100))
		}
		above := func(total float64) bool { return total > x }
		if math.Abs(other.Quantile(level)-x) > near &&
			math.Abs(other.chanceFrom(above)-c.chanceFrom(above)) > tolerance*math.Sqrt(level*(1-level)) {
			return false
		}
	}
	return true
}
