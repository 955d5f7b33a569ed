package quote

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/chart"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	tea "github.com/charmbracelet/bubbletea"
)

// The optionsScreen sets variations of the quote side by side.
type optionsScreen struct {
	*workspace
	view
	covers desk.Job[*proposal.Proposal, *proposal.Proposal]
	bars   desk.Alternatives
}

const (
	tableColumns = 1 + worksheet.MaxOptions // the quote and its options

	// These are the window heights from which more is shown under the terms.
	heightForAggregate = 30
	heightForChart     = 42
)

func (s *optionsScreen) Name() string { return "Options" }

func (s *optionsScreen) Actions() [][]keys.Action {
	return append(s.quoteActions(), []keys.Action{
		keys.Do(keys.Adopt, s.adopt), keys.Do(keys.Clear, s.clear),
		keys.Do(keys.Explain, s.explain),
		keys.Relabel(keys.Flip, "Flip to the chart and back", s.toggleFlipped),
	})
}

func (s *optionsScreen) Refresh() {
	if p := s.quote.Proposal(); p.Quoted().WithAggregate && len(p.Quoted().Problems) == 0 {
		s.covers.Want(s.desk, p, p.WithAggregate)
	}
}

// aggregateLines has all the figures of aggregate cover if there is room, and
// otherwise the monthly total.
func (s *optionsScreen) aggregateLines() []page.Line {
	if !s.quote.Quoted().WithAggregate {
		return nil
	}
	covers := make([]*engine.Aggregate, tableColumns)
	if with, ready, _ := s.covers.Answer(s.quote.Proposal()); ready {
		for _, column := range with.Columns {
			covers[column.Number] = column.Cover
		}
	}
	lines := report.AggregateComparison(covers)
	lines[0].Text = "With aggregate"
	if s.host.Height() < heightForAggregate {
		return lines[:1]
	}
	return lines
}

// quotes gives the quote and then each option, nil where there is none.
func (s *optionsScreen) quotes() []*worksheet.Quote {
	quotes := make([]*worksheet.Quote, tableColumns)
	for _, column := range s.quote.Proposal().Columns {
		quotes[column.Number] = column.Quote
	}
	return quotes
}

func (s *optionsScreen) optionFields(option int) fields.Set {
	return fields.Set{
		Book:  s.desk.Book(),
		Quote: cmp.Or(s.quotes()[option+1], s.quote.Quoted()),
		Text:  func(f worksheet.Field) string { return s.quote.Sheet().OptionText(option, f) },
		Put: func(f worksheet.Field, text string, again bool) {
			s.quote.Edit(again, func(sheet *worksheet.Sheet) { sheet.SetOption(option, f, text) })
		},
	}
}

// columns gives the widths that make five figures and a label fit.
func (s *optionsScreen) columns() (label, cell int) {
	const (
		margins       = 4
		minLabelWidth = 16
		minCellWidth  = 4
		maxCellWidth  = 18
	)
	forCells := s.host.Width() - margins - minLabelWidth
	cell = min(max(forCells/tableColumns, minCellWidth), maxCellWidth)
	forLabel := s.host.Width() - (margins - 1) - tableColumns*cell
	return min(forLabel, fields.LabelWidth+2), cell
}

func (s *optionsScreen) terms() []report.Term {
	return report.OptionTerms(s.desk.Book(), s.quotes()...)
}

// labelShortener abbreviates the labels that do not fit in a narrow window.
var labelShortener = strings.NewReplacer(
	"Specific d", "D",
	" maximum", "",
	" first", "",
	"Employee +", "With",
	"Aggregating deductible", "Aggregating",
	"Underwriter's factor", "Underwriting",
)

