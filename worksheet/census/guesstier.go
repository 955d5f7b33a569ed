package census

import (
	"slices"

	"example.com/stoploss/worksheet/internal/columns"
)

// guessTier finds the tier column, or one for each plan or each tier.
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
		if c.isForRenewal() {
			l.assume(
				"Check column %s: it is assumed to be each employee's tier when coverage starts.",
				l.columnName(c.Index))
		}
		if !c.isNumberedTier() {
			continue
		}
		c.legend = map[string]string{
			"1": "single",
			"2": "EE+1", "3": "EE+1", "4": "EE+1", "5": "EE+1",
		}
		l.assume("Check the tiers in column %s: 1 is assumed to mean employee only, and any "+
			"other number means an employee with dependents.", l.columnName(c.Index))
	}
}

func tierScore(c *column) int {
	// The scores, by what shows the column to be the tier.
	const (
		byValues          = 2
		byHeader          = 3
		byHeaderAndValues = 4
	)
	// The share of the values that must be tiers, with and without a header's help.
	const (
		shareWithHeader = 0.5
		shareAlone      = 0.8
	)
	const enrollment = ofTier | ofCoverage | ofMedical | ofPlan | ofPlanName | ofEnrolled
	m := c.Meaning
	// "Coverage End Date" and "Waiver Reason" are not tiers, but "Plan Name" may hold them.
	aboutSomethingElse := m.Has(ofDate|ofName|ofWorkplace|ofEnd|ofBegin|ofReason) &&
		!m.Has(ofTier|ofPlan)
	if isOffTopic(m) || aboutSomethingElse || c.Filled == 0 {
		return 0
	}
	share := c.Share(c.explained(isTier))
	coded := share > shareWithHeader && c.Any(c.explained(isCoveredTier))
	switch {
	case isAboutFamily(m) && !m.Has(ofTier) && !coded: // "Spouse Coverage", with Y and N
		return 0
	case coded && m.Has(enrollment), c.isHeadedNumberedTier():
		return byHeaderAndValues + tierHeaderBonus(c)
	case c.All(isYesOrNo), c.Mostly(isStanding), c.Mostly(namesABenefit):
		return 0
	case isHeadedAsTier(m):
		return byHeader // the column's codes are unknown, which will be an error
	case coded && share >= shareAlone && c.hasUnmistakableTiers():
		return byValues
	}
	return 0
}

// tierHeaderBonus ranks columns that all hold tiers. "Medical Tier" comes first. "Family
// Status" says less than who is enrolled, and an unknown word may name another benefit.
func tierHeaderBonus(c *column) int {
	m := c.Meaning
	namesMedical := m.Has(ofMedical | ofPlanName)
	isFamilyStatus := m.Has(ofTier) && slices.Contains(columns.Words(c.Header), "status")
	mayBeOtherBenefit := m.Has(columns.Foreign) && !m.Has(ofMedical) && !c.isForRenewal()
	isPast := c.headerHasWord("last old expiring")
	return 2*points(namesMedical) + points(!isFamilyStatus) - 3*points(mayBeOtherBenefit) +
		points(c.isForRenewal()) - points(isPast)
}

// isForRenewal tells whether a column is like "Renewal Tier". One that is mostly blank
// lists only the changes.
func (c *column) isForRenewal() bool {
	return c.headerHasWord("renewal new next proposed") && c.Filled > c.Blanks
}

// headerHasWord takes a list that has spaces between its words.
func (c *column) headerHasWord(list string) bool {
	for _, word := range columns.Words(c.Header) {
		if isOneOf(word, list) {
			return true
		}
	}
	return false
}

// isHeadedAsTier tells whether a header is like "Tier", "Coverage" or "Medical Coverage Level".
func isHeadedAsTier(m columns.Meaning) bool {
	isCoverage := m.Has(ofCoverage) && m.Only(ofCoverage)
	isCoverageLevel := m.HasAll(ofCoverage|ofKind) && m.Only(ofCoverage|ofKind|ofMedical)
	return m.Has(ofTier) || isCoverage || isCoverageLevel
}

// hasUnmistakableTiers tells whether some value can only be a tier, and some tier is longer
// than one letter. Single letters such as E and F could be any code.
func (c *column) hasUnmistakableTiers() bool {
	for _, cell := range c.Values {
		if len(cell) > 1 && isCoveredTier(c.explain(cell)) {
			return c.Any(namesATier)
		}
	}
	return false
}

// isNumberedTier tells whether a column has only the codes 1 to 5, with no legend.
func (c *column) isNumberedTier() bool { return c.legend == nil && c.All(isTierNumber) }

func isTierNumber(cell string) bool { return len(cell) == 1 && cell >= "1" && cell <= "5" }

// isHeadedNumberedTier tells whether the header shows a column of numbers to be tiers. Under
// "Coverage" there must be a 3 or a 4, because 1 and 2 alone could be a yes and a no.
func (c *column) isHeadedNumberedTier() bool {
	if !c.isNumberedTier() {
		return false
	}
	m := c.Meaning
	headedAsCoverage := m.Has(ofCoverage) && !m.Has(ofCount|ofNumber|ofPlan)
	isCoverageCode := headedAsCoverage && (c.hasValue("3") || c.hasValue("4"))
	return m.Has(ofTier) || isCoverageCode
}

func isCoveredTier(cell string) bool {
	t, ok := parseTier(cell)
	return ok && t != waived
}
