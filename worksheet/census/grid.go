package census

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A grid is a table of counts. Each count's age band and sex, and perhaps its
// tier, are in the labels of its column, of its row or of its section.

// A label is what some of those say.
type label struct {
	band            ratebook.Band
	bandText        string // "" if there is no band
	sex             int
	hasSex, isTotal bool
	tier            tier
	class           standing
}

// with adds what a heading or a cell says.
func (l label) with(text string) label {
	if band, ok := bandWithin(text); ok {
		l.band = band
		l.bandText = text
		return l
	}
	var rest []string
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" -_,:()", r) }) {
		switch m := headerWords().ReadAll(word); {
		case m&^columns.Filler == ofMale, m&^columns.Filler == ofFemale && !(l.hasSex && len(word) == 1):
			l.sex = points(m.Has(ofFemale))
			l.hasSex = true
		case m.Has(ofTotal):
			l.isTotal = true
		case !m.Has(ofCount|ofNumber|ofAge|ofSex) && !isOneOf(strings.ToLower(word), "employees ees subscribers of"):
			rest = append(rest, word)
		}
	}
	text = strings.Join(rest, " ")
	if band, ok := bandWithin(text); ok { // "Male 30-34"
		l.band = band
		l.bandText = text
	} else if t, ok := parseTier(text); ok {
		l.tier = t
	}
	switch s := standingInWords(text); s {
	case onCOBRA, retired:
		l.class = s
	case terminated, uncovered:
		l.tier = waived
	}
	return l
}

func isCount(cell string) bool {
	_, err := figure.Count(cell, 10_000_000)
	return err == nil || cell == "-" || cell == intake.Unsaved
}

// isBand leaves out a single age, which could be any number.
func isBand(cell string) bool {
	_, ok := bandWithin(cell)
	return ok && !isWholeNumber(cell)
}

func (l *Layout) isTurned() bool {
	return len(slices.DeleteFunc(slices.Clone(l.Header.Cells),
		func(cell string) bool { return label{}.with(cell).bandText == "" })) > 2
}

// guessGrid tells whether the table is a grid, and if so gives its columns their roles.
func (l *Layout) guessGrid() bool {
	var counts []*column
	var sexes [2]bool
	tiers := 0
	for _, c := range l.all(unused) {
		says := label{}.with(c.Header)
		if isBeside(c.Meaning) || says.isTotal || c.Filled > 0 && !c.Mostly(isCount) {
			continue
		}
		if says.hasSex {
			sexes[says.sex] = true
		}
		tiers += points(says.tier != unstated && !c.Meaning.Has(ofID|ofNumber))
		if says.hasSex || says.tier != unstated || says.bandText != "" {
			counts = append(counts, c)
		}
	}
	hasBands := slices.ContainsFunc(l.all(unused), func(c *column) bool { return c.Share(isBand) > 0.5 })
	l.grid = l.isTurned() || sexes[male] && sexes[female] && l.count(ofSex) == 0 ||
		hasBands && tiers > 1 && l.count(ofBirth|ofID|ofName|ofSpouse|ofChild) < tiers
	if !l.grid {
		return false
	}
	for _, c := range counts {
		says := label{}.with(c.Header)
		switch {
		case c.Meaning.Has(ofFamilyMember) && !c.Meaning.Has(ofEmployee) && !strings.Contains(c.Header, "+") &&
			l.count(ofHousehold) == 0:
			// "Male spouses" are people, not a tier
		case says.hasSex:
			c.role = []Role{Male, Female}[says.sex]
		case !sexes[male]:
			c.role = headCount
		}
	}
	// A bad count must be an error, not a reason to pass its column over.
	for _, c := range l.all(unused) {
		if says := (label{}).with(c.Header); says.bandText != "" && l.isTurned() && !sexes[male] {
			c.role = headCount
		}
	}
	if !l.isTurned() {
		l.choose(Band, func(c *column) int {
			return 2*points(c.Share(isBand) > 0.5) +
				points(c.Meaning.Has(ofAge|ofBand))
		})
		if first := min(l.Column(Male), l.Column(Female)); !l.has(Band) && first > 0 {
			l.columns[first-1].role = Band
		}
	}
	l.choose(Sex, func(c *column) int {
		return points(!sexes[male] && c.Any(func(cell string) bool { return label{}.with(cell).hasSex }))
	})
	l.choose(Tier, func(c *column) int {
		return points(c.Mostly(func(cell string) bool { return label{}.with(cell).tier != unstated }))
	})
	return true
}

var ageRange = regexp.MustCompile(`^(?:ages? )?(<|under)?\s*(\d{1,3})\s*(?:(?:-|–|to| )\s*(\d{1,3})|(\+|(?:&|and|or) (?:over|up|older)))?$`)

// bandWithin also takes ages and ranges finer than the worksheet's, such as 20-24.
func bandWithin(label string) (ratebook.Band, bool) {
	if band, err := ratebook.ParseBand(label); err == nil {
		return band, true
	}
	match := ageRange.FindStringSubmatch(strings.ToLower(label))
	if match == nil {
		return 0, false
	}
	from, _ := strconv.Atoi(match[2])
	to := from
	switch {
	case match[1] != "":
		from, to = 0, from-1
	case match[3] != "":
		to, _ = strconv.Atoi(match[3])
	case match[4] != "":
		to = oldest
	}
	return ratebook.BandOf(from), ratebook.BandOf(from) == ratebook.BandOf(to)
}
