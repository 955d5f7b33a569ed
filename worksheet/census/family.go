package census

import (
	"slices"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A family is what is known of an employee's dependents.
type family struct{ spouse, child, other bool }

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
func (r *reader) readFamily(row intake.Row) (f family) {
	var answered, named family
	for _, c := range slices.Concat(r.byRole[Spouse], r.byRole[Children]) {
		n, ok := r.howMany(c.read(row))
		if !ok {
			r.reportBadCell(row, c.Index, "an answer", "use Y, N or a count")
		}
		k := kinOf(c.Meaning)
		if c.role == Spouse {
			k = spouse
		} else if !c.Meaning.Has(ofFamilyMember) && c.Meaning.Has(ofHousehold|ofPerson|ofCount|ofEnrolled) {
			n-- // the family's size has the employee in it
		}
		if answered.add(k); n > 0 {
			f.add(k)
		}
	}
	var listed family
	for _, c := range r.byRole[dependents] {
		cell := c.read(row)
		if yes, isAnswer := parseYes(cell); cell == "" || isAnswer && !yes ||
			r.isNoDate(cell) && c.Meaning.Has(ofBirth) {
			continue
		}
		if k, ok := r.relationship(cell); ok && c.Meaning.Has(ofRelationship|ofKind) {
			named.add(k)
		} else {
			listed.add(kinOf(c.Meaning))
		}
	}
	listed.other = listed.other && named == family{}
	listed.merge(named)
	if !answered.other {
		f.merge(family{listed.spouse && !answered.spouse, listed.child && !answered.child,
			listed.other && !answered.child})
	} else if f.other && !listed.other && listed != (family{}) {
		f = listed // they say of what kind the dependents are
	}
	return f
}
