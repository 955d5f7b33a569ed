// Package explain says where each number on a quote came from. Its arithmetic
// is the engine's own trace, so it is true for any book.
package explain

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// A Subject is a worksheet to be explained.
type Subject struct {
	Book  *ratebook.Book
	Sheet worksheet.Sheet
	Today time.Time
}

func (s Subject) price() *worksheet.Quote { return s.Sheet.Price(s.Book, s.Today) }

// Keys lists what can be explained: fields, then results.
func Keys() (keys []string) {
	for _, line := range index() {
		keys = append(keys, line.Text)
	}
	return keys
}

// Index lists the keys, each with the first sentence of its explanation.
func Index() page.Page {
	const intro = "Run `stoploss explain KEY` with one of these keys, or with a term from " +
		"`stoploss explain glossary`."
	return append(page.Page{{Text: intro}, {}}, index()...)
}

func index() (p page.Page) {
	add := func(key, meaning string) {
		if !slices.ContainsFunc(p, func(l page.Line) bool { return l.Text == key }) {
			p.Add(page.Line{Text: key, Detail: firstSentence(meaning)})
		}
	}
	for _, f := range worksheet.Fields() {
		if f == worksheet.Male(0) {
			add("male", f.Help())
			add("female", f.Help())
		} else if !f.InGrid() {
			add(f.Key(), f.Help())
		}
	}
	for _, r := range (Subject{}).results() {
		add(r.key, r.meaning)
	}
	return p
}

// listCell matches the row and column at the end of the key of a cell in a list.
var listCell = regexp.MustCompile(`\.\d+\.(\w+)$`)

func field(key string) (worksheet.Field, error) {
	switch intake.Fold(key) {
	case "male", "agesex":
		return worksheet.Male(0), nil
	case "female":
		return worksheet.Female(0), nil
	}
	return worksheet.FieldByKey(listCell.ReplaceAllString(key, ""))
}

// Key explains a field, a result, or a term of the glossary.
func (s Subject) Key(key string) (title string, p page.Page, err error) {
	if f, err := field(key); err == nil {
		title, p = s.explainField(f, key)
		return title, p, nil
	}
	for _, term := range report.FactorTerms(s.Book.AllFactors()) {
		if intake.Fold(term.ID()) == intake.Fold(key) {
			return term.Label, s.explainFactor(term), nil
		}
	}
	if r, ok := s.findResult(key); ok {
		return r.label, s.explainResult(r), nil
	}
	if compared, ok := strings.CutPrefix(key, report.Compared); ok {
		if title, p, ok := s.explainCompared(compared); ok {
			return title, p, nil
		}
	}
	if term, ok := lookUp(key); ok {
		return term.Text, page.Page{{Text: term.Detail}}, nil
	}
	suggestion := intake.Suggest(key, Keys())
	return "", nil, fmt.Errorf("there is no %s to explain; %s", figure.Quoted(key), suggestion)
}

// explainField takes the field's own key, or the key of a cell if the field is a list.
func (s Subject) explainField(f worksheet.Field, key string) (title string, p page.Page) {
	title = f.Label()
	label := title
	help := f.Help()
	columns, _ := f.Columns()
	column := ""
	if match := listCell.FindStringSubmatch(key); match != nil {
		column = match[1]
	}
	at := slices.IndexFunc(columns, func(c worksheet.Column) bool { return c.Key == column })
	if at >= 0 {
		label = columns[at].Label
		title += ": " + label
		help = columns[at].Help
	}
	p = page.Page{{Text: help}}
	if effect, ok := periodColumns[column]; ok && f == worksheet.Experience {
		return title, slices.Concat(p, because(label, effect.why), s.calculations(effect.feeds...))
	}
	return title, slices.Concat(p, why(f), s.calculations(resultsOf(f)...), s.choices(f))
}

