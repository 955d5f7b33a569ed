package census

import (
	"slices"

	"example.com/stoploss/worksheet/internal/columns"
)

// A tick is a check mark, an X or any other yes. Some censuses have a column for each sex
// or each tier, with a tick in one of them on each row.

func isTick(cell string) bool {
	yes, _ := parseYes(cell)
	return yes
}

// holdsTicks tells whether a column is empty, or is mainly yeses and noes.
func (c *column) holdsTicks() bool {
	const tickShare = 0.6
	return c.Filled == 0 || c.Share(isYesOrNo) > tickShare
}

// takeTicks gives the column a role, and makes a tick stand for some words and a no for a blank.
func (c *column) takeTicks(role Role, words string) {
	c.role = role
	c.legend = map[string]string{}
	for _, value := range c.Values {
		switch {
		case isTick(value):
			c.legend[value] = words
		case isYesOrNo(value):
			c.legend[value] = ""
		}
	}
}

// exclusive tells whether no row, except a total, has a marked cell in two of the columns.
func (l *Layout) exclusive(among []*column, marked func(cell string) bool) bool {
	isMarked := memoize(func(cell string) (bool, bool) { return marked(cell), true })
	for _, row := range l.rows {
		marks := 0
		for _, c := range among {
			yes, _ := isMarked(row.Cell(c.Index))
			marks += points(yes)
		}
		if marks > 1 && !hasTotalLabel(row) {
			return false
		}
	}
	return true
}

// guessSexTicks finds a column for each sex, with a tick in one of them on each row.
func (l *Layout) guessSexTicks() {
	pair := slices.Concat(l.tickColumnsFor(ofMale), l.tickColumnsFor(ofFemale))
	if len(pair) != sexCount || !l.exclusive(pair, isTick) {
		return
	}
	men := pair[male]
	women := pair[female]
	// Ticks such as X cannot be a grid's counts, but ones and zeros can.
	mayBeCounts := men.Counts["1"]+women.Counts["1"] > 0 || men.Counts["0"] > 0
	onlyPair := l.headersAbout(ofMale|ofFemale) == sexCount
	if mayBeCounts && (!onlyPair || l.mayBeSmallGrid()) {
		return
	}
	men.takeTicks(Sex, "M")
	women.takeTicks(Sex, "F")
}

func (l *Layout) tickColumnsFor(sex columns.Meaning) []*column {
	return l.best(func(c *column) int {
		headedBySex := c.Meaning.Has(sex) && c.Meaning.Only(sex|ofSex|ofEmployee)
		return points(headedBySex && c.holdsTicks())
	})
}

// mayBeSmallGrid tells whether the table has age bands and nothing about a person. A small
// group's grid can be all ones and blanks, like a list of people with ticks.
func (l *Layout) mayBeSmallGrid() bool {
	const bandShare = 0.3
	if l.headersAbout(ofID|ofName|ofTier|ofCoverage) > 0 {
		return false
	}
	for _, c := range l.columns {
		if c.Share(isBand) > bandShare {
			return true
		}
	}
	return false
}

// guessTierTicks finds a column for each tier, with a tick in one of them on each row.
func (l *Layout) guessTierTicks() bool {
	ticked := l.best(tierTickScore)
	hasTiers := len(ticked) > 1 && slices.ContainsFunc(ticked, isHeadedEmployeeOnly)
	if !hasTiers || !l.exclusive(ticked, isTick) {
		return false
	}
	for _, c := range ticked {
		c.takeTicks(Tier, c.Header)
	}
	return true
}

// tierTickScore accepts ticks under a tier's name, but not a count such as "# Children".
func tierTickScore(c *column) int {
	if isOffTopic(c.Meaning) || c.Meaning.Has(ofNumber|ofCount) {
		return 0
	}
	return points(isTier(c.Header) && c.holdsTicks())
}

func isHeadedEmployeeOnly(c *column) bool {
	t, _ := parseTier(c.Header)
	return t == alone
}
