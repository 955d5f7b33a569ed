package dialog

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// A question is some text and a list of answers. The menu is one without text.
type question struct {
	title, text string
	list        List
	// A text that is too long for the window scrolls by pages, above the answers.
	top, pageRows int
}

// Ask makes a question.
func Ask(title, text string, answers ...Item) Dialog {
	return &question{title: title, text: text, list: List{Items: answers}}
}

func (q *question) Update(msg tea.KeyMsg, close func()) {
	scrolls := q.pageRows > 0
	switch {
	case scrolls && msg.Type == tea.KeyPgDown:
		q.scrollBy(q.pageRows)
	case scrolls && msg.Type == tea.KeyPgUp:
		q.scrollBy(-q.pageRows)
	default:
		q.list.Update(msg, close)
	}
}

func (q *question) scrollBy(rows int) { q.top += rows }

func (q *question) Draw(window canvas.Area, close func()) {
	const (
		leastWidth    = 38
		widthWithText = 70
	)
	hints := []keys.Hint{moveHint, chooseHint, backHint}
	width := max(q.list.width()+frameColumns, leastWidth)

	split := q.list.split(window.Height - 2)
	doubleWidth := 2*width - frameColumns
	fitsTwoColumns := split > 0 && doubleWidth <= window.Width
	if q.text == "" && fitsTwoColumns {
		rows := max(split, len(q.list.Items)-split-1)
		q.list.drawColumns(Frame(window, q.title, doubleWidth, rows, hints...), split, close)
		return
	}

	if q.text == "" {
		q.list.Draw(Frame(window, q.title, width, len(q.list.Items), hints...), close)
		return
	}

	width = min(max(width, widthWithText), window.Width)
	lines := q.textLines(width - frameColumns)
	const frameAndGapRows = 3
	room := max(window.Height-frameAndGapRows-len(q.list.Items), 2)
	q.pageRows = 0
	if len(lines) > room {
		q.pageRows = room
		hints = append(hints, keys.Tip("pgdn", "read more"))
	}
	textRows := min(len(lines), room)
	inside := Frame(window, q.title, width, textRows+1+len(q.list.Items), hints...)
	q.drawText(inside.Sub(0, 0, inside.Width, textRows), lines)
	_, answers := inside.Across(textRows + 1)
	q.list.Draw(answers, close)
}

// textLines wraps the question's text.
func (q *question) textLines(width int) []string {
	var lines []string
	for paragraph := range strings.Lines(q.text) {
		lines = append(lines, page.Wrap(intake.Clean(paragraph), width)...)
	}
	return lines
}

// drawText shows the lines that fit, with an arrow in the margin where there are more.
func (q *question) drawText(area canvas.Area, lines []string) {
	q.top = max(min(q.top, len(lines)-area.Height), 0)
	for y, line := range lines[q.top:] {
		area.Put(0, y, line, canvas.Plain)
	}
	area.Widen(1).MarkMore(q.top, len(lines))
	area.OnScroll(q.scrollBy)
}
