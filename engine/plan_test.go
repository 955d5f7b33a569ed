package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

func checkRatio(t *testing.T, what string, got, want decimal.Decimal, tolerance float64) {
	t.Helper()
	if math.Abs(got.Div(want).InexactFloat64()-1) > tolerance {
		t.Errorf("%s: got %s, want %s", what, got, want)
	}
}

func TestAChangeOfPlanHasItsFullEffectWithExperience(t *testing.T) {
	book := embedded(t)
	random := rand.New(rand.NewPCG(11, 12))
	withoutExperience := func(_ *Terms, c *Contract) { c.Experience = nil }
	for i := range 20 {
		before := with(drawTerms(random, true), func(_ *Terms, c *Contract) { c.Claimants = nil })
		after := with(before, func(t *Terms, c *Contract) {
			for i := range c.Experience {
				c.Experience[i].Plan = before.Plan(book)
			}
			t.OutOfPocket = whole(500 + random.IntN(5000))
			t.ManagedCare = random.IntN(2) == 0
			c.Enrollment = [3]int{random.IntN(300), random.IntN(300), 1 + random.IntN(300)}
			t.DependentUnits = (c.Enrollment[0] + c.Enrollment[1] + c.Enrollment[2])
			c.Factors = append([]Choice{{"drugs", []string{"covered", "left out"}[random.IntN(2)]}}, c.Factors...)
		})
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			change := func(from, to Terms) decimal.Decimal {
				was := aggregate(t, from, usualAggregate()).ExpectedClaims
				return aggregate(t, to, usualAggregate()).ExpectedClaims.Div(was)
			}
			want := change(with(before, withoutExperience), with(after, withoutExperience))
			checkRatio(t, "the change in expected claims", change(before, after), want, 1e-8)
			checkRatio(t, "the specific factor",
				priced(t, after).Experience.Factor, priced(t, before).Experience.Factor, 0)
		})
	}
}

func TestAsCredibilityGoesToZeroSoDoesTheEffectOfExperience(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	for i := range 10 {
		terms := drawTerms(random, true)
		manual := with(terms, func(_ *Terms, c *Contract) { c.Experience = nil })
		for weight, tolerance := range map[string]float64{"0.001": 0.01, "0.00001": 0} {
			faint := with(terms, func(_ *Terms, c *Contract) {
				for i := range c.Experience {
					c.Experience[i].Weight = decimal.NewNullDecimal(d(weight))
				}
			})
			t.Run(fmt.Sprint(i, " at a weight of ", weight), func(t *testing.T) {
				got := aggregate(t, faint, usualAggregate())
				want := aggregate(t, manual, usualAggregate())
				checkRatio(t, "the attachment point", got.AttachmentPoint, want.AttachmentPoint, tolerance)
				checkRatio(t, "the monthly premium", got.MonthlyTotal, want.MonthlyTotal, tolerance)
			})
		}
	}
}

// The claims below the deductible and those in the specific layer are together the claims
// up to the deductible plus the maximum benefit.
func TestEveryContractAccountsForAllOfThePlansClaims(t *testing.T) {
	book := embedded(t)
	random := rand.New(rand.NewPCG(15, 16))
	periods := []ratebook.Period{ratebook.Incurred12Paid12, ratebook.Incurred12Paid15,
		ratebook.Incurred15Paid12, ratebook.Incurred24Paid12, ratebook.PaidIn12}
	var first decimal.Decimal
	for i := range 20 {
		terms := with(marketTerms(), func(t *Terms, c *Contract) {
			t.Deductible = ratebook.Amount(20_000 + random.IntN(400_000))
			t.Period = periods[random.IntN(len(periods))]
			t.MaxBenefit = []ratebook.Amount{1_000_000, 2_000_000, ratebook.Unlimited}[random.IntN(3)]
			c.Factors = []Choice{{"drugs", []string{"covered", "left out"}[random.IntN(2)]}}
		})
		cover := aggregate(t, terms, usualAggregate())
		throughLayer := groupModel(book, terms, usualAggregate().Uncertainty)
		throughLayer.Limit += finite(terms.MaxBenefit)
		total := cents(throughLayer.Mean()).Add(cover.UncoveredClaims)
		if i == 0 {
			first = total
		}
		checkRatio(t, fmt.Sprint("the total under ", terms.Period, terms.Contract.Factors), total, first, 1e-8)
	}
}

func TestTheCapHoldsTheAggregateOnlyIfAPeriodHasNoList(t *testing.T) {
	for _, hasList := range []bool{true, false} {
		terms := with(everyTerm(), func(_ *Terms, c *Contract) {
			for i := range c.Experience {
				c.Experience[i].Paid = whole(60_000_000)
			}
			if !hasList {
				c.Experience[0].Large = nil
			}
		})
		e := aggregate(t, terms, usualAggregate()).Experience
		if e.AtCap == hasList {
			t.Errorf("with a list in every period: %t; at the cap: %t", hasList, e.AtCap)
		}
		if e.Factor.GreaterThan(whole(2)) != hasList {
			t.Errorf("with a list in every period: %t; the factor is %s", hasList, e.Factor)
		}
	}
}

func TestABadPlanOrVariationNamesItsKeyAndRange(t *testing.T) {
	number := func(text string) decimal.NullDecimal { return decimal.NewNullDecimal(d(text)) }
	for want, plan := range map[string]Plan{
		"with_dependents: 1.01 is out of range; enter 0 to 1": {WithDependents: number("1.01")},
		"family_mix: 0.1 is out of range; enter 0.2 to 3":     {FamilyMix: number("0.1")},
		"out_of_pocket_max: ":                                 {OutOfPocket: number("-1")},
		"factors.drugs: ":                                     {Factors: []Choice{{"drugs", "some"}}},
		"factors.renewal_promise: this factor is for a":       {Factors: []Choice{{"renewal_promise", "no new laser"}}},
	} {
		_, err := Price(embedded(t), with(everyTerm(), func(_ *Terms, c *Contract) { c.Experience[1].Plan = plan }))
		if !strings.HasPrefix(fmt.Sprint(err), "experience.2.plan: "+want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	_, err := Price(embedded(t), with(everyTerm(), func(_ *Terms, c *Contract) { c.Claimants[0].Variation = number("2.01") }))
	if want := "claimant.1.variation: 201% is out of range; enter 0% to 200%"; fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
