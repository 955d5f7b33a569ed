package census

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// guessOther takes a column that is not a person's sex, age, ID, relationship or tier.
func (l *Layout) guessOther(c *column) Role {
	m := c.Meaning
	switch {
	case isOffTopic(m) || slices.ContainsFunc(l.rivals[:],
		func(rivals []int) bool { return slices.Contains(rivals, c.Index) }):
		return unused
	case isAboutFamily(m):
		return l.familyRole(c)
	case m.Has(ofCount) && m.Only(ofCount|ofEmployee) && l.listsAgeBands():
		return headCount
	case c.Filled == 0 || m.Has(ofBirth|ofAge|ofSex|ofZIP|ofState|ofID):
		return unused
	case m.Has(ofName) && m.Only(ofName|ofEmployee|ofPerson|columns.Foreign), m != 0 && m.Only(ofEmployee) &&
		!c.Any(isWholeNumber) && !c.Repeats():
		return name
	case c.Mostly(isCount) && !m.Has(ofDate|ofEnd|ofBegin|ofHire|ofMonth|ofYear) && l.countRole(c) != unused:
		return l.countRole(c)
	case l.holdsDates(c):
		return l.dateRole(c)
	case l.listsBenefits(c):
		return benefit
	}
	return l.statusRole(c)
}

func (l *Layout) countRole(c *column) Role {
	const counting = ofCount | ofNumber | ofEmployee | ofPerson | ofTotal | ofEnrolled | ofHousehold | ofMedical | ofCoverage
	m := c.Meaning
	named := m.Has(ofCount|ofNumber|ofTotal|ofEmployee) && m.Only(counting)
	switch {
	case c.CountsUp():
		return unused
	case l.mayHave(Birth) || l.has(ID) || l.headersAbout(ofName) > 0:
		// On one person's row, a count is of their family.
		if named && m.Has(ofCount|ofPerson|ofHousehold|ofEnrolled) && c.All(isSmallNumber) && !l.has(Relationship) &&
			!l.has(Tier) {
			return Children
		}
	case l.has(headCount) || m.Has(ofPerson) && l.headersAbout(ofEmployee) > 0:
	case named && (m.Has(ofCount|ofTotal) || c.Repeats() || l.listsAgeBands()):
		return headCount
	case l.listsAgeBands() && m.Only(columns.Foreign|counting) && len(l.rows) <= 200:
		l.assume("Check column %s: it is taken for the count of employees on each row.", l.columnName(c.Index))
		return headCount
	}
	return unused
}

// holdsDates needs the header's help for a column of serial numbers, which could be anything.
func (l *Layout) holdsDates(c *column) bool {
	dated := c.Meaning.Has(ofDate | ofEnd | ofBegin | ofHire | ofMonth | ofYear)
	isDate := func(cell string) bool {
		_, ok := l.lastDay(cell, l.dates())
		_, isYear := columns.Year(cell)
		return ok && (dated || !isWholeNumber(cell) || len(cell) == 8 || l.Table.Sheet != "" && c.Blanks > 0 &&
			l.isRecentSerial(cell)) || isYear && dated
	}
	return c.Any(isDate) && (dated || c.Mostly(func(cell string) bool { return isDate(cell) || l.isNoDate(cell) }))
}

func (l *Layout) dateRole(c *column) Role {
	m := c.Meaning
	afterBegin := c.Index > 0 && l.columns[c.Index-1].role == beginDate
	switch {
	case m.Has(ofEnd|ofWaiver) && !m.Has(ofWorkplace), afterBegin && m.Only(ofCoverage|ofMedical|ofEligible|ofDate): // "From", "To"
		c.unsure = m.Has(columns.Foreign) && !m.Has(ofMedical|ofCoverage|ofHire) &&
			!strings.Contains(intake.Fold(c.Header), "term")
		return endDate
	case m.Has(ofCOBRA | ofRetiree):
		return status
	case m.Has(ofHire), m.Has(ofBegin) && m.Only(ofBegin|ofDate|ofWorkplace|ofEmployee) && l.headersAbout(ofEnd) == 0 &&
		!strings.HasPrefix(intake.Fold(c.Header), "eff"): // a job starts, where coverage takes effect
		return hireDate
	case m.Has(ofMonth|ofYear) && !m.Has(ofBegin), m.Has(ofDate) && c.Blanks == 0 && len(c.Values) <= 36 &&
		!m.Has(ofBegin|ofCoverage|ofEnrolled):
		if l.idsRepeat() && c.Repeats() && len(c.Values) > 1 {
			return period
		}
	case m.Has(ofBegin | ofCoverage | ofEnrolled | ofEligible | ofMedical):
		if !m.Has(columns.Foreign | ofStatus) {
			return beginDate
		}
	case c.Blanks > 0 || c.Any(l.isNoDate):
		c.unsure = true // dates beside blanks may be when people left
		return endDate
	}
	return unused
}

func namesABenefit(cell string) bool {
	return valueWords().ReadAll(cell).Has(saysMedical | saysPlanName | saysAccount | saysTeethOrEyes | saysOtherBenefit)
}

// listsBenefits tells the column of a census with a row for each benefit.
func (l *Layout) listsBenefits(c *column) bool {
	isOther := func(cell string) bool {
		return namesAnotherBenefit(valueWords().ReadAll(cell)) && !valueWords().ReadAll(cell).Has(saysWaived)
	}
	if c.Meaning.Has(ofWorkplace|ofStatus|ofReason) || !c.Any(isOther) || c.All(isOther) {
		return false
	}
	c.unsure = !c.Meaning.Has(ofPlan | ofCoverage | ofKind | ofMedical)
	return !c.unsure || c.Share(namesABenefit) > 0.8
}

func (l *Layout) statusRole(c *column) Role {
	const telling = ofStatus | ofEnrolled | ofEligible | ofWaiver | ofEnd | ofCOBRA | ofRetiree | ofMedical | ofCoverage
	m := c.Meaning
	spoken := c.Any(func(cell string) bool { return standingInWords(cell) > active })
	sameAsTier := slices.ContainsFunc(l.all(Tier), func(t *column) bool { return slices.Equal(t.Values, c.Values) })
	if !spoken && (!m.Has(telling) || m.Has(ofWorkplace)) || sameAsTier || m.Has(ofName) && !m.Has(ofPlan|ofWorkplace) {
		return unused
	}
	// Under a word that we do not know, or one plan's name, a waiver may be of something else.
	c.unsure = m.Has(columns.Foreign|ofWorkplace) && !m.Has(ofMedical) || m.Has(ofPlanName) || c.Header == ""
	return status
}
