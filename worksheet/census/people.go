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
	class   standing
	tier    tier
	family  family // on the row itself
	id      string
	// follows is the employee's row above a dependent's.
	follows *person
	// home is an employee's household, once there is one.
	home *household
}

func (r *reader) readPeople() (people []*person) {
	r.chooseBirthFormat()
	r.surveyColumns()
	for _, row := range r.rows {
		if k, ok := r.relationship(r.cell(row, Relationship)); ok && k != employee {
			for _, c := range r.byRole[status] {
				r.facts[c.Index].filledForDependents = r.facts[c.Index].filledForDependents || row.Cell(c.Index) != ""
			}
		}
	}
	onlyDependents := r.listsDependents()
	var last *person
	r.eachPerson(func(row intake.Row, in section) {
		p := &person{from: r, row: row, id: r.id(row), follows: last}
		ok := r.readKin(p, onlyDependents)
		switch {
		case r.skips(row):
			if p.kin == employee { // or the dependents below would go to the employee above
				last = nil
			}
			return
		case !ok:
			if !r.isLeftOut(p, in) {
				r.reportBadCell(row, r.Column(Relationship), "a relationship", "use employee, spouse or child")
			}
			return
		}
		p.leftOut = r.isLeftOut(p, in)
		if p.kin == employee {
			last = p
		}
		people = append(people, p)
	})
	return people
}

func (r *reader) id(row intake.Row) string {
	id := strings.ToLower(r.cell(row, ID))
	if trimmed := strings.TrimLeft(id, "0"); trimmed != "" {
		return trimmed
	}
	return id
}

func (r *reader) readKin(p *person, onlyDependents bool) (ok bool) {
	row := p.row
	above := p.follows
	text := r.cell(row, Relationship)
	switch {
	case text != "":
		p.kin, ok = r.relationship(text)
	case onlyDependents, r.cell(row, dependents) != "" && r.birthText(row)+r.cell(row, Age) == "":
		p.kin = otherDependent
		ok = true
	case r.byRole[Relationship] != nil:
		return false
	case above != nil && p.id != "" && p.id == above.id && r.likeness(row) != r.likeness(above.row) && !r.skips(row):
		if r.applyRules(row.Line, []hit{{sharedIDRule, true, true}}) {
			p.kin = otherDependent
		}
		ok = true
	case above != nil && above.tier > alone && len(r.byRole[Tier]) == 1 && r.cell(row, Tier) == "" &&
		(p.id == "" || p.id == above.id) &&
		!r.byRole[Tier][0].Meaning.Has(ofMedical):
		if r.applyRules(row.Line, []hit{{noTierRule, true, true}}) {
			p.kin = otherDependent
		}
		ok = true
	default:
		return true
	}
	if p.kin == otherDependent {
		p.family = r.readFamily(row)
		// Children are covered to the age of 26.
		if age, known := r.ageOf(row); known && age < 27 {
			p.kin = child
		} else if known {
			p.kin = spouse
		}
	}
	return ok
}

// likeness is what two rows of one person have in common.
func (r *reader) likeness(row intake.Row) string {
	sex, _ := parseSex(r.cell(row, Sex))
	if born, ok := r.births.Day(r.birthText(row)); ok {
		return "MF"[sex:sex+1] + born.Format(time.DateOnly)
	}
	return "MF"[sex:sex+1] + r.cell(row, Age)
}

func (r *reader) ageOf(row intake.Row) (int, bool) {
	if born, ok := r.births.Day(r.birthText(row)); ok {
		return ageOn(r.start, born), true
	}
	return r.age(r.cell(row, Age))
}

// readEmployee gives a covered employee's sex, and their birth date or else their age.
func (r *reader) readEmployee(row intake.Row) (sex int, born time.Time, age int) {
	sex, ok := parseSex(r.cell(row, Sex))
	if !ok {
		r.reportBadCell(row, r.Column(Sex), "a sex", "use M or F")
	}
	text := r.birthText(row)
	if r.byRole[Birth] == nil || text == "" && r.cell(row, Age) != "" {
		age, ok = r.age(r.cell(row, Age))
		if !ok || age < youngest || age > oldest {
			r.reportBadCell(row, r.Column(Age), "an employee's age", "give the years, from 14 to 110")
		}
		return sex, born, age
	}
	born, ok = r.births.Day(text)
	age = ageOn(r.start, born)
	if ok && (age < youngest || age > oldest) {
		r.faults.Add(row.Line, r.Column(Birth), "%s would make this employee %d years old; check the date, or add a relationship column if it is a dependent's",
			figure.Quoted(r.cell(row, Birth)), age)
	} else if _, inOtherOrder := eitherOrder(r.births, text); !ok && !inOtherOrder { // else chooseBirthFormat has said so
		r.reportBadCell(row, r.Column(Birth), "a date of birth", "write it like 7/15/1986")
	}
	return sex, born, age
}
