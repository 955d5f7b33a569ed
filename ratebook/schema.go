package ratebook

import (
	"cmp"

	"github.com/shopspring/decimal"
)

// A Table is one of a book's files.
type Table int

// The tables of a book. Those after ManagedCare are optional, and each of its own factors is one more.
const (
	BaseRates Table = iota
	PartialYear
	OutOfPocket
	MaxBenefit
	ExtendedBenefits
	AgeSex
	PaymentPeriod
	Trend
	ManagedCare
	Tiers
	PaidShare
	Completion
	PlanValue
	Credibility
	tableCount
)

// A Key picks a row. Each table heeds only the parts that are its columns.
type Key struct {
	Area        string
	Provision   Provision
	Deductible  Amount
	Period      Period
	Months      int
	OutOfPocket Amount
	MaxBenefit  Amount
	Band        Band
	Choice      string // of a factor, or a tier
}

// A Row is a table's values for one key, and where they came from.
type Row struct {
	File string
	Line int
	// Values are in the order of the table's columns: employee and dependent, say.
	Values [2]decimal.Decimal
	// Claims is what a factor's choice does to the group's claims. It is zero if not given.
	Claims decimal.Decimal
	// Unusual is true if a value is so far out that it is probably mistyped.
	Unusual bool
}

// A schema is the layout of one table. Loading, checking, comparing and
// generating books all work from these.
type schema struct {
	name   string
	keys   []dimension
	values []string
	kind   valueKind
	// usual is the range outside which a value is more likely a slip than meant.
	usual [2]float64
	about string
}

var bothColumns = []string{"employee", "dependent"}

var schemas = [tableCount]schema{
	BaseRates: {"base_rates", []dimension{byArea, byProvision, byDeductible, byPeriod}, bothColumns, rate,
		[2]float64{0, 10000},
		"Net dollars a month, for an employee and for a dependent unit."},
	PartialYear: {"partial_year", []dimension{byDeductible, byMonths}, bothColumns, factor, [2]float64{0, 1},
		"Factors on the base rate for a first contract of under 12 months."},
	OutOfPocket: {"out_of_pocket", []dimension{byDeductible, byOutOfPocket}, bothColumns, adjustment, [2]float64{-1, 1},
		"What is added to the base rate for the plan's out-of-pocket maximum: 0 is no change."},
	MaxBenefit: {"max_benefit", []dimension{byDeductible, byMaxBenefit}, bothColumns, adjustment, [2]float64{-1, 2},
		"What is added to the base rate for the maximum benefit: 0 is no change."},
	ExtendedBenefits: {"extended_benefits", []dimension{byDeductible}, bothColumns, factor, [2]float64{1, 1.6},
		"Factors for covering disabled people after the plan ends."},
	AgeSex: {"age_sex", []dimension{byDeductible, byBand}, []string{"male", "female"}, factor, [2]float64{0, 30},
		"Factors on the employee rate."},
	PaymentPeriod: {"payment_period", []dimension{byDeductible, byPeriod}, bothColumns, factor, [2]float64{1, 1.6},
		"Factors on the 12/15 base rate for a longer run-out, and on the paid-12 rate for a run-in."},
	Trend: {"trend", []dimension{byDeductible}, []string{"annual_trend"}, growth, [2]float64{0, 0.4},
		"Yearly growth of the rates from the base month."},
	ManagedCare: {"managed_care", []dimension{byDeductible}, bothColumns, factor, [2]float64{0.5, 1},
		"Factors for a managed care plan."},
	Tiers: {"tiers", []dimension{byTier}, []string{"weight"}, factor, [2]float64{0.2, 3},
		"The cost of each tier's dependents against a composite unit."},
	PaidShare: {"paid_share", []dimension{byPeriod}, []string{"share"}, factor, [2]float64{0.5, 1.2},
		"The share of a year's claims that each contract basis counts."},
	Completion: {"completion", []dimension{byMonths}, []string{"share"}, factor, [2]float64{0, 1},
		"The share of the claims incurred in so many months that is paid within them."},
	PlanValue: {"plan_value", []dimension{byOutOfPocket}, []string{"factor"}, factor, [2]float64{0.5, 1.5},
		"Factors on the group's claims, for aggregate coverage."},
	Credibility: {"credibility", []dimension{byDeductible}, []string{"specific", "aggregate"}, constant,
		[2]float64{10, 1e7},
		"The employee-years at which a group's own experience is half believed."},
}

func factorSchema(f Factor) schema {
	return schema{f.Name, []dimension{byDeductible, byChoice}, bothColumns, factor, [2]float64{0.3, 3},
		cmp.Or(f.Help, "Factors for "+f.Label+".") + " The first choice is the default."}
}

// TierNames lists the tiers that have dependents, as the Choice of a Key.
func TierNames() []string { return []string{"spouse", "children", "family"} }
