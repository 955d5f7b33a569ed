package dialog

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// A review is a list of whole sentences to choose among. Its last item goes on to print.
type review struct {
	title string
	list  List
	top   int
}

// Review lists things to look at. The focus starts on the first of them.
func Review(title string, items []Item, goOn Item) Dialog {
	return &review{title: title, list: List{Items: append(slices.Clone(items), goOn)}}
}

func (r *review) Update(msg tea.KeyMsg, close func()) {
	if strings.EqualFold(msg.String(), "p") {
		r.list.Items[len(r.list.Items)-1].choose(close)
	} else {
		r.list.Update(msg, close)
	}
}

// A reviewLine is one line of a wrapped item.
type reviewLine struct {
	item int // the item's index, or noItem
	text string
}

// noItem marks the blank line above the last item.
const noItem = -1

// layOut wraps the items. The item with the focus is on lines from through to.
func (r *review) layOut(width int) (lines []reviewLine, from, to int) {
	last := len(r.list.Items) - 1
	for i, item := range r.list.Items {
		mark := "- "
		if i == last {
			mark = "  "
			lines = append(lines, reviewLine{item: noItem})
		}
		wrapped := page.Wrap(intake.Clean(item.Label), width)
		if i == r.list.At {
			mark = "> "
			from = len(lines)
			to = len(lines) + len(wrapped) - 1
		}
		for _, text := range wrapped {
			lines = append(lines, reviewLine{i, mark + text})
			mark = "  "
		}
	}
	return lines, from, to
}

func (r *review) Draw(window canvas.Area, close func()) {
	lines, from, to := r.layOut(min(Width, window.Width) - 8)
	hints := []keys.Hint{keys.Tip("enter", "go to it"), keys.Tip("p", "print"), backHint}
	area := Frame(window, r.title, Width, len(lines), hints...)
	r.top = canvas.Reveal(r.top, from, to, area.Height, len(lines))
	for y, l := range lines[r.top:min(r.top+area.Height, len(lines))] {
		style := canvas.Plain
		if l.item == r.list.At {
			style = canvas.Focus
		}
		area.Put(0, y, l.text, style)
		if l.item != noItem {
			area.Row(y).OnClick(func() { r.list.Items[l.item].choose(close) })
		}
	}
	area.MarkMore(r.top, len(lines))
}
