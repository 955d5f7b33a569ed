package proposal

import (
	"example.com/stoploss/engine"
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

	// The rest are zero without aggregate coverage, and for the current contract.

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
	if c.Cover == nil {
		return premiums(c.Rates.Tiers, decimal.Zero, c.Terms.Months())
	}
	cost := premiums(c.Rates.Tiers, c.Cover.Cost.GrossRate, c.Terms.Months())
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
	return premiums(current.Tiers(c.Terms), current.AggregateRate, 12), true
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
