package proposal

import (
	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// A Cost is what a contract costs the employer. Money is for the whole contract
// unless its name says otherwise.
type Cost struct {
	Months          int
	Tiers           []engine.Tier
	MonthlySpecific decimal.Decimal
	Specific        decimal.Decimal
	// AggregateRate is for each employee a month. It is zero without aggregate coverage.
	AggregateRate decimal.Decimal
	Aggregate     decimal.Decimal
	// Fixed is both premiums.
	Fixed decimal.Decimal

	// Lasers is how far the lasers are above the deductible, in all. It is null for a current
	// contract that does not say.
	Lasers      decimal.NullDecimal
	Aggregating decimal.Decimal // the aggregating deductible

	// The rest are zero without aggregate coverage. The current contract has only Attachment
	// and Uncovered, and only if it states them.

	Attachment decimal.Decimal
	// Claims are the expected claims, with any lasers and aggregating deductible in full.
	Claims decimal.Decimal
	// Uncovered are the claims that the employer pays and neither coverage counts.
	Uncovered decimal.Decimal
	// Expected is Fixed plus Claims plus Uncovered.
	Expected decimal.Decimal
	// MinimumAttachment is how low the attachment point can fall with the enrollment:
	// MinimumShare of the estimated one.
	MinimumAttachment, MinimumShare decimal.Decimal
}

var one = decimal.NewFromInt(1)

func whole(n int) decimal.Decimal { return decimal.NewFromInt(int64(n)) }

func premiums(tiers []engine.Tier, aggregateRate decimal.Decimal, months int) Cost {
	c := Cost{Months: months, Tiers: tiers, AggregateRate: aggregateRate}
	employees := 0
	for _, tier := range tiers {
		employees += tier.Lives
		c.MonthlySpecific = c.MonthlySpecific.Add(tier.Rate.Mul(whole(tier.Lives)))
	}
	c.Specific = c.MonthlySpecific.Mul(whole(months))
	c.Aggregate = aggregateRate.Mul(whole(employees * months))
	c.Fixed = c.Specific.Add(c.Aggregate)
	return c
}

// Cost gives the costs of a column that is priced.
func (c Column) Cost() Cost {
	var aggregateRate decimal.Decimal
	if c.Cover != nil {
		aggregateRate = c.Cover.Cost.GrossRate
	}
	cost := premiums(c.Rates.Tiers, aggregateRate, c.Terms.Months())
	cost.Lasers = lasersAbove(c.Lasers(), c.Terms.Deductible)
	cost.Aggregating = dollars(c.Terms.Contract.AggregatingDeductible)
	if c.Cover == nil {
		return cost
	}
	cost.Attachment = c.Cover.AttachmentPoint
	cost.Claims = c.Cover.ExpectedClaims.Add(c.Cover.Retained)
	cost.Uncovered = c.Cover.UncoveredClaims
	cost.Expected = cost.Fixed.Add(cost.Claims).Add(cost.Uncovered)
	cost.MinimumShare = c.Proposal.Minimum
	if cost.MinimumShare.IsZero() {
		cost.MinimumShare = one
	}
	cost.MinimumAttachment = c.Cover.AttachmentPoint.Mul(cost.MinimumShare)
	return cost
}

// CurrentCost gives the current contract's premiums for 12 months, on the quote's
// enrollment. It is false if the current rates are not known.
func (p *Proposal) CurrentCost() (Cost, bool) { return p.Quoted().CurrentCost() }

// CurrentCost gives the current contract's premiums on this column's own enrollment.
func (c Column) CurrentCost() (Cost, bool) {
	current := c.Proposal.Current
	if !current.Known() {
		return Cost{}, false
	}
	cost := premiums(current.Tiers(c.Terms), current.AggregateRate, 12)
	cost.Lasers = lasersAbove(current.Lasers, current.Deductible)
	cost.Aggregating = dollars(current.AggregatingDeductible)
	cost.Uncovered = current.UncoveredClaims.Decimal
	cost.Attachment = current.AttachmentPoint
	if factors := c.CurrentFactors(); factors != nil {
		cost.Attachment = premiums(factors, decimal.Zero, 12).Specific
	}
	return cost, true
}

// CurrentFactors sets the current attachment factors against the column's enrollment.
// There are none unless every current tier has one.
func (c Column) CurrentFactors() []engine.Tier {
	current := c.Proposal.Current
	tiers := current.Tiers(c.Terms)
	for i, t := range tiers {
		tiers[i].Rate = current.AttachmentFactors.Of(t.Name)
		if tiers[i].Rate.IsZero() && t.Lives > 0 {
			return nil
		}
	}
	return tiers
}

func lasersAbove(lasers worksheet.Amounts, deductible ratebook.Amount) decimal.NullDecimal {
	above := decimal.NullDecimal{Valid: lasers != ""}
	for _, laser := range lasers.List() {
		above.Decimal = above.Decimal.Add(decimal.Max(laser.Amount.Sub(dollars(deductible)),
			decimal.Zero))
		above.Valid = deductible > 0
	}
	return above
}

// Retained is the most that the employer pays of the claims above the deductible.
// It leaves out lasers that are not known.
func (c Cost) Retained() decimal.Decimal {
	if !c.Lasers.Valid {
		return c.Aggregating
	}
	return c.Aggregating.Add(c.Lasers.Decimal)
}

// SpecificTotal is the specific premium plus Retained.
func (c Cost) SpecificTotal() decimal.Decimal { return c.Specific.Add(c.Retained()) }

// Maximum is the most that the employer pays, unless a coverage's maximum is used up.
// It means nothing without an Attachment.
func (c Cost) Maximum() decimal.Decimal {
	return c.Fixed.Add(c.Attachment).Add(c.Retained()).Add(c.Uncovered)
}

// TotalChange is the rise in SpecificTotal from another, month for month.
func (c Cost) TotalChange(from Cost) decimal.Decimal {
	return c.SpecificTotal().Mul(whole(from.Months)).Div(
		from.SpecificTotal().Mul(whole(c.Months))).Sub(one)
}

// SpecificChange is the rise in the monthly specific premium from another: 0.1 for 10%.
func (c Cost) SpecificChange(from Cost) decimal.Decimal {
	return c.MonthlySpecific.Div(from.MonthlySpecific).Sub(one)
}

// FixedChange is the rise in both premiums. It compares a month with a month,
// since one contract may be a partial year.
func (c Cost) FixedChange(from Cost) decimal.Decimal {
	return c.Fixed.Mul(whole(from.Months)).Div(from.Fixed.Mul(whole(c.Months))).Sub(one)
}

// A BreakEven is the trade that an option with a higher deductible offers.
type BreakEven struct {
	Saving       decimal.Decimal // in specific premium, for the contract
	EachClaimant decimal.Decimal // what each large claimant then costs the employer in addition
	Claimants    int             // how many would use up the saving
}

// BreakEven compares an option with the quote. It is false where there is no such trade.
func (p *Proposal) BreakEven(option Column) (BreakEven, bool) {
	quoted := p.Quoted()
	if !quoted.Priced() || !option.Priced() || option.Terms.Months() != quoted.Terms.Months() {
		return BreakEven{}, false
	}
	// With these, one more dollar of deductible is not one more dollar for the employer.
	hasClaimants := option.Terms.Contract.Claimants != nil
	aggregates := option.Terms.Contract.AggregatingDeductible > 0 ||
		quoted.Terms.Contract.AggregatingDeductible > 0
	step := decimal.NewFromInt(int64(option.Terms.Deductible - quoted.Terms.Deductible))
	saving := quoted.Rates.ContractPremium.Sub(option.Rates.ContractPremium)
	if hasClaimants || aggregates || !step.IsPositive() || !saving.IsPositive() {
		return BreakEven{}, false
	}
	return BreakEven{saving, step, int(saving.Div(step).Ceil().IntPart())}, true
}
