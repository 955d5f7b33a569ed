package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

var certain = decimal.NewNullDecimal(decimal.Zero)

func alike(count, expected int) (claimants []Claimant) {
	for i := range count {
		claimants = append(claimants, Claimant{ID: fmt.Sprint("K", i), Expected: whole(expected)})
	}
	return claimants
}

func priced(t testing.TB, terms Terms) Rates {
	t.Helper()
	rates, err := Price(embedded(t), terms)
	if err != nil {
		t.Fatal(err)
	}
	return rates
}

// The figure is five times the Black-Scholes value of a call, with a variance of ln(1.16).
func TestClaimantsJustUnderTheDeductibleAreNotFree(t *testing.T) {
	terms := with(marketTerms(), func(t *Terms, c *Contract) {
		t.Deductible = 75_000
		c.Claimants = alike(5, 74_000)
	})
	if got := priced(t, terms).KnownClaims.String(); got != "54432.95" {
		t.Errorf("known claims are %s, want 54432.95", got)
	}
}

// With 40 employees, three very uncertain claimants are much of the aggregate's risk.
func TestUncertainClaimantsAgainstSimulation(t *testing.T) {
	const expected, variation, years = 60_000, 1.5, 40_000
	book := embedded(t)
	terms := with(plainTerms(), func(t *Terms, c *Contract) {
		t.Male[4] = 40
		t.Deductible = 150_000
		c.Claimants = alike(3, expected)
		for i := range c.Claimants {
			c.Claimants[i].Variation = decimal.NewNullDecimal(decimal.NewFromFloat(variation))
		}
	})
	cover := aggregate(t, terms, usualAggregate())

	random := rand.New(rand.NewPCG(7, 8))
	variance := math.Log1p(variation * variation)
	claimant := distuv.LogNormal{Mu: math.Log(expected) - variance/2, Sigma: math.Sqrt(variance), Src: random}
	paid := make([]float64, years)
	for year := range paid {
		claims := simulateYear(random, book, terms, distuv.Gamma{Alpha: 50, Beta: 50, Src: random}.Rand())
		total := 0.0
		for _, claim := range append(claims, claimant.Rand(), claimant.Rand(), claimant.Rand()) {
			total += min(claim, float64(terms.Deductible))
		}
		paid[year] = max(total-cover.AttachmentPoint.InexactFloat64(), 0)
	}
	mean, sd := stat.MeanStdDev(paid, nil)
	standardError := sd / math.Sqrt(years)
	if got := cover.Cost.NetPremium.InexactFloat64(); math.Abs(got-mean) > 4*standardError {
		t.Errorf("the net premium is %g, but simulation gives %g ± %g", got, mean, standardError)
	}
}

func TestDisclosingAClaimantNeverLowersAPrice(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for i := range 40 {
		withExperience := i%2 == 0
		before := drawTerms(random, withExperience)
		// C2 is in each period's list, so experience already holds some of those claims.
		disclosed := Claimant{
			ID:        []string{"C2", "new"}[random.IntN(2)],
			Expected:  whole(random.IntN(4 * int(before.Deductible))),
			Laser:     ratebook.Amount(random.IntN(2) * random.IntN(600_000)),
			Variation: decimal.NewNullDecimal(decimal.New(random.Int64N(21), -1)),
		}
		after := with(before, func(_ *Terms, c *Contract) { c.Claimants = append(c.Claimants, disclosed) })
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			was := aggregate(t, before, usualAggregate()).ExpectedClaims
			if is := aggregate(t, after, usualAggregate()).ExpectedClaims; is.LessThan(was) {
				t.Errorf("%+v takes expected claims from %s to %s", disclosed, was, is)
			}
			rounding := decimal.New(int64(before.Lives()+before.DependentUnits), -2) // a cent on each rate
			was = priced(t, before).MonthlyPremium
			if is := priced(t, after).MonthlyPremium; !withExperience && is.Add(rounding).LessThan(was) {
				t.Errorf("%+v takes the premium from %s to %s", disclosed, was, is)
			}
		})
	}
}

// drawTerms varies everyTerm.
func drawTerms(random *rand.Rand, withExperience bool) Terms {
	return with(everyTerm(), func(t *Terms, c *Contract) {
		t.Deductible = ratebook.Amount(30_000 + random.IntN(300_000))
		t.OutOfPocket = whole(500 + random.IntN(5000))
		c.AggregatingDeductible = ratebook.Amount(random.IntN(2) * random.IntN(200_000))
		c.Claimants = slices.Clone(c.Claimants[:random.IntN(2)])
		for i := range c.Experience {
			c.Experience[i].Paid = whole(8_000_000 + random.IntN(10_000_000))
		}
		if !withExperience {
			c.Experience = nil
		}
	})
}

func fiftyClaimants() Terms {
	return with(everyTerm(), func(_ *Terms, c *Contract) {
		c.Claimants = alike(50, 0)
		for i := range c.Claimants {
			c.Claimants[i].Expected = whole(30_000 + 5000*i)
		}
		c.AggregatingDeductible = 400_000
	})
}

func BenchmarkSpecificWith50Claimants(b *testing.B) {
	for b.Loop() {
		priced(b, fiftyClaimants())
	}
}

func BenchmarkAggregateWith50Claimants(b *testing.B) {
	for b.Loop() {
		aggregate(b, fiftyClaimants(), usualAggregate())
	}
}
