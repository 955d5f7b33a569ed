package app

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
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

// The optionsScreen sets variations of the quote side by side.
type optionsScreen struct {
	m       *model
	editor  form.Form
	pane    pane
	onChart bool
	covers  job[*report.Proposal, *report.Proposal]
	bars    alternatives
}

func (s *optionsScreen) name() string        { return "Options" }
func (s *optionsScreen) document() *document { return &s.m.quote.document }
func (s *optionsScreen) form() *form.Form    { return &s.editor }

func (s *optionsScreen) actions() [][]action {
	return append(s.m.quote.actions(), []action{
		{keyAdopt, s.adopt}, {keyClear, s.clear}, {keyExplain, func() { s.m.explain(s.m.quote.subject(), s.editor.Focused(s.rows()).ID) }},
		relabel(keyFlip, "Flip to the chart and back", func() { s.onChart = !s.onChart }),
	})
}

func (s *optionsScreen) refresh() {
	if p := s.m.quote.proposal; p.Quote.WithAggregate && len(p.Quote.Problems) == 0 {
		s.covers.want(s.m, p, p.WithAggregate)
	}
}

// aggregateLines has all the figures of aggregate cover if there is room, and
// otherwise the monthly total.
func (s *optionsScreen) aggregateLines() []page.Line {
	if !s.m.quote.proposal.Quote.WithAggregate {
		return nil
	}
	covers := make([]*engine.Aggregate, 1+worksheet.MaxOptions)
	if with, ready, _ := s.covers.answer(s.m.quote.proposal); ready {
		covers[0] = with.Aggregate
		for _, option := range with.Options {
			covers[option.Number] = option.Cover
		}
	}
	lines := report.AggregateComparison(covers)
	if lines[0].Text = "With aggregate"; s.m.height < 30 {
		return lines[:1]
	}
	return lines
}

// quotes gives the quote and then each option, nil where there is none.
func (s *optionsScreen) quotes() []*worksheet.Quote {
	quotes := make([]*worksheet.Quote, 1+worksheet.MaxOptions)
	quotes[0] = s.m.quote.proposal.Quote
	for _, option := range s.m.quote.proposal.Options {
		quotes[option.Number] = option.Quote
	}
	return quotes
}

func (s *optionsScreen) fields(option int) fieldSet {
	desk := s.m.quote
	return fieldSet{s.m.book, cmp.Or(s.quotes()[option+1], desk.proposal.Quote),
		func(f worksheet.Field) string { return desk.now.sheet.OptionText(option, f) },
		func(f worksheet.Field, text string, again bool) {
			desk.change(again, func(v *quoteVersion) { v.sheet.SetOption(option, f, text) })
		}}
}

// columns gives the widths that make five figures and a label fit.
func (s *optionsScreen) columns() (label, cell int) {
	cell = min(max((s.m.width-4-16)/5, 4), 18)
	return min(s.m.width-3-5*cell, labelWidth+2), cell
}

func (s *optionsScreen) rows() []form.Row {
	label, width := s.columns()
	quotes := s.quotes()
	var rows []form.Row
	for _, f := range report.OptionFields() {
		row := form.Row{Label: f.Label(), LabelWidth: label, CellWidth: width, Cells: []form.Cell{{Shown: report.ShortTerm(quotes[0], f)}}}
		if page.Measure(row.Label) > label {
			row.Label = strings.NewReplacer("Specific d", "D", " maximum", "", " first", "").Replace(row.Label)
		}
		choices := f.Choices(s.m.book)
		for option := range worksheet.MaxOptions {
			fields := s.fields(option)
			cell := fields.cellWith(f, choices)
			// The quote's own faults are the worksheet's to show.
			if own, _ := quotes[0].Problem(f); cell.Text == "" && cell.Problem == sentence(own.Message) {
				cell.Problem = ""
			}
			if cell.Shown = report.ShortTerm(fields.quote, f); cell.Text == "" {
				cell.Shown = "same"
			}
			row.Cells = append(row.Cells, cell)
		}
		rows = append(rows, row)
	}
	return rows
}

// option is the one with the focus, from 0.
func (s *optionsScreen) option() int { return max(s.editor.Place().Column()-1, 0) }

func (s *optionsScreen) adopt() {
	option := s.option()
	if q := s.quotes()[option+1]; q == nil || !q.Priced() {
		s.m.warn("Option %d has no rates to adopt. Give it a term that the book can price.", option+1)
		return
	}
	s.m.quote.change(false, func(v *quoteVersion) { v.sheet.Adopt(option) })
	s.m.say("Option %d is now the quote, and the old terms are in its place.", option+1)
}

