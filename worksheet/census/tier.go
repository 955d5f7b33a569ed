package census

import (
	"slices"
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

func parseTier(text string) (tier, bool) {
	code := intake.Fold(text)
	says := valueWords().ReadAll(text)
	if code == "ee" && strings.Contains(text, "+") { // "EE+" lost what came after
		return unstated, false
	}
	if t := slices.IndexFunc(tierCodes[:], func(codes string) bool { return isOneOf(code, codes) }); t > 0 {
		return tier(t), true
	}
	switch {
	case says.Has(saysWaived), namesAnotherBenefit(says), text == "-":
		return waived, true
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
	}
	// After a plan's name there may be a code: "PPO - ES".
	if words := columns.Words(text); len(words) > 1 && len(words[len(words)-1]) > 1 && !says.Has(saysEmployee) {
		return parseTier(words[len(words)-1])
	}
	return alone, says.Has(saysEmployee) && (!says.Has(columns.Foreign) || len(code) > len("employee"))
}

// addsSomeone tells "Employee + 1" from a plan's name, as in "Choice Plus, employee".
func addsSomeone(text string) bool {
	words := columns.Words(text)
	from := slices.IndexFunc(words, func(word string) bool { return valueWords().ReadAll(word).Has(saysEmployee) })
	says := valueWords().ReadAll(strings.Join(words[max(from, 0):], " "))
	whole := valueWords().ReadAll(text)
	return whole.Has(saysMore) && whole.Only(saysMore|saysEmployee) || from >= 0 && says.Has(saysMore) &&
		!says.Has(saysTeethOrEyes)
}
