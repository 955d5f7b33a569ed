package census

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// ownScore ranks the columns that a header gives to one role: the employee's
// above anyone's, and that above a dependent's.
func ownScore(c *column) int {
	switch {
	case isBeside(c.Meaning):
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
		if score := ownScore(c); score != 2 || l.count(ofSex) == 1 && l.count(ofBirth|ofAge) < 2 {
			return score
		}
		return 0
	}
	isMan := func(cell string) bool { return intake.Fold(cell) == "m" || intake.Fold(cell) == "male" }
	if !isBeside(c.Meaning) && !isAboutFamily(c.Meaning) && c.mostly(fits(parseSex)) &&
		(c.Any(isMan) || !c.Meaning.Has(ofTier|ofCoverage)) {
		return 1
	}
	return 0
}

func (l *Layout) guessBirth() {
	l.choose(Birth, func(c *column) int {
		whole := l.count(ofBirth) == 1 || c.mostly(l.isDate) || !c.Meaning.Has(ofMonth|ofDay) && !c.All(isSmallNumber)
		return ownScore(c) * points(c.Meaning.Has(ofBirth) && !c.Meaning.Has(ofAge|ofState|ofName) && whole)
	})
	l.choose(Age, func(c *column) int {
		if !c.Meaning.Has(ofAge) || c.Meaning.Has(ofHire|ofEnd|ofRetiree) || isAboutFamily(c.Meaning) &&
			l.mentions(Birth) {
			return 0
		}
		return max(0, 2*ownScore(c)-points(c.Meaning.Has(ofBand|columns.Foreign)))
	})
	// A dependent's birth date is not the employee's, who has an age.
	if born := l.all(Birth); len(born) == 1 && ownScore(born[0]) == 2 {
		if ages := l.best(func(c *column) int { return points(c.Meaning.Has(ofAge) && ownScore(c) > 2) }); l.has(Age) ||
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
	if !l.mentions(Birth) && !l.mentions(Age) {
		l.choose(Birth, func(c *column) int {
			return points(c.Meaning.Only(columns.Foreign|ofDate) && c.Blanks == 0 && c.mostly(l.isDate) &&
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
	case !m.Has(ofID) && (m.Has(columns.Foreign) || l.isCounted()):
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

// isCounted tells a table whose rows are age bands rather than people.
func (l *Layout) isCounted() bool {
	ages := l.all(Age)
	return !l.mentions(Birth) && len(ages) == 1 && ages[0].Mostly(isBand)
}

func placeScore(place columns.Meaning) func(*column) int {
	return func(c *column) int {
		if !c.Meaning.Has(place) || isBeside(c.Meaning) || isAboutFamily(c.Meaning) || c.Meaning.Has(ofBirth) ||
			c.Filled == 0 {
			return 0
		}
		// Where they live comes before where they work.
		return 1 + points(!c.Meaning.Has(columns.Foreign|ofWorkplace) &&
			!slices.Contains(columns.Words(c.Header), "work"))
	}
}
