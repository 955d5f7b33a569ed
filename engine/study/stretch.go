package study

import (
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/cmplxs"
)

// A stretch is a run of a grid's points. Its transform is damped, so whatever
// lies beyond it does not wrap around.
type stretch struct {
	grid
	step     float64
	first    int  // the first point's total, in steps
	onPoints bool // every total falls on a point
}

// top is the total at which the stretch's pieces end: half a step above its
// next-to-last point.
func (s stretch) top() float64 { return (float64(s.first+s.points) - 1.5) * s.step }

// total gives the chance of each point, mixed over the values of the trend.
func (s stretch) total(trends []dist.Atom) lattice.Points {
	n := 2 * s.points
	theta := lattice.Damping(n)
	cells := s.points + 2 + min(s.first, s.points)&^1 // matched masses need an even number
	mixed := make([]complex128, s.points+1)
	for _, trend := range trends {
		mass, matched := lattice.Discretize(s.cost(s.size, trend.Amount), 0, s.step, cells)
		if s.smooth && !s.onPoints {
			mass = matched
		}
		spectrum := lattice.Compound(s.Count, mass).Spectrum(n, theta, theta*float64(s.first))
		if s.canPassAllowance(trend.Amount) {
			known := lattice.Damped(s.knownExcess(trend.Amount), theta)
			cmplxs.Mul(spectrum, lattice.Transform(n, 0, known))
		}
		cmplxs.AddScaled(mixed, complex(trend.Probability, 0), spectrum)
	}
	return lattice.Restore(mixed, s.first).Undamp(theta, s.points)
}

// knownExcess gives the chance that the known claimants cost each number of steps
// above the allowance.
func (s stretch) knownExcess(trend float64) []float64 {
	const rounding = 1e-7 // of a step; an amount this close below a point is on the point
	allowance := s.Allowance / s.step
	above := make([]float64, s.points+2)
	for j, mass := range s.knownTotal(trend, s.points+int(allowance)).Mass {
		// The excess may fall between two points. Splitting its chance keeps the mean.
		x := max(float64(j)-allowance, 0)
		below := int(x + rounding)
		above[below] += mass * (float64(below+1) - x)
		above[below+1] += mass * (x - float64(below))
	}
	return above
}

// knownTotal gives the chance that the known claimants together cost each number
// of steps, for the given number of points from 0.
func (s stretch) knownTotal(trend float64, points int) lattice.Points {
	n := lattice.Size(1.5 * float64(points))
	theta := lattice.Damping(n)
	var product, spectrum []complex128
	for i, size := range s.Known {
		// Claimants often come in identical pairs, which can share a transform.
		terms := s.knownTerms(i, trend)
		likePrevious := i > 0 && size == s.Known[i-1] && terms == s.knownTerms(i-1, trend)
		if !likePrevious {
			mass, _ := lattice.Discretize(terms.Of(size), 0, s.step, points+1)
			spectrum = lattice.Transform(n, 0, lattice.Damped(mass, theta))
		}
		if i == 0 {
			product = slices.Clone(spectrum)
		} else {
			cmplxs.Mul(product, spectrum)
		}
	}
	return lattice.Restore(product, 0).Undamp(theta, points)
}

// pieces spreads each point's chance over the half step on either side of it. A
// spike is the exception: the chance by which it exceeds its neighbors stays on
// the point. Spikes come from years with no claim, or with every claim at the
// limit or of a fixed amount. beyond is the chance of a total above the stretch.
func (s stretch) pieces(total lattice.Points) (pieces []piece, beyond float64) {
	const (
		spikeRatio = 1.5   // a spike has more than this many times each neighbor's chance
		leastSpike = 1e-10 // and more than this chance
		leastPiece = 1e-13 // a smaller chance is carried into the next piece
	)
	beyond = 1
	// Rounding and negative weights leave small negative chances, which are carried too.
	carried := 0.0
	add := func(from, to, chance float64) {
		carried = min(carried+chance, beyond)
		if carried > leastPiece {
			pieces = append(pieces, piece{max(from, 0) * s.step, to * s.step, carried})
			beyond -= carried
			carried = 0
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
		case mass > spikeRatio*max(before, next) && mass > leastSpike:
			add(x-0.5, x, before/2)
			add(x, x, mass-(before+next)/2)
			add(x, x+0.5, next/2)
		default:
			add(x-0.5, x+0.5, mass)
		}
	}
	return pieces, beyond
}
