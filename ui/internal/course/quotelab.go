package course

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// quoteLab is the sample quote on the built-in book, with settings for fields.
// "bands_older" ages the group. Settings that start with "other." make a second
// quote to compare, whose figures start so too.
func quoteLab(b *bench) page.Page {
	book, err := ratebook.Embedded()
	if b.check(err); err != nil {
		return nil
	}
	sheet, err := sample.Worksheet(book)
	b.check(err)
	q := b.quote(book, &sheet, "")
	b.knobs = slices.Clone(b.knobs)
	watched := []engine.Line{engine.FinalRate}
	for i, knob := range b.knobs {
		f, err := worksheet.FieldByKey(knob.Key)
		if err != nil {
			f = worksheet.Male(0)
		} else {
			b.knobs[i].Label = f.Label()
			b.settings[knob.Key] = q.Shown(f)
		}
		if err == nil && knob.Values == nil {
			for _, choice := range f.Choices(book) {
				b.knobs[i].Values = append(b.knobs[i].Values, choice.Shown)
			}
		}
		watched = append(watched, f.Feeds()...)
		if f == worksheet.FixedExpenses {
			watched = append(watched, engine.AdjustedRate2)
		} else if f == worksheet.MaxBenefit {
			watched = append(watched, engine.BaseRate, engine.OutOfPocketAdjustment, engine.AdjustedRate1)
		}
		if f == worksheet.ManagedCare {
			watched = append(watched, engine.AdjustedRate2)
		}
	}
	other := b.quote(book, &sheet, "other.")
	if !q.Priced() {
		return page.Page{{Style: page.Notice, Text: "Refused: " + q.Problems[0].Message + "."}}
	}
	b.truth("other_is_cheaper", other.Rates.Employee.FinalRate.LessThan(q.Rates.Employee.FinalRate))
	b.decimal("saving", q.Rates.Employee.FinalRate.Sub(other.Rates.Employee.FinalRate).InexactFloat64(), 2)
	b.bookFigures(book, q)
	lines := []page.Line{page.Header("The sample quote, illustrative", "Employee", "Dependent")}
	for _, line := range report.RateLines {
		if slices.Contains(watched, line.Line) {
			lines = append(lines, page.Row(line.Label, line.Text(line.Of(&q.Rates.Employee)),
				line.Text(line.Of(&q.Rates.Dependent))))
		}
	}
	lines[len(lines)-1].Style = page.Total
	return table(append(lines, page.Row("Monthly premium", "", figure.Money(q.Rates.MonthlyPremium)))...)
}

// quote applies the settings with a prefix to the sheet, and records its figures.
func (b *bench) quote(book *ratebook.Book, sheet *worksheet.Sheet, prefix string) *worksheet.Quote {
	for key, text := range b.settings {
		key, ok := strings.CutPrefix(key, prefix)
		switch {
		case !ok || strings.HasPrefix(key, "other."):
		case key == "bands_older":
			bands, err := strconv.Atoi(text)
			b.check(err)
			t := sheet.Price(book, time.Time{}).Terms
			sheet.SetGrid(explain.Aged(t.Male, bands), explain.Aged(t.Female, bands))
		default:
			b.check(sheet.SetKey(key, text))
		}
	}
	q := sheet.Price(book, time.Time{})
	for _, f := range worksheet.Fields() {
		b.record(prefix+f.Key(), result{text: q.Shown(f)})
	}
	for _, line := range report.RateLines {
		for column, name := range map[*engine.Column]string{&q.Rates.Employee: "", &q.Rates.Dependent: "dependent."} {
			b.line(prefix+name+string(line.Line), line, line.Of(column))
		}
	}
	b.line(prefix+"monthly_premium", report.RateLine{}, q.Rates.MonthlyPremium)
	b.line(prefix+"contract_premium", report.RateLine{}, q.Rates.ContractPremium)
	b.decimal(prefix+"lives", float64(q.Terms.Lives()), 0)
	b.decimal(prefix+"months", float64(q.Rates.ContractMonths), 0)
	return q
}

func (b *bench) line(key string, line report.RateLine, value decimal.Decimal) {
	b.record(key, result{text: line.Text(value), value: value.InexactFloat64(), within: tolerance(line)})
}

// tolerance forgives a last cent, but not a last place of a factor.
func tolerance(line report.RateLine) float64 {
	if line.Factor {
		return 0.0005
	}
	return 0.01
}

// bookFigures records what the quote looked up, and the answer that each likely mistake gives.
func (b *bench) bookFigures(book *ratebook.Book, q *worksheet.Quote) {
	w, err := newWork(book, q)
	if b.check(err); err != nil {
		return
	}
	b.record("annual_trend", result{text: figure.Percent(w.rows(engine.TrendFactor)[0].Values[0])})
	b.record("base_month", result{text: book.BaseMonth().Name()})
	b.decimal("trend_months", float64(q.Terms.Start-book.BaseMonth()), 0)
	b.shareFigures(book, w)
	first := w.rows(engine.AgeSexFactor)
	b.record("first_male_factor", result{text: figure.Factor(first[0].Values[0])})
	b.record("last_female_factor", result{text: figure.Factor(first[len(first)-1].Values[1])})
	for band := range ratebook.Band(ratebook.Bands) {
		if q.Terms.Female[band] > 0 {
			b.decimal("last_women", float64(q.Terms.Female[band]), 0)
		}
	}
	for _, line := range explain.Lines() {
		for _, m := range w.likelyMistakes(line.Line) {
			b.record(m.key, result{value: m.value, within: tolerance(line)})
		}
	}
}

// shareFigures records the book's shares behind the two adjustments.
func (b *bench) shareFigures(book *ratebook.Book, w *work) {
	b.record("max_benefit_share", result{text: figure.Factor(w.rows(engine.MaxBenefitAdjustment)[0].Values[0])})
	amounts := book.Choices().OutOfPockets
	above, _ := slices.BinarySearch(amounts, ratebook.Amount(w.quote.Terms.OutOfPocket.IntPart()))
	if rows := w.rows(engine.OutOfPocketAdjustment); len(rows) == 2 {
		for i, side := range []string{"lower", "upper"} {
			b.record(side+"_row", result{text: amounts[above-1+i].Dollars()})
			b.record(side+"_share", result{text: figure.Factor(rows[i].Values[0])})
		}
	}
}
