package course

import (
	"fmt"
	"math"
	"slices"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/engine/cover"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// contractLab is the sample quote with today's terms. Beside the settings for
// fields, "expected" and "laser" give it a known claimant, and "years",
// "employees" and "ratio" give it experience at that ratio to the manual.
func contractLab(b *bench) page.Page {
	book, err := ratebook.Embedded()
	if b.check(err); err != nil {
		return nil
	}
	sheet, err := sample.Worksheet(book)
	b.check(err)
	for key, text := range b.settings {
		if b.record(key, result{text: text}); !slices.Contains([]string{"expected", "laser", "years", "employees",
			"ratio"}, key) {
			b.check(sheet.SetKey(key, text))
		}
	}
	if sheet.Text(worksheet.Families) != "" {
		sheet.Set(worksheet.DependentUnits, "")
	}
	if b.settings["expected"] != "" {
		sheet.Set(worksheet.Claimants, worksheet.Rows{{"C1", b.settings["expected"], b.settings["laser"]}}.String())
	}
	if b.settings["years"] != "" {
		b.addExperience(book, &sheet)
	}
	q := sheet.Price(book, time.Time{})
	if !q.Priced() {
		b.check(q.Problems[0])
		return nil
	}
	b.contractFigures(book, q)
	return b.contractTable(book, q)
}

// addExperience gives each year claimants whose excess is the ratio times the manual's.
func (b *bench) addExperience(book *ratebook.Book, sheet *worksheet.Sheet) {
	terms := sheet.Price(book, time.Time{}).Terms
	var periods []engine.Period
	for back := range ratebook.Month(b.number("years")) {
		periods = append(periods, engine.Period{From: terms.Start - 12*(back+1), Months: 12,
			EmployeeMonths: 12 * int(b.number("employees")),
			Listed:         true, LargeAbove: decimal.NewFromInt(1)})
	}
	terms.Contract = &engine.Contract{Experience: periods}
	rates, err := engine.Price(book, terms)
	if b.check(err); err != nil {
		return
	}
	for i, restated := range rates.Experience.Periods {
		excess := restated.Expected.InexactFloat64() * b.number("ratio")
		claimants := math.Ceil(excess / float64(terms.MaxBenefit))
		for n := range int(claimants) {
			amount := decimal.NewFromFloat(excess/claimants+float64(terms.Deductible)).DivRound(restated.Factor, 2)
			periods[i].Large, periods[i].Paid = append(periods[i].Large,
				engine.LargeClaim{ID: fmt.Sprint("L", n), Amount: amount}), periods[i].Paid.Add(amount)
		}
	}
	sheet.AddPeriods(periods)
}

func (b *bench) contractFigures(book *ratebook.Book, q *worksheet.Quote) {
	r := &q.Rates
	factor := report.RateLine{Factor: true}
	b.line("single", report.RateLine{}, r.Employee.FinalRate)
	b.line("dependent", report.RateLine{}, r.Dependent.FinalRate)
	b.line("family_mix", factor, r.Dependent.FamilyMixFactor)
	var plain decimal.Decimal
	for _, name := range ratebook.TierNames() {
		row, _ := book.Row(ratebook.Tiers, ratebook.Key{Choice: name})
		b.line(name+"_weight", factor, row.Values[0])
		plain = plain.Add(row.Values[0])
		if tier, ok := report.FindTier(r.Tiers, name); ok {
			b.line(name+"_rate", report.RateLine{}, tier.Rate)
			b.line(name+"_part", report.RateLine{}, tier.Rate.Sub(r.Employee.FinalRate))
		}
	}
	b.line("plain_mean", factor, plain.DivRound(decimal.NewFromInt(3), 3))
	b.record("deductible", result{text: q.Terms.Deductible.Dollars()})
	b.dollars("known", r.KnownClaims.InexactFloat64())
	for _, c := range q.Terms.Contract.Claimants {
		b.dollars("without_laser", max(c.Expected.InexactFloat64()-float64(q.Terms.Deductible), 0))
	}
	if e := r.Experience; e != nil {
		b.decimal("employee_years", e.Years, 0)
		b.decimal("k", e.K.InexactFloat64(), 0)
		b.line("years_over_k", factor, decimal.NewFromFloat(e.Years).DivRound(e.K, 3))
		b.line("credibility", factor, e.Credibility)
		b.line("actual_ratio", factor, e.Ratio)
		b.line("credible_part", factor, e.Credibility.Mul(e.Ratio).Round(3))
		b.line("experience_factor", factor, e.Factor)
	}
}

func (b *bench) contractTable(book *ratebook.Book, q *worksheet.Quote) page.Page {
	r := &q.Rates
	lines := []page.Line{page.Header("The sample quote, illustrative", "Employee", "Dependent")}
	if e := r.Experience; e != nil {
		lines = append(lines, page.Row("Credibility", figure.Factor(e.Credibility), figure.Factor(e.Credibility)))
	}
	inUse := report.LinesInUse(book, q)
	for _, line := range inUse[len(report.RateLines)-1:] {
		if line.Line != engine.ManualRate {
			lines = append(lines, page.Row(line.Label, line.Text(line.Of(&r.Employee)),
				line.Text(line.Of(&r.Dependent))))
		}
	}
	if b.settings["tiers"] != "" {
		lines = lines[:2]
		for _, tier := range r.Tiers {
			lines = append(lines, page.Row(report.TierLabel(tier.Name)+", "+figure.Whole(tier.Lives), "",
				figure.Money(tier.Rate)))
		}
	}
	return table(append(lines, page.Strong("Monthly premium", "", figure.Money(r.MonthlyPremium)))...)
}

// aggregatingLab shares out two people's claims under an aggregating deductible.
func aggregatingLab(b *bench) page.Page {
	claims := []cover.Claim{{Amount: b.number("first")}, {Amount: b.number("second")}}
	deductible := b.number("deductible")
	kept := b.number("aggregating")
	excess := cover.ExcessOfLoss{Retention: deductible}.Recovers(claims)
	paid := cover.StopLoss{Retention: kept}.Recovers([]cover.Claim{{Amount: excess}})
	b.dollars("taken_twice", cover.ExcessOfLoss{Retention: deductible + kept}.Recovers(claims))
	return table(page.Row("Above the specific deductible, in all", b.dollars("excess", excess)),
		page.Row("The employer also keeps", b.dollars("used", excess-paid)),
		page.Strong("The insurer pays", b.dollars("insurer", paid)))
}
