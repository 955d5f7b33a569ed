package explain

import (
	"slices"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/tier"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
)

var lineMeanings = map[engine.Line]string{
	engine.BaseRate: "The base rate is the expected monthly cost of claims above " +
		"the deductible, for an average group with a standard health plan. The rate book lists " +
		"it by area, deductible and contract basis.",
	engine.OutOfPocketAdjustment: "This adjustment adds or subtracts dollars if the health " +
		"plan's out-of-pocket maximum differs from the maximum that the base rate assumes. If " +
		"the plan's maximum lies between two rows of the rate book, the adjustment is " +
		"interpolated between those rows.",
	engine.MaxBenefitAdjustment: "This adjustment adds dollars if the maximum benefit is higher " +
		"than the base rate assumes, and subtracts dollars if the maximum benefit is lower.",
	engine.AdjustedRate1: "Adjusted rate #1 is the base rate plus the two adjustments " +
		"above it. The adjustments are dollar amounts, so they are added and not multiplied.",
	engine.ExtendedBenefitsFactor: "This factor raises the rate if disabled people stay covered " +
		"after the health plan ends. Without extended benefits, the factor is 1.000.",
	engine.AgeSexFactor: "This factor compares the employees' ages and sexes with " +
		"those of an average group. A factor of 0.950 means that this group's large claims " +
		"should cost 5% less than average.",
	engine.PaymentPeriodFactor: "This factor adjusts the rate for a contract basis that has no " +
		"base rate of its own. The rate book has base rates only for 12/12, paid-12 and 12/15. A " +
		"basis of 12/15 covers 12 months of care, if the claims are paid within 15 months of the " +
		"contract's start. For example, a 12/18 contract uses the 12/15 base rate multiplied by " +
		"this factor.",
	engine.TrendFactor: "This factor allows for the growth in medical costs between the " +
		"date of the base rates and the contract's starting month.",
	engine.ManagedCareFactor: "This factor is the discount for a managed care plan. A " +
		"traditional plan has a factor of 1.000.",
	engine.AdjustedRate2: "Adjusted rate #2 is adjusted rate #1 multiplied by the five factors " +
		"above it. The result is the expected monthly cost of claims. That cost does not yet " +
		"include expenses or any terms from the Contract screen.",
	engine.FinalRate: "The final rate is what the client pays each month: the net rate plus " +
		"expenses. For an employee with dependents, the client pays both the employee rate and " +
		"the dependent rate. The rate page labels the dependent rate \"Composite dependent\", " +
		"because one rate covers all of an employee's dependents.",
	engine.MonthlyPremium: "The monthly premium is the client's monthly bill: each rate " +
		"multiplied by the number of employees who pay that rate.",
	engine.ContractPremium: "The contract premium is the monthly premium multiplied by " +
		"the number of months in the contract.",

	engine.FamilyMixFactor: "This factor compares the group's mix of spouses, children and " +
		"full families with an average mix. A factor of 1.044 means that this group's dependents " +
		"should cost 4.4% more than average.",
	engine.ManualRate: "The manual rate is the rate book's net rate for any group like " +
		"yours. The name comes from \"rate manual\", another name for the rate book. The group's " +
		"own past claims have not been considered yet.",
	engine.ExperienceFactor: "This factor raises the rate if the group's past claims were higher " +
		"than expected, and lowers the rate if they were lower. The formula is 1 + credibility x " +
		"(actual claims / expected claims - 1).",
	engine.UnderwritingFactor: "This factor is the underwriter's own adjustment, for facts that " +
		"the rate book does not consider.",
	engine.GroupRate: "The group rate is the manual rate, adjusted for the group's own claims, " +
		"the underwriter's judgment and any optional features.",
	engine.KnownClaims: "Known claims are what the carrier expects to pay for the known " +
		"claimants during the contract. Each person's claims are uncertain, so the program uses " +
		"a lognormal distribution of possible amounts. The distribution's standard deviation is " +
		"the person's expected claims multiplied by the variation, a percent that says how " +
		"uncertain those claims are. For each possible amount, the carrier pays the part above " +
		"the person's deductible or laser, and the program averages those payments. If the " +
		"variation is above 0, the average payment is more than the expected claims minus the " +
		"deductible. The reason is that the carrier pays more in a bad year, but never gets " +
		"money back in a good year.",
	engine.ContractCredit: "This credit is the part of the aggregating deductible that the " +
		"employer is expected to pay during the contract. The expected amount comes from the " +
		"rate book's claims model. The credit is limited so that the gross premium never falls " +
		"by more than the aggregating deductible.",
	engine.KnownClaimants: "This line adds the known claimants' expected cost to the monthly " +
		"rates. The employee rate and the dependent rate both rise by the same percent.",
	engine.AggregatingCredit: "The employer pays the aggregating deductible, so the carrier " +
		"expects to pay less. This line turns those expected savings into a monthly credit.",
	engine.NetRate: "The net rate is the expected monthly cost of claims, before " +
		"expenses.",
	engine.TierRates: "These are the rates on the client's bill. With three or four tiers, each " +
		"tier that covers dependents pays the employee rate plus a share of the dependent rate. " +
		"The size of that share comes from the rate book's tier weights.",
}

