package quote

import (
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

// A pageScreen is a form with the quote's page beside it.
type pageScreen struct {
	*workspace
	rows func() []form.Row
	view
}

func (s *pageScreen) pageActions() []keys.Action {
	flip := keys.Do(keys.Flip, s.flip)
	if s.flipped {
		flip = keys.Relabel(keys.Flip, "Show the form", s.flip)
	}
	return []keys.Action{keys.Do(keys.Explain, s.explain), keys.Do(keys.Moves, s.showMoves), flip}
}

func (s *pageScreen) explain() {
	if s.flipped {
		s.explainKey(s.pane.Tag)
	} else {
		s.explainKey(s.editor.Focused(s.rows()).ID)
	}
}

func (s *pageScreen) flip() {
	marks := s.marks()
	s.flipped = !s.flipped
	s.pane.Tag = marks[min(1, len(marks)-1)]
}

func (s *pageScreen) Update(msg tea.KeyMsg) {
	switch {
	case s.pane.Turn(msg):
	case s.flipped:
		s.flipped = s.pane.Move(msg, s.page(), s.explainKey)
	default:
		s.editor.Update(s.rows(), msg)
	}
}

func (s *pageScreen) showMoves() {
	s.host.Open(dialog.ReadFitted("What changes this quote's rate", s.subject().Moves))
}

func (s *pageScreen) page() page.Page {
	p := report.Quote(s.desk.Book(), s.quote.Quoted())
	if change := s.quote.RenewalChange(); change != "" {
		p.Say(page.Notice, "Renewal (not printed): %s", change)
	}
	return p
}

// fitted drops the page's gaps and formulas if they would push the final rate out of sight.
func fitted(p page.Page, height int) page.Page {
	if slices.IndexFunc(p, isFinalRate) < height {
		return p
	}
	return slices.DeleteFunc(p, isGapOrFormula)
}

func isFinalRate(line page.Line) bool { return line.Tag == string(engine.FinalRate) }

func isGapOrFormula(line page.Line) bool {
	isGap := line.Style == page.Body && line.Text == "" && line.Cells == nil
	isFormula := line.Style == page.Caption && line.Tag == "" && strings.HasPrefix(line.Text, "(")
	return isGap || isFormula
}

// marks gives the tags of the focused cell's own line, and of the lines calculated from it.
func (s *pageScreen) marks() []string {
	rows := s.rows()
	marks := []string{s.editor.Focused(rows).ID}
	if f := fields.Focused(&s.editor, rows); f != worksheet.Factors {
		for _, line := range f.Feeds() {
			marks = append(marks, string(line))
		}
	}
	return marks
}

// drawPage draws the page and completes the footer. It gives the area left for the form.
func (s *pageScreen) drawPage(body canvas.Area, foot *screen.Footer) canvas.Area {
	q := s.quote.Quoted()
	remark := ""
	if len(s.quote.Proposal().Quoted().SpecificNotices(s.desk.Book())) > 0 {
		remark = "! Notice" // the notice on the page may be out of sight
	}
	foot.Figures = statusLine(q, remark, body.Width)
	left, right := screen.SideBySide(body, s.flipped)
	content := s.page()
	marks := s.marks()
	if s.flipped {
		marks = []string{s.pane.Tag}
		foot.Help = "This is the rate page as it will print."
		foot.Detail = ""
		foot.Hints = []keys.Hint{
			keys.Tip("↑↓", "move"),
			keys.HintFor(keys.Explain, "explain"),
			keys.HintFor(keys.Flip, "form"),
			keys.HintFor(keys.Print, "print"),
			keys.HintFor(keys.Save, "save"),
		}
	} else {
		content = fitted(content, right.Height)
	}
	s.pane.Draw(right.Sub(0, 0, pagePaneWidth, right.Height), content, marks, s.explainKey)
	s.editor.OnClick = func() { s.flipped = false }
	left.OnClick(s.editor.OnClick)
	return left
}
