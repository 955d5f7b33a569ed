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
	// The last page is cached, since making one may mean pricing many quotes.
	cached      page.Page
	cachedWidth int
}

// Read shows a page.
func Read(title string, content page.Page) Dialog {
	return ReadFitted(title, func(int) page.Page { return content })
}

// ReadFitted shows a page that is made to fit the dialog's width.
func ReadFitted(title string, content func(width int) page.Page) Dialog {
	return &reader{title: title, content: content}
}

// Failure shows an error that needs reading.
func Failure(title string, err error) Dialog { return Read(title, page.OfError(err)) }

func (r *reader) Update(msg tea.KeyMsg, close func()) {
	if r.pane.Scroll(msg) {
		return
	}
	closes := msg.Type == tea.KeyEnter || msg.String() == "q" || msg.String() == "?"
	if closes {
		close()
	}
}

func (r *reader) Draw(window canvas.Area, _ func()) {
	width := min(Width, window.Width) - 5
	if width != r.cachedWidth {
		r.cached = r.content(width)
		r.cachedWidth = width
	}
	rows := len(r.cached.Layout(width))
	inside := Frame(window, r.title, Width, rows, scrollHint, keys.Tip("esc", "close"))
	r.pane.Draw(inside.Widen(1), r.cached, nil, nil)
}
