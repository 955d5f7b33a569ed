package study

import (
	"math"
	"sort"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// A grid is the set of totals at which one model's claims are calculated. Its first
// stretch covers the likely totals. Ever wider stretches go on into the tail, so a
// heavy tail does not make the likely totals any less precise.
type grid struct {
	*Study
	size       dist.Distribution
	low, width float64 // of the first stretch
	points     int     // in each stretch
	trendCells int
	// smooth is true if there are enough claims to use the masses that keep a claim's
	// variance. Some of those masses may be negative; see lattice.Discretize.
	smooth bool
}

// newGrid makes the coarsest grid for a model.
func (s *Study) newGrid(model Model) grid {
	const (
		firstPoints = 1 << 10
		manyClaims  = 50     // paid claims a year that make the total smooth
		noClaims    = 1e-12  // fewer paid claims a year count as none
		leastCount  = 1e-300 // avoids dividing by a count of 0
		deviations  = 8      // how far the first stretch reaches above the bulk's mean
	)
	lowTrend, highTrend := s.trendRange()
	lowCost := s.cost(model.Size, lowTrend)
	highCost := s.cost(model.Size, highTrend)
	// A claim is paid if it costs more than 0.
	fewestPaid := s.Count.Mean * lowCost.Survival(0)
	mostPaid := s.Count.Mean * highCost.Survival(0)
	g := grid{Study: s, size: model.Size, points: firstPoints, smooth: fewestPaid >= manyClaims}

	// The bulk is the total with each claim capped at a size seen one year in four.
	large := claim.Quantile(highCost, min(mostPaid, 1)/4/max(s.Count.Mean, leastCount))
	var lowMean, highMean, highSD float64 // of the bulk, at the two ends of the trend
	if mostPaid > noClaims && large > 0 {
		lowMean, _ = s.bulkMoments(lowCost, large)
		highMean, highSD = s.bulkMoments(highCost, large)
		g.width = highMean + deviations*highSD + 2*large
	}
	if g.smooth {
		g.low = s.bulkStart(lowCost, large)
		g.width -= g.low
	}
	g.width = max(s.widenForKnown(g.width, highTrend), 1)

	// The trend needs about one value for each standard deviation by which it can move
	// the total. The number of cells is even, from 4 to 68.
	const leastSDShare = 1e-9 // of the width; avoids dividing by a deviation of 0
	moves := (highMean - lowMean) / max(highSD, leastSDShare*g.width)
	g.trendCells = 2 * int(2+min(moves/2, 32))
	return g
}

// bulkMoments describes the year's total when each claim's cost is capped at large.
func (s *Study) bulkMoments(cost dist.Distribution, large float64) (mean, sd float64) {
	k := claim.Cumulants(s.Count, claim.Moments(claim.Capped(cost, large)))
	return k[0], math.Sqrt(max(k[1], 0))
}

// bulkStart is an amount that the year's total almost never falls below, when each
// claim's cost is capped at large.
func (s *Study) bulkStart(cost dist.Distribution, large float64) float64 {
	const cells = 200
	mass, _ := lattice.Discretize(claim.Capped(cost, large), 0, large/cells, cells)
	low, _ := lattice.Compound(s.Count, mass).Window(0, 0)
	return low * large / cells
}

// widenForKnown adds room for the known claimants to the first stretch's width:
// for each, 1.5 times the cost that a tenth of its paid claims exceed.
func (s *Study) widenForKnown(width, trend float64) float64 {
	if !s.canPassAllowance(trend) {
		return width
	}
	for _, cost := range s.knownCosts(trend) {
		width += 1.5 * claim.Quantile(cost, cost.Survival(0)/10)
	}
	return max(width, s.Allowance/4)
}

// claims calculates the claims on this grid. work is the number of points transformed.
func (g grid) claims() (c *Claims, work int) {
	const (
		mostStretches = 8
		growth        = 8    // each stretch is this many times as wide as the one before
		negligible    = 1e-6 // a tail with no more chance gets no further stretch
		leastKept     = 1e-9 // a tail with no more chance is dropped
	)
	var pieces []piece
	top := math.Inf(-1) // where the pieces so far end
	left := 1.0         // the chance of a total above top
	trends := g.trendPoints(g.trendCells)
	for i := 0; left > negligible && i < mostStretches; i++ {
		s := g.stretch(g.width*math.Pow(growth, float64(i)), trends)
		more, beyond := s.pieces(s.total(trends))
		work += 2 * g.points * len(trends) * (1 + len(g.Known))
		// The previous stretch gave the chance of a total above top. This stretch only
		// says how that chance is divided, so its pieces are scaled to match.
		more = piecesAbove(more, top)
		whole := beyond
		for _, p := range more {
			whole += p.chance
		}
		if whole == 0 {
			break
		}
		for _, p := range more {
			pieces = append(pieces, piece{p.from, p.to, p.chance * left / whole})
		}
		left = beyond * left / whole
		top = s.top()
	}
	if left > leastKept {
		pieces = append(pieces, piece{top, top, left})
	}
	return newClaims(pieces), work
}

// piecesAbove keeps the pieces above an amount, and trims one that straddles it.
func piecesAbove(pieces []piece, amount float64) []piece {
	first := sort.Search(len(pieces), func(i int) bool { return pieces[i].to > amount })
	pieces = pieces[first:]
	if len(pieces) > 0 && pieces[0].from < amount {
		p := pieces[0]
		pieces[0] = piece{amount, p.to, p.chance * (p.to - amount) / (p.to - p.from)}
	}
	return pieces
}

// stretch makes a stretch of at least the given width. It picks the step so that
// the limit, the allowance and every fixed cost fall on points. Failing that, it
// tries for the fixed costs alone, and then for the limit alone.
func (g grid) stretch(width float64, trends []dist.Atom) stretch {
	s := stretch{grid: g, step: width / float64(g.points)}
	costs, allFixed := g.fixedCosts(trends)
	amounts := append([]float64{g.Limit, g.Allowance}, costs...)
	if span := lattice.Span(amounts...); span >= s.step {
		s.step = stepDividing(span, s.step)
		s.onPoints = allFixed
	} else if span := lattice.Span(costs...); span >= s.step {
		s.step = stepDividing(span, s.step)
	} else if g.Limit >= s.step {
		s.step = stepDividing(g.Limit, s.step)
	}
	s.first = int(g.low / s.step)
	return s
}

// stepDividing is the smallest step, from least upward, that divides span evenly.
func stepDividing(span, least float64) float64 { return span / math.Floor(span/least) }

// fixedCosts lists the possible costs of the claims that are tables of amounts, at
// each value of the trend. allFixed is true if every claim is such a table.
func (g grid) fixedCosts(trends []dist.Atom) (costs []float64, allFixed bool) {
	allFixed = true
	for _, trend := range trends {
		for _, cost := range append(g.knownCosts(trend.Amount), g.cost(g.size, trend.Amount)) {
			table, isTable := cost.(*dist.Table)
			if !isTable {
				allFixed = false
				continue
			}
			for _, atom := range table.Atoms() {
				costs = append(costs, atom.Amount)
			}
		}
	}
	return costs, allFixed
}
