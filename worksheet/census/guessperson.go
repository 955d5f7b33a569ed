package census

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// ownerScore ranks the columns that a header gives to one role: the employee's
// above anyone's, and that above a dependent's.
func ownerScore(c *column) int {
	switch {
	case isOffTopic(c.Meaning):
		return 0
	case isAboutFamily(c.Meaning) && !c.Meaning.Has(ofEmployee):
		return 2
	case c.Filled == 0:
		return 3
	case c.Meaning.Has(ofEmployee):
		return 5
	}
	return 4
}

func (l *Layout) sexScore(c *column) int {
	if c.Meaning.Has(ofSex) {
		if score := ownerScore(c); score != 2 || l.headersAbout(ofSex) == 1 && l.headersAbout(ofBirth|ofAge) < 2 {
			return score
		}
		return 0
	}
	isMan := func(cell string) bool { return intake.Fold(cell) == "m" || intake.Fold(cell) == "male" }
	if !isOffTopic(c.Meaning) && !isAboutFamily(c.Meaning) && c.mostlyMeans(isSex) &&
		(c.Any(isMan) || !c.Meaning.Has(ofTier|ofCoverage)) {
		return 1
	}
	return 0
}

func (l *Layout) guessBirth() {
	l.choose(Birth, func(c *column) int {
		whole := l.headersAbout(ofBirth) == 1 || c.mostlyMeans(l.isDate) || !c.Meaning.Has(ofMonth|ofDay) && !c.All(isSmallNumber)
		return ownerScore(c) * points(c.Meaning.Has(ofBirth) && !c.Meaning.Has(ofAge|ofState|ofName) && whole)
	})
	l.choose(Age, func(c *column) int {
		if !c.Meaning.Has(ofAge) || c.Meaning.Has(ofHire|ofEnd|ofRetiree) || isAboutFamily(c.Meaning) &&
			l.mayHave(Birth) {
			return 0
		}
		return max(0, 2*ownerScore(c)-points(c.Meaning.Has(ofBand|columns.Foreign)))
	})
	// A dependent's birth date is not the employee's, who has an age.
	if born := l.all(Birth); len(born) == 1 && ownerScore(born[0]) == 2 {
		if ages := l.best(func(c *column) int { return points(c.Meaning.Has(ofAge) && ownerScore(c) > 2) }); l.has(Age) ||
			ages != nil {
			born[0].role = unused
		}
	}
	if born := l.all(Birth); len(born) == 1 && born[0].Meaning.Has(ofYear) {
		for role, part := range map[Role]columns.Meaning{birthMonth: ofMonth, birthDay: ofDay} {
			l.choose(role, func(c *column) int {
				return points(c.Meaning.Has(part) && c.Meaning.Only(part|ofBirth|ofEmployee) ||
					part == ofDay && c.Meaning.Only(ofBirth))
			})
		}
	}
	if !l.mayHave(Birth) && !l.mayHave(Age) {
		l.choose(Birth, func(c *column) int {
			return points(c.Meaning.Only(columns.Foreign|ofDate) && c.Blanks == 0 && c.mostlyMeans(l.isDate) &&
				c.Any(l.isLongAgo))
		})
	}
}

func (l *Layout) idScore(c *column) int {
	const naming = ofID | ofNumber | ofHousehold | ofEmployee | ofPerson | ofKind
	m := c.Meaning
	hasDigits := func(cell string) bool { return strings.ContainsAny(cell, "0123456789") }
	switch {
	case !m.Only(naming|columns.Foreign) || !m.Has(naming&^ofKind) || !c.Mostly(hasDigits):
		return 0
	case !m.Has(ofID) && (m.Has(columns.Foreign) || l.listsAgeBands()):
		return 0
	case !m.Has(ofHousehold|ofEmployee|ofPerson|ofID) && c.CountsUp(): // the rows' own numbers
		return 0
	case len(c.Values) < min(c.Filled/12, 100): // too few to be anyone's own
		return 0
	}
	return 1 + points(m.Has(ofEmployee)) + 2*points(m.Has(ofHousehold)) +
		4*points(c.Repeats() && m.Has(ofEmployee|ofHousehold)) +
		points(c.Repeats())
}

// listsAgeBands tells a table whose rows are age bands rather than people.
func (l *Layout) listsAgeBands() bool {
	ages := l.all(Age)
	return !l.mayHave(Birth) && len(ages) == 1 && ages[0].Mostly(isBand)
}

func placeScore(place columns.Meaning) func(*column) int {
	return func(c *column) int {
		if !c.Meaning.Has(place) || isOffTopic(c.Meaning) || isAboutFamily(c.Meaning) || c.Meaning.Has(ofBirth) ||
			c.Filled == 0 {
			return 0
		}
		// Where they live comes before where they work.
		return 1 + points(!c.Meaning.Has(columns.Foreign|ofWorkplace) &&
			!slices.Contains(columns.Words(c.Header), "work"))
	}
}
