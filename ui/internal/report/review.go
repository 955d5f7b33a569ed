package report

import (
	"math"
	"slices"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
)

// What is looked over before a proposal leaves the office.

// ValidUntil is the last day on which a quote can be accepted, or zero if none is set.
func ValidUntil(book *ratebook.Book, q *worksheet.Quote) time.Time {
	if days := book.Proposal().ValidDays; q.Proposal.ValidUntil.IsZero() && days > 0 {
		return q.PreparedOn.AddDate(0, 0, days)
	}
	return q.Proposal.ValidUntil
}

// A Slip is a remark on one column of a proposal: 0 for the quote, or an option's number.
type Slip struct {
	Remark
	Column int
}

// gather takes the remarks on each column, but those of an option only if the quote lacks them.
func (p *Proposal) gather(of func(Option) []Remark) (all []Slip) {
	quoted := of(p.Columns()[0])
	for _, column := range p.Columns() {
		for _, remark := range of(column) {
			if column.Number > 0 && slices.Contains(quoted, remark) {
				continue
			}
			if column.Number > 0 {
				remark.Text = column.Name() + ": " + remark.Text
			}
			all = append(all, Slip{remark, column.Number})
		}
	}
	return all
}

// Remarks gathers the notices on the quote and its options.
func (p *Proposal) Remarks() []Slip {
	return p.gather(func(o Option) []Remark {
		if o.Cover == nil {
			return Remarks(p.Book, o.Quote)
		}
		return append(Remarks(p.Book, o.Quote), AggregateRemarks(p.Book, o.Quote, o.Cover)...)
	})
}

// Slips lists what looks like a mistake in the quote and its options, and their notices.
func (p *Proposal) Slips(today time.Time) []Slip {
	return slices.Concat(p.gather(func(o Option) []Remark {
		var rs remarks
		rs.aboutGroup(o.Quote)
		rs.aboutEnrollment(o.Quote)
		rs.aboutDates(p.Book, o.Quote, today)
		rs.aboutExpenses(o.Quote)
		return rs
	}), p.Remarks())
}

func (rs *remarks) aboutGroup(q *worksheet.Quote) {
	const surelySome = 15 // so many employees are hardly all single, or all not
	if q.Client == "" {
		rs.office(worksheet.Client, "There is no client name.")
	}
	if lives, units := q.Terms.Lives(), q.Terms.DependentUnits; lives >= surelySome && units == 0 {
		rs.office(worksheet.DependentUnits, "There are %s and no dependents.", Plural(lives, "employee"))
	} else if lives >= surelySome && units == lives {
		rs.office(worksheet.DependentUnits, "All %s have dependents.", Plural(lives, "employee"))
	}
	if current := q.Proposal.Current; !current.Known() && current != (worksheet.Current{}) {
		rs.office(worksheet.CurrentEmployeeRate, "The current contract has no rates, so it is not shown.")
	}
}

// aboutEnrollment catches another group's reports, or member months given as employee months.
func (rs *remarks) aboutEnrollment(q *worksheet.Quote) {
	const farApart = 1.5 // judged: few groups grow or shrink so much in a year
	periods := q.Terms.Contract.Experience
	if len(periods) == 0 {
		return
	}
	newest := slices.MaxFunc(periods, func(a, b engine.Period) int { return int(a.From - b.From) })
	then := float64(newest.EmployeeMonths) / float64(newest.Months)
	now := float64(q.Terms.Lives())
	if then > farApart*now || now > farApart*then {
		rs.office(worksheet.Experience, "The newest claims period averages %s, but the quote has %s.",
			Plural(int(math.Round(then)), "employee"), figure.Whole(q.Terms.Lives()))
	}
}

func (rs *remarks) aboutDates(book *ratebook.Book, q *worksheet.Quote, today time.Time) {
	const staleDays, farMonths = 7, 18
	daysAgo := func(day time.Time) int {
		midnight := func(t time.Time) time.Time { return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC) }
		return int(midnight(today).Sub(midnight(day)).Hours() / 24)
	}
	if ahead := int(q.Terms.Start - ratebook.MonthOf(today.Year(), today.Month())); ahead < 0 {
		rs.office(worksheet.Start, "Coverage starts in %s, which is %s ago.", q.Terms.Start.Name(),
			Plural(-ahead, "month"))
	} else if ahead > farMonths {
		rs.office(worksheet.Start, "Coverage starts in %s, which is %s away.", q.Terms.Start.Name(),
			Plural(ahead, "month"))
	}
	if years := int(q.Terms.Start-book.BaseMonth()) / 12; years >= 4 || years <= -4 {
		rs.office(worksheet.Start, "The start is %d years from the rate book's base month of %s.", max(years, -years),
			book.BaseMonth().Name())
	}
	if ago := daysAgo(q.PreparedOn); ago > staleDays || ago < 0 {
		rs.office(worksheet.PreparedOn, "It says that it was prepared on %s, but it is priced today.",
			q.Shown(worksheet.PreparedOn))
	}
	if until := ValidUntil(book, q); !until.IsZero() && daysAgo(until) > 0 {
		rs.office(worksheet.ValidUntil, "It was valid only until %s.", until.Format("January 2, 2006"))
	}
}

func (rs *remarks) aboutExpenses(q *worksheet.Quote) {
	if q.Terms.FixedExpenses.Add(q.Terms.PremiumExpenses).IsZero() {
		rs.office(worksheet.PremiumExpenses, "Specific coverage is priced with no expenses.")
	}
	if a := q.Aggregate; q.WithAggregate && a.FixedExpenses.Add(a.PremiumExpenses).IsZero() {
		rs.office(worksheet.AggregatePremiumExpenses, "Aggregate coverage is priced with no expenses.")
	}
}
