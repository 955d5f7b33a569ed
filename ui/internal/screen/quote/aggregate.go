package quote

import (
	"errors"
	"fmt"
	"slices"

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

// The aggregateScreen prices aggregate cover for the open quote.
type aggregateScreen struct {
	*workspace
	view
	shape desk.Job[*engine.Aggregate, histogram]
}

const (
	histogramBins      = 120
	minHistogramHeight = 8
	maxHistogramHeight = 26
)

// A histogram has the chance of each total of claims, in equal bins between two amounts.
type histogram struct {
	from, to float64
	chances  []float64
}

func (s *aggregateScreen) Name() string { return "Aggregate" }

func (s *aggregateScreen) Actions() [][]keys.Action {
	return append(s.quoteActions(), []keys.Action{
		keys.Do(keys.Explain, s.explain),
		keys.Relabel(keys.Flip, "Show results or form", s.toggleFlipped),
	})
}

func (s *aggregateScreen) explain() {
	if s.flipped {
		s.explainKey(s.pane.Tag)
	} else {
		s.explainKey(s.editor.Focused(s.rows()).ID)
	}
}

func (s *aggregateScreen) Refresh() {
	s.wantCover()
	if cover, ready, _ := s.pricedCover(); ready {
		s.shape.Want(s.desk, cover, func() (h histogram, _ error) {
			h.from, h.to, h.chances = cover.Histogram(histogramBins)
			return h, nil
		})
	}
}

func (s *aggregateScreen) rows() (rows []form.Row) {
	_, trial := s.quote.WithAggregate()
	cover, _, err := s.pricedCover()
	refusals, _ := errors.AsType[engine.Refusals](err)
	referrals := trial.ReferralsWith(cover)
	for _, f := range worksheet.Fields() {
		if !f.InAggregate() {
			continue
		}
		set := fields.Set{
			Book:  s.desk.Book(),
			Quote: trial,
			Text:  s.quote.Sheet().Text,
			Put:   s.quote.Set,
		}
		if !set.Wanted(f) {
			continue
		}
		if f == worksheet.AggregateIncluded {
			set.Quote = s.quote.Quoted()
		}
		row := set.Row(f)
		row.Cells[0].Warning = fields.Warning(referrals, f)
		if len(refusals) > 0 && refusals[0].Keys[0] == f.Key() {
			row.Cells[0].Problem = page.Sentence(refusals[0].Reason)
		}
		rows = append(rows, row)
	}
	features := s.fields().FactorRows(report.FactorTerms(s.desk.Book().AggregateFactors()))
	return form.AlignLabels(append(rows, features...))
}

func (s *aggregateScreen) Update(msg tea.KeyMsg) {
	if s.flipped {
		_, results := s.footerAndResults(s.rows())
		s.flipped = s.pane.Move(msg, results, s.explainKey)
	} else if !s.pane.Turn(msg) {
		s.editor.Update(s.rows(), msg)
	}
}

func (s *aggregateScreen) Draw(body canvas.Area) screen.Footer {
	const minResultsHeight = 5
	rows := s.rows()
	foot, results := s.footerAndResults(rows)
	switch {
	case s.flipped:
		foot.OnResults()
		area := body.Sub(0, 0, pagePaneWidth, body.Height)
		chart := s.chart(pane.TextWidth(area), min(body.Height, maxHistogramHeight))
		s.pane.DrawResults(area, slices.Concat(results, page.Page{{}}, chart), true, s.explainKey)
	case body.Width >= screen.WideWindow:
		top, rest := body.Across(len(results) + 3)
		left, right := screen.SideBySide(top, false)
		s.editor.Draw(left, rows, onlyPane)
		s.pane.Draw(right.Sub(0, 0, pagePaneWidth, right.Height), results, nil, s.explainKey)
		if rest.Height >= minHistogramHeight {
			area := rest.Sub(0, 1, rest.Width, maxHistogramHeight)
			pane.Show(area, s.chart(pane.TextWidth(area), area.Height))
		}
	default:
		// The form is drawn once to measure its height, and then again in its place.
		formHeight := s.editor.Draw(body, rows, onlyPane)
		top, rest := body.Across(max(min(formHeight, body.Height-minResultsHeight), 1))
		body.Clear()
		s.editor.Draw(top, rows, onlyPane)
		s.pane.Draw(rest, results, nil, s.explainKey)
	}
	return foot
}

// footerAndResults gives the price of the coverage, or the reason that there is none.
func (s *aggregateScreen) footerAndResults(rows []form.Row) (screen.Footer, page.Page) {
	_, q := s.quote.WithAggregate()
	cover, ready, err := s.pricedCover()
	foot := screen.Footer{
		Help:    s.editor.Focused(rows).Help,
		Figures: "Calculating...",
		Hints: []keys.Hint{
			keys.Tip("tab", "next"),
			keys.HintFor(keys.Explain, "explain"),
			keys.HintFor(keys.Flip, "results"),
			keys.HintFor(keys.ClientCopy, "proposal"),
			keys.HintFor(keys.Save, "save"),
			keys.HintFor(keys.NextScreen, "next screen"),
		},
	}
	column := proposal.Column{Quote: q, Cover: cover}
	var notes page.Page
	switch {
	case !s.desk.Book().HasClaims():
		foot.Figures = "This rate book has no claims model, so it cannot price aggregate coverage"
	case len(q.Problems) > 0:
		foot.Figures = report.Waiting(q)
	case err != nil:
		foot.Figures = "Not priced"
		notes = page.Page{{Style: page.Notice, Text: report.InLabels(err)}}
	case ready:
		foot.Figures = fmt.Sprintf("Attachment point %s   Rate %s   Maximum cost %s",
			figure.Dollars(cover.AttachmentPoint.Round(0)), figure.Money(cover.Cost.GrossRate),
			figure.Dollars(cover.MaximumCost.Round(0)))
		for _, notice := range column.AggregateNotices(s.desk.Book()) {
			notes.Say(page.Notice, "%s", notice.Text)
		}
		if !s.quote.Quoted().WithAggregate {
			foot.Detail = `To put these figures on the quote, set "Include in the quote" to Yes.`
		}
	}
	return foot, append(notes, report.AggregateLines(s.desk.Book(), column)...)
}

// chart is the histogram of total claims, or nil until that has been calculated.
func (s *aggregateScreen) chart(width, height int) (picture page.Page) {
	cover, ready, _ := s.pricedCover()
	if shape, drawn, _ := s.shape.Answer(cover); drawn && ready {
		marker := chart.Marker{
			At: cover.AttachmentPoint.InexactFloat64(),
			Label: "attachment point: " + figure.Chance(cover.Cost.Probability) +
				" chance of passing it",
		}
		bars := chart.Histogram(shape.chances, shape.from, shape.to, marker, width, height-1)
		const title = "The chance of each total for the year's claims below the specific deductible"
		picture = page.Draw(title, bars)
	}
	return picture
}
