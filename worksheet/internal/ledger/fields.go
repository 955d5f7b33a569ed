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
	const persons = claimant | member | employee
	if !m.Only(persons | dependent | identifier | name | latest | count | large | columns.Foreign) {
		return 0
	}
	isStrange := m.Has(columns.Foreign) && !m.Has(persons)
	isCount := m.Has(count) && !m.Has(identifier)
	if isStrange || isCount {
		return 0
	}
	bestFirst := []meaning{claimant, member, employee, name, identifier}
	for i, wanted := range bestFirst {
		if m.Has(wanted) {
			return len(bestFirst) - i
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
		namesMember := f.said.Has(name|dependent) && !f.said.Has(columns.Foreign|plan|event)
		splitsFamily := best == namesPerson(employee) && namesMember
		isBest := best > 0 && namesPerson(f.said) == best && f.tellsPeopleApart()
		isNeeded := isBest || splitsFamily
		if f.Role == "" && isNeeded {
			r.fields[i].Role = Claimant
		}
	}
}

// tellsPeopleApart is false of a column that says only "Redacted" or "Spouse".
func (f field) tellsPeopleApart() bool {
	texts := f.sample()
	isWord := func(text string) bool {
		saysNobody := read(text).Has(people) || hidden.MatchString(text)
		return saysNobody && !hasDigit(text)
	}
	if texts == nil || f.mostly(isWord) {
		return false
	}
	const fewKinds = 3
	return f.mostly(hasDigit) || len(distinct(texts)) > min(fewKinds, len(texts)/4)
}

var hidden = regexp.MustCompile(`(?i)redacted|withheld|confidential|masked|^[x*]+$|^n/?a$`)

// findDates takes the column that says which period a row is for. A plan year or a paid date
// decides. Any other date is used only if no title gives the period.
func (r *roster) findDates(givenPeriod string) {
	if len(r.withRole(Date)) > 0 {
		return
	}
	tests := []func(i int) bool{r.isPlanYearField, r.isPaidDateField}
	stated := r.block.period()
	statesOneYear := stated.Known() && stated.Last-stated.First < monthsInYear
	if givenPeriod == "" && !statesOneYear {
		tests = append(tests, r.isPlainDateField, r.isLastPaidField, r.isAnyDateField)
	}
	for _, test := range tests {
		for i, f := range r.fields {
			isUsable := f.Role == "" && !f.said.Has(event|personal|reimbursed)
			if isUsable && test(i) {
				r.fields[i].Role = Date
				return
			}
		}
	}
}

func (r *roster) holdsDates(f field) bool {
	return f.mostly(func(text string) bool { return spanIn(r.block.table, text).Known() })
}

func (r *roster) isPlanYearField(i int) bool {
	f := r.fields[i]
	saysYear := f.said.Has(year) && !f.said.Has(incurred|date)
	mayHoldYears := r.holdsDates(f) || !f.holdsFigures()
	return saysYear && mayHoldYears
}

func (r *roster) isPaidDateField(i int) bool {
	return !r.fields[i].said.Has(latest) && r.isLastPaidField(i)
}

// isLastPaidField is true of any paid date, even that of a claimant's first or last payment.
func (r *roster) isLastPaidField(i int) bool {
	f := r.fields[i]
	saysPaidDate := f.said.Has(paid) && f.said.Has(date|month)
	return saysPaidDate && r.holdsDates(f)
}

// isPlainDateField is false of a date of service, if another date follows it.
func (r *roster) isPlainDateField(i int) bool {
	f := r.fields[i]
	saysOnlyDate := f.said.Has(month|date) && f.said.Only(month|date|year)
	hasBetter := serviceDate.MatchString(f.header) && r.hasOtherDate(i)
	return saysOnlyDate && !hasBetter && r.holdsDates(f)
}

func (r *roster) isAnyDateField(i int) bool {
	return r.fields[i].said.Has(month|date|year|incurred) && r.holdsDates(r.fields[i])
}

var serviceDate = regexp.MustCompile(`(?i)service|\bdos\b`)

func (r *roster) hasOtherDate(than int) bool {
	return slices.ContainsFunc(r.fields[than+1:], func(f field) bool {
		isClaimsDate := f.said.Has(date|month) && !f.said.Has(event|personal)
		return isClaimsDate && !serviceDate.MatchString(f.header)
	})
}

func (r *roster) withRole(role Role) []field {
	return having(r.fields, func(f field) bool { return f.Role == role })
}
