package engine

import (
	"math"
	"testing"

	"github.com/shopspring/decimal"
)

// A load is the price of a feature, and adds no claims for the employer to keep.
func TestALoadLeavesTheAggregatingCreditAsItIs(t *testing.T) {
	for name, dependents := range map[string]int{"employees alone": 0, "with dependents": 100} {
		t.Run(name, func(t *testing.T) {
			credit := func(promise string) float64 {
				rates, err := Price(embedded(t), with(everyTerm(), func(terms *Terms, c *Contract) {
					terms.DependentUnits = dependents
					terms.Deductible = 250_000
					*c = Contract{AggregatingDeductible: 1_500_000, Factors: []Choice{{"renewal_promise", promise}}}
				}))
				if err != nil {
					t.Fatal(err)
				}
				return rates.AggregatingCredit.InexactFloat64()
			}
			plain, loaded := credit("none"), credit("no new laser")
			if math.Abs(loaded/plain-1) > 1e-4 { // the rates are rounded to the cent
				t.Errorf("the credit is %.2f with the load, and %.2f without", loaded, plain)
			}
			if plain > 1_000_000 {
				t.Errorf("a credit of %.2f may be at its upper limit, where no load could move it", plain)
			}
		})
	}
}

// At an attachment of 100%, a certain claim raises the claims and the attachment point alike.
func TestACertainClaimLeavesTheAggregateRiskAsItIs(t *testing.T) {
	terms := usualAggregate()
	terms.Attachment = decimal.NewFromInt(1)
	price := func(claimants ...Claimant) *Aggregate {
		specific := with(everyTerm(), func(_ *Terms, c *Contract) { *c = Contract{Claimants: claimants} })
		cover, err := PriceAggregate(embedded(t), specific, terms)
		if err != nil {
			t.Fatal(err)
		}
		return cover
	}
	plain := price()
	known := price(Claimant{ID: "C1", Expected: whole(40_000), Variation: certain})
	if got := known.ExpectedClaims.Sub(plain.ExpectedClaims).String(); got != "40000" {
		t.Errorf("the expected claims rose by %s, want 40000", got)
	}
	if got, want := known.Cost.NetPremium, plain.Cost.NetPremium; !got.Equal(want) {
		t.Errorf("with uncertainty, the net premium is %s, want %s", got, want)
	}
	if got, want := known.Certain.NetPremium, plain.Certain.NetPremium; !got.Equal(want) {
		t.Errorf("without uncertainty, the net premium is %s, want %s", got, want)
	}
}
