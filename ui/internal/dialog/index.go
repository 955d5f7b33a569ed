package dialog

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	tea "github.com/charmbracelet/bubbletea"
)

// An index is a page of entries in which typing finds an entry.
type index struct {
	title   string
	entries page.Page
	typed   string
	pane    pane.Pane
}

// Index shows entries whose Text is a term and whose Detail is the term's meaning.
func Index(title string, entries page.Page) Dialog { return &index{title: title, entries: entries} }

func (d *index) Update(msg tea.KeyMsg, close func()) {
	switch {
	case d.pane.Scroll(msg):
	case msg.Type == tea.KeyEnter || msg.String() == "?":
		close()
	case msg.Type == tea.KeyBackspace:
		letters := []rune(d.typed)
		d.find(string(letters[:max(len(letters)-1, 0)]))
	case msg.Type == tea.KeySpace:
		d.find(d.typed + " ")
	case msg.Type == tea.KeyRunes && !msg.Alt:
		d.find(d.typed + intake.Clean(string(msg.Runes)))
	}
}

func (d *index) find(typed string) {
	d.typed = typed
	d.pane = pane.Pane{}
}

// found lists the entries whose term has the typed text, and then those whose meaning has it.
func (d *index) found() page.Page {
	var byTerm, byMeaning page.Page
	typed := strings.ToLower(d.typed)
	for _, entry := range d.entries {
		if strings.Contains(strings.ToLower(entry.Text), typed) {
			byTerm.Add(entry)
		} else if strings.Contains(strings.ToLower(entry.Detail), typed) {
			byMeaning.Add(entry)
		}
	}
	if byTerm == nil && byMeaning == nil {
		return page.Page{{Style: page.Notice,
			Text: "Nothing matches. Press Backspace to try other letters."}}
	}
	return append(byTerm, byMeaning...)
}

func (d *index) Draw(window canvas.Area, _ func()) {
	title := d.title
	if d.typed != "" {
		title += ": " + d.typed
	}
	inside := Frame(window, title, Width, window.Height, keys.Tip("type", "to search"), scrollHint,
		keys.Tip("esc", "close"))
	d.pane.Draw(inside.Widen(1), d.found(), nil, nil)
}
