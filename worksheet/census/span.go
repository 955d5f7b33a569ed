package census

import (
	"time"

	"example.com/stoploss/ratebook/intake"
)

// parseCoverageDay reads a hire, begin or end date. It gives the zero time for a cell that
// has no date, and ok is false unless that cell is a blank or a placeholder.
func (r *reader) parseCoverageDay(cell string) (day time.Time, ok bool) {
	const yearsAhead = 20 // how far past the start a two-digit year can be
	if _, end, isSpan := r.splitSpan(cell); isSpan {
		cell = end
	}
	if r.isNoDate(cell) {
		return time.Time{}, true
	}
	dates := intake.Dates{
		DayFirst:    r.births.DayFirst,
		Serials1904: r.Table.Serials1904,
		LatestYear:  r.start.Year() + yearsAhead,
	}
	day, ok = r.lastDay(cell, dates)
	if !ok {
		return time.Time{}, false
	}
	return day, true
}

// readSpan checks that the row's coverage is in force at the start.
func (r *reader) readSpan(row intake.Row, v *verdict) {
	latestBegin := r.readBeginDates(row, v)
	r.readEndDates(row, latestBegin, v)
	// Where a census has a row for each month of enrollment, only the latest month counts.
	for _, c := range r.byRole[period] {
		if day, _ := r.day(c.read(row)); !day.Equal(r.facts[c.Index].lastDay) {
			v.take(uncovered, columnRule(c).excludes())
		}
	}
}

// readBeginDates looks for coverage or a job that begins after the start. It gives the
// latest of the row's begin and hire dates.
func (r *reader) readBeginDates(row intake.Row, v *verdict) (latest time.Time) {
	for _, role := range []Role{beginDate, hireDate} {
		for _, c := range r.byRole[role] {
			cell := c.read(row)
			if role == beginDate && cell == intake.Unsaved {
				r.reportBadCell(row, c.Index, "a date", "")
			}
			day, _ := r.day(cell)
			if day.After(latest) {
				latest = day
			}
			if !day.After(r.start) || r.isStartMonth(cell) {
				continue
			}
			// A late hire date is only a question. So is a column in which every date is
			// late, because leaving those rows out would leave nobody.
			if role == hireDate || r.facts[c.Index].allLater {
				v.take(uncovered, columnRule(c).mightExclude())
			} else {
				v.take(uncovered, columnRule(c).excludes())
			}
		}
	}
	return latest
}

// readEndDates looks for coverage or a job that ended before the start.
func (r *reader) readEndDates(row intake.Row, latestBegin time.Time, v *verdict) {
	const aboutCoverage = ofCoverage | ofMedical | ofEnrolled | ofEligible | ofPlan |
		ofCOBRA | ofWaiver
	coveredAtStart := false
	for _, c := range r.byRole[endDate] {
		cell := c.read(row)
		day, ok := r.day(cell)
		if !ok {
			r.readEndInWords(row, c, v)
			continue
		}
		if r.spanBeginsLate(cell) {
			v.take(uncovered, valueRule(c, cell).likelyExcludes())
		}
		// "Covered Thru" ends the coverage, but "Term Date" may end only the job.
		endsCoverage := c.Meaning.Has(aboutCoverage)
		renews := day.Equal(r.facts[c.Index].lastDay)
		rehired := latestBegin.After(day) && !latestBegin.After(r.start)
		h := columnRule(c).excludes()
		if c.unsure {
			h = columnRule(c).mightExclude()
		}
		switch {
		case day.IsZero(), renews, rehired:
			// The date ends nothing.
		case !day.Before(r.start):
			coveredAtStart = coveredAtStart || endsCoverage
		case endsCoverage:
			v.take(uncovered, h)
		default:
			v.take(terminated, h)
		}
	}
	// Coverage that runs to the start or beyond outweighs the end of the job.
	if coveredAtStart && r.byRole[beginDate] == nil {
		v.jobEnded = nil
	}
}

// spanBeginsLate tells whether a cell has a span of dates that begins after the start.
func (r *reader) spanBeginsLate(cell string) bool {
	begin, _, isSpan := r.splitSpan(cell)
	if !isSpan {
		return false
	}
	day, _ := r.day(begin)
	return day.After(r.start)
}

// readEndInWords reads a cell of an end-date column that is not a date: "Termed", "Present".
func (r *reader) readEndInWords(row intake.Row, c *column, v *verdict) {
	if c.unsure {
		return
	}
	cell := c.read(row)
	switch s := standingInWords(cell); {
	case s.mayLeaveOut() || isTick(cell):
		v.take(terminated, valueRule(c, cell).excludes())
	case s == silent && !isOneOf(intake.Fold(cell), "present open ongoing"):
		r.reportBadCell(row, c.Index, "a date", "write it like 7/15/2026, or leave it blank")
	}
}

// isStartMonth tells whether a cell names the month of the start, such as "Jan 2027".
// A month is otherwise read as its last day, which would be after the start.
func (r *reader) isStartMonth(cell string) bool {
	first, ok := r.births.Month(cell)
	return ok && first.Equal(r.start)
}

// surveyDates finds the facts about a column of begin dates, end dates or periods.
func (r *reader) surveyDates(c *column) {
	var latest, latestByYearEnd time.Time
	yearEnd := r.start.AddDate(1, 0, 0)
	undated := c.Blanks
	datedByStart := 0
	for _, row := range r.rows {
		cell := c.read(row)
		day, _ := r.day(cell)
		undated += points(day.IsZero() && cell != "")
		datedByStart += points(!day.IsZero() && !day.After(r.start))
		if day.After(latest) {
			latest = day
		}
		if day.After(latestByYearEnd) && day.Before(yearEnd) {
			latestByYearEnd = day
		}
	}
	// Last year's census may end everyone's coverage on 12/31/2026, for a start in 2027.
	const rowsPerUndated = 20 // one row in this many may have no end date
	everyoneEnds := undated <= len(r.rows)/rowsPerUndated && latest.Before(r.start)
	facts := &r.facts[c.Index]
	switch {
	case c.role == period:
		facts.lastDay = latestByYearEnd
	case c.role == beginDate:
		facts.allLater = datedByStart == 0
	case everyoneEnds && r.isPlanYearEnd(c, latest):
		facts.lastDay = latest
		r.note("In column %s, everyone's coverage ends before the new contract starts. The "+
			"people with the latest end date, %s, are assumed to renew their coverage.",
			r.columnName(c.Index), latest.Format("January 2, 2006"))
	}
}

// isPlanYearEnd tells whether enough people share an end date for it to be the plan year's.
func (r *reader) isPlanYearEnd(c *column, end time.Time) bool {
	const (
		commonShare = 0.25
		fewestRows  = 3
	)
	share := c.Share(func(cell string) bool {
		day, _ := r.day(cell)
		return day.Equal(end)
	})
	return share > commonShare && len(r.rows) >= fewestRows
}
