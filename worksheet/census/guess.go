package census

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// guess gives each column a role, by its header and its values together.
func guess(table *intake.Table) (Layout, error) {
	l := Layout{
		Table:   table,
		Header:  columns.FindHeader(table, headerWords(), headerScore),
		answers: map[ruleKey]bool{},
	}
	var err error
	l.rows, err = columns.Below(table, l.Header)
	if err != nil {
		return l, err
	}
	trimPointZero(l.rows)
	l.profileColumns()
	l.guessSexTicks()
	if !l.has(Sex) && l.guessGrid() {
		return l, nil
	}
	// The order matters. F is tried as a sex before a tier, and Spouse as a relationship
	// before a tier.
	l.choose(Sex, l.sexScore)
	l.guessBirth()
	l.choose(ID, l.idScore)
	l.guessRelationship()
	l.guessTier()
	l.guessDeductionTier()
	for _, c := range l.all(unused) {
		c.role = l.guessOther(c)
	}
	l.guessDependentCount()
	l.guessBill()
	l.choose(state, stateScore)
	l.choose(zipCode, zipScore)
	return l, nil
}

// trimPointZero turns 30.0 into 30. Some exports write every whole number that way.
func trimPointZero(rows []intake.Row) {
	for _, row := range rows {
		for i, cell := range row.Cells {
			if whole, cut := strings.CutSuffix(cell, ".0"); cut && isWholeNumber(whole) {
				row.Cells[i] = whole
			}
		}
	}
}

// profileColumns lists the table's columns, all unused, and pads the header to match.
func (l *Layout) profileColumns() {
	for _, profile := range columns.Profiles(l.Header, l.rows, headerWords()) {
		if meaning, ok := readEndHeader(profile.Header); ok {
			profile.Meaning = meaning
		}
		c := column{Profile: profile, role: unused, legend: legendIn(profile.Header)}
		l.columns = append(l.columns, c)
	}
	for len(l.Header.Cells) < len(l.columns) {
		l.Header.Cells = append(slices.Clip(l.Header.Cells), "")
	}
}

// choose gives a role to the unused column that scores highest, above 0. A tie for an
// essential role is left for the user. Any other tie goes to the first column.
func (l *Layout) choose(role Role, score func(*column) int) {
	if l.has(role) {
		return
	}
	best := l.best(score)
	ageIsBackup := role == Age && l.mayHave(Birth)
	userBreaksTie := role.isEssential() && !ageIsBackup
	switch {
	case len(best) > 1 && userBreaksTie:
		for _, c := range best {
			l.rivals[role] = append(l.rivals[role], c.Index)
		}
	case len(best) > 0:
		best[0].role = role
	}
}

// best gives the unused columns that share the highest score, above 0.
func (l *Layout) best(score func(*column) int) (best []*column) {
	top := 1
	for _, c := range l.all(unused) {
		if l.isRival(c) {
			continue
		}
		switch points := score(c); {
		case points > top:
			top = points
			best = []*column{c}
		case points == top:
			best = append(best, c)
		}
	}
	return best
}

// isRival tells whether a column is tied for some role, and so waits for the user.
func (l *Layout) isRival(c *column) bool {
	for _, rivals := range l.rivals {
		if slices.Contains(rivals, c.Index) {
			return true
		}
	}
	return false
}

// assume notes a guess for the user to check.
func (l *Layout) assume(format string, args ...any) {
	l.assumed = append(l.assumed, fmt.Sprintf(format, args...))
}

// mostlyMeans tells whether most of the values pass a test, once the legend has explained them.
func (c *column) mostlyMeans(test func(string) bool) bool {
	return c.Mostly(c.explained(test))
}

// explained makes a test apply to the words that the column's legend gives for a cell.
func (c *column) explained(test func(string) bool) func(string) bool {
	return func(cell string) bool { return test(c.explain(cell)) }
}

// headersAbout counts the headers that have any of some meanings.
func (l *Layout) headersAbout(meaning columns.Meaning) (n int) {
	for _, c := range l.columns {
		if c.Meaning.Has(meaning) {
			n++
		}
	}
	return n
}

// points gives 1 for true and 0 for false, for adding up a score or a count.
func points(earned bool) int {
	if earned {
		return 1
	}
	return 0
}
