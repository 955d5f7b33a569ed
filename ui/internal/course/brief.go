package course

import (
	"fmt"
	"math/rand/v2"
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
	"example.com/stoploss/worksheet"
)

// MostBriefs is the highest number of a brief.
const MostBriefs = 999_999

// A Brief is a made-up client, in a broker's words, on the built-in book.
// The same number always gives the same brief.
type Brief struct {
	Number int
	Book   *ratebook.Book
	sheet  worksheet.Sheet
	facts  map[worksheet.Field]string
	*work
}

func pick[T any](random *rand.Rand, from ...T) T { return from[random.IntN(len(from))] }

// NewBrief makes the brief with a number.
func NewBrief(number int) (*Brief, error) {
	book, err := ratebook.Embedded()
	if err != nil {
		return nil, err
	}
	b := &Brief{Number: number, Book: book, facts: map[worksheet.Field]string{}}
	random := rand.New(rand.NewPCG(uint64(number), 0))
	// A brief's number is its seed, so reordering any random draws changes every brief.
	b.chooseTerms(random)
	b.chooseCensus(random)
	b.work, err = newWork(book, b.sheet.Price(book, time.Time{}))
	if err != nil {
		return nil, err
	}
	b.writeFacts(random)
	return b, nil
}

// chooseCensus fills only three age bands, so that the age/sex factor can be calculated by hand.
func (b *Brief) chooseCensus(random *rand.Rand) {
	lives := 0
	for _, index := range random.Perm(8)[:3] {
		band := ratebook.Band(index)
		for _, f := range []worksheet.Field{worksheet.Male(band), worksheet.Female(band)} {
			count := 5 + random.IntN(36)
			lives += count
			b.sheet.Set(f, strconv.Itoa(count))
		}
	}
	percentWithDependents := 35 + random.IntN(30)
	b.sheet.Set(worksheet.DependentUnits, strconv.Itoa(lives*percentWithDependents/100))
}

var businesses = []string{
	"Foundry", "Dairy", "Freight", "Clinics", "Printing", "Orchards", "Software", "Hotels",
}

func (b *Brief) chooseTerms(random *rand.Rand) {
	start := b.Book.BaseMonth() + ratebook.Month(1+random.IntN(26))
	period := ratebook.Period(1 + random.IntN(6))
	provision := pick(random, ratebook.InEffect, ratebook.Waived)
	if period == ratebook.PaidIn12 {
		provision = ratebook.Waived
	}
	b.sheet.Set(worksheet.Client, "Practice "+pick(random, businesses...))
	b.sheet.Set(worksheet.Area, pick(random, b.Book.Choices().Areas...))
	b.sheet.Set(worksheet.Provision, provision.String())
	b.sheet.Set(worksheet.Deductible, pick(random, "25k", "40k", "50k", "75k", "100k", "150k", "200k"))
	b.sheet.Set(worksheet.Period, period.String())
	b.sheet.Set(worksheet.OutOfPocket, pick(random, "2500", "3000", "4000", "5000", "6000", "7000"))
	b.sheet.Set(worksheet.MaxBenefit, pick(random, "500k", "1M", "2M", "unlimited"))
	b.sheet.Set(worksheet.ExtendedBenefits, pick(random, "no", "no", "yes"))
	b.sheet.Set(worksheet.Start, start.String())
	partialYear := random.IntN(4) == 0 && start.First().Month() != time.January
	b.sheet.Set(worksheet.PartialYear, strconv.FormatBool(partialYear))
	b.sheet.Set(worksheet.ManagedCare, pick(random, "1", "2"))
	b.sheet.Set(worksheet.FixedExpenses, pick(random, "2.50", "4", "6", "10"))
	b.sheet.Set(worksheet.PremiumExpenses, pick(random, "15%", "20%", "25%", "27.5%", "30%"))
}

// periodFacts describes the payment periods, in order from period 1.
var periodFacts = [...]string{
	"Claims must be incurred and paid within the contract.",
	"Any claim paid in the contract counts, whenever it was incurred.",
	"Claims may be paid up to three months after the contract ends.",
	"Claims may be paid up to six months after the contract ends.",
	"Claims may be paid up to a year after the contract ends.",
	"Claims incurred in the contract count whenever they are paid.",
}

