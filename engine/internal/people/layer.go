package people

import (
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// LayerTotalUpTo is E[min(S, top)]. S is the total of a Poisson number of the
// class's claims, each above a deductible and up to a limit, and has a given mean.
// The class's chances need only be in proportion.
func (c Class) LayerTotalUpTo(deductible, limit, mean, top float64) float64 {
	const points = 124
	reaching := c.Survival(deductible)
	given := Class{Sizes: slices.Clone(c.Sizes)}
	for i := range given.Sizes {
		given.Sizes[i].Chance /= reaching
	}
	limited := func(x float64) float64 { return given.below(1, x) + x*given.Survival(x) }
	count := mean / (limited(deductible+limit) - limited(deductible))
	// Far below the mean, the total is all but sure to pass the top.
	if squares := count * (given.below(2, deductible+limit) +
		limit*limit*given.Survival(deductible+limit)); top < mean-math.Sqrt(2*remote*squares) {
		return top
	}
	step := top / points
	if limit > step && limit < top { // a limit on a point keeps its lump whole
		step = limit / math.Floor(limit/step)
	}
	_, matched := lattice.Discretize(claim.Terms{Scale: 1, Deductible: deductible, Limit: limit}.Of(given), 0, step,
		points+2)
	total := lattice.Compound(dist.Poisson(count), matched).First(points + 2)
	short := -total.Between(-1, top/step, top/step)[1] * step
	return max(min(top-short, mean), 0)
}
