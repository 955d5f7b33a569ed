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
// The values 1 to 9 are the worksheet's codes. ParsePeriod gives any other pair, such as 24/15.
type Period int

// Any other pair has the value incurred x pairBase + paid.
const (
	pairBase        = 1000
	unlimitedMonths = pairBase - 1
	mostMonths      = 120
)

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
	periodAsPair = regexp.MustCompile(`(?i)^(\d{2,3}) */ *(\d{2,3}|unlimited)$`)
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
	switch pair := parsePair(text); {
	case pair != 0:
		return pair, nil
	case folded == "paidin12":
		return PaidIn12, nil
	case periodAsDate.MatchString(text):
		return 0, fmt.Errorf("%s looks like a contract basis that a spreadsheet turned into a "+
			"date; format the column as text and type the value again, or enter the contract "+
			"basis as its code, from 1 to 9",
			figure.Quoted(text))
	}
	return 0, fmt.Errorf("%s is not a contract basis; enter the months incurred and paid, like "+
		"12/15 or 24/12, or use paid-12",
		figure.Quoted(text))
}

// parsePair reads a period like 24/15, or gives 0.
func parsePair(text string) Period {
	match := periodAsPair.FindStringSubmatch(text)
	if match == nil {
		return 0
	}
	inRange := func(months int) bool { return months >= 12 && months <= mostMonths }
	incurred, _ := strconv.Atoi(match[1])
	paid, err := strconv.Atoi(match[2])
	switch {
	case inRange(incurred) && err != nil:
		return periodOf(incurred, unlimitedMonths)
	case inRange(incurred) && inRange(paid):
		return periodOf(incurred, paid)
	}
	return 0
}

// periodOf prefers the period's code, if it has one.
func periodOf(incurred, paid int) Period {
	pair := Period(incurred*pairBase + paid)
	if code := slices.Index(periodNames, pair.String()) + 1; code > 0 {
		return Period(code)
	}
	return pair
}

func (p Period) String() string {
	switch {
	case p.HasCode():
		return nameOf(int(p), periodNames)
	case p%pairBase == unlimitedMonths:
		return fmt.Sprintf("%d/unlimited", p/pairBase)
	}
	return fmt.Sprintf("%d/%d", p/pairBase, p%pairBase)
}

// HasCode is true of the nine periods that the worksheet numbers.
func (p Period) HasCode() bool { return p < pairBase }

// Base gives the period whose base rate p uses. With more than 12 incurred months, a factor
// multiplies the paid-12 base rate. For any other run-out, a factor multiplies the 12/15 base rate.
func (p Period) Base() Period {
	switch {
	case p.hasRunIn():
		return PaidIn12
	case p.HasRunOut():
		return Incurred12Paid15
	}
	return p
}

// hasBaseRates is true of 12/12, paid-12 and 12/15.
func (p Period) hasBaseRates() bool { return p == p.Base() }

// periodsWithoutRunIn is how many periods have no run-in. They have the worksheet's first codes.
const periodsWithoutRunIn = 6

// hasRunIn is true of a period like 24/12, which counts some months before the contract.
func (p Period) hasRunIn() bool {
	if p.HasCode() {
		return p > periodsWithoutRunIn
	}
	return p/pairBase > 12
}

// HasRunOut tells whether claims that are paid after the contract ends can count.
func (p Period) HasRunOut() bool {
	if p.HasCode() {
		return p >= Incurred12Paid15 && p <= Incurred12Unlimited
	}
	return p%pairBase > 12
}

// WithoutRunIn gives the period with the same run-out and 12 incurred months: 12/15 for 24/15.
func (p Period) WithoutRunIn() Period {
	months, limited := p.RunOut()
	if !limited {
		return Incurred12Unlimited
	}
	return periodOf(12, 12+months)
}

// Includes tells whether p counts every claim that another period counts.
func (p Period) Includes(other Period) bool {
	return reach(p.RunIn()) >= reach(other.RunIn()) && reach(p.RunOut()) >= reach(other.RunOut())
}

func reach(months int, limited bool) int {
	if !limited {
		return unlimitedMonths
	}
	return months
}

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
