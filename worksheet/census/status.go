package census

import (
	"time"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A verdict is what a row's columns say, before the rules are weighed.
type verdict struct {
	class      standing // onCOBRA, retired or silent
	noCoverage []hit    // that it has none
	jobEnded   []hit    // that the job has ended
}

func (v *verdict) take(s standing, h hit) {
	switch s {
	case onCOBRA, retired:
		v.class = s
	case terminated:
		v.jobEnded = append(v.jobEnded, h)
	case uncovered, unclear:
		v.noCoverage = append(v.noCoverage, h)
	}
}

func (r *reader) readStatuses(row intake.Row, k kin, v *verdict) {
	for _, c := range r.byRole[status] {
		cell := c.read(row)
		s, _ := r.facts[c.Index].standing(cell)
		h := hit{ruleKey: ruleKey{column: c.Index, value: cell}, leavesOut: true}
		switch {
		case cell == intake.Unsaved:
			r.reportBadCell(row, c.Index, "a status", "")
		case cell == "" && (k == employee || r.facts[c.Index].filledForDependents):
			s, h.unsure = r.blankStanding(c)
			h.leavesOut = !h.unsure || r.byRole[Tier] == nil
		case s == unclear:
			h.leavesOut = false
			h.unsure = true
		case c.unsure && (s == uncovered || !c.Meaning.Has(ofStatus|ofWorkplace) && !r.facts[c.Index].saysActive):
			h.leavesOut = s == terminated && standingInWords(cell) == terminated
			h.unsure = true
		}
		if _, answered := r.answers[h.ruleKey.folded()]; answered && s < terminated {
			s = unclear // the user has made a rule of it
		}
		v.take(s, h)
	}
}

// blankStanding reads a blank in a column that others have ticked, or filled with their medical plan.
func (r *reader) blankStanding(c *column) (s standing, unsure bool) {
	switch {
	case c.unsure || answerStanding(c.Meaning, false) == silent || c.Meaning.Has(ofStatus|ofReason):
		return silent, false
	case r.facts[c.Index].onlyTicks:
		return uncovered, false
	case c.Meaning.Has(ofMedical | ofEnrolled):
		return uncovered, true
	}
	return silent, false
}

func (r *reader) readBenefit(row intake.Row, v *verdict) {
	for _, c := range r.byRole[benefit] {
		cell := c.read(row)
		if s, _ := r.facts[c.Index].standing(cell); s == uncovered {
			v.take(s, hit{ruleKey{column: c.Index, value: cell}, true, c.unsure})
		}
	}
}

// benefitStanding takes an HSA for a benefit of its own only where medical is one too.
func benefitStanding(c *column, cell string) standing {
	says := valueWords().ReadAll(cell)
	plainlyMedical := func(cell string) bool { return valueWords().ReadAll(cell)&^columns.Filler == saysMedical }
	account := says.Has(saysAccount) && !says.Has(saysMedical|saysPlanName) && c.Any(plainlyMedical)
	if namesAnotherBenefit(says) || says.Has(saysWaived) || account {
		return uncovered
	}
	return silent
}

// surveyColumns works out what depends on a whole column.
func (r *reader) surveyColumns() {
	dates := intake.Dates{DayFirst: r.births.DayFirst, Serials1904: r.Table.Serials1904,
		LatestYear: r.start.Year() + 20}
	r.day = memoize(func(cell string) (time.Time, bool) {
		if r.isNoDate(cell) {
			return time.Time{}, true
		}
		day, ok := r.lastDay(cell, dates)
		if !ok {
			day = time.Time{}
		}
		return day, ok
	})
	for i := range r.columns {
		c := &r.columns[i]
		switch c.role {
		case status:
			r.facts[i].standing = memoize(func(cell string) (standing, bool) { return r.standingIn(c, cell), true })
			r.facts[i].onlyTicks = c.All(isTick)
			r.facts[i].saysActive = c.Any(func(cell string) bool { return standingInWords(cell) == active })
		case benefit:
			r.facts[i].standing = memoize(func(cell string) (standing, bool) { return benefitStanding(c, cell), true })
		case beginDate, endDate, period:
			r.surveyDates(c)
		}
	}
}

// facts are what is known of a column as a whole.
type facts struct {
	standing            func(cell string) (standing, bool)
	onlyTicks           bool
	saysActive          bool
	filledForDependents bool
	allLater            bool // every date is after the start
	// lastDay is the latest period, or the end of the plan year at which everyone's coverage ends.
	lastDay time.Time
}
