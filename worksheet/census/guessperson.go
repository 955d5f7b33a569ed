package census

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// These find the columns that describe the row's own person: sex, birth date, age, ID and home.

// The scores of ownerScore, for columns whose headers fit the same role. A column that
// fits only by its values scores 1.
const (
	familyColumn   = 2 // "Spouse DOB"
	emptyColumn    = 3
	plainColumn    = 4 // "DOB"
	employeeColumn = 5 // "Employee DOB"
)

// ownerScore ranks a column by how surely it is about the employee.
func ownerScore(c *column) int {
	switch {
	case isOffTopic(c.Meaning):
		return 0
	case isAboutFamily(c.Meaning) && !c.Meaning.Has(ofEmployee):
		return familyColumn
	case c.Filled == 0:
		return emptyColumn
	case c.Meaning.Has(ofEmployee):
		return employeeColumn
	}
	return plainColumn
}

func (l *Layout) sexScore(c *column) int {
	m := c.Meaning
	if m.Has(ofSex) {
		// "Dependent Sex" is the row's own sex only if the row describes one person.
		onePersonPerRow := l.headersAbout(ofSex) == 1 && l.headersAbout(ofBirth|ofAge) < 2
		score := ownerScore(c)
		if score == familyColumn && !onePersonPerRow {
			return 0
		}
		return score
	}
	if isOffTopic(m) || isAboutFamily(m) {
		return 0
	}
	// Under "Tier", a column with F and no M means family.
	meansFamily := m.Has(ofTier|ofCoverage) && !c.Any(saysMale)
	return points(!meansFamily && c.mostlyMeans(isSex))
}

func saysMale(cell string) bool { return isOneOf(intake.Fold(cell), "m male") }

// guessBirth finds the columns for the birth date and the age.
func (l *Layout) guessBirth() {
	l.linkBirthParts()
	l.choose(Birth, l.birthScore)
	l.choose(Age, l.ageScore)
	// "Spouse DOB" is not the employee's birth date, if the employee has an age.
	if born := l.all(Birth); len(born) == 1 && ownerScore(born[0]) == familyColumn {
		if l.has(Age) || l.best(ownAgeScore) != nil {
			born[0].role = unused
		}
	}
	// "Birth Year" may have the month and the day in columns of their own.
	if born := l.all(Birth); len(born) == 1 && born[0].Meaning.Has(ofYear) {
		l.choose(birthMonth, birthMonthScore)
		l.choose(birthDay, birthDayScore)
	}
	if !l.mayHave(Birth) && !l.mayHave(Age) {
		l.choose(Birth, l.unlabeledBirthScore)
	}
}

func (l *Layout) birthScore(c *column) int {
	m := c.Meaning
	if !m.Has(ofBirth) || m.Has(ofAge|ofState|ofName) { // "Birth State", "Birth Name"
		return 0
	}
	// Among several birth columns, "Birth Month" or a column of small numbers is only a part.
	// The year stands for the whole date, even if it has two digits.
	looksLikePart := !m.Has(ofYear) && (m.Has(ofMonth|ofDay) || c.All(isSmallNumber))
	isPart := looksLikePart && l.headersAbout(ofBirth) > 1 && !c.mostlyMeans(l.isDate)
	if isPart {
		return 0
	}
	return ownerScore(c)
}

func (l *Layout) ageScore(c *column) int {
	m := c.Meaning
	if !m.Has(ofAge) || m.Has(ofHire|ofEnd|ofRetiree) { // "Age at Hire"
		return 0
	}
	if isAboutFamily(m) && l.mayHave(Birth) {
		return 0
	}
	// The owner counts most. Then a plain "Age" beats "Age Band" or an unknown word.
	return max(0, 2*ownerScore(c)-points(m.Has(ofBand|columns.Foreign)))
}

// ownAgeScore accepts an age column that is not a dependent's.
func ownAgeScore(c *column) int {
	return points(c.Meaning.Has(ofAge) && ownerScore(c) > familyColumn)
}

func birthMonthScore(c *column) int { return points(isBirthPart(c.Meaning, ofMonth)) }

// birthDayScore also accepts "Birth Day", which the vocabulary reads as the one word birthday.
func birthDayScore(c *column) int {
	return points(isBirthPart(c.Meaning, ofDay) || c.Meaning.Only(ofBirth))
}

func isBirthPart(header, part columns.Meaning) bool {
	return header.Has(part) && header.Only(part|ofBirth|ofEmployee)
}

// unlabeledBirthScore accepts a full column of dates, some of them long ago, under a header
// that is missing or says no more than "Date".
func (l *Layout) unlabeledBirthScore(c *column) int {
	if !c.Meaning.Only(columns.Foreign|ofDate) || c.Blanks > 0 {
		return 0
	}
	return points(c.mostlyMeans(l.isDate) && c.Any(l.isLongAgo))
}

// idScore prefers the ID that a family shares to one that is each person's own.
func (l *Layout) idScore(c *column) int {
	const (
		whose   = ofHousehold | ofEmployee | ofPerson
		idWords = ofID | ofNumber | whose
		// An ID has a different value at least every so many rows, or enough values in all.
		mostRowsPerID = 12
		enoughIDs     = 100
	)
	m := c.Meaning
	headedAsID := m.Has(idWords) && m.Only(idWords|ofKind|columns.Foreign)
	switch {
	case !headedAsID || !c.Mostly(hasDigits):
		return 0
	case !m.Has(ofID) && m.Has(columns.Foreign): // "Route Number"
		return 0
	case !m.Has(ofID) && l.listsAgeBands(): // "Employees" beside age bands is a count
		return 0
	case !m.Has(whose|ofID) && c.CountsUp(): // "#" numbers the rows
		return 0
	case len(c.Values) < min(c.Filled/mostRowsPerID, enoughIDs):
		return 0
	}
	repeats := c.Repeats()
	sharedByFamily := repeats && m.Has(ofEmployee|ofHousehold)
	return 1 + points(m.Has(ofEmployee)) + points(repeats) +
		2*points(m.Has(ofHousehold)) +
		4*points(sharedByFamily)
}

func hasDigits(cell string) bool { return strings.ContainsAny(cell, "0123456789") }

// listsAgeBands tells whether the rows are age bands and not people: "30-34, M, EE, 12".
func (l *Layout) listsAgeBands() bool {
	ages := l.all(Age)
	return !l.mayHave(Birth) && len(ages) == 1 && ages[0].Mostly(isBand)
}

func stateScore(c *column) int { return placeScore(c, ofState) }

func zipScore(c *column) int { return placeScore(c, ofZIP) }

// placeScore prefers where employees live to where they work.
func placeScore(c *column, place columns.Meaning) int {
	m := c.Meaning
	if !m.Has(place) || c.Filled == 0 {
		return 0
	}
	if isOffTopic(m) || isAboutFamily(m) || m.Has(ofBirth) { // "Tax State", "Spouse ZIP"
		return 0
	}
	saysWork := slices.Contains(columns.Words(c.Header), "work")
	mayNotBeHome := saysWork || m.Has(columns.Foreign|ofWorkplace)
	return 1 + points(!mayNotBeHome)
}
