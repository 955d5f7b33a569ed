package app

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

// The worksheetScreen is the form with its page beside it.
type worksheetScreen struct {
	m      *model
	desk   *quoteDesk
	editor form.Form
	pane   pane
	// onPage is true while the keys go to the page; line is then its marked tag.
	onPage  bool
	line    string
	choices alternatives
}

func (s *worksheetScreen) name() string        { return "Worksheet" }
func (s *worksheetScreen) document() *document { return &s.desk.document }
func (s *worksheetScreen) form() *form.Form    { return &s.editor }

func (s *worksheetScreen) fields() fieldSet {
	return fieldSet{s.m.book, s.desk.proposal.Quote, s.desk.now.sheet.Text, s.desk.setField}
}

func (s *worksheetScreen) rows() []form.Row { return s.fields().worksheetRows(false) }

// focus shows the form with the focus on a field.
func (s *worksheetScreen) focus(f worksheet.Field) {
	s.m.screen, s.onPage = s, false
	s.editor.Focus(s.rows(), f.Key())
}

func (s *worksheetScreen) actions() [][]action {
	flip := action{keyFlip, s.flip}
	if s.onPage {
		flip = relabel(keyFlip, "Flip to the form", s.flip)
	}
	return append(s.desk.actions(), []action{{keyExplain, s.explain}, {keyMoves, s.desk.showMoves}, flip})
}

func (s *worksheetScreen) explain() {
	if s.onPage {
		s.m.explain(s.desk.subject(), s.line)
	} else {
		s.m.explain(s.desk.subject(), focusedField(&s.editor, s.rows()).Key())
	}
}

func (s *worksheetScreen) flip() {
	marks := marksFor(focusedField(&s.editor, s.rows()))
	s.onPage, s.line = !s.onPage, marks[min(1, len(marks)-1)]
}

func (s *worksheetScreen) update(msg tea.KeyMsg) {
	if s.pane.turn(msg) {
		return
	}
	if s.onPage {
		s.updatePage(msg)
		return
	}
	rows := s.rows()
	field := focusedField(&s.editor, rows)
	switch {
	case msg.Paste && field.InGrid() && (isBlock(msg) || strings.Contains(strings.TrimSpace(string(msg.Runes)), " ")):
		s.paste(field, string(msg.Runes))
	case isBlock(msg) && field != worksheet.Client:
		s.m.warn("That is a block of cells. To paste counts, go to the age/sex grid first.")
	default:
		s.editor.Update(rows, msg)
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
	case !s.pane.scroll(msg):
		s.onPage = false
	}
}

func (s *worksheetScreen) paste(at worksheet.Field, block string) {
	sheet := s.desk.now.sheet
	filled, err := sheet.PasteGrid(at, block)
	if err != nil {
		s.m.warn("%s", sentence(err.Error()))
		return
	}
	s.editor.EndEdit()
	s.desk.change(false, func(v *quoteVersion) { *v = quoteVersion{sheet: sheet} })
	s.m.say("Pasted %s into the grid.", report.Plural(filled, "cell"))
}

func (s *worksheetScreen) page() page.Page {
	p := report.Quote(s.m.book, s.desk.proposal.Quote)
	if change := s.desk.renewalChange(); change != "" {
		p.Say(page.Notice, "Renewal (not printed): %s", change)
	}
	return p
}

// marksFor gives the tags of a field's own line and of those that it feeds.
func marksFor(f worksheet.Field) []string {
	marks := []string{f.Key()}
	for _, line := range f.Feeds() {
		marks = append(marks, string(line))
	}
	return marks
}

func (s *worksheetScreen) draw(body canvas.Area) footer {
	fields := s.fields()
	field := focusedField(&s.editor, s.rows())
	foot := footer{figures: figures(fields.quote), help: field.Help(), detail: fields.choiceStrip(field, body.Width-2),
		hints: []hint{{"tab", "next"}, hintFor(keyExplain, "explain"), hintFor(keyFlip, "page"), hintFor(keySave, "save"), hintFor(keyPrint, "print"),
			{"←→", "change"}, hintFor(keyUndo, "undo"), hintFor(keyCensus, "census"), hintFor(keyNextScreen, "next screen"), hintFor(keyQuit, "quit")}}
	if notices := report.Notices(s.m.book, fields.quote); len(notices) > 0 && body.Width < wideWindow {
		foot.figures += "   ! Notice" // the page, which has it, is out of sight
	}
	marks := marksFor(field)
	if s.onPage {
		marks = []string{s.line}
		foot.help, foot.detail = "This is the page as it will print.", ""
		foot.hints = []hint{{"↑↓", "move"}, hintFor(keyExplain, "explain"), hintFor(keyFlip, "form"), hintFor(keyPrint, "print"), hintFor(keySave, "save")}
	}
	left, right := sideBySide(body, s.onPage)
	s.pane.draw(right.Sub(0, 0, page.Width+3, right.Height), s.page(), marks, func(tag string) { s.m.explain(s.desk.subject(), tag) })
	if left.Width > 0 {
		left.OnClick(func() { s.onPage = false })
		_, spare := left.Across(fields.drawWorksheet(left, &s.editor) + 1)
		s.drawChoices(spare, field)
	}
	return foot
}

// sideBySide gives the areas for a form and its results. In a narrow window
// one of them is empty.
func sideBySide(body canvas.Area, results bool) (left, right canvas.Area) {
	none := body.Sub(0, 0, 0, 0)
	switch {
	case body.Width >= wideWindow:
		return body.Beside(min(max(body.Width-page.Width-4, 45), 77))
	case results:
		return none, body
	}
	return body, none
}

// drawChoices uses spare rows to show what each choice would make the rate.
func (s *worksheetScreen) drawChoices(area canvas.Area, f worksheet.Field) {
	const columnWidth = 24
	if area.Height < 4 {
		return
	}
	choices := s.choices.of(s.m, f)
	columns := max(1, (area.Width-3)/columnWidth)
	rows := max((len(choices)+columns-1)/columns, min(len(choices), 6))
	if !slices.ContainsFunc(choices, func(a report.Alternative) bool { return a.Quote.Priced() }) || rows >= area.Height {
		return
	}
	area.Put(3, 0, "Employee rate at each choice", canvas.Accent)
	for i, choice := range choices {
		cell := area.Sub(1+i/rows*columnWidth, 1+i%rows, columnWidth-1, 1)
		style, rate := canvas.Plain, report.Unknown
		if choice.Shown == s.desk.proposal.Quote.Shown(f) {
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
			s.desk.setField(f, choice.Text, false)
		})
	}
}
