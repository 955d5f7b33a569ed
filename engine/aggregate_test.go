package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func usualAggregate() AggregateTerms {
	return AggregateTerms{Attachment: d("1.25"), Uncertainty: d("0.02"), Maximum: ratebook.Unlimited,
		FixedExpenses: d("1"), PremiumExpenses: d("0.2")}
}

func aggregate(t testing.TB, terms Terms, a AggregateTerms) *Aggregate {
	t.Helper()
	priced, err := PriceAggregate(embedded(t), terms, a)
	if err != nil {
		t.Fatal(err)
	}
	return priced
}

func TestAggregateAgainstSimulation(t *testing.T) {
	terms := plainTerms()
	terms.Male[4], terms.DependentUnits = 40, 20
	a := aggregate(t, terms, usualAggregate())
	mean, standardError := simulatePeople(embedded(t), terms, a.AttachmentPoint.InexactFloat64())
	if got := a.Cost.NetPremium.InexactFloat64(); math.Abs(got-mean) > 4*standardError ||
		!a.Certain.NetPremium.LessThan(a.Cost.NetPremium) {
		t.Errorf("net premium %g, simulated %g ± %g, without uncertainty %v", got, mean, standardError,
			a.Certain.NetPremium)
	}
	if _, _, chances := a.Histogram(60); math.Abs(floats.Sum(chances)-1) > 0.005 {
		t.Errorf("the chart's chances add up to %g", floats.Sum(chances))
	}
}

func TestAggregateFiguresAddUp(t *testing.T) {
	terms, cover := marketTerms(), usualAggregate()
	terms.Start, terms.PartialYear, cover.ExpectedClaims = terms.Start+27, true, d("8000000")
	a := aggregate(t, terms, cover)
	specific, _ := Price(embedded(t), terms)
	fromFactors := (a.EmployeeFactor.InexactFloat64()*1000 + a.DependentFactor.InexactFloat64()*510) * 9
	rate := (a.Cost.NetPremium.InexactFloat64()/9000 + 1) / 0.8
	premiums := specific.ContractPremium.InexactFloat64() + 9000*a.Cost.GrossRate.InexactFloat64()
	for _, c := range []struct {
		figure       string
		got          decimal.Decimal
		want, within float64
	}{
		{"attachment point", a.AttachmentPoint, 1e7, 0.005 * 1510 * 9},
		{"attachment point, from the factors", a.AttachmentPoint, fromFactors, 0.005},
		{"rate", a.Cost.GrossRate, rate, 0.005},
		{"worst case", a.WorstCase, fromFactors + premiums, 0.005},
		{"maximum cost", a.MaximumCost, fromFactors + premiums + a.UncoveredClaims.InexactFloat64(), 0.005},
	} {
		if math.Abs(c.got.InexactFloat64()-c.want) > c.within {
			t.Errorf("the %s is %s, want %.2f", c.figure, c.got, c.want)
		}
	}
}

// What is below the deductible and what is above it come from one distribution.
func TestAggregateAndSpecificShareTheClaims(t *testing.T) {
	terms, cover := marketTerms(), usualAggregate()
	terms.Start, terms.Provision, terms.Period, cover.Uncertainty = embedded(t).BaseMonth(), ratebook.InEffect,
		ratebook.Incurred12Unlimited, d("0")
	terms.PremiumExpenses = d("0")
	whole := 0.0
	for _, c := range embedded(t).Claims(terms.Group()) {
		whole += c.Count * c.Mean
	}
	for _, terms.Deductible = range []ratebook.Amount{25000, 100000, 500000} {
		specific, _ := Price(embedded(t), terms)
		if sum := aggregate(t, terms, cover).ExpectedClaims.Add(specific.ContractPremium).InexactFloat64(); math.Abs(sum/whole-1) > 0.02 {
			t.Errorf("at %v the two come to %g of %g", terms.Deductible, sum, whole)
		}
	}
}

