package census

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// aboutDates is the meanings that show a header to be over dates.
const aboutDates = ofDate | ofEnd | ofBegin | ofHire | ofMonth | ofYear

// guessOther gives a role to a column that is not a person's sex, age, ID, relationship or tier.
func (l *Layout) guessOther(c *column) Role {
	m := c.Meaning
	headedAsCount := m.Has(ofCount) && m.Only(ofCount|ofEmployee)
	switch {
	case c.isHeadedAsDeduction() && l.listsBenefits(c):
		return benefit
	case isOffTopic(m) || l.isRival(c):
		return unused
	case isAboutFamily(m):
		return l.familyRole(c)
	case headedAsCount && l.listsAgeBands():
		return headCount
	case c.Filled == 0 || m.Has(ofBirth|ofAge|ofSex|ofZIP|ofState|ofID):
		return unused
	case c.holdsNames():
		return name
	}
	if holdsCounts := !m.Has(aboutDates) && c.Mostly(isCount); holdsCounts {
		if role := l.countRole(c); role != unused {
			return role
		}
	}
	switch {
	case c.Mostly(l.isSpan):
		c.unsure = !m.Has(ofCoverage|ofMedical|ofEnrolled|ofBegin) || m.Has(columns.Foreign)
		return endDate
	case l.holdsDates(c):
		return l.dateRole(c)
	case l.listsBenefits(c):
		return benefit
	}
	return l.statusRole(c)
}

// holdsNames tells whether a column has people's names. Under a plain "Employee", the values
// must all differ and none may be a number.
func (c *column) holdsNames() bool {
	m := c.Meaning
	if m.Has(ofName) {
		return m.Only(ofName | ofEmployee | ofPerson | columns.Foreign)
	}
	headedAsEmployee := m != 0 && m.Only(ofEmployee)
	return headedAsEmployee && !c.Any(isWholeNumber) && !c.Repeats()
}

// countRole tells what a column of whole numbers counts: one employee's family, the
// employees that a row stands for, or nothing of use.
func (l *Layout) countRole(c *column) Role {
	const countWords = ofCount | ofNumber | ofEmployee | ofPerson | ofTotal | ofEnrolled |
		ofHousehold | ofMedical | ofCoverage
	const mostBandRows = 200 // a longer table is unlikely to be counts by age band
	if c.CountsUp() {
		return unused
	}
	m := c.Meaning
	headedAsCount := m.Has(ofCount|ofNumber|ofTotal|ofEmployee) && m.Only(countWords)
	rowsArePeople := l.mayHave(Birth) || l.has(ID) || l.headersAbout(ofName) > 0
	if rowsArePeople {
		// On one person's row, a count such as "Family Size" is of that person's family.
		headedAsFamilySize := headedAsCount && m.Has(ofCount|ofPerson|ofHousehold|ofEnrolled)
		familyIsKnown := l.has(Relationship) || l.has(Tier)
		if headedAsFamilySize && !familyIsKnown && c.All(isSmallNumber) {
			return Children
		}
		return unused
	}
	// "Members" beside "Employees" includes the dependents.
	countsMembers := m.Has(ofPerson) && l.headersAbout(ofEmployee) > 0
	if l.has(headCount) || countsMembers {
		return unused
	}
	// "Employee No." with a different value on each row is an ID.
	cannotBeID := m.Has(ofCount|ofTotal) || c.Repeats() || l.listsAgeBands()
	if headedAsCount && cannotBeID {
		if m.Has(ofPerson|ofEnrolled|ofHousehold) && !l.listsAgeBands() {
			l.assume("Check column %s: it is assumed to be the number of employees that each row "+
				"stands for, and not the size of one family.", l.columnName(c.Index))
		}
		return headCount
	}
	isShortTableOfBands := l.listsAgeBands() && len(l.rows) <= mostBandRows
	if isShortTableOfBands && m.Only(columns.Foreign|countWords) {
		l.assume("Check column %s: it is assumed to be the number of employees that each row "+
			"stands for.",
			l.columnName(c.Index))
		return headCount
	}
	return unused
}

// holdsDates tells whether a column has dates. One is enough if the header is about dates.
func (l *Layout) holdsDates(c *column) bool {
	isDate := func(cell string) bool { return l.isDateIn(c, cell) }
	if !c.Any(isDate) {
		return false
	}
	isDateOrPlaceholder := func(cell string) bool { return isDate(cell) || l.isNoDate(cell) }
	return c.Meaning.Has(aboutDates) || c.Mostly(isDateOrPlaceholder)
}

// isDateIn tells whether one of a column's cells is a date. A whole number could be anything,
// so it needs a header about dates, or eight digits, or to be a recent serial number in a
// spreadsheet's column that also has blanks.
func (l *Layout) isDateIn(c *column, cell string) bool {
	if _, ok := l.lastDay(cell, l.dates()); !ok {
		return false
	}
	switch {
	case c.Meaning.Has(aboutDates), !isWholeNumber(cell), len(cell) == len("YYYYMMDD"):
		return true
	case l.isSpreadsheet() && c.Blanks > 0:
		return l.isRecentSerial(cell)
	}
	return false
}

