package census

import (
	"regexp"

	"example.com/stoploss/ratebook/intake"
)

// A payroll file has a row for each deduction. One cell names both the benefit and the
// tier, as in "Medical ES" or MEDES.

// medicalPrefix matches the start of a code such as MEDES, once it is folded.
var medicalPrefix = regexp.MustCompile(`^(medical|med|health|hlth)`)

// medicalTierIn gives the part of a deduction's name that is a medical tier, or "" for none.
func medicalTierIn(cell string) string {
	says := valueWords().ReadAll(cell)
	if says.Has(saysMedical|saysPlanName) && isCoveredTier(cell) {
		return cell
	}
	code := intake.Fold(cell)
	if rest := medicalPrefix.ReplaceAllString(code, ""); rest != code && isCoveredTier(rest) {
		return rest
	}
	return ""
}

func namesMedicalTier(cell string) bool { return medicalTierIn(cell) != "" }

// guessDeductionTier takes the tier from the names of deductions, if no column is the tier.
func (l *Layout) guessDeductionTier() {
	if l.mayHave(Tier) {
		return
	}
	best := l.best(deductionScore)
	if best == nil {
		return
	}
	c := best[0]
	c.role = Tier
	c.legend = map[string]string{}
	var others []string
	for _, value := range c.Values {
		c.legend[value] = medicalTierIn(value)
		if c.legend[value] == "" {
			c.legend[value] = "none"
			others = append(others, value)
		}
	}
	l.assume("Check column %s: each employee's tier was inferred from the medical payroll "+
		"deduction named in that column. Rows that say %s are not counted.", l.columnName(c.Index),
		intake.OneOf(others))
}

// deductionScore prefers a description to a code, because its words are surer.
func deductionScore(c *column) int {
	// With a medical row that has no tier, the tiers would not account for everyone.
	lacksTier := func(cell string) bool { return isMedicalPlan(cell) && !namesMedicalTier(cell) }
	if !c.Any(namesMedicalTier) || !c.Any(electsAnotherBenefit) || c.Any(lacksTier) {
		return 0
	}
	return 1 + points(!c.Meaning.Has(ofKind))
}

func isMedicalPlan(cell string) bool {
	says := valueWords().ReadAll(cell)
	return says.Has(saysMedical|saysPlanName) && !namesAnotherBenefit(says) &&
		!says.Has(saysWaived)
}

// isHeadedAsDeduction tells whether a header is like "Deduction Code", and names no benefit.
func (c *column) isHeadedAsDeduction() bool {
	return c.headerHasWord("deduction") && !isOffTopic(c.Meaning&^ofOtherMatter)
}
