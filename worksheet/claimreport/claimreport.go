// Package claimreport turns an administrator's monthly report and list of large
// claimants into periods of experience. No name or diagnosis is in those periods.
package claimreport

import (
	"fmt"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet/internal/ledger"
	"github.com/shopspring/decimal"
)

// A File is a report's name, for messages, and its content.
type File struct {
	Name string
	Data []byte
}

// Options say how to read the reports.
type Options struct {
	// Start is the coming contract's. Periods are cut at its anniversaries.
	Start ratebook.Month
	// LargeAbove is the list's reporting threshold. Zero takes its smallest claimant.
	LargeAbove decimal.Decimal
	Picks      []Pick
	// Monthly and Large are what the user has said about each report.
	Monthly, Large Answers
	// Deductible is the quote's, if it is known. A guessed threshold above it draws a warning.
	Deductible ratebook.Amount
}

// Experience is what the reports come to.
type Experience struct {
	Periods []engine.Period // oldest first
	// Notes account for the rows and the columns, and say what was assumed.
	Notes []string
	// Warnings say what an underwriter would doubt. Show them before the periods are used.
	Warnings []string
	// Monthly and Large account for every dollar in each report.
	Monthly, Large []Sum

	notedYear bool
}

func (e *Experience) note(format string, args ...any) {
	e.Notes = append(e.Notes, fmt.Sprintf(format, args...))
}

func (e *Experience) warn(format string, args ...any) {
	e.Warnings = append(e.Warnings, fmt.Sprintf(format, args...))
}

// Read reads the monthly report, and the large claimants unless that is nil.
func Read(monthly File, large *File, o Options) (*Experience, error) {
	e, _, err := Preview(monthly, large, o)
	return e, err
}

// Preview is Read, and also shows how the last report that it came to was read. That Table is
// filled in even after most errors, so that the user can correct it. Its cells may hold names.
func Preview(monthly File, large *File, o Options) (*Experience, Table, error) {
	e := &Experience{}
	anniversary := o.Start.First().Month()
	report, err := ledger.ReadMonthly(monthly.Name, monthly.Data, o.monthlyAnswers(), anniversary)
	if err == nil {
		err = e.addMonths(monthly.Name, report, o.Start)
	}
	if err != nil {
		return nil, report.Table, asDoubt(err, monthlyKinds)
	}
	table := report.Table
	if large != nil {
		list, err := ledger.ReadList(large.Name, large.Data, o.largeAnswers())
		if err == nil {
			err = e.addList(large.Name, list, o)
		}
		table = list.Table
		if err != nil {
			return nil, table, asDoubt(err, largeKinds)
		}
	}
	if extra := len(e.Periods) - engine.MaxPeriods; extra > 0 {
		e.Periods = e.Periods[extra:]
		e.note("The months before %s are left out, because a quote can hold only %d periods of "+
			"experience.",
			e.Periods[0].From.Name(), engine.MaxPeriods)
	}
	return e, table, nil
}

// addMonths cuts the months into periods, at each anniversary of the start.
func (e *Experience) addMonths(name string, report *ledger.Monthly, start ratebook.Month) error {
	if last := report.Months[len(report.Months)-1].Month; last >= start {
		return fmt.Errorf("%s includes claims through %s, but coverage starts in %s; check the "+
			"starting month, or remove that month and any later months from the report", name,
			last.Name(), start.Name())
	}
	for i, m := range report.Months {
		if i == 0 || (start-m.Month)%monthsInYear == 0 {
			e.Periods = append(e.Periods, engine.Period{From: m.Month})
		}
		p := &e.Periods[len(e.Periods)-1]
		p.Months++
		p.EmployeeMonths += m.Employees
		p.Paid = p.Paid.Add(m.Paid)
	}
	e.Notes = report.Notes
	e.Warnings = report.Warnings
	e.Monthly = report.Table.Sums
	e.checkMonths(report.Months)
	return nil
}
