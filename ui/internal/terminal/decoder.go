package terminal

import (
	"bytes"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// A Retract takes back the key before it, which has turned out to be the start
// of an escape sequence or of a paste. The whole sequence or paste comes next.
type Retract struct{}

// How long to wait for the rest of a sequence.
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
	// escapeGiven is true while pending starts with an Esc that has been given already.
	escapeGiven bool
}

// feed takes the bytes of one read, and gives the messages that are now whole.
func (d *decoder) feed(data []byte, now time.Time) (msgs []tea.Msg) {
	if d.continuesEscape(data[0], now) {
		d.pending = []byte{escape}
		d.escapeGiven = true
	}
	d.pending = append(d.pending, data...)
	d.readAt = now
	d.escapedAt = time.Time{}
	for len(d.pending) > 0 {
		msg, length := next(d.pending)
		switch {
		case length == 0:
			return msgs
		case d.escapeGiven && isWordAfterEscape(d.pending):
			msg = nil
			length = 1
		case d.escapeGiven:
			msgs = append(msgs, Retract{})
		}
		d.pending = d.pending[length:]
		d.escapeGiven = false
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
	switch first {
	case '[':
		return since < inSequence
	case 'O':
		return since < afterStart/2
	}
	return false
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

// giveUp stops waiting, and reads the pending bytes as keys or as a paste if it can.
// Any other unfinished sequence is dropped.
func (d *decoder) giveUp(now time.Time) []tea.Msg {
	pending := d.pending
	escapeGiven := d.escapeGiven
	d.pending = nil
	d.escapeGiven = false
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
	case text == "\x1bO" && escapeGiven:
		return []tea.Msg{keyFor('O')}
	case strings.HasPrefix(text, pasteStart):
		pasted, _, _ := bytes.Cut(pending[len(pasteStart):], []byte{escape})
		return []tea.Msg{paste(string(pasted))}
	}
	return nil
}
