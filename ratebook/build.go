package ratebook

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/internal/claims"
)

// A File is one file of a generated book.
type File struct {
	Name string
	Data []byte
}

// Build generates a book from an assumptions file. docs/methods/built-in-book.md
// gives the model.
func Build(name string, assumptions []byte) ([]File, error) {
	r, err := intake.OpenDocument(name, assumptions, bookFormat)
	if err != nil {
		return nil, err
	}
	g := readGenerator(r)
	if err := r.Err(); err != nil {
		return nil, err
	}
	files := []File{generatedSettings(r)}
	for in := range tableCount {
		lacksAssumptions := schemas[in].role == optionalTable && g.contract == nil
		// A generated book prices aggregate coverage from its claims, so it needs no charges.
		if lacksAssumptions || in == AggregateCharge ||
			slices.Contains(g.book.without, schemas[in].name) {
			continue
		}
		file, err := g.file(in)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		files = append(files, file)
	}
	return slices.Concat(files, g.factorFiles, g.zipFile()), nil
}

// generatedSettings makes book.toml, by removing from the assumptions what only Build needs.
func generatedSettings(assumptions *intake.Reader) File {
	const heading = "# Generated from the assumptions by `stoploss book build`.\n"
	settings := assumptions.Node()
	settings.Remove(settings.Get("specific"))
	settings.Remove(settings.Get("contract"))
	for _, factor := range settings.Get("factor").Items() {
		factor.Remove(factor.Get("choices"))
	}
	text := heading + settings.String()
	if settings.Get("limits") == nil {
		text += sampleLimits
	}
	return File{Name: settingsFile, Data: []byte(text)}
}

// A generator prices layers of the claim distribution.
type generator struct {
	book          *Book     // the settings and choices; its only rows are the tiers'
	basis         layer     // the terms at which adjustments are 0
	census        []float64 // the standard census, by age band
	waiver        float64   // multiplies claims if the actively at work provision is waived
	extended      float64   // multiplies claims under extended benefits
	paid          []float64 // the share of claims that each period counts; see sharePaid
	trendLeverage float64
	ageLeverage   float64
	areaLeverage  float64
	contract      *contractAssumptions // nil if the book has only the tables of Appendix I
	factorFiles   []File
}

// sharePaid is the share of a year's claims that a period counts. A run-in and a run-out each
// add their own claims to those of 12/12. A run-in of over 12 months counts what paid-12 does.
func (g *generator) sharePaid(p Period) float64 {
	if p.HasCode() {
		return g.paid[p-1]
	}
	return g.sharePaid(runInOf(p)) + g.sharePaid(p.WithoutRunIn()) - g.sharePaid(Incurred12Paid12)
}

func runInOf(p Period) Period {
	months, _ := p.RunIn()
	if months > 12 {
		return PaidIn12
	}
	return periodOf(12+months, 12)
}

// readMorePeriods reads periods, such as 24/15, whose two parts each have a share.
func (g *generator) readMorePeriods(r *intake.Reader) (periods []Period) {
	const key = "more_periods"
	for _, item := range r.List(key) {
		p, err := ParsePeriod(item.Text)
		if err != nil || p.HasCode() || int(max(runInOf(p), p.WithoutRunIn())) > len(g.paid) {
			r.Failf(key, "the contract basis %q cannot be calculated from share_paid; combine a "+
				"run-in and a run-out that share_paid covers, like 24/15", item.Text)
			continue
		}
		periods = append(periods, p)
	}
	slices.Sort(periods)
	return slices.Compact(periods)
}