// dateRole tells what a column of dates marks. It sets c.unsure for a doubtful end date.
func (l *Layout) dateRole(c *column) Role {
	m := c.Meaning
	switch {
	case l.isHeadedAsEnd(c):
		// An unknown word may name something else that ends, as in "License Expiry".
		namesWhatEnds := m.Has(ofMedical|ofCoverage|ofHire) ||
			strings.Contains(intake.Fold(c.Header), "term")
		c.unsure = m.Has(columns.Foreign) && !namesWhatEnds
		return endDate
	case m.Has(ofCOBRA | ofRetiree):
		return status
	case l.isHeadedAsHire(c):
		return hireDate
	case c.mayHoldPeriods():
		// A census with a row for each month repeats both its people and its months.
		if l.idsRepeat() && c.Repeats() && len(c.Values) > 1 {
			return period
		}
	case m.Has(ofBegin | ofCoverage | ofEnrolled | ofEligible | ofMedical):
		if !m.Has(columns.Foreign | ofStatus) {
			return beginDate
		}
	case c.Blanks > 0 || c.Any(l.isNoDate):
		c.unsure = true // dates among blanks may be when people left
		return endDate
	}
	return unused
}

// isHeadedAsEnd tells whether a header is like "Term Date", or is a vague one just after a
// begin date, such as "Coverage To" after "Coverage From".
func (l *Layout) isHeadedAsEnd(c *column) bool {
	m := c.Meaning
	if m.Has(ofEnd|ofWaiver) && !m.Has(ofWorkplace) {
		return true
	}
	followsBegin := c.Index > 0 && l.columns[c.Index-1].role == beginDate
	return followsBegin && m.Only(ofCoverage|ofMedical|ofEligible|ofDate)
}

// isHeadedAsHire tells whether a header is like "Hire Date", or is "Start Date" in a table
// with no end date. "Effective Date" is about coverage, because a job is said to start.
func (l *Layout) isHeadedAsHire(c *column) bool {
	m := c.Meaning
	if m.Has(ofHire) {
		return true
	}
	isPlainStart := m.Has(ofBegin) && m.Only(ofBegin|ofDate|ofWorkplace|ofEmployee)
	saysEffective := strings.HasPrefix(intake.Fold(c.Header), "eff")
	return isPlainStart && !saysEffective && l.headersAbout(ofEnd) == 0
}

// mayHoldPeriods tells whether a column may give the month that each row is for. Its header
// is like "Month", or is like "As of" over a few dates with no blanks.
func (c *column) mayHoldPeriods() bool {
	const mostPeriods = 36 // three years of months
	m := c.Meaning
	if m.Has(ofBegin) {
		return false
	}
	isPlainDate := m.Has(ofDate) && !m.Has(ofCoverage|ofEnrolled)
	isSnapshotDate := isPlainDate && c.Blanks == 0 && len(c.Values) <= mostPeriods
	return m.Has(ofMonth|ofYear) || isSnapshotDate
}

func namesABenefit(cell string) bool {
	const benefits = saysMedical | saysPlanName | saysAccount | saysTeethOrEyes | saysOtherBenefit
	return valueWords().ReadAll(cell).Has(benefits)
}

func namesBenefitBesidesAdd(cell string) bool {
	return namesABenefit(cell) && !slices.Contains(columns.Words(cell), "add")
}

// electsAnotherBenefit tells whether a cell is like "Dental", and not like "Dental waived".
func electsAnotherBenefit(cell string) bool {
	says := valueWords().ReadAll(cell)
	return namesAnotherBenefit(says) && !says.Has(saysWaived)
}

// listsBenefits tells whether a column says which benefit each row is for, in a census with
// a row for medical, a row for dental and so on. It sets c.unsure if the header does not say so.
func (l *Layout) listsBenefits(c *column) bool {
	const shareWithoutHeader = 0.8
	if c.Meaning.Has(ofWorkplace | ofStatus | ofReason) { // a clinic has a Dental department
		return false
	}
	if !c.Any(electsAnotherBenefit) || c.All(electsAnotherBenefit) {
		return false
	}
	// Beside "Change" and "Term", "Add" is a transaction and not accident insurance.
	if !c.Any(namesBenefitBesidesAdd) {
		return false
	}
	c.unsure = !c.Meaning.Has(ofPlan | ofCoverage | ofKind | ofMedical)
	return !c.unsure || c.Share(namesABenefit) > shareWithoutHeader
}

// statusRole takes a column for a status if its header is about enrollment, or if any of its
// values is like "Terminated" or "COBRA".
func (l *Layout) statusRole(c *column) Role {
	const statusWords = ofStatus | ofEnrolled | ofEligible | ofWaiver | ofEnd | ofCOBRA |
		ofRetiree | ofMedical | ofCoverage
	m := c.Meaning
	headedAsStatus := m.Has(statusWords) && !m.Has(ofWorkplace)
	if !headedAsStatus && !c.Any(isNotableStanding) {
		return unused
	}
	isPersonsName := m.Has(ofName) && !m.Has(ofPlan|ofWorkplace)
	if isPersonsName || l.copiesTier(c) {
		return unused
	}
	// Under an unknown word, one plan's name or no header, a waiver may be of something else.
	hasUnknownSubject := m.Has(columns.Foreign|ofWorkplace) && !m.Has(ofMedical)
	c.unsure = hasUnknownSubject || m.Has(ofPlanName) || c.Header == ""
	return status
}

// copiesTier tells whether a column has the same values as a tier column.
func (l *Layout) copiesTier(c *column) bool {
	for _, tiers := range l.all(Tier) {
		if slices.Equal(tiers.Values, c.Values) {
			return true
		}
	}
	return false
}