// Lines lists Appendix II's calculated lines in order.
func Lines() []report.RateLine {
	return append(slices.Clone(report.RateLines), premiumLines...)
}

var premiumLines = []report.RateLine{
	{Line: engine.MonthlyPremium, Label: "Monthly premium"},
	{Line: engine.ContractPremium, Label: "Contract premium"},
}

// amountBehind has the amount for the whole contract that a monthly line comes from.
var amountBehind = map[engine.Line]report.RateLine{
	engine.KnownClaimants:    {Line: engine.KnownClaims, Label: "Known claims"},
	engine.AggregatingCredit: {Line: engine.ContractCredit, Label: "Credit for the contract"},
}

// rateResults lists every line that the rate page can have. The book may be nil.
func rateResults(book *ratebook.Book) (all []result) {
	for _, line := range slices.Concat(report.RateLines, report.ContractLines) {
		if amount, ok := amountBehind[line.Line]; ok {
			all = append(all, rateResult(amount, lineMeanings[amount.Line]))
		}
		all = append(all, rateResult(line, lineMeanings[line.Line]))
	}
	if book != nil {
		for i, f := range book.Factors() {
			all = append(all, factorResult(f, report.FactorLine(book, i)))
		}
	}
	all = append(all, result{string(engine.TierRates), "Rates by tier",
		lineMeanings[engine.TierRates], (*priced).tierRates})
	for _, t := range tier.All() {
		all = append(all, result{report.TierRate + t.Name, t.Label + " rate",
			lineMeanings[engine.TierRates], func(q *priced) page.Page {
				return q.tierRate(
					t.Name)
			}})
	}
	for _, line := range premiumLines {
		all = append(all, rateResult(line, lineMeanings[line.Line]))
	}
	return all
}

func rateResult(line report.RateLine, meaning string) result {
	return result{string(line.Line), line.Label, meaning,
		func(q *priced) page.Page { return q.rateSteps(line) }}
}

func factorResult(f ratebook.Factor, line report.RateLine) result {
	meaning := "This factor comes from the rate book, and depends on the quote's choice for " +
		f.Label + ". " + f.Help
	return result{string(line.Line), line.Label, meaning, func(q *priced) page.Page {
		choice, _ := q.Terms.Choice(f) // the quote is priced, so its choice is valid
		return append(page.Page{step("The choice is %q.", choice.Name)}, q.rateSteps(line)...)
	}}
}

// keysInUse are those of the lines on this quote's rate page, in order.
func (q *priced) keysInUse() (keys []string) {
	for _, line := range report.LinesInUse(q.book, q.Quote) {
		if amount, ok := amountBehind[line.Line]; ok {
			keys = append(keys, string(amount.Line))
		}
		keys = append(keys, string(line.Line))
	}
	return append(keys, string(engine.TierRates),
		string(engine.MonthlyPremium), string(engine.ContractPremium))
}
