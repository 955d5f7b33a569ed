package app

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// dialogWidth holds a printed page and its frame, where the window has room.
const dialogWidth = page.Width + 6

// frame draws a dialog's box, with keys on its lower edge, and gives the inside.
func frame(window canvas.Area, title string, width, rows int, hints ...hint) canvas.Area {
	box := window.Centre(width, rows+2)
	inside := box.Box(title)
	length := 0
	for _, h := range hints {
		length += page.Measure(h.key+" "+h.does) + 2
	}
	edge := box.Sub(2, box.Height-1, min(length, box.Width-4), 1)
	edge.Clear()
	drawHints(edge.Sub(1, 0, edge.Width, 1), hints)
	return inside
}

// choose closes the dialog first, so that the item may open another.
func (m *model) choose(it item) {
	m.dialog = nil
	it.run()
}

// A question is some text and a list of answers. The menu is one without text.
type question struct {
	m           *model
	title, text string
	list        list
}

func (m *model) ask(title, text string, answers ...item) {
	m.dialog = &question{m, title, text, list{items: answers}}
}

var goBack = item{label: "Go back", run: func() {}}

func (m *model) openMenu() {
	var items []item
	for _, group := range m.actions() {
		for _, a := range group {
			items = append(items, item{a.Help().Desc, a.Help().Key, func() { m.perform(a) }})
		}
		items = append(items, item{})
	}
	m.ask("Menu", "", items[:len(items)-1]...)
}

func (q *question) update(msg tea.KeyMsg) { q.list.update(msg, q.m.choose) }

func (q *question) draw(window canvas.Area) {
	hints := []hint{{"↑↓", "move"}, {"enter", "choose"}, {"esc", "back"}}
	width := max(q.list.width()+4, 38)
	if split := q.list.split(window.Height - 2); q.text == "" && split > 0 && 2*width-4 <= window.Width {
		rows := max(split, len(q.list.items)-split-1)
		q.list.drawColumns(frame(window, q.title, 2*width-4, rows, hints...), split, q.m.choose)
		return
	}
	var lines []string
	if q.text != "" {
		width = min(max(width, 70), window.Width)
		for paragraph := range strings.Lines(q.text) {
			lines = append(lines, page.Wrap(intake.Clean(paragraph), width-4)...)
		}
		lines = append(lines[:min(len(lines), max(window.Height-3-len(q.list.items), 2))], "")
	}
	text, answers := frame(window, q.title, width, len(lines)+len(q.list.items), hints...).Across(len(lines))
	for y, line := range lines {
		text.Put(0, y, line, canvas.Plain)
	}
	q.list.draw(answers, q.m.choose)
}

// A reader is a page to read and close.
type reader struct {
	m       *model
	title   string
	content func(width int) page.Page
	pane    pane
	// The page as last made, since making it may take many prices.
	made      page.Page
	madeWidth int
}

func (m *model) show(title string, content func(width int) page.Page) {
	m.dialog = &reader{m: m, title: title, content: content}
}

// fail shows an error that needs reading, and leaves all else as it was.
func (m *model) fail(title string, err error) {
	m.show(title, func(int) page.Page { return errorPage(err) })
}

func errorPage(err error) (p page.Page) {
	for line := range strings.Lines(err.Error()) {
		p.Say(page.Notice, "! %s", sentence(intake.Clean(line)))
	}
	return p
}

func (r *reader) update(msg tea.KeyMsg) {
	if !r.pane.scroll(msg) && (msg.Type == tea.KeyEnter || msg.String() == "q" || msg.String() == "?") {
		r.m.dialog = nil
	}
}

func (r *reader) draw(window canvas.Area) {
	width := min(dialogWidth, window.Width) - 5
	if width != r.madeWidth {
		r.made, r.madeWidth = r.content(width), width
	}
	inside := frame(window, r.title, dialogWidth, len(r.made.Layout(width)), hint{"↑↓", "scroll"}, hint{"esc", "close"})
	r.pane.draw(inside.Widen(1), r.made, nil, nil)
}

// A prompt asks for one figure, and shows what it would do as it is typed.
type prompt struct {
	m               *model
	title, question string
	input           *form.Input
	// try says what the text leads to, and gives the way to go ahead with it.
	try func(text string) (outcome string, accept func(), err error)
}

func (p *prompt) update(msg tea.KeyMsg) {
	if msg.Type != tea.KeyEnter {
		p.input.Update(msg)
	} else if _, accept, err := p.try(intake.Clean(p.input.Text())); err == nil {
		p.m.choose(item{run: accept})
	}
}

func (p *prompt) draw(window canvas.Area) {
	inside := frame(window, p.title, 70, 7, hint{"enter", "apply"}, hint{"esc", "back"})
	inside.Put(0, 0, p.question, canvas.Plain)
	p.input.Draw(inside.Sub(inside.Put(0, 2, "> ", canvas.Heading), 2, inside.Width, 1))
	text := intake.Clean(p.input.Text())
	if text == "" {
		return
	}
	outcome, _, err := p.try(text)
	style := canvas.Good
	if err != nil {
		outcome, style = "! "+sentence(err.Error()), canvas.Wrong
	}
	for y, line := range page.Wrap(outcome, inside.Width) {
		inside.Put(0, 4+y, line, style)
	}
}
