package people

import (
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// A KnownAbove is a known claimant with the deductible that applies to that person.
type KnownAbove struct {
	Known
	Deductible float64
}

// LayerTotalUpTo is E[min(S + W, top)]. S is the total of a Poisson number of the class's
// claims, each above a deductible and up to a limit, and has a given mean. The class's
// chances need only be in proportion. W is the known claimants' total in the same layer.
func (c Class) LayerTotalUpTo(deductible, limit, mean, top float64, known []KnownAbove) float64 {
	var certain float64
	var uncertain []KnownAbove
	for _, k := range known {
		if k.Certain() {
			certain += k.LayerMean(k.Deductible, limit)
		} else {
			uncertain = append(uncertain, k)
		}
	}
	if certain >= top {
		return top
	}
	return certain + c.uncertainUpTo(deductible, limit, mean, top-certain, uncertain)
}

func (c Class) uncertainUpTo(deductible, limit, mean, top float64, known []KnownAbove) float64 {
	const points = 124
	reaching := c.Survival(deductible)
	// given is the distribution of a claim, given that it exceeds the deductible.
	given := Class{Sizes: slices.Clone(c.Sizes)}
	for i := range given.Sizes {
		given.Sizes[i].Chance /= reaching
	}
	layerTop := deductible + limit
	count := mean / (given.limitedMean(layerTop) - given.limitedMean(deductible))
	squares := count * (given.below(2, layerTop) + limit*limit*given.Survival(layerTop))
	// If top is far below the mean, the total is almost sure to exceed it.
	if top < mean-math.Sqrt(2*tailExponent*squares) {
		return top
	}
	step := top / points
	if limit > step && limit < top {
		// Put the limit on a grid point, so that the probability at the limit is not split.
		step = limit / math.Floor(limit/step)
	}
	layer := claim.Terms{Scale: 1, Deductible: deductible, Limit: limit}
	_, matched := lattice.Discretize(layer.Of(given), 0, step, points+2)
	total := lattice.Compound(dist.Poisson(count), matched).First(points + 2)
	for _, k := range known {
		own := k.layerMasses(k.Deductible, limit, step, points+2)
		total.Mass = convolve(own, total.Mass, points+2)
		mean += k.LayerMean(k.Deductible, limit)
	}
	shortfall := -total.Between(-1, top/step, top/step)[1] * step
	return max(min(top-shortfall, mean), 0)
}

// limitedMean is E[min(X, limit)] for one person.
func (c Class) limitedMean(limit float64) float64 {
	return c.below(1, limit) + limit*c.Survival(limit)
}
