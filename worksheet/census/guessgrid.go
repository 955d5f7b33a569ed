package census

import (
	"regexp"
	"slices"
)

// gridHeaders is what the headers say over the columns that could be a grid's counts.
type gridHeaders struct {
	counts []*column      // those headed by a sex, a tier or an age band
	sexes  [sexCount]bool // which sexes head a column
	tiers  int            // how many columns a tier heads
}

// guessGrid tells whether the table is a grid, and if so gives its columns their roles.
func (l *Layout) guessGrid() bool {
	headers := l.readGridHeaders()
	// "Age, Male, Female" has the sexes across, and "Age, Sex, Single, Family" the tiers.
	sexesAcross := headers.sexes[male] && headers.sexes[female] && l.headersAbout(ofSex) == 0
	aboutPeople := l.headersAbout(ofBirth | ofID | ofName | ofSpouse | ofChild)
	tiersAcross := headers.tiers > 1 && aboutPeople < headers.tiers &&
		slices.ContainsFunc(l.all(unused), (*column).holdsBands)
	l.grid = l.hasBandsAcross() || sexesAcross || tiersAcross
	if !l.grid {
		return false
	}
	l.guessCountColumns(headers)
	if !l.hasBandsAcross() {
		l.guessBandColumn()
	}
	if !headers.sexes[male] {
		l.choose(Sex, sexLabelScore)
	}
	l.choose(Tier, tierLabelScore)
	return true
}

func (l *Layout) readGridHeaders() (headers gridHeaders) {
	for _, c := range l.all(unused) {
		says := labelOf(c.Header)
		holdsCounts := c.Filled == 0 || c.Mostly(isCount)
		if isOffTopic(c.Meaning) || says.isTotal || !holdsCounts {
			continue
		}
		if says.hasSex {
			headers.sexes[says.sex] = true
		}
		hasTier := says.tier != unstated
		if hasTier && !c.Meaning.Has(ofID|ofNumber) { // "Employee ID" is no tier
			headers.tiers++
		}
		if says.hasSex || hasTier || says.hasBand() {
			headers.counts = append(headers.counts, c)
		}
	}
	return headers
}

// guessCountColumns gives the role Male, Female or headCount to each column of counts.
func (l *Layout) guessCountColumns(headers gridHeaders) {
	for _, c := range headers.counts {
		switch says := labelOf(c.Header); {
		case l.countsDependents(c):
			l.assume("Column %s is assumed to count dependents, so it adds no employees.",
				l.columnName(c.Index))
		case says.hasSex && says.sex == male:
			c.role = Male
		case says.hasSex:
			c.role = Female
		case !headers.sexes[male]:
			c.role = headCount
		}
	}
	if !l.hasBandsAcross() || headers.sexes[male] {
		return
	}
	// Every band's column is read, so that a bad count is an error and is not passed over.
	for _, c := range l.all(unused) {
		if labelOf(c.Header).hasBand() {
			c.role = headCount
		}
	}
}

var addsToEmployee = regexp.MustCompile(`(?i)\+|\b(with|w|plus|no)\b`)

// countsDependents tells whether a header is like "Male spouses", which counts dependents.
// It names a tier if it has the employee, a plus or "with" in it, or stands beside "Family".
func (l *Layout) countsDependents(c *column) bool {
	namesTier := c.Meaning.Has(ofEmployee) ||
		c.Meaning.Has(ofNot) ||
		addsToEmployee.MatchString(c.Header) ||
		l.headersAbout(ofHousehold) > 0
	return c.Meaning.Has(ofFamilyMember) && !namesTier
}

// guessBandColumn finds the age bands. With no better sign, they are just before the counts.
func (l *Layout) guessBandColumn() {
	l.choose(Band, bandScore)
	if first := min(l.Column(Male), l.Column(Female)); !l.has(Band) && first > 0 {
		l.columns[first-1].role = Band
	}
}

// bandScore trusts a column's values more than its header.
func bandScore(c *column) int {
	return 2*points(c.holdsBands()) + points(c.Meaning.Has(ofAge|ofBand))
}

func (c *column) holdsBands() bool {
	const bandShare = 0.5
	return c.Share(isBand) > bandShare
}

func sexLabelScore(c *column) int {
	return points(c.Any(func(cell string) bool { return labelOf(cell).hasSex }))
}

func tierLabelScore(c *column) int {
	return points(c.Mostly(func(cell string) bool { return labelOf(cell).tier != unstated }))
}

// hasBandsAcross tells whether age bands head the columns, as in "Sex, <30, 30-34, 35-39".
func (l *Layout) hasBandsAcross() bool {
	bands := 0
	for _, cell := range l.Header.Cells {
		bands += points(labelOf(cell).hasBand())
	}
	return bands >= fewestBandsAcross
}
