package census

import (
	"slices"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A family is what is known of an employee's dependents.
type family struct{ spouse, child, other bool }

func (f family) isEmpty() bool { return f == family{} }

func (f *family) add(k kin) {
	f.spouse = f.spouse || k == spouse
	f.child = f.child || k == child
	f.other = f.other || k == otherDependent
}

func (f *family) merge(g family) {
	f.spouse = f.spouse || g.spouse
	f.child = f.child || g.child
	f.other = f.other || g.other
}

func (f family) tier() tier {
	switch {
	case f.spouse && (f.child || f.other):
		return withFamily
	case f.other:
		return withSome
	case f.spouse:
		return withSpouse
	case f.child:
		return withChildren
	}
	return alone
}

// kinOf is the kind of dependent that a header is about.
func kinOf(header columns.Meaning) kin {
	switch header & (ofSpouse | ofChild) {
	case ofSpouse:
		return spouse
	case ofChild:
		return child
	}
	return otherDependent
}

// readFamily reads the dependents on an employee's own row. An answer outweighs
// a detail: a spouse may have a birth date and still not be covered.
func (r *reader) readFamily(row intake.Row) family {
	covered, asked := r.readFamilyAnswers(row)
	listed := r.readFamilyDetails(row)
	if asked.other {
		// A count of "Dependents" does not give their kinds, but the details may.
		kindsKnown := !listed.isEmpty() && !listed.other
		if covered.other && kindsKnown {
			return listed
		}
		return covered
	}
	covered.merge(family{
		spouse: listed.spouse && !asked.spouse,
		child:  listed.child && !asked.child,
		other:  listed.other && !asked.child,
	})
	return covered
}

// readFamilyAnswers reads columns such as "Spouse Covered" and "# Children". It gives the
// kinds of dependent that the row covers, and the kinds that the columns ask about.
func (r *reader) readFamilyAnswers(row intake.Row) (covered, asked family) {
	for _, c := range slices.Concat(r.byRole[Spouse], r.byRole[Children]) {
		if r.skipsFailedFormula(row, c) {
			continue
		}
		n, ok := r.howMany(c.read(row))
		if !ok {
			r.reportBadCell(row, c.Index, "an answer", "use Y, N or a count")
		}
		k := kinOf(c.Meaning)
		if c.role == Spouse {
			k = spouse
		} else if countsEmployeeToo(c.Meaning) {
			n--
		}
		asked.add(k)
		if n > 0 {
			covered.add(k)
		}
	}
	return covered, asked
}

// countsEmployeeToo tells whether a header is like "Family Size", where 1 is the employee alone.
func countsEmployeeToo(header columns.Meaning) bool {
	return !header.Has(ofFamilyMember) && header.Has(ofHousehold|ofPerson|ofCount|ofEnrolled)
}

// readFamilyDetails gives the kinds of dependent for which a row fills columns such as
// "Spouse DOB" or "Dep 1 Relation".
func (r *reader) readFamilyDetails(row intake.Row) (listed family) {
	var named family // by a relationship in the cell, and not by the header
	for _, c := range r.byRole[dependents] {
		cell := c.read(row)
		if r.skipsFailedFormula(row, c) || r.showsNoDependent(c, cell) {
			continue
		}
		if k, ok := r.relationship(cell); ok && c.Meaning.Has(ofRelationship|ofKind) {
			named.add(k)
		} else {
			listed.add(kinOf(c.Meaning))
		}
	}
	// "Dep 1 DOB" is not one more dependent when "Dep 1 Relation" names the kind.
	listed.other = listed.other && named.isEmpty()
	listed.merge(named)
	return listed
}

// showsNoDependent tells whether a detail is a blank, a no or a placeholder for a birth date.
func (r *reader) showsNoDependent(c *column, cell string) bool {
	if yes, isAnswer := parseYes(cell); isAnswer && !yes {
		return true
	}
	noBirthDate := c.Meaning.Has(ofBirth) && r.isNoDate(cell)
	return cell == "" || noBirthDate
}

// skipsFailedFormula tells whether a cell about dependents has a formula with no value. That
// is an error, unless the row's tier already says who has dependents.
func (r *reader) skipsFailedFormula(row intake.Row, c *column) bool {
	if !isFailedFormula(c.read(row)) {
		return false
	}
	if r.cell(row, Tier) == "" {
		r.reportBadCell(row, c.Index, "a value", "correct the formula, or type its value")
	}
	return true
}
