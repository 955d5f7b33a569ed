package app

import (
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/ui/internal/terminal"
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// press takes one whole key. It sets m.retract to a function that takes the key back.
func (m *model) press(msg tea.KeyMsg) {
	m.message = message{}
	m.retract = doNothing
	switch {
	case msg.Type == tea.KeyEsc && !msg.Alt:
		m.escape()
	case m.dialog != nil:
		m.pressInDialog(msg)
	case msg.Paste:
		m.paste(string(msg.Runes))
	default:
		wasShortcut := m.runShortcut(msg)
		if !wasShortcut && !msg.Alt { // with Alt, a key is never typing
			m.pressOnScreen(msg)
		}
	}
}

func doNothing() {}

// escape takes Esc, which cancels an edit, opens the menu, or closes a dialog.
func (m *model) escape() {
	switch {
	case m.dialog == nil && m.screen.Form().Editing():
		m.retract = m.cancelEdit()
		if m.screen.Document() != nil {
			m.Say("Your edit was canceled, so the field has its old value. Press %s to get back "+
				"what you typed.",
				keys.Redo.Help().Key)
		}
	case m.dialog == nil:
		m.openMenu()
		m.retract = m.closeDialog
	case m.stopWork != nil:
		m.closeDialog() // work that has been stopped cannot be taken up again
	default:
		m.retract = m.reopener()
		m.closeDialog()
	}
}

// cancelEdit puts back what a half-typed field held, and gives a way to resume the edit.
func (m *model) cancelEdit() (resume func()) {
	doc := m.screen.Document()
	editor := m.screen.Form()
	if doc == nil {
		return editor.CancelEdit()
	}
	// The document's undo also restores whatever changed with the field, such as a census's ages.
	typing := *editor
	undone := doc.CancelEdit()
	editor.EndEdit()
	return func() {
		if undone {
			doc.Redo()
		}
		*editor = typing
	}
}

// runShortcut runs the action that a key stands for, and tells whether there is one.
func (m *model) runShortcut(msg tea.KeyMsg) bool {
	if keys.IsTyping(msg) && !msg.Alt {
		if m.screen.Form().InProse() {
			return false
		}
		msg = keys.AsShortcut(msg)
	}
	for _, action := range slices.Concat(m.actions()...) {
		if key.Matches(msg, action.Binding) {
			m.closeDialog()
			m.perform(action)
			return true
		}
	}
	// A screen with nothing of its own to explain must not type the question mark.
	if key.Matches(msg, keys.Explain) {
		m.openGlossary()
		return true
	}
	return false
}

var backspace = tea.KeyMsg{Type: tea.KeyBackspace}

// pressInDialog gives a key to the dialog. Quit works in any dialog, and every
// shortcut works in the menu.
func (m *model) pressInDialog(msg tea.KeyMsg) {
	if key.Matches(msg, keys.Quit) {
		m.runShortcut(msg)
		return
	}
	takesShortcut := m.dialog == m.menu && !msg.Paste
	if takesShortcut && m.runShortcut(msg) {
		return
	}
	if msg.Alt {
		return
	}
	open := m.dialog
	open.Update(msg, m.closeDialog)
	if keys.IsTyping(msg) {
		m.retract = func() { open.Update(backspace, m.closeDialog) }
	}
}

func (m *model) pressOnScreen(msg tea.KeyMsg) {
	editor := m.screen.Form()
	place := editor.Place()
	wasEditing := editor.Editing()
	m.screen.Update(msg)
	m.retract = func() {
		switch {
		case editor.Place() != place:
			editor.MoveTo(place)
		case editor.Editing() && wasEditing:
			m.screen.Update(backspace)
		case editor.Editing():
			m.cancelEdit()
		}
	}
}

// takeBack undoes the last key.
func (m *model) takeBack() {
	m.message = message{}
	m.retract()
}

// takeBunch types keys that arrived together, unless they are a pasted age/sex grid.
func (m *model) takeBunch(bunch terminal.Bunch) {
	given := bunch.Given
	if block, ok := fields.ReadBlock(bunch.Text); ok && m.dialog == nil {
		if given > 0 {
			m.takeBack()
			given = 0
		}
		grid, hasGrid := m.screen.(screen.Paster)
		if hasGrid && grid.PasteUnbracketed(bunch.Text, block) {
			return
		}
		// Typed outside the grid, 20 counts would spoil 20 fields.
		if block.BothSexes() && !m.screen.Form().Editing() {
			m.refuseBlock()
			return
		}
	}
	for _, key := range terminal.Keys(bunch.Text)[given:] {
		m.press(key)
	}
}

func (m *model) refuseBlock() {
	m.Warn("You pasted several cells, so nothing was changed. To paste employee counts, go to " +
		"the age/sex grid first.")
}

func (m *model) paste(text string) {
	if grid, ok := m.screen.(screen.Paster); ok && grid.Paste(text) {
		return
	}
	switch value := strings.Trim(text, "\t\r\n"); {
	case strings.ContainsAny(value, "\t\r\n"):
		m.refuseBlock()
	case strings.TrimSpace(value) != "":
		m.screen.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(value), Paste: true})
	}
}

func (m *model) mouse(msg tea.MouseMsg) {
	const rowsPerTurn = 3
	switch msg.Button {
	case tea.MouseButtonLeft:
		m.message = message{}
		m.canvas.Click(msg.X, msg.Y)
	case tea.MouseButtonWheelUp:
		m.canvas.Scroll(msg.X, msg.Y, -rowsPerTurn)
	case tea.MouseButtonWheelDown:
		m.canvas.Scroll(msg.X, msg.Y, +rowsPerTurn)
	}
}
