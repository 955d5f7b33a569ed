package terminal

import (
	"bytes"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// A Retract takes back the key before it, which has turned out to be the start
// of an escape sequence or of a paste. That comes next, whole.
type Retract struct{}

// How long the rest of a sequence is waited for.
const (
	afterEscape = 50 * time.Millisecond // short, since Esc is also a key
	afterStart  = 500 * time.Millisecond
	inSequence  = 2 * time.Second // nothing that is typed begins like this
)

// A decoder turns bytes into whole keys, however they are cut into reads.
type decoder struct {
	pending []byte
	readAt  time.Time
	// escapedAt is when an Esc was given as a key, if nothing has come since.
	escapedAt time.Time
	// late is true while pending starts with an Esc that has been given already.
	late bool
}

func (d *decoder) feed(data []byte, now time.Time) (msgs []tea.Msg) {
	if d.continuesEscape(data[0], now) {
		d.pending = []byte{escape}
		d.late = true
	}
	d.pending = append(d.pending, data...)
	d.readAt = now
	d.escapedAt = time.Time{}
	for len(d.pending) > 0 {
		msg, length := next(d.pending)
		switch {
		case length == 0:
			return msgs
		case d.late && isWordAfterEscape(d.pending):
			msg = nil
			length = 1
		case d.late:
			msgs = append(msgs, Retract{})
		}
		d.pending = d.pending[length:]
		d.late = false
		if msg != nil {
			msgs = append(msgs, msg)
		}
	}
	return msgs
}

// continuesEscape tells whether a slow link has held up the rest of a sequence.
// Nobody types [ after Esc, but O begins "Open" and "Ohio".
func (d *decoder) continuesEscape(first byte, now time.Time) bool {
	since := now.Sub(d.escapedAt)
	return first == '[' && since < inSequence || first == 'O' && since < afterStart/2
}

// isWordAfterEscape is true of Esc and then "Ohio", but not of ESC O A, the up arrow.
func isWordAfterEscape(data []byte) bool {
	return data[1] == 'O' && strings.IndexByte("ABCDFHPQRS", data[2]) < 0
}

// deadline is when to stop waiting for more bytes. It is zero if none are awaited.
func (d *decoder) deadline() time.Time {
	switch string(d.pending[:min(len(d.pending), 3)]) {
	case "":
		return time.Time{}
	case "\x1b", "\x1b\x1b", "\x1bP":
		return d.readAt.Add(afterEscape)
	case "\x1b[", "\x1bO": // these are also Alt with a key
		return d.readAt.Add(afterStart)
	}
	if partOfReportStart.Match(d.pending) { // this is also Alt with a key, and then typing
		return d.readAt.Add(afterStart)
	}
	return d.readAt.Add(inSequence)
}

// giveUp makes what it can of the bytes that were waiting. Part of a sequence is dropped.
func (d *decoder) giveUp(now time.Time) []tea.Msg {
	pending := d.pending
	late := d.late
	d.pending = nil
	d.late = false
	esc := tea.KeyMsg{Type: tea.KeyEsc}
	switch text := string(pending); {
	case text == "\x1b":
		d.escapedAt = now
		return []tea.Msg{esc}
	case text == "\x1b\x1b":
		d.escapedAt = now
		return []tea.Msg{esc, esc}
	case partOfReportStart.MatchString(text):
		msgs := []tea.Msg{withAlt(keyFor(rune(text[1])))}
		for _, key := range Keys(text[2:]) {
			msgs = append(msgs, key)
		}
		return msgs
	case text == "\x1bO" && late:
		return []tea.Msg{keyFor('O')}
	case strings.HasPrefix(text, pasteStart):
		pasted, _, _ := bytes.Cut(pending[len(pasteStart):], []byte{escape})
		return []tea.Msg{paste(string(pasted))}
	}
	return nil
}
