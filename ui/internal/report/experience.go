package report

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/chart"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
)

// A ratedCoverage is the group's experience for specific or for aggregate coverage.
type ratedCoverage struct {
	*engine.Experience
	name, tag string
	// side says which claims count: those above the level where they are split, or those below.
	side       string
	isSpecific bool
}

// coverages gives the experience for specific coverage and, if it is priced, for aggregate.
func coverages(q *worksheet.Quote, cover *engine.Aggregate) []ratedCoverage {
	all := []ratedCoverage{
		{Experience: q.Rates.Experience, name: "Specific", tag: SpecificExperience, side: "above",
			isSpecific: true},
	}
	if cover == nil {
		return all
	}
	aggregate := ratedCoverage{Experience: cover.Experience, name: "Aggregate",
		tag: AggregateExperience, side: "below"}
	return append(all, aggregate)
}

// ExperienceSummary sets a priced quote's own claims against the manual. cover may be nil.
func ExperienceSummary(q *worksheet.Quote, cover *engine.Aggregate) page.Page {
	header := page.Header("EXPERIENCE", "Actual", "Expected", "Ratio", "Credibility", "Factor")
	lines := []page.Line{header}
	for _, e := range coverages(q, cover) {
		line := page.Row("  "+e.name, wholeDollars(e.Actual), wholeDollars(e.Expected),
			figure.Factor(e.Ratio), figure.Factor(e.Credibility), figure.Factor(e.Factor))
		if !e.Usable() {
			line.Cells = []string{Unknown, Unknown, Unknown, Unknown, figure.Factor(e.Factor)}
		}
		lines = append(lines, tagged(e.tag, line))
	}
	blend := []page.Line{
		page.Header("Specific rate before expenses", "Manual", "Own claims", "Blended"),
		tagged(EmployeeBlend,
			blendRow("  Employee", q.Rates.Employee.ManualRate, q.Rates.Experience)),
		tagged(DependentBlend,
			blendRow("  Dependent", q.Rates.Dependent.ManualRate, q.Rates.Experience)),
	}
	return append(page.Align(lines, 0), page.Align(blend, 0)...)
}

// blendRow gives a manual rate, the rate that the group's own claims imply, and their blend.
func blendRow(label string, manual decimal.Decimal, e *engine.Experience) page.Line {
	own := Unknown
	if e.Usable() {
		own = figure.Money(manual.Mul(e.Ratio))
	}
	return page.Row(label, figure.Money(manual), own, figure.Money(manual.Mul(e.Factor)))
}

func wholeDollars(amount decimal.Decimal) string { return figure.Fixed(amount.InexactFloat64(), 0) }

// PeriodName is a period's first month.
func PeriodName(p engine.Period) string { return p.From.First().Format("Jan 2006") }

// ExperienceWorking has every figure that leads to the factors.
func ExperienceWorking(q *worksheet.Quote, cover *engine.Aggregate) (p page.Page) {
	lines := restatementLines(q)
	for _, e := range coverages(q, cover) {
		lines = append(lines, e.periodLines()...)
	}
	p = append(InGroups(lines, page.Width), page.Line{})
	for _, e := range coverages(q, cover) {
		if e.Usable() {
			const format = "%s: credibility is %s / (%[2]s + %s) = %s, and the factor is %s = %s."
			p.Say(page.Body, format, e.name, figure.Fixed(e.Years, 1), figure.Exact(e.K),
				figure.Factor(e.Credibility), e.Working(), figure.Factor(e.Factor))
		}
	}
	for i, period := range q.Terms.Contract.Experience {
		name := PeriodName(period)
		if plan := PeriodPlan(q, i); plan != "" {
			p.Say(page.Body, "%s had a different health plan. %s", name, plan)
		}
		if reason := q.PeriodReasons[i]; reason != "" {
			p.Say(page.Caption, "%s, reason: %s", name, reason)
		}
		if why := q.Rates.Experience.Periods[i].LeftOut; why != "" {
			p.Say(page.Notice, "%s does not count toward the specific rate: %s.", name, why)
		}
	}
	return p
}