func TestAggregateNeedsAClaimDistribution(t *testing.T) {
	if _, err := PriceAggregate(bookWith(t), plainTerms(), usualAggregate()); !strings.Contains(fmt.Sprint(err),
		"no claims model") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkAggregate(b *testing.B) {
	for b.Loop() {
		aggregate(b, marketTerms(), usualAggregate())
	}
}

// simulatePeople draws a year for each person, with Var(Y) at 2%, and gives the mean payment.
func simulatePeople(book *ratebook.Book, terms Terms, attachment float64) (mean, standardError float64) {
	random := rand.New(rand.NewPCG(1, 2))
	paid := make([]float64, 30000)
	for year := range paid {
		y, total := distuv.Gamma{Alpha: 50, Beta: 50, Src: random}.Rand(), 0.0
		for _, claim := range simulateYear(random, book, terms, y) {
			total += min(claim, float64(terms.Deductible))
		}
		paid[year] = max(total-attachment, 0)
	}
	mean, sd := stat.MeanStdDev(paid, nil)
	return mean, sd / math.Sqrt(float64(len(paid)))
}

func TestOwnClaimsThatThePeopleCannotReachAreRefused(t *testing.T) {
	terms, cover := plainTerms(), usualAggregate()
	terms.Male, terms.Female, terms.DependentUnits, terms.Deductible = [ratebook.Bands]int{4: 2}, [ratebook.Bands]int{},
		0, 5000
	cover.ExpectedClaims = d("10001")
	if _, err := PriceAggregate(embedded(t), terms, cover); !strings.Contains(fmt.Sprint(err), "every claimant") {
		t.Errorf("got %v", err)
	}
}

func TestTheChartTakesInTheAttachmentPointAndTheKnownClaims(t *testing.T) {
	for _, attachment := range []string{"0.5", "3"} {
		cover := usualAggregate()
		cover.Attachment, cover.Uncertainty = d(attachment), d("0")
		a := aggregate(t, with(marketTerms(), func(_ *Terms,
			c *Contract) {
			c.Claimants = []Claimant{{ID: "C1", Expected: d("90000")}}
		}), cover)
		from, to, chances := a.Histogram(400)
		centers := floats.Span(make([]float64, 400), from+(to-from)/800, to-(to-from)/800)
		mean, sd := stat.PopMeanStdDev(centers, chances)
		point := a.AttachmentPoint.InexactFloat64()
		if margin := min(point-from, to-point); math.Abs(mean-a.ExpectedClaims.InexactFloat64()) > 2000 ||
			math.Abs(margin/sd-1) > 0.02 {
			t.Errorf("from %g to %g, with mean %g and deviation %g, for %v and %g", from, to, mean, sd,
				a.ExpectedClaims, point)
		}
	}
}

func TestOwnExpectedClaims(t *testing.T) {
	book, terms, cover := embedded(t), marketTerms(), usualAggregate()
	manual := aggregate(t, terms, cover).ExpectedClaims
	for times, refused := range map[string]bool{"0.199": true, "0.201": false, "4.99": false, "5.01": true} {
		cover.ExpectedClaims = manual.Mul(d(times))
		if _, err := PriceAggregate(book, terms, cover); strings.Contains(fmt.Sprint(err), "five times") != refused {
			t.Errorf("at %s times: %v", times, err)
		}
	}
	higher := with(terms, func(t *Terms, _ *Contract) { t.Deductible = 250000 })
	want := aggregate(t, higher, usualAggregate()).ExpectedClaims.Mul(whole(2))
	cover.ExpectedClaims = manual.Mul(whole(2))
	if got := cover.MovedTo(book, terms, higher).ExpectedClaims; got.Sub(want).Abs().GreaterThan(d("0.05")) {
		t.Errorf("moved to %v, want %v", got, want)
	}
	cover.Maximum = 0
	if !strings.HasPrefix(fmt.Sprint(cover.Check(book)), "aggregate.maximum") {
		t.Error("a maximum of 0 was taken")
	}
}
