package proposal

import (
	"slices"
	"strings"

	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// A LargeClaimant is one person's claims in each period of experience, restated.
type LargeClaimant struct {
	ID     string
	Claims []decimal.Decimal // zero in a period that does not list the person
	// Latest is the claims in the last period that lists the person.
	Latest decimal.Decimal
	// NearDeductible is true if the claims in any period are above half the deductible.
	NearDeductible bool
}

// LargeClaimants lists those of a priced quote, the most recently seen first.
func LargeClaimants(q *worksheet.Quote) (all []LargeClaimant) {
	periods := q.Terms.Contract.Experience
	newestFirst := make([]int, len(periods))
	for i := range periods {
		newestFirst[i] = i
	}
	slices.SortFunc(newestFirst, func(a, b int) int { return int(periods[b].From - periods[a].From) })

	half := dollars(q.Terms.Deductible).Div(whole(2))
	places := map[string]int{} // in all, by ID in lower case
	for _, period := range newestFirst {
		for _, claim := range q.Rates.Experience.Periods[period].Large {
			id := strings.ToLower(claim.ID)
			if _, seen := places[id]; !seen {
				places[id] = len(all)
				claims := make([]decimal.Decimal, len(periods))
				all = append(all, LargeClaimant{ID: claim.ID, Claims: claims, Latest: claim.Amount})
			}
			claimant := &all[places[id]]
			claimant.Claims[period] = claim.Amount
			if claim.Amount.GreaterThan(half) {
				claimant.NearDeductible = true
			}
		}
	}
	return all
}
