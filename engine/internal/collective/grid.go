package collective

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// A total is the computed distribution of a year's claims. Its law is counted in steps.
type total struct {
	step float64
	law  interface {
		Between(from, to, origin float64) [3]float64
	}
	// straddle corrects P(S > d) for the grid point nearest to d, if any.
	straddle func(d float64) float64
}

// emptyTotal stands for a total that underflows where it is wanted, or is too much work.
var emptyTotal = total{step: 1, law: lattice.Points{}}

// between gives E[(S - origin)^k; from < S <= to] for k = 0, 1 and 2.
func (t total) between(from, to, origin float64) [3]float64 {
	m := t.law.Between(from/t.step, to/t.step, origin/t.step)
	return [3]float64{m[0], m[1] * t.step, m[2] * t.step * t.step}
}

// chance gives P(S > d), from the probability of the grid points above d.
func (t total) chance(d, onPoints float64) float64 {
	if t.straddle == nil {
		return onPoints
	}
	return onPoints + t.straddle(d/t.step)
}

// untilted is the aim that asks for the whole distribution, and not for one tail.
const untilted = 0.0

// veryManyClaims is the expected count above which a step may be longer than a claim.
const veryManyClaims = 5000

// total computes the distribution of bounded claims, for use near d. The aim is
// untilted or d. With an aim of d, the result is accurate above d however far
// out that is, but not below.
func (s *solver) total(c claims, d, aim float64) total {
	const (
		manyClaims = 20 // with more expected claims, a Fourier series is tried first
		// The scale is at least the distance from the mean to d over tailParts,
		// and at least leastScale of the largest claim.
		tailParts  = 10
		leastScale = 1e-4
		// These size the step by the error that it causes, as described below.
		skewnessTolerance = 1.5e-3
		varianceTolerance = 2e-3 // on claims × step², relative to scale²
		coarseTolerance   = 3e-4 // on step × mean, relative to scale²
		longestStep       = 0.02 // as a share of the scale
		tableRefinement   = 8    // set amounts get a step this many times finer
	)
	if t, ok := s.onOwnSpan(c, aim); ok {
		return t
	}
	k := c.cumulants()
	mean := k[0]
	variance := max(k[1], 0)
	if mean == 0 {
		return total{step: 1, law: lattice.Points{Mass: []float64{1}}}
	}
	claims := c.count.Mean * c.size.Survival(0)
	// The scale is the distance over which the total's probabilities change, near d.
	scale := max(math.Sqrt(variance/min(claims, 1)), (d-mean)/tailParts, c.largest()*leastScale)
	if claims > manyClaims {
		// Matched masses err in the skewness, by about 2 step² mean / sd³.
		if t, ok := s.smooth(c, scale*math.Sqrt(skewnessTolerance*scale/mean), aim); ok {
			return t
		}
	}
	// Dispersal adds about step²/6 to each claim's variance, and at most
	// step times its size.
	share := max(math.Sqrt(varianceTolerance/claims), coarseTolerance*scale/mean)
	step := scale * min(longestStep, share)
	if s.hasSetAmounts(c) {
		step /= tableRefinement
	}
	return s.dispersed(c, step, aim)
}

// hasSetAmounts reports whether the claims are a table that Y will not blur.
func (s *solver) hasSetAmounts(c claims) bool {
	_, isTable := c.size.(*dist.Table)
	return isTable && !s.blurred
}

// onOwnSpan computes the total of set amounts exactly, on the step that they are
// all multiples of. It declines other claims, and a grid that would be too large.
func (s *solver) onOwnSpan(c claims, aim float64) (total, bool) {
	if !s.hasSetAmounts(c) {
		return total{}, false
	}
	span := c.span()
	if fits := span > 0 && c.largest()/span < mostPoints; !fits {
		return total{}, false
	}
	sum := lattice.Compound(c.count, lattice.OfTable(c.size.(*dist.Table), span))
	plan := sum.Plan(aim / span)
	if plan.Underflows(aim / span) {
		return emptyTotal, true
	}
	if plan.Points() > mostPoints || !s.spend(plan.Points()) {
		return total{}, false
	}
	return total{step: span, law: sum.Invert(plan, aim/span)}, true
}

