package census

import (
	"slices"
	"strings"
)

// guessGrid tells whether the table is a grid, and if so gives its columns their roles.
func (l *Layout) guessGrid() bool {
	var counts []*column
	var sexes [2]bool
	tiers := 0
	for _, c := range l.all(unused) {
		says := label{}.with(c.Header)
		if isOffTopic(c.Meaning) || says.isTotal || c.Filled > 0 && !c.Mostly(isCount) {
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
	l.grid = l.hasBandsAcross() || sexes[male] && sexes[female] && l.headersAbout(ofSex) == 0 ||
		hasBands && tiers > 1 && l.headersAbout(ofBirth|ofID|ofName|ofSpouse|ofChild) < tiers
	if !l.grid {
		return false
	}
	for _, c := range counts {
		says := label{}.with(c.Header)
		switch {
		case c.Meaning.Has(ofFamilyMember) && !c.Meaning.Has(ofEmployee) && !strings.Contains(c.Header, "+") &&
			l.headersAbout(ofHousehold) == 0:
			// "Male spouses" are people, not a tier
		case says.hasSex:
			c.role = []Role{Male, Female}[says.sex]
		case !sexes[male]:
			c.role = headCount
		}
	}
	// A bad count must be an error, not a reason to pass its column over.
	for _, c := range l.all(unused) {
		if says := (label{}).with(c.Header); says.bandText != "" && l.hasBandsAcross() && !sexes[male] {
			c.role = headCount
		}
	}
	if !l.hasBandsAcross() {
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

func (l *Layout) hasBandsAcross() bool {
	return len(slices.DeleteFunc(slices.Clone(l.Header.Cells),
		func(cell string) bool { return label{}.with(cell).bandText == "" })) > 2
}
