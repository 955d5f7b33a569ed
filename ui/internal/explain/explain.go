// Package explain says where each number on a quote came from. Its arithmetic
// is the engine's own trace, so it is true for any book.
package explain

import (
	"cmp"
	"fmt"
	"path/filepath"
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
)

// A Subject is a worksheet to be explained.
type Subject struct {
	Book  *ratebook.Book
	Sheet worksheet.Sheet
	Today time.Time
}

func (s Subject) price() *worksheet.Quote { return s.Sheet.Price(s.Book, s.Today) }

// Keys lists what can be explained: fields, then lines.
func Keys() (keys []string) {
	for _, f := range worksheet.Fields() {
		if f == worksheet.Male(0) {
			keys = append(keys, "male", "female")
		} else if !f.InGrid() {
			keys = append(keys, f.Key())
		}
	}
	for _, line := range append(Lines(), contractLines(nil)...) {
		if !slices.Contains(keys, string(line.Line)) {
			keys = append(keys, string(line.Line))
		}
	}
	return keys
}

// Index lists the keys, each with the first sentence of its explanation.
func Index() page.Page {
	p := page.Page{{Text: "Run `stoploss explain KEY` with one of these keys, or with a term " +
		"from `stoploss explain glossary`."},
		{}}
	for _, key := range Keys() {
		meaning := lineMeanings[engine.Line(key)]
		if f, err := field(key); err == nil {
			meaning = f.Help()
		}
		first, _, _ := strings.Cut(meaning, ". ")
		p.Add(page.Line{Text: key, Detail: strings.TrimSuffix(first, ".") + "."})
	}
	return p
}

// listCell matches the row and column at the end of the key of a cell in a list.
var listCell = regexp.MustCompile(`\.\d+\.\w+$`)

func field(key string) (worksheet.Field, error) {
	switch intake.Fold(key) {
	case "male", "agesex":
		return worksheet.Male(0), nil
	case "female":
		return worksheet.Female(0), nil
	}
	return worksheet.FieldByKey(listCell.ReplaceAllString(key, ""))
}

// Key explains a field, a line of the page, or a term of the glossary.
func (s Subject) Key(key string) (title string, p page.Page, err error) {
	if f, err := field(key); err == nil {
		p.Say(page.Body, "%s", f.Help())
		if f.InAggregate() {
			return f.Label(), slices.Concat(p, why(f), s.aggregateWorking()), nil
		}
		return f.Label(), slices.Concat(p, why(f), s.workings(f.Feeds()), s.choices(f)), nil
	}
	for _, term := range report.FactorTerms(s.Book.AllFactors()) {
		line := engine.FactorLine(*term.Factor)
		if intake.Fold(string(line)) == intake.Fold(key) {
			p.Say(page.Body, "%s", cmp.Or(term.Factor.Help, worksheet.Factors.Help()))
			if term.Factor.IsAggregate() {
				return term.Label, append(p, s.aggregateWorking()...), nil
			}
			workings := s.workings([]engine.Line{line})
			return term.Label, slices.Concat(p, why(term.Field), workings,
				s.factorChoices(term)), nil
		}
	}
	for _, line := range append(Lines(), contractLines(nil)...) {
		if intake.Fold(string(line.Line)) == intake.Fold(key) {
			return line.Label, s.explainLine(line.Line), nil
		}
	}
	if term, ok := lookUp(key); ok {
		return term.Text, page.Page{{Text: term.Detail}}, nil
	}
	suggestion := intake.Suggest(key, Keys())
	return "", nil, fmt.Errorf("there is no %s to explain; %s", figure.Quoted(key), suggestion)
}

// explainLine gives a line's meaning, its calculation, and the fields that feed it.
func (s Subject) explainLine(line engine.Line) (p page.Page) {
	p.Say(page.Body, "%s", lineMeanings[line])
	var reasons, choices page.Page
	for _, f := range worksheet.Fields() {
		// The first cell of the age/sex grid stands for the whole grid.
		repeatsGrid := f.InGrid() && f != worksheet.Male(0)
		if slices.Contains(f.Feeds(), line) && !repeatsGrid {
			reasons = append(reasons, why(f)...)
			choices = append(choices, s.choices(f)...)
		}
	}
	return slices.Concat(p, s.workings([]engine.Line{line}), reasons, choices)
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
	return page.Page{{}, page.Header(name(f) + ": why the price changes"), {Text: f.Why()}}
}

