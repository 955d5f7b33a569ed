package collective

import (
	"errors"
	"math"

	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// Esscher gives Esscher's approximation to the premium, given Y and averaged.
func (m Model) Esscher(layer Layer) (float64, error) {
	// A tail that is still there at 400 times the mean has no moment generating
	// function to speak of.
	if c := m.given(1); math.IsInf(c.largest(), 1) && !(c.size.Survival(400*c.moments[0]) < 1e-30 && !math.IsInf(c.moments[2], 1)) {
		return 0, errors.New("it needs a limit on each claim, or a light tail")
	}
	approximate := func(s *solver, c claims, d float64) float64 {
		c = c.capped(claim.Quantile(c.size, 1e-30))
		if c.moments[0] == 0 {
			return 0
		}
		step, mass := c.masses(int(max(200, min(30*c.largest()/math.Sqrt(c.moments[1]), 4000))))
		return step * EsscherPremium(lattice.Compound(c.count, mass), d/step)
	}
	return m.premium(layer, approximate, approximate)
}

// EsscherPremium tilts the total until its mean is the retention d, and there
// takes Edgeworth's series to its skewness term:
//
//	E[(S - d)+] ≈ exp(K(θ) - θd) σ ∫ z exp(-θσz) φ(z) (1 + γ (z³ - 3z) / 6) dz,
//
// with σ and γ those of the tilted total. Below the mean it does the same for
// the shortfall.
func EsscherPremium(sum lattice.Sum, d float64) float64 {
	mean, sd := sum.Moments()
	if sd == 0 || d <= 0 {
		return max(mean-d, 0)
	}
	side := math.Copysign(1, d-mean)
	exponent := func(t float64) float64 { return sum.CGF(side*t) - side*t*d }
	t := lattice.Minimise(exponent, max(min(math.Abs(d-mean)/sd, 3), 1e-6)/sd)
	h := 0.02 / sd
	for range 40 { // stay inside the range where K is finite
		if exponent(t+20*h) < exponent(t)+5 {
			break
		}
		h /= 2
	}
	var slope, variance, third float64
	for range 4 { // Newton's method polishes the tilt
		t -= slope / max(variance, 1e-300)
		at := func(i float64) float64 { return exponent(t + i*h) }
		slope, variance = (at(1)-at(-1))/(2*h), (at(1)-2*at(0)+at(-1))/(h*h)
		third = (at(2) - 2*at(1) + 2*at(-1) - at(-2)) / (2 * h * h * h)
		if !(variance > 1e-9) || math.IsInf(variance, 1) {
			return max(mean-d, 0) // d is at the very end of what can happen
		}
	}
	sigma := math.Sqrt(variance)
	decay := t * sigma
	skewness := third / (variance * sigma)
	integral := quad.Fixed(func(z float64) float64 {
		return z * math.Exp(-decay*z) * distuv.UnitNormal.Prob(z) * (1 + skewness*z*(z*z-3)/6)
	}, 0, min(9, 30/math.Abs(decay)), 40, nil, 0)
	return math.Exp(exponent(t))*sigma*integral + max(mean-d, 0)
}
