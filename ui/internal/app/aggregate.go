package app

import (
	"errors"
	"fmt"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/chart"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

// The aggregateScreen prices aggregate cover for the open quote.
type aggregateScreen struct {
	m       *model
	editor  form.Form
	pane    pane
	onChart bool
	price   job[pricedSheet, *engine.Aggregate]
	shape   job[*engine.Aggregate, histogram]
}

// A pricedSheet is all that a result depends on.
type pricedSheet struct {
	book  *ratebook.Book
	sheet worksheet.Sheet
}

type histogram struct {
	from, to float64
	chances  []float64
}

func (s *aggregateScreen) name() string        { return "Aggregate" }
func (s *aggregateScreen) document() *document { return &s.m.quote.document }
func (s *aggregateScreen) form() *form.Form    { return &s.editor }

func (s *aggregateScreen) actions() [][]action {
	return append(s.m.quote.actions(), []action{
		{keyExplain, func() { s.m.explain(s.m.quote.subject(), s.editor.Focused(s.rows()).ID) }},
		relabel(keyFlip, "Flip to the chart and back", func() { s.onChart = !s.onChart }),
	})
}

// trial is the quote with the cover included, so that it can be looked at
// before it is added.
func (s *aggregateScreen) trial() (pricedSheet, *worksheet.Quote) {
	input := pricedSheet{s.m.book, s.m.quote.now.sheet.WithoutOptions()}
	input.sheet.Set(worksheet.AggregateIncluded, "yes")
	return input, input.sheet.Price(input.book, s.m.now())
}

func (s *aggregateScreen) refresh() {
	input, q := s.trial()
	if len(q.Problems) > 0 {
		return
	}
	s.price.want(s.m, input, func() (*engine.Aggregate, error) { return engine.PriceAggregate(input.book, q.Terms, q.Aggregate) })
	if cover, ready, _ := s.price.answer(input); ready {
		s.shape.want(s.m, cover, func() (h histogram, _ error) {
			h.from, h.to, h.chances = cover.Histogram(120)
			return h, nil
		})
	}
}

func (s *aggregateScreen) rows() (rows []form.Row) {
	desk := s.m.quote
	input, trial := s.trial()
	_, _, err := s.price.answer(input)
	refusals, _ := errors.AsType[engine.Refusals](err)
	for _, f := range worksheet.Fields() {
		if !f.InAggregate() {
			continue
		}
		fields := fieldSet{s.m.book, trial, desk.now.sheet.Text, desk.setField}
		if f == worksheet.AggregateIncluded {
			fields.quote = desk.proposal.Quote
		}
		row := fields.row(f)
		if len(refusals) > 0 && refusals[0].Keys[0] == f.Key() {
			row.Cells[0].Problem = sentence(refusals[0].Reason)
		}
		rows = append(rows, row)
	}
	return rows
}

func (s *aggregateScreen) update(msg tea.KeyMsg) {
	if s.onChart && s.m.width < wideWindow {
		s.onChart = s.pane.scroll(msg)
	} else if !s.pane.turn(msg) {
		s.editor.Update(s.rows(), msg)
	}
}

func (s *aggregateScreen) draw(body canvas.Area) footer {
	input, q := s.trial()
	cover, ready, err := s.price.answer(input)
	rows := s.rows()
	foot := footer{help: s.editor.Focused(rows).Help, figures: "Working...",
		hints: []hint{{"tab", "next"}, hintFor(keyExplain, "explain"), hintFor(keyFlip, "chart"), hintFor(keyClientCopy, "client's copy"), hintFor(keySave, "save"), hintFor(keyNextScreen, "next screen")}}
	var notes, picture page.Page
	switch {
	case !s.m.book.HasClaims():
		foot.figures = "This rate book has no claim distribution, so it quotes specific cover only"
	case len(q.Problems) > 0:
		foot.figures = report.Waiting(q)
	case err != nil:
		foot.figures, notes = "Not priced", errorPage(err)
	case ready:
		foot.figures = fmt.Sprintf("Aggregate %s per employee a month   Attachment %s", figure.Money(cover.Cost.GrossRate), figure.Money(cover.AttachmentPoint))
		for _, notice := range report.AggregateNotices(s.m.book, q, cover) {
			notes.Say(page.Notice, "%s", notice)
		}
		if !s.m.quote.proposal.Quote.WithAggregate {
			foot.detail = "These figures are not on the quote until you answer yes to the first line."
		}
	}
	results := append(notes, report.AggregateLines(cover, false)...)
	chartArea := body
	switch {
	case body.Width >= wideWindow:
		top, rest := body.Across(len(results) + 3)
		left, right := sideBySide(top, false)
		s.editor.Draw(left, rows, 0)
		s.pane.draw(right.Sub(0, 0, page.Width+3, right.Height), results, nil, nil)
		chartArea = rest.Sub(0, 1, rest.Width, 26)
	case !s.onChart:
		top, rest := body.Across(max(min(s.editor.Draw(body, rows, 0), body.Height-5), 1))
		body.Clear()
		s.editor.Draw(top, rows, 0)
		s.pane.draw(rest, results, nil, nil)
		return foot
	}
	if shape, drawn, _ := s.shape.answer(cover); drawn && ready {
		marker := chart.Marker{At: cover.AttachmentPoint.InexactFloat64(), Label: "attachment: " + report.Chance(cover.Cost.Probability) + " above"}
		picture = page.Draw("How likely each total of claims is, below the specific deductible",
			chart.Histogram(shape.chances, shape.from, shape.to, marker, textWidth(chartArea), chartArea.Height-1))
	}
	new(pane).draw(chartArea, picture, nil, nil)
	return foot
}
