package census

import (
	"time"

	"example.com/stoploss/ratebook/intake"
)

// readSpan checks that the row's coverage is in force at the start.
func (r *reader) readSpan(row intake.Row, v *verdict) {
	var latestBegin time.Time
	for _, role := range []Role{beginDate, hireDate} {
		for _, c := range r.byRole[role] {
			day, _ := r.day(c.read(row))
			if day.After(latestBegin) {
				latestBegin = day
			}
			if day.After(r.start) && !r.firstOfStart(c.read(row)) {
				unsure := role == hireDate || r.facts[c.Index].allLater
				v.take(uncovered, hit{ruleKey{column: c.Index}, !unsure, unsure})
			}
		}
	}
	coveredOn := false
	for _, c := range r.byRole[endDate] {
		cell := c.read(row)
		day, ok := r.day(cell)
		endsCoverage := c.Meaning.Has(ofCoverage | ofMedical | ofEnrolled | ofEligible | ofPlan | ofCOBRA | ofWaiver)
		h := hit{ruleKey{column: c.Index}, !c.unsure, c.unsure}
		switch {
		case !ok && c.unsure:
		case !ok && (standingInWords(cell) >= terminated || isTick(cell)):
			v.take(terminated, hit{ruleKey{column: c.Index, value: cell}, true, false})
		case !ok && standingInWords(cell) == silent && !isOneOf(intake.Fold(cell), "present open ongoing"):
			r.reportBadCell(row, c.Index, "a date", "write it like 7/15/2026, or leave it blank")
		case day.IsZero() || day.Equal(r.facts[c.Index].lastDay):
		case latestBegin.After(day) && !latestBegin.After(r.start): // rehired since
		case !day.Before(r.start):
			coveredOn = coveredOn || endsCoverage
		case endsCoverage:
			v.take(uncovered, h)
		default:
			v.take(terminated, h)
		}
	}
	if coveredOn && r.byRole[beginDate] == nil {
		v.jobEnded = nil
	}
	for _, c := range r.byRole[period] {
		if day, _ := r.day(c.read(row)); !day.Equal(r.facts[c.Index].lastDay) {
			v.take(uncovered, hit{ruleKey{column: c.Index}, true, false})
		}
	}
}

func (r *reader) firstOfStart(cell string) bool {
	first, ok := r.births.Month(cell)
	return ok && first.Equal(r.start)
}

func (r *reader) surveyDates(c *column) {
	var latest, latestByStart time.Time
	open := c.Blanks
	before := 0
	for _, row := range r.rows {
		day, _ := r.day(c.read(row))
		open += points(day.IsZero() && c.read(row) != "")
		before += points(!day.IsZero() && !day.After(r.start))
		if day.After(latest) {
			latest = day
		}
		if day.After(latestByStart) && day.Before(r.start.AddDate(1, 0, 0)) {
			latestByStart = day
		}
	}
	switch {
	case c.role == period:
		r.facts[c.Index].lastDay = latestByStart
	case c.role == beginDate:
		r.facts[c.Index].allLater = before == 0
	case open <= len(r.rows)/20 && latest.Before(r.start) && r.sharesEnd(c, latest):
		r.facts[c.Index].lastDay = latest
		r.note("Everyone's coverage in column %s ends before the start, so those with the latest end date, %s, are taken to renew.",
			r.columnName(c.Index), latest.Format("January 2, 2006"))
	}
}

// sharesEnd tells whether a date is most people's, as the end of a plan year is.
func (r *reader) sharesEnd(c *column, end time.Time) bool {
	return c.Share(func(cell string) bool {
		day, _ := r.day(cell)
		return day.Equal(end)
	}) > 0.25 && len(r.rows) > 2
}
