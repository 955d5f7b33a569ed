package course

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// MostBriefs is the highest number of a brief.
const MostBriefs = 999_999

// A Brief is a made-up client, in a broker's words.
// The same number and rate book always give the same brief.
type Brief struct {
	Number int
	Book   *ratebook.Book
	sheet  worksheet.Sheet
	facts  map[worksheet.Field]string
	*work
}

func pick[T any](random *rand.Rand, from ...T) T { return from[random.IntN(len(from))] }

// NewBrief makes the brief with a number, from the terms that a rate book offers.
func NewBrief(book *ratebook.Book, number int) (*Brief, error) {
	const mostTries = 200
	b := &Brief{Number: number, Book: book}
	random := rand.New(rand.NewPCG(uint64(number), 0))
	// A brief's number is its seed, so reordering any random draws changes every brief.
	var err error
	for range mostTries {
		b.sheet = worksheet.Sheet{}
		b.chooseTerms(random)
		b.chooseCensus(random)
		q := b.sheet.Price(book, time.Time{})
		if !q.Priced() {
			err = q.Problems[0]
			continue
		}
		b.work, err = newWork(book, q)
		if err == nil {
			b.writeFacts(random)
			return b, nil
		}
	}
	return nil, fmt.Errorf("the rate book %s could not price a practice brief: %w", book.Name(),
		err)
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

// among keeps the usual values that a rate book offers, or else gives all that it offers.
func among[T comparable](offered []T, usual ...T) []T {
	usual = slices.DeleteFunc(usual, func(value T) bool { return !slices.Contains(offered, value) })
	if len(usual) == 0 {
		return offered
	}
	return usual
}

// outOfPockets includes amounts between the rate book's rows, for practice in interpolating.
func outOfPockets(rows []ratebook.Amount) []ratebook.Amount {
	usual := []ratebook.Amount{2500, 3000, 4000, 5000, 6000, 7000}
	usual = slices.DeleteFunc(usual, func(a ratebook.Amount) bool {
		return a < rows[0] || a > rows[len(rows)-1]
	})
	if len(usual) == 0 {
		return rows
	}
	return usual
}

func (b *Brief) chooseTerms(random *rand.Rand) {
	offered := b.Book.Choices()
	start := b.Book.BaseMonth() + ratebook.Month(1+random.IntN(26))
	period := pick(random, among(offered.Periods, 1, 2, 3, 4, 5, 6)...)
	provision := pick(random, among(offered.Provisions, ratebook.InEffect, ratebook.Waived)...)
	if period.Base() == ratebook.PaidIn12 {
		provision = ratebook.Waived
	}
	set := b.sheet.Set
	set(worksheet.Client, "Practice "+pick(random, businesses...))
	set(worksheet.Area, pick(random, offered.Areas...))
	set(worksheet.Provision, provision.String())
	deductibles := among(offered.Deductibles, 25_000, 40_000, 50_000, 75_000, 100_000, 150_000,
		200_000)
	set(worksheet.Deductible, pick(random, deductibles...).String())
	set(worksheet.Period, period.String())
	set(worksheet.OutOfPocket, pick(random, outOfPockets(offered.OutOfPockets)...).String())
	maximums := among(offered.MaxBenefits, 500_000, 1_000_000, 2_000_000, ratebook.Unlimited)
	set(worksheet.MaxBenefit, pick(random, maximums...).String())
	extended := pick(random, false, false, true) && b.Book.Has(ratebook.ExtendedBenefits)
	set(worksheet.ExtendedBenefits, strconv.FormatBool(extended))
	set(worksheet.Start, start.String())
	partialYear := random.IntN(4) == 0 && start.First().Month() != time.January
	set(worksheet.PartialYear, strconv.FormatBool(partialYear && b.Book.Has(ratebook.PartialYear)))
	managed := pick(random, false, true) && b.Book.Has(ratebook.ManagedCare)
	set(worksheet.ManagedCare, strconv.FormatBool(managed))
	set(worksheet.FixedExpenses, pick(random, "2.50", "4", "6", "10"))
	set(worksheet.PremiumExpenses, pick(random, "15%", "20%", "25%", "27.5%", "30%"))
}

// tableBehind has the table without which a rate book does not price a line.
var tableBehind = map[engine.Line]ratebook.Table{
	engine.OutOfPocketAdjustment:  ratebook.OutOfPocket,
	engine.MaxBenefitAdjustment:   ratebook.MaxBenefit,
	engine.ExtendedBenefitsFactor: ratebook.ExtendedBenefits,
	engine.AgeSexFactor:           ratebook.AgeSex,
	engine.PaymentPeriodFactor:    ratebook.PaymentPeriod,
	engine.TrendFactor:            ratebook.Trend,
	engine.ManagedCareFactor:      ratebook.ManagedCare,
}

// Lines lists what a student calculates by hand: the lines that the rate book has tables for.
func (b *Brief) Lines() []report.RateLine {
	return slices.DeleteFunc(explain.Lines(), func(line report.RateLine) bool {
		table, needsTable := tableBehind[line.Line]
		return needsTable && !b.Book.Has(table)
	})
}

// periodFacts describes the contract bases, in order from code 1.
var periodFacts = [...]string{
	"A claim counts only if it is both incurred and paid during the contract.",
	"Any claim that is paid during the contract counts, no matter when it was incurred.",
	"A claim incurred during the contract counts if it is paid no later than 3 months after the " +
		"contract ends.",
	"A claim incurred during the contract counts if it is paid no later than 6 months after the " +
		"contract ends.",
	"A claim incurred during the contract counts if it is paid no later than a year after the " +
		"contract ends.",
	"A claim incurred during the contract counts, no matter when it is paid.",
}

func periodFact(period ratebook.Period) string {
	if int(period) > len(periodFacts) {
		return "The contract basis is " + period.String() + "."
	}
	return periodFacts[period-1]
}

var stateList = regexp.MustCompile(`^[A-Z]{2}( [A-Z]{2})*$`)

func (b *Brief) areaFact(random *rand.Rand) string {
	area := b.quote.Terms.Area
	description := b.Book.DescribeArea(area)
	if !stateList.MatchString(description) {
		return "The employees live in area " + area + "."
	}
	return fmt.Sprintf("The employees live in %s, which is in area %s.",
		pick(random, strings.Fields(description)...), area)
}

func either(holds bool, yes, no string) string {
	if holds {
		return yes
	}
	return no
}

// optionalTerms has the table without which a brief says nothing about a field.
var optionalTerms = map[worksheet.Field]ratebook.Table{
	worksheet.ExtendedBenefits: ratebook.ExtendedBenefits,
	worksheet.PartialYear:      ratebook.PartialYear,
	worksheet.ManagedCare:      ratebook.ManagedCare,
}

// writeFacts states each term as a broker might, so the student must work out which field it is.
func (b *Brief) writeFacts(random *rand.Rand) {
	q := b.quote
	t := b.quote.Terms
	maximum := "The carrier will pay at most " + q.Shown(worksheet.MaxBenefit) + " for one person."
	b.facts = map[worksheet.Field]string{
		worksheet.Client: "The client is " + q.Client + ".",
		worksheet.Area:   b.areaFact(random),
		worksheet.Provision: either(t.Provision == ratebook.Waived,
			"Anyone who is out sick when coverage starts must be covered too.",
			"Anyone who is out sick when coverage starts can be excluded."),
		worksheet.Deductible: fmt.Sprintf("The client pays the first %s of each person's claims.",
			q.Shown(worksheet.Deductible)),
		worksheet.Period: periodFact(t.Period),
		worksheet.OutOfPocket: fmt.Sprintf("Each plan member pays at most %s a year out of pocket.",
			q.Shown(worksheet.OutOfPocket)),
		worksheet.MaxBenefit: either(t.MaxBenefit == ratebook.Unlimited,
			"The client wants no limit on what the carrier pays for one person.", maximum),
		worksheet.ExtendedBenefits: either(t.ExtendedBenefits,
			"Disabled members stay covered after the health plan ends.",
			"Nobody stays covered after the health plan ends, even if disabled."),
		worksheet.DependentUnits: fmt.Sprintf("%d of the employees also cover dependents.",
			t.DependentUnits),
		worksheet.Start: "Coverage starts in " + t.Start.Name() + ".",
		worksheet.PartialYear: either(t.PartialYear,
			"The first contract ends on December 31.",
			"The contract runs for twelve months."),
		worksheet.ManagedCare: either(t.ManagedCare,
			"Hospital stays are approved in advance and reviewed.",
			"Nobody reviews hospital stays."),
		worksheet.FixedExpenses: fmt.Sprintf(
			"The carrier adds %s a month to each rate for billing.",
			q.Shown(worksheet.FixedExpenses)),
		worksheet.PremiumExpenses: fmt.Sprintf("Taxes, overhead and profit take %s of the premium.",
			q.Shown(worksheet.PremiumExpenses)),
	}
	for f, table := range optionalTerms {
		if !b.Book.Has(table) {
			delete(b.facts, f)
		}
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
	return "The client employs " + strings.Join(groups, "; ") + "."
}