// workings shows the trace of some lines.
func (s Subject) workings(lines []engine.Line) (p page.Page) {
	q := s.price()
	steps, err := engine.Trace(s.Book, q.Terms)
	unfinished := err != nil || !q.Priced()
	if len(lines) > 0 && unfinished {
		notice := "Finish the worksheet to see the calculation here. " + report.Waiting(q)
		return page.Page{{}, {Style: page.Notice, Text: notice}}
	}
	for _, line := range s.linesInUse(q) {
		if !slices.Contains(lines, line.Line) {
			continue
		}
		p.Add(page.Line{}, page.Header(line.Label))
		if line.Line == engine.ExperienceFactor && len(lines) == 1 {
			p.Add(report.ExperienceWorking(q, nil)...)
		}
		var rows []ratebook.Row
		for _, step := range steps {
			if step.Line != line.Line {
				continue
			}
			column := "Employee: "
			if step.Dependent {
				column = "Dependent: "
			} else if line.Of == nil {
				column = ""
			}
			p.Add(page.Line{Indent: 2, Text: column + Working(line, step)})
			rows = append(rows, step.Rows...)
		}
		p.Add(sources(rows)...)
	}
	if len(lines) > 0 && p == nil {
		return page.Page{{}, {Style: page.Caption, Text: "This quote does not use this line."}}
	}
	return p
}

// Working writes a step with its result.
func Working(line report.RateLine, step engine.Step) string {
	if !strings.ContainsAny(step.Working, "0123456789") {
		return line.Text(step.Value) + " (" + step.Working + ")"
	}
	return step.Working + " = " + line.Text(step.Value)
}

// sources names the book's files and lines that were looked up.
func sources(rows []ratebook.Row) (p page.Page) {
	var files []string
	lines := map[string][]int{}
	for _, row := range rows {
		if lines[row.File] == nil {
			files = append(files, row.File)
		}
		if !slices.Contains(lines[row.File], row.Line) {
			lines[row.File] = append(lines[row.File], row.Line)
		}
	}
	for _, file := range files {
		p.Add(page.Line{Style: page.Caption, Indent: 2,
			Text: "From the rate book: " + filepath.Base(file) + ", " + intake.Lines(lines[file])})
	}
	return p
}

// choices gives the final rates at each of a field's other values.
func (s Subject) choices(f worksheet.Field) (p page.Page) {
	now := s.price()
	if !now.Priced() || len(f.Feeds()) == 0 {
		return nil
	}
	variations, current := s.variations(f, now)
	return compare(name(f), now, variations, current)
}

func (s Subject) factorChoices(term report.Term) page.Page {
	now := s.price()
	if !now.Priced() {
		return nil
	}
	variations, current := s.factorVariations(term, now)
	return compare(term.Label, now, variations, current)
}

func compare(name string, now *worksheet.Quote, variations []variation, current int) page.Page {
	if len(variations) == 0 {
		return nil
	}
	lines := []page.Line{page.Header(name+": final rate", "Employee", "Dependent", "Premium")}
	for i, v := range variations {
		line := page.Row("  "+v.label, "refused", "", "")
		if r := v.quote.Rates; v.quote.Priced() {
			line.Cells = []string{
				figure.Money(r.Employee.FinalRate),
				figure.Money(r.Dependent.FinalRate),
				report.Movement(now.Rates.MonthlyPremium, r.MonthlyPremium),
			}
		}
		if i == current {
			line.Style = page.Total
			line.Text = "> " + v.label
			line.Cells[2] = "now"
		}
		lines = append(lines, line)
	}
	return append(page.Page{{}}, page.Align(lines, 0)...)
}

// Steps is the trace of every line.
func (s Subject) Steps() page.Page {
	var all []engine.Line
	for _, line := range append(Lines(), contractLines(s.Book)...) {
		all = append(all, line.Line)
	}
	return s.workings(all)
}
