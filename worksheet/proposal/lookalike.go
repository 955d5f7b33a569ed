package proposal

import (
	"fmt"
	"slices"

	"example.com/stoploss/engine"
	"example.com/stoploss/worksheet"
)

// shownToClient are the fields that an option can vary and the client's copy shows.
// That copy also shows the book's factors, the lasers and the employees in each tier.
var shownToClient = []worksheet.Field{
	worksheet.Deductible, worksheet.Period, worksheet.MaxBenefit, worksheet.AggregatingDeductible,
	worksheet.Provision, worksheet.ExtendedBenefits, worksheet.Start, worksheet.PartialYear,
	worksheet.OutOfPocket, worksheet.ManagedCare, worksheet.Commission,
	worksheet.AggregateIncluded, worksheet.Attachment, worksheet.AggregatePeriod,
	worksheet.AggregateMaximum, worksheet.AggregateCommission, worksheet.AggregateMinimum,
}

// lookAlikes finds the options that the client can tell from an earlier column only by price.
func (p *Proposal) lookAlikes() (notices []Notice) {
	for i, option := range p.Columns {
		at := slices.IndexFunc(p.Columns[:i], func(c Column) bool { return p.lookAlike(c, option) })
		if at < 0 {
			continue
		}
		twin := p.Columns[at]
		both := fmt.Sprintf("%s and %s", twin.Name(), option.Name())
		notice := Notice{Column: option.Number, Field: worksheet.Deductible}
		if twin.Cost().Fixed.Equal(option.Cost().Fixed) {
			notice.Text = both + " have the same terms and prices on the proposal."
		} else {
			notice.Text = both + " show the same terms at different prices."
			notice.Field = firstDifference(twin, option)
		}
		notices = append(notices, notice)
	}
	return notices
}

func (p *Proposal) lookAlike(a, b Column) bool {
	for _, f := range shownToClient {
		if a.Shown(f) != b.Shown(f) {
			return false
		}
	}
	for _, factor := range p.Book.AllFactors() {
		inA, _ := a.Terms.Choice(factor)
		inB, _ := b.Terms.Choice(factor)
		if inA != inB {
			return false
		}
	}
	for _, claimant := range slices.Concat(a.Terms.Contract.Claimants, b.Terms.Contract.Claimants) {
		if a.Laser(claimant.ID) != b.Laser(claimant.ID) {
			return false
		}
	}
	return slices.EqualFunc(a.Rates.Tiers, b.Rates.Tiers, sameEnrollment)
}

func sameEnrollment(a, b engine.Tier) bool { return a.Name == b.Name && a.Lives == b.Lives }

// firstDifference finds a field to send the user to. Without one, it is an option's first row.
func firstDifference(a, b Column) worksheet.Field {
	for _, f := range worksheet.Fields() {
		if f.Variable() && a.Shown(f) != b.Shown(f) {
			return f
		}
	}
	return worksheet.Deductible
}
