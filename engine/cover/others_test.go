package cover

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"example.com/stoploss/engine/dist"
)

// With exponential claims, ψ(u) = exp(-θu / ((1 + θ) μ)) / (1 + θ).
func TestRuinAgainstTheExponential(t *testing.T) {
	for _, c := range [][2]float64{{0.3, 0}, {0.3, 2500}, {0.02, 200000}, {1, 40000}} {
		loading, capital := c[0], c[1]
		ruin := Ruin{Size: dist.NewGamma(1000, 1000), Loading: loading}
		want := math.Exp(-loading*capital/(1+loading)/1000) / (1 + loading)
		got, err := ruin.Probability(capital)
		near(t, fmt.Sprint(c, err), got, want, 1e-3)
		needed, err := ruin.CapitalFor(want)
		near(t, fmt.Sprint(c, " capital ", err), needed+1, capital+1, 1e-3)
	}
	if _, err := (Ruin{Size: dist.Pareto{Shape: 1, Scale: 1}, Loading: 0.3}).Probability(10); err == nil {
		t.Error("an infinite mean gave a chance of ruin")
	}
}

// These are the worked examples of Warder's sections III, IV and VI.
func TestWhoPaysAsInThePaper(t *testing.T) {
	crash := func(lives int, each float64) []Claim {
		return slices.Repeat([]Claim{{Amount: each, Event: "train"}}, lives)
	}
	day := func(year int, month time.Month, day int) time.Time {
		return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	}
	twoClaims := func(second time.Time) []Claim {
		return []Claim{{60000, "A", "", day(1989, 6, 1), day(1989, 6, 1)}, {50000, "A", "", second, second}}
	}
	catastrophe, specific := Catastrophe{100000, 1000000}, Specific{Layer: Layer{Retention: 100000}, Start: day(1989, 1, 1), PaidWithin: 15}
	for i, c := range []struct {
		treaty Treaty
		claims []Claim
		want   float64
	}{
		{catastrophe, crash(4, 150000), 200000}, {catastrophe, crash(4, 200000), 400000}, {catastrophe, crash(20, 200000), 3000000},
		{Proportional{0.4}, crash(1, 5000), 2000}, {Proportional{0.4}, crash(1, 200000), 80000},
		{ExcessOfLoss{Retention: 50000}, crash(1, 5000), 0}, {ExcessOfLoss{Retention: 50000}, crash(1, 200000), 150000},
		{StopLoss{Retention: 75000}, crash(2, 50000), 25000},
		{specific, twoClaims(day(1989, 12, 31)), 10000}, {specific, twoClaims(day(1990, 1, 1)), 0},
	} {
		near(t, fmt.Sprint("example ", i+1), c.treaty.Recovers(c.claims), c.want, 1e-12)
	}
}

func TestHistoryIsRestatedToItsLastYear(t *testing.T) {
	h := History{LossRatios: []float64{1.2, 0.8, 0.9}, RateChanges: []float64{0.5, 0.2, 0}, Trend: 0.1, Premium: 1000}
	// 1.2 / 1.2 x 1.1² = 1.21, 0.88 and 0.9; above 1,000 only the first year pays.
	near(t, "burning cost", price(t, h, Layer{Retention: 1000}, false).Exact.Premium, 210.0/3, 1e-12)
}

func TestFrequencyCoverPaysTheMeanClaim(t *testing.T) {
	f := Frequency{Count: dist.Binomial(2, 0.5), Size: dist.NewUniform(0, 600)}
	// Only two claims, one year in four, are above one.
	near(t, "premium", price(t, f, Layer{Retention: f.MeanClaim()}, false).Exact.Premium, 300.0/4, 1e-9)
}

func TestEstimateUncertainty(t *testing.T) {
	// R = 0.04 / 1, and exponential claims give R(X) = 2 / 200.
	_, got, err := EstimateUncertainty([]Group{{[]float64{0.8, 1.2}, 200}}, dist.NewGamma(5, 5), 0)
	near(t, fmt.Sprint("Var(Y) ", err), got, 0.03/1.01, 1e-12)
}

func TestARefundFromAnInfiniteMeanIsAnError(t *testing.T) {
	if _, err := ExpectedRefund(Summary{Mean: math.Inf(1), SD: 1}, 100); err == nil {
		t.Error("it gave a refund")
	}
}
