package terminal

import (
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	// tooFast is less than the time between two keys under any fingers.
	tooFast = 8 * time.Millisecond
	// betweenPieces is how long a known paste may pause. Bubble Tea looks at a
	// Windows console only every 16 ms.
	betweenPieces = 50 * time.Millisecond
	// fewKeys is as many as a slow link is taken to deliver together.
	fewKeys = 8
)

// A burst tells a paste without brackets, as every paste is on Windows, from
// typing. Both are characters, Tab and Enter; only a paste's come too fast.
//
// A key that comes alone is passed on at once, so that typing is never delayed,
// and is retracted if a paste turns out to have begun with it.
type burst struct {
	// holdFirst makes even that key wait, where drawing its frame would hold up the next.
	holdFirst bool

	text      []rune
	passed    int // how much of text has been passed on: 0 or 1
	lastAt    time.Time
	pasted    bool // text is known to be a paste
	scripted  bool // it is mixed with keys that no paste has
	afterText bool // the key before it was a character, so an entry is half typed
}

// character gives what a key would be in pasted text.
func character(key tea.KeyMsg) (char rune, ok bool) {
	switch {
	case key.Alt || key.Paste:
		return 0, false
	case key.Type == tea.KeyRunes || key.Type == tea.KeySpace:
		return key.Runes[0], true
	}
	return rune(key.Type), key.Type == tea.KeyTab || key.Type == tea.KeyEnter || key.Type == tea.KeyCtrlJ
}

// add takes messages that arrived together, and gives those that are ready.
func (b *burst) add(msgs []tea.Msg, now time.Time) (ready []tea.Msg) {
	if len(msgs) == 0 {
		return nil
	}
	hurried := now.Sub(b.lastAt) < tooFast
	b.scripted = b.scripted && hurried
	for _, msg := range msgs {
		key, isKey := msg.(tea.KeyMsg)
		char, isText := character(key)
		if isKey && isText {
			b.text = append(b.text, char)
		} else {
			b.scripted = b.scripted || isKey && (hurried || len(msgs) > 1)
			ready = append(append(ready, b.flush()...), msg)
			b.afterText = false
		}
		hurried = true
	}
	b.lastAt = now
	b.pasted = b.pasted || b.isPaste()
	// Space would step a choice, which is a change to the quote.
	if len(b.text) == 1 && b.passed == 0 && !b.holdFirst && b.text[0] != ' ' {
		b.passed = 1
		ready = append(ready, typed(b.text, 0)...)
	}
	return ready
}

// isPaste tells text that keys would spread over the form, or that a paste would split into cells.
func (b *burst) isPaste() bool {
	if b.scripted || b.afterText && len(b.text) < fewKeys {
		return false
	}
	text := string(b.text)
	cells := len(strings.FieldsFunc(text, func(r rune) bool { return r == '\t' || r == '\r' || r == '\n' }))
	switch {
	case cells != 1:
		return cells > 1
	case !strings.ContainsAny(text, "\t\r\n"):
		return len(strings.Fields(text)) > 1
	}
	// One cell, from a spreadsheet, or in a column of empty ones.
	return strings.Contains(text, "\r\n") || strings.Count(text, "\r")+strings.Count(text, "\n") > fewKeys
}

// deadline is when the burst is over. It is zero if there is none.
func (b *burst) deadline() time.Time {
	switch {
	case len(b.text) == 0:
		return time.Time{}
	case b.pasted:
		return b.lastAt.Add(betweenPieces)
	}
	return b.lastAt.Add(tooFast)
}

// flush ends the burst.
func (b *burst) flush() (ready []tea.Msg) {
	if len(b.text) == 0 {
		return nil
	}
	if b.isPaste() {
		if b.passed > 0 {
			ready = append(ready, Retract{})
		}
		ready, b.afterText = append(ready, paste(string(b.text))), false
	} else {
		ready, b.afterText = typed(b.text, b.passed), b.text[len(b.text)-1] >= ' '
	}
	b.text, b.passed, b.pasted = nil, 0, false
	return ready
}

// typed gives characters as keys, from one of them on. Any line end is one Enter.
func typed(text []rune, from int) (keys []tea.Msg) {
	for i := from; i < len(text); i++ {
		if text[i] != '\n' {
			keys = append(keys, keyFor(text[i]))
		} else if i == 0 || text[i-1] != '\r' {
			keys = append(keys, keyFor('\r'))
		}
	}
	return keys
}
