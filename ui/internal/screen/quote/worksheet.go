package quote

import (
	"slices"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/worksheet"
)

// The worksheetScreen is the form of Appendix I.
type worksheetScreen struct {
	pageScreen
	choices desk.Alternatives
}

func (s *worksheetScreen) Actions() [][]keys.Action {
	return append(s.quoteActions(), s.pageActions())
}

func (s *worksheetScreen) Name() string { return "Worksheet" }

// focus shows the form with the focus on a field.
func (s *worksheetScreen) focus(f worksheet.Field) {
	s.host.Show(s)
	s.flipped = false
	s.editor.Focus(s.rows(), f.Key())
}

func (s *worksheetScreen) Draw(body canvas.Area) screen.Footer {
	set := s.fields()
	field := fields.Focused(&s.editor, s.rows())
	foot := screen.Footer{
		Help:   field.Help(),
		Detail: set.ChoiceStrip(field, body.Width-footerMargins),
		Hints: []keys.Hint{
			keys.HintFor(keys.Explain, "explain"),
			keys.HintFor(keys.Flip, "page"),
			keys.HintFor(keys.Save, "save"),
			keys.HintFor(keys.Print, "print"),
			keys.HintFor(keys.ClientCopy, "proposal"),
			keys.Tip("tab", "next"),
			keys.Tip("←→", "change"),
			keys.HintFor(keys.Undo, "undo"),
			keys.HintFor(keys.Census, "census"),
			keys.HintFor(keys.NextScreen, "next screen"),
			keys.HintFor(keys.Quit, "quit"),
		},
	}
	if left := s.drawPage(body, &foot); left.Width > 0 {
		formHeight := set.DrawWorksheet(left, &s.editor)
		_, belowForm := left.Across(formHeight + 1)
		s.drawChoices(belowForm, field)
	}
	return foot
}

func isPriced(a report.Alternative) bool { return a.Quote.Priced() }

// drawChoices shows the employee rate at each choice of a field, if the area has room.
func (s *worksheetScreen) drawChoices(area canvas.Area, f worksheet.Field) {
	const (
		columnWidth     = 24
		indent          = 3
		minHeight       = 4
		minColumnLength = 6 // a column is filled this far before another is started
	)
	if area.Height < minHeight {
		return
	}
	choices := s.choices.Of(s.desk, f)
	columns := max(1, (area.Width-indent)/columnWidth)
	rows := max((len(choices)+columns-1)/columns, min(len(choices), minColumnLength))
	if !slices.ContainsFunc(choices, isPriced) || rows >= area.Height {
		return
	}
	area.Put(indent, 0, "Employee rate at each choice", canvas.Accent)
	for i, choice := range choices {
		cell := area.Sub(1+i/rows*columnWidth, 1+i%rows, columnWidth-1, 1)
		style := canvas.Plain
		rate := report.Unknown
		if choice.Shown == s.quote.Quoted().Shown(f) {
			style = canvas.Heading
			cell.Put(0, 0, "•", style)
		}
		if choice.Quote.Priced() {
			rate = figure.Money(choice.Quote.Rates.Employee.FinalRate)
		}
		cell.Sub(2, 0, cell.Width-3-len(rate), 1).Put(0, 0, choice.Shown, style)
		cell.PutRight(0, rate, style)
		cell.OnClick(func() {
			s.editor.EndEdit()
			s.set(f, choice.Text, newUndoStep)
		})
	}
}
