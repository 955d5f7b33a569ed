package app

import (
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// An item is a line of a list. Without run it is a heading or a gap.
type item struct {
	label, note string
	run         func()
}

// A list is items to choose among, in one column or more.
type list struct {
	items   []item
	at, top int
	// height is that of a column, once the list has been drawn in several.
	height int
}

// settle moves on from a heading, in the given direction.
func (l *list) settle(by int) {
	n := len(l.items)
	for range n {
		if l.at = (l.at%n + n) % n; l.items[l.at].run != nil {
			return
		}
		l.at += by
	}
	l.at = 0
}

// move takes the keys that move the choice, and tells whether it was one.
func (l *list) move(msg tea.KeyMsg) bool {
	l.settle(+1)
	last, direction := len(l.items)-1, +1
	switch msg.Type {
	case tea.KeyDown, tea.KeyTab:
		l.at++
	case tea.KeyUp, tea.KeyShiftTab:
		l.at, direction = l.at-1, -1
	case tea.KeyPgDown:
		l.at = min(l.at+10, last)
	case tea.KeyPgUp:
		l.at = max(l.at-10, 0)
	default:
		return false
	}
	l.settle(direction)
	return true
}

// update also takes the keys that a text input would otherwise have.
func (l *list) update(msg tea.KeyMsg, choose func(item)) {
	switch {
	case l.move(msg) || len(l.items) == 0:
	case msg.Type == tea.KeyEnter:
		l.choose(choose)
	case msg.Type == tea.KeyHome:
		l.at = 0
	case msg.Type == tea.KeyEnd:
		l.at = len(l.items) - 1
	case msg.Type == tea.KeyRight && l.height > 0 && l.at < l.height:
		l.at = min(l.at+l.height, len(l.items)-1)
	case msg.Type == tea.KeyLeft && l.height > 0 && l.at >= l.height:
		l.at -= l.height
	case msg.Type == tea.KeyRunes:
		// A letter goes to the next item that starts with it.
		for i := range l.items {
			next := (l.at + 1 + i) % len(l.items)
			if it := l.items[next]; it.run != nil && strings.HasPrefix(strings.ToLower(it.label), strings.ToLower(string(msg.Runes))) {
				l.at = next
				break
			}
		}
	}
}

func (l *list) choose(choose func(item)) {
	if l.settle(+1); len(l.items) > 0 && l.items[l.at].run != nil {
		choose(l.items[l.at])
	}
}

// width is what the widest item needs.
func (l *list) width() (width int) {
	for _, it := range l.items {
		width = max(width, page.Measure(it.label)+page.Measure(it.note)+5)
	}
	return width
}

func (l *list) draw(area canvas.Area, choose func(item)) {
	l.settle(+1)
	l.height = 0
	l.top = canvas.Reveal(l.top, l.at-min(1, area.Height-1), l.at, area.Height, len(l.items))
	for i := l.top; i < min(l.top+area.Height, len(l.items)); i++ {
		l.drawItem(area.Sub(0, i-l.top, area.Width-1, 1), i, choose)
	}
	area.MarkMore(l.top, len(l.items))
	area.OnScroll(func(by int) { l.at = max(0, min(l.at+by, len(l.items)-1)) })
}

// split finds the gap at which to break the list into two columns of at most
// so many rows, or -1.
func (l *list) split(rows int) int {
	best := -1
	for i, it := range l.items {
		if tallest := max(i, len(l.items)-i-1); it.label == "" && tallest <= rows {
			best, rows = i, tallest
		}
	}
	return best
}

func (l *list) drawColumns(area canvas.Area, split int, choose func(item)) {
	l.settle(+1)
	l.height = split + 1
	for i := range l.items {
		column := min(i/l.height, 1)
		l.drawItem(area.Sub(column*area.Width/2, i-column*l.height, area.Width/2-1, 1), i, choose)
	}
}

func (l *list) drawItem(row canvas.Area, i int, choose func(item)) {
	it := l.items[i]
	style, noteStyle := canvas.Plain, canvas.Faint
	switch {
	case it.run == nil:
		style, noteStyle = canvas.Accent, canvas.Accent
	case i == l.at:
		style, noteStyle = canvas.Focus, canvas.Focus
		row.Fill(" ", style)
		row.Put(0, 0, ">", style)
	}
	note := min(page.Measure(it.note), row.Width*3/4)
	row.Sub(2, 0, row.Width-3-note, 1).Put(0, 0, it.label, style)
	row.Sub(row.Width-note, 0, note, 1).Put(0, 0, it.note, noteStyle)
	if it.run != nil {
		row.OnClick(func() { choose(it) })
	}
}
