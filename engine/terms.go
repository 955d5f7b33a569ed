// Package engine computes the rates: specific stop loss from a book's tables,
// and aggregate stop loss from its claim distribution. It does no I/O.
package engine

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// Terms are the inputs of the rate calculation.
type Terms struct {
	Area             string // or a mix with weights, like "A: 150, C: 90"
	Provision        ratebook.Provision
	Deductible       ratebook.Amount
	Period           ratebook.Period
	OutOfPocket      decimal.Decimal
	MaxBenefit       ratebook.Amount
	ExtendedBenefits bool
	Male, Female     [ratebook.Bands]int
	DependentUnits   int // employees with dependents
	Start            ratebook.Month
	PartialYear      bool
	ManagedCare      bool
	FixedExpenses    decimal.Decimal // dollars a month, in each column
	PremiumExpenses  decimal.Decimal // a share of the premium
	// Contract has what Appendix I lacks, and may be nil. Copies of the terms share it.
	Contract *Contract
}

// Lives is the number of employees.
func (t Terms) Lives() int {
	lives := 0
	for band := range ratebook.Bands {
		lives += t.Male[band] + t.Female[band]
	}
	return lives
}

// Months is the length of the contract. A partial year ends with December.
func (t Terms) Months() int {
	if t.PartialYear {
		return 12 - int(t.Start%12)
	}
	return 12
}

// Group gives what a book needs in order to say what these people will claim,
// whatever the contract. CoveredGroup also allows for the contract.
func (t Terms) Group() ratebook.Group {
	return ratebook.Group{
		Area:           t.Area,
		Male:           t.Male,
		Female:         t.Female,
		DependentUnits: t.DependentUnits,
		Start:          t.Start,
		Months:         t.Months(),
		ManagedCare:    t.ManagedCare,
	}
}

// A Refusal is a reason why terms cannot be priced, and how to fix them.
type Refusal struct {
	// Keys name the conflicting terms, as a quote file does. The first is the one to fix.
	Keys   []string
	Reason string
}

// Refusals is the error that Price gives.
type Refusals []Refusal

func (rs Refusals) Error() string {
	lines := make([]string, len(rs))
	for i, r := range rs {
		lines[i] = r.Keys[0] + ": " + r.Reason
	}
	return strings.Join(lines, "\n")
}

func (rs *Refusals) add(keys, format string, args ...any) {
	*rs = append(*rs, Refusal{strings.Fields(keys), fmt.Sprintf(format, args...)})
}

// refuse gives an error with a single Refusal. The keys are separated by spaces.
func refuse(keys, format string, args ...any) error {
	var rs Refusals
	rs.add(keys, format, args...)
	return rs
}

func (rs Refusals) orNil() error {
	if len(rs) == 0 {
		return nil
	}
	return rs
}

// farthestStart is how many months a book's trend may be stretched.
const farthestStart = 120

var one = decimal.NewFromInt(1)

func (t *Terms) check(book *ratebook.Book) error {
	var rs Refusals
	t.checkChoices(book, &rs)
	if slices.Min(t.Male[:]) < 0 || slices.Min(t.Female[:]) < 0 {
		rs.add("male female", "a count is negative; enter 0 or more")
	} else if lives := t.Lives(); lives == 0 {
		rs.add("male female", "the age/sex grid is empty; enter at least one employee")
	} else if t.DependentUnits < 0 || t.DependentUnits > lives {
		rs.add("dependent_units male female",
			"the age/sex grid has only %s employees; enter 0 to %[1]s",
			figure.Whole(lives))
	}
	t.checkTrend(book, &rs)
	if base := book.BaseMonth(); t.Start < base-farthestStart || t.Start > base+farthestStart {
		rs.add("start", "%s is more than ten years from the month that the rate book's base "+
			"rates are for; enter %s to %s",
			t.Start.Name(), (base - farthestStart).Name(), (base + farthestStart).Name())
	}
	if t.PartialYear && t.Start.First().Month() == time.January {
		rs.add("partial_first_year start",
			"a contract that starts in January is a full year, not a partial year; choose No, or "+
				"start in another month")
	}
	if t.FixedExpenses.IsNegative() {
		rs.add("fixed_expenses", "expenses cannot be negative; enter 0 or more")
	}
	checkShare(&rs, "premium_expenses", t.PremiumExpenses)
	t.checkTables(book, &rs)
	t.checkContract(book, &rs)
	t.checkExperience(book, &rs)
	return rs.orNil()
}

func (t *Terms) checkTrend(book *ratebook.Book, rs *Refusals) {
	first, last, isByStart := book.TrendByStart()
	if isByStart && (t.Start < first || t.Start > last) {
		rs.add("start", "the rate book's trend.csv has no factor for %s; enter %s to %s",
			t.Start.Name(), first.Name(), last.Name())
	}
}