func either(holds bool, yes, no string) string {
	if holds {
		return yes
	}
	return no
}

// writeFacts states each term as a broker might, so the student must work out which field it is.
func (b *Brief) writeFacts(random *rand.Rand) {
	q := b.quote
	t := b.quote.Terms
	maximum := "Our payments for one person stop at " + q.Shown(worksheet.MaxBenefit) + "."
	b.facts = map[worksheet.Field]string{
		worksheet.Client: "The client is " + q.Client + ".",
		worksheet.Area: fmt.Sprintf("Its people live in %s, which is area %s.",
			pick(random, strings.Fields(b.Book.DescribeArea(t.Area))...), t.Area),
		worksheet.Provision: either(t.Provision == ratebook.Waived,
			"Anyone off work sick on the first day must be covered too.",
			"Anyone off work sick on the first day may be left out."),
		worksheet.Deductible: fmt.Sprintf("The client pays the first %s for each person.",
			q.Shown(worksheet.Deductible)),
		worksheet.Period: periodFacts[t.Period-1],
		worksheet.OutOfPocket: fmt.Sprintf("Members pay at most %s a year themselves.",
			q.Shown(worksheet.OutOfPocket)),
		worksheet.MaxBenefit: either(t.MaxBenefit == ratebook.Unlimited,
			"It wants no ceiling on our payments for one person.", maximum),
		worksheet.ExtendedBenefits: either(t.ExtendedBenefits,
			"Disabled members stay covered after the plan ends.",
			"Nobody stays covered after the plan ends, even if disabled."),
		worksheet.DependentUnits: fmt.Sprintf("%d of the employees also cover their families.",
			t.DependentUnits),
		worksheet.Start: "Coverage starts in " + t.Start.Name() + ".",
		worksheet.PartialYear: either(t.PartialYear,
			"The first contract ends on December 31.",
			"The contract runs for twelve months."),
		worksheet.ManagedCare: either(t.ManagedCare,
			"Hospital stays are approved beforehand and reviewed.",
			"Nobody reviews hospital stays."),
		worksheet.FixedExpenses: fmt.Sprintf("Our overhead is %s a month in each rate.",
			q.Shown(worksheet.FixedExpenses)),
		worksheet.PremiumExpenses: fmt.Sprintf("Commission, tax and margin take %s of the premium.",
			q.Shown(worksheet.PremiumExpenses)),
	}
}

// Fact gives what the brief says about a field.
func (b *Brief) Fact(f worksheet.Field) string {
	if !f.InGrid() {
		return b.facts[f]
	}
	var groups []string
	for band := range ratebook.Band(ratebook.Bands) {
		men := b.quote.Terms.Male[band]
		women := b.quote.Terms.Female[band]
		if men > 0 {
			groups = append(groups, fmt.Sprintf("%d men and %d women aged %s", men, women, band))
		}
	}
	return "It employs " + strings.Join(groups, "; ") + "."
}

// Title names the brief.
func (b *Brief) Title() string { return fmt.Sprintf("Practice brief %d", b.Number) }

// Page is the brief.
func (b *Brief) Page() page.Page {
	p := page.Page{{Style: page.Title, Text: b.Title()}}
	var facts []string
	for _, f := range worksheet.Fields() {
		if fact := b.Fact(f); fact != "" && !slices.Contains(facts, fact) {
			facts = append(facts, fact)
			p.Add(page.Line{Indent: 2, Text: fact, Tag: f.Key()})
		}
	}
	return p
}