// grid refines a step for the level, and fits an even number of cells to the
// largest claim, so that a limit falls on a point. Only among very many claims
// may one step be longer than every claim.
func (s *solver) grid(c claims, wanted float64) (step float64, cells int) {
	const fewestPairs = 8
	step = wanted / float64(int(1)<<s.level)
	if c.count.Mean > veryManyClaims && wanted > c.largest()/2 {
		return step, 2 * int(math.Ceil(c.largest()/step/2))
	}
	pairs := int(max(fewestPairs, min(math.Ceil(c.largest()/wanted/2), mostPoints)))
	cells = (2 * pairs) << s.level
	return c.largest() / float64(cells), cells
}

// smooth computes the total as a short Fourier series, on a grid near the wanted
// step that keeps each claim's variance. It declines where lattice.Sum.Smooth does.
func (s *solver) smooth(c claims, wanted, aim float64) (total, bool) {
	step, cells := s.grid(c, wanted)
	if !s.spend(cells + cells/2) {
		return emptyTotal, true
	}
	dispersed, matched := lattice.Discretize(c.size, 0, step, cells)
	// Bounds come from the dispersed masses, which are positive and err wide.
	bound := lattice.Compound(c.count, dispersed)
	sum := lattice.Compound(c.count, matched)
	plan := lattice.Plan{Theta: bound.Tilt(aim / step)}
	plan.Norm = bound.CGF(plan.Theta)
	if plan.Underflows(aim / step) {
		return emptyTotal, true
	}
	plan.Norm = min(plan.Norm, sum.CGF(plan.Theta))
	plan.Low, plan.High = bound.Window(plan.Theta, plan.Norm)
	law, ok := sum.Smooth(plan, mostPoints)
	if ok && !s.spend(law.Work/2) {
		return emptyTotal, true
	}
	return total{step: step, law: law}, ok
}

// dispersed computes the total by FFT, on a grid near the wanted step that keeps
// each claim's mean.
func (s *solver) dispersed(c claims, wanted, aim float64) total {
	const fewClaims = 10
	step, cells := s.grid(c, wanted)
	if !s.spend(cells) {
		return emptyTotal
	}
	mass, _ := lattice.Discretize(c.size, 0, step, cells)
	sum := lattice.Compound(c.count, mass)
	plan := sum.Plan(aim / step)
	if plan.Underflows(aim/step) || !s.spend(plan.Points()) {
		return emptyTotal
	}
	points := sum.Invert(plan, aim/step)
	t := total{step: step, law: points}
	if s.hasSetAmounts(c) && c.count.Mean < fewClaims {
		// Dispersal smears a total that equals the retention over the nearby
		// points. None of that probability is really above the retention.
		smear := 1 + 2*math.Sqrt(c.count.Mean)
		t.straddle = func(d float64) float64 { return -points.Between(d, d+smear, d)[0] }
		return t
	}
	t.straddle = func(d float64) float64 { return c.straddle(points, cells, d) }
	return t
}

// straddle corrects P(S > d) for the point nearest to d, where the largest claim
// is a number of cells long. A point stands for the half step on either side of
// it, except for its share of years in which every claim is at the limit.
func (c claims) straddle(points lattice.Points, cells int, d float64) float64 {
	const slack = 1e-7 // for rounding, as in lattice.Points.Between
	nearest := math.Round(d)
	spread := points.At(int(nearest))
	if int(nearest)%cells == 0 && c.count.Mean <= veryManyClaims {
		spread -= c.allAtLimit(int(nearest) / cells)
	}
	if nearest > d+slack {
		return spread * (nearest - d - 0.5)
	}
	return spread * (nearest - d + 0.5)
}

// allAtLimit is the chance that exactly k claims are above 0, and all are at the limit.
func (c claims) allAtLimit(k int) float64 {
	aboveZero := c.size.Survival(0)
	atLimit := c.size.Survival(math.Nextafter(c.largest(), 0))
	exactlyK := claim.Probability(claim.Thinned(c.count, aboveZero), k)
	return exactlyK * math.Pow(atLimit/aboveZero, float64(k))
}
