package ratebook

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/tier"
)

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
	byStart
	byEmployees
	byAttachment
	byMaximum // of aggregate coverage
)

var dimensionNames = [...]string{
	byArea:        "area",
	byProvision:   "actively_at_work",
	byDeductible:  "deductible",
	byPeriod:      "payment_period",
	byMonths:      "months",
	byOutOfPocket: "out_of_pocket_max",
	byMaxBenefit:  "max_benefit",
	byBand:        "age_band",
	byTier:        "tier",
	byChoice:      "choice",
	byStart:       "start",
	byEmployees:   "employees",
	byAttachment:  "attachment",
	byMaximum:     "maximum",
}

// String gives the column's header.
func (d dimension) String() string { return dimensionNames[d] }

// removeFrom gives a copy of columns without this dimension.
func (d dimension) removeFrom(columns []dimension) []dimension {
	var rest []dimension
	for _, other := range columns {
		if other != d {
			rest = append(rest, other)
		}
	}
	return rest
}

// with returns key, with this dimension's field copied from another key.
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
	case byStart:
		key.Start = from.Start
	case byEmployees:
		key.employees = from.employees
	case byAttachment:
		key.attachment = from.attachment
	case byMaxBenefit, byMaximum:
		key.MaxBenefit = from.MaxBenefit
	case byBand:
		key.Band = from.Band
	case byTier, byChoice:
		key.Choice = from.Choice
	}
	return key
}

// text gives this dimension's field of a key, as files hold it.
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
	case byStart:
		return key.Start.String()
	case byEmployees:
		return strconv.Itoa(key.employees)
	case byAttachment:
		return figure.Percent(d.number(key))
	case byMaxBenefit, byMaximum:
		return key.MaxBenefit.String()
	case byTier, byChoice:
		return key.Choice
	}
	return key.Band.String()
}

// parse reads a cell into this dimension's field of a key.
func (d dimension) parse(text string, key *Key) (err error) {
	if text == "" {
		return errors.New("this cell is empty; enter a value")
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
	case byStart:
		key.Start, err = ParseMonth(text)
	case byEmployees:
		key.employees, err = figure.Count(text, 1_000_000_000)
	case byAttachment:
		key.attachment, err = parseAttachment(text)
	case byMaxBenefit, byMaximum:
		key.MaxBenefit, err = ParseAmount(text)
	case byBand:
		key.Band, err = parseAnyBand(text)
	case byChoice:
		key.Choice = text
	case byTier:
		key.Choice, err = parseTier(text)
	}
	needsDollars := d == byDeductible || d == byOutOfPocket
	if err == nil && needsDollars && d.text(*key) == Unlimited.String() {
		err = errors.New("only a maximum benefit can be unlimited; enter a dollar amount")
	}
	return err
}

// parseTier reads the name or the label of a tier that needs a weight.
func parseTier(text string) (string, error) {
	var names []string
	for _, s := range tier.Structures() {
		for _, t := range s.Weighted() {
			if sameWord(t.Name)(text) || sameWord(t.Label)(text) {
				return t.Name, nil
			}
			names = append(names, t.Name)
		}
	}
	return "", fmt.Errorf("%s is not a tier; use %s", figure.Quoted(text), intake.OneOf(names))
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
