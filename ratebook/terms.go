package ratebook

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// An Amount is a deductible or a limit, in whole dollars.
type Amount int64

// Unlimited is the maximum benefit of a contract that has none.
const Unlimited Amount = math.MaxInt64

// ParseAmount reads whole dollars, or "unlimited".
func ParseAmount(text string) (Amount, error) {
	if n, err := strconv.ParseUint(text, 10, 32); err == nil {
		return Amount(n), nil
	}
	if folded := intake.Fold(text); abbreviates(folded, "unlimited") || folded == "nolimit" {
		return Unlimited, nil
	}
	value, err := figure.Amount(text)
	if err != nil {
		return 0, err
	}
	isWhole := value.IsInteger() && !value.IsNegative()
	if trillion := decimal.New(1, 12); !isWhole || value.GreaterThan(trillion) {
		return 0, fmt.Errorf("%s is not valid; give whole dollars, like 50,000 or 50k",
			figure.Quoted(text))
	}
	return Amount(value.IntPart()), nil
}

// abbreviates tells whether text is a word or the start of it. Empty text is neither.
func abbreviates(text, word string) bool { return text != "" && strings.HasPrefix(word, text) }

// String gives the amount as files hold it: 50000, or unlimited.
func (a Amount) String() string {
	if a == Unlimited {
		return "unlimited"
	}
	return strconv.FormatInt(int64(a), 10)
}

// Dollars gives the amount as people read it: $50,000, or Unlimited.
func (a Amount) Dollars() string {
	if a == Unlimited {
		return "Unlimited"
	}
	return "$" + figure.Whole(int(a))
}

// A Provision says whether people who are off work when the contract starts
// are left out of it. The values are the worksheet's codes.
type Provision int

// The actively at work provision is in effect or waived.
const (
	InEffect Provision = iota + 1
	Waived
)

var provisionNames = []string{"in-effect", "waived"}

// ParseProvision reads a provision's code, its name or the start of its name.
func ParseProvision(text string) (Provision, error) {
	if i := slices.Index(provisionNames, text); i >= 0 {
		return Provision(i + 1), nil
	}
	folded := intake.Fold(text)
	switch {
	case text == "1", folded == "1ineffect", abbreviates(folded, "ineffect"):
		return InEffect, nil
	case text == "2", folded == "2waived", folded == "waiver", abbreviates(folded, "waived"):
		return Waived, nil
	}
	return 0, fmt.Errorf("%s is not a choice; use in-effect (1) or waived (2)", figure.Quoted(text))
}

func (p Provision) String() string { return nameOf(int(p), provisionNames) }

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

// A Band is a row of the age/sex grid, from 0 for under 30 to 9 for 70 and over.
type Band int

// Bands is the number of age bands.
const Bands = 10

var bandNames = []string{
	"<30", "30-34", "35-39", "40-44", "45-49", "50-54", "55-59", "60-64", "65-69", "70+",
}

// BandOf gives the band for an age last birthday.
func BandOf(age int) Band { return Band(min(max((age-25)/5, 0), Bands-1)) }

// The ways to write an age band, after intake.Fold has removed spaces and punctuation.
const (
	youngestBand = `(?:under|lessthan|below)30` +
		`|(?:0|1[4-9]|2[01]|upto|to)29` +
		`|29(?:and|or)?(?:under|less|younger)`
	oldestBand = `70(?:and|or)?(?:over|up|older|above|plus|99)|over(?:69|70)`
	middleBand = `([3-6][05])(?:to)?([3-6][49])`
)

// bandSpellings captures the youngest band, the oldest band, or another band's first and last age.
var bandSpellings = regexp.MustCompile(
	`^(?:ages?)?(?:(` + youngestBand + `)|(` + oldestBand + `)|` + middleBand + `)(?:years|yrs)?$`)

// ParseBand reads an age band: <30, Under 30, 30-34, 70+, 70 & over.
func ParseBand(text string) (Band, error) {
	if i := slices.Index(bandNames, strings.ReplaceAll(text, " ", "")); i >= 0 {
		return Band(i), nil
	}
	if match := bandSpellings.FindStringSubmatch(intake.Fold(text)); match != nil {
		isYoungest := match[1] != ""
		isOldest := match[2] != ""
		from, _ := strconv.Atoi(match[3])
		to, _ := strconv.Atoi(match[4])
		switch {
		case isYoungest:
			return 0, nil
		case isOldest:
			return Bands - 1, nil
		case to == from+4:
			return BandOf(from), nil
		}
	}
	return 0, fmt.Errorf("%s is not an age band; use <30, 30-34 and so on to 65-69, and 70+",
		figure.Quoted(text))
}

func (b Band) String() string { return nameOf(int(b)+1, bandNames) }

// nameOf gives the name of a code that counts from 1.
func nameOf(code int, names []string) string {
	if code < 1 || code > len(names) {
		return "none"
	}
	return names[code-1]
}

// A Month counts months, so that the difference of two is a number of months.
type Month int

// MonthOf gives a month of a year.
func MonthOf(year int, month time.Month) Month { return Month(year*12 + int(month) - 1) }

// ParseMonth reads 2027-07, 7/2027, jul 2027 and the like.
func ParseMonth(text string) (Month, error) {
	first, ok := intake.Dates{LatestYear: 2099}.Month(text)
	if !ok {
		return 0, fmt.Errorf("%s is not a month and year; write it like 2027-07 or jul 2027",
			figure.Quoted(text))
	}
	return MonthOf(first.Year(), first.Month()), nil
}

// First gives the month's first day.
func (m Month) First() time.Time {
	return time.Date(int(m)/12, time.Month(m%12+1), 1, 0, 0, 0, 0, time.UTC)
}

// String gives the month as files hold it: 2027-07.
func (m Month) String() string { return m.First().Format("2006-01") }

// Name gives the month as people read it: July 2027.
func (m Month) Name() string { return m.First().Format("January 2006") }
