package ledger

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// A Monthly is a report of claims and enrollment by month.
type Monthly struct {
	Reading
	// Months are in order, with none missing.
	Months []Month

	anniversary time.Month
	first       ratebook.Month // that of each series' first cell
	series      []*series
	strays      []stray
	places      map[ratebook.Month]place // of each month's label
	partial     map[ratebook.Month]bool
}

// A Month is one month's figures, with all its plans added up.
type Month struct {
	Month     ratebook.Month
	Employees int
	Paid      decimal.Decimal
}

// A place is a cell, with the sheet that it is on.
type place struct {
	table *intake.Table
	cell
}

func (p place) errorf(format string, args ...any) error {
	return p.table.Errorf(intake.Row{}, p.line, p.column, format, args...)
}

// These limits are far above any monthly report.
const (
	mostLines  = 5000
	mostSeries = 600
	mostMonths = 600
)

// ReadMonthly reads a monthly report. The anniversary is the month in which its plan years start.
func ReadMonthly(file string, data []byte, answers Answers, anniversary time.Month) (*Monthly, error) {
	m := &Monthly{
		Reading:     Reading{file: file, answers: answers},
		anniversary: anniversary,
		places:      map[ratebook.Month]place{},
		partial:     map[ratebook.Month]bool{},
	}
	m.Table.Roles = []Role{Claims, Employees, ClaimsToDate, LeftOut}
	panels, err := m.findPanels(data)
	if err == nil {
		err = m.collect(panels)
	}
	if err == nil {
		err = m.assignRoles()
	}
	if err == nil {
		err = m.addUp()
	}
	return m, err
}

func (m *Monthly) findPanels(data []byte) (panels []*panel, err error) {
	tables, err := m.openSheets(data)
	if err != nil {
		return nil, err
	}
	var tooLong *intake.Table
	var blocks, others []*block
	for _, table := range tables {
		if isTooLong(table) { // it may be the claims' detail, beside the report
			tooLong = table
			m.note("Sheet %s was not read, because it is too long to be a monthly report.", table.Sheet)
			continue
		}
		onSheet, err := blocksOf(table)
		if err != nil {
			return nil, err
		}
		for _, b := range onSheet {
			found := m.panelsOf(b)
			if len(found) == 0 || b.listsClaimants() {
				others = append(others, b)
				continue
			}
			panels = append(panels, found...)
			blocks = append(blocks, b)
		}
	}
	hasMonthsInRows := slices.ContainsFunc(panels, (*panel).hasClaims)
	for _, b := range others {
		if p := b.monthPanel(); p != nil && !hasMonthsInRows && !b.listsClaimants() && p.figures != nil {
			panels = append(panels, p)
			blocks = append(blocks, b)
		} else {
			m.note("%s has no months, and was not read.", b.describe())
		}
	}
	switch {
	case panels != nil:
		setContexts(blocks)
		return panels, nil
	case tooLong != nil:
		return nil, tooLong.Errorf(intake.Row{}, 0, -1,
			"there are more than %s lines, which is the limit for a monthly report; "+
				"ask for a summary with one row for each month", figure.Whole(mostLines))
	}
	m.Table.NeedsPeriod = true
	return nil, fmt.Errorf("%s: no months were found; the report needs a row or a column for each "+
		"month, like Jul 2025. If its months are numbered, give the first month as the year", m.file)
}

// isTooLong counts only the lines that have something on them.
func isTooLong(table *intake.Table) bool {
	lines := 0
	for range table.Below(intake.Row{}) {
		lines++
		if lines > mostLines {
			return true
		}
	}
	return false
}

// listsClaimants is true of a list of large claimants, which a workbook may hold too.
func (b *block) listsClaimants() bool {
	return slices.ContainsFunc(b.lastHeader().Cells, func(header string) bool {
		m := read(header)
		isPlural := strings.HasSuffix(strings.ToLower(header), "s")
		return m.Has(claimant) && m.Only(claimant|identifier|name|count) && !isPlural && !says(tierName, header) ||
			m.Has(event) && !m.Has(date)
	})
}

