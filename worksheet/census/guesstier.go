package census

import (
	"slices"

	"example.com/stoploss/worksheet/internal/columns"
)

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

func tierScore(c *column) int {
	const enrollment = ofCoverage | ofMedical | ofPlan | ofPlanName | ofEnrolled
	m := c.Meaning
	covered := func(cell string) bool { return isCoveredTier(c.explain(cell)) }
	share := c.Share(func(cell string) bool { return isTier(c.explain(cell)) })
	coded := c.Any(covered) && share > 0.5
	numbered := c.isNumberedTier() && (m.Has(ofTier) || m.Has(ofCoverage) && !m.Has(ofCount|ofNumber|ofPlan) &&
		c.Counts["3"]+c.Counts["4"] > 0)
	switch {
	case isOffTopic(m) || c.Filled == 0, m.Has(ofDate|ofName|ofWorkplace|ofEnd|ofBegin|ofReason) && !m.Has(ofTier|ofPlan):
		return 0
	case isAboutFamily(m) && !coded && !m.Has(ofTier):
		return 0
	case coded && m.Has(enrollment|ofTier), numbered:
		// A family's make-up says less than who is enrolled, and an unknown word may name another benefit.
		return 4 + 2*points(m.Has(ofMedical|ofPlanName)) +
			points(!isFamilyStatus(c)) - 3*points(m.Has(columns.Foreign) && !m.Has(ofMedical))
	case c.All(isYesOrNo) || c.Mostly(isStanding) || c.Mostly(namesABenefit):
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

// isNumberedTier tells a column of the codes 1, 2, 3 and so on, with no legend.
func (c *column) isNumberedTier() bool {
	return c.legend == nil && c.All(func(cell string) bool { return len(cell) == 1 && cell >= "1" && cell <= "5" })
}

func isCoveredTier(cell string) bool {
	t, ok := parseTier(cell)
	return ok && t != waived
}
