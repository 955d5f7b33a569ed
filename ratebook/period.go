package ratebook

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// A Period says when a claim must be incurred and paid in order to count.
// The values are the worksheet's codes.
type Period int

// A period that starts with 12 covers claims incurred in the contract year. The
// last three have a run-in: they reach back to claims incurred before it.
const (
	Incurred12Paid12 Period = iota + 1
	PaidIn12
	Incurred12Paid15
	Incurred12Paid18
	Incurred12Paid24
	Incurred12Unlimited
	Incurred15Paid12
	Incurred18Paid12
	Incurred24Paid12
)

var (
	periodNames = []string{
		"12/12", "paid-12", "12/15", "12/18", "12/24", "12/unlimited", "15/12", "18/12", "24/12",
	}
	// periodAsDate matches what spreadsheets make of 12/15: 15-Dec, 12/15/2026, 2026-12-15, 46371.
	periodAsDate = regexp.MustCompile(`(?i)dec|\d+[/.-]\d+[/.-]\d+|^[34]\d{4}$`)
)

// ParsePeriod reads a payment period's code or its name.
func ParsePeriod(text string) (Period, error) {
	if i := slices.Index(periodNames, text); i >= 0 {
		return Period(i + 1), nil
	}
	folded := intake.Fold(text)
	for i, name := range periodNames {
		code := strconv.Itoa(i + 1)
		name := intake.Fold(name)
		inFull := text == code || folded == name || folded == code+name
		// Only paid-12 and 12/unlimited can be shortened, as far as "p" and "12/u".
		shortened := strings.ContainsAny(folded, "pu") && abbreviates(folded, name)
		if inFull || shortened {
			return Period(i + 1), nil
		}
	}
	switch {
	case folded == "paidin12":
		return PaidIn12, nil
	case periodAsDate.MatchString(text):
		return 0, fmt.Errorf("%s looks like a payment period "+
			"that a spreadsheet turned into a date; "+
			"format the column as text and type it again, or use the codes 1 to 9",
			figure.Quoted(text))
	}
	return 0, fmt.Errorf("%s is not a payment period; use 1 to 9, or %s",
		figure.Quoted(text), intake.OneOf(periodNames))
}

func (p Period) String() string { return nameOf(int(p), periodNames) }

// Base gives the period whose base rate p uses. For 12/18, 12/24 and 12/unlimited, the 12/15 base
// rate is multiplied by a factor. For a run-in, the paid-12 base rate is.
func (p Period) Base() Period {
	switch {
	case p.hasRunIn():
		return PaidIn12
	case p.hasLongRunOut():
		return Incurred12Paid15
	}
	return p
}

// hasBaseRates is true of 12/12, paid-12 and 12/15.
func (p Period) hasBaseRates() bool { return p == p.Base() }

// hasLongRunOut tells whether claims can be paid later than under 12/15.
func (p Period) hasLongRunOut() bool {
	return p == Incurred12Paid18 || p == Incurred12Paid24 || p == Incurred12Unlimited
}

// periodsWithoutRunIn is how many periods have no run-in. They have the worksheet's first codes.
const periodsWithoutRunIn = 6

// hasRunIn is true of 15/12, 18/12 and 24/12, which count claims incurred before the contract.
func (p Period) hasRunIn() bool { return p > periodsWithoutRunIn }

// HasRunOut tells whether claims that are paid after the contract ends can count.
func (p Period) HasRunOut() bool { return p.Base() == Incurred12Paid15 }

// RunIn is how many months before the contract starts a claim can be incurred.
// It is not limited under paid-12.
func (p Period) RunIn() (months int, limited bool) {
	incurred, _, _ := strings.Cut(p.String(), "/")
	return monthsBeyondYear(incurred)
}

// RunOut is how many months after the contract ends a claim can be paid.
// It is not limited under 12/unlimited.
func (p Period) RunOut() (months int, limited bool) {
	_, paid, _ := strings.Cut(p.String(), "/")
	return monthsBeyondYear(cmp.Or(paid, "12"))
}

func monthsBeyondYear(text string) (months int, limited bool) {
	months, err := strconv.Atoi(text)
	if err != nil {
		return 0, false
	}
	return months - 12, true
}
