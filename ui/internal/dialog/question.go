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
}

// Ask makes a question.
func Ask(title, text string, answers ...Item) Dialog {
	return &question{title, text, List{Items: answers}}
}

func (q *question) Update(msg tea.KeyMsg, close func()) { q.list.Update(msg, close) }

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

	var lines []string
	if q.text != "" {
		width = min(max(width, widthWithText), window.Width)
		lines = q.textLines(width-frameColumns, window.Height)
	}
	inside := Frame(window, q.title, width, len(lines)+len(q.list.Items), hints...)
	text, answers := inside.Across(len(lines))
	for y, line := range lines {
		text.Put(0, y, line, canvas.Plain)
	}
	q.list.Draw(answers, close)
}

// textLines wraps the question's text and adds a blank line. Long text is cut short
// to leave room for the frame and the answers.
func (q *question) textLines(width, windowHeight int) []string {
	var lines []string
	for paragraph := range strings.Lines(q.text) {
		lines = append(lines, page.Wrap(intake.Clean(paragraph), width)...)
	}
	room := max(windowHeight-3-len(q.list.Items), 2)
	return append(lines[:min(len(lines), room)], "")
}
