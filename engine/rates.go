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
)

// A Step is how one figure was reached.
type Step struct {
	Line      Line
	Dependent bool
	Rows      []ratebook.Row // what was looked up
	Working   string         // the arithmetic, without its result
	Value     decimal.Decimal
}
