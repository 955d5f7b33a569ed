// Package report turns results into pages and JSON.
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

// Unknown is shown in place of a figure that cannot be calculated yet.
const Unknown = "--"

// A quoteSheet writes the lines of one quote, priced or not.
type quoteSheet struct {
	*worksheet.Quote
	book *ratebook.Book
}

func (s quoteSheet) shown(f worksheet.Field) string {
	if _, bad := s.Problem(f); bad {
		return Unknown
	}
	return s.Shown(f)
}

func (s quoteSheet) money(amount decimal.Decimal) string {
	if !s.Priced() {
		return Unknown
	}
	return figure.Money(amount)
}

func (s quoteSheet) term(label string, f worksheet.Field) page.Line {
	return page.Line{Indent: 2, Text: label, Detail: s.shown(f), Tag: f.Key()}
}

func (s quoteSheet) figures(line engine.Line, style page.Style, label, detail string) page.Line {
	i := slices.IndexFunc(RateLines, func(l RateLine) bool { return l.Line == line })
	return s.figuresOf(RateLines[i], style, label, detail)
}

func (s quoteSheet) figuresOf(l RateLine, style page.Style, label, detail string) page.Line {
	out := page.Line{
		Style:  style,
		Text:   label,
		Detail: detail,
		Tag:    string(l.Line),
		Cells:  []string{Unknown, Unknown},
	}
	if style == page.Body {
		out.Indent = 2
	}
	if s.Priced() {
		out.Cells = []string{l.Text(l.Of(&s.Rates.Employee)), l.Text(l.Of(&s.Rates.Dependent))}
	}
	return out
}

func caption(text string) page.Line { return page.Line{Style: page.Caption, Indent: 2, Text: text} }

// Quote is the rate page, in the order of Warder's Appendix II. While the
// quote cannot be priced it has no figures, and says what it waits for.
func Quote(book *ratebook.Book, q *worksheet.Quote) page.Page {
	s := quoteSheet{q, book}
	p := s.head("SPECIFIC STOP LOSS RATE CALCULATION")
	if !q.Priced() {
		p.Say(page.Notice, "%s", Waiting(q))
	}
	lines := slices.Concat(
		s.baseRateLines(), s.adjustmentLines(), s.contractLines(), s.expenseLines(), page.Page{{}})
	p.Add(page.Align(lines, 12)...)
	p.Add(s.premiums()...)
	return append(p, s.foot()...)
}

func (s quoteSheet) baseRateLines() []page.Line {
	baseRateNote := "(12/18, 12/24 and 12/unlimited use the 12/15 base rate)"
	if period := s.Terms.Period; !period.HasCode() {
		baseRateNote = fmt.Sprintf("(%s uses the %s base rate)", period, period.Base())
	} else if period > ratebook.Incurred12Unlimited {
		baseRateNote = "(15/12, 18/12 and 24/12 use the paid-12 base rate)"
	}
	return []page.Line{
		page.Header("", "", "COMPOSITE"),
		page.Header("BASE RATE", "EMPLOYEE", "DEPENDENT"),
		s.term("Area", worksheet.Area),
		s.term("Actively at work provision", worksheet.Provision),
		s.term("Specific deductible", worksheet.Deductible),
		s.term("Payment period", worksheet.Period),
		caption(baseRateNote),
		{
			Indent: 2,
			Text:   "Partial first year",
			Detail: s.partialYear(),
			Tag:    worksheet.PartialYear.Key(),
		},
		s.figures(engine.BaseRate, page.Total, "BASE RATE", ""),
		{},
	}
}

func (s quoteSheet) adjustmentLines() []page.Line {
	employees := figure.Plural(s.Terms.Lives(), "employee")
	return []page.Line{
		page.Header("ADJUSTMENTS"),
		s.adjustment(engine.OutOfPocketAdjustment, "Out-of-pocket maximum", worksheet.OutOfPocket),
		s.adjustment(engine.MaxBenefitAdjustment, "Maximum benefit", worksheet.MaxBenefit),
		s.figures(engine.AdjustedRate1, page.Total, "ADJUSTED RATE #1", ""),
		caption("(base rate + out-of-pocket adjustment + maximum benefit adjustment)"),
		{},
		s.adjustment(engine.ExtendedBenefitsFactor, "Extended benefits factor",
			worksheet.ExtendedBenefits),
		s.figures(engine.AgeSexFactor, page.Body, "Age/sex factor", employees),
		s.adjustment(engine.PaymentPeriodFactor, "Payment period factor", worksheet.Period),
		s.adjustment(engine.TrendFactor, "Trend factor, starting", worksheet.Start),
		s.adjustment(engine.ManagedCareFactor, "Adjustment for plan", worksheet.ManagedCare),
		s.figures(engine.AdjustedRate2, page.Total, "ADJUSTED RATE #2", ""),
		caption("(#1 x extended benefits x age/sex x payment period x trend x plan)"),
		{},
	}
}

