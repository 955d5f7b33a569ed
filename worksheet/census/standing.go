package census

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A standing is what a status, a heading or a sheet's name says about a person.
type standing int

const (
	silent standing = iota // the text says nothing about coverage
	active
	onCOBRA
	retired
	// terminated means that the job has ended. COBRA or a retiree plan may still cover the person.
	terminated
	uncovered // waived, ineligible or otherwise off the medical plan
	unclear   // the user must decide
)

// isContinued tells whether coverage goes on after the job, under COBRA or a retiree plan.
func (s standing) isContinued() bool { return s == onCOBRA || s == retired }

// mayLeaveOut tells whether the standing may keep a person from being counted.
func (s standing) mayLeaveOut() bool { return s == terminated || s == uncovered || s == unclear }

// isNotable tells whether the standing sets a person apart from the active employees.
func (s standing) isNotable() bool { return s != silent && s != active }

// standingInWords reads text that needs no header to explain it, such as "Terminated".
func standingInWords(text string) standing {
	says := valueWords().ReadAll(text)
	// "HSA waived" says nothing about the medical plan.
	waivesOnlyAccount := says.HasAll(saysAccount|saysWaived) && !says.Has(saysMedical)
	switch {
	case says.Has(saysActive) && says.Only(saysActive|saysOtherBenefit|columns.Foreign):
		return active // "Active", "Disability leave"
	case namesAnotherBenefit(says), waivesOnlyAccount:
		return silent
	case says.Has(saysWaived):
		return uncovered
	case says.HasAll(saysCOBRA | saysUndecided),
		says.Has(saysCOBRA) && strings.Contains(strings.ToLower(text), "eligib"):
		return unclear // "COBRA pending", "COBRA eligible"
	case says.HasAll(saysCOBRA|saysTerminated) && strings.HasPrefix(intake.Fold(text), "cobra"):
		return uncovered // "COBRA termed" has left COBRA, but "Termed - COBRA" is on COBRA
	case says.Has(saysCOBRA) && !says.Has(saysNot):
		return onCOBRA
	case says.Has(saysRetiree) && !says.Has(saysNot):
		return retired
	case says.Has(saysTerminated), isOneOf(intake.Fold(text), "delete deleted remove cancel drop"):
		return terminated
	case says.Has(saysActive) && !says.Has(saysNot|saysUndecided):
		return active
	}
	return silent
}

// parseStanding gives false for text that says nothing of a standing.
func parseStanding(text string) (standing, bool) {
	s := standingInWords(text)
	return s, s != silent
}

func isStanding(cell string) bool { return standingInWords(cell) != silent }

func isActive(cell string) bool { return standingInWords(cell) == active }

func isNotableStanding(cell string) bool { return standingInWords(cell).isNotable() }

// headingStanding reads a heading over some rows, such as "COBRA participants". A heading
// that names two kinds of people, as "COBRA and retirees" does, says nothing.
func headingStanding(text string) standing {
	const mostWords = 8 // anything longer is a note
	says := valueWords().ReadAll(text)
	words := columns.Words(text)
	kinds := points(says.Has(saysWaived|saysTerminated)) +
		points(says.Has(saysCOBRA)) +
		points(says.Has(saysRetiree))
	if kinds != 1 || len(words) > mostWords {
		return silent
	}
	// "Non-COBRA", "C = COBRA" and "Excludes COBRA" do not say who is below them.
	qualified := says.Has(saysNot) ||
		strings.Contains(text, "=") ||
		strings.Contains(strings.ToLower(text), "clud")
	includesActives := says.Has(saysActive) && slices.ContainsFunc(words, addsActives)
	if qualified || includesActives {
		return silent
	}
	return standingInWords(text)
}

// addsActives tells whether a word brings active employees into a heading: "Active and COBRA".
func addsActives(word string) bool { return isOneOf(word, "active actives enrolled and") }