func readGenerator(top *intake.Reader) *generator {
	book := &Book{}
	factors := book.readSettings(top)
	if book.claims == nil {
		top.Failf("claims", "this value is missing; add a [claims] section, because the rates "+
			"are calculated from it")
	}
	if book.inDollars {
		top.Failf("adjustments", "a generated rate book states its adjustments as shares of the "+
			"base rate; write \"share\"")
	}
	r := top.Section("specific")
	positiveWhole := intake.Range{Low: 1, High: 1e9, Whole: true}
	g := &generator{
		book: book,
		basis: layer{
			scale:       1,
			outOfPocket: Amount(r.Number("base_out_of_pocket", wholeNumber)),
			maxBenefit:  Amount(r.Number("base_max_benefit", positiveWhole)),
		},
		census:        claims.ByBand(r, "standard_census", intake.Positive),
		waiver:        r.Number("waiver", claims.Relative),
		extended:      r.Number("extended_benefits", claims.Relative),
		paid:          r.Numbers("share_paid", claims.Relative),
		trendLeverage: r.Number("trend_leverage", intake.Fraction),
		ageLeverage:   r.Number("age_leverage", intake.Fraction),
		areaLeverage:  r.NumberOr("area_leverage", 1, intake.Fraction),
	}
	if len(g.paid) != len(periodNames) && len(g.paid) != periodsWithoutRunIn {
		r.Failf("share_paid", "enter a share for each of %s; the last three may be left out",
			strings.Join(periodNames, ", "))
	}
	g.contract = readContractAssumptions(top.Section("contract"))
	for _, factor := range factors {
		g.factorFiles = append(g.factorFiles, factorFile(factor))
	}
	g.readChoices(top, r)
	book.tables = book.emptyTables()
	if g.contract != nil {
		book.tables[Tiers].rows = g.contract.weights
	}
	return g
}

// readChoices sets the terms for which the book will have rows.
func (g *generator) readChoices(top, specific *intake.Reader) {
	book := g.book
	book.choices = Choices{
		Provisions:   []Provision{InEffect, Waived},
		Deductibles:  readAmounts(specific, "deductibles", byDeductible),
		OutOfPockets: readAmounts(specific, "out_of_pocket_maximums", byOutOfPocket),
		MaxBenefits:  readAmounts(specific, "max_benefits", byMaxBenefit),
	}
	for _, area := range top.Node().Get("area").Items() {
		book.choices.Areas = append(book.choices.Areas, area.Value("name"))
	}
	if len(book.choices.Areas) == 0 {
		top.Failf("area", "this value is missing; add an [[area]] with a name and a cost")
	}
	book.checkAreaCosts(top)
	book.sold = map[contract]bool{}
	for i := range min(len(g.paid), len(periodNames)) {
		book.choices.Periods = append(book.choices.Periods, Period(i+1))
	}
	book.choices.Periods = append(book.choices.Periods, g.readMorePeriods(specific)...)
	book.aggregatePeriods = book.choices.Periods
	for _, period := range book.choices.Periods {
		book.sold[contract{Waived, period}] = true
		book.sold[contract{InEffect, period}] = period.Base() != PaidIn12
	}
}

// readAmounts reads the values of a dimension, and gives them in order without repeats.
func readAmounts(r *intake.Reader, key string, d dimension) []Amount {
	const most = 200
	var amounts []Amount
	for _, item := range r.List(key) {
		amount, err := ParseAmount(item.Text)
		wronglyUnlimited := amount == Unlimited && d != byMaxBenefit
		if err != nil || wronglyUnlimited {
			r.Failf(key, "%q is not valid; enter a whole number of dollars", item.Text)
		}
		amounts = append(amounts, amount)
	}
	if len(amounts) == 0 || len(amounts) > most {
		r.Failf(key, "enter a list of 1 to %d amounts", most)
	}
	slices.Sort(amounts)
	return slices.Compact(amounts)
}

// file generates one of the standard tables.
func (g *generator) file(in Table) (File, error) {
	schema := schemas[in]
	places := [...]int{rate: 2, factor: 3, adjustment: 5, growth: 4, constant: 0}[schema.kind]
	var header []string
	for _, d := range schema.keys {
		header = append(header, d.String())
	}
	records := [][]string{append(header, schema.values...)}
	for _, key := range g.book.everyKey(in, schema.keys) {
		var record []string
		for _, d := range schema.keys {
			record = append(record, intake.Inert(d.text(key)))
		}
		for column := range schema.values {
			text := strconv.FormatFloat(g.value(in, key, column), 'f', places, 64)
			if _, err := schema.kind.parse(text, false); err != nil {
				return File{}, fmt.Errorf(
					"the value in the table %s for %s would be %s, which is not allowed; remove "+
						"that choice, or add larger claims to [claims]",
					schema.name, describe(schema.keys, key), text)
			}
			record = append(record, text)
		}
		records = append(records, record)
	}
	return csvFile(schema.name, records), nil
}

func csvFile(name string, records [][]string) File {
	var data bytes.Buffer
	_ = csv.NewWriter(&data).WriteAll(records) // into memory, which cannot fail
	return File{name + ".csv", data.Bytes()}
}
