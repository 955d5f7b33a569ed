package ratebook

import (
	"fmt"
	"math"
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
		return 0, fmt.Errorf("%s is not valid; enter whole dollars, like 50,000 or 50k",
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
