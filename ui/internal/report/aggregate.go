package report

import (
	"fmt"
	"slices"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
)

// AggregateLines gives the figures of aggregate coverage. If cover is nil, they are all Unknown.
func AggregateLines(cover *engine.Aggregate) page.Page {
	a := cover
	if a == nil {
		a = &engine.Aggregate{}
	}
	lines := slices.Concat(attachmentLines(a), aggregateCostLines(a))
	if cover == nil {
		markUnknown(lines)
	}
	parts := "(attachment point + both premiums + uncovered claims)"
	if a.Retained.IsPositive() {
		parts = "(attachment + premiums + uncovered + lasers + aggregating deductible)"
	}
	lines = append(lines, caption(parts))
	return page.Align(lines, 12)
}

func attachmentLines(a *engine.Aggregate) []page.Line {
	lines := []page.Line{amountRow("Expected claims below the deductible", a.ExpectedClaims)}
	if !a.BookClaims.Equal(a.ExpectedClaims) {
		lines = append(lines, amountRow("  the rate book's figure", a.BookClaims))
	}
	if a.FromExperience {
		factor := figure.Factor(a.Experience.Factor)
		lines = append(lines, page.Row("  experience factor", "", factor))
	}
	if a.KnownClaims.IsPositive() {
		lines = append(lines, amountRow("  of which known claimants", a.KnownClaims))
	}
	return append(lines,
		page.Strong("Attachment point", "", figure.Money(a.AttachmentPoint)),
		amountRow("  monthly factor, employee", a.EmployeeFactor),
		amountRow("  monthly factor, dependent unit", a.DependentFactor),
	)
}

// aggregateCostLines gives the cost of the coverage without uncertainty and with it.
func aggregateCostLines(a *engine.Aggregate) []page.Line {
	without := a.Certain
	with := a.Cost
	rate := moneyPairRow("Rate per employee a month", without.GrossRate, with.GrossRate)
	rate.Style = page.Total
	lines := []page.Line{
		page.Header("Uncertainty", "without", "with"),
		page.Row("Chance of a claim", figure.Chance(without.Probability),
			figure.Chance(with.Probability)),
		moneyPairRow("Net premium", without.NetPremium, with.NetPremium),
	}
	if a.Charge.Valid {
		lines = append(lines[:2],
			moneyPairRow("Net premium by the claims model", without.NetPremium, a.ModelPremium),
			amountRow("Net premium by the table of charges", with.NetPremium))
	}
	return append(lines,
		moneyPairRow("  its standard deviation", without.SD, with.SD),
		rate,
		moneyPairRow("Aggregate premium for the contract", without.GrossPremium, with.GrossPremium),
		page.Strong("Monthly premium, specific and aggregate", "", figure.Money(a.MonthlyTotal)),
		amountRow("Uncovered claims, paid by the employer", a.UncoveredClaims),
		page.Strong("Employer's maximum cost", "", figure.Money(a.MaximumCost)),
	)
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
		page.Strong("Both, monthly"),
		page.Row("Aggregate rate"),
		page.Row("Attachment point"),
		page.Row("Uncovered claims"),
		page.Row("Maximum cost"),
	}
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
	return fmt.Sprintf("Own expected claims were given as %s on other terms. "+
		"Moved as the book's are, they are %s on these.",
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
	out.Add(AggregateLines(c.Cover)...)
	for _, notice := range c.AggregateNotices(book) {
		out.Say(page.Notice, "Notice: %s", notice.Text)
	}
	out.Gap()
	out.Add(page.Header("How these figures were calculated"))
	out.Add(AggregateWorking(c.Cover)...)
	if c.Aggregate.Maximum != ratebook.Unlimited {
		out.Say(page.Body, "The chance that claims pass %s + %s, which uses up the maximum, is %s.",
			figure.Money(c.Cover.AttachmentPoint), c.Aggregate.Maximum.Dollars(),
			figure.Chance(c.Cover.Exhaustion()))
	}
	return out
}

var aggregateStepLabels = map[engine.Line]string{
	engine.KnownBelowDeductible: "Known claimants, below the deductible",
	engine.HeldInExperience:     "Their claims that are already in the experience",
	engine.BookClaims:           "Expected claims by the rate book",
	engine.AttachmentPoint:      "Attachment point",
	engine.AggregateNetPremium:  "Net premium",
	engine.AggregateRate:        "Rate per employee a month",
	engine.UncoveredClaims:      "Uncovered claims",
	engine.MaximumCost:          "Maximum cost",
}

// AggregateWorking gives the arithmetic from the manual's claims to the maximum cost.
func AggregateWorking(cover *engine.Aggregate) (p page.Page) {
	for _, step := range cover.Steps() {
		p.Say(page.Body, "%s: %s = %s.",
			aggregateStepLabels[step.Line], step.Working, figure.Money(step.Value))
	}
	return p
}
