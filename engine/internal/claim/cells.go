package claim

import (
	"iter"
	"math"

	"example.com/stoploss/engine/dist"
)

// Cells yields the first two Integrals over each of a number of cells, which
// are one step wide and start at from.
//
// On a fine grid, Simpson's rule on points that neighboring cells share is as
// accurate as Integrals and takes a third of the work. It is used on each pair
// of cells over which the survival function is nearly a cubic.
func Cells(d dist.Distribution, from, step float64, cells int) iter.Seq2[int, [2]float64] {
	const (
		mostCoarseCells = 100  // a grid with more cells counts as fine
		cubicTolerance  = 1e-7 // on the fourth difference, relative to the survival
	)
	return func(yield func(int, [2]float64) bool) {
		low, high := d.Support()
		_, isTable := d.(*dist.Table)
		mayUseSimpson := !isTable && cells > mostCoarseCells
		var s [5]float64 // the survival at each half step of a pair of cells
		nearlyCubic := false
		sampledLastPair := false
		for j := range cells {
			start := from + float64(j)*step
			if j%2 == 0 {
				insideSupport := start > low && start+2*step < high
				sampled := mayUseSimpson && insideSupport
				s[0] = s[4]
				if sampled && !sampledLastPair {
					s[0] = d.Survival(start)
				}
				for i := 1; sampled && i < len(s); i++ {
					s[i] = d.Survival(start + float64(i)*step/2)
				}
				fourthDifference := s[0] - 4*s[1] + 6*s[2] - 4*s[3] + s[4]
				nearlyCubic = sampled && math.Abs(fourthDifference) <= cubicTolerance*s[4]
				sampledLastPair = sampled
			}
			var integrals [3]float64
			if nearlyCubic {
				at := s[2*(j%2):]
				integrals[0] = step * (at[0] + 4*at[1] + at[2]) / 6
				integrals[1] = step * step * (2*at[1] + at[2]) / 6
			} else {
				integrals = Integrals(d, start, start+step)
			}
			if !yield(j, [2]float64{integrals[0], integrals[1]}) {
				return
			}
		}
	}
}
