package lattice

import (
	"flag"
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestSpanIsTheGreatestCommonStep(t *testing.T) {
	flag.Set("rapid.seed", "1")
	rapid.Check(t, func(t *rapid.T) {
		unit := rapid.SampledFrom([]float64{0.01, 0.1, 1, 2500, 1.0 / 3}).Draw(t, "unit")
		var amounts []float64
		common := 0
		for _, n := range rapid.SliceOfN(rapid.IntRange(0, 20000), 1, 6).Draw(t, "multiples") {
			amounts = append(amounts, float64(n)*unit)
			for n != 0 {
				common, n = n, common%n
			}
		}
		if got, want := Span(amounts...), float64(common)*unit; math.Abs(got-want) > 1e-9*want {
			t.Fatalf("got %g, want %g", got, want)
		}
	})
}
