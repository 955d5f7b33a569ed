package claim

import (
	"iter"
	"math"

	"example.com/stoploss/engine/dist"
)

// Cells gives the first two Integrals over each of so many equal cells in turn.
//
// On a fine grid, Simpson's rule on points that neighbours share is as good and
// takes a third of the work. It is used on each pair of cells over which the
// survival function is as good as a cubic.
func Cells(d dist.Distribution, from, step float64, cells int) iter.Seq2[int, [2]float64] {
	return func(yield func(int, [2]float64) bool) {
		low, high := d.Support()
		_, isTable := d.(*dist.Table)
		var s [5]float64 // at each half step
		smooth := false
		known := false
		for j := range cells {
			start := from + float64(j)*step
			if j%2 == 0 {
				tried := !isTable && cells > 100 && start > low && start+2*step < high
				s[0] = s[4]
				if tried && !known {
					s[0] = d.Survival(start)
				}
				for i := 1; tried && i < len(s); i++ {
					s[i] = d.Survival(start + float64(i)*step/2)
				}
				smooth = tried && math.Abs(s[0]-4*s[1]+6*s[2]-4*s[3]+s[4]) <= 1e-7*s[4]
				known = tried
			}
			at := s[2*(j%2):]
			in := [3]float64{step * (at[0] + 4*at[1] + at[2]) / 6, step * step * (2*at[1] + at[2]) / 6}
			if !smooth {
				in = Integrals(d, start, start+step)
			}
			if !yield(j, [2]float64{in[0], in[1]}) {
				return
			}
		}
	}
}
