// Package keys has every key of the screens, and the hints that show them.
package keys

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// Bind makes a binding whose first key is the one shown.
func Bind(label string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(onKeyboard(keys[0]), label))
}

// These are all the shortcuts. Some terminals never send some of the keys, so
// each shortcut is on the menu too.
var (
	New         = Bind("New", "ctrl+n")
	Open        = Bind("Open", "ctrl+o")
	Save        = Bind("Save", "ctrl+s")
	SaveAs      = Bind("Save as", "alt+s")
	Sample      = Bind("Load the sample", "alt+l")
	Renew       = Bind("Renew for next year", "alt+r")
	Drafts      = Bind("Restore unsaved work", "alt+d")
	Print       = Bind("Print to text", "ctrl+p")
	PDF         = Bind("Print to PDF", "alt+p")
	ClientCopy  = Bind("Issue the proposal", "alt+c")
	History     = Bind("Revisions and outcome", "alt+h")
	Confirm     = Bind("Confirm carried-over items", "alt+y")
	Census      = Bind("Import a census", "ctrl+r")
	ConfirmAges = Bind("The ages are up to date", "alt+a")
	CorrectPlan = Bind("The plan did not change", "alt+e")
	Budget      = Bind("Fit a monthly budget", "alt+g")
	MeetRate    = Bind("Meet a competitor's rate", "alt+m")
	Book        = Bind("Switch rate book", "alt+b")
	Undo        = Bind("Undo", "ctrl+z")
	Redo        = Bind("Redo", "ctrl+y")
	Flip        = Bind("Show the rate page", "ctrl+f")
	Adopt       = Bind("Adopt this option", "ctrl+a")
	Clear       = Bind("Clear this option", "ctrl+x")
	Explain     = Bind("Explain this", "?", "f1")
	Moves       = Bind("What changes the rate", "alt+w")
	Glossary    = Bind("Glossary", "ctrl+g")
	AddTreaty   = Bind("Add a treaty", "alt+t")
	AddClaimant = Bind("Add a known claimant", "alt+k")
	OwnClaims   = Bind("Use the quote's claimants", "alt+u")
	AddModel    = Bind("Add a model", "alt+m")
	Simulate    = Bind("Simulate", "alt+y")
	NextStep    = Bind("Next step", "ctrl+n")
	LastStep    = Bind("Step back", "alt+v")
	Answer      = Bind("Show the answer", "alt+a")
	Mark        = Bind("Check my work", "ctrl+r")
	Contents    = Bind("Contents", "ctrl+o")
	NextScreen  = Bind("Next screen", "ctrl+t")
	Quit        = Bind("Quit", "ctrl+q", "ctrl+c")
)

// An Action is something that a key or the menu can do.
type Action struct {
	key.Binding
	Run func()
}

// Do makes an action.
func Do(binding key.Binding, run func()) Action { return Action{binding, run} }

// Relabel gives an action a label that suits its screen.
func Relabel(binding key.Binding, label string, run func()) Action {
	binding.SetHelp(binding.Help().Key, label)
	return Do(binding, run)
}

// IsTyping tells whether a key is a character.
func IsTyping(msg tea.KeyMsg) bool { return msg.Type == tea.KeyRunes || msg.Type == tea.KeySpace }
