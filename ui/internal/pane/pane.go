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
	page.Body: canvas.Plain, page.Title: canvas.Heading, page.Heading: canvas.Accent, page.Total: canvas.Strong,
	page.Caption: canvas.Faint, page.Notice: canvas.Warning, page.Rule: canvas.Faint, page.Drawing: canvas.Accent,
	page.Break: canvas.Plain,
}

// A Pane shows a page, and scrolls.
type Pane struct {
	top, height int
	// followed are the marks last brought into sight, so that scrolling away
	// from them is not undone.
	followed []string
}

// Scroll takes the keys that move a page, and tells whether it was one.
func (p *Pane) Scroll(msg tea.KeyMsg) bool {
	const far = 1 << 20
	by, ok := map[tea.KeyType]int{tea.KeyUp: -1, tea.KeyDown: 1, tea.KeyHome: -far, tea.KeyEnd: far,
		tea.KeyPgUp: 1 - p.height, tea.KeyPgDown: p.height - 1}[msg.Type]
	p.top = max(0, p.top+by)
	return ok
}

// Turn takes only the keys that a form has no use for.
func (p *Pane) Turn(msg tea.KeyMsg) bool {
	return (msg.Type == tea.KeyPgUp || msg.Type == tea.KeyPgDown) && p.Scroll(msg)
}

// TextWidth leaves a margin at the left, and room for marks at the right.
func TextWidth(area canvas.Area) int { return area.Width - 3 }

// Draw shows the page, marking the lines with any of the tags. A click on a
// tagged line calls pick, if there is one.
func (p *Pane) Draw(area canvas.Area, content page.Page, marks []string, pick func(tag string)) {
	rows := content.Layout(TextWidth(area))
	marked := func(row page.TextRow) bool { return row.Tag != "" && slices.Contains(marks, row.Tag) }
	if !slices.Equal(marks, p.followed) || p.height != area.Height {
		if first := slices.IndexFunc(rows, marked); first >= 0 {
			last := len(rows) - 1
			for !marked(rows[last]) {
				last--
			}
			if last < area.Height { // the heading is worth having too
				p.top = 0
			}
			p.top = canvas.Reveal(p.top, max(first-2, first-area.Height+1), last+2, area.Height, len(rows))
		}
	}
	p.followed = marks
	p.height = area.Height
	p.top = max(0, min(p.top, len(rows)-area.Height))
	for y, row := range rows[p.top:min(p.top+area.Height, len(rows))] {
		style := lineStyles[row.Style]
		if row.Style == page.Rule {
			row.Text = strings.Repeat("─", len(row.Text))
		}
		if marked(row) {
			style = canvas.Heading
			area.Put(area.Width-2, y, "◄", style)
		}
		area.Sub(1, y, TextWidth(area), 1).Put(0, 0, row.Text, style)
		if row.Tag != "" && pick != nil {
			area.Row(y).OnClick(func() { pick(row.Tag) })
		}
	}
	area.MarkMore(p.top, len(rows))
	area.OnScroll(func(by int) { p.top = max(0, p.top+by) })
}

// Show draws a page that needs no scrolling.
func Show(area canvas.Area, content page.Page) { new(Pane).Draw(area, content, nil, nil) }

// Style gives the look of a page's line on the screen.
func Style(style page.Style) canvas.Style { return lineStyles[style] }
