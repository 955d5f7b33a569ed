package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
)

// AggregateLines gives the figures of aggregate coverage: first those that the client
// asks about, and then the actuary's. Without a cover, they are all Unknown.
func AggregateLines(book *ratebook.Book, c proposal.Column) page.Page {
	a := cmp.Or(c.Cover, &engine.Aggregate{})
	lines := slices.Concat(clientLines(a), attachmentFactorLines(book, c),
		expectedLines(a), uncertaintyLines(a))
	if c.Cover == nil {
		markUnknown(lines)
	}
	return page.Align(lines, 12)
}

func clientLines(a *engine.Aggregate) []page.Line {
	parts := "(attachment point + both premiums + uncovered claims)"
	if a.Retained.IsPositive() {
		parts = "(attachment point + both premiums + uncovered claims + the employer's part of " +
			"lasers and any aggregating deductible)"
	}
	return []page.Line{
		tagged(engine.AttachmentPoint,
			page.Strong("Attachment point", "", figure.Money(a.AttachmentPoint))),
		tagged(engine.AggregateRate,
			page.Strong("Rate per employee per month", "", figure.Money(a.Cost.GrossRate))),
		tagged(engine.MaximumCost,
			page.Strong("Employer's maximum cost", "", figure.Money(a.MaximumCost))),
		caption(parts),
		tagged(AggregatePremium,
			amountRow("Aggregate premium for the contract", a.Cost.GrossPremium)),
		tagged(MonthlyTotal, amountRow("Monthly premium, specific and aggregate", a.MonthlyTotal)),
		tagged(engine.UncoveredClaims,
			amountRow("Uncovered claims, paid by the employer", a.UncoveredClaims)),
	}
}

func attachmentFactorLines(book *ratebook.Book, c proposal.Column) (lines []page.Line) {
	if c.Cover == nil {
		return nil
	}
	for _, factor := range c.Cover.TierFactors(book, c.Terms) {
		label := "Attachment factor, " + strings.ToLower(TierLabel(factor.Name))
		lines = append(lines, tagged(AttachmentFactor+factor.Name, amountRow(label, factor.Rate)))
	}
	return lines
}

func expectedLines(a *engine.Aggregate) []page.Line {
	lines := []page.Line{
		page.Header("For the actuary"),
		tagged(ExpectedClaims, amountRow("Expected claims below the deductible", a.ExpectedClaims)),
	}
	if !a.BookClaims.Equal(a.ExpectedClaims) {
		lines = append(lines,
			tagged(engine.BookClaims, amountRow("  the rate book's estimate", a.BookClaims)))
	}
	if a.FromExperience {
		factor := figure.Factor(a.Experience.Factor)
		lines = append(lines,
			tagged(AggregateExperience, page.Row("  experience factor", "", factor)))
	}
	if a.KnownClaims.IsPositive() {
		lines = append(lines, tagged(engine.KnownBelowDeductible,
			amountRow("  known claimants' part", a.KnownClaims)))
	}
	return lines
}

// uncertaintyLines gives the cost of the coverage without uncertainty and with it.
func uncertaintyLines(a *engine.Aggregate) []page.Line {
	without := a.Certain
	with := a.Cost
	premiums := []page.Line{tagged(engine.AggregateNetPremium,
		moneyPairRow("Net premium", without.NetPremium, with.NetPremium))}
	if a.Charge.Valid {
		premiums = []page.Line{
			tagged(ModelPremium, moneyPairRow("Net premium by the claims model", without.NetPremium,
				a.ModelPremium)),
			tagged(engine.AggregateNetPremium,
				amountRow("Net premium by the table of charges", with.NetPremium)),
		}
	}
	chance := tagged(AggregateChance, page.Row("Chance of an aggregate claim",
		figure.Chance(without.Probability), figure.Chance(with.Probability)))
	return slices.Concat(
		[]page.Line{page.Header("Effect of uncertainty", "without", "with"), chance},
		premiums,
		[]page.Line{
			tagged(PaymentDeviation,
				moneyPairRow("Standard deviation of the payment", without.SD, with.SD)),
			tagged(RateComparison,
				moneyPairRow("Rate per employee per month", without.GrossRate, with.GrossRate)),
			tagged(PremiumComparison,
				moneyPairRow("Premium for the contract", without.GrossPremium, with.GrossPremium)),
		})
}

// amountRow puts an amount in the second of two columns.
func amountRow(label string, amount decimal.Decimal) page.Line {
	return page.Row(label, "", figure.Money(amount))
}

func moneyPairRow(label string, first, second decimal.Decimal) page.Line {
	return page.Row(label, figure.Money(first), figure.Money(second))
}

