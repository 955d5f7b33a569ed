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
	silent standing = iota
	active
	onCOBRA
	retired
	// terminated is out of the job, which COBRA or a retiree plan may outlast.
	terminated
	uncovered
	unclear
)

func (s standing) isContinued() bool { return s == onCOBRA || s == retired }

func standingInWords(text string) standing {
	says := valueWords().ReadAll(text)
	switch {
	case says.Has(saysActive) && says.Only(saysActive|saysOtherBenefit|columns.Foreign):
		return active
	case namesAnotherBenefit(says) || says.Has(saysAccount) && !says.Has(saysMedical) && says.Has(saysWaived):
		return silent
	case says.Has(saysWaived):
		return uncovered
	case says.Has(saysCOBRA) && (says.Has(saysUndecided) || strings.Contains(strings.ToLower(text), "eligib")):
		return unclear
	case says.HasAll(saysCOBRA|saysTerminated) && strings.HasPrefix(intake.Fold(text), "cobra"):
		return uncovered // "COBRA termed", where "Termed - COBRA" has gone on to it
	case says.Has(saysCOBRA) && !says.Has(saysNot):
		return onCOBRA
	case says.Has(saysRetiree) && !says.Has(saysNot):
		return retired
	case says.Has(saysTerminated):
		return terminated
	case says.Has(saysActive) && !says.Has(saysNot|saysUndecided):
		return active
	}
	return silent
}

func isStanding(cell string) bool { return standingInWords(cell) != silent }

// headingStanding reads a heading over some rows. One that names two kinds of people says nothing.
func headingStanding(text string) standing {
	says := valueWords().ReadAll(text)
	kinds := points(says.Has(saysWaived|saysTerminated)) + points(says.Has(saysCOBRA)) + points(says.Has(saysRetiree))
	words := columns.Words(text)
	qualified := says.Has(saysNot) || strings.Contains(text, "=") || strings.Contains(strings.ToLower(text), "clud")
	mixed := says.Has(saysActive) && slices.ContainsFunc(words,
		func(word string) bool { return isOneOf(word, "active actives enrolled and") })
	if kinds != 1 || qualified || len(words) > 8 || mixed {
		return silent
	}
	return standingInWords(text)
}

// statusLetters are the usual ones. D may be deceased, declined or disabled, so it is asked about.
var statusLetters = [...]string{active: "a e l f p act", onCOBRA: "c", retired: "r", terminated: "t i",
	uncovered: "w wv wp ne nc none"}

// standingIn reads one of a status column's values.
func (l *Layout) standingIn(c *column, cell string) standing {
	m := c.Meaning
	yes, isAnswer := parseYes(cell)
	if isOneOf(intake.Fold(cell), "t f") && c.All(func(cell string) bool {
		return isOneOf(intake.Fold(cell),
			"t f")
	}) && !m.Has(ofStatus) {
		yes = intake.Fold(cell) == "t"
		isAnswer = true
	}
	if !isAnswer && cell != "" && (m.Has(ofReason) && m.Has(ofWaiver|ofEnd) || m.Has(ofCOBRA|ofRetiree) &&
		l.isDate(cell)) {
		yes = !l.isNoDate(cell)
		isAnswer = true
	}
	switch s := standingInWords(cell); {
	case isAnswer:
		return answerStanding(m, yes)
	case s != silent:
		return s
	case cell == "" || !m.Has(ofStatus|ofEnrolled|ofEligible|ofWaiver) || namesABenefit(cell) ||
		isCoveredTier(cell) && len(cell) > 1:
		if isOneOf(intake.Fold(cell), "w wv") && m.Has(ofMedical|ofCoverage|ofPlan) {
			return uncovered
		}
		return silent // such as a plan's name
	}
	for s, letters := range statusLetters {
		if isOneOf(intake.Fold(cell), letters) {
			return standing(s)
		}
	}
	if len(c.Values) > 12 || m.Has(ofPlan) && len(cell) > 3 {
		return silent
	}
	return unclear
}

// answerStanding reads a yes or a no by the question that the header asks.
func answerStanding(header columns.Meaning, yes bool) standing {
	var ifYes, ifNo standing
	switch {
	case header.Has(ofWaiver):
		ifYes = uncovered
	case header.Has(ofEnd):
		ifYes = terminated
	case header.Has(ofCOBRA|ofRetiree) && header.Has(ofEligible):
	case header.Has(ofCOBRA) && !header.Has(ofEnrolled|ofRetiree), header.HasAll(ofCOBRA | ofEnrolled):
		ifYes = onCOBRA
	case header.Has(ofRetiree):
		ifYes = retired
	case header.Has(ofNot):
		ifYes = uncovered
	case header.Has(ofHire): // "Eligible for rehire"
	case header.Has(ofMedical | ofCoverage | ofEligible | ofPlan):
		ifNo = uncovered
	case header.Has(ofEnrolled | ofStatus):
		ifNo = terminated
	}
	if yes {
		return ifYes
	}
	return ifNo
}
