package census

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A tier is what a tier column says about an employee.
type tier int

const (
	unstated tier = iota
	alone
	withSpouse
	withChildren
	withFamily
	withSome // dependents of no stated kind
	waived
)

// tierCodes include those of the EDI 834 coverage level: EMP, ESP, ECH, FAM, IND, E1D.
var tierCodes = [...]string{
	alone:        "e ee eo eeo s sgl",
	withSpouse:   "es ees esp eesp hw",
	withChildren: "ec eec ech ecn eech eecn eechn pc e1c ee1c",
	withFamily:   "f ef eef esc eesc eespch efam",
	withSome:     "e1 ee1 e2 ee2 e1d e2d e3d e5d e6d e7d 2p ed eed",
	waived:       "w wv wc wo wp ne nc dec i none no n na",
}

// parseTier reads a tier from a code, such as ES, or from words, such as "Employee + Spouse".
func parseTier(text string) (tier, bool) {
	code := intake.Fold(text)
	if code == "ee" && strings.Contains(text, "+") { // "EE+" does not say who is added
		return unstated, false
	}
	if t, ok := lookUpCode(code, tierCodes[:]); ok {
		return tier(t), true
	}
	says := valueWords().ReadAll(text)
	switch {
	case says.Has(saysWaived), namesAnotherBenefit(says), text == "-":
		return waived, true
	case says.HasAll(saysNot|saysMore) && says.Only(saysNot|saysMore|saysEmployee):
		return alone, true // "without dependents"
	case says.Has(saysNot): // "family without spouse"
		return withSome, says.Has(saysFamily)
	case says.Has(saysFamily), says.HasAll(saysSpouse | saysChild):
		return withFamily, true
	case says.Has(saysSpouse):
		return withSpouse, true
	case says.Has(saysChild):
		return withChildren, true
	case addsSomeone(text):
		return withSome, true
	case says.Has(saysEmployee):
		// Unknown words are allowed only in longer text: "Xyz Employee", but not "Xyz EE".
		return alone, !says.Has(columns.Foreign) || len(code) > len("employee")
	}
	// After a plan's name there may be a code of two letters or more: "PPO - ES".
	if words := columns.Words(text); len(words) > 1 {
		if last := words[len(words)-1]; len(last) > 1 {
			return parseTier(last)
		}
	}
	return alone, false
}

func isTier(cell string) bool {
	_, ok := parseTier(cell)
	return ok
}

// addsSomeone tells "Employee + 1" and "Two party" from a plan's name with such a word in
// it, as in "Choice Plus, employee".
func addsSomeone(text string) bool {
	whole := valueWords().ReadAll(text)
	if whole.Has(saysMore) && whole.Only(saysMore|saysEmployee) {
		return true
	}
	// Among other words, the plus must come after the word for the employee.
	words := columns.Words(text)
	for i, word := range words {
		if valueWords().ReadAll(word).Has(saysEmployee) {
			rest := valueWords().ReadAll(strings.Join(words[i:], " "))
			return rest.Has(saysMore) && !rest.Has(saysTeethOrEyes) // not "Employee + dental"
		}
	}
	return false
}
