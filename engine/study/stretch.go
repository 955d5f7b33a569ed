package study

import (
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/cmplxs"
)

// A stretch is a run of a grid's points. Its transform is damped, so whatever
// lies beyond it does not wrap round.
type stretch struct {
	grid
	step     float64
	first    int
	onPoints bool // every total falls on a point
}

// total gives the chance of each point.
func (s stretch) total(trends []dist.Atom) lattice.Points {
	n := 2 * s.points
	theta := lattice.Damping(n)
	mixed := make([]complex128, s.points+1)
	for _, trend := range trends {
		mass, matched := lattice.Discretise(s.cost(s.size, trend.Amount), 0, s.step,
			s.points+2+min(s.first, s.points)&^1)
		if s.smooth && !s.onPoints {
			mass = matched
		}
		spectrum := lattice.Compound(s.Count, mass).Spectrum(n, theta, theta*float64(s.first))
		if s.knownCount(trend.Amount) {
			cmplxs.Mul(spectrum, lattice.Transform(n, 0, lattice.Damped(s.known(trend.Amount), theta)))
		}
		cmplxs.AddScaled(mixed, complex(trend.Probability, 0), spectrum)
	}
	return lattice.Restore(mixed, s.first).Undamp(theta, s.points)
}

// known gives the chance that the known claimants cost each number of steps above the allowance.
func (s stretch) known(trend float64) []float64 {
	allowance := s.Allowance / s.step
	points := s.points + int(allowance)
	n := lattice.Size(1.5 * float64(points))
	theta := lattice.Damping(n)
	var product, last []complex128
	for i, size := range s.Known {
		if i == 0 || size != s.Known[i-1] { // claimants often come in like pairs
			mass, _ := lattice.Discretise(s.cost(size, trend), 0, s.step, points+1)
			last = lattice.Transform(n, 0, lattice.Damped(mass, theta))
		}
		if i == 0 {
			product = slices.Clone(last)
		} else {
			cmplxs.Mul(product, last)
		}
	}
	above := make([]float64, s.points+2)
	for j, mass := range lattice.Restore(product, 0).Undamp(theta, points).Mass {
		x := max(float64(j)-allowance, 0)
		below := int(x + 1e-7)
		above[below] += mass * (float64(below+1) - x)
		above[below+1] += mass * (x - float64(below))
	}
	return above
}

// pieces spreads each point over the half step on either side of it, but for
// what stands out from its neighbors: years with no claim, or with all of them
// at the limit or of set amounts. It also gives the chance that is left.
func (s stretch) pieces(total lattice.Points) (pieces []piece, beyond float64) {
	beyond = 1
	owed := 0.0 // rounding and negative weights leave small negative chances
	add := func(from, to, chance float64) {
		owed = min(owed+chance, beyond)
		if owed > 1e-13 {
			pieces = append(pieces, piece{max(from, 0) * s.step, to * s.step, owed})
			beyond = beyond - owed
			owed = 0
		}
	}
	for j := s.first; j < s.first+s.points-1; j++ {
		x := float64(j)
		before := total.At(j - 1)
		mass := total.At(j)
		next := total.At(j + 1)
		switch {
		case s.onPoints:
			add(x, x, mass)
		case mass > 1.5*max(before, next) && mass > 1e-10:
			add(x-0.5, x, before/2)
			add(x, x, mass-(before+next)/2)
			add(x, x+0.5, next/2)
		default:
			add(x-0.5, x+0.5, mass)
		}
	}
	return pieces, beyond
}
