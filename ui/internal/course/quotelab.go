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

// quoteLab is the sample quote on the bench's rate book, with settings for fields.
// "bands_older" ages the group. Settings that start with "other." make a second
// quote to compare, and the names of its figures start with "other." too.
func quoteLab(b *bench) page.Page {
	book := b.book
	sheet, err := sample.Worksheet(book)
	b.check(err)
	q := b.quote(book, &sheet, "")
	watched := b.completeKnobs(book, q)
	other := b.quote(book, &sheet, "other.")
	if !q.Priced() {
		if b.knobs == nil {
			b.check(q.Problems[0])
		}
		return page.Page{{Style: page.Notice, Text: page.Sentence(q.Problems[0].Message)}}
	}
	b.line("family_rate", asMoney, q.Rates.Family())
	b.line("net_rate", asMoney, q.Rates.Employee.NetRate)
	b.expenseMistakes(q)
	rate := q.Rates.Employee.FinalRate
	otherRate := other.Rates.Employee.FinalRate
	b.truth("other_is_cheaper", otherRate.LessThan(rate))
	b.decimal("saving", rate.Sub(otherRate).InexactFloat64(), 2)
	b.bookFigures(book, q)
	lines := []page.Line{page.Header("The sample quote", "Employee", "Dependent")}
	for _, line := range report.RateLines {
		if slices.Contains(watched, line.Line) {
			lines = append(lines, rateRow(line, q))
		}
	}
	lines[len(lines)-1].Style = page.Total
	premium := page.Row("Monthly premium", "", figure.Money(q.Rates.MonthlyPremium))
	return table(append(lines, premium)...)
}

// rateRow shows a line of the rate page for the employee and the dependent.
func rateRow(line report.RateLine, q *worksheet.Quote) page.Line {
	employee := line.Text(line.Of(&q.Rates.Employee))
	dependent := line.Text(line.Of(&q.Rates.Dependent))
	return page.Row(line.Label, employee, dependent)
}

// completeKnobs gives each knob that is a worksheet field its label, setting and choices.
// It returns the lines of the rate page to watch as the knobs turn.
func (b *bench) completeKnobs(book *ratebook.Book, q *worksheet.Quote) []engine.Line {
	b.knobs = slices.Clone(b.knobs)
	watched := []engine.Line{engine.FinalRate}
	for i, knob := range b.knobs {
		f, err := worksheet.FieldByKey(knob.Key)
		if err != nil { // the knob is "bands_older", which changes the age/sex grid
			watched = append(watched, worksheet.Male(0).Feeds()...)
			continue
		}
		b.knobs[i].Label = f.Label()
		b.settings[knob.Key] = q.Shown(f)
		if knob.Values == nil {
			for _, choice := range f.Choices(book) {
				b.knobs[i].Values = append(b.knobs[i].Values, choice.Shown)
			}
		}
		watched = append(watched, f.Feeds()...)
		watched = append(watched, alsoWatched[f]...)
	}
	return watched
}

// alsoWatched has the lines to show for a field, besides the lines that the field feeds.
var alsoWatched = map[worksheet.Field][]engine.Line{
	worksheet.FixedExpenses: {engine.AdjustedRate2},
	worksheet.ManagedCare:   {engine.AdjustedRate2},
	worksheet.MaxBenefit:    {engine.BaseRate, engine.OutOfPocketAdjustment, engine.AdjustedRate1},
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
		b.line(prefix+string(line.Line), line, line.Of(&q.Rates.Employee))
		b.line(prefix+"dependent."+string(line.Line), line, line.Of(&q.Rates.Dependent))
	}
	b.line(prefix+"monthly_premium", asMoney, q.Rates.MonthlyPremium)
	b.line(prefix+"contract_premium", asMoney, q.Rates.ContractPremium)
	b.decimal(prefix+"lives", float64(q.Terms.Lives()), 0)
	b.decimal(prefix+"months", float64(q.Rates.ContractMonths), 0)
	return q
}

// These tell bench.line how to format a figure that is not a line of the rate page.
var (
	asMoney  = report.RateLine{}
	asFactor = report.RateLine{Factor: true}
)

func (b *bench) line(key string, line report.RateLine, value decimal.Decimal) {
	b.record(key, result{
		text:   line.Text(value),
		value:  value.InexactFloat64(),
		within: tolerance(line),
	})
}

// tolerance lets an amount be off by a cent, but a factor must be right to three places.
func tolerance(line report.RateLine) float64 {
	if line.Factor {
		return 0.0005
	}
	return 0.01
}

// bookFigures records what the quote looked up, and the answer that each likely mistake gives.
func (b *bench) bookFigures(book *ratebook.Book, q *worksheet.Quote) {
	w, err := newWork(book, q)
	b.check(err)
	if err != nil {
		return
	}
	if annual, ok := w.annualTrend(); ok {
		b.record("annual_trend", result{text: figure.Percent(annual)})
	}
	b.record("base_month", result{text: book.BaseMonth().Name()})
	if months := q.Terms.Start - book.BaseMonth(); months > 0 {
		b.decimal("trend_months", float64(months), 0)
	}
	b.shareFigures(book, w)
	b.ageFigures(book, q.Terms)
	for _, line := range explain.Lines() {
		for _, m := range w.likelyMistakes(line.Line) {
			b.record(m.key, result{value: m.value, within: tolerance(line)})
		}
	}
}

// expenseMistakes records the final rate if commission is forgotten, or is applied on its own.
func (b *bench) expenseMistakes(q *worksheet.Quote) {
	cost := q.Rates.Employee.NetRate.Add(q.Terms.FixedExpenses).InexactFloat64()
	afterExpenses := cost / (1 - q.Terms.PremiumExpenses.InexactFloat64())
	inTwoSteps := afterExpenses / (1 - q.Terms.Contract.Commission.InexactFloat64())
	b.record("no_commission", result{value: afterExpenses, within: 0.01})
	b.record("divided_twice", result{value: inTwoSteps, within: 0.01})
}

// ageFigures records the factor of the youngest men, and the number and factor of the oldest women.
func (b *bench) ageFigures(book *ratebook.Book, t engine.Terms) {
	for band := range ratebook.Band(ratebook.Bands) {
		row, ok := book.Row(ratebook.AgeSex, ratebook.Key{Deductible: t.Deductible, Band: band})
		if !ok || !book.Has(ratebook.AgeSex) {
			return
		}
		if band == 0 {
			b.record("first_male_factor", result{text: figure.Factor(row.Values[0])})
		}
		if t.Female[band] > 0 {
			b.decimal("last_women", float64(t.Female[band]), 0)
			b.record("last_female_factor", result{text: figure.Factor(row.Values[1])})
		}
	}
}

// shareFigures records the shares behind the two adjustments, if the rate book has such shares.
func (b *bench) shareFigures(book *ratebook.Book, w *work) {
	if book.AdjustsInDollars() {
		return
	}
	if rows := w.rows(engine.MaxBenefitAdjustment); len(rows) == 1 && !rows[0].Values[0].IsZero() {
		b.record("max_benefit_share", result{text: figure.Factor(rows[0].Values[0])})
	}
	amounts := book.Choices().OutOfPockets
	above, _ := slices.BinarySearch(amounts, ratebook.Amount(w.quote.Terms.OutOfPocket.IntPart()))
	if rows := w.rows(engine.OutOfPocketAdjustment); len(rows) == 2 && above > 0 {
		for i, side := range []string{"lower", "upper"} {
			b.record(side+"_row", result{text: amounts[above-1+i].Dollars()})
			b.record(side+"_share", result{text: figure.Factor(rows[i].Values[0])})
		}
	}
}
