package explain

import (
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/tier"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"github.com/shopspring/decimal"
)

// This file writes out the arithmetic for the lines of the rate page.

// rateSteps shows the trace of one line, and the rate book's rows that the line used.
func (q *priced) rateSteps(line report.RateLine) (p page.Page) {
	var rows []ratebook.Row
	for _, traced := range q.trace {
		if traced.Line != line.Line {
			continue
		}
		column := "Employee: "
		if traced.Dependent {
			column = "Dependent: "
		} else if line.Of == nil {
			column = ""
		}
		p.Add(step("%s%s", column, Working(line, traced)))
		rows = append(rows, traced.Rows...)
	}
	if p == nil {
		return nil
	}
	if _, isSpread := amountBehind[line.Line]; isSpread {
		r := &q.Rates
		p.Add(step("Claims at the group rates: (%s x %s + %s x %s) x %d months = %s",
			figure.Money(r.Employee.GroupRate), figure.Whole(q.Terms.Lives()),
			figure.Money(r.Dependent.GroupRate), figure.Whole(q.Terms.DependentUnits),
			r.ContractMonths, figure.Money(r.GroupClaims)))
	}
	if line.Line == engine.ManualRate && !q.hasStep(line.Line, false) {
		unchanged := step("Employee: %s, because no factor changes adjusted rate #2",
			figure.Money(q.Rates.Employee.ManualRate))
		p = slices.Insert(p, 0, unchanged)
	}
	return append(p, sources(rows)...)
}

func (q *priced) hasStep(line engine.Line, dependent bool) bool {
	return slices.ContainsFunc(q.trace, func(s engine.Step) bool {
		return s.Line == line && s.Dependent == dependent
	})
}

func (q *priced) tierRates() (p page.Page) {
	for _, billed := range q.Rates.Tiers {
		p.Add(q.tierRate(billed.Name)...)
	}
	return p
}

func (q *priced) tierRate(name string) page.Page {
	r := &q.Rates
	split := tierSplit{q.Terms.Structure(), r.Employee.FinalRate, r.Dependent.FinalRate,
		stepsOf(q.trace, engine.TierRates)}
	return split.show(name)
}

// A tierSplit shares a figure for an employee and one for dependents among some tiers.
type tierSplit struct {
	tier.Structure
	employee, dependent decimal.Decimal
	traced              []engine.Step // each starts with its tier's label
}

// show gives nil if the structure has no tier with that name.
func (s tierSplit) show(name string) page.Page {
	at := slices.IndexFunc(s.Tiers, func(t tier.Tier) bool { return t.Name == name })
	if at < 0 {
		return nil
	}
	t := s.Tiers[at]
	for _, traced := range s.traced {
		if strings.HasPrefix(traced.Working, t.Label+":") {
			return page.Page{moneyStep(traced)}
		}
	}
	if t.Holds == tier.Singles {
		return page.Page{step("%s: %s, which is the employee's figure alone",
			t.Label, figure.Money(s.employee))}
	}
	return page.Page{step("%s: %s for the employee + %s for the dependents = %s", t.Label,
		figure.Money(s.employee), figure.Money(s.dependent), figure.Money(
			s.employee.Add(s.dependent)))}
}

func stepsOf(steps []engine.Step, line engine.Line) []engine.Step {
	return slices.DeleteFunc(slices.Clone(steps), func(s engine.Step) bool {
		return s.Line != line
	})
}

func moneyStep(traced engine.Step) page.Line {
	return step("%s", report.WithResult(traced.Working, figure.Money(traced.Value)))
}

// Working writes a step with its result.
func Working(line report.RateLine, step engine.Step) string {
	return report.WithResult(step.Working, line.Text(step.Value))
}

// sources names the book's files and lines that were looked up.
func sources(rows []ratebook.Row) (p page.Page) {
	var files []string
	lines := map[string][]int{}
	for _, row := range rows {
		if lines[row.File] == nil {
			files = append(files, row.File)
		}
		if !slices.Contains(lines[row.File], row.Line) {
			lines[row.File] = append(lines[row.File], row.Line)
		}
	}
	for _, file := range files {
		p.Add(page.Line{Style: page.Caption, Indent: 2,
			Text: "From the rate book: " + filepath.Base(file) + ", " + intake.Lines(lines[file])})
	}
	return p
}