// PeriodPlan says how a period's plan differs from the quoted plan, or gives "".
func PeriodPlan(q *worksheet.Quote, period int) string {
	var sentences []string
	for _, d := range q.PlanDifferences(period) {
		sentences = append(sentences,
			fmt.Sprintf("%s was %s in that period, and is now %s.", d.Label, d.Then, d.Now))
	}
	return strings.Join(sentences, " ")
}

// restatementLines shows how the paid claims are restated, with a column for each period.
func restatementLines(q *worksheet.Quote) []page.Line {
	lines := []page.Line{
		page.Header("PERIODS"),
		tagged(PeriodMonths, page.Row("Months")),
		tagged(PeriodEmployees, page.Row("Employee months")),
		tagged(PeriodPaid, page.Row("Paid claims")),
		tagged(PeriodTrend, page.Row("  x trend")),
		tagged(PeriodPaidShare, page.Row("  x paid share")),
		tagged(PeriodAdjustment, page.Row("  x adjustment")),
		tagged(PeriodCompletion, page.Row("  / completion")),
		tagged(PeriodFactor, page.Row("  = factor")),
		tagged(PeriodRestated, page.Row("Restated claims")),
		tagged(PeriodWeight, page.Row("Weight")),
		tagged(PeriodSplit, page.Row("Split at")),
	}
	for i, period := range q.Terms.Contract.Experience {
		restated := q.Rates.Experience.Periods[i]
		appendColumn(lines,
			PeriodName(period),
			shownPeriodCell(q, i, "months"),
			shownPeriodCell(q, i, "employee_months"),
			wholeDollars(period.Paid),
			figure.Fixed(restated.Trend, 5),
			figure.Trimmed(restated.PaidShare, 5),
			shownPeriodCell(q, i, "adjustment"),
			figure.Trimmed(restated.Completion, 5),
			figure.Factor(restated.Factor),
			wholeDollars(restated.Paid),
			shownPeriodCell(q, i, "weight"),
			strings.Replace(restated.Level.Dollars(), "Unlimited", "no report", 1),
		)
	}
	return lines
}

// shownPeriodCell gives what the worksheet shows for a period in the column with the given key.
func shownPeriodCell(q *worksheet.Quote, period int, key string) string {
	columns, _ := worksheet.Experience.Columns()
	column := slices.IndexFunc(columns, func(c worksheet.Column) bool { return c.Key == key })
	return q.ShownCell(worksheet.Experience, period, column)
}

// periodLines sets actual claims against expected claims, with a column for each period.
func (e ratedCoverage) periodLines() []page.Line {
	actual := tagged(e.tag+ActualRow, page.Row("Actual claims"))
	manual := tagged(e.tag+ManualRow, page.Row("Manual rate a month"))
	partialYear := tagged(e.tag+PartialYearRow, page.Row("  x partial year"))
	expected := tagged(e.tag+ExpectedRow, page.Row("Expected claims"))
	years := tagged(e.tag+YearsRow, page.Row("Employee-years"))
	for _, r := range e.Periods {
		actual.Cells = append(actual.Cells, ifCounted(r, wholeDollars(r.Actual)))
		manual.Cells = append(manual.Cells, ifCounted(r, figure.Money(r.Manual)))
		partialYear.Cells = append(partialYear.Cells, ifCounted(r, figure.Factor(r.PartialYear)))
		expected.Cells = append(expected.Cells, ifCounted(r, wholeDollars(r.Expected)))
		years.Cells = append(years.Cells, ifCounted(r, figure.Fixed(r.Years, 1)))
	}
	header := page.Header(e.name + ", " + e.side + " the split")
	if e.isSpecific {
		return []page.Line{header, actual, manual, partialYear, expected, years}
	}
	return []page.Line{header, actual, manual, expected, years}
}

// ifCounted returns the text, or Unknown if the period is left out of the rate.
func ifCounted(period engine.Restated, text string) string {
	if period.LeftOut != "" {
		return Unknown
	}
	return text
}

// ClaimantLabel is a large claimant's ID, with a star if the claims are near the deductible.
func ClaimantLabel(c proposal.LargeClaimant) string {
	if c.NearDeductible {
		return "* " + c.ID
	}
	return "  " + c.ID
}

