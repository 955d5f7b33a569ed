package ledger

import (
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/worksheet/internal/columns"
)

// This file gives each row of a list its role.

func (rr *rowReader) roleOf(row int) (Role, string) {
	isOwn := rr.isClaimant(row)
	if trailer.MatchString(rr.block.rows[row].Cells[0]) {
		return Total, ""
	}
	saysTotal := slices.ContainsFunc(rr.texts(row), columns.MentionsTotal)
	label := strings.Join(rr.texts(row), " ")
	isAnonymous := len(rr.who) == 0 && label != ""
	mayBeUnlabeledTotal := !saysTotal && !isOwn && !isAnonymous
	switch {
	case saysTotal && rr.isLabeledTotal(row):
		return Total, ""
	case mayBeUnlabeledTotal && rr.isUnlabeledTotal(row):
		return Total, ""
	}
	if why := rr.reasonFor(row); why != "" {
		return LeftOut, why
	}
	followsClaimant := rr.last.claimant != ""
	mayContinue := rr.id(row) == "" && followsClaimant
	switch {
	case isOwn && rr.headsItsDetail(row):
		rr.last = rr.identify(row)
		return Total, ""
	case isOwn:
		return Claims, ""
	case slices.ContainsFunc(rr.texts(row), columns.IsTotal), saysTotal && rr.isTotalsPlace(row):
		rr.checkUnprovenTotal(row)
		return Total, ""
	case len(rr.who) == 0 && followsClaimant, len(rr.who) == 0 && rr.startsClaimant(row):
		return Claims, ""
	case mayContinue && rr.idsAreSparse, rr.isDetailLabel(rr.id(row)):
		return Claims, ""
	case mayContinue && label != "":
		if !rr.meaningOf(label).Has(benefit) {
			rr.joined = append(rr.joined, rr.block.rows[row].Line)
		}
		return Claims, ""
	}
	return NotUnderstood, "it is not a claimant's row, and it is not the total of other rows"
}

// isTotalsPlace is false of "Total knee replacement", in a column of diagnoses.
func (rr *rowReader) isTotalsPlace(row int) bool {
	return slices.ContainsFunc(rr.fields, func(f field) bool {
		text := strings.ToLower(f.cells[row].text)
		endsInTotal := strings.HasSuffix(text, "total") && !f.said.Has(event)
		isLabel := f.Role == Claimant || f.namesGroup() || endsInTotal
		return isLabel && columns.MentionsTotal(text)
	})
}

// isDetailLabel is true of "Medical" or "Rx" under a claimant's ID, in the same column.
func (rr *rowReader) isDetailLabel(text string) bool {
	m := rr.meaningOf(text)
	saysBenefit := m.Has(benefit) && m.Only(benefit|money)
	return saysBenefit && rr.last.claimant != ""
}

var (
	otherMembers = regexp.MustCompile(`(?i)\b(all others?|other (members|claimants)|remaining|` +
		`remainder|everyone else|non-? ?large|(below|under|less than) (the )?(threshold|\$?\d))`)
	trailer = regexp.MustCompile(`(?i)^(trailer|trl|eof|end of|record count|control)($|[ :])`)
)

// reasonFor finds a reason to leave out a row, in its heading, label, status or kind.
func (rr *rowReader) reasonFor(row int) string {
	if m := rr.meaningOf(rr.heading); isKnown(m) && isNoMedicalPayment(m) {
		return reasonIn(m)
	}
	isOwn := rr.isClaimant(row)
	for i, f := range rr.fields {
		text := f.cells[row].text
		if text == "" {
			continue
		}
		isFirstOrID := f.Role == Claimant || i == 0
		var why string
		switch {
		case isOwn:
		case isFirstOrID:
			why = rr.reasonInLabel(text)
		case otherMembers.MatchString(text) && rr.meaningOf(text).Has(member|claimant|claim):
			why = whyOthers
		}
		if why == "" && f.namesKind() {
			why = reasonInKind(rr.meaningOf(text))
		}
		if why != "" {
			return why
		}
	}
	return ""
}

func isNoMedicalPayment(m meaning) bool {
	return m.Has(denied|otherBenefit) && !m.Has(medical|paid)
}

// reasonInLabel reads the text that stands in place of a claimant's ID.
func (rr *rowReader) reasonInLabel(text string) string {
	m := rr.meaningOf(text)
	hasIDs := len(rr.who) > 0
	saysCount := m.Has(count) && !m.Has(columns.Foreign)
	switch {
	case isError(text): // the words of #REF! would pass for a count
		return ""
	case otherMembers.MatchString(text):
		return whyOthers
	case hasIDs && saysCount:
		return whyCount
	case hasIDs || isKnown(m):
		return reasonIn(m)
	}
	return ""
}

// namesKind is true of a column that gives each claim's status, kind or plan.
func (f field) namesKind() bool {
	const otherSubjects = carrier | reimbursed | event | employee | member | claimant
	return f.said.Has(status|kind|plan) && !f.said.Has(otherSubjects)
}

// reasonInKind reads a row's status or kind.
func reasonInKind(m meaning) string {
	why := reasonIn(m)
	isReimbursement := why == whyCarrier && m.Has(reimbursed)
	isNoClaim := why == whyBudget || why == whyFee || isReimbursement
	isClear := isKnown(m) && !m.Has(plan)
	isSurelyNoClaim := isNoClaim && isClear
	if isNoMedicalPayment(m) || isSurelyNoClaim {
		return why
	}
	return ""
}
