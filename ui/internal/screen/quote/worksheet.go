package quote

import (
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

// The worksheetScreen is the form with its page beside it.
type worksheetScreen struct {
	*shared
	editor form.Form
	pane   pane.Pane
	// onPage is true while the keys go to the page; line is then its marked tag.
	onPage  bool
	line    string
	choices desk.Alternatives
}

func (s *worksheetScreen) Name() string     { return "Worksheet" }
func (s *worksheetScreen) Form() *form.Form { return &s.editor }

func (s *worksheetScreen) fields() fields.Set {
	return fields.Set{Book: s.desk.Book(), Quote: s.quote.Priced(), Text: s.quote.Sheet().Text, Put: s.set}
}

func (s *worksheetScreen) rows() []form.Row { return s.fields().WorksheetRows() }

// focus shows the form with the focus on a field.
func (s *worksheetScreen) focus(f worksheet.Field) {
	s.host.Show(s)
	s.onPage = false
	s.editor.Focus(s.rows(), f.Key())
}

func (s *worksheetScreen) Actions() [][]keys.Action {
	flip := keys.Do(keys.Flip, s.flip)
	if s.onPage {
		flip = keys.Relabel(keys.Flip, "Flip to the form", s.flip)
	}
	return append(s.quoteActions(), []keys.Action{keys.Do(keys.Explain, s.explain), keys.Do(keys.Moves, s.showMoves),
		flip})
}

func (s *worksheetScreen) explain() {
	if s.onPage {
		s.explainKey(s.line)
	} else {
		s.explainKey(fields.Focused(&s.editor, s.rows()).Key())
	}
}

func (s *worksheetScreen) flip() {
	marks := marksFor(fields.Focused(&s.editor, s.rows()))
	s.onPage, s.line = !s.onPage, marks[min(1, len(marks)-1)]
}

func (s *worksheetScreen) Update(msg tea.KeyMsg) {
	switch {
	case s.pane.Turn(msg):
	case s.onPage:
		s.updatePage(msg)
	default:
		s.editor.Update(s.rows(), msg)
	}
}

func (s *worksheetScreen) updatePage(msg tea.KeyMsg) {
	var tags []string
	for _, line := range s.page() {
		if line.Tag != "" {
			tags = append(tags, line.Tag)
		}
	}
	switch at := slices.Index(tags, s.line); {
	case msg.Type == tea.KeyUp && at > 0:
		s.line = tags[at-1]
	case msg.Type == tea.KeyDown && at < len(tags)-1:
		s.line = tags[at+1]
	case msg.Type == tea.KeyEnter:
		s.explain()
	case !s.pane.Scroll(msg):
		s.onPage = false
	}
}

// Paste takes several counts at once, when the focus is in the grid.
func (s *worksheetScreen) Paste(block string) bool {
	at := fields.Focused(&s.editor, s.rows())
	oneCell := len(strings.Fields(block)) <= 1 &&
		!strings.ContainsAny(strings.TrimSuffix(strings.TrimSuffix(block, "\n"), "\r"), "\t\r\n")
	if s.onPage || !at.InGrid() || oneCell {
		return false
	}
	s.editor.EndEdit()
	if filled, err := s.quote.PasteGrid(at, block); err != nil {
		s.host.Warn("%s", page.Sentence(err.Error()))
	} else {
		s.host.Say("Pasted %s into the grid. %s undoes it.", report.Plural(filled, "cell"), keys.Undo.Help().Key)
	}
	return true
}

func (s *worksheetScreen) showMoves() {
	s.host.Open(dialog.ReadFitted("What moves this quote", s.subject().Moves))
}

func (s *worksheetScreen) page() page.Page {
	p := report.Quote(s.desk.Book(), s.quote.Priced())
	if change := s.quote.RenewalChange(); change != "" {
		p.Say(page.Notice, "Renewal (not printed): %s", change)
	}
	return p
}

// fitted leaves out the gaps and the formulas, if the final rate would not be in sight with them.
func fitted(p page.Page, height int) page.Page {
	if slices.IndexFunc(p, func(line page.Line) bool { return line.Tag == string(engine.FinalRate) }) < height {
		return p
	}
	return slices.DeleteFunc(p, func(line page.Line) bool {
		isGap := line.Style == page.Body && line.Text == "" && line.Cells == nil
		return isGap || line.Style == page.Caption && line.Tag == "" && strings.HasPrefix(line.Text, "(")
	})
}

// marksFor gives the tags of a field's own line and of those that it feeds.
func marksFor(f worksheet.Field) []string {
	marks := []string{f.Key()}
	for _, line := range f.Feeds() {
		marks = append(marks, string(line))
	}
	return marks
}

func (s *worksheetScreen) Draw(body canvas.Area) screen.Footer {
	set := s.fields()
	field := fields.Focused(&s.editor, s.rows())
	foot := screen.Footer{Figures: figures(set.Quote), Help: field.Help(), Detail: set.ChoiceStrip(field, body.Width-2),
		Hints: []keys.Hint{keys.Tip("tab", "next"), keys.HintFor(keys.Explain, "explain"),
			keys.HintFor(keys.Flip, "page"), keys.HintFor(keys.Save, "save"), keys.HintFor(keys.Print, "print"),
			keys.Tip("←→", "change"), keys.HintFor(keys.Undo, "undo"), keys.HintFor(keys.Census, "census"),
			keys.HintFor(keys.NextScreen, "next screen"), keys.HintFor(keys.Quit, "quit")}}
	if notices := report.Notices(s.desk.Book(), set.Quote); len(notices) > 0 {
		foot.Figures += "   ! Notice" // its place on the page may be out of sight
	}
	marks := marksFor(field)
	if s.onPage {
		marks = []string{s.line}
		foot.Help, foot.Detail = "This is the page as it will print.", ""
		foot.Hints = []keys.Hint{keys.Tip("↑↓", "move"), keys.HintFor(keys.Explain, "explain"),
			keys.HintFor(keys.Flip, "form"), keys.HintFor(keys.Print, "print"), keys.HintFor(keys.Save, "save")}
	}
	left, right := screen.SideBySide(body, s.onPage)
	content := s.page()
	if !s.onPage {
		content = fitted(content, right.Height)
	}
	s.pane.Draw(right.Sub(0, 0, page.Width+3, right.Height), content, marks, s.explainKey)
	if left.Width > 0 {
		left.OnClick(func() { s.onPage = false })
		_, spare := left.Across(set.DrawWorksheet(left, &s.editor) + 1)
		s.drawChoices(spare, field)
	}
	return foot
}

// drawChoices uses spare rows to show what each choice would make the rate.
func (s *worksheetScreen) drawChoices(area canvas.Area, f worksheet.Field) {
	const columnWidth = 24
	if area.Height < 4 {
		return
	}
	choices := s.choices.Of(s.desk, f)
	columns := max(1, (area.Width-3)/columnWidth)
	rows := max((len(choices)+columns-1)/columns, min(len(choices), 6))
	if !slices.ContainsFunc(choices, func(a report.Alternative) bool { return a.Quote.Priced() }) ||
		rows >= area.Height {
		return
	}
	area.Put(3, 0, "Employee rate at each choice", canvas.Accent)
	for i, choice := range choices {
		cell := area.Sub(1+i/rows*columnWidth, 1+i%rows, columnWidth-1, 1)
		style, rate := canvas.Plain, report.Unknown
		if choice.Shown == s.quote.Priced().Shown(f) {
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
			s.set(f, choice.Text, false)
		})
	}
}
