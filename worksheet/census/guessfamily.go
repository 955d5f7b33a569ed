package census

import (
	"slices"
	"strconv"

	"example.com/stoploss/worksheet/internal/columns"
)

// These find the columns that say who has dependents.

func (c *column) isKin(want kin) func(string) bool {
	return func(cell string) bool {
		k, ok := parseRelationship(c.explain(cell))
		return ok && k == want
	}
}

func (c *column) hasEmployees() bool { return c.Any(c.isKin(employee)) }

func (c *column) hasDependents() bool {
	return c.Any(c.isKin(spouse)) || c.Any(c.isKin(child)) || c.Any(c.isKin(otherDependent))
}

func (l *Layout) idsRepeat() bool { return slices.ContainsFunc(l.all(ID), (*column).Repeats) }

// hasDependentsAcross tells a layout with the dependents' own birth dates or ages beside the employee's.
func (l *Layout) hasDependentsAcross() bool {
	return slices.ContainsFunc(l.all(unused),
		func(c *column) bool { return isAboutFamily(c.Meaning) && c.Meaning.Has(ofBirth|ofAge) })
}

func (l *Layout) guessRelationship() {
	across := l.hasDependentsAcross()
	l.choose(Relationship, func(c *column) int {
		m := c.Meaning
		named := m.Has(ofRelationship) || m.Has(ofPerson|ofDependent) && m.Has(ofKind) && !m.Has(ofCoverage|ofTier)
		inWords := !c.Mostly(isWholeNumber) || c.legend != nil ||
			c.Counts["18"] > 0 && c.Counts["19"]+c.Counts["01"] > 0
		coded := inWords && c.mostlyMeans(isRelationship)
		switch {
		case isOffTopic(m) || c.Filled == 0, isAboutFamily(m) && across && !c.Any(c.isKin(employee)):
			return 0
		case m.Has(ofRelationship) && !m.Has(ofStatus), named && coded:
			return 3 + points(coded)
		case m.Has(ofTier|ofCoverage|ofMedical) && !l.idsRepeat(), isAboutFamily(m) && m.Has(ofName|ofSex):
			return 0
		case coded && c.hasDependents() && !c.Any(namesATier) &&
			(c.Any(c.isKin(employee)) || c.Blanks > 0 && l.idsRepeat()):
			return 2
		case c.legend == nil && c.Counts["S"] > 0 && c.Counts["E"] > 0 && c.Counts["C"] > 0 && len(c.Values) == 3:
			return 2
		}
		// Among rows that share an ID, a number or a yes may mark the employee's.
		marks := m.Has(ofSequence) || m.Has(ofDependent|ofPerson) && m.Has(ofNumber|ofKind) && !m.Has(ofCount)
		return points(l.idsRepeat() && !across && (marks && c.All(isSmallNumber) ||
			m.Has(ofEmployee|ofDependent) && m.Only(ofEmployee|ofDependent) && c.All(isYesOrNo)))
	})
	for _, c := range l.all(Relationship) {
		if c.legend == nil {
			l.explainRelationships(c)
		}
	}
}

// namesATier tells a value that can be no relationship, such as Family or ES.
func namesATier(cell string) bool {
	t, isTier := parseTier(cell)
	return isTier && t != waived && cell != "S" && !isRelationship(cell)
}

// explainRelationships settles the codes whose meaning depends on the others in the column.
func (l *Layout) explainRelationships(c *column) {
	c.legend = map[string]string{}
	switch {
	case !c.Meaning.Has(ofRelationship|ofSequence|ofNumber|ofKind) && c.All(isYesOrNo):
		for _, value := range c.Values {
			c.legend[value] = "dependent"
			if isTick(value) != c.Meaning.Has(ofDependent) {
				c.legend[value] = "employee"
			}
		}
		if !c.Meaning.Has(ofDependent) {
			c.legend[""] = "dependent"
		}
	case c.All(isSmallNumber) && c.Counts["18"]+c.Counts["20"] == 0 && c.Blanks == 0:
		lowest := slices.MinFunc(c.Values, func(a, b string) int { return number(a) - number(b) })
		for _, value := range c.Values {
			c.legend[value] = "dependent"
		}
		c.legend[lowest] = "employee"
		l.assume("In column %s, %s is taken for the employee and any other number for a dependent.",
			l.columnName(c.Index), lowest)
	case c.Any(c.isKin(employee)):
		c.legend["S"] = "spouse"
		c.legend["s"] = "spouse"
	case c.Counts["S"] > 0 && c.Blanks == 0:
		c.legend["S"] = "subscriber"
	default:
		c.legend["S"] = "spouse"
	}
	if _, given := c.legend[""]; !given && c.Blanks > 0 && !c.Any(c.isKin(employee)) {
		c.legend[""] = "employee"
		l.assume("In column %s, a blank is taken for the employee.", l.columnName(c.Index))
	}
}

func number(cell string) int {
	n, _ := strconv.Atoi(cell) // the callers have checked
	return n
}

// familyRole takes a column about an employee's dependents for an answer, which
// is a yes or a count, or for a detail, which shows that there is one.
func (l *Layout) familyRole(c *column) Role {
	const details = ofBirth | ofAge | ofSex | ofName | ofRelationship | ofID | ofKind
	m := c.Meaning
	switch {
	case l.has(Relationship) && (c.Filled == 0 || !m.Has(ofBirth|ofAge)),
		m.Has(columns.Foreign | ofWaiver | ofEnd | ofBegin | ofEligible | ofTier | ofZIP | ofState):
		return unused
	case m.Has(details):
		return dependents
	case c.Filled > 0 && !c.Mostly(isHowMany):
		if m.Only(ofFamilyMember | ofDate) {
			return dependents // their names or birth dates
		}
		return unused
	case m.Has(ofSpouse) && !m.Has(ofChild|ofDependent):
		return Spouse
	}
	return Children
}
