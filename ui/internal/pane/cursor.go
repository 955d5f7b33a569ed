package pane

import (
	"slices"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// A Cursor is a Pane in which the arrows move from one tagged line to the next.
type Cursor struct {
	Pane
	Tag string
}

func tags(content page.Page) (all []string) {
	for _, line := range content {
		if line.Tag != "" && !slices.Contains(all, line.Tag) {
			all = append(all, line.Tag)
		}
	}
	return all
}

// On gives the tag of the cursor's line. If the page lacks that line, the cursor goes to the first.
func (c *Cursor) On(content page.Page) string {
	if all := tags(content); all != nil && !slices.Contains(all, c.Tag) {
		c.Tag = all[0]
	}
	return c.Tag
}

// Move moves the cursor or scrolls the page, and calls pick for Enter. It returns false
// for any other key.
func (c *Cursor) Move(msg tea.KeyMsg, content page.Page, pick func(tag string)) bool {
	all := tags(content)
	switch at := slices.Index(all, c.On(content)); {
	case msg.Type == tea.KeyUp && at > 0:
		c.Tag = all[at-1]
	case msg.Type == tea.KeyDown && at < len(all)-1:
		c.Tag = all[at+1]
	case msg.Type == tea.KeyEnter && at >= 0:
		pick(c.Tag)
	default:
		if !c.Scroll(msg) {
			return false
		}
		c.stayInView()
	}
	return true
}

// stayInView moves the cursor to the first line in view, if scrolling has left it behind.
func (c *Cursor) stayInView() {
	top := max(0, min(c.top, len(c.drawn)-c.height))
	var inView []string
	for _, row := range c.drawn[top:min(top+c.height, len(c.drawn))] {
		if row.Tag != "" {
			inView = append(inView, row.Tag)
		}
	}
	if inView != nil && !slices.Contains(inView, c.Tag) {
		c.Tag = inView[0]
		c.followed = []string{c.Tag}
	}
}

// DrawResults shows the page, and marks the cursor's line only if the keys go to the page.
func (c *Cursor) DrawResults(
	area canvas.Area, content page.Page, hasKeys bool, pick func(tag string),
) {
	var marks []string
	if hasKeys {
		marks = []string{c.On(content)}
	}
	c.Draw(area, content, marks, pick)
}
