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

// A label is what some of those labels say, taken together.
type label struct {
	size            size
	band            ratebook.Band
	bandText        string // "" if there is no band
	sex             int
	hasSex, isTotal bool
	tier            tier
	class           standing
}

func labelOf(text string) label { return label{}.with(text) }

func (l label) hasBand() bool { return l.bandText != "" }

// with adds what a heading or a cell says, such as "Male 30-34" or "COBRA family".
func (l label) with(text string) label {
	if band, ok := bandWithin(text); ok {
		l.band = band
		l.bandText = text
		return l
	}
	rest := l.takeSexAndTotal(text)
	if band, ok := bandWithin(rest); ok {
		l.band = band
		l.bandText = rest
	} else if t, ok := parseTier(rest); ok {
		l.tier = t
		l.size = statedSize(rest)
	}
	switch s := standingInWords(rest); s {
	case onCOBRA, retired:
		l.class = s
	case terminated, uncovered:
		l.tier = waived
	}
	return l
}

// takeSexAndTotal reads the words for a sex or a total into the label. It gives the other
// words, without those that say nothing, such as "number of employees".
func (l *label) takeSexAndTotal(text string) string {
	var rest []string
	for _, word := range strings.FieldsFunc(withoutSlashes(text), isLabelSeparator) {
		m := headerWords().ReadAll(word) &^ columns.Filler
		meansFamily := l.hasSex && len(word) == 1 // the F in "Male F"
		switch {
		case m == ofMale:
			l.sex = male
			l.hasSex = true
		case m == ofFemale && !meansFamily:
			l.sex = female
			l.hasSex = true
		case m.Has(ofTotal):
			l.isTotal = true
		case m.Has(ofCount | ofNumber | ofAge | ofSex):
		case isOneOf(strings.ToLower(word), "employees ees subscribers of"):
		default:
			rest = append(rest, word)
		}
	}
	return strings.Join(rest, " ")
}

var slashes = strings.NewReplacer("w/o", "without ", "w/", "with ", "/", " ")

// withoutSlashes spells out "w/ deps" and splits "Male/Single". It leaves "M/F" whole,
// because that is the header of a column of sexes.
func withoutSlashes(text string) string {
	if !strings.Contains(text, "/") || isOneOf(intake.Fold(text), "mf malefemale na") {
		return text
	}
	return slashes.Replace(strings.ToLower(text))
}

func isLabelSeparator(r rune) bool { return strings.ContainsRune(" -_,:()", r) }

// greatestHeadCount is the most employees that one cell can count.
const greatestHeadCount = 10_000_000

func isCount(cell string) bool {
	_, err := figure.Count(cell, greatestHeadCount)
	return err == nil || cell == "-" || cell == intake.Unsaved
}

// isBand tells whether a cell is a range of ages. A single age could be any number.
func isBand(cell string) bool {
	_, ok := bandWithin(cell)
	return ok && !isWholeNumber(cell)
}

// ageRange matches "under 25", "22", "ages 20-24" and "75 and up". Its groups are the word
// for under, the first age, the last age and the words for over.
var ageRange = regexp.MustCompile(`^(?:ages? )?(<|under)?\s*(\d{1,3})\s*` +
	`(?:(?:-|–|to| )\s*(\d{1,3})|(\+|(?:&|and|or) (?:over|up|older)))?$`)

// bandWithin gives the worksheet's band that holds an age or a range of ages, such as 20-24.
// It gives false for a range that spans two bands.
func bandWithin(label string) (ratebook.Band, bool) {
	const (
		underGroup = 1 + iota
		firstGroup
		lastGroup
		overGroup
	)
	if band, err := ratebook.ParseBand(label); err == nil {
		return band, true
	}
	match := ageRange.FindStringSubmatch(strings.ToLower(label))
	if match == nil {
		return 0, false
	}
	from, _ := strconv.Atoi(match[firstGroup])
	to := from
	switch {
	case match[underGroup] != "":
		to = from - 1
		from = 0
	case match[lastGroup] != "":
		to, _ = strconv.Atoi(match[lastGroup])
	case match[overGroup] != "":
		to = oldest
	}
	band := ratebook.BandOf(from)
	return band, band == ratebook.BandOf(to)
}
