package app

import (
	"regexp"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
)

// A keyReader mends what Bubble Tea makes of a terminal's input, and gives one
// key at a time.
type keyReader struct {
	// The start of an escape sequence, which the next read may finish.
	afterEscape, afterBracket bool
}

var (
	splitArrow = regexp.MustCompile(`^[\[O][A-DHFZ]`)
	arrowKeys  = map[rune]tea.KeyType{'A': tea.KeyUp, 'B': tea.KeyDown, 'C': tea.KeyRight, 'D': tea.KeyLeft,
		'H': tea.KeyHome, 'F': tea.KeyEnd, 'Z': tea.KeyShiftTab}
)

// read also tells whether the Esc before this message was really part of it.
func (r *keyReader) read(msg tea.KeyMsg) (keys []tea.KeyMsg, takeBackEscape bool) {
	was := *r
	*r = keyReader{afterEscape: msg.Type == tea.KeyEsc}
	switch {
	case msg.Paste:
		return []tea.KeyMsg{msg}, false
	case msg.Type == tea.KeyCtrlJ:
		return []tea.KeyMsg{{Type: tea.KeyEnter}}, false
	case msg.Type != tea.KeyRunes && msg.Alt && msg.Type != tea.KeyBackspace && msg.Type != tea.KeyLeft &&
		msg.Type != tea.KeyRight:
		// Esc and another key, pressed close together, arrive as one.
		msg.Alt = false
		return []tea.KeyMsg{{Type: tea.KeyEsc}, msg}, false
	case msg.Type != tea.KeyRunes:
		return []tea.KeyMsg{msg}, false
	case msg.Alt && string(msg.Runes) == "[":
		r.afterBracket = true
		return nil, false
	}
	runes := msg.Runes
	if was.afterBracket {
		runes = append([]rune{'['}, runes...)
	}
	if (was.afterEscape || was.afterBracket) && splitArrow.MatchString(string(runes)) {
		keys, runes, takeBackEscape = []tea.KeyMsg{{Type: arrowKeys[runes[1]]}}, runes[2:], was.afterEscape
	}
	for _, char := range runes {
		// Windows sends a lone Ctrl as rune 0, and AltGr characters with Alt set.
		if !unicode.IsControl(char) {
			shortcut := msg.Alt && (char >= 'a' && char <= 'z' || char >= '1' && char <= '9')
			keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}, Alt: shortcut})
		}
	}
	return keys, takeBackEscape
}
