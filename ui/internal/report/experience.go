package report

import (
	"encoding/json"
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

// coverages gives the experience for specific coverage and, if it is priced, for aggregate.
func coverages(q *worksheet.Quote, cover *engine.Aggregate) []*engine.Experience {
	if cover == nil {
		return []*engine.Experience{q.Rates.Experience}
	}
	return []*engine.Experience{q.Rates.Experience, cover.Experience}
}

var coverageNames = []string{"Specific", "Aggregate"}

// ExperienceSummary sets a priced quote's own claims against the manual. cover may be nil.
func ExperienceSummary(q *worksheet.Quote, cover *engine.Aggregate) page.Page {
	both := coverages(q, cover)
	lines := []page.Line{page.Header("EXPERIENCE", "Actual", "Expected", "Ratio", "Credibility", "Factor")}
	for i, e := range both {
		line := page.Row("  "+coverageNames[i], wholeDollars(e.Actual), wholeDollars(e.Expected),
			figure.Factor(e.Ratio), figure.Factor(e.Credibility), figure.Factor(e.Factor))
		if !e.Usable() {
			line.Cells = []string{Unknown, Unknown, Unknown, Unknown, figure.Factor(e.Factor)}
		}
		lines = append(lines, line)
	}
	p := page.Page(page.Align(lines, 0))
	e := both[0]
	lines = []page.Line{page.Header("Specific rate before expenses", "Manual", "Own claims", "Blended")}
	for i, column := range []engine.Column{q.Rates.Employee, q.Rates.Dependent} {
		own := Unknown
		if e.Usable() {
			own = figure.Money(column.ManualRate.Mul(e.Ratio))
		}
		lines = append(lines, page.Row([]string{"  Employee", "  Dependent"}[i], figure.Money(column.ManualRate), own,
			figure.Money(column.ManualRate.Mul(e.Factor))))
	}
	return append(p, page.Align(lines, 0)...)
}

func wholeDollars(amount decimal.Decimal) string { return figure.Fixed(amount.InexactFloat64(), 0) }

// PeriodName is a period's first month.
func PeriodName(p engine.Period) string { return p.From.First().Format("Jan 2006") }

// ExperienceWorking has every figure that leads to the factors.
func ExperienceWorking(q *worksheet.Quote, cover *engine.Aggregate) (p page.Page) {
	periods := q.Terms.Contract.Experience
	both := coverages(q, cover)
	row := func(label string, cell func(i int) string) page.Line {
		line := page.Row(label)
		for i := range periods {
			line.Cells = append(line.Cells, cell(i))
		}
		return line
	}
	restated := both[0].Periods
	column := func(c int) func(int) string {
		return func(i int) string { return q.ShownCell(worksheet.Experience, i, c) }
	}
	columns, _ := worksheet.Experience.Columns()
	given := func(key string) func(int) string {
		return column(slices.IndexFunc(columns, func(c worksheet.Column) bool { return c.Key == key }))
	}
	lines := []page.Line{
		page.Header("PERIODS", row("", func(i int) string { return PeriodName(periods[i]) }).Cells...),
		row("Months", given("months")), row("Employee months", given("employee_months")),
		row("Paid", func(i int) string { return wholeDollars(periods[i].Paid) }),
		row("  x trend", func(i int) string { return figure.Fixed(restated[i].Trend, 5) }),
		row("  x paid share", func(i int) string { return figure.Trimmed(restated[i].PaidShare, 5) }),
		row("  x adjustment", given("adjustment")),
		row("  / completion", func(i int) string { return figure.Trimmed(restated[i].Completion, 5) }),
		row("  = factor", func(i int) string { return figure.Factor(restated[i].Factor) }),
		row("Restated", func(i int) string { return wholeDollars(restated[i].Paid) }),
		row("Weight", given("weight")),
		row("Split at", func(i int) string {
			return strings.Replace(restated[i].Level.Dollars(), "Unlimited", "no list",
				1)
		}),
	}
	for c, e := range both {
		of := func(label string, cell func(engine.Restated) string) page.Line {
			return row(label, func(i int) string {
				if e.Periods[i].LeftOut != "" {
					return Unknown
				}
				return cell(e.Periods[i])
			})
		}
		lines = append(lines, page.Header(coverageNames[c]+[]string{", above it", ", below it"}[c]),
			of("Actual", func(r engine.Restated) string { return wholeDollars(r.Actual) }),
			of("Manual a month", func(r engine.Restated) string { return figure.Money(r.Manual) }))
		if c == 0 {
			lines = append(lines, of("  x partial year",
				func(r engine.Restated) string { return figure.Factor(r.PartialYear) }))
		}
		lines = append(lines, of("Expected", func(r engine.Restated) string { return wholeDollars(r.Expected) }),
			of("Employee-years", func(r engine.Restated) string { return figure.Fixed(r.Years, 1) }))
	}
	p = append(inGroups(lines, page.Width), page.Line{})
	for c, e := range both {
		if years := figure.Fixed(e.Years, 1); e.Usable() {
			p.Say(page.Body, "%s: credibility is %s / (%[2]s + %s) = %s, and the factor is %s = %s.", coverageNames[c],
				years, figure.Exact(e.K),
				figure.Factor(e.Credibility), e.Working(), figure.Factor(e.Factor))
		}
	}
	for i, period := range periods {
		if reason := q.PeriodReasons[i]; reason != "" {
			p.Say(page.Caption, "%s, reason: %s", PeriodName(period), reason)
		}
		if why := restated[i].LeftOut; why != "" {
			p.Say(page.Notice, "%s does not count toward the specific rate: %s.", PeriodName(period), why)
		}
	}
	return p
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

// experienceSheet is the office copy's.
func experienceSheet(column proposal.Column) page.Page {
	q := column.Quote
	if q.Rates.Experience == nil {
		return nil
	}
	out := slices.Concat(page.Page{{}}, ExperienceSummary(q, column.Cover), page.Page{{}},
		ExperienceWorking(q, column.Cover))
	lines := []page.Line{page.Header("LARGE, restated")}
	for _, period := range q.Terms.Contract.Experience {
		lines[0].Cells = append(lines[0].Cells, PeriodName(period))
	}
	for _, c := range proposal.LargeClaimants(q) {
		lines = append(lines, page.Row(ClaimantLabel(c), ClaimantCells(c)...))
	}
	if len(lines) > 1 {
		out = slices.Concat(out, page.Page{{}}, inGroups(lines, page.Width),
			page.Page{caption("* above half the deductible")})
	}
	return out
}

// ExperienceChart sets each period's restated claims for an employee a month beside the manual's.
func ExperienceChart(q *worksheet.Quote, cover *engine.Aggregate, width int) page.Page {
	var bars []chart.Fall
	for i, period := range q.Terms.Contract.Experience {
		var actual, expected float64
		for _, e := range coverages(q, cover) {
			actual = actual + e.Periods[i].Actual.InexactFloat64()
			expected = expected + e.Periods[i].Expected.InexactFloat64()
		}
		for side, total := range []float64{actual, expected} {
			each := total / float64(period.EmployeeMonths)
			bars = append(bars, chart.Fall{Label: []string{PeriodName(period), "  manual"}[side],
				Figure: figure.Fixed(each, 2), To: each, Total: true})
		}
	}
	title := "Claims for an employee a month, restated"
	if cover == nil {
		title += ", above the deductible"
	}
	return page.Draw(title, chart.Waterfall(bars, width))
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

func ratedExperience(q *worksheet.Quote, cover *engine.Aggregate) *ratedExperienceJSON {
	if q.Rates.Experience == nil {
		return nil
	}
	blend := func(e *engine.Experience) blendJSON {
		return blendJSON{moneyJSON(e.Actual), moneyJSON(e.Expected), factorJSON(e.Ratio), factorJSON(e.Credibility),
			factorJSON(e.Factor)}
	}
	out := &ratedExperienceJSON{Specific: blend(q.Rates.Experience)}
	for i, p := range q.Terms.Contract.Experience {
		out.Periods = append(out.Periods, restatedJSON{p.From.String(),
			factorJSON(q.Rates.Experience.Periods[i].Factor)})
	}
	if cover != nil {
		out.Aggregate = new(blend(cover.Experience))
	}
	return out
}
