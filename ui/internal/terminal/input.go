package terminal

import (
	"time"
	"unicode"
	"unicode/utf16"

	tea "github.com/charmbracelet/bubbletea"
)

// An arrival is some bytes from a terminal, or one event from a Windows console.
type arrival struct {
	at    time.Time
	data  []byte
	event tea.Msg
}

// An assembler makes whole keys, pastes and clicks of what arrives. It is told
// the time, so that its tests need not wait.
type assembler struct {
	decoder   decoder
	burst     burst
	surrogate rune // the first half of a character from a console
}

func (a *assembler) take(in arrival) []tea.Msg {
	ready := a.wake(in.at)
	if len(in.data) > 0 {
		return append(ready, a.burst.add(a.decoder.feed(in.data, in.at), in.at)...)
	}
	return append(ready, a.burst.add(a.fromConsole(in.event), in.at)...)
}

// deadline is when wake next has something to do, or zero.
func (a *assembler) deadline() time.Time {
	if at := a.burst.deadline(); !at.IsZero() {
		return at
	}
	return a.decoder.deadline()
}

// wake gives what has waited long enough.
func (a *assembler) wake(now time.Time) (ready []tea.Msg) {
	due := func(at time.Time) bool { return !at.IsZero() && !now.Before(at) }
	if due(a.burst.deadline()) {
		ready = a.burst.flush()
	}
	if at := a.decoder.deadline(); due(at) {
		ready = append(ready, a.burst.add(a.decoder.giveUp(at), at)...)
		ready = append(ready, a.burst.flush()...)
	}
	return ready
}

// fromConsole makes a Windows console's event what a terminal's bytes would have been.
func (a *assembler) fromConsole(event tea.Msg) []tea.Msg {
	key, isKey := event.(tea.KeyMsg)
	if click, ok := event.(tea.MouseMsg); ok && click.Action != tea.MouseActionPress {
		return nil
	}
	if !isKey || key.Type != tea.KeyRunes {
		return []tea.Msg{event}
	}
	char := key.Runes[0]
	if utf16.IsSurrogate(char) {
		first := a.surrogate
		a.surrogate = char
		char = utf16.DecodeRune(first, char)
	}
	isShortcut := char <= unicode.MaxASCII && (unicode.IsLetter(char) || unicode.IsDigit(char) || char == ' ')
	switch {
	case char == 0 || char == unicode.ReplacementChar: // a lone Ctrl, Alt or Caps Lock, or half a character
		return nil
	case key.Alt && isShortcut: // with anything else, Alt is AltGr
		return []tea.Msg{withAlt(keyFor(char))}
	}
	return []tea.Msg{keyFor(char)}
}

// assemble delivers what arrives until done is closed.
func assemble(a *assembler, arrivals <-chan arrival, done <-chan struct{}, deliver func([]tea.Msg)) {
	for {
		var alarm <-chan time.Time
		// What has arrived may have come before the deadline, however late it is looked at.
		if at := a.deadline(); !at.IsZero() && len(arrivals) == 0 {
			alarm = time.After(time.Until(at))
		}
		var ready []tea.Msg
		select {
		case <-done:
			return
		case in := <-arrivals:
			ready = a.take(in)
		case now := <-alarm:
			if len(arrivals) == 0 {
				ready = a.wake(now)
			}
		}
		if len(ready) > 0 {
			deliver(ready)
		}
	}
}
