package ledger

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

// This file adds up each month's claims and employees.

// inMonth gives a month's figure. For claims to date, that is the increase since the month
// before, unless the total has started again.
func (x *series) inMonth(i int) (decimal.Decimal, error) {
	amount, err := x.dollars(i)
	isIncrease := x.Role == ClaimsToDate && i > 0 && x.cells[i].text != ""
	if !isIncrease {
		return amount, err
	}
	if before := x.figureBefore(i); amount.Add(amount).GreaterThan(before) {
		return amount.Sub(before), err
	}
	return amount, err
}

// figureBefore gives the last figure before a month, passing over blanks.
func (x *series) figureBefore(i int) decimal.Decimal {
	for before := i - 1; before >= 0; before-- {
		if x.cells[before].text != "" {
			amount, _ := x.dollars(before) // a bad cell is reported in its own month
			return amount
		}
	}
	return decimal.Zero
}

// addUp totals each month, from the first to the last that has claims.
func (m *Monthly) addUp() error {
	claims := m.countedClaims()
	employees := withRole(m.series, Employees)
	last := -1
	first := len(m.Table.Rows)
	for i := range m.Table.Rows {
		hasClaims := func(x *series) bool { return x.values[i] != 0 || isGarbled(x.cells[i].text) }
		if slices.ContainsFunc(claims, hasClaims) {
			first = min(first, i)
			last = i
		}
	}
	if last < 0 {
		return fmt.Errorf("%s: no month has claims; check that this is the monthly report", m.file)
	}
	m.noteEmptyMonths(first, last)
	if month := m.first + ratebook.Month(last); m.partial[month] && last > first {
		m.warn("%s is left out, because that month's claims are only partly paid.", month.Name())
		last--
	}
	var errs []error
	for i := first; i <= last; i++ {
		month, err := m.addMonth(i, claims, employees)
		errs = append(errs, err)
		m.Months = append(m.Months, month)
	}
	m.noteRoles()
	m.warnOfGaps(claims, first, last)
	m.warnOfGaps(employees, first, last)
	for _, x := range withRole(claims, ClaimsToDate) {
		m.checkRunningTotal(x, first, last)
	}
	m.checkUnreadBlocks()
	return errors.Join(errs...)
}

// countedClaims gives the series to add up. A total stands in for its terms if they all count,
// since it is the more exact where the figures are rounded.
func (m *Monthly) countedClaims() []*series {
	counted := withRole(m.series, Claims, ClaimsToDate)
	totals := withRole(m.series, Total)
	slices.SortStableFunc(totals, func(a, b *series) int { return cmp.Compare(b.size, a.size) })
	for _, t := range totals {
		isSpare := func(leaf term) bool {
			isCounted := leaf.Role == Claims && slices.Contains(counted, leaf.series)
			return !isCounted || !t.covers(leaf.series)
		}
		if !t.headcount && !slices.ContainsFunc(t.leaves(), isSpare) {
			counted = append(having(counted, func(x *series) bool { return !t.holds(x) }), t)
		}
	}
	return counted
}

// covers tells whether a total has a figure in each month in which one of its terms has text.
func (x *series) covers(y *series) bool {
	for i, c := range y.cells {
		needsFigure := c.text != "" && !isDash(c.text)
		isMissed := needsFigure && !isFigure(x.cells[i].text)
		if isMissed || isGarbled(c.text) {
			return false
		}
	}
	return true
}

func (m *Monthly) noteEmptyMonths(first, last int) {
	var empty []string
	for i, name := range m.Table.Rows {
		_, isListed := m.places[m.first+ratebook.Month(i)]
		isOutside := i < first || i > last
		if isListed && isOutside {
			empty = append(empty, name)
		}
	}
	if empty != nil {
		m.note("These months have no claims, and are left out: %s.", strings.Join(empty, ", "))
	}
}

func (m *Monthly) addMonth(i int, claims, employees []*series) (Month, error) {
	month := Month{Month: m.first + ratebook.Month(i)}
	label, isListed := m.places[month.Month]
	if !isListed {
		next := month.Month
		for m.places[next].table == nil {
			next++
		}
		return month, m.places[next].errorf(
			"%s is missing from the report; add that month, or remove all of the months before "+
				"it or all of the months after it",
			month.Month.Name())
	}
	count, countErr := add(employees, i, label, month.Month)
	const mostEmployees = 1_000_000
	isPlausible := count.IsPositive() && count.LessThanOrEqual(decimal.NewFromInt(mostEmployees))
	isCount := count.IsInteger() && isPlausible
	if countErr == nil && !isCount {
		countErr = employees[0].placeOf(i, label).errorf(
			"%s is not a valid number of employees for %s; correct the number, or remove the month",
			count, month.Month.Name())
	}
	month.Employees = int(count.IntPart())
	var paidErr error
	month.Paid, paidErr = add(claims, i, label, month.Month)
	return month, errors.Join(countErr, paidErr)
}

func (x *series) placeOf(i int, otherwise place) place {
	if x.cells[i].line == 0 {
		return otherwise
	}
	return place{x.block.table, x.cells[i]}
}

// add takes a blank for zero, unless all the parts are blank.
func add(parts []*series, i int, label place, month ratebook.Month) (decimal.Decimal, error) {
	var sum decimal.Decimal
	filled := having(parts, func(x *series) bool { return x.cells[i].text != "" })
	if filled == nil {
		at := parts[0].placeOf(i, label)
		return sum, at.errorf("this cell is empty; enter the figure for %s", month.Name())
	}
	for _, x := range filled {
		at := x.placeOf(i, label)
		amount, err := x.inMonth(i)
		if err != nil {
			return sum, at.errorf("%v", err)
		}
		isAsBefore := i > 0 && x.cells[i-1].text == at.text
		if isAsBefore && at.table.Merged(at.line, at.column) {
			return sum, at.errorf(
				"this cell is merged with another; give each month its own figure")
		}
		sum = sum.Add(amount)
	}
	return sum, nil
}
