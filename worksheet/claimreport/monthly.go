package claimreport

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/claimlist"
	"github.com/shopspring/decimal"
)

// A monthly is one month's figures.
type monthly struct {
	entry
	report    *report
	employees int
	paid      decimal.Decimal
}

func (m monthly) perEmployee() float64 { return m.paid.InexactFloat64() / float64(m.employees) }

// readMonthly gives the months in order, with none missing or repeated.
func (e *Experience) readMonthly(file File, o Options) ([]monthly, error) {
	reports, err := e.findReports(file, o)
	if err != nil {
		return nil, err
	}
	var months []monthly
	for _, r := range reports {
		more, err := e.readReport(r, o)
		if err != nil {
			return nil, err
		}
		months = append(months, more...)
	}
	if months == nil {
		return nil, fmt.Errorf("%s: no month has figures; check that this is the monthly report", file.Name)
	}
	slices.SortStableFunc(months, func(a, b monthly) int { return int(a.month - b.month) })
	for i := 1; i < len(months); i++ {
		switch m, before := months[i], months[i-1]; {
		case m.month == before.month && m.report != before.report:
			return nil, &Doubt{Sheet, []string{before.report.table.Sheet, m.report.table.Sheet},
				fmt.Errorf("%s: sheets %s and %s both have %s; pick one", file.Name, before.report.table.Sheet,
					m.report.table.Sheet, m.month.Name())}
		case m.month == before.month:
			return nil, m.report.errorf(m.entry, "%s is repeated; give each month once, with all its plans added up",
				m.month.Name())
		case m.month > before.month+1:
			return nil, m.report.errorf(m.entry, "%s is missing; add it, or remove the months on one side of the gap",
				(before.month + 1).Name())
		}
	}
	return months, nil
}

// findReports takes each sheet that has months and enrollment, since there may be one for each year.
func (e *Experience) findReports(file File, o Options) ([]*report, error) {
	tables, err := intake.Tables(file.Name, file.Data)
	if err != nil {
		return nil, err
	}
	picked := o.picked(Sheet)
	var found []*report
	var tooLong *intake.Table
	for _, table := range tables {
		if picked != nil && !slices.ContainsFunc(picked,
			func(name string) bool { return intake.Fold(name) == intake.Fold(table.Sheet) }) {
			continue
		}
		if isTooLong(table) { // it may be the claims' detail, beside the report
			tooLong = table
			continue
		}
		if r, err := layOut(table); err != nil {
			return nil, err
		} else if r != nil {
			found = append(found, r)
		}
	}
	if likely := slices.DeleteFunc(slices.Clone(found),
		func(r *report) bool { return r.findEmployees() == nil }); len(likely) > 0 {
		found = likely
	}
	if found == nil && tooLong != nil {
		return nil, tooLong.Errorf(intake.Row{}, 0, -1,
			"there are more than %s lines, which is the limit for a monthly report; "+
				"ask for a summary with one row for each month", figure.Whole(mostRows))
	}
	if found == nil {
		return nil, fmt.Errorf("%s: no months were found; the report needs a row or a column for each, labeled with its year, like 2025-07 or Jul 2025", file.Name)
	}
	left := slices.Clone(tables[0].HiddenSheets)
	for _, table := range tables {
		if !slices.ContainsFunc(found, func(r *report) bool { return r.table == table }) {
			left = append(left, table.Sheet)
		}
	}
	if len(left) > 0 {
		e.note("Sheets not read for the months: %s.", strings.Join(left, ", "))
	}
	return found, nil
}

// isTooLong counts only the lines that have something on them.
func isTooLong(table *intake.Table) bool {
	lines := 0
	for range table.Below(intake.Row{}) {
		lines++
		if lines > mostRows {
			return true
		}
	}
	return false
}

// choose takes the user's picks, or else what was found.
func (r *report) choose(kind, what string, found []*series, o Options) ([]*series, error) {
	picked := o.picked(kind)
	if picked != nil {
		found = having(r.series, func(s *series) bool {
			return slices.ContainsFunc(picked, func(pick string) bool {
				return pick == s.label() || strings.EqualFold(pick, s.place) || intake.Fold(pick) == intake.Fold(s.name)
			})
		})
	}
	if len(found) == 0 || len(found) < len(picked) {
		choices := labels(r.withFigures())
		return nil, &Doubt{kind, choices, r.table.Errorf(intake.Row{}, 0, -1,
			"cannot tell which figures are %s; pick from %s", what, intake.OneOf(choices))}
	}
	return found, nil
}

