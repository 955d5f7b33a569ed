package claimreport

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/claimlist"
	"example.com/stoploss/worksheet/internal/columns"
)

// A report is a sheet's figures by month, whichever way the months run.
type report struct {
	table      *intake.Table
	months     []entry // each as it is labeled, in the sheet's order
	series     []*series
	passedOver []int // lines
}

// A series is a column of figures or, where months run across, a row.
type series struct {
	name, place string
	cells       []entry // one for each of the report's months
}

type entry struct {
	text         string
	month        ratebook.Month
	line, column int
}

func (s *series) label() string { return s.place + " (" + s.name + ")" }

func (r *report) errorf(at entry, format string, args ...any) error {
	return r.table.Errorf(intake.Row{}, at.line, at.column, format, args...)
}

// These are far more than any monthly report has.
const mostRows, mostColumns = 5000, 200

// steps counts the months in a run that are next to the one before. Dollars can look like dates, but not like that.
func steps(table *intake.Table, cells []string) (count int) {
	var before ratebook.Month
	for _, cell := range cells {
		if month, ok := reportMonth(table, cell); ok {
			if month == before+1 || month == before-1 {
				count++
			}
			before = month
		}
	}
	return count
}

// layOut finds the months. It gives nil if there are none.
func layOut(table *intake.Table) (*report, error) {
	rows, err := columns.Below(table, intake.Row{})
	if err != nil {
		return nil, err
	}
	rows = withPlanYear(table, withYears(rows))
	var across, down, downColumn, width int
	for _, row := range rows {
		across = max(across, steps(table, row.Cells))
		width = max(width, len(row.Cells))
	}
	for column := range min(width, mostColumns) {
		var cells []string
		for _, row := range rows {
			cells = append(cells, row.Cell(column))
		}
		if count := steps(table, cells); count > down {
			down = count
			downColumn = column
		}
	}
	r := &report{table: table}
	if across > down {
		r.readAcross(rows)
	} else if err := r.readDown(rows, downColumn); err != nil {
		return nil, err
	}
	if r.months == nil {
		return nil, nil
	}
	return r, nil
}

// withYears adds the year to months that have it in the column beside them, where a blank is the year above.
func withYears(rows []intake.Row) []intake.Row {
	yearAt := -1
	monthAt := -1
	year := ""
	for i, row := range rows {
		if monthAt < 0 || yearAt < 0 {
			isHeader := func(m columns.Meaning) func(string) bool {
				return func(cell string) bool {
					return claimlist.Words().Read(cell).Has(m) && claimlist.Words().Read(cell).Only(m|claimlist.Paid) &&
						!strings.Contains(intake.Fold(cell), "plan") && !strings.Contains(intake.Fold(cell), "policy")
				}
			}
			yearAt, monthAt = slices.IndexFunc(row.Cells, isHeader(claimlist.Year)),
				slices.IndexFunc(row.Cells, isHeader(claimlist.Month))
			continue
		}
		if _, ok := columns.Year(row.Cell(yearAt)); ok {
			year = row.Cell(yearAt)
		}
		if month, ok := monthName(row.Cell(monthAt)); ok && year != "" {
			rows[i].Cells = slices.Clone(row.Cells)
			rows[i].Cells[monthAt] = fmt.Sprintf("%s-%02d", year, month)
		}
	}
	return rows
}

// withPlanYear adds years to months that run down from the start of a plan year, which the title or the sheet names.
func withPlanYear(table *intake.Table, rows []intake.Row) []intake.Row {
	var year int
	var before time.Month
	for i, row := range rows {
		month, ok := monthName(row.Cells[0])
		if !ok || !strings.ContainsFunc(row.Cells[0], unicode.IsLetter) {
			continue
		}
		if before == 0 {
			year, ok = claimlist.YearIn(claimlist.PeriodOf(table, row.Line))
		} else {
			ok = month == before%12+1
			if month == time.January {
				year++
			}
		}
		if !ok {
			break
		}
		rows[i].Cells = append([]string{fmt.Sprintf("%d-%02d", year, month)}, row.Cells[1:]...)
		before = month
	}
	return rows
}

func (r *report) readDown(rows []intake.Row, monthColumn int) error {
	header := columns.FindHeader(r.table, claimlist.Words(), func(cells []string) (score int) {
		for _, cell := range cells {
			if len(cell) < 45 && (isTier(cell) || !claimlist.Words().Read(cell).Only(columns.Foreign)) {
				score++
			}
		}
		return score
	})
	for column, name := range header.Cells {
		if letter := intake.ColumnName(intake.Row{}, column); column != monthColumn {
			r.series = append(r.series, &series{name: name, place: letter})
		} else {
			r.series = append(r.series, nil)
		}
	}
	for _, row := range rows {
		month, ok := reportMonth(r.table, row.Cell(monthColumn))
		if row.Line <= header.Line {
			continue
		}
		if !ok || slices.ContainsFunc(row.Cells, columns.IsTotal) || len(row.Cells) == 1 && r.months == nil {
			r.passedOver = append(r.passedOver, row.Line)
			continue
		}
		if err := r.table.CheckWidth(header, row); err != nil {
			return err
		}
		r.months = append(r.months, entry{month: month, line: row.Line, column: monthColumn})
		for column, s := range r.series {
			if s != nil {
				s.cells = append(s.cells, entry{row.Cell(column), month, row.Line, column})
			}
		}
	}
	r.series = slices.DeleteFunc(r.series, func(s *series) bool { return s == nil })
	return nil
}

// readAcross takes one block of rows under a row of months, or one for each year.
func (r *report) readAcross(rows []intake.Row) {
	var block []entry
	var heading string
	for _, row := range rows {
		if steps(r.table, row.Cells) > 0 && (block == nil || 2*steps(r.table, row.Cells) > len(row.Cells)-3) {
			block = nil
			heading = ""
			for column, cell := range row.Cells {
				if month, ok := reportMonth(r.table, cell); ok {
					block = append(block, entry{month: month, line: row.Line, column: column})
				}
			}
			r.months = append(r.months, block...)
			continue
		}
		if block == nil {
			continue
		}
		name := strings.TrimSpace(strings.Join(slices.Compact(slices.Clone(row.Cells[:min(block[0].column,
			len(row.Cells))])), " "))
		if len(row.Cells) <= block[0].column {
			heading = name
			continue
		}
		// "Total" or "Family" says little without the heading above it.
		if heading != "" && (isTier(name) || claimlist.Words().Read(name).Only(claimlist.Total|claimlist.Medical|claimlist.Drugs)) {
			name = heading + " " + name
		}
		r.addRow(name, row, block)
	}
	for _, s := range r.series {
		r.pad(s, len(r.months))
	}
}

func (r *report) addRow(name string, row intake.Row, block []entry) {
	before := len(r.months) - len(block)
	i := slices.IndexFunc(r.series, func(s *series) bool { return s.name == name && len(s.cells) <= before })
	if i < 0 {
		i = len(r.series)
		r.series = append(r.series, &series{name: name, place: strconv.Itoa(row.Line)})
	}
	r.pad(r.series[i], before)
	for _, at := range block {
		r.series[i].cells = append(r.series[i].cells, entry{row.Cell(at.column), at.month, row.Line, at.column})
	}
}

// pad leaves a series blank for the months of the blocks that lack it.
func (r *report) pad(s *series, months int) {
	if len(s.cells) < months {
		s.cells = append(s.cells, r.months[len(s.cells):months]...)
	}
}
