package app

import (
	"slices"

	"example.com/stoploss/ui/internal/keys"
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

func (m *model) press(msg tea.KeyMsg) {
	m.message = message{}
	switch {
	case msg.Type == tea.KeyEsc:
		m.beforeEscape = m.dialog
		m.closeDialog()
		if m.beforeEscape == nil {
			m.openMenu()
		}
		return
	case m.dialog != nil && key.Matches(msg, keys.Quit):
		m.closeDialog()
	case m.dialog != nil && !msg.Alt:
		m.dialog.Update(msg, m.closeDialog)
		return
	case m.dialog != nil:
		return
	}
	if !keys.IsTyping(msg) || msg.Alt || msg.String() == "?" && !m.screen.Form().InProse() {
		for _, action := range slices.Concat(m.actions()...) {
			if key.Matches(msg, action.Binding) {
				m.perform(action)
				return
			}
		}
	}
	if !msg.Alt || !keys.IsTyping(msg) {
		m.screen.Update(msg)
	}
}

func (m *model) mouse(msg tea.MouseMsg) {
	switch {
	case msg.Action != tea.MouseActionPress:
	case msg.Button == tea.MouseButtonLeft:
		m.message = message{}
		m.canvas.Click(msg.X, msg.Y)
	case msg.Button == tea.MouseButtonWheelUp:
		m.canvas.Scroll(msg.X, msg.Y, -3)
	case msg.Button == tea.MouseButtonWheelDown:
		m.canvas.Scroll(msg.X, msg.Y, +3)
	}
}
