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
	if isDue(a.burst.deadline(), now) {
		ready = a.burst.flush()
	}
	if at := a.decoder.deadline(); isDue(at, now) {
		ready = append(ready, a.burst.add(a.decoder.giveUp(at), at)...)
		ready = append(ready, a.burst.flush()...)
	}
	return ready
}

// isDue tells whether a deadline has come. A zero deadline never does.
func isDue(deadline, now time.Time) bool { return !deadline.IsZero() && !now.Before(deadline) }

// fromConsole turns a Windows console's event into the messages that a terminal would give.
func (a *assembler) fromConsole(event tea.Msg) []tea.Msg {
	if click, ok := event.(tea.MouseMsg); ok && click.Action != tea.MouseActionPress {
		return nil
	}
	key, isKey := event.(tea.KeyMsg)
	if !isKey || key.Type != tea.KeyRunes {
		return []tea.Msg{event}
	}
	char := key.Runes[0]
	if utf16.IsSurrogate(char) {
		first := a.surrogate
		a.surrogate = char
		char = utf16.DecodeRune(first, char)
	}
	switch {
	case char == 0: // a lone Ctrl, Alt or Caps Lock
		return nil
	case char == unicode.ReplacementChar: // half a character
		return nil
	case key.Alt && canBeShortcut(char): // with anything else, Alt is AltGr
		return []tea.Msg{withAlt(keyFor(char))}
	}
	return []tea.Msg{keyFor(char)}
}

// canBeShortcut is true of ASCII letters, digits and the space.
func canBeShortcut(char rune) bool {
	if char > unicode.MaxASCII {
		return false
	}
	return unicode.IsLetter(char) || unicode.IsDigit(char) || char == ' '
}

// assemble sends the program whole input, made from what arrives, until the session is done.
func (s *session) assemble(a *assembler) {
	for {
		var alarm <-chan time.Time
		// Queued arrivals go before the alarm, since they may have come before the deadline.
		if at := a.deadline(); !at.IsZero() && len(s.arrivals) == 0 {
			alarm = time.After(time.Until(at))
		}
		var ready []tea.Msg
		select {
		case <-s.done:
			return
		case in := <-s.arrivals:
			ready = a.take(in)
		case now := <-alarm:
			if len(s.arrivals) == 0 {
				ready = a.wake(now)
			}
		}
		if len(ready) > 0 {
			s.program.Send(assembled(ready))
		}
	}
}