// adjustment is a line of the calculation, with the field that determines it shown beside it.
func (s quoteSheet) adjustment(line engine.Line, label string, f worksheet.Field) page.Line {
	return s.figures(line, page.Body, label, s.shown(f))
}

func (s quoteSheet) head(title string) page.Page {
	p := page.Page{{Style: page.Title, Text: title}}
	if client := s.shown(worksheet.Client); client != "" {
		p.Add(page.Line{Style: page.Total, Text: client, Tag: worksheet.Client.Key()})
	}
	return p
}

func (s quoteSheet) partialYear() string {
	if text := s.shown(worksheet.PartialYear); !s.Priced() || !s.Terms.PartialYear {
		return text
	}
	return "Yes, " + figure.Plural(s.Terms.Months(), "month")
}

func (s quoteSheet) premiums() []page.Line {
	r := &s.Rates
	t := &s.Terms
	var monthly, contract string
	if s.Priced() {
		employees := figure.Plural(t.Lives(), "employee")
		monthly = employees + ", " + figure.Whole(t.DependentUnits) + " with dependents"
		contract = figure.Plural(r.ContractMonths, "month")
	}
	rates := []page.Line{
		{
			Indent: 2,
			Text:   "Single rate",
			Detail: "a month",
			Tag:    TierRate + "employee",
			Cells:  []string{s.money(r.Employee.FinalRate)},
		},
		{
			Indent: 2,
			Text:   "Family rate",
			Detail: "employee + dependent",
			Tag:    TierRate + "family",
			Cells:  []string{s.money(r.Family())},
		},
	}
	if s.Priced() && !t.Structure().IsDefault() {
		rates = nil
		for _, tier := range r.Tiers {
			rates = append(rates, page.Line{
				Indent: 2,
				Text:   TierLabel(tier.Name),
				Tag:    TierRate + tier.Name,
				Detail: figure.Plural(tier.Lives, "employee"),
				Cells:  []string{figure.Money(tier.Rate)},
			})
		}
	}
	totals := []page.Line{
		{
			Style: page.Total,
			Text:  "MONTHLY PREMIUM",
			Cells: []string{s.money(r.MonthlyPremium)},
			Tag:   string(engine.MonthlyPremium),
		},
		{
			Style:  page.Caption,
			Indent: 2,
			Text:   "(" + cmp.Or(monthly, "each rate x its number") + ")",
			Tag:    worksheet.DependentUnits.Key(),
		},
		{
			Style:  page.Total,
			Text:   "CONTRACT PREMIUM",
			Detail: contract,
			Cells:  []string{s.money(r.ContractPremium)},
			Tag:    string(engine.ContractPremium),
		},
	}
	return page.Align(append(rates, totals...), 12)
}

func (s quoteSheet) foot() page.Page {
	var p page.Page
	for _, notice := range (proposal.Column{Quote: s.Quote}).SpecificNotices(s.book) {
		p.Say(page.Notice, "Notice: %s", notice.Text)
	}
	return append(p, s.signature()...)
}

func (s quoteSheet) signature() page.Page {
	by := "Prepared"
	if name := s.shown(worksheet.PreparedBy); name != "" {
		by += " by " + name
	}
	p := page.Page{
		{Style: page.Rule},
		{Text: by + " on " + s.shown(worksheet.PreparedOn), Tag: worksheet.PreparedBy.Key()},
	}
	return append(p, BookLines(s.book)...)
}

// BookLines names the book behind a page, and warns if the book is illustrative.
func BookLines(book *ratebook.Book) page.Page {
	var p page.Page
	p.Say(page.Caption, "Rate book: %s (%s)", book.Name(), book.Fingerprint())
	if book.Illustrative() {
		p.Say(page.Notice, proposal.Illustrative)
	}
	return p
}

// Waiting names the fields that keep a quote from being priced.
func Waiting(q *worksheet.Quote) string {
	var names []string
	for _, problem := range q.Problems {
		name := problem.Field.Label()
		if problem.Field.InGrid() && problem.Missing {
			name = "Age/sex grid"
		} else if strings.HasPrefix(problem.Key, "current.") {
			name = "Current contract"
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	const mostNamed = 4
	if more := len(names) - mostNamed; more > 0 {
		names = append(names[:mostNamed], fmt.Sprintf("%d more", more))
	}
	return "Still needed: " + strings.Join(names, ", ")
}

// Signed writes a change in money with its sign.
func Signed(change decimal.Decimal) string {
	if change.IsPositive() {
		return "+" + figure.Money(change)
	}
	return figure.Money(change)
}

// Movement writes the change from one figure to another as a percentage.
func Movement(from, to decimal.Decimal) string {
	if from.IsZero() {
		return Unknown
	}
	percent := to.Sub(from).Shift(2).DivRound(from, 1)
	if percent.IsPositive() {
		return "+" + percent.StringFixed(1) + "%"
	}
	return percent.StringFixed(1) + "%"
}
