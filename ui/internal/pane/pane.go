// Package pane shows a page in part of the window, scrolled, marked and clickable.
package pane

import (
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

var lineStyles = [...]canvas.Style{
	page.Body:    canvas.Plain,
	page.Title:   canvas.Heading,
	page.Heading: canvas.Accent,
	page.Total:   canvas.Strong,
	page.Caption: canvas.Faint,
	page.Notice:  canvas.Warning,
	page.Rule:    canvas.Faint,
	page.Drawing: canvas.Accent,
	page.Break:   canvas.Plain,
}

// A Pane shows a page, and scrolls.
type Pane struct {
	top, height int
	drawn       []page.TextRow // the whole page, as it was last drawn
	// followed are the marks last brought into sight, so that scrolling away
	// from them is not undone.
	followed []string
}

// Scroll moves the page for an arrow or paging key. It returns false for any other key.
func (p *Pane) Scroll(msg tea.KeyMsg) bool {
	const wholePage = 1 << 20 // more rows than any page has
	switch msg.Type {
	case tea.KeyUp:
		p.scrollBy(-1)
	case tea.KeyDown:
		p.scrollBy(+1)
	case tea.KeyPgUp:
		p.scrollBy(1 - p.height)
	case tea.KeyPgDown:
		p.scrollBy(p.height - 1)
	case tea.KeyHome:
		p.scrollBy(-wholePage)
	case tea.KeyEnd:
		p.scrollBy(+wholePage)
	default:
		return false
	}
	return true
}

// HasMore tells whether the page goes on below the rows that are in view.
func (p *Pane) HasMore() bool { return p.height > 1 && p.top+p.height < len(p.drawn) }

// scrollBy may go past the end of the page, which the next Draw corrects.
func (p *Pane) scrollBy(rows int) { p.top = max(0, p.top+rows) }

// Turn is Scroll for Page Up and Page Down only, which leaves the other keys to a form.
func (p *Pane) Turn(msg tea.KeyMsg) bool {
	return (msg.Type == tea.KeyPgUp || msg.Type == tea.KeyPgDown) && p.Scroll(msg)
}

// TextWidth leaves a margin at the left, and room for marks at the right.
func TextWidth(area canvas.Area) int { return area.Width - 3 }

// Draw shows the page, marking the lines with any of the tags. A click on a
// tagged line calls pick, if there is one.
func (p *Pane) Draw(area canvas.Area, content page.Page, marks []string, pick func(tag string)) {
	rows := content.Layout(TextWidth(area))
	if !slices.Equal(marks, p.followed) || p.height != area.Height {
		p.revealMarks(rows, marks, area.Height)
	}
	p.followed = marks
	p.height = area.Height
	p.drawn = rows
	p.top = max(0, min(p.top, len(rows)-area.Height))
	for y, row := range rows[p.top:min(p.top+area.Height, len(rows))] {
		style := lineStyles[row.Style]
		if row.Style == page.Rule {
			row.Text = strings.Repeat("─", len(row.Text))
		}
		if isMarked(row, marks) {
			style = canvas.Heading
			area.Put(area.Width-2, y, "◄", style)
		}
		area.Sub(1, y, TextWidth(area), 1).Put(0, 0, row.Text, style)
		if row.Tag != "" && pick != nil {
			area.Row(y).OnClick(func() { pick(row.Tag) })
		}
	}
	area.MarkMore(p.top, len(rows))
	area.OnScroll(p.scrollBy)
}

func isMarked(row page.TextRow, marks []string) bool {
	return row.Tag != "" && slices.Contains(marks, row.Tag)
}

// revealMarks scrolls to the marked rows, if there are any, with some context around them.
func (p *Pane) revealMarks(rows []page.TextRow, marks []string, height int) {
	const contextRows = 2
	first := 0
	for first < len(rows) && !isMarked(rows[first], marks) {
		first++
	}
	if first == len(rows) {
		return
	}
	last := len(rows) - 1
	for !isMarked(rows[last], marks) {
		last--
	}
	if last < height { // the page's heading fits too
		p.top = 0
	}
	from := max(first-contextRows, first-height+1)
	p.top = canvas.Reveal(p.top, from, last+contextRows, height, len(rows))
}

// Show draws a page that needs no scrolling.
func Show(area canvas.Area, content page.Page) { new(Pane).Draw(area, content, nil, nil) }

// Style gives the look of a page's line on the screen.
func Style(style page.Style) canvas.Style { return lineStyles[style] }
