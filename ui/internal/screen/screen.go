// Package screen says what a tab is, and what it may ask of the program around
// it. The tabs themselves are in the packages below.
package screen

import (
	"context"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/screen/fields"
	tea "github.com/charmbracelet/bubbletea"
)

// A Screen is one tab.
type Screen interface {
	Name() string
	// Document is what the screen edits, or nil.
	Document() *desk.Document
	Form() *form.Form
	// Actions are the screen's part of the menu, in groups.
	Actions() [][]keys.Action
	Update(tea.KeyMsg)
	Draw(body canvas.Area) Footer
}

// A Refresher is a screen with results that are calculated in the background.
// Refresh is called after every message, while the screen is shown.
type Refresher interface {
	Refresh()
}

// A Paster is a screen with a place for a block of cells.
type Paster interface {
	// Paste tells whether the screen has dealt with the text.
	Paste(text string) bool
	// PasteUnbracketed is Paste for text that arrived as keys do, and has a block's shape.
	PasteUnbracketed(text string, block fields.Block) bool
}

// A Host is all that a screen knows of the root model.
type Host interface {
	Open(dialog.Dialog)
	IsOpen(dialog.Dialog) bool
	// Say and Warn put a message in place of the help, until the next key.
	Say(format string, args ...any)
	Warn(format string, args ...any)
	// Await runs slow work behind a notice, and drops the result if the notice is closed.
	Await(doing string, work Work)
	Show(Screen)
	// Width and Height are the window's.
	Width() int
	Height() int
}

// Work runs in the background, so it must not touch a screen or the desk. Only the
// function that it returns may do that.
type Work func(ctx context.Context, progress func(share float64)) desk.Finish

// A Footer is what a screen has to say under its body.
type Footer struct {
	// Figures stay in sight whatever the body shows.
	Figures string
	Help    string
	Detail  string
	Hints   []keys.Hint
}

// OnResults changes the footer for keys that go to the results instead of the form.
func (f *Footer) OnResults() {
	f.Help = "Move to a line and press ? to see how it was calculated."
	f.Detail = ""
	f.Hints = []keys.Hint{
		keys.Tip("↑↓", "move"),
		keys.HintFor(keys.Explain, "explain"),
		keys.Tip("pgdn", "more"),
		keys.HintFor(keys.Flip, "form"),
		keys.HintFor(keys.Print, "print"),
	}
}

// A BookUser is a screen whose figures may come from another rate book than the desk's.
type BookUser interface {
	Book() *ratebook.Book
}
