package proposal

import (
	"math"
	"slices"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
)

// Illustrative is said wherever the rates of an illustrative book are shown.
const Illustrative = "These rates are illustrative. They are not from any carrier, and are not " +
	"an offer of coverage."

// Review lists all that should be looked at before a proposal goes to the client:
// possible mistakes first, and then the notices. The proposal must have no Problems.
func (p *Proposal) Review(today time.Time) []Notice {
	mistakes := p.gather(func(c Column) []Notice {
		in := inspection{Column: c, book: p.Book}
		in.checkLimits()
		in.checkGroup()
		in.checkEnrollment()
		in.checkStart(today)
		in.checkDates(today, p.ValidUntil())
		in.checkExpenses()
		in.checkExhaustion()
		in.checkDroppedThousands()
		in.checkCurrentRates()
		in.checkNewLasers()
		in.checkCarriedOver()
		return in.notices
	})
	all := slices.Concat(mistakes, p.notices(), p.lookAlikes())
	if p.Book.Illustrative() {
		all = append(all, Notice{Text: Illustrative, Field: worksheet.Area})
	}
	return all
}

func (in *inspection) checkGroup() {
	// A group of this size is very unlikely to be all single, or to have no one single.
	const surelyMixed = 15
	if in.Client == "" {
		in.tellOffice(worksheet.Client, "The quote has no client name.")
	}
	if lives := in.Terms.Lives(); lives >= surelyMixed {
		employees := figure.Plural(lives, "employee")
		switch in.Terms.DependentUnits {
		case 0:
			in.tellOffice(worksheet.DependentUnits, "The quote has %s, and none of them has "+
				"dependents. Check the field \"With dependents\".", employees)
		case lives:
			in.tellOffice(worksheet.DependentUnits,
				"All %s have dependents, which is unusual. Check the field \"With "+
					"dependents\".", employees)
		}
	}
	if current := in.Proposal.Current; !current.Known() && current != (worksheet.Current{}) {
		in.tellOffice(worksheet.CurrentEmployeeRate,
			"The proposal will not show the current contract, because you have not entered its "+
				"rates.")
	}
}

// checkEnrollment catches another group's reports, or member months given as employee months.
func (in *inspection) checkEnrollment() {
	const farApart = 1.5 // judged: few groups grow or shrink so much in a year
	periods := in.Terms.Contract.Experience
	if len(periods) == 0 {
		return
	}
	newest := slices.MaxFunc(periods, func(a, b engine.Period) int { return int(a.From - b.From) })
	then := float64(newest.EmployeeMonths) / float64(newest.Months)
	now := float64(in.Terms.Lives())
	if then > farApart*now || now > farApart*then {
		in.tellOffice(worksheet.Experience,
			"The newest period of past claims has an average of %s, but the quote has %s. Check "+
				"that the past claims and the quote are for the same group.",
			figure.Plural(int(math.Round(then)), "employee"), figure.Whole(in.Terms.Lives()))
	}
}

func (in *inspection) checkStart(today time.Time) {
	const (
		mostMonthsAhead = 18
		farFromBase     = 4 // years
	)
	start := in.Terms.Start
	switch ahead := int(start - ratebook.MonthOf(today.Year(), today.Month())); {
	case ahead < 0:
		in.tellOffice(worksheet.Start, "Coverage starts in %s, which is %s ago.",
			start.Name(), figure.Plural(-ahead, "month"))
	case ahead > mostMonthsAhead:
		in.tellOffice(worksheet.Start, "Coverage starts in %s, which is %s from now.",
			start.Name(), figure.Plural(ahead, "month"))
	}
	base := in.book.BaseMonth()
	if years := int(max(start-base, base-start)) / 12; years >= farFromBase {
		in.tellOffice(worksheet.Start,
			"Coverage starts %d years away from %s, the month that the rate book's base rates "+
				"are for. Check the year.", years, base.Name())
	}
}

func (in *inspection) checkDates(today, validUntil time.Time) {
	const staleDays = 7
	if age := daysBetween(in.PreparedOn, today); age > staleDays || age < 0 {
		in.tellOffice(worksheet.PreparedOn,
			"The quote is dated %s, but its rates were calculated today.",
			in.Shown(worksheet.PreparedOn))
	}
	if !validUntil.IsZero() && daysBetween(validUntil, today) > 0 {
		in.tellOffice(worksheet.ValidUntil,
			"The quote was valid only until %s.", validUntil.Format("January 2, 2006"))
	}
}

// daysBetween counts calendar days, whatever the hour or the time zone.
func daysBetween(from, to time.Time) int {
	return int(midnight(to).Sub(midnight(from)).Hours() / 24)
}

func midnight(t time.Time) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC)
}