// ClaimantCells are the claims in each period, blank where the claimant is not listed.
func ClaimantCells(c proposal.LargeClaimant) []string {
	cells := make([]string, len(c.Claims))
	for i, claim := range c.Claims {
		if !claim.IsZero() {
			cells[i] = wholeDollars(claim)
		}
	}
	return cells
}

// experienceSheet is the office copy's sheet of experience, or nil if the quote has none.
func experienceSheet(column proposal.Column) page.Page {
	q := column.Quote
	if q.Rates.Experience == nil {
		return nil
	}
	out := slices.Concat(page.Page{{}}, ExperienceSummary(q, column.Cover), page.Page{{}},
		ExperienceWorking(q, column.Cover))
	lines := []page.Line{page.Header("LARGE CLAIMANTS, restated")}
	for _, period := range q.Terms.Contract.Experience {
		lines[0].Cells = append(lines[0].Cells, PeriodName(period))
	}
	for _, c := range proposal.LargeClaimants(q) {
		lines = append(lines,
			tagged(LargeClaimant+c.ID, page.Row(ClaimantLabel(c), ClaimantCells(c)...)))
	}
	if len(lines) > 1 {
		out = slices.Concat(out, page.Page{{}}, InGroups(lines, page.Width),
			page.Page{caption("* more than half of the deductible")})
	}
	return out
}

// ExperienceChart sets each period's restated claims per employee per month beside the
// manual's expected claims.
func ExperienceChart(q *worksheet.Quote, cover *engine.Aggregate, width int) page.Page {
	var bars []chart.Fall
	for i, period := range q.Terms.Contract.Experience {
		var actual, expected float64
		for _, e := range coverages(q, cover) {
			actual += e.Periods[i].Actual.InexactFloat64()
			expected += e.Periods[i].Expected.InexactFloat64()
		}
		months := float64(period.EmployeeMonths)
		bars = append(bars, claimsBar(PeriodName(period), actual/months))
		bars = append(bars, claimsBar("  manual", expected/months))
	}
	title := "Restated claims per employee per month"
	if cover == nil {
		title += ", above the deductible"
	}
	p := page.Draw(title, chart.Waterfall(bars, width))
	p[0].Tag = ExperienceBars
	return p
}

func claimsBar(label string, claims float64) chart.Fall {
	return chart.Fall{Label: label, Figure: figure.Fixed(claims, 2), To: claims, Total: true}
}

type ratedExperienceJSON struct {
	Periods   []restatedJSON `json:"periods"`
	Specific  blendJSON      `json:"specific"`
	Aggregate *blendJSON     `json:"aggregate,omitempty"`
}

type restatedJSON struct {
	From   string      `json:"from"`
	Factor json.Number `json:"factor"`
}

type blendJSON struct {
	Actual      json.Number `json:"actual"`
	Expected    json.Number `json:"expected"`
	Ratio       json.Number `json:"ratio"`
	Credibility json.Number `json:"credibility"`
	Factor      json.Number `json:"factor"`
}

func newBlendJSON(e *engine.Experience) blendJSON {
	return blendJSON{
		Actual:      moneyJSON(e.Actual),
		Expected:    moneyJSON(e.Expected),
		Ratio:       factorJSON(e.Ratio),
		Credibility: factorJSON(e.Credibility),
		Factor:      factorJSON(e.Factor),
	}
}

func ratedExperience(q *worksheet.Quote, cover *engine.Aggregate) *ratedExperienceJSON {
	if q.Rates.Experience == nil {
		return nil
	}
	out := &ratedExperienceJSON{Specific: newBlendJSON(q.Rates.Experience)}
	for i, p := range q.Terms.Contract.Experience {
		out.Periods = append(out.Periods, restatedJSON{
			From:   p.From.String(),
			Factor: factorJSON(q.Rates.Experience.Periods[i].Factor),
		})
	}
	if cover != nil {
		out.Aggregate = new(newBlendJSON(cover.Experience))
	}
	return out
}