func (s *optionsScreen) rows() (rows []form.Row) {
	label, width := s.columns()
	quote := s.quote.Quoted()
	var sets [worksheet.MaxOptions]fields.Set
	for option := range sets {
		sets[option] = s.optionFields(option)
	}
	own := s.fields()
	for _, term := range s.terms() {
		row := form.Row{Label: term.Label, LabelWidth: label, CellWidth: width,
			Cells: []form.Cell{{Shown: term.Shown(quote)}}}
		if page.Measure(row.Label) > label {
			row.Label = labelShortener.Replace(row.Label)
		}
		choices := own.TermChoices(term)
		ownProblem := own.TermCellWith(term, choices).Problem
		for _, set := range sets {
			cell := set.TermCellWith(term, choices)
			// A problem that the option inherits is shown on the quote's own screens.
			if cell.Text == "" && cell.Problem == ownProblem {
				cell.Problem = ""
			}
			cell.Shown = "same"
			if cell.Text != "" {
				cell.Shown = term.Shown(set.Quote)
			} else if cell.Note == "needed" && !own.Lacks(term.Field) {
				cell.Shown = cell.Note
			}
			row.Cells = append(row.Cells, cell)
		}
		rows = append(rows, row)
	}
	return rows
}

// focus shows a field's row in an option's column.
func (s *optionsScreen) focus(column int, f worksheet.Field) {
	s.host.Show(s)
	s.flipped = false
	row := slices.IndexFunc(s.terms(), func(t report.Term) bool { return t.Field == f })
	s.editor.MoveTo(form.At(max(0, row), column))
}

func (s *optionsScreen) term() report.Term {
	terms := s.terms()
	return terms[min(s.editor.Place().Row(), len(terms)-1)]
}

// option gives the index of the focused option, which is 0 for "Option 1".
func (s *optionsScreen) option() int { return max(s.editor.Place().Column()-1, 0) }

func (s *optionsScreen) explain() {
	if term := s.term(); term.Field == worksheet.Claimants {
		s.explainKey(term.Field.Key())
	} else {
		s.explainKey(term.ID())
	}
}

func (s *optionsScreen) adopt() {
	option := s.option()
	if q := s.quotes()[option+1]; q == nil || !q.Priced() {
		s.host.Warn("Option %d has no rates to adopt. "+
			"Give it a term that the book can price.", option+1)
		return
	}
	s.quote.Edit(newUndoStep, func(sheet *worksheet.Sheet) { sheet.Adopt(option) })
	s.sayChanged(fmt.Sprintf("Option %d is now the quote, "+
		"and the old terms are in its place.", option+1))
}

func (s *optionsScreen) clear() {
	option := s.option()
	s.quote.Edit(newUndoStep, func(sheet *worksheet.Sheet) {
		for _, f := range worksheet.Fields() {
			sheet.SetOption(option, f, "")
		}
	})
}

func (s *optionsScreen) Update(msg tea.KeyMsg) {
	if s.flipped && !s.chartFitsBelow() {
		s.flipped = s.pane.Scroll(msg)
	} else if !s.pane.Turn(msg) {
		s.editor.Update(s.rows(), msg)
	}
}

// chartFitsBelow tells whether the chart fits under the table.
func (s *optionsScreen) chartFitsBelow() bool { return s.host.Height() >= heightForChart }

func (s *optionsScreen) Draw(body canvas.Area) screen.Footer {
	rows := s.rows()
	s.editor.Focused(rows) // moves the focus onto a cell, before the footer reads its place
	foot := s.footer(body.Width - footerMargins)
	if s.flipped && !s.chartFitsBelow() {
		s.pane.Draw(body, s.chart(body), nil, nil)
		foot.Help = "* is the quote. A number is an option with that deductible."
		foot.Detail = ""
		foot.Hints = []keys.Hint{keys.HintFor(keys.Flip, "table")}
		return foot
	}
	belowTable := s.drawTable(body, rows)
	if s.chartFitsBelow() {
		s.pane.Draw(belowTable, s.chart(belowTable), nil, nil)
	}
	return foot
}

