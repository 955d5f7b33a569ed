package engine

import (
	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

// Rates are the figures of a quote page. Money is to the cent, as printed.
type Rates struct {
	Employee, Dependent Column
	MonthlyPremium      decimal.Decimal
	ContractMonths      int
	ContractPremium     decimal.Decimal
	// Unusual lists the book's rows that were used and look mistyped.
	Unusual []ratebook.Row
	// Tiers are the rates as they are billed.
	Tiers []Tier
	// These three are for the whole contract. GroupClaims are the claims expected
	// above the deductible at the group rates. KnownClaims are those expected of the
	// known claimants. AggregatingCredit is the part expected to stay with the employer.
	GroupClaims, KnownClaims, AggregatingCredit decimal.Decimal
	// Experience is nil unless the quote has some.
	Experience *Experience
}

// Family is the rate for an employee with dependents.
func (r Rates) Family() decimal.Decimal { return r.Employee.FinalRate.Add(r.Dependent.FinalRate) }

// A Column is the calculation for an employee or for a composite dependent,
// in dollars a month.
type Column struct {
	BaseRate               decimal.Decimal
	OutOfPocketAdjustment  decimal.Decimal
	MaxBenefitAdjustment   decimal.Decimal
	AdjustedRate1          decimal.Decimal
	ExtendedBenefitsFactor decimal.Decimal
	AgeSexFactor           decimal.Decimal
	PaymentPeriodFactor    decimal.Decimal
	TrendFactor            decimal.Decimal
	ManagedCareFactor      decimal.Decimal
	AdjustedRate2          decimal.Decimal
	FinalRate              decimal.Decimal

	// These come between adjusted rate #2 and the final rate. Factors are in the book's order.
	Factors            [ratebook.MaxFactors]decimal.Decimal
	FamilyMixFactor    decimal.Decimal
	ManualRate         decimal.Decimal
	ExperienceFactor   decimal.Decimal
	UnderwritingFactor decimal.Decimal
	GroupRate          decimal.Decimal
	KnownClaimants     decimal.Decimal
	AggregatingCredit  decimal.Decimal
	NetRate            decimal.Decimal
}

// A Line names a computed line of the page by its key in JSON.
type Line string

// The lines of the page.
const (
	BaseRate               Line = "base_rate"
	OutOfPocketAdjustment  Line = "out_of_pocket_adjustment"
	MaxBenefitAdjustment   Line = "max_benefit_adjustment"
	AdjustedRate1          Line = "adjusted_rate_1"
	ExtendedBenefitsFactor Line = "extended_benefits_factor"
	AgeSexFactor           Line = "age_sex_factor"
	PaymentPeriodFactor    Line = "payment_period_factor"
	TrendFactor            Line = "trend_factor"
	ManagedCareFactor      Line = "managed_care_factor"
	AdjustedRate2          Line = "adjusted_rate_2"
	FinalRate              Line = "final_rate"
	MonthlyPremium         Line = "monthly_premium"
	ContractPremium        Line = "contract_premium"

	FamilyMixFactor    Line = "family_mix_factor"
	ManualRate         Line = "manual_rate"
	ExperienceFactor   Line = "experience_factor"
	UnderwritingFactor Line = "underwriting_factor"
	GroupRate          Line = "group_rate"
	KnownClaims        Line = "known_claims"
	KnownClaimants     Line = "known_claimants"
	AggregatingCredit  Line = "aggregating_credit"
	ContractCredit     Line = "contract_credit" // the aggregating credit for the whole contract
	NetRate            Line = "net_rate"
	TierRates          Line = "tiers"
)

// FactorLine is the line of one of the book's own factors.
func FactorLine(f ratebook.Factor) Line { return Line("factors." + f.Name) }

// A Tier is a kind of enrollment: such as employee or family. Package tier lists them.
type Tier struct {
	Name  string
	Lives int
	Rate  decimal.Decimal
}

// A Step is how one figure was reached.
type Step struct {
	Line      Line
	Dependent bool
	Rows      []ratebook.Row // what was looked up
	Working   string         // the arithmetic, without its result
	Value     decimal.Decimal
}
