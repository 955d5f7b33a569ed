package people

import (
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/floats"
)

// A Known is one person who is known to be going to claim. The claims X are lognormal,
// and independent of Y and of everyone else's. With an SD of 0 they are certain.
type Known struct {
	Mean, SD float64
}

// Certain tells whether the claims are a set amount.
func (k Known) Certain() bool { return k.SD <= 1e-9*k.Mean }

func (k Known) class() Class {
	return Class{People: 1, Sizes: []Size{{Chance: 1, Lognormal: dist.NewLognormal(k.Mean, k.SD)}}}
}

// LayerMean is E[min((X - deductible)+, limit)].
func (k Known) LayerMean(deductible, limit float64) float64 {
	if k.Certain() {
		return min(max(k.Mean-deductible, 0), limit)
	}
	c := k.class()
	return max(c.limitedMean(deductible+limit)-c.limitedMean(deductible), 0)
}

// layerMasses puts min((X - deductible)+, limit) on so many points from 0, and drops what
// lies beyond them. Each pair of steps keeps its chance, its mean and its variance.
func (k Known) layerMasses(deductible, limit, step float64, points int) []float64 {
	c := k.class()
	partialMoments := func(x float64) [3]float64 {
		return [3]float64{c.below(0, x), c.below(1, x), c.below(2, x)}
	}
	masses := make([]float64, points+2)
	before := partialMoments(deductible)
	masses[0] = before[0]
	for j := 0; j < points && float64(j)*step < limit; j += 2 {
		start := deductible + float64(j)*step
		end := min(start+2*step, deductible+limit)
		upToEnd := partialMoments(end)
		// These are the moments of u = (X - start) / step, where X is within the pair.
		chance := upToEnd[0] - before[0]
		sum := upToEnd[1] - before[1]
		first := (sum - start*chance) / step
		second := (upToEnd[2] - before[2] - 2*start*sum + start*start*chance) / (step * step)
		if float64(j+2)*step >= limit { // every larger claim is paid as the limit
			u := (end - start) / step
			beyond := c.Survival(end)
			chance += beyond
			first += beyond * u
			second += beyond * u * u
		}
		// Lagrange's weights for the points u = 0, 1 and 2.
		masses[j] += (second - 3*first + 2*chance) / 2
		masses[j+1] += 2*first - second
		masses[j+2] += (second - first) / 2
		before = upToEnd
	}
	return masses[:points]
}

// convolve gives the masses of a sum, as far as so many points.
func convolve(a, b []float64, points int) []float64 {
	sum := make([]float64, min(len(a)+len(b)-1, points))
	for i, mass := range a[:min(len(a), len(sum))] {
		n := min(len(b), len(sum)-i)
		floats.AddScaled(sum[i:i+n], mass, b[:n])
	}
	return sum
}

// KnownTotal gives the distribution of Σ min(X, limit) as a short list of amounts
// in rising order, which has the exact mean and variance.
func KnownTotal(claimants []Known, limit float64) []dist.Atom {
	var uncertain []Class
	var certain, mean, variance float64
	for _, k := range claimants {
		if k.Certain() {
			certain += min(k.Mean, limit)
			continue
		}
		uncertain = append(uncertain, k.class())
		own := Model{Classes: []Class{k.class()}, Limit: limit}.moments()
		mean += own.mean
		variance += own.variance
	}
	atoms := []dist.Atom{{Probability: 1}}
	if uncertain != nil {
		atoms = pooled(sumOnGrid(uncertain, limit))
	}
	return withMoments(atoms, certain+mean, variance)
}

// sumOnGrid gives the chances of Σ min(X, limit) at evenly spaced amounts, leaving out
// those at either end that are too small to matter.
func sumOnGrid(people []Class, limit float64) (atoms []dist.Atom) {
	const cells, remote = 128, 1e-13
	const farScore = 6 // a standard normal passes this with a chance of 1e-9
	reach := 0.0
	for _, c := range people {
		reach = max(reach, math.Exp(c.Sizes[0].Mu+farScore*c.Sizes[0].Sigma))
	}
	reach = min(reach, limit)
	step := reach / cells
	masses := []float64{1}
	first := 0
	for _, c := range people {
		dispersed, _ := lattice.Discretize(claim.Capped(c, reach), 0, step, cells)
		masses = convolve(dispersed, masses, math.MaxInt)
		for masses[0] < remote {
			masses = masses[1:]
			first++
		}
		for masses[len(masses)-1] < remote {
			masses = masses[:len(masses)-1]
		}
	}
	for j, mass := range masses {
		atoms = append(atoms, dist.Atom{Amount: float64(first+j) * step, Probability: mass})
	}
	return atoms
}

// pooled joins neighboring amounts at their mean, until few enough are left to price at each.
func pooled(atoms []dist.Atom) (few []dist.Atom) {
	const most = 64
	for group := range slices.Chunk(atoms, (len(atoms)+most-1)/most) {
		var chance, sum float64
		for _, a := range group {
			chance += a.Probability
			sum += a.Probability * a.Amount
		}
		if chance > 0 {
			few = append(few, dist.Atom{Amount: sum / chance, Probability: chance})
		}
	}
	return few
}

// withMoments moves and stretches the amounts, to undo what the grid and the pooling
// did to their mean and variance.
func withMoments(atoms []dist.Atom, mean, variance float64) []dist.Atom {
	ownMean, ownVariance := momentsOf(atoms)
	stretch := 1.0
	if ownVariance > 0 {
		stretch = math.Sqrt(variance / ownVariance)
	}
	for i, a := range atoms {
		atoms[i].Amount = mean + stretch*(a.Amount-ownMean)
	}
	return atoms
}

func momentsOf(atoms []dist.Atom) (mean, variance float64) {
	for _, a := range atoms {
		mean += a.Probability * a.Amount
	}
	for _, a := range atoms {
		variance += a.Probability * (a.Amount - mean) * (a.Amount - mean)
	}
	return mean, variance
}
