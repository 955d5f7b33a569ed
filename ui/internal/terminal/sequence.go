package terminal

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	escape     = '\x1b'
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// singleShiftKeys are the letters that terminals send after ESC O, for a key.
const singleShiftKeys = "ABCDEFHMPQRSabcd"

// How the reports in xterm's "Control Sequences" begin, and kitty's on graphics.
var (
	reportStart       = regexp.MustCompile(`^\x1b(\]\d{1,4};|P[>!]\||P[01][$+]r|_G[iI]=)`)
	partOfReportStart = regexp.MustCompile(`^\x1b(\]\d{0,4}|P[>!]?|P[01][$+]?|_|_G[iI]?)$`)
)

// reportFinals are the characters that end what terminals send after ESC [.
const reportFinals = "ABCDEFGHIMOPQRSZabcdmntuy~^@["

// next reads one key, click or paste from the front of some bytes, and gives its
// length. That is 0 if more bytes are needed. A whole sequence that means nothing
// to us gives a nil message.
func next(data []byte) (msg tea.Msg, length int) {
	if data[0] != escape {
		return plainKey(data)
	}
	if len(data) == 1 {
		return nil, 0
	}
	switch data[1] {
	case '[':
		return controlSequence(data)
	case 'O':
		if len(data) == 2 {
			return nil, 0
		}
		if strings.IndexByte(singleShiftKeys, data[2]) >= 0 {
			return named(letterKeys[data[2]]), 3
		}
	case ']', '_', 'P': // Alt with that key, unless a terminal's report follows
		if reportStart.Match(data) {
			return nil, controlString(data)
		}
		if partOfReportStart.Match(data) {
			return nil, 0
		}
	case escape:
		return doubleEscape(data)
	}
	msg, length = plainKey(data[1:])
	if length == 0 {
		return nil, 0
	}
	return withAlt(msg), 1 + length
}

func plainKey(data []byte) (tea.Msg, int) {
	if !utf8.FullRune(data) {
		return nil, 0
	}
	char, length := utf8.DecodeRune(data)
	if char == utf8.RuneError || char == 0 || char > unicode.MaxASCII && unicode.IsControl(char) {
		return nil, length
	}
	return keyFor(char), length
}

func keyFor(char rune) tea.KeyMsg {
	switch {
	case char == ' ':
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	case unicode.IsControl(char): // Bubble Tea numbers these keys by their characters
		return tea.KeyMsg{Type: tea.KeyType(char)}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}}
}

// withAlt holds Alt down with a key. Caps Lock makes no difference to a shortcut.
func withAlt(msg tea.Msg) tea.Msg {
	key, ok := msg.(tea.KeyMsg)
	if !ok {
		return msg
	}
	key.Alt = true
	if key.Type == tea.KeyRunes {
		key.Runes = []rune{unicode.ToLower(key.Runes[0])}
	}
	return key
}

// doubleEscape is Alt with an arrow on some terminals, and otherwise Esc twice.
func doubleEscape(data []byte) (tea.Msg, int) {
	if len(data) == 2 {
		return nil, 0
	}
	if data[2] != '[' && data[2] != 'O' {
		return tea.KeyMsg{Type: tea.KeyEsc}, 1
	}
	msg, length := next(data[1:])
	if key, ok := msg.(tea.KeyMsg); length > 0 && (!ok || key.Paste) {
		return tea.KeyMsg{Type: tea.KeyEsc}, 1
	} else if length == 0 {
		return nil, 0
	}
	return withAlt(msg), 1 + length
}

// controlString gives the length of a terminal's report, which ends with BEL or ESC \.
func controlString(data []byte) int {
	for i := 2; i < len(data); i++ {
		switch {
		case data[i] == '\a', data[i] == '\\' && data[i-1] == escape:
			return i + 1
		case data[i-1] == escape: // it was cut off by another sequence
			return i - 1
		}
	}
	return 0
}

