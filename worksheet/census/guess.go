package census

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// guess takes each column for something, by its header and its values together.
func guess(table *intake.Table) (Layout, error) {
	l := Layout{Table: table, Header: columns.FindHeader(table, headerWords(), headerScore),
		answers: map[ruleKey]bool{}}
	var err error
	l.rows, err = columns.Below(table, l.Header)
	if err != nil {
		return l, err
	}
	for _, row := range l.rows {
		for i, cell := range row.Cells {
			// Some exports write every whole number so.
			if whole, cut := strings.CutSuffix(cell, ".0"); cut && isWholeNumber(whole) {
				row.Cells[i] = whole
			}
		}
	}
	for _, profile := range columns.Profiles(l.Header, l.rows, headerWords()) {
		if intake.Fold(profile.Header) == "to" { // beside "From"
			profile.Meaning = ofEnd | ofDate
		}
		l.columns = append(l.columns, column{Profile: profile, role: unused, legend: legendIn(profile.Header)})
	}
	for len(l.Header.Cells) < len(l.columns) {
		l.Header.Cells = append(slices.Clip(l.Header.Cells), "")
	}
	l.guessSexTicks()
	if !l.has(Sex) && l.guessGrid() {
		return l, nil
	}
	// The order matters: F is a sex before it is a tier, and Spouse a relationship.
	l.choose(Sex, l.sexScore)
	l.guessBirth()
	l.choose(ID, l.idScore)
	l.guessRelationship()
	l.guessTier()
	for _, c := range l.all(unused) {
		c.role = l.guessOther(c)
	}
	l.choose(state, placeScore(ofState))
	l.choose(zipCode, placeScore(ofZIP))
	return l, nil
}

// choose gives a role to the unused column that scores highest, above 0. A tie is
// left for the user, unless the role is one that does not bear on who counts.
func (l *Layout) choose(role Role, score func(*column) int) {
	if l.has(role) {
		return
	}
	best := l.best(score)
	if len(best) > 1 && role <= Relationship && (role != Age || !l.mayHave(Birth)) {
		for _, c := range best {
			l.rivals[role] = append(l.rivals[role], c.Index)
		}
	} else if len(best) > 0 {
		best[0].role = role
	}
}

func (l *Layout) best(score func(*column) int) (best []*column) {
	top := 1
	for _, c := range l.all(unused) {
		if slices.ContainsFunc(l.rivals[:], func(rivals []int) bool { return slices.Contains(rivals, c.Index) }) {
			continue
		}
		if points := score(c); points > top {
			top = points
			best = []*column{c}
		} else if points == top {
			best = append(best, c)
		}
	}
	return best
}

func (l *Layout) assume(format string, args ...any) {
	l.assumed = append(l.assumed, fmt.Sprintf(format, args...))
}

func (c *column) mostlyMeans(test func(string) bool) bool {
	return c.Mostly(func(cell string) bool { return test(c.explain(cell)) })
}

// count tells how many headers speak of something.
func (l *Layout) headersAbout(meaning columns.Meaning) (n int) {
	for _, c := range l.columns {
		if c.Meaning.Has(meaning) {
			n++
		}
	}
	return n
}

func points(earned bool) int {
	if earned {
		return 1
	}
	return 0
}