// Extract is the part of the rate book that a student needs to price the brief by hand.
// It includes some rows that do not apply.
func (b *Brief) Extract() page.Page {
	t := b.quote.Terms
	key := ratebook.Key{
		Area:       t.Area,
		Provision:  t.Provision,
		Deductible: t.Deductible,
		Period:     t.Period.Base(),
		Months:     12 - int(t.Start%12),
		MaxBenefit: t.MaxBenefit,
	}
	heading := "From the book, at " + t.Deductible.Dollars()
	lines := []page.Line{page.Header(heading, "Employee", "Dependent")}
	// add shows the table's row for the key as it stands at the time of the call.
	add := func(line engine.Line, label string, table ratebook.Table) {
		row, ok := b.Book.Row(table, key)
		if !ok {
			return
		}
		format := figure.Factor
		if table == ratebook.BaseRates {
			format = figure.Money
		}
		cells := []string{format(row.Values[0]), format(row.Values[1])}
		lines = append(lines, page.Line{Indent: 2, Text: label, Tag: string(line), Cells: cells})
	}
	label := fmt.Sprintf("Base rate: %s, %s, %s", t.Area, t.Provision, key.Period)
	add(engine.BaseRate, label, ratebook.BaseRates)
	label = "Partial year of " + figure.Plural(key.Months, "month")
	add(engine.BaseRate, label, ratebook.PartialYear)
	rows := b.Book.Choices().OutOfPockets
	above, _ := slices.BinarySearch(rows, ratebook.Amount(t.OutOfPocket.IntPart()))
	for _, key.OutOfPocket = range rows[above-1 : above+1] {
		label = "Share for out of pocket " + key.OutOfPocket.Dollars()
		add(engine.OutOfPocketAdjustment, label, ratebook.OutOfPocket)
	}
	label = "Share for maximum " + t.MaxBenefit.Dollars()
	add(engine.MaxBenefitAdjustment, label, ratebook.MaxBenefit)
	add(engine.ExtendedBenefitsFactor, "Extended benefits", ratebook.ExtendedBenefits)
	key.Period = max(t.Period, ratebook.Incurred12Paid18)
	add(engine.PaymentPeriodFactor, "Payment period "+key.Period.String(), ratebook.PaymentPeriod)
	add(engine.ManagedCareFactor, "Managed care", ratebook.ManagedCare)
	annualTrend := figure.Percent(b.rows(engine.TrendFactor)[0].Values[0])
	trend := "Trend is " + annualTrend + " a year from " + b.Book.BaseMonth().Name()
	lines = append(lines,
		page.Line{Indent: 2, Tag: string(engine.TrendFactor), Text: trend},
		page.Header("Age/sex factors", "Male", "Female"))
	for key.Band = range ratebook.Band(ratebook.Bands) {
		if t.Male[key.Band] > 0 {
			add(engine.AgeSexFactor, key.Band.String(), ratebook.AgeSex)
		}
	}
	dependentRate := figure.Money(b.quote.Rates.Dependent.FinalRate)
	note := "For the premium, the dependent's final rate is " + dependentRate + "."
	return append(page.Align(lines, 11), page.Line{Tag: string(engine.MonthlyPremium), Text: note})
}

// Printed is the brief to hand out, with the extract and lines to fill in.
func (b *Brief) Printed() page.Page {
	blanks := []page.Line{page.Header("Your working", "Employee")}
	for _, line := range explain.Lines() {
		blanks = append(blanks, page.Row("  "+line.Label, "______________"))
	}
	gap := page.Page{{}}
	working := page.Align(blanks, 0)
	return slices.Concat(b.Page(), gap, b.Extract(), gap, working, report.BookLines(b.Book))
}

// Key is the answer key: the terms, and every line worked.
func (b *Brief) Key() page.Page {
	p := page.Page{{Style: page.Title, Text: b.Title() + ": answer key"}}
	for _, f := range worksheet.Fields() {
		if f.Variable() && !f.InContract() {
			p.Add(page.Line{Indent: 2, Text: f.Label(), Detail: b.quote.Shown(f)})
		}
	}
	p.Gap()
	for _, line := range explain.Lines() {
		working := explain.Working(line, b.step(line.Line, employeeColumn))
		p.Add(page.Line{Text: line.Label, Detail: working})
	}
	dependentRate := figure.Money(b.quote.Rates.Dependent.FinalRate)
	p.Add(page.Line{Text: "Dependent's final rate", Detail: dependentRate}, page.Line{})
	return append(p, report.BookLines(b.Book)...)
}