func labels(all []*series) (names []string) {
	for _, s := range all {
		names = append(names, s.label())
	}
	return names
}

func (e *Experience) readReport(r *report, o Options) (months []monthly, err error) {
	employees, err := r.choose(Employees, "the enrolled employees, without their dependents", r.findEmployees(), o)
	if err != nil {
		return nil, err
	}
	paid, err := r.choose(Paid, "the paid claims, before reimbursements and without fees", r.findPaid(employees), o)
	if err != nil {
		return nil, err
	}
	var errs []error
	var empty []string
	for i, at := range r.months {
		// A year's template has rows for the months still to come.
		if isBlank := func(s *series) bool { return strings.Trim(s.cells[i].text, "$-0. ") == "" }; len(having(paid,
			isBlank)) == len(paid) && r.isAfterAllClaims(i, paid) {
			empty = append(empty, at.month.Name())
			continue
		}
		count, countErr := r.add(employees, i)
		amount, amountErr := r.add(paid, i)
		if countErr == nil && (!count.IsInteger() || !count.IsPositive() || count.GreaterThan(decimal.New(1, 6))) {
			countErr = r.errorf(employees[0].cells[i],
				"%s is not a count of employees for %s; give it, or remove the month", count, at.month.Name())
		}
		errs = append(errs, countErr, amountErr)
		months = append(months, monthly{at, r, int(count.IntPart()), amount})
	}
	e.account(r, employees, paid, len(months))
	if empty != nil {
		e.note("Left out, with no claims yet: %s.", strings.Join(empty, ", "))
	}
	return months, errors.Join(errs...)
}

func (r *report) isAfterAllClaims(i int, paid []*series) bool {
	for j, amount := range r.sum(paid) {
		if amount != 0 && r.months[j].month > r.months[i].month {
			return false
		}
	}
	return true
}

// add takes a blank for zero, unless all the parts are blank.
func (r *report) add(parts []*series, i int) (sum decimal.Decimal, err error) {
	filled := having(parts, func(s *series) bool { return s.cells[i].text != "" })
	if len(filled) == 0 {
		return sum, r.errorf(parts[0].cells[i], "this is empty; give the figure for %s", r.months[i].month.Name())
	}
	for _, s := range filled {
		cell := s.cells[i]
		amount, err := claimlist.Dollars(r.table, cell.text)
		if err != nil {
			return sum, r.errorf(cell, "%v", err)
		}
		if r.table.Merged(cell.line, cell.column) {
			return sum, r.errorf(cell, "this cell is merged with another; give each month its own figure")
		}
		sum = sum.Add(amount)
	}
	return sum, nil
}

func (e *Experience) account(r *report, employees, paid []*series, months int) {
	e.note("%d months were read from %s. Employees: %s. Paid: %s.", months,
		placeOf(r.table),
		strings.Join(labels(employees), " + "), strings.Join(labels(paid), " + "))
	if m := employees[0].meaning(); len(employees) == 1 && !m.Has(claimlist.Employee) {
		e.note("Check that %s counts employees, and not members.", employees[0].label())
	}
	if m := paid[0].meaning(); len(paid) == 1 && m.Has(claimlist.Medical|claimlist.Drugs) &&
		!m.HasAll(claimlist.Medical|claimlist.Drugs) {
		e.note("Check %s: it may be only part of what the plan paid.", paid[0].label())
	} else if m.Has(claimlist.Incurred) {
		e.note("Check %s: claims by month incurred are incomplete for the latest months.", paid[0].label())
	}
	if unused := without(r.withFigures(), slices.Concat(employees, paid)...); len(unused) > 0 {
		e.note("Not used: %s.", strings.Join(labels(unused), ", "))
	}
	if r.passedOver != nil {
		e.note("Passed over as totals or notes: %s.", intake.Lines(r.passedOver))
	}
}
