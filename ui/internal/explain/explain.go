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

var lineMeanings = map[engine.Line]string{
	engine.BaseRate: "What the claims above the deductible are expected to cost a month, " +
		"for a standard group on standard terms.",
	engine.OutOfPocketAdjustment: "What this plan's out-of-pocket maximum adds " +
		"to the base rate or takes off it. Between the book's rows it follows a straight line.",
	engine.MaxBenefitAdjustment: "What this maximum benefit adds " +
		"to the base rate or takes off it.",
	engine.AdjustedRate1: "The base rate for this plan's benefits. " +
		"The two adjustments are added, since each is a slice of the same claims.",
	engine.ExtendedBenefitsFactor: "The loading for claims that go on after the plan ends.",
	engine.AgeSexFactor: "How these employees' ages and sexes compare " +
		"with the book's standard group.",
	engine.PaymentPeriodFactor: "The factor for a longer run-out on the 12/15 base rate, " +
		"or for a run-in on the paid-12 rate.",
	engine.TrendFactor:       "The growth in cost from the book's base month to the start.",
	engine.ManagedCareFactor: "The discount for a managed care plan.",
	engine.AdjustedRate2: "The expected claims a month, before any terms of the Contract screen. " +
		"The factors multiply, since each scales whatever the others leave.",
	engine.FinalRate: "The gross rate that the client pays: the net rate with expenses.",
	engine.MonthlyPremium: "Every employee pays the employee rate, " +
		"and those with dependents pay the dependent rate too.",
	engine.ContractPremium: "The monthly premium for each month of the contract.",

	engine.FamilyMixFactor: "How this group's mix of spouses, " +
		"children and families compares with the book's composite dependent.",
	engine.ManualRate: "The book's rate for a group like this one, " +
		"before its own claims are looked at.",
	engine.ExperienceFactor: "How far the group's own claims move the rate: " +
		"1 + credibility x (actual / expected - 1).",
	engine.UnderwritingFactor: "The underwriter's own factor, for what the tables cannot know.",
	engine.GroupRate:          "The rate for this very group, with the price of any contract features.",
	engine.KnownClaims: "What the known claimants are expected to cost above their deductibles, " +
		"for the contract.",
	engine.KnownClaimants: "The known claims, spread over the rates in proportion.",
	engine.AggregatingCredit: "The part of the aggregating deductible that is expected " +
		"to be used, spread over the rates.",
	engine.NetRate: "The expected claims a month, before expenses.",
	engine.TierRates: "The rates as they are billed. " +
		"With four tiers, each takes its weight's share of the dependent rate.",
}

// contractLines lists the lines that a quote may have besides Lines. The book may be nil.
func contractLines(book *ratebook.Book) []report.RateLine {
	lines := append(slices.Clone(report.ContractLines), knownClaims, tierRates)
	if book != nil {
		for i := range book.Factors() {
			lines = append(lines, report.FactorLine(book, i))
		}
	}
	return lines
}

var (
	knownClaims = report.RateLine{Line: engine.KnownClaims, Label: "Known claims"}
	tierRates   = report.RateLine{Line: engine.TierRates, Label: "Rates by tier"}
)

// linesInUse are a quote's computed lines in order.
func (s Subject) linesInUse(q *worksheet.Quote) (lines []report.RateLine) {
	for _, line := range report.LinesInUse(s.Book, q) {
		if line.Line == engine.KnownClaimants {
			lines = append(lines, knownClaims)
		}
		lines = append(lines, line)
	}
	if !q.Terms.Structure().IsDefault() {
		lines = append(lines, tierRates)
	}
	return append(lines, Lines()[len(report.RateLines):]...)
}

// Lines lists Appendix II's computed lines in order.
func Lines() []report.RateLine {
	return append(slices.Clone(report.RateLines),
		report.RateLine{Line: engine.MonthlyPremium, Label: "Monthly premium"},
		report.RateLine{Line: engine.ContractPremium, Label: "Contract premium"})
}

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
	p := page.Page{{Text: "Give one of these keys, or a term from `stoploss explain glossary`."}, {}}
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
		return f.Label(), slices.Concat(p, why(f), s.workings(f.Feeds()), s.choices(f)), nil
	}
	for _, term := range report.FactorTerms(s.Book) {
		line := engine.FactorLine(*term.Factor)
		if intake.Fold(string(line)) == intake.Fold(key) {
			p.Say(page.Body, "%s", cmp.Or(term.Factor.Help, worksheet.Factors.Help()))
			workings := s.workings([]engine.Line{line})
			return term.Label, slices.Concat(p, why(term.Field), workings, s.factorChoices(term)), nil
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
		return page.Page{{}, {Text: "It has no effect on the price."}}
	}
	return page.Page{{}, page.Header(name(f) + ": why it moves the price"), {Text: f.Why()}}
}

// workings shows the trace of some lines.
func (s Subject) workings(lines []engine.Line) (p page.Page) {
	q := s.price()
	steps, err := engine.Trace(s.Book, q.Terms)
	unfinished := err != nil || !q.Priced()
	if len(lines) > 0 && unfinished {
		notice := "Finish the worksheet to see its figures here. " + report.Waiting(q)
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
		return page.Page{{}, {Style: page.Caption, Text: "This quote does not use it."}}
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
			Text: "Book: " + filepath.Base(file) + ", " + intake.Lines(lines[file])})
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
