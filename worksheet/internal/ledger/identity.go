package ledger

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/worksheet/internal/columns"
)

// This file tells whose each row of a list is.

// A shape is what a text in the column of claimants looks like.
type shape int

const (
	labelShape shape = iota // like "Plan total"
	codeShape               // like K101
	nameShape
)

func shapeOf(id string) shape {
	const mostWordsInID, longestInitials, longestAcronym = 2, 2, 3
	hasSpace := strings.Contains(id, " ")
	saysOthers := hasSpace && otherMembers.MatchString(id)
	isLabel := saysOthers || columns.MentionsTotal(id)
	switch {
	case len(id) > longestAcronym && isLabel, isError(id):
		return labelShape
	case hasDigit(id) && !hasSpace, len(id) <= longestInitials, namesClaimant.MatchString(id):
		return codeShape
	}
	m := read(id)
	words := len(strings.Fields(id))
	saysClaimant := m.Has(claimant|member) && m.Only(claimant|member|columns.Foreign)
	switch {
	case saysClaimant && words == mostWordsInID: // like "Claimant A"
		return codeShape
	case !m.Has(columns.Foreign):
		return labelShape
	case hasDigit(id) && words <= mostWordsInID:
		return codeShape
	}
	return nameShape
}

var socialSecurity = regexp.MustCompile(`^\d{3}-?\d\d-?\d{4}$`)

// IsSocialSecurity tells whether an ID may be a Social Security number.
func IsSocialSecurity(id string) bool { return socialSecurity.MatchString(id) }

var serialNumber = regexp.MustCompile(`(?i)^(?:claimant|member|patient|case)?[ #]*(\d{1,4}|[a-z])$`)

// studyClaimants finds what the IDs look like, and whether they are only serial numbers.
func (rr *rowReader) studyClaimants() {
	rr.hasStatus = slices.ContainsFunc(rr.fields, func(f field) bool {
		return f.said.Has(status | kind)
	})
	rr.payments = map[payment]int{}
	rr.shapes = map[shape]int{}
	if len(rr.who) == 0 {
		return
	}
	ids := rr.who[0].sample()
	hasFirst := false
	for _, id := range ids {
		rr.shapes[shapeOf(id)]++
		if match := serialNumber.FindStringSubmatch(id); match != nil {
			n, _ := strconv.Atoi(match[1])
			isFirst := n == 1 || strings.EqualFold(match[1], "a")
			hasFirst = hasFirst || isFirst
		}
	}
	rr.numbered = hasFirst && rr.who[0].mostly(serialNumber.MatchString)
	rr.idsAreSparse = 3*len(ids) <= 2*min(len(rr.amounts), sampleSize)
	delete(rr.shapes, labelShape)
	if rr.shapes[nameShape] < rr.shapes[codeShape] {
		delete(rr.shapes, nameShape)
	}
	if rr.shapes[nameShape] > 0 || rr.who[0].said.Has(name) {
		rr.Named = true
	}
}

// identify tells whose a row is. A row without an ID continues the claimant above it.
func (rr *rowReader) identify(row int) entry {
	e := entry{roster: rr.roster, row: row}
	if !rr.isClaimant(row) {
		e.claimant = rr.last.claimant
		e.label = rr.last.label
		isNew := len(rr.who) == 0 && rr.startsClaimant(row)
		if e.claimant == "" || isNew {
			roster := slices.Index(rr.rosters, rr.roster)
			e.claimant = fmt.Sprint(roster, " line ", rr.block.rows[row].Line)
			e.label = ""
		}
		return e
	}
	// An ID comes before a name, since it is what a quote may keep.
	e.label = rr.id(row)
	var parts []string
	for _, f := range rr.fields {
		text := f.cells[row].text
		switch {
		case f.Role == Claimant, f.said.Has(relationship): // a family may share its ID
			parts = append(parts, text)
		case rr.numbered && f.namesGroup():
			parts = append(parts, rr.carried(f, row))
		}
	}
	if rr.numbered { // numbers start again in each plan and year
		parts = append(parts, rr.scope()...)
	}
	e.claimant = strings.ToLower(strings.Join(parts, "|"))
	return e
}

// startsClaimant is true of each row of a list without IDs, unless the list has ranks, or
// an ID above each claimant's rows.
func (rr *rowReader) startsClaimant(row int) bool {
	at := slices.IndexFunc(rr.fields, func(f field) bool { return f.said.Has(rank) })
	lacksRank := at >= 0 && rr.fields[at].cells[row].text == ""
	return rr.last.label == "" && !lacksRank
}

// namesGroup is true of a column of plans, divisions or years.
func (f field) namesGroup() bool {
	saysPlan := f.said.Has(plan) || slices.ContainsFunc(columns.Words(f.header), isPlanWord)
	isPlan := saysPlan && f.said.Only(plan|name|identifier)
	isGroup := isPlan || f.said.Has(year)
	return isGroup && f.Role != Claimant
}

func isPlanWord(word string) bool { return word == "plan" || word == "group" }

// carried gives a field's text, or the nearest above it.
func (rr *rowReader) carried(f field, row int) string {
	if rr.filledDown[f.strip] == nil {
		texts := make([]string, len(f.cells))
		above := ""
		for i, c := range f.cells {
			above = cmp.Or(c.text, above)
			texts[i] = above
		}
		rr.filledDown[f.strip] = texts
	}
	return rr.filledDown[f.strip][row]
}

// scope names the plan and year of the rows under the present heading.
func (rr *rowReader) scope() []string {
	if rr.scopes[rr.heading] == nil {
		around := slices.Concat(rr.block.context, rr.strips[0].groups, []string{rr.heading})
		year := periodIn(rr.block.table, around).StartYear()
		rr.scopes[rr.heading] = append(ownWords(around...), strconv.Itoa(year))
	}
	return rr.scopes[rr.heading]
}
