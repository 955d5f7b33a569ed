package collective

import (
	"errors"
	"math"

	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// negligibleTail is the chance of a large claim that Esscher's method ignores.
const negligibleTail = 1e-30

// Esscher gives Esscher's approximation to the premium, given Y and averaged.
func (m Model) Esscher(layer Layer) (float64, error) {
	if c := m.given(1); math.IsInf(c.largest(), 1) && !c.hasLightTail() {
		return 0, errors.New("it needs a limit on each claim, or a light tail")
	}
	return m.premium(layer, byEsscher, byEsscher)
}

// hasLightTail reports whether a claim has a usable moment generating function.
// It does not if its tail is still there at 400 times the mean.
func (c claims) hasLightTail() bool {
	const farOut = 400
	return c.size.Survival(farOut*c.moments[0]) < negligibleTail && !math.IsInf(c.moments[2], 1)
}

// byEsscher is the premiumFunc for Esscher's approximation.
func byEsscher(_ *solver, c claims, d float64) float64 {
	const (
		cellsPerClaim = 30 // in a typical claim
		fewestCells   = 200
		mostCells     = 4000
	)
	c = c.capped(claim.Quantile(c.size, negligibleTail))
	if c.moments[0] == 0 {
		return 0
	}
	cells := max(fewestCells, min(cellsPerClaim*c.largest()/c.typical(), mostCells))
	step, mass := c.masses(int(cells))
	return step * EsscherPremium(lattice.Compound(c.count, mass), d/step)
}

// EsscherPremium tilts the total until its mean is the retention d, and there
// takes Edgeworth's series to its skewness term:
//
//	E[(S - d)+] ≈ exp(K(θ) - θd) σ ∫ z exp(-θσz) φ(z) (1 + γ (z³ - 3z) / 6) dz,
//
// with σ and γ those of the tilted total. Below the mean it does the same for
// the shortfall.
func EsscherPremium(sum lattice.Sum, d float64) float64 {
	const (
		// The search for the tilt starts with d within this range of deviations from the mean.
		leastGuess = 1e-6
		mostGuess  = 3

		newtonSteps   = 4
		leastVariance = 1e-9 // of the tilted total

		// The integral ends at z = mostScore, or sooner if θσz reaches mostDecay.
		mostScore = 9
		mostDecay = 30
		nodes     = 40
	)
	mean, sd := sum.Moments()
	if sd == 0 || d <= 0 {
		return max(mean-d, 0)
	}
	side := math.Copysign(1, d-mean)
	exponent := func(t float64) float64 { return sum.CGF(side*t) - side*t*d }
	t := lattice.Minimize(exponent, max(min(math.Abs(d-mean)/sd, mostGuess), leastGuess)/sd)
	h := differenceStep(exponent, t, sd)
	var slope, variance, third float64
	for range newtonSteps { // Newton's method refines the tilt
		t -= slope / max(variance, tiny)
		slope, variance, third = derivatives(exponent, t, h)
		if !(variance > leastVariance) || math.IsInf(variance, 1) {
			return max(mean-d, 0) // d is at the very end of the possible totals
		}
	}
	sigma := math.Sqrt(variance)
	decay := t * sigma
	skewness := third / (variance * sigma)
	integrand := func(z float64) float64 {
		return z * math.Exp(-decay*z) * distuv.UnitNormal.Prob(z) * (1 + skewness*z*(z*z-3)/6)
	}
	end := min(mostScore, mostDecay/math.Abs(decay))
	integral := quad.Fixed(integrand, 0, end, nodes, nil, 0)
	return math.Exp(exponent(t))*sigma*integral + max(mean-d, 0)
}

// differenceStep gives a step for the exponent's derivatives at t that is short
// enough to stay inside the range where K is finite.
func differenceStep(exponent func(float64) float64, t, sd float64) float64 {
	const (
		firstStep    = 0.02 // in units of 1/sd
		mostHalvings = 40
		// The exponent must rise by less than mostRise over stepsAhead steps.
		stepsAhead = 20
		mostRise   = 5
	)
	h := firstStep / sd
	for range mostHalvings {
		if exponent(t+stepsAhead*h) < exponent(t)+mostRise {
			break
		}
		h /= 2
	}
	return h
}

// derivatives gives f's first three derivatives at t, by central differences of step h.
func derivatives(f func(float64) float64, t, h float64) (first, second, third float64) {
	ahead := f(t + h)
	behind := f(t - h)
	first = (ahead - behind) / (2 * h)
	second = (ahead - 2*f(t) + behind) / (h * h)
	third = (f(t+2*h) - 2*ahead + 2*behind - f(t-2*h)) / (2 * h * h * h)
	return first, second, third
}
