package census

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// W, F, S and EE mean different things in different columns, so each column
// has its own list.

// A cover is what a tier column says about an employee.
type cover int

const (
	alone cover = iota
	withDependents
	waived
	coverKinds
)

var (
	aloneCode  = whole(`e|ee|eo|s|single|individual|ind|(employee|emp|ee|self|subscriber)(only)?`)
	familyCode = whole(`es|ec|ech|esp|ef|esc|f|fam|family|(employee|emp|ee|e|self|subscriber)(and|plus|with)?` +
		`(sp|sps|spouse|dp|(domestic)?partner|ch|chn|child|children|kids|fam|family|deps?|dependents?|[1-9](deps?|dependents?|ormore|child|children)?|one|spouse(and)?child(ren)?|spch)`)
	waivedCode = whole(`w|wv|waiv.*|declin.*|optout|optedout|nocoverage|notenrolled`)
)

func parseTier(text string) (cover, bool) {
	switch code := intake.Fold(text); {
	case code == "ee" && strings.Contains(text, "+"): // "EE+" lost what came after
		return 0, false
	case aloneCode.matches(code):
		return alone, true
	case familyCode.matches(code):
		return withDependents, true
	case waivedCode.matches(code):
		return waived, true
	}
	return 0, false
}

// A kin is what a relationship column says about a person.
type kin int

const (
	employee kin = iota
	spouse
	child
)

var kinCodes = [...]pattern{
	employee: whole(`e|ee|emp|employee|subscriber|sub|self|primary|insured`),
	spouse:   whole(`sp|sps|spouse|h|w|husband|wife|dp|(domestic|life)?partner`),
	child:    whole(`c|ch|d|dep|child|dependent|dependant|dependentchild|son|daughter|stepchild`),
}

func parseRelationship(text string) (kin, bool) {
	code := intake.Fold(text)
	for kind, codes := range kinCodes {
		if codes.matches(code) {
			return kin(kind), true
		}
	}
	return 0, false
}

func parseSex(text string) (female, ok bool) {
	switch intake.Fold(text) {
	case "m", "male", "man":
		return false, true
	case "f", "female", "woman":
		return true, true
	}
	return false, false
}

// parseAny reads a spouse or children column: a yes, a no or a count.
func parseAny(text string) (some, ok bool) {
	switch text = strings.TrimSuffix(strings.ToLower(text), ".0"); text {
	case "", "-", "n", "no", "none", "false", "0":
		return false, true
	case "y", "yes", "x", "true":
		return true, true
	}
	return true, len(text) <= 2 && strings.Trim(text, "0123456789") == ""
}

// remember saves matching the same few codes a hundred thousand times.
func remember[T any](parse func(string) (T, bool)) func(string) (T, bool) {
	known := map[string]T{}
	return func(text string) (T, bool) {
		value, ok := known[text]
		if !ok {
			if value, ok = parse(text); ok {
				known[text] = value
			}
		}
		return value, ok
	}
}