func (p *panel) hasClaims() bool {
	return slices.ContainsFunc(p.figures, func(s *strip) bool { return read(s.name()).Has(money | benefit) })
}

// describe names a block, at the start of a sentence.
func (b *block) describe() string {
	text := "The table"
	if len(b.rows) > 0 {
		text += fmt.Sprint(" at line ", b.rows[0].Line)
	}
	if b.table.Sheet != "" {
		text += " of sheet " + b.table.Sheet
	}
	return text
}

func (m *Monthly) assignRoles() error {
	used := map[int]bool{}
	markHeadcounts(m.series)
	m.answers.apply(m.series, used)
	headcounts := having(m.series, func(x *series) bool { return x.headcount })
	dollars := having(m.series, func(x *series) bool { return !x.headcount })
	assignHeadcounts(headcounts)
	assignDollars(dollars, headcounts, true)
	m.answers.leaveOutTheRest(m.series)
	m.judgeStrays(used)
	m.describe()
	switch err := m.checkAnswers(used); {
	case err != nil:
		return err
	case withRole(m.series, Employees) == nil:
		return m.askFor(Employees, "which figures are the enrolled employees, without their dependents")
	case withRole(m.series, Claims, ClaimsToDate) == nil:
		return m.askFor(Claims, "which figures are the paid claims, before reimbursements and without fees")
	}
	return m.askAboutTheRest()
}

// describe fills in the Table.
func (m *Monthly) describe() {
	for i := range m.series[0].cells {
		m.Table.Rows = append(m.Table.Rows, (m.first + ratebook.Month(i)).First().Format("Jan 2006"))
	}
	var keys []string
	m.Table.Units = Dollars
	for _, x := range m.series {
		for _, c := range x.cells {
			x.Cells = append(x.Cells, c.text)
		}
		m.Table.Columns = append(m.Table.Columns, x.Column)
		if !x.IsRow {
			keys = append(keys, x.Key)
		}
		if x.Role.isClaims() {
			m.Table.Units = x.units
		}
		if x.isDollars() {
			m.Table.addToSums(x.Role, x.Why, m.sumOf(x))
		}
	}
	m.Table.Layout = digest(slices.Compact(slices.Sorted(slices.Values(keys)))...)
}

func (m *Monthly) sumOf(x *series) (sum decimal.Decimal) {
	for i := range x.cells {
		amount, _ := x.inMonth(i) // a bad cell is reported when the months are added up
		sum = sum.Add(amount)
	}
	return sum
}

// inMonth gives a month's figure. For claims to date, that is the increase since the month
// before, unless the total has started again.
func (x *series) inMonth(i int) (decimal.Decimal, error) {
	amount, err := x.dollars(i)
	if x.Role != ClaimsToDate || i == 0 || x.cells[i].text == "" {
		return amount, err
	}
	if before, _ := x.dollars(i - 1); amount.Add(amount).GreaterThan(before) {
		return amount.Sub(before), err
	}
	return amount, err
}

// addUp totals each month, from the first to the last that has claims.
func (m *Monthly) addUp() error {
	claims := m.countedClaims()
	employees := withRole(m.series, Employees)
	last := -1
	first := len(m.Table.Rows)
	for i := range m.Table.Rows {
		if slices.ContainsFunc(claims, func(x *series) bool { return x.values[i] != 0 || isError(x.cells[i].text) }) {
			first = min(first, i)
			last = i
		}
	}
	if last < 0 {
		return fmt.Errorf("%s: no month has claims; check that this is the monthly report", m.file)
	}
	m.noteEmptyMonths(first, last)
	if month := m.first + ratebook.Month(last); m.partial[month] && last > first {
		m.warn("%s is only partly paid, so it is left out.", month.Name())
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
			return leaf.Role != Claims || !slices.Contains(counted, leaf.series) || !t.covers(leaf.series)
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
		if c.text != "" && !isFigure(x.cells[i].text) && !isDash(c.text) || isError(c.text) {
			return false
		}
	}
	return true
}

