package terminal

import (
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	// tooFast is less than the time between two keys for even the fastest typist.
	tooFast = 8 * time.Millisecond
	// betweenPieces is how long a paste may pause. Bubble Tea looks at a
	// Windows console only every 16 ms.
	betweenPieces = 50 * time.Millisecond
	// fewKeys is the length from which a burst may be a paste that comes in pieces.
	fewKeys = 8
	// mostTypedAhead is more characters than anyone types while a link is stalled.
	mostTypedAhead = 1000
)

// A Bunch is characters, Tabs and Enters that arrived together. It may be typing
// that a slow link held up, or a paste on Windows, where pastes have no brackets.
// The model should treat it as typing unless it recognizes the text as a paste.
type Bunch struct {
	Text string
	// Given is how many of its keys, 0 or 1, the model has had already.
	Given int
}

// A burst gathers the characters, Tabs and Enters that come too fast for fingers.
//
// A key that comes alone is passed on at once, so that typing is never delayed,
// and is retracted if a paste turns out to have begun with it.
type burst struct {
	// holdFirst makes even a lone key wait. It is for Windows, where drawing a frame
	// for one key would hold up the next.
	holdFirst bool

	text     []rune
	given    int // how much of text has been passed on: 0 or 1
	lastAt   time.Time
	scripted bool // the text is mixed with keys that no paste has
}

// character gives what a message would be in pasted text.
func character(msg tea.Msg) (char rune, ok bool) {
	key, isKey := msg.(tea.KeyMsg)
	if !isKey || key.Alt || key.Paste {
		return 0, false
	}
	switch key.Type {
	case tea.KeyRunes, tea.KeySpace:
		return key.Runes[0], true
	case tea.KeyTab, tea.KeyEnter, tea.KeyCtrlJ:
		return rune(key.Type), true
	}
	return 0, false
}

// add takes messages that arrived together, and gives those that are ready.
func (b *burst) add(msgs []tea.Msg, now time.Time) (ready []tea.Msg) {
	if len(msgs) == 0 {
		return nil
	}
	hurried := now.Sub(b.lastAt) < tooFast
	if !hurried {
		b.scripted = false
	}
	withOthers := hurried || len(msgs) > 1
	for _, msg := range msgs {
		if char, ok := character(msg); ok {
			b.text = append(b.text, char)
			continue
		}
		if _, isKey := msg.(tea.KeyMsg); isKey && withOthers {
			b.scripted = true
		}
		ready = append(ready, b.flush()...)
		ready = append(ready, msg)
	}
	b.lastAt = now
	// Space must wait, since it would step a choice, and that cannot be retracted.
	loneKey := len(b.text) == 1 && b.given == 0 && b.text[0] != ' '
	if loneKey && !b.holdFirst {
		b.given = 1
		ready = append(ready, Keys(string(b.text))[0])
	}
	return ready
}

// deadline is when the burst is over. It is zero if there is none.
func (b *burst) deadline() time.Time {
	switch {
	case len(b.text) == 0:
		return time.Time{}
	case len(b.text) >= fewKeys:
		return b.lastAt.Add(betweenPieces)
	}
	return b.lastAt.Add(tooFast)
}

// flush ends the burst.
func (b *burst) flush() (ready []tea.Msg) {
	text := string(b.text)
	switch {
	case b.scripted || len(b.text) < 2:
		for _, key := range Keys(text)[b.given:] {
			ready = append(ready, key)
		}
	case !cannotBeTyping(text):
		ready = []tea.Msg{Bunch{Text: text, Given: b.given}}
	case b.given > 0:
		ready = []tea.Msg{Retract{}, paste(text)}
	default:
		ready = []tea.Msg{paste(text)}
	}
	b.text = nil
	b.given = 0
	return ready
}

// cannotBeTyping is true of text that only a paste gives, wherever the focus is.
func cannotBeTyping(text string) bool {
	// The Enter key sends a carriage return alone.
	hasInnerLineFeed := strings.Contains(strings.TrimSuffix(text, "\n"), "\n")
	hasLineFeed := hasInnerLineFeed || strings.Contains(text, "\r\n")
	return hasLineFeed || len(text) > mostTypedAhead || isLargeTable(text)
}

// isLargeTable is true of many rows that all have the same several columns.
func isLargeTable(text string) bool {
	const (
		fewestRows = 10
		fewestTabs = 2
	)
	rows := strings.Split(strings.TrimSuffix(text, "\r"), "\r")
	tabs := strings.Count(rows[0], "\t")
	for _, row := range rows {
		if strings.Count(row, "\t") != tabs {
			return false
		}
	}
	return len(rows) >= fewestRows && tabs >= fewestTabs
}

var lineEnds = strings.NewReplacer("\r\n", "\r", "\n", "\r")

// Keys gives the keys that would type some text. Any line end is one Enter.
func Keys(text string) (keys []tea.KeyMsg) {
	for _, char := range lineEnds.Replace(text) {
		keys = append(keys, keyFor(char))
	}
	return keys
}