// controlSequence reads ESC [, any parameters, and a final letter (ECMA-48, section 5.4).
func controlSequence(data []byte) (tea.Msg, int) {
	end := 2
	for end < len(data) && data[end] >= ' ' && data[end] <= '?' {
		if data[end] == '$' && end <= 4 && data[2] != '?' { // rxvt's final for Shift with a key
			return nil, end + 1
		}
		end++
	}
	if end == len(data) {
		return nil, 0
	}
	parameters := string(data[2:end])
	final := data[end]
	length := end + 1
	switch {
	case isTypingAfterAlt(parameters, final):
		return withAlt(keyFor('[')), 2
	case final < '@' || final > '~': // it was cut off
		return nil, end
	case bytes.HasPrefix(data, []byte(pasteStart)):
		text, _, whole := bytes.Cut(data[length:], []byte(pasteEnd))
		if !whole {
			return nil, 0
		}
		return paste(string(text)), length + len(text) + len(pasteEnd)
	case parameters == "" && final == 'M': // the old mouse report: three bytes, each 32 more than its number
		if len(data) < 6 {
			return nil, 0
		}
		return mouse(int(data[3])-32, int(data[4])-32, int(data[5])-32), 6
	case parameters == "" && final == '[': // F1 to F5 on the Linux console
		if len(data) < 4 {
			return nil, 0
		}
		return named(letterKeys[data[3]-'A'+'P']), 4
	case strings.HasPrefix(parameters, "<"):
		if n := numbers(parameters[1:]); len(n) == 3 && final == 'M' {
			return mouse(n[0], n[1], n[2]), length
		}
		return nil, length
	}
	return specialKey(numbers(parameters), final), length
}

// isTypingAfterAlt tells alt+[ and then an entry, like 150k, from a sequence.
func isTypingAfterAlt(parameters string, final byte) bool {
	onlyANumber := strings.Trim(parameters, "0123456789,./% ") == ""
	return onlyANumber && final != escape && strings.IndexByte(reportFinals, final) < 0
}

func numbers(parameters string) (all []int) {
	for text := range strings.SplitSeq(parameters, ";") {
		n, _ := strconv.Atoi(text) // an empty one is 0
		all = append(all, n)
	}
	return all
}

var (
	letterKeys = map[byte]tea.KeyType{'A': tea.KeyUp, 'B': tea.KeyDown, 'C': tea.KeyRight, 'D': tea.KeyLeft,
		'H': tea.KeyHome, 'F': tea.KeyEnd, 'Z': tea.KeyShiftTab, 'P': tea.KeyF1}
	numberedKeys = map[int]tea.KeyType{1: tea.KeyHome, 3: tea.KeyDelete, 4: tea.KeyEnd, 5: tea.KeyPgUp,
		6: tea.KeyPgDown, 7: tea.KeyHome, 8: tea.KeyEnd, 11: tea.KeyF1}
	ctrlKeys = map[tea.KeyType]tea.KeyType{tea.KeyLeft: tea.KeyCtrlLeft, tea.KeyRight: tea.KeyCtrlRight}
)

// specialKey knows the keys that the screens use. xterm gives the modifiers as a second parameter.
func specialKey(parameters []int, final byte) tea.Msg {
	const shift, alt, ctrl = 2, 3, 5
	key := letterKeys[final]
	if final == '~' {
		key = numberedKeys[parameters[0]]
	}
	switch {
	case len(parameters) == 1, parameters[1] == shift && key == tea.KeyShiftTab:
		return named(key)
	case parameters[1] == alt:
		return withAlt(named(key))
	case parameters[1] == ctrl:
		return named(ctrlKeys[key])
	}
	return nil
}

func named(key tea.KeyType) tea.Msg {
	if key == 0 {
		return nil
	}
	return tea.KeyMsg{Type: key}
}

// mouse gives a press of the left button or a turn of the wheel. A terminal counts from 1.
func mouse(code, x, y int) tea.Msg {
	const modifiers = 4 | 8 | 16
	buttons := map[int]tea.MouseButton{0: tea.MouseButtonLeft, 64: tea.MouseButtonWheelUp, 65: tea.MouseButtonWheelDown}
	button, ok := buttons[code&^modifiers]
	if !ok {
		return nil
	}
	return tea.MouseMsg{X: x - 1, Y: y - 1, Button: button, Action: tea.MouseActionPress}
}

func paste(text string) tea.KeyMsg {
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(strings.ToValidUTF8(text, "")), Paste: true}
}
