package census

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// W, F, S and EE mean different things in different columns, so each kind of
// column has its own codes.

func isOneOf(code, list string) bool { return slices.Contains(strings.Fields(list), code) }

// What a value can speak of, when it is in words.
const (
	saysEmployee columns.Meaning = 1 << iota
	saysSpouse
	saysChild
	saysFamily
	saysMore // dependents of no stated kind
	saysNot
	saysWaived
	saysTerminated
	saysCOBRA
	saysRetiree
	saysActive
	saysUndecided
	saysMedical
	saysPlanName
	saysAccount // an HSA or HRA, which also names medical plans
	saysOtherBenefit
	saysTeethOrEyes
	saysExample
)

var valueWords = sync.OnceValue(func() columns.Vocabulary {
	return columns.NewVocabulary(map[columns.Meaning]string{
		saysEmployee: "employee ee emp e self subscriber sub single individual ind member insured primary",
		saysSpouse:   "spouse sp sps partner dp couple husband wife adult",
		saysChild:    "child children ch chn chd kid ren",
		saysFamily:   "family fam",
		saysMore:     "dependent dependant dep + plus one two twoparty 2party 2person double dual",
		saysNot:      "not no non without",
		saysWaived: "waive waived waiver waiving decline declined declining optout optedout refused nocoverage nomedical " +
			"notenrolled unenrolled nonenrolled notcovered uncovered notparticipating nonparticipant noteligible " +
			"ineligible waitingperiod waiting disenrolled cancelled canceled expired lapsed ended dropped othercoverage",
		saysTerminated: "terminated termination terminate termed term inactive notactive deceased dead died separated " +
			"resigned quit former laidoff layoff fired left exited nolonger",
		saysCOBRA:   "cobra continuation continuant",
		saysRetiree: "retiree retired ret survivor surviving",
		saysActive: "active enrolled covered elected current eligible employed working fulltime ft parttime pt leave loa " +
			"fmla disabled disability salaried salary hourly regular new hire rehire participating participant " +
			"longterm shortterm exempt permanent union",
		saysUndecided:   "pending offered probation probationary temporary temp seasonal suspended",
		saysMedical:     "medical med health hlt",
		saysPlanName:    "ppo hmo epo pos hdhp cdhp buyup",
		saysAccount:     "hsa hra healthsavings",
		saysTeethOrEyes: "dental den vision vis dhmo dppo",
		saysOtherBenefit: "life std ltd disability fsa flex flexible dcfsa add accident critical cancer indemnity 401 " +
			"legal pet eap commuter supplemental dependentcare",
		saysExample:    "example sample eg ex",
		columns.Filler: "and only with domestic or more of the plan coverage parent person insurance row line delete this",
	})
})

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

func namesAnotherBenefit(says columns.Meaning) bool {
	return says.Has(saysOtherBenefit) && !says.HasAll(saysMedical|saysTeethOrEyes) || says.Has(saysTeethOrEyes) &&
		!says.Has(saysMedical)
}

// A kin is what a relationship column says about a person.
type kin int

const (
	employee kin = iota
	spouse
	child
	otherDependent
)

// kinCodes include those of the EDI 834 individual relationship, without their leading zeros.
var kinCodes = [...]string{
	employee:       "18 20 policyholder retiree applicant participant owner enrollee",
	spouse:         "1 53 25 h w spo lifepartner",
	child:          "19 5 7 9 10 15 17 c son daughter stepchild stepson stepdaughter grandchild ward student",
	otherDependent: "3 4 14 23 24 26 31 38 g8 d other",
}

func parseRelationship(text string) (kin, bool) {
	code := strings.TrimLeft(intake.Fold(text), "0")
	says := valueWords().ReadAll(text)
	if k := slices.IndexFunc(kinCodes[:], func(codes string) bool { return isOneOf(code, codes) }); k >= 0 {
		return kin(k), true
	}
	switch {
	case says.Has(saysFamily), says.Has(saysEmployee) && says.Has(saysSpouse|saysChild|saysMore), code == "single":
		return employee, false // that is a tier
	case says.Has(saysChild):
		return child, true
	case says.Has(saysSpouse):
		return spouse, true
	case says.Has(saysMore):
		return otherDependent, true
	}
	return employee, says.Has(saysEmployee) && !says.Has(columns.Foreign)
}

const male, female = 0, 1

func parseSex(text string) (sex int, ok bool) {
	switch intake.Fold(text) {
	case "m", "male", "man", "mmale":
		return male, true
	case "f", "female", "woman", "ffemale":
		return female, true
	}
	return male, false
}

// parseYes reads a yes, a no or a tick. A blank is neither.
func parseYes(text string) (yes, ok bool) {
	switch strings.ToLower(text) {
	case "n", "no", "false", "0", "-", "none", "n/a", "na", "☐":
		return false, true
	case "y", "yes", "true", "1", "x", "✓", "✔", "√", "☒", "☑":
		return true, true
	}
	return false, false
}

// parseHowMany reads a spouse or children column: a yes, a no or a count.
func parseHowMany(text string) (int, bool) {
	text = strings.TrimSuffix(text, ".0")
	if n, err := strconv.Atoi(strings.TrimSuffix(text, "+")); err == nil {
		return n, n >= 0 && n < 100
	}
	yes, ok := parseYes(text)
	if says := valueWords().ReadAll(text); !ok && says.Has(saysActive|saysWaived) {
		yes = !says.Has(saysWaived)
		ok = true
	}
	if yes {
		return 1, true
	}
	return 0, ok || text == ""
}

// fits turns a parser into a test of a cell.
func fits[T any](parse func(string) (T, bool)) func(string) bool {
	return func(text string) bool {
		_, ok := parse(text)
		return ok
	}
}

// remember saves reading the same few codes a hundred thousand times.
func remember[T any](parse func(string) (T, bool)) func(string) (T, bool) {
	type result struct {
		value T
		ok    bool
	}
	known := map[string]result{}
	return func(text string) (T, bool) {
		r, seen := known[text]
		if !seen {
			r.value, r.ok = parse(text)
			known[text] = r
		}
		return r.value, r.ok
	}
}
