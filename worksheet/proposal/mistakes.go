package proposal

import (
	"time"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// This file checks for likely typing mistakes, and for what a renewal owes to last year's contract.

// checkDroppedThousands catches 250 typed for 250k.
func (in *inspection) checkDroppedThousands() {
	check := func(f worksheet.Field, what string, amount decimal.Decimal) {
		if amount.IsPositive() && amount.LessThan(whole(1000)) {
			in.tellOffice(f, "%s is only %s. Did you mean %s?",
				what, figure.Dollars(amount), figure.Dollars(amount.Shift(3)))
		}
	}
	contract := in.Terms.Contract
	for _, c := range contract.Claimants {
		check(worksheet.Claimants, "The expected claim amount for "+c.ID, c.Expected)
		check(worksheet.Claimants, "The laser on "+c.ID, dollars(c.Laser))
	}
	check(worksheet.AggregatingDeductible, "The aggregating deductible",
		dollars(contract.AggregatingDeductible))
}

func (in *inspection) checkCurrentRates() {
	current, known := in.CurrentCost()
	if !known {
		return
	}
	single := current.Tiers[0].Rate
	familyField := worksheet.CurrentFamilyRate
	if len(current.Tiers) == 3 {
		familyField = worksheet.CurrentPlusTwoRate
	}
	if family := current.Tiers[len(current.Tiers)-1].Rate; family.LessThan(single) {
		in.tellOffice(familyField,
			"The current family rate of $%s is below the employee rate of $%s. Enter the whole "+
				"family rate, including the employee's part.",
			figure.Money(family), figure.Money(single))
	}
	change := in.Cost().SpecificChange(current)
	if change.GreaterThan(one) || change.LessThan(decimal.New(-5, -1)) {
		in.tellOffice(worksheet.CurrentEmployeeRate,
			"The quoted specific premium differs from the client's current premium by %s. Check "+
				"the current rates that you entered.",
			figure.Percent(change.Round(3)))
	}
	if limit := in.Proposal.Current.RateCap; limit.IsPositive() && change.GreaterThan(limit) {
		in.tellOffice(worksheet.CurrentRateCap,
			"The specific rates rise by %s, but the current contract caps the increase at %s.",
			figure.Percent(change.RoundUp(3)), figure.Percent(limit))
	}
}

func (in *inspection) checkNewLasers() {
	current := in.Proposal.Current
	if !current.NoNewLaser {
		return
	}
	for _, laser := range in.Lasers().List() {
		switch was := current.Lasers.Of(laser.Name); {
		case was.IsZero():
			in.tellOffice(worksheet.Claimants,
				"The laser on %s is new, but the current contract promises not to add a laser at "+
					"renewal.", laser.Name)
		case laser.Amount.GreaterThan(was):
			in.tellOffice(worksheet.Claimants,
				"The laser on %s rises from %s to %s, but the current contract promises not to "+
					"add or raise a laser at renewal.",
				laser.Name, figure.Dollars(was), figure.Dollars(laser.Amount))
		}
	}
}

func (in *inspection) checkCarriedOver() {
	if in.CarriedOver.Underwriting {
		in.tellOffice(worksheet.Underwriting,
			"The underwriter's factor of %s was copied from last year's quote. Change the "+
				"factor, or press Esc and choose \"Confirm carried-over items\".",
			in.Shown(worksheet.Underwriting))
	}
	for _, id := range in.CarriedOver.Claimants {
		in.tellOffice(worksheet.Claimants,
			"The expected claims for %s were copied from last year's quote. Change that amount, "+
				"or press Esc and choose \"Confirm carried-over items\".", id)
	}
}

func (in *inspection) checkExpenses() {
	hasNone := in.Terms.FixedExpenses.Add(in.Terms.PremiumExpenses).IsZero()
	usual := in.usualTerms()
	if hasNone {
		in.tellOffice(worksheet.PremiumExpenses, "Specific coverage is priced with no expenses.")
	} else {
		in.checkHalfOfUsual(worksheet.PremiumExpenses, "Premium", in.Terms.PremiumExpenses,
			usual.Terms.PremiumExpenses)
	}
	switch a := in.Aggregate; {
	case !in.WithAggregate:
	case in.Cover != nil && in.Cover.Cost.GrossPremium.IsZero():
		in.tellOffice(worksheet.AggregateFixedExpenses,
			"The aggregate premium is zero, so that coverage would be free. Add fixed expenses.")
	case a.FixedExpenses.Add(a.PremiumExpenses).IsZero():
		in.tellOffice(worksheet.AggregatePremiumExpenses,
			"Aggregate coverage is priced with no expenses.")
	default:
		in.checkHalfOfUsual(worksheet.AggregatePremiumExpenses, "Aggregate premium",
			a.PremiumExpenses, usual.Aggregate.PremiumExpenses)
	}
}

func (in *inspection) checkHalfOfUsual(
	f worksheet.Field, kind string, share, usual decimal.Decimal,
) {
	if share.Add(share).LessThan(usual) {
		in.tellOffice(f, "%s expenses are %s, which is less than half of the rate book's usual %s.",
			kind, figure.Percent(share), figure.Percent(usual))
	}
}

// usualTerms are those of a new worksheet with aggregate coverage.
func (in *inspection) usualTerms() *worksheet.Quote {
	var sheet worksheet.Sheet
	_ = sheet.UseDefaults(in.book) // `book check` reports a bad default
	sheet.Set(worksheet.AggregateIncluded, "true")
	return sheet.Price(in.book, time.Time{})
}

// A Referral is a value in one column that is outside the book's limits.
type Referral struct {
	Column int // its Number
	worksheet.Referral
}

// Referrals lists those of every column.
func (p *Proposal) Referrals() (all []Referral) {
	for _, c := range p.Columns {
		for _, r := range c.ReferralsWith(c.Cover) {
			all = append(all, Referral{c.Number, r})
		}
	}
	return all
}

func (in *inspection) checkLimits() {
	for _, r := range in.ReferralsWith(in.Cover) {
		in.tellOffice(r.Field, "%s", r.Text)
	}
}