func (s *optionsScreen) clear() {
	option := s.option()
	s.m.quote.change(false, func(v *quoteVersion) {
		for _, f := range report.OptionFields() {
			v.sheet.SetOption(option, f, "")
		}
	})
}

func (s *optionsScreen) update(msg tea.KeyMsg) {
	if s.onChart && !s.roomy() {
		s.onChart = s.pane.scroll(msg)
	} else if !s.pane.turn(msg) {
		s.editor.Update(s.rows(), msg)
	}
}

// roomy tells whether the chart fits under the table.
func (s *optionsScreen) roomy() bool { return s.m.height >= 42 }

func (s *optionsScreen) draw(body canvas.Area) footer {
	rows := s.rows()
	field, option := focusedField(&s.editor, rows), s.option()
	foot := footer{figures: figures(s.m.quote.proposal.Quote),
		help:   "Type or use ←→ to vary a term. Delete makes it the same as the quote again.",
		detail: s.fields(option).choiceStrip(field, body.Width-2),
		hints: []hint{{"tab", "next"}, hintFor(keyAdopt, "adopt"), hintFor(keyFlip, "chart"), hintFor(keyClientCopy, "client's copy"),
			hintFor(keyClear, "clear"), hintFor(keyPDF, "office copy"), hintFor(keySave, "save")}}
	if quotes := s.quotes(); quotes[option+1] != nil && !s.roomy() {
		foot.help = cmp.Or(report.BreakEven(quotes[0], report.Option{Number: option + 1, Quote: quotes[option+1]}), foot.help)
	}
	if s.onChart && !s.roomy() {
		s.pane.draw(body, s.chart(body), nil, nil)
		foot.help, foot.detail = "* is the quote. A number is an option with that deductible.", ""
		foot.hints = []hint{hintFor(keyFlip, "table")}
		return foot
	}
	results := s.results()
	header, rest := body.Across(1)
	terms, rest := rest.Across(max(min(rest.Height-len(results), len(rows)+1), 3))
	label, width := s.columns()
	titles := form.Row{Style: canvas.Accent, LabelWidth: label, CellWidth: width, Cells: []form.Cell{{Shown: "Quote"}}}
	for i := range worksheet.MaxOptions {
		titles.Cells = append(titles.Cells, form.Cell{Shown: fmt.Sprintf("Option %d", i+1)})
	}
	form.Show(header, []form.Row{titles})
	s.editor.Draw(terms, rows, 0)
	form.Show(rest, results)
	if _, spare := rest.Across(len(results) + 1); s.roomy() {
		s.pane.draw(spare, s.chart(spare), nil, nil)
	}
	return foot
}

func (s *optionsScreen) results() []form.Row {
	label, width := s.columns()
	rows := []form.Row{{Label: strings.Repeat("─", max(label+5*width-1, 0)), Style: canvas.Faint}}
	for _, line := range append(report.Comparison(s.quotes()), s.aggregateLines()...) {
		row := form.Row{Label: line.Text, Style: lineStyles[line.Style], LabelWidth: label, CellWidth: width}
		tight := slices.ContainsFunc(line.Cells, func(text string) bool { return len(text) > width-2 })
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
	desk := s.m.quote
	if !desk.proposal.Quote.Priced() {
		return page.Page{{Style: page.Notice, Text: "Finish the worksheet to see the chart. " + report.Waiting(desk.proposal.Quote)}}
	}
	var bars []chart.Bar
	for _, a := range s.bars.of(s.m, worksheet.Deductible) {
		bar := chart.Bar{Label: chart.Short(float64(a.Quote.Terms.Deductible)), Value: a.Quote.Rates.MonthlyPremium.InexactFloat64()}
		for i, q := range s.quotes() {
			if q != nil && q.Priced() && q.Terms.Deductible == a.Quote.Terms.Deductible {
				bar.Mark += strings.Replace(strconv.Itoa(i), "0", "*", 1)
			}
		}
		bars = append(bars, bar)
	}
	var notes page.Page
	for _, option := range desk.proposal.Options {
		if text := report.BreakEven(desk.proposal.Quote, option); text != "" && s.roomy() {
			notes.Say(page.Body, "%s", text)
		}
	}
	notes.Gap()
	height := area.Height - 1 - len(notes.Layout(textWidth(area)))
	return append(notes, page.Draw("Monthly premium at each deductible, on the quote's other terms", chart.Bars(bars, textWidth(area), height))...)
}
