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
	// coarser is the same distribution on the previous, coarser grid. Comparing the
	// two shows how much a result still depends on the grid.
	coarser *Claims
	// unlimited is true if claims have no limit, so that part of a moment may come
	// from totals beyond any grid.
	unlimited bool
}

// A piece is a chance spread evenly over a range of totals. If from equals to,
// the whole chance is on that one total.
type piece struct {
	from, to, chance float64
}

// at is the total that lies step/steps of the way through the piece.
func (p piece) at(step, steps int) float64 {
	return p.from + (p.to-p.from)*float64(step)/float64(steps)
}

// newClaims takes pieces in order, with chances that add up to about 1.
func newClaims(pieces []piece) *Claims {
	c := &Claims{pieces: pieces, tail: make([]float64, len(pieces)+1)}
	for i := len(pieces) - 1; i >= 0; i-- {
		c.tail[i] = c.tail[i+1] + pieces[i].chance
	}
	total := c.tail[0]
	for i := range pieces {
		c.pieces[i].chance /= total
		c.tail[i] /= total
	}
	for i, level := range levels {
		c.Percentiles[i] = c.Quantile(level)
	}
	return c
}

// Quantile gives the least total x for which P(total <= x) reaches level.
func (c *Claims) Quantile(level float64) float64 {
	const rounding = 1e-12 // allowed in a sum of chances
	above := 1 - level
	i := sort.Search(len(c.pieces)-1, func(i int) bool { return c.tail[i+1] <= above+rounding })
	p := c.pieces[i]
	share := max(0, min((c.tail[i]-above)/p.chance, 1))
	return p.from + (p.to-p.from)*share
}

// chanceFrom is the chance of a condition that is false below some total and
// true from that total upward.
func (c *Claims) chanceFrom(holds func(total float64) bool) float64 {
	const steps = 1 << 12 // the piece in which the condition turns true is searched this finely
	i := sort.Search(len(c.pieces), func(i int) bool { return holds(c.pieces[i].to) })
	if i == len(c.pieces) {
		return 0
	}
	p := c.pieces[i]
	before := sort.Search(steps, func(step int) bool { return holds(p.at(step, steps)) })
	return c.tail[i] - p.chance*float64(before)/steps
}

// chanceAbove is the chance that the total is more than an amount.
func (c *Claims) chanceAbove(amount float64) float64 {
	return c.chanceFrom(func(total float64) bool { return total > amount })
}

// powers are E[(f(total) - center)^k] for k = 1, 2 and 3, over the pieces.
// Subtracting a typical value as the center keeps a large capital from using up
// the digits of a float.
func (c *Claims) powers(f func(float64) float64, center float64) (m [3]float64) {
	for _, p := range c.pieces {
		off := f((p.from+p.to)/2) - center
		term := p.chance * off
		m[0] += term
		m[1] += term * off
		m[2] += term * off * off
	}
	return m
}

// fromPowers turns the first three moments about a center into a mean, a
// standard deviation and a skewness.
func fromPowers(m [3]float64, center float64) dist.Moments {
	mean := center + m[0]
	variance := m[1] - m[0]*m[0]
	third := m[2] - 3*m[0]*m[1] + 2*m[0]*m[0]*m[0]
	return dist.FromCumulants([3]float64{mean, variance, third})
}

// moments are those of f(total), where f becomes a straight line for large totals.
//
// The line's moments follow from the total's exact moments, so the grid need only
// supply the difference between f and the line. That is done when f is the line
// throughout, and when claims are unlimited, since no grid holds all of their tail.
func (c *Claims) moments(f func(float64) float64) dist.Moments {
	const rounding = 1e-9 // a smaller slope or relative gap counts as 0
	far := 2*c.pieces[len(c.pieces)-1].to + 1
	slope := (f(2*far) - f(far)) / far
	center := f(c.Mean)
	m := c.powers(f, center)

	line := func(x float64) float64 { return f(far) + slope*(x-far) }
	straight := math.Abs(line(0)-f(0)) < rounding*far
	sloped := math.Abs(slope) > rounding
	useExact := sloped && (straight || c.unlimited)
	if !useExact {
		return fromPowers(m, center)
	}
	cumulants := [3]float64{line(c.Mean) - center, slope * slope * c.SD * c.SD, 0}
	if c.SD > 0 {
		cumulants[2] = c.Skewness * math.Pow(slope*c.SD, 3)
	}
	onGrid := c.powers(line, center)
	for i, exact := range powersOf(cumulants) {
		m[i] = exact + (m[i] - onGrid[i])
	}
	return fromPowers(m, center)
}

// Histogram divides a range into equal bins, and gives the chance that f(total)
// falls in each one.
func (c *Claims) Histogram(f func(float64) float64, from, to float64, bins int) []float64 {
	const (
		parts      = 8    // a piece may span bins, so it is counted in this many equal parts
		negligible = 1e-8 // a piece with less chance is skipped
	)
	heights := make([]float64, bins)
	for _, p := range c.pieces {
		if p.chance < negligible {
			continue
		}
		low := f(p.from)
		high := f(p.to)
		for part := range parts {
			at := low + (high-low)*(float64(part)+0.5)/parts
			bin := (at - from) / (to - from) * float64(bins)
			if bin >= 0 && bin < float64(bins) {
				heights[int(bin)] += p.chance / parts
			}
		}
	}
	return heights
}

// agrees tells whether the claims from two grids give, at each of some levels,
// nearly the same percentile or else nearly the same chance of exceeding it.
func (c *Claims) agrees(other *Claims, at []float64, tolerance float64) bool {
	spread := c.Quantile(0.95) - c.Quantile(0.05)
	for _, level := range at {
		x := c.Quantile(level)
		// The tolerance is a share of x, capped at the larger of the spread and 1% of x.
		// Near 0 it is a share of a tenth of the spread.
		amountTolerance := tolerance * max(spread/10, min(x, max(spread, x/100)))
		if printed := slices.Contains(levels[:], level); printed {
			amountTolerance = min(amountTolerance, printedTolerance*max(x, spread/100))
		}
		chanceTolerance := tolerance * math.Sqrt(level*(1-level))
		amountMoved := math.Abs(other.Quantile(level)-x) > amountTolerance
		if amountMoved && math.Abs(other.chanceAbove(x)-c.chanceAbove(x)) > chanceTolerance {
			return false
		}
	}
	return true
}
