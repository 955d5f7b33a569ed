package app

import (
	"regexp"
	"unicode"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// bind makes a binding whose first key is the one shown.
func bind(label string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(keys[0], label))
}

// Every key is here. Some never arrive in some terminals, so each of these is
// on the menu too.
var (
	keyNew         = bind("New", "ctrl+n")
	keyOpen        = bind("Open", "ctrl+o")
	keySave        = bind("Save", "ctrl+s")
	keySaveAs      = bind("Save as", "alt+s")
	keySample      = bind("Load the sample", "alt+l")
	keyRenew       = bind("Renew for next year", "alt+r")
	keyDrafts      = bind("Restore a draft", "alt+d")
	keyPrint       = bind("Print to text", "ctrl+p")
	keyPDF         = bind("Print to PDF", "alt+p")
	keyClientCopy  = bind("Print client's copy", "alt+c")
	keyCensus      = bind("Import a census", "ctrl+r")
	keyBudget      = bind("Fit a monthly budget", "alt+g")
	keyMeetRate    = bind("Meet a competitor's rate", "alt+m")
	keyBook        = bind("Switch rate book", "alt+b")
	keyUndo        = bind("Undo", "ctrl+z")
	keyRedo        = bind("Redo", "ctrl+y")
	keyFlip        = bind("Flip to the page", "ctrl+f")
	keyAdopt       = bind("Adopt this option", "ctrl+a")
	keyClear       = bind("Clear this option", "ctrl+x")
	keyExplain     = bind("Explain this", "?", "f1")
	keyMoves       = bind("What moves the rate", "alt+w")
	keyGlossary    = bind("Glossary", "ctrl+g")
	keyAddTreaty   = bind("Add a treaty", "alt+t")
	keyAddClaimant = bind("Add a known claimant", "alt+k")
	keyAddModel    = bind("Add a model", "alt+m")
	keySimulate    = bind("Simulate", "alt+y")
	keyNextStep    = bind("Next step", "ctrl+n")
	keyLastStep    = bind("Step back", "alt+v")
	keyAnswer      = bind("Show the answer", "alt+a")
	keyMark        = bind("Mark my work", "ctrl+r")
	keyContents    = bind("Contents", "ctrl+o")
	keyNextScreen  = bind("Next screen", "ctrl+t")
	keyQuit        = bind("Quit", "ctrl+q", "ctrl+c")
)

// An action is something that a key or the menu can do.
type action struct {
	key.Binding
	run func()
}

// relabel gives an action a label that suits its screen.
func relabel(binding key.Binding, label string, run func()) action {
	binding.SetHelp(binding.Help().Key, label)
	return action{binding, run}
}

// A hint is a key on the bottom line.
type hint struct {
	key, does string
}

func hintFor(binding key.Binding, does string) hint { return hint{binding.Help().Key, does} }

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
	case msg.Type != tea.KeyRunes && msg.Alt && msg.Type != tea.KeyBackspace && msg.Type != tea.KeyLeft && msg.Type != tea.KeyRight:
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

func isTyping(msg tea.KeyMsg) bool { return msg.Type == tea.KeyRunes || msg.Type == tea.KeySpace }