func (m *Monthly) noteEmptyMonths(first, last int) {
	var empty []string
	for i, name := range m.Table.Rows {
		if _, isListed := m.places[m.first+ratebook.Month(i)]; isListed && (i < first || i > last) {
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
			"%s is missing; add it, or remove the months on one side of the gap", month.Month.Name())
	}
	count, countErr := add(employees, i, label, month.Month)
	isCount := count.IsInteger() && count.IsPositive() && count.LessThanOrEqual(decimal.New(1, 6))
	if countErr == nil && !isCount {
		countErr = employees[0].placeOf(i, label).errorf(
			"%s is not a count of employees for %s; give it, or remove the month", count, month.Month.Name())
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
func add(parts []*series, i int, label place, month ratebook.Month) (sum decimal.Decimal, err error) {
	filled := having(parts, func(x *series) bool { return x.cells[i].text != "" })
	if filled == nil {
		return sum, parts[0].placeOf(i, label).errorf("this is empty; give the figure for %s", month.Name())
	}
	for _, x := range filled {
		at := x.placeOf(i, label)
		amount, err := x.inMonth(i)
		if err != nil {
			return sum, at.errorf("%v", err)
		}
		if at.table.Merged(at.line, at.column) && i > 0 && x.cells[i-1].text == at.text {
			return sum, at.errorf("this cell is merged with another; give each month its own figure")
		}
		sum = sum.Add(amount)
	}
	return sum, nil
}

func (m *Monthly) noteRoles() {
	labels := func(role ...Role) string {
		return shortList(m.Table.labels(func(c Column) bool { return slices.Contains(role, c.Role) }))
	}
	m.note("%s of %s were read. The employees are from %s. The claims are from %s.",
		figure.Plural(len(m.Months), "month"), filepath.Base(m.file), labels(Employees), labels(Claims, ClaimsToDate))
	m.noteLeftOut()
	var counted meaning
	for _, x := range withRole(m.series, Claims, ClaimsToDate) {
		counted |= x.all()
		if !x.all().Has(benefit) {
			counted |= medical | drugs
		}
	}
	m.noteBenefits(counted)
	if counted.Has(incurred) && !counted.Has(paid) {
		m.warn("The claims are by the month incurred, so the latest months are incomplete. Ask for claims by the month paid.")
	}
	if counted.Has(net) && !counted.Has(belowDeductible) {
		m.warn("The claims are labeled net. Check that stop-loss reimbursements have not been taken off them.")
	}
	isVague := func(x *series) bool {
		return !x.answered && x.own.Only(enrollment|total|count) && !x.all().Has(employee)
	}
	if vague := having(withRole(m.series, Employees), isVague); vague != nil {
		m.note("Check that %s counts employees, and not members.", vague[0].Label())
	}
}

// warnOfGaps finds a blank in a plan's figures, in a month when the plan was in force.
func (m *Monthly) warnOfGaps(counted []*series, first, last int) {
	const matters = 0.1 // of the sum
	all := 0.0
	for _, x := range counted {
		all += x.size
	}
	inUse := withRole(m.series, Claims, Employees)
	for _, x := range counted {
		for i := first; i <= last && x.size > matters*all; i++ {
			hasFigure := func(y *series) bool { return y.band == x.band && y.part == x.part && y.values[i] != 0 }
			isBetweenFigures := i > first && i < last && x.values[i-1] != 0 && x.values[i+1] != 0
			if x.cells[i].text == "" && (isBetweenFigures || slices.ContainsFunc(inUse, hasFigure)) {
				m.warn("%s has nothing for %s, so it is taken as zero.", x.Label(), m.Table.Rows[i])
				break
			}
		}
	}
}
