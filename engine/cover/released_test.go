package cover

import (
	"math"
	"testing"

	"example.com/stoploss/engine/dist"
)

// Set amounts, uncertainty and a limit that they reach take a great deal of work.
// The premium is the one that commit 2527ebc gave.
func TestASlowCoverThatAReleasePricedIsStillPriced(t *testing.T) {
	sizes := dist.NewTable(
		dist.Atom{Amount: 102_090, Probability: 0.5},
		dist.Atom{Amount: 152_503, Probability: 0.5})
	claims := Collective{Count: dist.Poisson(30), Size: sizes, Limit: 167_753, Uncertainty: 0.05}
	result, err := Price(claims, Layer{Retention: 4_964_563}, false)
	if err != nil {
		t.Fatal(err)
	}
	const want = 53_746.71
	if got := result.Exact.Premium; math.Abs(got/want-1) > 1e-3 {
		t.Errorf("the premium is %v, want %v", got, want)
	}
}
