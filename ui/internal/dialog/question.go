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
	hints := []keys.Hint{keys.Tip("↑↓", "move"), keys.Tip("enter", "choose"), keys.Tip("esc", "back")}
	width := max(q.list.width()+4, 38)
	if split := q.list.split(window.Height - 2); q.text == "" && split > 0 && 2*width-4 <= window.Width {
		rows := max(split, len(q.list.Items)-split-1)
		q.list.drawColumns(Frame(window, q.title, 2*width-4, rows, hints...), split, close)
		return
	}
	var lines []string
	if q.text != "" {
		width = min(max(width, 70), window.Width)
		for paragraph := range strings.Lines(q.text) {
			lines = append(lines, page.Wrap(intake.Clean(paragraph), width-4)...)
		}
		lines = append(lines[:min(len(lines), max(window.Height-3-len(q.list.Items), 2))], "")
	}
	text, answers := Frame(window, q.title, width, len(lines)+len(q.list.Items), hints...).Across(len(lines))
	for y, line := range lines {
		text.Put(0, y, line, canvas.Plain)
	}
	q.list.Draw(answers, close)
}
