package report

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
)

// Chance writes a probability, as a percentage. An uncertain event never rounds to 0% or 100%.
func Chance(p float64) string {
	switch {
	case p > 0 && p < 0.00005:
		return "<0.01%"
	case p < 1 && p > 0.9995:
		return ">99.9%"
	case p > 0 && p < 0.01:
		return figure.Fixed(100*p, 2) + "%"
	}
	return figure.Fixed(100*p, 1) + "%"
}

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
	worst := "(attachment + both premiums, up to the maximums)"
	if a.Retained.IsPositive() {
		worst = "(attachment + both premiums + lasers + aggregating deductible)"
	}
	lines = append(lines, caption(worst))
	if a.LateClaims.Decimal.IsPositive() {
		runOut := amountRow("Run-out: claims paid too late to count", a.LateClaims.Decimal)
		lines = append(lines, runOut)
	}
	return page.Align(lines, 12)
}

func attachmentLines(a *engine.Aggregate) []page.Line {
	lines := []page.Line{amountRow("Expected claims below the deductible", a.ExpectedClaims)}
	if a.KnownClaims.IsPositive() {
		lines = append(lines, amountRow("  of which known claimants", a.KnownClaims))
	} else if a.FromExperience {
		factor := figure.Factor(a.Experience.Factor)
		lines = append(lines, page.Row("  experience factor", "", factor))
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
	return []page.Line{
		page.Header("Uncertainty", "without", "with"),
		page.Row("Chance of a claim", Chance(without.Probability), Chance(with.Probability)),
		moneyPairRow("Net premium", without.NetPremium, with.NetPremium),
		moneyPairRow("  its standard deviation", without.SD, with.SD),
		rate,
		moneyPairRow("Aggregate premium for the contract", without.GrossPremium, with.GrossPremium),
		page.Strong("Monthly premium, specific and aggregate", "", figure.Money(a.MonthlyTotal)),
		page.Strong("Employer's worst case", "", figure.Money(a.WorstCase)),
	}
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
		page.Row("Worst case"),
		page.Row("  plus late claims"),
	}
	for _, a := range covers {
		cells := make([]string, len(lines))
		if a != nil {
			lateClaims := Unknown
			if a.LateClaims.Valid {
				lateClaims = wholeDollars(a.LateClaims.Decimal)
			}
			cells = []string{
				figure.Money(a.MonthlyTotal),
				figure.Money(a.Cost.GrossRate),
				wholeDollars(a.AttachmentPoint),
				wholeDollars(a.WorstCase),
				lateClaims,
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
		worksheet.AggregateMaximum,
		worksheet.Uncertainty,
		worksheet.AggregateFixedExpenses,
		worksheet.AggregatePremiumExpenses,
		worksheet.AggregateCommission,
		worksheet.ExpectedClaims,
	}
	for _, f := range fields {
		if f != worksheet.AggregateCommission || !c.Aggregate.Commission.IsZero() {
			out.Add(s.term(f.Label(), f))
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
	return out
}

type aggregateJSON struct {
	Attachment      json.Number `json:"attachment"`
	Uncertainty     json.Number `json:"uncertainty"`
	ExpectedClaims  json.Number `json:"expected_claims"`
	AttachmentPoint json.Number `json:"attachment_point"`
	EmployeeFactor  json.Number `json:"employee_factor"`
	DependentFactor json.Number `json:"dependent_factor"`
	costJSON
	Certain      costJSON     `json:"without_uncertainty"`
	MonthlyTotal json.Number  `json:"monthly_total"`
	WorstCase    json.Number  `json:"worst_case"`
	LateClaims   *json.Number `json:"late_claims"` // null if the book cannot say
	TierFactors  []tierJSON   `json:"tier_factors"`
	Notices      []string     `json:"notices"`
}

type costJSON struct {
	Probability  float64     `json:"probability"`
	NetPremium   json.Number `json:"net_premium"`
	SD           json.Number `json:"net_premium_sd"`
	GrossRate    json.Number `json:"gross_rate"`
	GrossPremium json.Number `json:"gross_premium"`
}

func newCostJSON(c engine.AggregateCost) costJSON {
	return costJSON{
		Probability:  c.Probability,
		NetPremium:   moneyJSON(c.NetPremium),
		SD:           moneyJSON(c.SD),
		GrossRate:    moneyJSON(c.GrossRate),
		GrossPremium: moneyJSON(c.GrossPremium),
	}
}

func newAggregateJSON(book *ratebook.Book, column proposal.Column) *aggregateJSON {
	terms := column.Aggregate
	a := column.Cover
	if a == nil {
		return nil
	}
	var late *json.Number
	if a.LateClaims.Valid {
		late = new(moneyJSON(a.LateClaims.Decimal))
	}
	return &aggregateJSON{
		Attachment:      json.Number(terms.Attachment.String()),
		Uncertainty:     json.Number(terms.Uncertainty.String()),
		ExpectedClaims:  moneyJSON(a.ExpectedClaims),
		AttachmentPoint: moneyJSON(a.AttachmentPoint),
		EmployeeFactor:  moneyJSON(a.EmployeeFactor),
		DependentFactor: moneyJSON(a.DependentFactor),
		costJSON:        newCostJSON(a.Cost),
		Certain:         newCostJSON(a.Certain),
		MonthlyTotal:    moneyJSON(a.MonthlyTotal),
		WorstCase:       moneyJSON(a.WorstCase),
		LateClaims:      late,
		TierFactors:     tiersJSON(a.TierFactors(book, column.Terms)),
		Notices:         texts(column.AggregateNotices(book)),
	}
}

// A number is a computed figure. JSON has no infinity or NaN, so those are written as null.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}
