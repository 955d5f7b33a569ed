package course

import (
	"errors"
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

// labSettings are contractLab's settings that are not worksheet fields.
var labSettings = []string{"expected", "laser", "years", "employees", "ratio"}

// contractLab is the sample quote with contract terms. Besides the settings for
// fields, "expected" and "laser" add a known claimant, and "years", "employees"
// and "ratio" add experience at that ratio to the manual rate.
func contractLab(b *bench) page.Page {
	book := b.book
	sheet, err := sample.Worksheet(book)
	b.check(err)
	for key, text := range b.settings {
		if !slices.Contains(labSettings, key) {
			b.check(sheet.SetKey(key, text))
		}
	}
	if sheet.Text(worksheet.Families) != "" {
		sheet.Set(worksheet.DependentUnits, "")
	}
	if b.settings["expected"] != "" {
		const certain = "0%" // so that the known claims can be worked by hand
		claimant := worksheet.Rows{{"C1", b.settings["expected"], b.settings["laser"], certain}}
		sheet.Set(worksheet.Claimants, claimant.String())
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
		periods = append(periods, engine.Period{
			From:           terms.Start - 12*(back+1),
			Months:         12,
			EmployeeMonths: 12 * int(b.number("employees")),
			Listed:         true,
			LargeAbove:     decimal.NewFromInt(1),
		})
	}
	terms.Contract = &engine.Contract{Experience: periods}
	rates, err := engine.Price(book, terms)
	b.check(err)
	if err != nil {
		return
	}
	for i, restated := range rates.Experience.Periods {
		excess := restated.Expected.InexactFloat64() * b.number("ratio")
		claimants := math.Ceil(excess / float64(terms.MaxBenefit))
		for n := range int(claimants) {
			restatedAmount := decimal.NewFromFloat(excess/claimants + float64(terms.Deductible))
			amount := restatedAmount.DivRound(restated.Factor, 2)
			claim := engine.LargeClaim{ID: fmt.Sprint("L", n), Amount: amount}
			periods[i].Large = append(periods[i].Large, claim)
			periods[i].Paid = periods[i].Paid.Add(amount)
		}
	}
	sheet.AddPeriods(periods)
}

func (b *bench) contractFigures(book *ratebook.Book, q *worksheet.Quote) {
	r := &q.Rates
	b.line("single", asMoney, r.Employee.FinalRate)
	b.line("dependent", asMoney, r.Dependent.FinalRate)
	b.line("family_mix", asFactor, r.Dependent.FamilyMixFactor)
	var totalWeight decimal.Decimal
	for _, name := range ratebook.TierNames() {
		row, ok := book.Row(ratebook.Tiers, ratebook.Key{Choice: name})
		if !ok {
			continue
		}
		b.line(name+"_weight", asFactor, row.Values[0])
		totalWeight = totalWeight.Add(row.Values[0])
		if tier, ok := report.FindTier(r.Tiers, name); ok {
			b.line(name+"_rate", asMoney, tier.Rate)
			b.line(name+"_part", asMoney, tier.Rate.Sub(r.Employee.FinalRate))
		}
	}
	b.line("plain_mean", asFactor, totalWeight.DivRound(decimal.NewFromInt(3), 3))
	b.record("deductible", result{text: q.Terms.Deductible.Dollars()})
	b.dollars("known", r.KnownClaims.InexactFloat64())
	for _, c := range q.Terms.Contract.Claimants {
		isPlainExcess := c.Laser > q.Terms.Deductible &&
			c.Expected.IntPart()-int64(c.Laser) <= int64(q.Terms.MaxBenefit)
		if b.knobs == nil && !isPlainExcess {
			b.check(
				errors.New("the laser is not above the deductible, or the maximum benefit applies"))
		}
		b.dollars("without_laser", max(c.Expected.InexactFloat64()-float64(q.Terms.Deductible), 0))
	}
	if e := r.Experience; e != nil {
		b.decimal("employee_years", e.Years, 0)
		b.decimal("k", e.K.InexactFloat64(), 0)
		b.line("years_over_k", asFactor, decimal.NewFromFloat(e.Years).DivRound(e.K, 3))
		b.line("credibility", asFactor, e.Credibility)
		b.line("actual_ratio", asFactor, e.Ratio)
		b.line("credible_part", asFactor, e.Credibility.Mul(e.Ratio).Round(3))
		if !e.AtFloor && !e.AtCap { // a question's formula would not give the factor
			b.line("experience_factor", asFactor, e.Factor)
		}
	}
}

func (b *bench) contractTable(book *ratebook.Book, q *worksheet.Quote) page.Page {
	r := &q.Rates
	lines := []page.Line{page.Header("The sample quote", "Employee", "Dependent")}
	if e := r.Experience; e != nil {
		credibility := figure.Factor(e.Credibility)
		lines = append(lines, page.Row("Credibility", credibility, credibility))
	}
	inUse := report.LinesInUse(book, q)
	for _, line := range inUse[len(report.RateLines)-1:] {
		if line.Line != engine.ManualRate && line.Line != engine.GroupRate {
			lines = append(lines, rateRow(line, q))
		}
	}
	if b.settings["tiers"] != "" {
		lines = []page.Line{page.Header("Tier, and its employees", "", "Rate")}
		for _, tier := range r.Tiers {
			label := report.TierLabel(tier.Name) + ", " + figure.Whole(tier.Lives)
			lines = append(lines, page.Row(label, "", figure.Money(tier.Rate)))
		}
	}
	return table(append(lines,
		page.Strong("Monthly premium", "", figure.Money(r.MonthlyPremium)))...)
}

// aggregatingLab splits two people's claims under an aggregating deductible.
func aggregatingLab(b *bench) page.Page {
	claims := []cover.Claim{{Amount: b.number("first")}, {Amount: b.number("second")}}
	deductible := b.number("deductible")
	kept := b.number("aggregating")
	excess := cover.ExcessOfLoss{Retention: deductible}.Recovers(claims)
	paid := cover.StopLoss{Retention: kept}.Recovers([]cover.Claim{{Amount: excess}})
	b.dollars("taken_twice", cover.ExcessOfLoss{Retention: deductible + kept}.Recovers(claims))
	return table(page.Row("Total above the specific deductible", b.dollars("excess", excess)),
		page.Row("The employer pays this much of that total", b.dollars("used", excess-paid)),
		page.Strong("The carrier pays", b.dollars("carrier", paid)))
}
