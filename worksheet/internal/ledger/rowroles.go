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
	if (saysTotal || !isOwn && !isAnonymous) && rr.addsUpRows(row, saysTotal) {
		return Total, ""
	}
	if role, why := rr.reasonFor(row); why != "" {
		return role, why
	}
	switch {
	case isOwn && rr.headsItsDetail(row):
		rr.last = rr.identify(row)
		return Total, ""
	case isOwn:
		return Claims, ""
	case slices.ContainsFunc(rr.texts(row), columns.IsTotal), saysTotal && rr.isTotalsPlace(row):
		return rr.unprovenTotal(row)
	case len(rr.who) == 0 && (rr.startsClaimant(row) || rr.last.claimant != ""):
		return Claims, ""
	case rr.id(row) == "" && label != "" && rr.last.claimant != "":
		return Claims, ""
	case rr.id(row) != "" && rr.isDetailLabel(rr.id(row)):
		return Claims, ""
	case rr.id(row) == "" && rr.last.claimant != "" && rr.idsAreSparse:
		return Claims, ""
	}
	return NotUnderstood, "it is not a claimant's row, and it is not the total of other rows"
}

// isTotalsPlace is false of "Total knee replacement", in a column of diagnoses.
func (rr *rowReader) isTotalsPlace(row int) bool {
	return slices.ContainsFunc(rr.fields, func(f field) bool {
		text := strings.ToLower(f.cells[row].text)
		isLabel := f.Role == Claimant || f.namesGroup() || strings.HasSuffix(text, "total") && !f.said.Has(event)
		return isLabel && columns.MentionsTotal(text)
	})
}

// isDetailLabel is true of "Medical" or "Rx" under a claimant's ID, in the same column.
func (rr *rowReader) isDetailLabel(text string) bool {
	m := rr.meaningOf(text)
	return rr.last.claimant != "" && m.Has(benefit) && m.Only(benefit|money)
}

var (
	otherMembers = regexp.MustCompile(`(?i)\b(all others?|other (members|claimants)|remaining|` +
		`remainder|everyone else|non-? ?large|(below|under|less than) (the )?(threshold|\$?\d))`)
	trailer = regexp.MustCompile(`(?i)^(trailer|trl|eof|end of|record count|control)\b`)
)

// reasonFor finds a reason to leave out a row, in its label, its status or its kind.
func (rr *rowReader) reasonFor(row int) (Role, string) {
	if m := rr.meaningOf(rr.heading); isKnown(m) && m.Has(otherBenefit|denied) && !m.Has(medical|paid) {
		return LeftOut, reasonIn(m)
	}
	isOwn := rr.isClaimant(row)
	for i, f := range rr.fields {
		text := f.cells[row].text
		isLabel := !isOwn && (f.Role == Claimant || i == 0)
		isKind := f.said.Has(status|kind|plan) && !f.said.Has(carrier|reimbursed|event|employee|member|claimant)
		if !isOwn && otherMembers.MatchString(text) && rr.meaningOf(text).Has(member|claimant|claim) {
			return LeftOut, whyOthers
		}
		if text == "" || !isLabel && !isKind {
			continue
		}
		m := rr.meaningOf(text)
		switch why := reasonIn(m); {
		case isLabel && otherMembers.MatchString(text):
			return LeftOut, whyOthers
		case isLabel && len(rr.who) > 0 && m.Has(count) && !m.Has(columns.Foreign):
			return LeftOut, whyCount
		case isLabel && why != "" && (len(rr.who) > 0 || isKnown(m)):
			return LeftOut, why
		case isKind && m.Has(denied|otherBenefit) && !m.Has(medical|paid):
			return LeftOut, reasonIn(m)
		case isKind && isKnown(m) && !m.Has(plan) && (why == whyBudget || why == whyFee || why == whyCarrier && m.Has(reimbursed)):
			return LeftOut, why
		}
	}
	return "", ""
}
