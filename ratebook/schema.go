package ratebook

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// A Table is one of a book's files.
type Table int

// The tables of a book.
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
}

// A Row is a table's values for one key, and where they came from.
type Row struct {
	File string
	Line int
	// Values are employee and dependent, male and female, or the annual trend.
	Values [2]decimal.Decimal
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
}

var bothColumns = []string{"employee", "dependent"}

var schemas = [tableCount]schema{
	BaseRates:        {"base_rates", []dimension{byArea, byProvision, byDeductible, byPeriod}, bothColumns, rate},
	PartialYear:      {"partial_year", []dimension{byDeductible, byMonths}, bothColumns, factor},
	OutOfPocket:      {"out_of_pocket", []dimension{byDeductible, byOutOfPocket}, bothColumns, adjustment},
	MaxBenefit:       {"max_benefit", []dimension{byDeductible, byMaxBenefit}, bothColumns, adjustment},
	ExtendedBenefits: {"extended_benefits", []dimension{byDeductible}, bothColumns, factor},
	AgeSex:           {"age_sex", []dimension{byDeductible, byBand}, []string{"male", "female"}, factor},
	PaymentPeriod:    {"payment_period", []dimension{byDeductible, byPeriod}, bothColumns, factor},
	Trend:            {"trend", []dimension{byDeductible}, []string{"annual_trend"}, growth},
	ManagedCare:      {"managed_care", []dimension{byDeductible}, bothColumns, factor},
}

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
)

func (d dimension) String() string {
	return [...]string{"area", "actively_at_work", "deductible", "payment_period", "months", "out_of_pocket_max", "max_benefit", "age_band"}[d]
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
		if key.Months, err = figure.Count(text, 12); err == nil && key.Months == 0 {
			err = errors.New("a partial year has 1 to 11 months")
		}
	case byOutOfPocket:
		key.OutOfPocket, err = ParseAmount(text)
	case byMaxBenefit:
		key.MaxBenefit, err = ParseAmount(text)
	case byBand:
		key.Band, err = ParseBand(text)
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
)

func (k valueKind) parse(text string, inDollars bool) (decimal.Decimal, error) {
	read := figure.Ratio
	if k == rate || k == adjustment && inDollars {
		read = figure.Number
		if strings.Contains(text, "%") {
			read = figure.Amount // for its refusal
		}
	}
	value, err := read(text)
	switch {
	case err != nil:
		return value, err
	case (k == rate || k == factor) && !value.IsPositive():
		return value, fmt.Errorf("%s cannot be right; it must be above 0", text)
	case k == growth && value.Abs().GreaterThanOrEqual(decimal.NewFromInt(1)):
		return value, fmt.Errorf("%s is %s a year; write 12%% as 12%% or 0.12", text, figure.Percent(value))
	}
	return value, nil
}
