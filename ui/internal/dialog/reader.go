package dialog

import (
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	tea "github.com/charmbracelet/bubbletea"
)

// A reader is a page to read and close.
type reader struct {
	title   string
	content func(width int) page.Page
	pane    pane.Pane
	// The page as last made, since making it may take many prices.
	made      page.Page
	madeWidth int
}

// Read shows a page.
func Read(title string, content page.Page) Dialog {
	return ReadFitted(title, func(int) page.Page { return content })
}

// ReadFitted shows a page that is made for the width that it gets.
func ReadFitted(title string, content func(width int) page.Page) Dialog {
	return &reader{title: title, content: content}
}

// Failure shows an error that needs reading.
func Failure(title string, err error) Dialog { return Read(title, page.OfError(err)) }

func (r *reader) Update(msg tea.KeyMsg, close func()) {
	if !r.pane.Scroll(msg) && (msg.Type == tea.KeyEnter || msg.String() == "q" || msg.String() == "?") {
		close()
	}
}

func (r *reader) Draw(window canvas.Area, _ func()) {
	width := min(Width, window.Width) - 5
	if width != r.madeWidth {
		r.made = r.content(width)
		r.madeWidth = width
	}
	inside := Frame(window, r.title, Width, len(r.made.Layout(width)), keys.Tip("↑↓", "scroll"),
		keys.Tip("esc", "close"))
	r.pane.Draw(inside.Widen(1), r.made, nil, nil)
}
