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

// premium averages another method over Y, at one fineness.
func (m Model) premium(layer Layer, lower, upper premiumFunc) (float64, error) {
	work := mostWork
	s := &solver{level: 1, work: &work}
	p := m.ruleFor(layer).average(s, func(c claims) Payment {
		var premium float64
		if top := layer.Retention + layer.Limit; math.IsInf(top, 1) {
			premium = lower(s, c, layer.Retention)
		} else {
			c = c.capped(c.onSpan(top))
			premium = lower(s, c, layer.Retention) - upper(s, c, top)
		}
		premium = max(premium, 0)
		// The walk over Y wants a chance to go by; this one rises with Y as well.
		return Payment{Chance: premium / (premium + layer.Retention + 1e-300), First: premium}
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
// disperses them over so many cells.
func (c claims) masses(cells int) (step float64, mass []float64) {
	if table, ok := c.size.(*dist.Table); ok && c.span() > 0 && c.largest()/c.span() <= 4*float64(cells) {
		return c.span(), lattice.OfTable(table, c.span())
	}
	step = c.largest() / float64(cells)
	mass, _ = lattice.Discretise(c.size, 0, step, cells)
	return step, mass
}

// Panjer gives the premium by Panjer's recursion, as a check on the transform.
func (m Model) Panjer(layer Layer) (float64, error) {
	if m.Count.Contagion < -0.5 {
		return 0, errors.New("the recursion is unstable for a binomial probability above a half")
	}
	recurse := func(s *solver, c claims, d float64) float64 {
		c, rest := c.bounded(d)
		k := c.cumulants()
		if k[0] == 0 || d < c.floor(d) {
			return rest + max(k[0]-d, 0)
		}
		step, mass := c.masses(int(max(200, min(50*c.largest()/math.Sqrt(c.moments[1]), 20000))))
		mass = lattice.Compound(c.count, mass)[0].Mass
		if d/step > 4*mostPoints ||
			!s.spend(int(min(d/step*float64(len(mass))/200, mostPoints))) || d/step*float64(len(mass)) > 4e9 {
			s.err = errors.New("the recursion would take too long for a group of this size")
			return 0
		}
		points := lattice.Panjer(lattice.Part{Count: c.count, Mass: mass}, int(d/step)+1)
		return rest + k[0] - d - step*points.Between(-1, d/step, d/step)[1]
	}
	return m.premium(layer, recurse, recurse)
}

// Bounds gives Gerber and Jones's bounds on the premium, from claims on a
// coarse span. Dispersing a claim to the points beside it can only raise a
// stop-loss premium. Concentrating it on the point below, with a Poisson count
// raised to keep the mean, can only lower it; for other counts there is no
// such bound, and lower is NaN.
func (m Model) Bounds(layer Layer) (lower, upper float64, err error) {
	below := coarse(concentrate)
	above := coarse(disperse)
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

// A coarsening puts claims on a step. certain is added to their total.
type coarsening func(c claims, step float64, cells int) (count dist.Count, mass []float64, certain float64)

func coarse(onto coarsening) premiumFunc {
	return func(s *solver, c claims, d float64) float64 {
		c, rest := c.bounded(d)
		if c.moments[0] == 0 || d < c.floor(d) {
			return rest + max(c.cumulants()[0]-d, 0)
		}
		// A fifth of a typical claim, within reason.
		cells := int(max(20, min(math.Ceil(5*c.largest()/math.Sqrt(c.moments[1])), 1000)))
		step := c.largest() / float64(cells)
		count, mass, certain := onto(c, step, cells)
		sum := lattice.Compound(count, mass)
		at := (d - certain) / step
		plan := sum.Plan(at)
		if plan.Underflows(at) || !s.spend(plan.Points()) {
			return rest
		}
		return rest + step*sum.Invert(plan, at).Between(at, math.Inf(1), at)[1]
	}
}

func disperse(c claims, step float64, cells int) (dist.Count, []float64, float64) {
	mass, _ := lattice.Discretise(c.size, 0, step, cells)
	return c.count, mass, 0
}

// concentrate replaces the claims under one step by their expected total.
func concentrate(c claims, step float64, cells int) (dist.Count, []float64, float64) {
	mass := make([]float64, cells+1)
	atLeast := func(j int) float64 { return c.size.Survival(float64(j) * step * (1 - 1e-12)) }
	var small, rate float64
	for j := range mass {
		from := float64(j) * step
		to := float64(j+1) * step
		amount := max(from*atLeast(j)-to*atLeast(j+1)+claim.Integrals(c.size, from, to)[0], 0) // E[X; from <= X < to]
		if j == 0 {
			small = amount
		} else {
			mass[j] = amount / from
			rate += mass[j]
		}
	}
	for j := range mass {
		mass[j] /= max(rate, 1e-300)
	}
	return dist.Poisson(c.count.Mean * rate), mass, c.count.Mean * small
}

// Simulate gives the mean payment over so many seeded years, and its standard error.
func (m Model) Simulate(layer Layer, years int, seed uint64) (mean, standardError float64) {
	random := rand.New(rand.NewPCG(seed, 0))
	sizes := claim.NewSampler(m.Size, math.Inf(-1))
	terms := claim.Terms{Scale: 1, Deductible: m.Deductible, Limit: m.Limit, Franchise: m.Franchise}
	payments := make([]float64, years)
	for year := range payments {
		if m.Uncertainty > 0 {
			terms.Scale = distuv.Gamma{Alpha: 1 / m.Uncertainty, Beta: 1 / m.Uncertainty, Src: random}.Rand()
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
