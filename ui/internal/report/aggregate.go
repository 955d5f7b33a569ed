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

// Chance writes a probability, and never a bare 0% or 100% for what can happen.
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

// AggregateLines are the figures of aggregate cover; a nil cover leaves them
// unknown.
func AggregateLines(cover *engine.Aggregate) page.Page {
	a := cover
	if a == nil {
		a = &engine.Aggregate{}
	}
	both := func(label string, text func(engine.AggregateCost) string) page.Line {
		return page.Row(label, text(a.Certain), text(a.Cost))
	}
	one := func(label string, amount decimal.Decimal) page.Line { return page.Row(label, "", figure.Money(amount)) }
	lines := []page.Line{
		one("Expected claims below the deductible", a.ExpectedClaims),
		page.Strong("Attachment point", "", figure.Money(a.AttachmentPoint)),
		one("  monthly factor, employee", a.EmployeeFactor),
		one("  monthly factor, dependent unit", a.DependentFactor),
	}
	rate := both("Rate per employee a month", func(c engine.AggregateCost) string { return figure.Money(c.GrossRate) })
	premium := both("Aggregate premium for the contract",
		func(c engine.AggregateCost) string { return figure.Money(c.GrossPremium) })
	rate.Style = page.Total
	if a.KnownClaims.IsPositive() {
		lines = slices.Insert(lines, 1, one("  of which known claimants", a.KnownClaims))
	} else if a.FromExperience {
		lines = slices.Insert(lines, 1, page.Row("  experience factor", "",
			figure.Factor(a.Experience.Factor)))
	}
	lines = append(lines, page.Header("Uncertainty", "without", "with"),
		both("Chance of a claim", func(c engine.AggregateCost) string { return Chance(c.Probability) }),
		both("Net premium", func(c engine.AggregateCost) string { return figure.Money(c.NetPremium) }),
		both("  its standard deviation", func(c engine.AggregateCost) string { return figure.Money(c.SD) }))
	lines = append(lines, rate, premium, page.Strong("Monthly premium, specific and aggregate", "",
		figure.Money(a.MonthlyTotal)),
		page.Strong("Employer's worst case", "", figure.Money(a.WorstCase)))
	for _, line := range lines {
		for i, cell := range line.Cells {
			if cover == nil && cell != "" && line.Style != page.Heading {
				line.Cells[i] = Unknown
			}
		}
	}
	worst := "(attachment + both premiums, up to the maximums)"
	if a.Retained.IsPositive() {
		worst = "(attachment + both premiums + lasers + aggregating deductible)"
	}
	lines = append(lines, caption(worst))
	if a.LateClaims.Decimal.IsPositive() {
		lines = append(lines, one("Run-out: claims paid too late to count", a.LateClaims.Decimal))
	}
	return page.Align(lines, 12)
}

// AggregateComparison sets covers side by side. A nil one leaves its column empty.
func AggregateComparison(covers []*engine.Aggregate) []page.Line {
	lines := []page.Line{page.Strong("Both, monthly"), page.Row("Aggregate rate"), page.Row("Attachment point"),
		page.Row("Worst case"), page.Row("  plus late claims")}
	for _, a := range covers {
		cells := make([]string, len(lines))
		if a != nil {
			cells = []string{figure.Money(a.MonthlyTotal), figure.Money(a.Cost.GrossRate),
				figure.Fixed(a.AttachmentPoint.InexactFloat64(), 0), figure.Fixed(a.WorstCase.InexactFloat64(), 0),
				Unknown}
			if a.LateClaims.Valid {
				cells[4] = figure.Fixed(a.LateClaims.Decimal.InexactFloat64(), 0)
			}
		}
		for i, cell := range cells {
			lines[i].Cells = append(lines[i].Cells, cell)
		}
	}
	return lines
}

// OwnClaimsMoved says what a change of terms has made of the group's own expected claims, or gives "".
func OwnClaimsMoved(q *worksheet.Quote) string {
	if q.OwnClaimsGiven.IsZero() {
		return ""
	}
	return fmt.Sprintf("Own expected claims were given as %s on other terms. Moved as the book's are, they are %s on these.",
		figure.Dollars(q.OwnClaimsGiven), figure.Dollars(q.Aggregate.ExpectedClaims))
}

func aggregateSheet(book *ratebook.Book, c proposal.Column) page.Page {
	s := quoteSheet{c.Quote, book}
	out := page.Page{{}, page.Header("AGGREGATE STOP LOSS")}
	for _, f := range []worksheet.Field{worksheet.Attachment, worksheet.AggregateMaximum, worksheet.Uncertainty,
		worksheet.AggregateFixedExpenses,
		worksheet.AggregatePremiumExpenses, worksheet.AggregateCommission, worksheet.ExpectedClaims} {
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

func newAggregateJSON(book *ratebook.Book, column proposal.Column) *aggregateJSON {
	terms := column.Aggregate
	a := column.Cover
	if a == nil {
		return nil
	}
	cost := func(c engine.AggregateCost) costJSON {
		return costJSON{c.Probability, moneyJSON(c.NetPremium), moneyJSON(c.SD), moneyJSON(c.GrossRate),
			moneyJSON(c.GrossPremium)}
	}
	var late *json.Number
	if a.LateClaims.Valid {
		late = new(moneyJSON(a.LateClaims.Decimal))
	}
	return &aggregateJSON{json.Number(terms.Attachment.String()), json.Number(terms.Uncertainty.String()),
		moneyJSON(a.ExpectedClaims), moneyJSON(a.AttachmentPoint), moneyJSON(a.EmployeeFactor),
		moneyJSON(a.DependentFactor),
		cost(a.Cost), cost(a.Certain), moneyJSON(a.MonthlyTotal), moneyJSON(a.WorstCase),
		late, tiersJSON(a.TierFactors(book, column.Terms)), texts(column.AggregateNotices(book))}
}

// A number is a computed figure in JSON, which has no infinity: that is null.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}
