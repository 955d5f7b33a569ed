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

// isOneOf tells whether a code is in a list that has spaces between its codes.
func isOneOf(code, list string) bool { return slices.Contains(strings.Fields(list), code) }

// lookUpCode gives the index of the first list that has a code.
func lookUpCode(code string, lists []string) (index int, ok bool) {
	for i, list := range lists {
		if isOneOf(code, list) {
			return i, true
		}
	}
	return 0, false
}

// What a value can say, when it is in words.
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
		saysEmployee: "employee ee emp e self subscriber sub single individual ind member " +
			"insured primary",
		saysSpouse: "spouse sp sps partner dp couple husband wife adult",
		saysChild:  "child children ch chn chd kid ren",
		saysFamily: "family fam",
		saysMore: "dependent dependant dep + plus one " +
			"two twoparty 2party 2person double dual",
		saysNot: "not no non without",
		saysWaived: "waive waived waiver waiving decline declined declining optout optedout " +
			"refused nocoverage nomedical notenrolled unenrolled nonenrolled notcovered " +
			"uncovered notparticipating nonparticipant noteligible ineligible waitingperiod " +
			"waiting disenrolled cancelled canceled expired lapsed ended dropped othercoverage",
		saysTerminated: "terminated termination terminate termed term inactive notactive " +
			"deceased dead died separated resigned quit former laidoff layoff fired left exited " +
			"nolonger",
		saysCOBRA:   "cobra continuation continuant",
		saysRetiree: "retiree retired ret survivor surviving",
		saysActive: "active enrolled covered elected current eligible employed working " +
			"fulltime ft parttime pt leave loa fmla disabled disability salaried salary hourly " +
			"regular new hire rehire participating participant longterm shortterm exempt " +
			"permanent union",
		saysUndecided: "pending offered probation probationary temporary temp seasonal " +
			"suspended",
		saysMedical:     "medical med health hlt",
		saysPlanName:    "ppo hmo epo pos hdhp cdhp buyup",
		saysAccount:     "hsa hra healthsavings",
		saysTeethOrEyes: "dental den vision vis dhmo dppo",
		saysOtherBenefit: "life std ltd disability fsa flex flexible dcfsa add accident " +
			"critical cancer indemnity 401 legal pet eap commuter supplemental dependentcare",
		saysExample: "example sample eg ex",
		columns.Filler: "and only with domestic or more of the plan coverage parent person " +
			"insurance row line delete this",
	})
})

// namesAnotherBenefit tells whether a value is about a benefit other than medical. Examples
// are "Dental" and "Life", but not "Medical + Dental" or "Medical, Dental, Life".
func namesAnotherBenefit(says columns.Meaning) bool {
	if says.Has(saysTeethOrEyes) {
		return !says.Has(saysMedical)
	}
	return says.Has(saysOtherBenefit)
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
	employee: "18 20 policyholder retiree applicant participant owner enrollee",
	spouse:   "1 53 25 h w spo lifepartner",
	child: "19 5 7 9 10 15 17 c " +
		"son daughter stepchild stepson stepdaughter grandchild ward student",
	otherDependent: "3 4 14 23 24 26 31 38 g8 d other",
}

func parseRelationship(text string) (kin, bool) {
	code := strings.TrimLeft(intake.Fold(text), "0")
	if k, ok := lookUpCode(code, kinCodes[:]); ok {
		return kin(k), true
	}
	says := valueWords().ReadAll(text)
	employeePlusOthers := says.Has(saysEmployee) && says.Has(saysSpouse|saysChild|saysMore)
	switch {
	case says.Has(saysFamily), employeePlusOthers, code == "single":
		return employee, false // these are tiers
	case says.Has(saysChild):
		return child, true
	case says.Has(saysSpouse):
		return spouse, true
	case says.Has(saysMore):
		return otherDependent, true
	}
	return employee, says.Has(saysEmployee) && !says.Has(columns.Foreign)
}

func isRelationship(cell string) bool {
	_, ok := parseRelationship(cell)
	return ok
}

// The sexes, as indexes.
const (
	male = iota
	female
	sexCount
)

func parseSex(text string) (sex int, ok bool) {
	switch intake.Fold(text) {
	case "m", "male", "man", "mmale":
		return male, true
	case "f", "female", "woman", "ffemale":
		return female, true
	}
	return male, false
}

func isSex(cell string) bool {
	_, ok := parseSex(cell)
	return ok
}

// parseYes reads a yes, a no or a check mark. A blank is neither.
func parseYes(text string) (yes, ok bool) {
	switch strings.ToLower(text) {
	case "n", "no", "false", "0", "-", "none", "n/a", "na", "☐":
		return false, true
	case "y", "yes", "true", "1", "x", "✓", "✔", "√", "☒", "☑":
		return true, true
	}
	return false, false
}

func isYesOrNo(cell string) bool {
	_, ok := parseYes(cell)
	return ok
}

// parseHowMany reads a spouse or children column: a yes, a no or a count.
func parseHowMany(text string) (int, bool) {
	const greatestCount = 99
	text = strings.TrimSuffix(text, ".0")
	if n, err := strconv.Atoi(strings.TrimSuffix(text, "+")); err == nil {
		return n, n >= 0 && n <= greatestCount
	}
	yes, ok := parseYes(text)
	if says := valueWords().ReadAll(text); !ok && says.Has(saysActive|saysWaived) {
		yes = !says.Has(saysWaived) // "Enrolled" or "Waived"
		ok = true
	}
	if yes {
		return 1, true
	}
	return 0, ok || text == ""
}

func isHowMany(cell string) bool {
	_, ok := parseHowMany(cell)
	return ok
}

// isFailedFormula tells whether a cell has a formula with no saved value, or a formula's error.
func isFailedFormula(cell string) bool {
	if !strings.HasPrefix(cell, "#") {
		return false
	}
	return cell == intake.Unsaved || isOneOf(cell, "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM!")
}

func isWholeNumber(cell string) bool {
	n, err := strconv.Atoi(cell)
	return err == nil && n >= 0
}

// isSmallNumber tells whether a cell is a whole number of one or two digits.
func isSmallNumber(cell string) bool { return isWholeNumber(cell) && len(cell) <= 2 }

// memoize makes a parser remember its results. A large census has the same few codes on
// a hundred thousand rows.
func memoize[T any](parse func(string) (T, bool)) func(string) (T, bool) {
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
