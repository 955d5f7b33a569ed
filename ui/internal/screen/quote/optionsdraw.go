package quote

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/chart"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

func (s *optionsScreen) Draw(body canvas.Area) screen.Footer {
	rows := s.rows()
	s.editor.Focused(rows) // moves the focus onto a cell, before the footer reads its place
	foot := s.footer(body.Width - footerMargins)
	if s.flipped {
		foot.OnResults()
		foot.Detail = "Press PgDn for the chart, where * is the quote and each number is an option."
		content := slices.Concat(s.resultsPage(), page.Page{{}}, s.chart(body))
		s.pane.DrawResults(body, content, true, s.explainKey)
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
		Figures: statusLine(s.quote.Quoted(), "", s.host.Width()),
		Help:    "Type or press ←→ to change a term. Press Delete to restore the quote's value.",
		Detail:  s.optionFields(option).TermStrip(s.term(), width),
		Hints: []keys.Hint{
			keys.HintFor(keys.Adopt, "adopt"),
			keys.HintFor(keys.Explain, "explain"),
			keys.HintFor(keys.Flip, "results"),
			keys.HintFor(keys.ClientCopy, "proposal"),
			keys.HintFor(keys.Clear, "clear"),
			keys.HintFor(keys.PDF, "office copy"),
			keys.HintFor(keys.Save, "save"),
		},
	}
	if quotes := s.quotes(); quotes[option+1] != nil && !s.chartFitsBelow() {
		column := proposal.Column{Number: option + 1, Quote: quotes[option+1]}
		if breakEven := report.BreakEven(s.quote.Proposal(), column); breakEven != "" {
			foot.Help = breakEven
			foot.Detail = ""
		}
	}
	if s.isOnName() {
		foot.Help = nameHelp
		foot.Detail = ""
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
		name := cmp.Or(s.quote.Sheet().OptionName(i), fmt.Sprintf("Option %d", i+1))
		titles.Cells = append(titles.Cells, form.Cell{Shown: name})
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
			OnClick:    func() { s.explainKey(line.Tag) },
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

// resultsPage has the results without the terms, and only the columns that are in use.
func (s *optionsScreen) resultsPage() page.Page {
	header := page.Header("")
	lines := append(report.Comparison(s.quotes()), s.aggregateLines()...)
	for i, line := range lines {
		lines[i].Cells = nil
		for _, column := range s.quote.Proposal().Columns {
			lines[i].Cells = append(lines[i].Cells, line.Cells[column.Number])
		}
	}
	for _, column := range s.quote.Proposal().Columns {
		header.Cells = append(header.Cells, column.Name())
	}
	return report.InGroups(append(page.Page{header}, lines...), s.host.Width()-footerMargins)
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
	return append(notes,
		page.Draw("Monthly premium at each deductible, with the other terms as quoted",
			chart.Bars(bars, pane.TextWidth(area), height))...)
}
