package census

import (
	"math/bits"
	"regexp"

	"example.com/stoploss/worksheet/internal/columns"
)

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