func (s *optionsScreen) footer(width int) screen.Footer {
	option := s.option()
	foot := screen.Footer{
		Figures: figures(s.quote.Quoted()),
		Help:    "Type or use ←→ to vary a term. Delete makes it the same as the quote again.",
		Detail:  s.optionFields(option).TermStrip(s.term(), width),
		Hints: []keys.Hint{
			keys.Tip("tab", "next"),
			keys.HintFor(keys.Adopt, "adopt"),
			keys.HintFor(keys.Flip, "chart"),
			keys.HintFor(keys.ClientCopy, "proposal"),
			keys.HintFor(keys.Clear, "clear"),
			keys.HintFor(keys.PDF, "office copy"),
			keys.HintFor(keys.Save, "save"),
		},
	}
	if quotes := s.quotes(); quotes[option+1] != nil && !s.chartFitsBelow() {
		column := proposal.Column{Number: option + 1, Quote: quotes[option+1]}
		foot.Help = cmp.Or(report.BreakEven(s.quote.Proposal(), column), foot.Help)
	}
	return foot
}

// drawTable draws the titles, the terms and the results. It gives the area under them.
func (s *optionsScreen) drawTable(body canvas.Area, rows []form.Row) canvas.Area {
	const minTermsHeight = 3
	results := s.results()
	header, rest := body.Across(1)
	terms, rest := rest.Across(max(min(rest.Height-len(results), len(rows)+1), minTermsHeight))
	label, width := s.columns()
	titles := form.Row{Style: canvas.Accent, LabelWidth: label, CellWidth: width}
	titles.Cells = []form.Cell{{Shown: "Quote"}}
	for i := range worksheet.MaxOptions {
		titles.Cells = append(titles.Cells, form.Cell{Shown: fmt.Sprintf("Option %d", i+1)})
	}
	form.Show(header, []form.Row{titles})
	s.editor.Draw(terms, rows, onlyPane)
	form.Show(rest, results)
	_, below := rest.Across(len(results) + 1)
	return below
}

func (s *optionsScreen) results() []form.Row {
	label, width := s.columns()
	tooWide := func(text string) bool { return len(text) > width-2 }
	rule := strings.Repeat("─", max(label+tableColumns*width-1, 0))
	rows := []form.Row{{Label: rule, Style: canvas.Faint}}
	for _, line := range append(report.Comparison(s.quotes()), s.aggregateLines()...) {
		row := form.Row{
			Label:      line.Text,
			Style:      pane.Style(line.Style),
			LabelWidth: label,
			CellWidth:  width,
		}
		tight := slices.ContainsFunc(line.Cells, tooWide)
		for _, text := range line.Cells {
			if amount, err := figure.Number(text); tight && err == nil {
				text = strings.TrimSuffix(figure.Money(amount.Round(0)), ".00") // whole dollars fit
			}
			row.Cells = append(row.Cells, form.Cell{Shown: text})
		}
		rows = append(rows, row)
	}
	return rows
}

func (s *optionsScreen) chart(area canvas.Area) page.Page {
	if !s.quote.Quoted().Priced() {
		return page.Page{{Style: page.Notice, Text: "Finish the worksheet to see the chart. " +
			report.Waiting(s.quote.Quoted())}}
	}
	var bars []chart.Bar
	for _, a := range s.bars.Of(s.desk, worksheet.Deductible) {
		bar := chart.Bar{Label: chart.Short(float64(a.Quote.Terms.Deductible)),
			Value: a.Quote.Rates.MonthlyPremium.InexactFloat64()}
		for i, q := range s.quotes() {
			priced := q != nil && q.Priced()
			if priced && q.Terms.Deductible == a.Quote.Terms.Deductible {
				bar.Mark += strings.Replace(strconv.Itoa(i), "0", "*", 1)
			}
		}
		bars = append(bars, bar)
	}
	var notes page.Page
	for _, option := range s.quote.Proposal().Options() {
		if text := report.BreakEven(s.quote.Proposal(), option); text != "" && s.chartFitsBelow() {
			notes.Say(page.Body, "%s", text)
		}
	}
	notes.Gap()
	height := area.Height - 1 - len(notes.Layout(pane.TextWidth(area)))
	return append(notes, page.Draw("Monthly premium at each deductible, on the quote's other terms",
		chart.Bars(bars, pane.TextWidth(area), height))...)
}
