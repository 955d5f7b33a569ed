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
	staysOpen   bool // choosing it leaves the dialog open
}

// Answer makes an item without a note.
func Answer(label string, run func()) Item { return Item{Label: label, Run: run} }

// GoBack is the answer that only closes the dialog.
var GoBack = Answer("Go back", func() {})

func (it Item) choose(close func()) {
	if !it.staysOpen {
		close()
	}
	it.Run()
}

// A List is items to choose among, in one column or more.
type List struct {
	Items []Item
	At    int // the one with the focus
	top   int
	// columnHeight is the height of the left column, or 0 if there is only one column.
	columnHeight int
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

// move moves the focus for an arrow, Tab or paging key. It returns false for any other key.
func (l *List) move(msg tea.KeyMsg) bool {
	const itemsPerPage = 10
	l.skipHeadings(+1)
	last := len(l.Items) - 1
	direction := +1
	switch msg.Type {
	case tea.KeyDown, tea.KeyTab:
		l.At++
	case tea.KeyUp, tea.KeyShiftTab:
		l.At--
		direction = -1
	case tea.KeyPgDown:
		l.At = min(l.At+itemsPerPage, last)
	case tea.KeyPgUp:
		l.At = max(l.At-itemsPerPage, 0)
	default:
		return false
	}
	l.skipHeadings(direction)
	return true
}

// Update takes a key. That includes Home, End, Left, Right and letters, so a dialog
// that also has a text input should not call it.
func (l *List) Update(msg tea.KeyMsg, close func()) {
	if l.move(msg) || len(l.Items) == 0 {
		return
	}
	last := len(l.Items) - 1
	switch msg.Type {
	case tea.KeyEnter:
		l.choose(close)
	case tea.KeyHome:
		l.At = 0
	case tea.KeyEnd:
		l.At = last
	case tea.KeyRight:
		if l.columnHeight > 0 && l.At < l.columnHeight {
			l.At = min(l.At+l.columnHeight, last)
		}
	case tea.KeyLeft:
		if l.columnHeight > 0 && l.At >= l.columnHeight {
			l.At -= l.columnHeight
		}
	case tea.KeyRunes:
		l.jumpTo(string(msg.Runes))
	}
}

// jumpTo moves the focus to the next item that starts with a letter, in either case.
func (l *List) jumpTo(letter string) {
	letter = strings.ToLower(letter)
	for i := range l.Items {
		next := (l.At + 1 + i) % len(l.Items)
		it := l.Items[next]
		if it.Run != nil && strings.HasPrefix(strings.ToLower(it.Label), letter) {
			l.At = next
			return
		}
	}
}

func (l *List) choose(close func()) {
	l.skipHeadings(+1)
	if len(l.Items) > 0 && l.Items[l.At].Run != nil {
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
	l.columnHeight = 0
	l.top = canvas.Reveal(l.top, l.At-min(1, area.Height-1), l.At, area.Height, len(l.Items))
	for i := l.top; i < min(l.top+area.Height, len(l.Items)); i++ {
		l.drawItem(area.Sub(0, i-l.top, area.Width-1, 1), i, close)
	}
	area.MarkMore(l.top, len(l.Items))
	area.OnScroll(l.scrollBy)
}

func (l *List) scrollBy(rows int) { l.At = max(0, min(l.At+rows, len(l.Items)-1)) }

// split finds the gap that breaks the list into the two most even columns. It returns
// the gap's index, or -1 if no gap lets both columns fit in the given number of rows.
func (l *List) split(rows int) int {
	best := -1
	for i, it := range l.Items {
		tallest := max(i, len(l.Items)-i-1)
		if it.Label == "" && tallest <= rows {
			best = i
			rows = tallest
		}
	}
	return best
}

func (l *List) drawColumns(area canvas.Area, split int, close func()) {
	l.skipHeadings(+1)
	l.columnHeight = split + 1
	for i := range l.Items {
		column := min(i/l.columnHeight, 1)
		row := area.Sub(column*area.Width/2, i-column*l.columnHeight, area.Width/2-1, 1)
		l.drawItem(row, i, close)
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
	noteWidth := min(page.Measure(it.Note), row.Width*3/4)
	row.Sub(2, 0, row.Width-3-noteWidth, 1).Put(0, 0, it.Label, style)
	row.Sub(row.Width-noteWidth, 0, noteWidth, 1).Put(0, 0, it.Note, noteStyle)
	if it.Run != nil {
		row.OnClick(func() { it.choose(close) })
	}
}
