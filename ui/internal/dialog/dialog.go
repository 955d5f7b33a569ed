// Package dialog has the boxes that open over a screen: a question, a page to
// read, a prompt, a file picker and a wait. They know nothing of quotes.
package dialog

import (
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// A Dialog lies over the screen and takes every key but Esc, which closes it.
// It closes itself before it acts on a choice, so that the choice may open another.
type Dialog interface {
	Update(key tea.KeyMsg, close func())
	Draw(window canvas.Area, close func())
}

// Width holds a printed page and its frame, where the window has room.
const Width = page.Width + 6

// The hints that several dialogs share.
var (
	moveHint   = keys.Tip("↑↓", "move")
	scrollHint = keys.Tip("↑↓", "scroll")
	chooseHint = keys.Tip("enter", "choose")
	backHint   = keys.Tip("esc", "back")
)

// frameColumns is the width that a frame takes: a line and a blank on each side.
const frameColumns = 4

// Frame draws a dialog's box, with keys on its lower edge, and gives the inside.
func Frame(window canvas.Area, title string, width, rows int, hints ...keys.Hint) canvas.Area {
	box := window.Centre(width, rows+2)
	inside := box.Box(title)
	keys.DrawHints(box.Sub(2, box.Height-1, box.Width-frameColumns, 1), hints)
	return inside
}
