package ratebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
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

// A dimension is a key column.
type dimension int

const (
	byArea dimension = iota
	byProvision
	byDeductible
	byPeriod
	byMonths
	byOutOfPocket
	byMaxBenefit
	byBand
	byTier
	byChoice
)

func (d dimension) String() string {
	return [...]string{"area", "actively_at_work", "deductible", "payment_period", "months", "out_of_pocket_max",
		"max_benefit", "age_band", "tier", "choice"}[d]
}

// with returns key with this dimension taken from another.
func (d dimension) with(key, from Key) Key {
	switch d {
	case byArea:
		key.Area = from.Area
	case byProvision:
		key.Provision = from.Provision
	case byDeductible:
		key.Deductible = from.Deductible
	case byPeriod:
		key.Period = from.Period
	case byMonths:
		key.Months = from.Months
	case byOutOfPocket:
		key.OutOfPocket = from.OutOfPocket
	case byMaxBenefit:
		key.MaxBenefit = from.MaxBenefit
	case byBand:
		key.Band = from.Band
	case byTier, byChoice:
		key.Choice = from.Choice
	}
	return key
}

func (d dimension) text(key Key) string {
	switch d {
	case byArea:
		return key.Area
	case byProvision:
		return key.Provision.String()
	case byDeductible:
		return key.Deductible.String()
	case byPeriod:
		return key.Period.String()
	case byMonths:
		return strconv.Itoa(key.Months)
	case byOutOfPocket:
		return key.OutOfPocket.String()
	case byMaxBenefit:
		return key.MaxBenefit.String()
	case byTier, byChoice:
		return key.Choice
	}
	return key.Band.String()
}

func (d dimension) parse(text string, key *Key) (err error) {
	if text == "" {
		return errors.New("this is empty; fill it in on every row")
	}
	switch d {
	case byArea:
		key.Area = text
	case byProvision:
		key.Provision, err = ParseProvision(text)
	case byDeductible:
		key.Deductible, err = ParseAmount(text)
	case byPeriod:
		key.Period, err = ParsePeriod(text)
	case byMonths:
		key.Months, err = figure.Count(text, 12)
		if err == nil && key.Months == 0 {
			err = errors.New("there must be at least 1 month")
		}
	case byOutOfPocket:
		key.OutOfPocket, err = ParseAmount(text)
	case byMaxBenefit:
		key.MaxBenefit, err = ParseAmount(text)
	case byBand:
		key.Band, err = ParseBand(text)
	case byChoice:
		key.Choice = text
	case byTier:
		key.Choice = strings.ToLower(text)
		if !slices.Contains(TierNames(), key.Choice) {
			err = fmt.Errorf("%s is not a tier; use %s", figure.Quoted(text), intake.OneOf(TierNames()))
		}
	}
	if err == nil && (d == byDeductible || d == byOutOfPocket) && d.text(*key) == Unlimited.String() {
		err = errors.New("only a maximum benefit can be unlimited; give dollars")
	}
	return err
}

// describe names a row: "area A, deductible 5000".
func describe(dimensions []dimension, key Key) string {
	if len(dimensions) == 0 {
		return "all deductibles"
	}
	parts := make([]string, len(dimensions))
	for i, d := range dimensions {
		parts[i] = d.String() + " " + d.text(key)
	}
	return strings.Join(parts, ", ")
}

// A valueKind says how a table's values are written and what they can be.
type valueKind int

const (
	rate valueKind = iota
	factor
	adjustment
	growth
	constant
)

func (k valueKind) parse(text string, inDollars bool) (decimal.Decimal, error) {
	read := figure.Ratio
	if k.isAmount(inDollars) {
		read = figure.Number
		if strings.Contains(text, "%") {
			read = figure.Amount // for its refusal
		}
	}
	value, err := read(text)
	switch {
	case err != nil:
		return value, err
	case (k == rate || k == factor || k == constant) && !value.IsPositive():
		return value, fmt.Errorf("%s cannot be right; it must be above 0", text)
	case k == growth && value.Abs().GreaterThanOrEqual(decimal.NewFromInt(1)):
		return value, fmt.Errorf("%s is %s a year; write 12%% as 12%% or 0.12", text, figure.Percent(value))
	}
	return value, nil
}

// isAmount tells whether values are plain numbers, and never percentages.
func (k valueKind) isAmount(inDollars bool) bool {
	return k == rate || k == constant || k == adjustment && inDollars
}

// places is how a value is rounded when it is worked out.
func (k valueKind) places(inDollars bool) int32 {
	if k == adjustment && inDollars {
		k = rate
	}
	return [...]int32{rate: 2, factor: 3, adjustment: 5, growth: 5, constant: 0}[k]
}
