package census

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// guessSexTicks finds a column for each sex, with a tick in one of them on each row.
func (l *Layout) guessSexTicks() {
	var pair []*column
	for _, sex := range []columns.Meaning{ofMale, ofFemale} {
		pair = append(pair, l.best(func(c *column) int {
			return points(c.Meaning.Has(sex) && c.Meaning.Only(sex|ofSex|ofEmployee) && c.holdsTicks())
		})...)
	}
	if len(pair) != 2 || !l.exclusive(pair, isTick) {
		return
	}
	// A small grid can be all ones and blanks too, but it has age bands and nothing about a person.
	isGrid := slices.ContainsFunc(l.columns, func(c column) bool { return c.Share(isBand) > 0.3 }) &&
		!slices.ContainsFunc(l.columns, func(c column) bool { return c.Meaning.Has(ofID | ofName | ofTier | ofCoverage) })
	if !isGrid && l.headersAbout(ofMale|ofFemale) == 2 || pair[0].Counts["1"]+pair[1].Counts["1"] == 0 &&
		pair[0].Counts["0"] == 0 {
		pair[0].takeTicks(Sex, "M")
		pair[1].takeTicks(Sex, "F")
	}
}

func isTick(cell string) bool {
	yes, _ := parseYes(cell)
	return yes
}

func (c *column) holdsTicks() bool { return c.Filled == 0 || c.Share(isYesOrNo) > 0.6 }

// takeTicks makes a tick in the column stand for some words.
func (c *column) takeTicks(role Role, words string) {
	c.role = role
	c.legend = map[string]string{}
	for _, value := range c.Values {
		if yes, ok := parseYes(value); ok {
			c.legend[value] = strings.Repeat(words, points(yes))
		}
	}
}

// exclusive tells whether no row has a marked cell in two of the columns.
func (l *Layout) exclusive(among []*column, marked func(cell string) bool) bool {
	isMarked := memoize(func(cell string) (bool, bool) { return marked(cell), true })
	return !slices.ContainsFunc(l.rows, func(row intake.Row) bool {
		n := 0
		for _, c := range among {
			yes, _ := isMarked(row.Cell(c.Index))
			n += points(yes)
		}
		return n > 1 && !slices.ContainsFunc(row.Cells, columns.IsTotal)
	})
}

// guessTierTicks finds a column for each tier, with a tick in one of them on each row.
func (l *Layout) guessTierTicks() bool {
	ticked := l.best(func(c *column) int {
		return points(!isOffTopic(c.Meaning) && isTier(c.Header) && c.holdsTicks() &&
			!c.Meaning.Has(ofNumber|ofCount))
	})
	isAlone := func(c *column) bool {
		t, _ := parseTier(c.Header)
		return t == alone
	}
	if len(ticked) < 2 || !slices.ContainsFunc(ticked, isAlone) || !l.exclusive(ticked, isTick) {
		return false
	}
	for _, c := range ticked {
		c.takeTicks(Tier, c.Header)
	}
	return true
}
