package explain

import (
	"slices"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

var lineMeanings = map[engine.Line]string{
	engine.BaseRate: "The base rate is the expected monthly cost of claims above " +
		"the deductible, for an average group with a standard health plan. The rate book lists " +
		"it by area, deductible and contract basis.",
	engine.OutOfPocketAdjustment: "The base rate assumes a standard out-of-pocket maximum. This " +
		"adjustment adds or subtracts dollars for this plan's own maximum. For an amount between " +
		"two rows of the rate book, the adjustment is interpolated.",
	engine.MaxBenefitAdjustment: "The base rate assumes a standard maximum benefit. This " +
		"adjustment adds dollars for a higher maximum benefit, or subtracts dollars for a lower " +
		"one.",
	engine.AdjustedRate1: "Adjusted rate #1 is the base rate plus the two adjustments " +
		"above it. The adjustments are dollar amounts, so they are added and not multiplied.",
	engine.ExtendedBenefitsFactor: "This factor raises the rate if disabled people stay covered " +
		"after the health plan ends. Without extended benefits, the factor is 1.000.",
	engine.AgeSexFactor: "This factor compares the employees' ages and sexes with " +
		"those of an average group. A factor of 0.950 means that this group's large claims " +
		"should cost 5% less than average.",
	engine.PaymentPeriodFactor: "The rate book has base rates for only three contract bases: " +
		"12/12, paid-12 and 12/15. This factor adjusts one of those base rates for any other " +
		"contract basis. For 12/18, the 12/15 base rate is multiplied by the factor.",
	engine.TrendFactor: "This factor allows for the growth in medical costs between " +
		"the rate book's base month and the starting month.",
	engine.ManagedCareFactor: "This factor is the discount for a managed care plan. A " +
		"traditional plan has a factor of 1.000.",
	engine.AdjustedRate2: "Adjusted rate #2 is adjusted rate #1 multiplied by the five " +
		"factors above it. The result is the expected monthly cost of claims, before expenses " +
		"and before any terms from the Contract screen.",
	engine.FinalRate: "The final rate is what the client pays each month: the net " +
		"rate plus expenses. An employee with dependents pays both the employee rate and the " +
		"dependent rate. The rate page heads the dependent rate \"Composite dependent\", because " +
		"one rate covers all of an employee's dependents.",
	engine.MonthlyPremium: "The monthly premium is the client's monthly bill: each rate " +
		"multiplied by the number of employees who pay that rate.",
	engine.ContractPremium: "The contract premium is the monthly premium multiplied by " +
		"the number of months in the contract.",

	engine.FamilyMixFactor: "This factor compares the group's mix of spouses, children and " +
		"full families with an average mix. A factor of 1.044 means that this group's dependents " +
		"should cost 4.4% more than average.",
	engine.ManualRate: "The manual rate is the rate book's net rate for any group like " +
		"this one. The group's own past claims have not been considered yet.",
	engine.ExperienceFactor: "This factor adjusts the manual rate for the group's own past " +
		"claims. The formula is 1 + credibility x (actual claims / expected claims - 1).",
	engine.UnderwritingFactor: "This factor is the underwriter's own adjustment, for facts that " +
		"the rate book does not consider.",
	engine.GroupRate: "The group rate is the manual rate multiplied by the experience " +
		"factor, the underwriter's factor and the factors for any contract features.",
	engine.KnownClaims: "Known claims are what the carrier expects to pay for the known " +
		"claimants during the contract, above their deductibles or lasers.",
	engine.KnownClaimants: "This line turns the known claims into a monthly amount. The " +
		"employee rate and the dependent rate both rise by the same percent.",
	engine.AggregatingCredit: "The employer pays the aggregating deductible, so the carrier " +
		"expects to pay less. This line turns those expected savings into a monthly credit.",
	engine.NetRate: "The net rate is the expected monthly cost of claims, before " +
		"expenses.",
	engine.TierRates: "These are the rates on the client's bill. With three or four " +
		"tiers, each tier pays the employee rate plus a share of the dependent rate. The rate " +
		"book's tier weights set the shares.",
}

// contractLines lists the lines that a quote may have besides Lines. The book may be nil.
func contractLines(book *ratebook.Book) []report.RateLine {
	lines := append(slices.Clone(report.ContractLines), knownClaims, tierRates)
	if book != nil {
		for i := range book.Factors() {
			lines = append(lines, report.FactorLine(book, i))
		}
	}
	return lines
}

var (
	knownClaims = report.RateLine{Line: engine.KnownClaims, Label: "Known claims"}
	tierRates   = report.RateLine{Line: engine.TierRates, Label: "Rates by tier"}
)

// linesInUse are a quote's computed lines in order.
func (s Subject) linesInUse(q *worksheet.Quote) (lines []report.RateLine) {
	for _, line := range report.LinesInUse(s.Book, q) {
		if line.Line == engine.KnownClaimants {
			lines = append(lines, knownClaims)
		}
		lines = append(lines, line)
	}
	if !q.Terms.Structure().IsDefault() {
		lines = append(lines, tierRates)
	}
	return append(lines, Lines()[len(report.RateLines):]...)
}

// Lines lists Appendix II's computed lines in order.
func Lines() []report.RateLine {
	return append(slices.Clone(report.RateLines),
		report.RateLine{Line: engine.MonthlyPremium, Label: "Monthly premium"},
		report.RateLine{Line: engine.ContractPremium, Label: "Contract premium"})
}
