package census

import (
	"regexp"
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