// checkTables refuses the choices that need a table which the book does without.
func (t *Terms) checkTables(book *ratebook.Book, rs *Refusals) {
	if t.ExtendedBenefits && !book.Has(ratebook.ExtendedBenefits) {
		rs.add("extended_benefits",
			"the rate book has no rates for extended benefits (extended_benefits.csv); choose No")
	}
	if t.PartialYear && !book.Has(ratebook.PartialYear) {
		rs.add("partial_first_year",
			"the rate book has no rates for a partial year (partial_year.csv); choose No")
	}
	if t.ManagedCare && !book.Has(ratebook.ManagedCare) {
		rs.add("managed_care",
			"the rate book has no factor for managed care (managed_care.csv); choose traditional")
	}
}

func checkShare(rs *Refusals, key string, share decimal.Decimal) {
	if share.IsNegative() || share.GreaterThanOrEqual(one) {
		rs.add(key, "%s is out of range; enter at least 0%% and less than 100%%",
			figure.Percent(share))
	}
}

func (t *Terms) checkChoices(book *ratebook.Book, rs *Refusals) {
	if _, err := book.Mix(t.Area); err != nil {
		rs.add("area", "%v", err)
	}
	t.checkDeductible(book, rs)
	t.checkPaymentPeriod(book, rs)
	checkOutOfPocket(book, t.OutOfPocket, rs)
	t.checkMaxBenefit(book, rs)
}

// checkMaxBenefit has no way to interpolate between an amount and unlimited.
func (t *Terms) checkMaxBenefit(book *ratebook.Book, rs *Refusals) {
	offered := book.Choices().MaxBenefits
	i, _ := slices.BinarySearch(offered, t.MaxBenefit)
	isBetweenRows := i > 0 && i < len(offered) && offered[i] != ratebook.Unlimited
	if !isBetweenRows || !book.InterpolatesMaxBenefits() {
		checkAmount(rs, "max_benefit", t.MaxBenefit, offered)
	}
}

func (t *Terms) checkDeductible(book *ratebook.Book, rs *Refusals) {
	offered := book.Choices().Deductibles
	lowest := offered[0]
	highest := offered[len(offered)-1]
	if !book.Interpolates() {
		checkAmount(rs, "deductible", t.Deductible, offered)
	} else if t.Deductible < lowest || t.Deductible > highest {
		rs.add("deductible", "%s is outside the rate book's range; enter %s to %s",
			t.Deductible.Dollars(), lowest.Dollars(), highest.Dollars())
	}
}

// checkPaymentPeriod checks the payment period together with the actively at work provision.
func (t *Terms) checkPaymentPeriod(book *ratebook.Book, rs *Refusals) {
	choices := book.Choices()
	switch {
	case !slices.Contains(choices.Provisions, t.Provision):
		rs.add("actively_at_work", "the rate book has no %s rates; use %s",
			t.Provision, oneOf(choices.Provisions))
	case t.Period.Base() == ratebook.PaidIn12 && t.Provision == ratebook.InEffect:
		rs.add("payment_period actively_at_work",
			"the %s contract basis is available only if \"Actively at work\" is Waived; choose "+
				"Waived, or use another contract basis",
			t.Period)
	case !slices.Contains(choices.Periods, t.Period) || !book.Sells(t.Provision, t.Period):
		var sold []ratebook.Period
		for _, period := range choices.Periods {
			if book.Sells(t.Provision, period) {
				sold = append(sold, period)
			}
		}
		table := "payment_period.csv"
		if !book.Sells(t.Provision, t.Period) {
			table = "base_rates.csv"
		}
		rs.add("payment_period actively_at_work",
			"the rate book has no %s rates when the actively at work provision is %s (see %s); "+
				"use %s",
			t.Period, t.Provision, table, oneOf(sold))
	}
}

func checkOutOfPocket(book *ratebook.Book, amount decimal.Decimal, rs *Refusals) {
	rows := book.Choices().OutOfPockets
	lowest := rows[0]
	highest := rows[len(rows)-1]
	if amount.LessThan(dollars(lowest)) || amount.GreaterThan(dollars(highest)) {
		rs.add("out_of_pocket_max", "%s is outside the rate book's range; enter %s to %s",
			figure.Dollars(amount), lowest.Dollars(), highest.Dollars())
	}
}

func checkAmount(rs *Refusals, key string, amount ratebook.Amount, offered []ratebook.Amount) {
	i, found := slices.BinarySearch(offered, amount)
	if found {
		return
	}
	var nearest []string
	for _, near := range offered[max(i-1, 0):min(i+1, len(offered))] {
		nearest = append(nearest, near.Dollars())
	}
	rs.add(key, "%s is not in the rate book; the nearest is %s", amount.Dollars(),
		intake.OneOf(nearest))
}

func oneOf[T fmt.Stringer](choices []T) string {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = choice.String()
	}
	return intake.OneOf(names)
}

func dollars(amount ratebook.Amount) decimal.Decimal { return decimal.NewFromInt(int64(amount)) }

func whole(n int) decimal.Decimal { return decimal.NewFromInt(int64(n)) }
