package dialog

import (
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// An Item is a line of a list. Without Run it is a heading or a gap.
type Item struct {
	Label, Note string
	Run         func()
	stays       bool // choosing it leaves the dialog open
}

// Answer makes an item without a note.
func Answer(label string, run func()) Item { return Item{Label: label, Run: run} }

// GoBack is the answer that only closes the dialog.
var GoBack = Answer("Go back", func() {})

func (it Item) choose(close func()) {
	if !it.stays {
		close()
	}
	it.Run()
}

// A List is items to choose among, in one column or more.
type List struct {
	Items []Item
	At    int // the one with the focus
	top   int
	// height is that of a column, once the list has been drawn in several.
	height int
}

// skipHeadings moves on from a heading, in the given direction.
func (l *List) skipHeadings(by int) {
	n := len(l.Items)
	for range n {
		l.At = (l.At%n + n) % n
		if l.Items[l.At].Run != nil {
			return
		}
		l.At += by
	}
	l.At = 0
}

// move takes the keys that move the choice, and tells whether it was one.
func (l *List) move(msg tea.KeyMsg) bool {
	l.skipHeadings(+1)
	last := len(l.Items) - 1
	direction := +1
	switch msg.Type {
	case tea.KeyDown, tea.KeyTab:
		l.At++
	case tea.KeyUp, tea.KeyShiftTab:
		l.At = l.At - 1
		direction = -1
	case tea.KeyPgDown:
		l.At = min(l.At+10, last)
	case tea.KeyPgUp:
		l.At = max(l.At-10, 0)
	default:
		return false
	}
	l.skipHeadings(direction)
	return true
}

// Update also takes the keys that a text input would otherwise have.
func (l *List) Update(msg tea.KeyMsg, close func()) {
	switch {
	case l.move(msg) || len(l.Items) == 0:
	case msg.Type == tea.KeyEnter:
		l.choose(close)
	case msg.Type == tea.KeyHome:
		l.At = 0
	case msg.Type == tea.KeyEnd:
		l.At = len(l.Items) - 1
	case msg.Type == tea.KeyRight && l.height > 0 && l.At < l.height:
		l.At = min(l.At+l.height, len(l.Items)-1)
	case msg.Type == tea.KeyLeft && l.height > 0 && l.At >= l.height:
		l.At -= l.height
	case msg.Type == tea.KeyRunes:
		// A letter goes to the next item that starts with it.
		for i := range l.Items {
			next := (l.At + 1 + i) % len(l.Items)
			if it := l.Items[next]; it.Run != nil && strings.HasPrefix(strings.ToLower(it.Label),
				strings.ToLower(string(msg.Runes))) {
				l.At = next
				break
			}
		}
	}
}

func (l *List) choose(close func()) {
	if l.skipHeadings(+1); len(l.Items) > 0 && l.Items[l.At].Run != nil {
		l.Items[l.At].choose(close)
	}
}

// width is what the widest item needs.
func (l *List) width() (width int) {
	for _, it := range l.Items {
		width = max(width, page.Measure(it.Label)+page.Measure(it.Note)+5)
	}
	return width
}

// Draw shows the list in one column.
func (l *List) Draw(area canvas.Area, close func()) {
	l.skipHeadings(+1)
	l.height = 0
	l.top = canvas.Reveal(l.top, l.At-min(1, area.Height-1), l.At, area.Height, len(l.Items))
	for i := l.top; i < min(l.top+area.Height, len(l.Items)); i++ {
		l.drawItem(area.Sub(0, i-l.top, area.Width-1, 1), i, close)
	}
	area.MarkMore(l.top, len(l.Items))
	area.OnScroll(func(by int) { l.At = max(0, min(l.At+by, len(l.Items)-1)) })
}

// split finds the gap at which to break the list into two columns of at most
// so many rows, or -1.
func (l *List) split(rows int) int {
	best := -1
	for i, it := range l.Items {
		if tallest := max(i, len(l.Items)-i-1); it.Label == "" && tallest <= rows {
			best = i
			rows = tallest
		}
	}
	return best
}

func (l *List) drawColumns(area canvas.Area, split int, close func()) {
	l.skipHeadings(+1)
	l.height = split + 1
	for i := range l.Items {
		column := min(i/l.height, 1)
		l.drawItem(area.Sub(column*area.Width/2, i-column*l.height, area.Width/2-1, 1), i, close)
	}
}

func (l *List) drawItem(row canvas.Area, i int, close func()) {
	it := l.Items[i]
	style := canvas.Plain
	noteStyle := canvas.Faint
	switch {
	case it.Run == nil:
		style = canvas.Accent
		noteStyle = canvas.Accent
	case i == l.At:
		style = canvas.Focus
		noteStyle = canvas.Focus
		row.Fill(" ", style)
		row.Put(0, 0, ">", style)
	}
	note := min(page.Measure(it.Note), row.Width*3/4)
	row.Sub(2, 0, row.Width-3-note, 1).Put(0, 0, it.Label, style)
	row.Sub(row.Width-note, 0, note, 1).Put(0, 0, it.Note, noteStyle)
	if it.Run != nil {
		row.OnClick(func() { it.choose(close) })
	}
}
