package explain

import (
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/tier"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// aggregateFeeds lists the results to show for each aggregate field.
var aggregateFeeds = map[worksheet.Field][]string{
	worksheet.AggregateIncluded: {report.ExpectedClaims, string(engine.AttachmentPoint),
		string(engine.AggregateRate), string(engine.MaximumCost)},
	worksheet.Attachment: {string(engine.AttachmentPoint), report.AggregateChance},
	worksheet.AggregatePeriod: {string(engine.ManualClaims),
		string(engine.UncoveredClaims)},
	worksheet.Uncertainty:              {report.AggregateChance, report.RateComparison},
	worksheet.AggregateMaximum:         {string(engine.AggregateNetPremium)},
	worksheet.AggregateFixedExpenses:   {string(engine.AggregateRate)},
	worksheet.AggregatePremiumExpenses: {string(engine.AggregateRate)},
	worksheet.AggregateCommission:      {string(engine.AggregateRate)},
	worksheet.ExpectedClaims: {report.ExpectedClaims, string(engine.ManualClaims),
		string(engine.AttachmentPoint)},
}

// A covered is a quote with its aggregate coverage priced.
type covered struct {
	proposal.Column
	book *ratebook.Book
}

func aggregateResult[Key ~string](
	key Key, label, meaning string, work func(covered) page.Page,
) result {
	return result{string(key), label, meaning, func(q *priced) page.Page {
		if !q.book.HasClaims() {
			return nil
		}
		column, err := q.withAggregate()
		if err != nil {
			return unfinished(report.InLabels(err))[1:]
		}
		return work(covered{column, q.book})
	}}
}

// traced makes a result whose whole calculation is in the engine's steps.
func traced(line engine.Line, label, meaning string) result {
	return aggregateResult(line, label, meaning, func(c covered) page.Page { return c.steps(line) })
}

const attachmentFactorMeaning = "An attachment factor is the attachment point, stated in dollars " +
	"per employee per month. Each tier has its own factor, so the attachment point can rise or " +
	"fall with enrollment."

func aggregateResults() []result {
	all := []result{
		aggregateResult(engine.ManualClaims, "Claims from the rate book",
			"These are the claims below the specific deductible that the rate book expects for "+
				"any group like yours.",
			covered.manualClaims),
		traced(engine.KnownBelowDeductible, "Known claimants' part",
			"This is what the known claimants are expected to cost below the group's deductible. "+
				"Each person's amount is an average of the claims that he or she might have, "+
				"weighted by their chances under a lognormal distribution. Even a very ill "+
				"person might have small claims, so the average can be less than the deductible."),
		traced(engine.HeldInExperience, "Already in the experience",
			"This amount is subtracted so that the known claimants are not counted twice. Their "+
				"past claims have already raised the experience factor. The split is the dollar "+
				"amount that divides a person's claims between aggregate and specific coverage. "+
				"For each person, the amount subtracted is the rate book's claims x credibility "+
				"x the person's past claims below the split / the expected claims of the past "+
				"periods."),
		traced(engine.BookClaims, "The rate book's estimate",
			"This is the rate book's estimate of claims below the deductible, adjusted for the "+
				"group's experience and known claimants."),
		aggregateResult(report.ExpectedClaims, "Expected claims",
			"Expected claims are what the employer is likely to pay in an average year, counting "+
				"only each person's claims below the specific deductible.",
			covered.expectedClaims),
		aggregateResult(engine.AttachmentPoint, "Attachment point",
			"The attachment point is the total of claims at which aggregate coverage starts to "+
				"pay.",
			covered.attachmentPoint),
	}
	for _, t := range tier.All() {
		all = append(all, aggregateResult(report.AttachmentFactor+t.Name,
			"Attachment factor, "+strings.ToLower(t.Label), attachmentFactorMeaning,
			func(c covered) page.Page { return c.attachmentFactor(t.Name) }))
	}
	return append(all,
		aggregateResult(report.AggregateChance, "Chance of an aggregate claim",
			"This is the chance that the year's claims pass the attachment point. The program "+
				"combines every person's possible claims from the claims model to find how "+
				"likely each total is. The Uncertainty field allows for the risk that the "+
				"estimate of expected claims is wrong for the whole group. That risk makes high "+
				"totals more likely.",
			covered.chance),
		aggregateResult(engine.AggregateNetPremium, "Aggregate net premium",
			"The net premium is the average amount that the carrier pays under aggregate "+
				"coverage. The program multiplies the payment for each possible total of claims "+
				"by the chance of that total, and adds up the results.",
			covered.netPremium),
		aggregateResult(report.ModelPremium, "Net premium by the claims model",
			"This is the aggregate net premium according to the claims model. The quote is "+
				"priced from the rate book's table of aggregate charges, so this figure is only "+
				"a check.",
			covered.modelCheck),
		aggregateResult(report.PaymentDeviation, "Standard deviation of the payment",
			"The standard deviation measures how much the carrier's aggregate payment in one "+
				"year typically differs from the average payment. The standard deviation is "+
				"large because the carrier pays nothing in most years and a great deal in a few "+
				"years.",
			covered.paymentDeviation),
		traced(engine.AggregateRate, "Aggregate rate",
			"The aggregate rate is what the client pays for aggregate coverage per employee per "+
				"month. The rate covers the net premium and expenses. The percent in the formula "+
				"is premium expenses plus commission."),
		aggregateResult(report.RateComparison, "Aggregate rate without and with uncertainty",
			"This line shows how much of the aggregate rate pays for the risk that the estimate "+
				"of expected claims is wrong.",
			covered.rates),
		aggregateResult(report.AggregatePremium, "Aggregate premium",
			"The aggregate premium is the aggregate rate multiplied by the number of employees "+
				"and by the number of months in the contract.",
			func(c covered) page.Page { return page.Page{c.premium("", c.Cover.Cost)} }),
		aggregateResult(report.PremiumComparison, "Aggregate premium without and with uncertainty",
			"This line shows how much of the aggregate premium pays for the risk that the "+
				"estimate of expected claims is wrong.",
			covered.premiums),
		aggregateResult(report.MonthlyTotal, "Monthly premium for both coverages",
			"This is the client's whole monthly bill for specific and aggregate coverage.",
			covered.monthlyTotal),
		aggregateResult(engine.UncoveredClaims, "Uncovered claims",
			"Uncovered claims are claims that neither specific nor aggregate coverage counts. "+
				"The employer pays them in addition to the claims up to the attachment point. "+
				"Uncovered claims include claims that are paid too late, claims for excluded "+
				"benefits, and claims above the maximum benefit.",
			covered.uncoveredClaims),
		aggregateResult(engine.MaximumCost, "Employer's maximum cost",
			"The maximum cost is what the employer pays in premiums and claims in a very bad "+
				"year, when claims reach the attachment point.",
			covered.maximumCost),
	)
}
