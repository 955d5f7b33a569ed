package census

import (
	"regexp"
	"slices"
	"strconv"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// These find the columns that say who has dependents.

// hasKin tells whether any row of the column names a kind of person.
func (c *column) hasKin(want kin) bool {
	for _, cell := range c.Values {
		if k, ok := parseRelationship(c.explain(cell)); ok && k == want {
			return true
		}
	}
	return false
}

func (c *column) hasEmployees() bool { return c.hasKin(employee) }

func (c *column) hasDependents() bool {
	return c.hasKin(spouse) || c.hasKin(child) || c.hasKin(otherDependent)
}

func (c *column) hasValue(value string) bool { return c.Counts[value] > 0 }

func (l *Layout) idsRepeat() bool { return slices.ContainsFunc(l.all(ID), (*column).Repeats) }

// hasDependentsAcross tells whether dependents' birth dates or ages are on the employee's
// row, in columns such as "Spouse DOB".
func (l *Layout) hasDependentsAcross() bool {
	for _, c := range l.all(unused) {
		if isAboutFamily(c.Meaning) && c.Meaning.Has(ofBirth|ofAge) {
			return true
		}
	}
	return false
}

func (l *Layout) guessRelationship() {
	l.choose(Relationship, l.relationshipScore)
	for _, c := range l.all(Relationship) {
		if c.legend == nil {
			l.explainRelationships(c)
		}
	}
}

func (l *Layout) relationshipScore(c *column) int {
	// The scores, by what shows the column to be the relationship.
	const (
		byMarker = 1 + iota
		byValues
		byHeader
		byHeaderAndValues
	)
	m := c.Meaning
	if isOffTopic(m) || c.Filled == 0 {
		return 0
	}
	// "Dep Relation" beside "Dep DOB" describes a dependent on the employee's row.
	across := l.hasDependentsAcross()
	if across && isAboutFamily(m) && !c.hasEmployees() {
		return 0
	}
	headedAsMemberType := m.Has(ofPerson|ofDependent) && m.Has(ofKind) &&
		!m.Has(ofCoverage|ofTier)
	coded := c.holdsRelationships()
	switch {
	case coded && (m.Has(ofRelationship) || headedAsMemberType):
		return byHeaderAndValues
	case m.Has(ofRelationship) && !m.Has(ofStatus): // "Relationship Status" may be marital
		return byHeader
	case m.Has(ofTier|ofCoverage|ofMedical) && !l.idsRepeat(): // "Spouse" here is a tier
		return 0
	case isAboutFamily(m) && m.Has(ofName|ofSex):
		return 0
	case coded && l.listsWholeFamilies(c), c.holdsOnlyESC():
		return byValues
	case l.idsRepeat() && !across && c.marksEmployees():
		return byMarker
	}
	return 0
}

// The EDI 834 relationship codes that show a column of numbers to be in that standard.
const (
	ediSpouse   = "01"
	ediSelf     = "18"
	ediChild    = "19"
	ediEmployee = "20"
)

// holdsRelationships tells whether most values are relationships. Numbers could be anything,
// so they count only with a legend, or with the EDI codes for an employee and a dependent.
func (c *column) holdsRelationships() bool {
	isEDI := c.hasValue(ediSelf) && (c.hasValue(ediChild) || c.hasValue(ediSpouse))
	unexplainedNumbers := c.Mostly(isWholeNumber) && c.legend == nil && !isEDI
	return !unexplainedNumbers && c.mostlyMeans(isRelationship)
}

// listsWholeFamilies tells whether a column names both dependents and employees, and no
// tiers. Where IDs repeat, the employees may be the blanks.
func (l *Layout) listsWholeFamilies(c *column) bool {
	if !c.hasDependents() || c.Any(namesATier) {
		return false
	}
	blanksAreEmployees := c.Blanks > 0 && l.idsRepeat()
	return c.hasEmployees() || blanksAreEmployees
}

// holdsOnlyESC tells whether the values are E, S and C, for employee, spouse and child.
func (c *column) holdsOnlyESC() bool {
	hasEach := c.hasValue("E") && c.hasValue("S") && c.hasValue("C")
	return hasEach && len(c.Values) == 3 && c.legend == nil
}

// marksEmployees tells whether a column picks out the employee among rows that share an ID.
// The mark is a number, as under "Suffix", or a yes or no, as under "Subscriber?".
func (c *column) marksEmployees() bool {
	m := c.Meaning
	headedAsMemberNumber := m.Has(ofDependent|ofPerson) && m.Has(ofNumber|ofKind) &&
		!m.Has(ofCount)
	if m.Has(ofSequence) || headedAsMemberNumber {
		return c.All(isSmallNumber)
	}
	headedAsQuestion := m.Has(ofEmployee|ofDependent) && m.Only(ofEmployee|ofDependent)
	return headedAsQuestion && c.All(isYesOrNo)
}

// namesATier tells whether a value is a tier and cannot be a relationship, as with Family or ES.
func namesATier(cell string) bool {
	mayBeRelationship := cell == "S" || isRelationship(cell)
	return !mayBeRelationship && isCoveredTier(cell)
}

// explainRelationships writes a legend for the codes whose meaning depends on the rest of
// the column. For example, S is the spouse beside E, but the subscriber beside SP.
func (l *Layout) explainRelationships(c *column) {
	c.legend = map[string]string{}
	headedAsQuestion := !c.Meaning.Has(ofRelationship | ofSequence | ofNumber | ofKind)
	isEDI := c.hasValue(ediSelf) || c.hasValue(ediEmployee)
	numbersEveryone := c.All(isSmallNumber) && c.Blanks == 0
	switch {
	case headedAsQuestion && c.All(isYesOrNo):
		c.explainAnswers()
	case numbersEveryone && !isEDI:
		l.explainMemberNumbers(c)
	case c.hasEmployees():
		c.legend["S"] = "spouse"
		c.legend["s"] = "spouse"
	case c.hasValue("S") && c.Blanks == 0:
		c.legend["S"] = "subscriber"
	default:
		c.legend["S"] = "spouse"
	}
	_, blankExplained := c.legend[""]
	hasUnexplainedBlanks := c.Blanks > 0 && !blankExplained
	if hasUnexplainedBlanks && !c.hasEmployees() {
		c.legend[""] = "employee"
		l.assume("In column %s, a blank cell is assumed to mean that the person is an employee.",
			l.columnName(c.Index))
	}
}

// explainAnswers takes a yes under "Subscriber?", or a no under "Dependent?", for the employee.
func (c *column) explainAnswers() {
	yesIsEmployee := !c.Meaning.Has(ofDependent)
	for _, value := range c.Values {
		c.legend[value] = "dependent"
		if isTick(value) == yesIsEmployee {
			c.legend[value] = "employee"
		}
	}
	if yesIsEmployee {
		c.legend[""] = "dependent"
	}
}

// explainMemberNumbers takes the lowest of numbers such as 00, 01 and 02 for the employee.
func (l *Layout) explainMemberNumbers(c *column) {
	for _, value := range c.Values {
		c.legend[value] = "dependent"
	}
	lowest := slices.MinFunc(c.Values, compareNumbers)
	c.legend[lowest] = "employee"
	l.assume(
		"In column %s, %s is assumed to mean the employee, and any other number means a dependent.",
		l.columnName(c.Index), lowest)
}

// compareNumbers orders two cells that are known to be whole numbers.
func compareNumbers(a, b string) int {
	x, _ := strconv.Atoi(a)
	y, _ := strconv.Atoi(b)
	return x - y
}

// familyRole gives a role to a column about an employee's dependents. An answer, which is
// a yes or a count, is Spouse or Children. A detail, such as "Child 1 DOB", only shows that
// there is a dependent.
func (l *Layout) familyRole(c *column) Role {
	const (
		details   = ofBirth | ofAge | ofSex | ofName | ofRelationship | ofID | ofKind
		unrelated = columns.Foreign | ofWaiver | ofEnd | ofBegin | ofEligible | ofTier |
			ofZIP | ofState
	)
	m := c.Meaning
	// Where dependents have rows of their own, only their birth dates or ages add anything.
	givesAges := c.Filled > 0 && m.Has(ofBirth|ofAge)
	switch {
	case l.has(Relationship) && !givesAges, m.Has(unrelated):
		return unused
	case m.Has(details):
		return dependents
	case c.Filled > 0 && !c.Mostly(mayBeHowMany):
		if m.Only(ofFamilyMember | ofDate) {
			return dependents // names or birth dates under a plain "Spouse"
		}
		return unused
	case m.Has(ofSpouse) && !m.Has(ofChild|ofDependent):
		return Spouse
	}
	return Children
}

// mayBeHowMany accepts a formula without a value too, so that the formula is reported and
// is not taken for a dependent's name.
func mayBeHowMany(cell string) bool { return isHowMany(cell) || isFailedFormula(cell) }

// severalDependents matches a folded header that has the plural, as a count's header does.
var severalDependents = regexp.MustCompile(`dep(end[ae]nt)?s`)

// guessDependentCount takes a count of dependents under a header with other words in it,
// such as "Dependents Listed", if nothing else says who has dependents.
func (l *Layout) guessDependentCount() {
	if slices.ContainsFunc(familyRoles, l.mayHave) {
		return
	}
	l.choose(Children, dependentCountScore)
	for _, c := range l.all(Children) {
		l.assume(
			"Check column %s: it is assumed to be the number of dependents on the medical plan.",
			l.columnName(c.Index))
	}
}

func dependentCountScore(c *column) int {
	m := c.Meaning
	isPlural := severalDependents.MatchString(intake.Fold(c.Header))
	headedAsCount := m.Has(ofDependent) && (isPlural || m.Has(ofCount))
	// "Tax Dependents" need not be covered, but "Dependents Covered Under Policy" are.
	saysCovered := m.Has(ofEnrolled | ofMedical)
	if saysCovered {
		m &^= ofOtherMatter
	}
	aboutSomethingElse := isOffTopic(m) || m.Has(ofAge|ofBirth|ofWaiver|ofEnd|ofNot)
	if !headedAsCount || aboutSomethingElse || !c.Mostly(mayBeHowMany) {
		return 0
	}
	return 1 + points(saysCovered)
}
