package explain

import (
	"slices"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

var lineMeanings = map[engine.Line]string{
	engine.BaseRate: "What the claims above the deductible are expected to cost a month, " +
		"for a standard group on standard terms.",
	engine.OutOfPocketAdjustment: "What this plan's out-of-pocket maximum adds " +
		"to the base rate or takes off it. Between the book's rows it follows a straight line.",
	engine.MaxBenefitAdjustment: "What this maximum benefit adds " +
		"to the base rate or takes off it.",
	engine.AdjustedRate1: "The base rate for this plan's benefits. " +
		"The two adjustments are added, since each is a slice of the same claims.",
	engine.ExtendedBenefitsFactor: "The loading for claims that go on after the plan ends.",
	engine.AgeSexFactor: "How these employees' ages and sexes compare " +
		"with the book's standard group.",
	engine.PaymentPeriodFactor: "The factor for a longer run-out on the 12/15 base rate, " +
		"or for a run-in on the paid-12 rate.",
	engine.TrendFactor:       "The growth in cost from the book's base month to the start.",
	engine.ManagedCareFactor: "The discount for a managed care plan.",
	engine.AdjustedRate2: "The expected claims a month, before any terms of the Contract screen. " +
		"The factors multiply, since each scales whatever the others leave.",
	engine.FinalRate: "The gross rate that the client pays: the net rate with expenses.",
	engine.MonthlyPremium: "Every employee pays the employee rate, " +
		"and those with dependents pay the dependent rate too.",
	engine.ContractPremium: "The monthly premium for each month of the contract.",

	engine.FamilyMixFactor: "How this group's mix of spouses, " +
		"children and families compares with the book's composite dependent.",
	engine.ManualRate: "The book's rate for a group like this one, " +
		"before its own claims are looked at.",
	engine.ExperienceFactor: "How far the group's own claims move the rate: " +
		"1 + credibility x (actual / expected - 1).",
	engine.UnderwritingFactor: "The underwriter's own factor, for what the tables cannot know.",
	engine.GroupRate:          "The rate for this very group, with the price of any contract features.",
	engine.KnownClaims: "What the known claimants are expected to cost above their deductibles, " +
		"for the contract.",
	engine.KnownClaimants: "The known claims, spread over the rates in proportion.",
	engine.AggregatingCredit: "The part of the aggregating deductible that is expected " +
		"to be used, spread over the rates.",
	engine.NetRate: "The expected claims a month, before expenses.",
	engine.TierRates: "The rates as they are billed. " +
		"With four tiers, each takes its weight's share of the dependent rate.",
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
