package app

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

// A fieldSet turns the fields of a worksheet into a form's cells. The open
// quote, its options and the lessons' quotes are each one.
type fieldSet struct {
	book  *ratebook.Book
	quote *worksheet.Quote
	text  func(worksheet.Field) string
	set   func(f worksheet.Field, text string, again bool)
}

const labelWidth = 22

func (s fieldSet) cell(f worksheet.Field) form.Cell { return s.cellWith(f, f.Choices(s.book)) }

func (s fieldSet) cellWith(f worksheet.Field, choices []worksheet.Choice) form.Cell {
	cell := form.Cell{ID: f.Key(), Text: s.text(f), Shown: s.quote.Shown(f), Help: f.Help(), Prose: f <= worksheet.PreparedBy,
		Set: func(text string, again bool) { s.set(f, text, again) }}
	if problem, ok := s.quote.Problem(f); ok && !problem.Missing {
		cell.Problem = sentence(problem.Message)
	} else if ok && !f.InGrid() {
		cell.Note = "needed"
	}
	if f == worksheet.Start {
		cell.Step = func(by int) {
			start := s.book.BaseMonth()
			if cell.Shown != "" {
				start = s.quote.Terms.Start + ratebook.Month(by)
			}
			cell.Set(start.String(), false)
		}
	}
	if len(choices) > 0 {
		at := slices.IndexFunc(choices, func(c worksheet.Choice) bool { return c.Shown == cell.Shown })
		if at >= 0 {
			cell.Note = choices[at].Note
		}
		cell.Step = func(by int) { cell.Set(stepChoice(choices, at, cell.Shown, by), false) }
		cell.Restart = func(typed, key string) bool { return s.startsAgain(f, typed, key) }
	}
	return cell
}

// stepChoice gives the next choice. From an amount that is not one, it goes to
// the nearest in that direction. A pair goes round; a longer list stops.
func stepChoice(choices []worksheet.Choice, at int, shown string, by int) string {
	if len(choices) == 2 && at >= 0 {
		return choices[1-at].Text
	}
	if amount, err := ratebook.ParseAmount(shown); at < 0 && err == nil {
		below := 0
		for _, choice := range choices {
			if other, err := ratebook.ParseAmount(choice.Text); err == nil && other < amount {
				below++
			}
		}
		at = below - max(by, 0)
	}
	return choices[max(0, min(at+by, len(choices)-1))].Text
}

// startsAgain lets one code be typed straight over another, as Y over N.
func (s fieldSet) startsAgain(f worksheet.Field, typed, key string) bool {
	return len(typed) == 1 && f.IsChoice(s.book, typed) && f.IsChoice(s.book, key) && !f.BeginsChoice(s.book, typed+key)
}

func (s fieldSet) row(f worksheet.Field) form.Row {
	return form.Row{Label: f.Label(), LabelWidth: labelWidth, Cells: []form.Cell{s.cell(f)}}
}

// worksheetRows is the form of Appendix I. With beside, the grid is for a
// second pane and a line stands in for it.
func (s fieldSet) worksheetRows(beside bool) []form.Row {
	var rows []form.Row
	for _, f := range worksheet.Fields() {
		switch {
		case f == worksheet.Male(0) && beside:
			rows = append(rows, form.Row{Label: "Age/sex grid", LabelWidth: labelWidth,
				Cells: []form.Cell{{Shown: report.Plural(s.quote.Terms.Lives(), "employee") + " →"}}})
			// The count of rows is the same either way, so the focus survives a resize.
			rows = slices.Concat(rows, s.gridRows(1), []form.Row{{Pane: 1}})
		case f == worksheet.Male(0):
			rows = slices.Concat(rows, []form.Row{{}}, s.gridRows(0), []form.Row{{}})
		case !f.InGrid() && !f.InAggregate():
			rows = append(rows, s.row(f))
		}
	}
	return rows
}

func (s fieldSet) gridRows(pane int) []form.Row {
	row := func(label string, style canvas.Style, cells ...form.Cell) form.Row {
		return form.Row{Label: label, Style: style, Cells: cells, LabelWidth: 5, CellWidth: 8, Pane: pane}
	}
	count := func(n int) form.Cell { return form.Cell{Shown: figure.Whole(n)} }
	rows := []form.Row{row("Age", canvas.Accent, form.Cell{Shown: "Male"}, form.Cell{Shown: "Female"}, form.Cell{Shown: "Both"})}
	var men, women int
	for band := range ratebook.Band(ratebook.Bands) {
		male, female := s.quote.Terms.Male[band], s.quote.Terms.Female[band]
		men, women = men+male, women+female
		rows = append(rows, row(band.String(), canvas.Plain, s.cell(worksheet.Male(band)), s.cell(worksheet.Female(band)), count(male+female)))
	}
	return append(rows, row("Total", canvas.Strong, count(men), count(women), count(men+women)))
}

// drawWorksheet draws the form, with the grid beside the fields if that is
// what makes it fit. It returns the rows used.
func (s fieldSet) drawWorksheet(area canvas.Area, f *form.Form) int {
	const gridWidth, fullHeight = 33, 30
	if area.Width < 78 || area.Height >= fullHeight {
		return f.Draw(area, s.worksheetRows(false), 0)
	}
	rows := s.worksheetRows(true)
	left, right := area.Beside(area.Width - gridWidth)
	return max(f.Draw(left, rows, 0), f.Draw(right, rows, 1))
}

// focusedField is the field of the focused cell.
func focusedField(f *form.Form, rows []form.Row) worksheet.Field {
	id := f.Focused(rows).ID
	return worksheet.Field(max(0, slices.IndexFunc(worksheet.Fields(), func(field worksheet.Field) bool { return field.Key() == id })))
}

// choiceStrip lists a field's choices on one line, around the chosen one.
func (s fieldSet) choiceStrip(f worksheet.Field, width int) string {
	var words []string
	at := 0
	for i, choice := range f.Choices(s.book) {
		word := choice.Shown
		if code, ok := strings.CutPrefix(choice.Note, "code "); ok {
			word = code[:1] + " " + word
		}
		if choice.Shown == s.quote.Shown(f) {
			word, at = "["+word+"]", i
		}
		words = append(words, word)
	}
	from, to := 0, len(words)
	for {
		strip := strings.Join(words[from:to], "  ")
		if from > 0 {
			strip = "… " + strip
		}
		if to < len(words) {
			strip += " …"
		}
		switch {
		case page.Measure(strip) <= width || to-from <= 1:
			return strip
		case at-from > to-1-at:
			from++
		default:
			to--
		}
	}
}

// isBlock tells a paste of several cells from one of a single value.
func isBlock(msg tea.KeyMsg) bool {
	return msg.Paste && strings.ContainsAny(strings.TrimSpace(string(msg.Runes)), "\t\r\n")
}

// pickRow is a row whose only edit is to step among choices.
func pickRow(label string, width int, shown string, step func(by int)) form.Row {
	return form.Row{Label: label, LabelWidth: width, Cells: []form.Cell{{Text: shown, Shown: shown, Step: step, Set: func(string, bool) {}, StepOnly: true}}}
}
