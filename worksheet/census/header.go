package census

import (
	"math/bits"
	"regexp"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// headerScore counts the different things that a row names. A title or a row of
// data can name one or two; a header names more.
func headerScore(cells []string) int {
	const (
		essential = ofBirth | ofAge | ofSex
		telling   = essential | ofTier | ofCoverage | ofRelationship | ofID | ofName |
			ofStatus | ofCount | ofZIP
		// A grid's header names few things, so its columns of sexes or bands earn extra.
		bothSexesBonus = 3
		bandsBonus     = 4
		// This joins "Single, Family" to the sexes on the row above.
		splitSexesBonus = 1
	)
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
	// A title such as "Census by age and sex" is one cell, and so scores only 1.
	score := min(countMeanings(named), cellsNaming)
	if cellsNaming > 1 {
		score += countMeanings(named & essential)
	}
	if sexes == ofMale|ofFemale {
		score += bothSexesBonus
		score += splitSexesBonus * points(splitsSexesByTier(cells))
	}
	if bands >= fewestBandsAcross {
		score += bandsBonus
	}
	return score
}

// splitsSexesByTier tells whether a header has at least two tiers under each sex.
func splitsSexesByTier(cells []string) bool {
	const fewestTiers = 2
	var tiers [sexCount]int
	for _, cell := range cells {
		says := labelOf(cell)
		tiers[says.sex] += points(says.hasSex && says.tier != unstated)
	}
	return min(tiers[male], tiers[female]) >= fewestTiers
}

// fewestBandsAcross is how many age bands a header needs to be a grid's.
const fewestBandsAcross = 3

func countMeanings(m columns.Meaning) int { return bits.OnesCount64(uint64(m)) }

// legendEntry matches a short code and its meaning: "1=Male" or "S: Single".
var legendEntry = regexp.MustCompile(`(\w{1,3})\s*[=:]\s*([^,;/)=]*[^\s,;/)=\d])`)

// legendIn reads the codes that a header explains: "Sex (1=Male, 2=Female)".
func legendIn(header string) map[string]string {
	entries := legendEntry.FindAllStringSubmatch(header, -1)
	if len(entries) < 2 {
		return nil
	}
	legend := map[string]string{}
	for _, entry := range entries {
		code := entry[1]
		legend[code] = entry[2]
	}
	return legend
}

// endSuffix matches the last words of a folded header such as "Effective To Date".
var endSuffix = regexp.MustCompile(`(to|thru|through|until|till?)(date|dt)?$`)

// readEndHeader gives the meaning of a header such as "To" or "Effective Through". Word by
// word, "Effective To" would be a begin date, because "to" says nothing in other headers.
func readEndHeader(header string) (meaning columns.Meaning, ok bool) {
	const inForce = ofBegin | ofCoverage | ofEnrolled | ofEligible | ofMedical | ofPlan | ofCOBRA
	folded := intake.Fold(header)
	before := endSuffix.ReplaceAllString(folded, "")
	if before == folded {
		return 0, false
	}
	if before == "" {
		return ofEnd | ofDate, true
	}
	subject := headerWords().ReadAll(before)
	if !subject.Has(inForce) || !subject.Only(inForce|ofDate|ofMonth|ofEmployee|ofPerson) {
		return 0, false
	}
	return subject&^ofBegin | ofCoverage | ofEnd | ofDate, true
}
