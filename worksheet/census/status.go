package census

import (
	"time"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A verdict is what a row's columns say, before the rules are applied.
type verdict struct {
	class      standing // onCOBRA, retired or silent
	noCoverage []hit    // signs that the person has no medical coverage
	jobEnded   []hit    // signs that the job has ended, which coverage may outlast
}

// take records a standing, with the hit that explains it if the row is left out.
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

// readStatuses adds what each status column says to the verdict.
func (r *reader) readStatuses(row intake.Row, k kin, v *verdict) {
	for _, c := range r.byRole[status] {
		cell := c.read(row)
		facts := &r.facts[c.Index]
		s, _ := facts.standing(cell)
		rule := valueRule(c, cell)
		h := rule.excludes()
		// A dependent's blank means nothing in a column that is filled only for employees.
		blankMatters := k == employee || facts.filledForDependents
		// "Inactive" under "HR Flag" may not be about the job, unless another row of
		// the column says "Active".
		aboutTheJob := c.Meaning.Has(ofStatus|ofWorkplace) || facts.saysActive
		mayBeAboutSomethingElse := c.unsure && (s == uncovered || !aboutTheJob)
		switch {
		case cell == intake.Unsaved:
			r.reportBadCell(row, c.Index, "a status", "")
		case cell == "" && blankMatters:
			s, h.unsure = r.blankStanding(c)
			h.leavesOut = !h.unsure || r.byRole[Tier] == nil // a tier outweighs a doubtful blank
		case s == unclear:
			h = rule.mightExclude()
		case mayBeAboutSomethingElse:
			h = rule.mightExclude()
			if s == terminated && standingInWords(cell) == terminated {
				h = rule.likelyExcludes()
			}
		}
		if _, answered := r.answers[rule.folded()]; answered && !s.mayLeaveOut() {
			s = unclear // the user has made a rule of this value, as in "Division=Sold"
		}
		v.take(s, h)
	}
}

// blankStanding reads a blank in a column where other rows have a check mark or the name
// of a medical plan. Under "Medical", a blank among X's means no coverage.
func (r *reader) blankStanding(c *column) (s standing, unsure bool) {
	noIsMeaningless := answerStanding(c.Meaning, false) == silent // as under "Waived?"
	switch {
	case c.unsure, noIsMeaningless, c.Meaning.Has(ofStatus | ofReason):
		return silent, false
	case r.facts[c.Index].onlyTicks:
		return uncovered, false
	case c.Meaning.Has(ofMedical | ofEnrolled):
		return uncovered, true
	}
	return silent, false
}

// readBenefit leaves out a row that is for another benefit, such as dental.
func (r *reader) readBenefit(row intake.Row, v *verdict) {
	for _, c := range r.byRole[benefit] {
		cell := c.read(row)
		if s, _ := r.facts[c.Index].standing(cell); s == uncovered {
			v.take(s, hit{ruleKey: valueRule(c, cell), leavesOut: true, unsure: c.unsure})
		}
	}
}

// benefitStanding reads one of a benefit column's values. "HSA" is a separate benefit only
// if other rows say just "Medical". Otherwise "HSA" is the name of a medical plan.
func benefitStanding(c *column, cell string) standing {
	says := valueWords().ReadAll(cell)
	onlyAnAccount := says.Has(saysAccount) && !says.Has(saysMedical|saysPlanName)
	separateAccount := onlyAnAccount && c.Any(saysOnlyMedical)
	if namesAnotherBenefit(says) || says.Has(saysWaived) || separateAccount {
		return uncovered
	}
	return silent
}

func saysOnlyMedical(cell string) bool {
	return valueWords().ReadAll(cell)&^columns.Filler == saysMedical
}

// columnFacts are what is known of a column as a whole.
type columnFacts struct {
	standing            func(cell string) (standing, bool) // reads a status or a benefit
	onlyTicks           bool                               // every filled cell is a yes
	saysActive          bool                               // some cell says "Active" or the like
	filledForDependents bool                               // some dependent's row has a value
	allLater            bool                               // every date is after the start
	// lastDay is the latest period, or the end of the plan year at which everyone's coverage ends.
	lastDay time.Time
}

// surveyColumns finds the facts that depend on a whole column.
func (r *reader) surveyColumns() {
	r.day = memoize(r.parseCoverageDay)
	for i := range r.columns {
		c := &r.columns[i]
		facts := &r.facts[i]
		switch c.role {
		case status:
			facts.standing = memoize(func(cell string) (standing, bool) {
				return r.standingIn(c, cell), true
			})
			facts.onlyTicks = c.All(isTick)
			facts.saysActive = c.Any(isActive)
			facts.filledForDependents = r.isFilledForDependents(c)
		case benefit:
			facts.standing = memoize(func(cell string) (standing, bool) {
				return benefitStanding(c, cell), true
			})
		case beginDate, endDate, period:
			r.surveyDates(c)
		}
	}
}

func (r *reader) isFilledForDependents(c *column) bool {
	for _, row := range r.rows {
		k, ok := r.relationship(r.cell(row, Relationship))
		isDependent := ok && k != employee
		if isDependent && row.Cell(c.Index) != "" {
			return true
		}
	}
	return false
}
