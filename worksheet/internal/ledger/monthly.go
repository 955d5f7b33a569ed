package ledger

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

// A Monthly is a report of claims and enrollment by month.
type Monthly struct {
	Reading
	// Months are in order, with none missing.
	Months []Month

	anniversary time.Month
	first       ratebook.Month // that of each series' first cell
	series      []*series
	strays      []stray
	unread      []*block                 // without months, on a sheet that has some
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
func ReadMonthly(
	file string, data []byte, answers Answers, anniversary time.Month,
) (*Monthly, error) {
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
			m.note("Sheet %s was not read, because it is too long to be a monthly report.",
				table.Sheet)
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
		p := b.monthPanel()
		isOneMonth := p != nil && p.isComplete() && !b.listsClaimants()
		if isOneMonth && !hasMonthsInRows {
			panels = append(panels, p)
			blocks = append(blocks, b)
		} else {
			m.note("%s has no months, and was not read.", b.describe())
			isBeside := func(p *panel) bool { return p.block.table == b.table }
			if !b.listsClaimants() && slices.ContainsFunc(panels, isBeside) {
				m.unread = append(m.unread, b)
			}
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
	return nil, fmt.Errorf("%s: no months were found; the report needs a row or a column for "+
		"each month, labeled like Jul 2025. If the months are only numbered, enter the first "+
		"month as the report's year, like 2025-07", m.file)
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
		saysClaimant := m.Has(claimant) && m.Only(claimant|identifier|name|count)
		isCount := isPlural || says(tierName, header)
		namesClaimant := saysClaimant && !isCount
		namesDiagnosis := m.Has(event) && !m.Has(date)
		return namesClaimant || namesDiagnosis
	})
}

func (p *panel) hasClaims() bool {
	return slices.ContainsFunc(p.figures, func(s *strip) bool {
		return read(s.name()).Has(money | benefit)
	})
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
	assignDollars(dollars, headcounts, byMonth)
	m.answers.leaveOutTheRest(m.series)
	m.judgeStrays(used)
	m.describe()
	switch err := m.checkAnswers(used); {
	case err != nil:
		return err
	case withRole(m.series, Employees) == nil:
		return m.askFor(Employees,
			"which figures are the enrolled employees, without their dependents")
	case withRole(m.series, Claims, ClaimsToDate) == nil:
		return m.askFor(Claims,
			"which figures are the paid claims, before reimbursements and without fees")
	}
	return m.askAboutTheRest()
}

// describe fills in the Table.
func (m *Monthly) describe() {
	for i := range m.series[0].cells {
		month := m.first + ratebook.Month(i)
		m.Table.Rows = append(m.Table.Rows, month.First().Format("Jan 2006"))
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
	m.Table.Layout = digest(distinct(keys)...)
}

func (m *Monthly) sumOf(x *series) (sum decimal.Decimal) {
	for i := range x.cells {
		amount, _ := x.inMonth(i) // a bad cell is reported when the months are added up
		sum = sum.Add(amount)
	}
	return sum
}
