package collective

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// A total is a computed distribution, in steps.
type total struct {
	step float64
	law  interface {
		Between(from, to, origin float64) [3]float64
	}
	// straddle corrects P(S > d) for the grid point nearest to d, if any.
	straddle func(d float64) float64
}

// nothing is a total with no probability where it is wanted.
var nothing = total{step: 1, law: lattice.Points{}}

func (t total) between(from, to, origin float64) [3]float64 {
	m := t.law.Between(from/t.step, to/t.step, origin/t.step)
	return [3]float64{m[0], m[1] * t.step, m[2] * t.step * t.step}
}

func (t total) chance(d, onPoints float64) float64 {
	if t.straddle == nil {
		return onPoints
	}
	return onPoints + t.straddle(d/t.step)
}

// total computes the distribution of bounded claims, for use about d. With
// tail, it is accurate above d however far out that is, but not below.
func (s *solver) total(c claims, d float64, tail bool) total {
	aim := 0.0
	if tail {
		aim = d
	}
	table, isTable := c.size.(*dist.Table)
	if span := c.span(); isTable && !s.blurred && span > 0 && c.largest()/span < mostPoints {
		sum := lattice.Compound(c.count, lattice.OfTable(table, span))
		if plan := sum.Plan(aim / span); plan.Underflows(aim / span) {
			return nothing
		} else if plan.Points() <= mostPoints && s.spend(plan.Points()) {
			return total{step: span, law: sum.Invert(plan, aim/span)}
		}
	}
	k := c.cumulants()
	claims := c.count.Mean * c.size.Survival(0)
	if k[0] == 0 {
		return total{step: 1, law: lattice.Points{Mass: []float64{1}}}
	}
	// The distance over which the total's probabilities change, about d.
	scale := max(math.Sqrt(max(k[1], 0)/min(claims, 1)), (d-k[0])/10, c.largest()*1e-4)
	if claims > 20 {
		// Matched masses err in the skewness, by about 2 step² mean / sd³.
		if t, ok := s.smooth(c, scale*math.Sqrt(1.5e-3*scale/k[0]), aim); ok {
			return t
		}
	}
	// Dispersal adds about step²/6 to each claim's variance, and at most
	// step times its size.
	step := scale * min(0.02, max(math.Sqrt(2e-3/claims), 3e-4*scale/k[0]))
	if isTable && !s.blurred {
		step /= 8
	}
	return s.dispersed(c, step, aim)
}

// grid refines a step for the level, and fits an even number of cells to the
// largest claim, so that a limit falls on a point. Only among very many claims
// may one step be longer than them all.
func (s *solver) grid(c claims, wanted float64) (step float64, cells int) {
	step = wanted / float64(int(1)<<s.level)
	if c.count.Mean > 5000 && wanted > c.largest()/2 {
		return step, 2 * int(math.Ceil(c.largest()/step/2))
	}
	cells = 2 * int(max(8, min(math.Ceil(c.largest()/wanted/2), mostPoints))) << s.level
	return c.largest() / float64(cells), cells
}

func (s *solver) smooth(c claims, wanted, aim float64) (total, bool) {
	step, cells := s.grid(c, wanted)
	if !s.spend(cells + cells/2) {
		return nothing, true
	}
	dispersed, matched := lattice.Discretise(c.size, 0, step, cells)
	// Bounds come from the dispersed masses, which are positive and err wide.
	bound := lattice.Compound(c.count, dispersed)
	sum := lattice.Compound(c.count, matched)
	plan := lattice.Plan{Theta: bound.Tilt(aim / step)}
	plan.Norm = bound.CGF(plan.Theta)
	if plan.Underflows(aim / step) {
		return nothing, true
	}
	plan.Norm = min(plan.Norm, sum.CGF(plan.Theta))
	plan.Low, plan.High = bound.Window(plan.Theta, plan.Norm)
	law, ok := sum.Smooth(plan, mostPoints)
	if ok && !s.spend(law.Work/2) {
		return nothing, true
	}
	return total{step: step, law: law}, ok
}

func (s *solver) dispersed(c claims, wanted, aim float64) total {
	step, cells := s.grid(c, wanted)
	if !s.spend(cells) {
		return nothing
	}
	mass, _ := lattice.Discretise(c.size, 0, step, cells)
	sum := lattice.Compound(c.count, mass)
	plan := sum.Plan(aim / step)
	if plan.Underflows(aim/step) || !s.spend(plan.Points()) {
		return nothing
	}
	points := sum.Invert(plan, aim/step)
	t := total{step: step, law: points}
	if _, isTable := c.size.(*dist.Table); isTable && !s.blurred && c.count.Mean < 10 {
		// An atom at the retention has been smeared; none of it is above.
		smear := 1 + 2*math.Sqrt(c.count.Mean)
		t.straddle = func(d float64) float64 { return -points.Between(d, d+smear, d)[0] }
		return t
	}
	// A point stands for the half step on either side of it, except for its
	// share of years in which every claim is at the limit.
	t.straddle = func(d float64) float64 {
		nearest := math.Round(d)
		spread := points.At(int(nearest))
		if int(nearest)%cells == 0 && c.count.Mean <= 5000 {
			spread -= c.allAtLimit(int(nearest) / cells)
		}
		if nearest > d+1e-7 {
			return spread * (nearest - d - 0.5)
		}
		return spread * (nearest - d + 0.5)
	}
	return t
}

// allAtLimit is the chance of just k claims that count, each at the limit.
func (c claims) allAtLimit(k int) float64 {
	counts := c.size.Survival(0)
	atLimit := c.size.Survival(math.Nextafter(c.largest(), 0))
	return claim.Probability(claim.Thinned(c.count, counts), k) * math.Pow(atLimit/counts, float64(k))
}
