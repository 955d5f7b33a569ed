package census

import (
	"fmt"
	"math/bits"
	"regexp"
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

// headerScore counts the different things that a row names. A title or a row of
// data can name one or two; a header names more.
func headerScore(cells []string) int {
	const telling = ofBirth | ofAge | ofSex | ofTier | ofCoverage | ofRelationship | ofID | ofName | ofStatus | ofCount | ofZIP
	var named, sexes columns.Meaning
	bands := 0
	cellsNaming := 0
	for _, cell := range cells {
		meaning := headerWords().Read(cell)
		if meaning.Has(telling) {
			cellsNaming++
		}
		named |= meaning & telling
		if !meaning.HasAll(ofMale | ofFemale) {
			sexes |= meaning & (ofMale | ofFemale)
		}
		if isBand(cell) {
			bands++
		}
	}
	score := min(bits.OnesCount64(uint64(named)), cellsNaming) +
		bits.OnesCount64(uint64(named&(ofBirth|ofAge|ofSex)))*min(cellsNaming/2, 1)
	if sexes == ofMale|ofFemale {
		score += 3
	}
	if bands > 2 {
		score += 4
	}
	return score
}

var legendEntry = regexp.MustCompile(`(\w{1,3})\s*[=:]\s*([^,;/)=]*[^\s,;/)=\d])`)

// legendIn reads the codes that a header explains: "Sex (1=Male, 2=Female)".
func legendIn(header string) map[string]string {
	entries := legendEntry.FindAllStringSubmatch(header, -1)
	if len(entries) < 2 {
		return nil
	}
	legend := map[string]string{}
	for _, entry := range entries {
		legend[entry[1]] = entry[2]
	}
	return legend
}

// choose gives a role to the unused column that scores highest, above 0. A tie is
// left for the user, unless the role is one that does not bear on who counts.
func (l *Layout) choose(role Role, score func(*column) int) {
	if l.has(role) {
		return
	}
	best := l.best(score)
	if len(best) > 1 && role <= Relationship && (role != Age || !l.mentions(Birth)) {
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

func (c *column) mostly(test func(string) bool) bool {
	return c.Mostly(func(cell string) bool { return test(c.explain(cell)) })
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

// count tells how many headers speak of something.
func (l *Layout) count(meaning columns.Meaning) (n int) {
	for _, c := range l.columns {
		if c.Meaning.Has(meaning) {
			n++
		}
	}
	return n
}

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
	if !isGrid && l.count(ofMale|ofFemale) == 2 || pair[0].Counts["1"]+pair[1].Counts["1"] == 0 &&
		pair[0].Counts["0"] == 0 {
		pair[0].takeTicks(Sex, "M")
		pair[1].takeTicks(Sex, "F")
	}
}

func points(earned bool) int {
	if earned {
		return 1
	}
	return 0
}

func isTick(cell string) bool {
	yes, _ := parseYes(cell)
	return yes
}

func (c *column) holdsTicks() bool { return c.Filled == 0 || c.Share(fits(parseYes)) > 0.6 }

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
	isMarked := remember(func(cell string) (bool, bool) { return marked(cell), true })
	return !slices.ContainsFunc(l.rows, func(row intake.Row) bool {
		n := 0
		for _, c := range among {
			yes, _ := isMarked(row.Cell(c.Index))
			n += points(yes)
		}
		return n > 1 && !slices.ContainsFunc(row.Cells, columns.IsTotal)
	})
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
