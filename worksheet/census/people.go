package census

import (
	"strings"
	"time"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// A person is one row of a list of people.
type person struct {
	from    *reader
	row     intake.Row
	kin     kin
	leftOut bool
	class   standing // onCOBRA, retired or silent
	tier    tier
	family  family // the dependents on the row itself
	id      string
	// follows is the nearest employee above this row.
	follows *person
	// home is an employee's household, once there is one.
	home       *household
	size       size // as the tier states it
	dependents int  // as counted on this row
}

// readPeople reads every row that is a person, whether covered or not.
func (r *reader) readPeople() (people []*person) {
	r.chooseBirthFormat()
	r.surveyColumns()
	onlyDependents := r.listsDependents()
	var lastEmployee *person
	r.eachPerson(func(row intake.Row, in section) {
		p := &person{from: r, row: row, id: r.id(row), follows: lastEmployee}
		kinKnown := r.readKin(p, onlyDependents)
		if r.skips(row) {
			// A skipped employee's dependents must not go to the employee above.
			if p.kin == employee {
				lastEmployee = nil
			}
			return
		}
		p.leftOut = r.isLeftOut(p, in)
		if !kinKnown {
			if !p.leftOut {
				r.reportBadCell(row, r.Column(Relationship), "a relationship",
					"use employee, spouse or child")
			}
			return
		}
		if p.kin == employee {
			lastEmployee = p
		}
		people = append(people, p)
	})
	return people
}

// id gives a row's ID in lower case and without leading zeros, so that 007 matches 7.
func (r *reader) id(row intake.Row) string {
	id := strings.ToLower(r.cell(row, ID))
	if trimmed := strings.TrimLeft(id, "0"); trimmed != "" {
		return trimmed
	}
	return id
}

// readKin decides whether a row is an employee's or a dependent's. It gives false if the
// table has a relationship column and the row's relationship cannot be read.
func (r *reader) readKin(p *person, onlyDependents bool) (known bool) {
	known = true
	switch text := r.cell(p.row, Relationship); {
	case text != "":
		p.kin, known = r.relationship(text)
	case onlyDependents, r.hasOnlyDependentDetails(p.row):
		p.kin = otherDependent
	case r.byRole[Relationship] != nil:
		return false
	case r.sharesIDWithEmployeeAbove(p):
		p.kin = r.kinByRule(p.row, sharedIDRule)
	case r.lacksTierBelowFamily(p):
		p.kin = r.kinByRule(p.row, noTierRule)
	}
	if p.kin == otherDependent {
		p.family = r.readFamily(p.row)
		p.kin = r.kinByAge(p.row)
	}
	return known
}

// hasOnlyDependentDetails tells whether a row describes a dependent and has no age of an
// employee. An example is a row with only "Dependent Name" and "Dependent Age" filled.
func (r *reader) hasOnlyDependentDetails(row intake.Row) bool {
	return r.cell(row, dependents) != "" && r.birthText(row) == "" && r.cell(row, Age) == ""
}

// sharesIDWithEmployeeAbove tells whether a row has the ID of the employee above but is
// someone else. An example is "2, M, 55" under "2, F, 40".
func (r *reader) sharesIDWithEmployeeAbove(p *person) bool {
	above := p.follows
	sameID := above != nil && p.id != "" && p.id == above.id
	if !sameID {
		return false
	}
	return r.likeness(p.row) != r.likeness(above.row) && !r.skips(p.row)
}

// lacksTierBelowFamily tells whether a row has no tier and no ID of its own, and follows an
// employee whose tier is not single. An example is "M, 12" under "F, 40, Family".
func (r *reader) lacksTierBelowFamily(p *person) bool {
	above := p.follows
	if above == nil || above.tier == unstated || above.tier == alone {
		return false
	}
	// A blank under "Medical Tier", or under a column for each plan, is read as a waiver.
	tiers := r.byRole[Tier]
	if len(tiers) != 1 || tiers[0].Meaning.Has(ofMedical) {
		return false
	}
	hasOwnID := p.id != "" && p.id != above.id
	return !hasOwnID && r.cell(p.row, Tier) == ""
}

// kinByRule takes a row for a dependent's, unless the user has decided against the rule.
func (r *reader) kinByRule(row intake.Row, rule ruleKey) kin {
	if r.applyRules(row.Line, []hit{rule.likelyExcludes()}) {
		return otherDependent
	}
	return employee
}

// kinByAge takes a dependent of no stated kind for a child or a spouse, if the age is known.
func (r *reader) kinByAge(row intake.Row) kin {
	const oldestChild = 26 // children are covered to this age
	age, known := r.ageOf(row)
	switch {
	case !known:
		return otherDependent
	case age <= oldestChild:
		return child
	}
	return spouse
}

// likeness is what two rows for one person have in common: the sex, and the birth date or
// age. Examples are "F1986-05-15" and "M40".
func (r *reader) likeness(row intake.Row) string {
	letter := "M"
	if sex, _ := parseSex(r.cell(row, Sex)); sex == female {
		letter = "F"
	}
	if born, ok := r.births.Day(r.birthText(row)); ok {
		return letter + born.Format(time.DateOnly)
	}
	return letter + r.cell(row, Age)
}

func (r *reader) ageOf(row intake.Row) (int, bool) {
	if born, ok := r.births.Day(r.birthText(row)); ok {
		return ageOn(r.start, born), true
	}
	return r.age(r.cell(row, Age))
}

// readEmployee gives a covered employee's sex, age and birth date. The birth date is zero
// if the row has only an age.
func (r *reader) readEmployee(row intake.Row) (sex int, born time.Time, age int) {
	sex, ok := parseSex(r.cell(row, Sex))
	if !ok {
		r.reportBadCell(row, r.Column(Sex), "a sex", "use M or F")
	}
	text := r.birthText(row)
	hasOnlyAge := text == "" && r.cell(row, Age) != ""
	if r.byRole[Birth] == nil || hasOnlyAge {
		age, ok = r.age(r.cell(row, Age))
		if !ok || !isEmployeeAge(age) {
			r.reportBadCell(row, r.Column(Age), "an employee's age",
				"enter the years, from 14 to 110")
		}
		return sex, time.Time{}, age
	}
	born, ok = r.births.Day(text)
	age = ageOn(r.start, born)
	switch {
	case !ok:
		// chooseBirthFormat has already reported a date that is only in the other order.
		if _, inOtherOrder := eitherOrder(r.births, text); !inOtherOrder {
			r.reportBadCell(row, r.Column(Birth), "a date of birth", "write it like 7/15/1986")
		}
	case !isEmployeeAge(age):
		r.faults.Add(row.Line, r.Column(Birth), "%s would make this employee %d years old; check "+
			"the date, or add a relationship column if the row is for a dependent",
			figure.Quoted(r.cell(row, Birth)), age)
	}
	return sex, born, age
}
