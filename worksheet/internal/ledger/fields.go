package ledger

import (
	"regexp"
	"slices"

	"example.com/stoploss/worksheet/internal/columns"
)

// This file finds the columns that say whose a row is, and when.

// A field is a column that is not dollars.
type field struct {
	Column
	*strip
	said meaning
}

// namesPerson scores a header as the one that tells claimants apart, or gives 0.
func namesPerson(m meaning) int {
	if !m.Only(claimant | member | employee | dependent | identifier | name | latest | count | large | columns.Foreign) {
		return 0
	}
	if m.Has(columns.Foreign) && !m.Has(claimant|member|employee) || m.Has(count) && !m.Has(identifier) {
		return 0
	}
	for score, wanted := range []meaning{claimant, member, employee, name, identifier} {
		if m.Has(wanted) {
			return 5 - score
		}
	}
	return 0
}

// findClaimants takes the columns that tell one claimant from another.
func (r *roster) findClaimants() {
	if len(r.withRole(Claimant)) > 0 {
		return
	}
	best := 0
	for _, f := range r.fields {
		if f.Role == "" && f.tellsPeopleApart() {
			best = max(best, namesPerson(f.said))
		}
	}
	for i, f := range r.fields {
		// A family shares its employee's ID, so a name or a dependent's number is needed too.
		splitsFamily := best == namesPerson(employee) && f.said.Has(name|dependent) && !f.said.Has(columns.Foreign|plan|event)
		isBest := best > 0 && namesPerson(f.said) == best && f.tellsPeopleApart()
		if f.Role == "" && (isBest || splitsFamily) {
			r.fields[i].Role = Claimant
		}
	}
}

// tellsPeopleApart is false of a column that says only "Redacted" or "Spouse".
func (f field) tellsPeopleApart() bool {
	texts := f.sample()
	distinct := len(slices.Compact(slices.Sorted(slices.Values(texts))))
	isWord := func(text string) bool { return !hasDigit(text) && (read(text).Has(people) || hidden.MatchString(text)) }
	return distinct > 0 && !f.mostly(isWord) && (f.mostly(hasDigit) || distinct > min(3, len(texts)/4))
}

var hidden = regexp.MustCompile(`(?i)redacted|withheld|confidential|masked|^[x*]+$|^n/?a$`)

// findDates takes the column that says which period a row is for. A plan year or a paid date
// decides. Any other date is used only if no title gives the period.
func (r *roster) findDates(isPeriodGiven bool) {
	if len(r.withRole(Date)) > 0 {
		return
	}
	stated := r.block.periodOf(0)
	isStated := isPeriodGiven || stated.Known() && stated.Last-stated.First < 12
	tests := []func(m meaning) bool{
		func(m meaning) bool { return m.Has(year) && !m.Has(incurred|date) },
		func(m meaning) bool { return m.Has(paid) && m.Has(date|month) && !m.Has(latest) },
		func(m meaning) bool { return m.Has(month|date) && m.Only(month|date|year) && !isStated },
		func(m meaning) bool { return m.Has(paid) && m.Has(date|month) && !isStated },
		func(m meaning) bool { return m.Has(month|date|year|incurred) && !isStated },
	}
	isDate := func(text string) bool { return spanIn(r.block.table, text).Known() }
	for rank, test := range tests {
		for i, f := range r.fields {
			isUsable := f.Role == "" && !f.said.Has(event|personal|reimbursed) && (f.mostly(isDate) || rank == 0 && !f.holdsFigures())
			if isUsable && test(f.said) && !(rank == 2 && serviceDate.MatchString(f.header) && r.hasOtherDate(i)) {
				r.fields[i].Role = Date
				return
			}
		}
	}
}

var serviceDate = regexp.MustCompile(`(?i)service|\bdos\b`)

func (r *roster) hasOtherDate(than int) bool {
	return slices.ContainsFunc(r.fields[than+1:], func(f field) bool {
		return f.said.Has(date|month) && !f.said.Has(event|personal) && !serviceDate.MatchString(f.header)
	})
}

func (r *roster) withRole(role Role) []field {
	return slices.DeleteFunc(slices.Clone(r.fields), func(f field) bool { return f.Role != role })
}