// markUnknown replaces every figure in the lines with Unknown.
func markUnknown(lines []page.Line) {
	for _, line := range lines {
		for i, cell := range line.Cells {
			if cell != "" && line.Style != page.Heading {
				line.Cells[i] = Unknown
			}
		}
	}
}

// AggregateComparison sets covers side by side. A nil one leaves its column empty.
func AggregateComparison(covers []*engine.Aggregate) []page.Line {
	lines := []page.Line{
		comparedRow(MonthlyTotal, "Monthly, both coverages"),
		comparedRow(engine.AggregateRate, "Aggregate rate"),
		comparedRow(engine.AttachmentPoint, "Attachment point"),
		comparedRow(engine.UncoveredClaims, "Uncovered claims"),
		comparedRow(engine.MaximumCost, "Maximum cost"),
	}
	lines[0].Style = page.Total
	for _, a := range covers {
		cells := make([]string, len(lines))
		if a != nil {
			cells = []string{
				figure.Money(a.MonthlyTotal),
				figure.Money(a.Cost.GrossRate),
				wholeDollars(a.AttachmentPoint),
				wholeDollars(a.UncoveredClaims),
				wholeDollars(a.MaximumCost),
			}
		}
		appendColumn(lines, cells...)
	}
	return lines
}

// OwnClaimsMoved says how a change of terms has adjusted the group's own expected claims.
// It returns "" if they were not adjusted.
func OwnClaimsMoved(q *worksheet.Quote) string {
	if q.OwnClaimsGiven.IsZero() {
		return ""
	}
	return fmt.Sprintf("You entered expected claims of %s, and the quote's terms changed "+
		"afterward. The program has adjusted your estimate to %s for the new terms.",
		figure.Dollars(q.OwnClaimsGiven), figure.Dollars(q.Aggregate.ExpectedClaims))
}

func aggregateSheet(book *ratebook.Book, c proposal.Column) page.Page {
	s := quoteSheet{c.Quote, book}
	out := page.Page{{}, page.Header("AGGREGATE STOP LOSS")}
	fields := []worksheet.Field{
		worksheet.Attachment,
		worksheet.AggregatePeriod,
		worksheet.AggregateMaximum,
		worksheet.Uncertainty,
		worksheet.AggregateFixedExpenses,
		worksheet.AggregatePremiumExpenses,
		worksheet.AggregateCommission,
		worksheet.ExpectedClaims,
	}
	for _, f := range fields {
		isUnused := f == worksheet.AggregateCommission && c.Aggregate.Commission.IsZero() ||
			f == worksheet.AggregatePeriod && c.Aggregate.Period == 0
		if !isUnused {
			out.Add(s.term(f.Label(), f))
		}
	}
	for _, f := range book.AggregateFactors() {
		if choice, _ := c.Terms.Choice(f); choice != f.Choices[0] {
			out.Add(page.Line{Indent: 2, Text: f.Label, Detail: choice.Name})
		}
	}
	if moved := OwnClaimsMoved(c.Quote); moved != "" {
		out.Add(caption(moved))
	}
	out.Gap()
	out.Add(AggregateLines(book, c)...)
	for _, notice := range c.AggregateNotices(book) {
		out.Say(page.Notice, "Notice: %s", notice.Text)
	}
	out.Gap()
	out.Add(page.Header("How these figures were calculated"))
	out.Add(aggregateWorking(c.Cover)...)
	if c.Aggregate.Maximum != ratebook.Unlimited {
		out.Say(page.Body, "The carrier pays the full maximum reimbursement if claims pass %s + "+
			"%s. The chance that claims are that high is %s.",
			figure.Money(c.Cover.AttachmentPoint), c.Aggregate.Maximum.Dollars(),
			figure.Chance(c.Cover.Exhaustion()))
	}
	return out
}

var aggregateStepLabels = map[engine.Line]string{
	engine.KnownBelowDeductible: "Known claimants' claims below the deductible",
	engine.HeldInExperience:     "Known claimants' claims that the experience already includes",
	engine.BookClaims:           "Expected claims",
	engine.AttachmentPoint:      "Attachment point",
	engine.AggregateNetPremium:  "Net premium",
	engine.AggregateRate:        "Rate per employee per month",
	engine.UncoveredClaims:      "Uncovered claims",
	engine.MaximumCost:          "Maximum cost",
}

// aggregateWorking gives the main steps from the manual's claims to the maximum cost.
func aggregateWorking(cover *engine.Aggregate) (p page.Page) {
	for _, step := range cover.Steps() {
		if label, isMain := aggregateStepLabels[step.Line]; isMain {
			p.Say(page.Body, "%s: %s.", label, WithResult(step.Working, figure.Money(step.Value)))
		}
	}
	return p
}
