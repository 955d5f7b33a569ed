package collective

import (
	"errors"
	"math"
	"math/rand/v2"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A premiumFunc gives E[(S - d)+] for claims whose moments are finite.
type premiumFunc func(s *solver, c claims, d float64) float64

// premium averages a second method over Y, at one fineness. A limited layer is
// the premium atRetention less the premium atTop, where the layer ends.
func (m Model) premium(layer Layer, atRetention, atTop premiumFunc) (float64, error) {
	work := mostWork
	s := &solver{level: 1, work: &work}
	p := m.ruleFor(layer).average(s, func(c claims) Payment {
		var premium float64
		if top := layer.Retention + layer.Limit; math.IsInf(top, 1) {
			premium = atRetention(s, c, layer.Retention)
		} else {
			c = c.capped(c.onSpan(top))
			premium = atRetention(s, c, layer.Retention) - atTop(s, c, top)
		}
		premium = max(premium, 0)
		// The walk over Y needs a chance to tell when to stop. This stand-in rises with Y too.
		return Payment{Chance: premium / (premium + layer.Retention + tiny), First: premium}
	})
	return p.First, s.err
}

// bounded caps claims just past d, and gives what that takes off the premium.
func (c claims) bounded(d float64) (capped claims, rest float64) {
	if d == 0 {
		return newClaims(c.count, dist.Certain(0)), c.cumulants()[0]
	}
	reach := c.onSpan(d)
	return c.capped(reach), c.count.Mean * claim.Integrals(c.size, reach, math.Inf(1))[0]
}

// masses puts bounded claims on their own span if they have one, and otherwise
// disperses them over the given number of cells.
func (c claims) masses(cells int) (step float64, mass []float64) {
	const spanAllowance = 4 // their own span may take this many times as many cells
	span := c.span()
	spanFits := span > 0 && c.largest()/span <= spanAllowance*float64(cells)
	if table, ok := c.size.(*dist.Table); ok && spanFits {
		return span, lattice.OfTable(table, span)
	}
	step = c.largest() / float64(cells)
	mass, _ = lattice.Discretize(c.size, 0, step, cells)
	return step, mass
}

// Panjer gives the premium by Panjer's recursion, as a check on the transform.
func (m Model) Panjer(layer Layer) (float64, error) {
	if m.Count.Contagion < -0.5 {
		return 0, errors.New("the recursion is unstable for a binomial probability above a half")
	}
	return m.premium(layer, byPanjer, byPanjer)
}

// byPanjer is the premiumFunc for Panjer's recursion.
func byPanjer(s *solver, c claims, d float64) float64 {
	const (
		cellsPerClaim = 50 // in a typical claim
		fewestCells   = 200
		mostCells     = 20000

		// Limits on the recursion, which sums one term for each point and mass.
		mostLength    = 4 * mostPoints
		mostTerms     = 4e9
		termsPerPoint = 200 // the terms that are charged as one grid point of work
	)
	c, rest := c.bounded(d)
	mean := c.cumulants()[0]
	if mean == 0 || d < c.floor(d) {
		return rest + max(mean-d, 0)
	}
	cells := max(fewestCells, min(cellsPerClaim*c.largest()/c.typical(), mostCells))
	step, mass := c.masses(int(cells))
	mass = lattice.Compound(c.count, mass)[0].Mass // without trailing zeros
	length := d / step
	terms := length * float64(len(mass))
	work := int(min(terms/termsPerPoint, mostPoints))
	tooSlow := length > mostLength || !s.spend(work) || terms > mostTerms
	if tooSlow {
		s.err = errors.New("the recursion would take too long for a group of this size")
		return 0
	}
	points := lattice.Panjer(lattice.Part{Count: c.count, Mass: mass}, int(length)+1)
	return rest + mean - d - step*points.Between(-1, length, length)[1]
}

// Bounds gives Gerber and Jones's bounds on the premium, from claims on a
// coarse span. Dispersing a claim to the points beside it can only raise a
// stop-loss premium. Concentrating it on the point below, with a Poisson count
// raised to keep the mean, can only lower it; for other counts there is no
// such bound, and lower is NaN.
func (m Model) Bounds(layer Layer) (lower, upper float64, err error) {
	below := coarsening(concentrate).premium
	above := coarsening(disperse).premium
	if m.Count.Contagion != 0 {
		if !math.IsInf(layer.Limit, 1) {
			return 0, 0, errors.New("with a limit on the coverage they need a Poisson count")
		}
		upper, err = m.premium(layer, above, nil)
		return math.NaN(), upper, err
	}
	lower, err = m.premium(layer, below, above)
	if err == nil {
		upper, err = m.premium(layer, above, below)
	}
	return lower, upper, err
}

// A coarsening puts claims on a step. It gives their new count and masses, and
// a certain amount to add to their total.
type coarsening func(c claims, step float64, cells int) (dist.Count, []float64, float64)

// premium is the premiumFunc for claims that are coarsened in this way.
func (coarsen coarsening) premium(s *solver, c claims, d float64) float64 {
	const (
		cellsPerClaim = 5 // in a typical claim
		fewestCells   = 20
		mostCells     = 1000
	)
	c, rest := c.bounded(d)
	if c.moments[0] == 0 || d < c.floor(d) {
		return rest + max(c.cumulants()[0]-d, 0)
	}
	wanted := math.Ceil(cellsPerClaim * c.largest() / c.typical())
	cells := int(max(fewestCells, min(wanted, mostCells)))
	step := c.largest() / float64(cells)
	count, mass, certain := coarsen(c, step, cells)
	sum := lattice.Compound(count, mass)
	at := (d - certain) / step
	plan := sum.Plan(at)
	if plan.Underflows(at) || !s.spend(plan.Points()) {
		return rest
	}
	return rest + step*sum.Invert(plan, at).Between(at, math.Inf(1), at)[1]
}

// disperse shares each claim between the two points beside it, keeping its mean.
func disperse(c claims, step float64, cells int) (dist.Count, []float64, float64) {
	mass, _ := lattice.Discretize(c.size, 0, step, cells)
	return c.count, mass, 0
}

// concentrate moves each claim to the point below it, and raises the count to
// keep the mean. It replaces the claims under one step by their expected total.
func concentrate(c claims, step float64, cells int) (dist.Count, []float64, float64) {
	mass := make([]float64, cells+1)
	var small, rate float64
	for j := range mass {
		from := float64(j) * step
		to := float64(j+1) * step
		layerCost := claim.Integrals(c.size, from, to)[0]
		// The amount is E[X; from <= X < to].
		amount := max(from*c.atLeast(from)-to*c.atLeast(to)+layerCost, 0)
		if j == 0 {
			small = amount
		} else {
			mass[j] = amount / from
			rate += mass[j]
		}
	}
	for j := range mass {
		mass[j] /= max(rate, tiny)
	}
	return dist.Poisson(c.count.Mean * rate), mass, c.count.Mean * small
}

// atLeast is P(X >= x) for one claim, taken as the survival just below x.
func (c claims) atLeast(x float64) float64 {
	const justBelow = 1 - 1e-12
	return c.size.Survival(x * justBelow)
}

// Simulate gives the mean payment over a number of simulated years, and its standard error.
func (m Model) Simulate(layer Layer, years int, seed uint64) (mean, standardError float64) {
	random := rand.New(rand.NewPCG(seed, 0))
	sizes := claim.NewSampler(m.Size, math.Inf(-1))
	terms := m.terms(1)
	payments := make([]float64, years)
	for year := range payments {
		if m.Uncertainty > 0 {
			alpha := 1 / m.Uncertainty
			terms.Scale = distuv.Gamma{Alpha: alpha, Beta: alpha, Src: random}.Rand()
		}
		total := 0.0
		for range claim.DrawCount(m.Count, random) {
			total += terms.Apply(sizes.Draw(random))
		}
		payments[year] = layer.Pays(total)
	}
	mean, sd := stat.MeanStdDev(payments, nil)
	return mean, stat.StdErr(sd, float64(years))
}

// Pays is the layer's part of one total.
func (l Layer) Pays(total float64) float64 { return min(max(total-l.Retention, 0), l.Limit) }
