// Package claimreport turns an administrator's monthly report and list of large
// claimants into periods of experience. No name or diagnosis comes out of it.
package claimreport

import (
	"fmt"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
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
}

// A Pick settles a Doubt.
type Pick struct {
	Kind, Choice string
}

// The kinds of doubt. Those of the large claimants' list start with "large-".
const (
	Sheet       = "sheet"
	Employees   = "employees"
	Paid        = "paid"
	LargeSheet  = "large-sheet"
	LargeAmount = "large-amount"
	LargeYear   = "large-year"
)

func (o Options) picked(kind string) (choices []string) {
	for _, pick := range o.Picks {
		if pick.Kind == kind {
			choices = append(choices, pick.Choice)
		}
	}
	return choices
}

// A Doubt is an error that a Pick of one of its choices would fix.
type Doubt struct {
	Kind    string
	Choices []string
	error
}

// Experience is what the reports come to.
type Experience struct {
	Periods []engine.Period // oldest first
	// Notes account for the rows and the columns, and say what was assumed.
	Notes []string
}

func (e *Experience) note(format string, args ...any) {
	e.Notes = append(e.Notes, fmt.Sprintf(format, args...))
}

// Read reads the monthly report, and the large claimants unless that is nil.
func Read(monthly File, large *File, o Options) (*Experience, error) {
	e := &Experience{}
	months, err := e.readMonthly(monthly, o)
	if err != nil {
		return nil, err
	}
	if last := months[len(months)-1].month; last >= o.Start {
		return nil, fmt.Errorf("%s runs to %s, but coverage starts in %s; check the start, or remove the later months",
			monthly.Name, last.Name(), o.Start.Name())
	}
	for i, m := range months {
		if i == 0 || (o.Start-m.month)%12 == 0 {
			e.Periods = append(e.Periods, engine.Period{From: m.month})
		}
		p := &e.Periods[len(e.Periods)-1]
		p.Months = p.Months + 1
		p.EmployeeMonths = p.EmployeeMonths + m.employees
		p.Paid = p.Paid.Add(m.paid)
	}
	if large != nil {
		if err := e.readLarge(*large, o); err != nil {
			return nil, err
		}
	}
	if extra := len(e.Periods) - engine.MaxPeriods; extra > 0 {
		e.Periods = e.Periods[extra:]
		e.note("Months before %s are left out, since a quote takes %d periods.", e.Periods[0].From.Name(),
			engine.MaxPeriods)
	}
	if len(months) >= 6 && months[0].perEmployee() < months[4].perEmployee()/4 &&
		months[0].perEmployee() < months[5].perEmployee()/4 {
		e.note("The first month's claims are very low. If the plan was new then, mark that period as a first year.")
	}
	return e, nil
}