// resultsOf gives the keys of the results that a field changes most directly.
func resultsOf(f worksheet.Field) (keys []string) {
	for _, line := range f.Feeds() {
		keys = append(keys, string(line))
	}
	if f == worksheet.AggregatingDeductible {
		keys = slices.Insert(keys, 0, string(engine.ContractCredit))
	}
	return append(keys, aggregateFeeds[f]...)
}

func (s Subject) explainFactor(term report.Term) page.Page {
	f := term.Factor
	p := page.Page{{Text: cmp.Or(f.Help, worksheet.Factors.Help())}}
	p.Add(because(f.Label, strings.TrimSpace(f.Why+" "+factorRole(f)))...)
	if f.IsAggregate() {
		return append(p, s.calculations(string(engine.AggregateRate))...)
	}
	return slices.Concat(p, s.calculations(term.ID()), s.factorChoices(term))
}

// factorRole says where the rate book applies one of its own factors.
func factorRole(f *ratebook.Factor) string {
	switch {
	case f.IsAggregate():
		return "The rate book adds this feature's price to the aggregate rate only."
	case f.Load:
		return "This factor is the price of an optional feature, so it is applied after the " +
			"experience factor."
	}
	return "This factor is part of the manual rate."
}

// explainResult gives a result's meaning, its calculation, and the fields that feed it.
func (s Subject) explainResult(r result) page.Page {
	var reasons, choices page.Page
	for _, f := range worksheet.Fields() {
		// The first cell of the age/sex grid stands for the whole grid.
		repeatsGrid := f.InGrid() && f != worksheet.Male(0)
		if slices.Contains(f.Feeds(), engine.Line(r.key)) && !repeatsGrid {
			reasons = append(reasons, why(f)...)
			choices = append(choices, s.choices(f)...)
		}
	}
	keys := append([]string{r.key}, restsOn[r.key]...)
	calculations := s.calculations(keys...)
	for i, line := range calculations {
		if line.Text == r.label { // the title already has the label
			calculations[i].Text = "Calculation"
		}
	}
	return slices.Concat(page.Page{{Text: r.meaning}}, calculations, reasons, choices)
}

// restsOn lists the further calculations that help to explain a result.
var restsOn = map[string][]string{
	string(engine.ExperienceFactor):  {report.SpecificExperience},
	string(engine.KnownClaimants):    {string(engine.KnownClaims)},
	string(engine.AggregatingCredit): {string(engine.ContractCredit)},
	report.ExpectedClaims: {string(engine.ManualClaims),
		string(engine.KnownBelowDeductible), string(engine.HeldInExperience)},
	string(engine.BookClaims): {string(engine.ManualClaims),
		string(engine.KnownBelowDeductible), string(engine.HeldInExperience)},
}

func name(f worksheet.Field) string {
	if f.InGrid() {
		return "Age and sex"
	}
	return f.Label()
}

func why(f worksheet.Field) page.Page {
	if f.Why() == "" {
		return page.Page{{}, {Text: "This field has no effect on the price."}}
	}
	return because(name(f), f.Why())
}

func because(name, reason string) page.Page {
	return page.Page{{}, page.Header(name + ": why the price changes"), {Text: reason}}
}

// Steps has the calculation of every result on the office copy.
func (s Subject) Steps() page.Page {
	return append(slices.Concat(s.blocks()...), s.optionSteps()...)
}

// blocks has one calculation for each result of the quote itself.
func (s Subject) blocks() (blocks []page.Page) {
	q, reason := s.priced()
	if q == nil {
		return []page.Page{reason}
	}
	keys := q.keysInUse()
	for _, r := range slices.Concat(experienceResults(), aggregateResults()) {
		isAggregate := strings.Contains(r.key, "aggregate")
		if q.WithAggregate || !isAggregate {
			keys = append(keys, r.key)
		}
	}
	for _, claimant := range proposal.LargeClaimants(q.Quote) {
		keys = append(keys, report.LargeClaimant+claimant.ID)
	}
	for _, key := range keys {
		r, _ := s.findResult(key)
		blocks = append(blocks, r.calculation(q))
	}
	return blocks
}
