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

// These match the start of a terminal's report: those in xterm's "Control Sequences",
// and kitty's reports on graphics.
var (
	reportStart       = regexp.MustCompile(`^\x1b(\]\d{1,4};|P[>!]\||P[01][$+]r|_G[iI]=)`)
	partOfReportStart = regexp.MustCompile(`^\x1b(\]\d{0,4}|P[>!]?|P[01][$+]?|_|_G[iI]?)$`)
)

// reportFinals are the characters that end what terminals send after ESC [.
const reportFinals = "ABCDEFGHIMOPQRSZabcdmntuy~^@["

// next reads one key, click or paste from the front of some bytes. The length is
// the number of bytes used, or 0 if more are needed. A whole sequence that the
// program has no use for gives a nil message.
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
			return nil, reportLength(data)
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
	isHighControl := char > unicode.MaxASCII && unicode.IsControl(char)
	meaningless := char == utf8.RuneError || char == 0 || isHighControl
	if meaningless {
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
	if length == 0 {
		return nil, 0
	}
	if key, ok := msg.(tea.KeyMsg); !ok || key.Paste {
		return tea.KeyMsg{Type: tea.KeyEsc}, 1
	}
	return withAlt(msg), 1 + length
}

// reportLength gives the length of a terminal's report, which ends with BEL or ESC \.
func reportLength(data []byte) int {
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
	for end < len(data) && isParameterByte(data[end]) {
		// rxvt ends Shift with a key in $, as in ESC [ 7 $.
		isRxvtShift := data[end] == '$' && end <= 4 && data[2] != '?'
		if isRxvtShift {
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
	case !isFinalByte(final): // the sequence was cut off
		return nil, end
	case bytes.HasPrefix(data, []byte(pasteStart)):
		text, _, whole := bytes.Cut(data[length:], []byte(pasteEnd))
		if !whole {
			return nil, 0
		}
		return paste(string(text)), length + len(text) + len(pasteEnd)
	case parameters == "" && final == 'M':
		return legacyMouse(data)
	case parameters == "" && final == '[': // F1 to F5 on the Linux console
		if len(data) < 4 {
			return nil, 0
		}
		return named(letterKeys[data[3]-'A'+'P']), 4
	case strings.HasPrefix(parameters, "<"):
		return sgrMouse(numbers(parameters[1:]), final), length
	}
	return specialKey(numbers(parameters), final), length
}

// isParameterByte is true of the bytes that may come between ESC [ and the final letter.
func isParameterByte(b byte) bool { return b >= ' ' && b <= '?' }

func isFinalByte(b byte) bool { return b >= '@' && b <= '~' }

// isTypingAfterAlt is true if what looks like a sequence is really alt+[ followed by
// a typed entry, such as 150k.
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
	// letterKeys are named by a sequence's final letter, as in ESC [ A.
	letterKeys = map[byte]tea.KeyType{
		'A': tea.KeyUp,
		'B': tea.KeyDown,
		'C': tea.KeyRight,
		'D': tea.KeyLeft,
		'H': tea.KeyHome,
		'F': tea.KeyEnd,
		'Z': tea.KeyShiftTab,
		'P': tea.KeyF1,
	}
	// numberedKeys are named by the number before a tilde, as in ESC [ 3 ~.
	numberedKeys = map[int]tea.KeyType{
		1:  tea.KeyHome,
		3:  tea.KeyDelete,
		4:  tea.KeyEnd,
		5:  tea.KeyPgUp,
		6:  tea.KeyPgDown,
		7:  tea.KeyHome,
		8:  tea.KeyEnd,
		11: tea.KeyF1,
	}
	ctrlKeys = map[tea.KeyType]tea.KeyType{
		tea.KeyLeft:  tea.KeyCtrlLeft,
		tea.KeyRight: tea.KeyCtrlRight,
	}
)

// specialKey decodes the keys that the screens use. xterm gives the modifier as a second parameter.
func specialKey(parameters []int, final byte) tea.Msg {
	const (
		shift = 2
		alt   = 3
		ctrl  = 5
	)
	key := letterKeys[final]
	if final == '~' {
		key = numberedKeys[parameters[0]]
	}
	if len(parameters) == 1 {
		return named(key)
	}
	switch modifier := parameters[1]; {
	case modifier == shift && key == tea.KeyShiftTab:
		return named(key)
	case modifier == alt:
		return withAlt(named(key))
	case modifier == ctrl:
		return named(ctrlKeys[key])
	}
	return nil
}

// named gives the message for a key, or nil for the zero that a failed lookup gives.
func named(key tea.KeyType) tea.Msg {
	if key == 0 {
		return nil
	}
	return tea.KeyMsg{Type: key}
}

func paste(text string) tea.KeyMsg {
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(strings.ToValidUTF8(text, "")), Paste: true}
}
