package course

import (
	"fmt"
	"math"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// These labs use a group's past claims and its aggregate coverage.

// restatingLab restates the claims that were "paid" in a year that began "years_ago".
func restatingLab(b *bench) page.Page {
	sheet, err := sample.Worksheet(b.book)
	b.check(err)
	terms := sheet.Price(b.book, time.Time{}).Terms
	period := engine.Period{
		From:           terms.Start - 12*ratebook.Month(b.number("years_ago")),
		Months:         12,
		EmployeeMonths: 12 * terms.Lives(),
		Paid:           decimal.NewFromFloat(b.number("paid")),
	}
	terms.Contract = &engine.Contract{Experience: []engine.Period{period}}
	rates, err := engine.Price(b.book, terms)
	b.check(err)
	if b.err != nil {
		return nil
	}
	rules, _ := b.book.Experience()
	r := rates.Experience.Periods[0]
	b.percent("annual_trend", rules.AnnualTrend)
	b.record("period", result{text: terms.Period.String()})
	b.line("factor", asFactor, r.Factor)
	b.record("trend_alone", result{value: r.Trend, within: 0.0005})
	return table(page.Row("Trend factor",
		b.record("trend", result{text: figure.Fixed(r.Trend, 5)})),
		page.Row("Paid share",
			b.record("paid_share", result{text: figure.Trimmed(r.PaidShare, 5)})),
		page.Row("Restating factor", figure.Factor(r.Factor)),
		page.Strong("Restated claims", b.dollars("restated", r.Paid.InexactFloat64())))
}

// coverLab is the sample quote's aggregate coverage, with settings for fields.
func coverLab(b *bench) page.Page {
	sheet, err := sample.Worksheet(b.book)
	b.check(err)
	sheet.Set(worksheet.AggregateIncluded, "yes")
	sheet.Set(worksheet.AggregatePremiumExpenses, "25%")
	for key, text := range b.settings {
		b.check(sheet.SetKey(key, text))
	}
	q := sheet.Price(b.book, time.Time{})
	if len(q.Problems) > 0 {
		b.check(q.Problems[0])
		return nil
	}
	a, err := engine.PriceAggregate(b.book, q.Terms, q.Aggregate)
	b.check(err)
	if b.err != nil {
		return nil
	}
	// Each amount is rounded to the dollar first, so that a student's sums come out exactly.
	round := func(amount decimal.Decimal) float64 { return amount.Round(0).InexactFloat64() }
	expected := round(a.ExpectedClaims)
	point := math.Round(expected * q.Aggregate.Attachment.InexactFloat64())
	premiums := round(q.Rates.ContractPremium.Add(a.Cost.GrossPremium))
	uncovered := round(a.UncoveredClaims)
	b.dollars("corridor", point-expected)
	b.dollars("premiums", premiums)
	b.dollars("uncovered", uncovered)
	b.dollars("expected_cost", expected+premiums+uncovered)
	b.dollars("without_premiums", point+uncovered)
	return table(page.Row("Expected claims", b.dollars("expected", expected)),
		page.Row("Attachment point", b.dollars("attachment_point", point)),
		page.Row("Chance of an aggregate claim", figure.Chance(a.Cost.Probability)),
		page.Row("Aggregate rate", figure.Money(a.Cost.GrossRate)),
		page.Strong("Employer's maximum cost", b.dollars("maximum_cost", point+premiums+uncovered)))
}

// RenewalSample is the quote that the last lesson reads.
func RenewalSample(book *ratebook.Book) (explain.Subject, error) {
	data, err := sample.Read("renewal")
	if err != nil {
		return explain.Subject{}, err
	}
	file, err := worksheet.Parse("the renewal sample", data)
	if err != nil {
		return explain.Subject{}, err
	}
	return explain.Subject{Book: book, Sheet: file.Sheet}, nil
}

// handoutLab shows one chapter of the renewal sample's handout.
func handoutLab(b *bench) page.Page {
	subject, err := RenewalSample(b.book)
	b.check(err)
	if err != nil {
		return nil
	}
	chapters := subject.Chapters()
	if b.chapter > len(chapters) {
		b.check(fmt.Errorf("the handout has no chapter %d", b.chapter))
		return nil
	}
	return chapters[b.chapter-1].Page[1:] // without the gap at its top
}