// statusLetters are the usual codes. D is not listed, so the user is asked whether it
// means deceased, declined or disabled.
var statusLetters = [...]string{
	active:     "a e l f p act",
	onCOBRA:    "c",
	retired:    "r",
	terminated: "t i",
	uncovered:  "w wv wp ne nc none",
}

// standingIn reads one of a status column's values.
func (l *Layout) standingIn(c *column, cell string) standing {
	if yes, isAnswer := l.answerIn(c, cell); isAnswer {
		return answerStanding(c.Meaning, yes)
	}
	if s := standingInWords(cell); s != silent {
		return s
	}
	return codeStanding(c, cell)
}

// answerIn reads a cell as a yes or a no to the question in its header.
func (l *Layout) answerIn(c *column, cell string) (yes, isAnswer bool) {
	m := c.Meaning
	// T is true in a column of only T and F, except under "Status", where T is terminated.
	if isTOrF(cell) && !m.Has(ofStatus) && c.All(isTOrF) {
		return intake.Fold(cell) == "t", true
	}
	yes, isAnswer = parseYes(cell)
	if isAnswer || cell == "" {
		return yes, isAnswer
	}
	// Any reason under "Waiver Reason" is a yes, and so is any date under "COBRA Date".
	givesReason := m.Has(ofReason) && m.Has(ofWaiver|ofEnd)
	givesDate := m.Has(ofCOBRA|ofRetiree) && l.isDate(cell)
	if givesReason || givesDate {
		return !l.isNoDate(cell), true
	}
	return false, false
}

func isTOrF(cell string) bool { return isOneOf(intake.Fold(cell), "t f") }

// codeStanding reads a value that is neither an answer nor in words, such as T under "Status".
func codeStanding(c *column, cell string) standing {
	const (
		mostStatuses = 12 // a column with more values than this holds something else
		longestCode  = 3
	)
	m := c.Meaning
	code := intake.Fold(cell)
	headedAsStatus := m.Has(ofStatus | ofEnrolled | ofEligible | ofWaiver)
	namesTier := len(cell) > 1 && isCoveredTier(cell) // "ES"; one letter may be a status
	namesElection := namesTier || namesABenefit(cell) // "Gold PPO"
	mayBeStatusCode := cell != "" && headedAsStatus && !namesElection
	if !mayBeStatusCode {
		// Among the plans under "Medical Plan", W is still a waiver.
		if isOneOf(code, "w wv") && m.Has(ofMedical|ofCoverage|ofPlan) {
			return uncovered
		}
		return silent
	}
	if s, ok := lookUpCode(code, statusLetters[:]); ok {
		return standing(s)
	}
	mayBePlanName := m.Has(ofPlan) && len(cell) > longestCode
	if mayBePlanName || len(c.Values) > mostStatuses {
		return silent
	}
	return unclear
}

// answerStanding reads a yes or a no by the question that the header asks.
func answerStanding(header columns.Meaning, yes bool) standing {
	var ifYes, ifNo standing
	switch {
	case header.Has(ofWaiver): // "Waived?"
		ifYes = uncovered
	case header.Has(ofEnd): // "Terminated?"
		ifYes = terminated
	case header.Has(ofCOBRA|ofRetiree) && header.Has(ofEligible):
		// "COBRA eligible?" does not say who is enrolled.
	case header.Has(ofCOBRA) && !header.Has(ofRetiree), header.HasAll(ofCOBRA | ofEnrolled):
		ifYes = onCOBRA
	case header.Has(ofRetiree):
		ifYes = retired
	case header.Has(ofNot): // "Not enrolled"
		ifYes = uncovered
	case header.Has(ofHire):
		// "Eligible for rehire" is not about coverage.
	case header.Has(ofMedical | ofCoverage | ofEligible | ofPlan): // "Medical?"
		ifNo = uncovered
	case header.Has(ofEnrolled | ofStatus): // "Active?"
		ifNo = terminated
	}
	if yes {
		return ifYes
	}
	return ifNo
}
