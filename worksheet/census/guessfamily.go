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

func (c *column) hasDependents() bool {
	return c.Any(c.isKin(spouse)) || c.Any(c.isKin(child)) || c.Any(c.isKin(otherDependent))
}

func isWholeNumber(cell string) bool {
	n, err := strconv.Atoi(cell)
	return err == nil && n >= 0
}

func (l *Layout) idsRepeat() bool { return slices.ContainsFunc(l.all(ID), (*column).Repeats) }

// isAcross tells a layout with the dependents' own birth dates or ages beside the employee's.
func (l *Layout) isAcross() bool {
	return slices.ContainsFunc(l.all(unused),
		func(c *column) bool { return isAboutFamily(c.Meaning) && c.Meaning.Has(ofBirth|ofAge) })
}

func (l *Layout) guessRelationship() {
	across := l.isAcross()
	l.choose(Relationship, func(c *column) int {
		m := c.Meaning
		named := m.Has(ofRelationship) || m.Has(ofPerson|ofDependent) && m.Has(ofKind) && !m.Has(ofCoverage|ofTier)
		inWords := !c.Mostly(isWholeNumber) || c.legend != nil ||
			c.Counts["18"] > 0 && c.Counts["19"]+c.Counts["01"] > 0
		coded := inWords && c.mostly(fits(parseRelationship))
		switch {
		case isBeside(m) || c.Filled == 0, isAboutFamily(m) && across && !c.Any(c.isKin(employee)):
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
			m.Has(ofEmployee|ofDependent) && m.Only(ofEmployee|ofDependent) && c.All(fits(parseYes))))
	})
	for _, c := range l.all(Relationship) {
		if c.legend == nil {
			l.explainRelationships(c)
		}
	}
}

func isSmallNumber(cell string) bool { return isWholeNumber(cell) && len(cell) <= 2 }

// namesATier tells a value that can be no relationship, such as Family or ES.
func namesATier(cell string) bool {
	t, isTier := parseTier(cell)
	return isTier && t != waived && cell != "S" && !fits(parseRelationship)(cell)
}

// explainRelationships settles the codes whose meaning depends on the others in the column.
func (l *Layout) explainRelationships(c *column) {
	c.legend = map[string]string{}
	switch {
	case !c.Meaning.Has(ofRelationship|ofSequence|ofNumber|ofKind) && c.All(fits(parseYes)):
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

func isCoveredTier(cell string) bool {
	t, ok := parseTier(cell)
	return ok && t != waived
}

// isNumberedTier tells a column of the codes 1, 2, 3 and so on, with no legend.
func (c *column) isNumberedTier() bool {
	return c.legend == nil && c.All(func(cell string) bool { return len(cell) == 1 && cell >= "1" && cell <= "5" })
}

func tierScore(c *column) int {
	const enrollment = ofCoverage | ofMedical | ofPlan | ofPlanName | ofEnrolled
	m := c.Meaning
	covered := func(cell string) bool { return isCoveredTier(c.explain(cell)) }
	share := c.Share(func(cell string) bool { return fits(parseTier)(c.explain(cell)) })
	coded := c.Any(covered) && share > 0.5
	numbered := c.isNumberedTier() && (m.Has(ofTier) || m.Has(ofCoverage) && !m.Has(ofCount|ofNumber|ofPlan) &&
		c.Counts["3"]+c.Counts["4"] > 0)
	switch {
	case isBeside(m) || c.Filled == 0, m.Has(ofDate|ofName|ofWorkplace|ofEnd|ofBegin|ofReason) && !m.Has(ofTier|ofPlan):
		return 0
	case isAboutFamily(m) && !coded && !m.Has(ofTier):
		return 0
	case coded && m.Has(enrollment|ofTier), numbered:
		// A family's make-up says less than who is enrolled, and an unknown word may name another benefit.
		return 4 + 2*points(m.Has(ofMedical|ofPlanName)) +
			points(!isFamilyStatus(c)) - 3*points(m.Has(columns.Foreign) && !m.Has(ofMedical))
	case c.All(fits(parseYes)) || c.Mostly(isStanding) || c.Mostly(namesABenefit):
		return 0
	case m.Has(ofTier), m.Has(ofCoverage) && (m.Only(ofCoverage) ||
		m.Has(ofKind) && m.Only(ofCoverage|ofKind|ofMedical)):
		return 3 // its codes are unknown, which will be an error
	}
	inWords := c.Any(func(cell string) bool { return len(cell) > 1 && covered(cell) })
	return 2 * points(coded && share >= 0.8 && c.Any(namesATier) && inWords)
}

func isFamilyStatus(c *column) bool {
	return slices.Contains(columns.Words(c.Header), "status") && c.Meaning.Has(ofTier)
}

func (l *Layout) guessTier() {
	if l.guessTierTicks() {
		return
	}
	// Each plan may have a column, of which an employee fills one.
	if best := l.best(tierScore); len(best) > 1 && l.exclusive(best, isCoveredTier) {
		for _, c := range best {
			c.role = Tier
		}
	}
	l.choose(Tier, tierScore)
	for _, c := range l.all(Tier) {
		if c.isNumberedTier() {
			c.legend = map[string]string{"1": "single", "2": "EE+1", "3": "EE+1", "4": "EE+1", "5": "EE+1"}
			l.assume("Check the tiers in column %s: 1 is taken for an employee alone, and any other number for one with dependents.", l.columnName(c.Index))
		}
	}
}

// guessTierTicks finds a column for each tier, with a tick in one of them on each row.
func (l *Layout) guessTierTicks() bool {
	ticked := l.best(func(c *column) int {
		return points(!isBeside(c.Meaning) && fits(parseTier)(c.Header) && c.holdsTicks() &&
			!c.Meaning.Has(ofNumber|ofCount))
	})
	isAlone := func(c *column) bool {
		t, _ := parseTier(c.Header)
		return t == alone
	}
	if len(ticked) < 2 || !slices.ContainsFunc(ticked, isAlone) || !l.exclusive(ticked, isTick) {
		return false
	}
	for _, c := range ticked {
		c.takeTicks(Tier, c.Header)
	}
	return true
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
	case c.Filled > 0 && !c.Mostly(fits(parseHowMany)):
		if m.Only(ofFamilyMember | ofDate) {
			return dependents // their names or birth dates
		}
		return unused
	case m.Has(ofSpouse) && !m.Has(ofChild|ofDependent):
		return Spouse
	}
	return Children
}
