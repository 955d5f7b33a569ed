package app

import (
	"fmt"
	"slices"

	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/keys"
	tea "github.com/charmbracelet/bubbletea"
)

// actions lists all that can be done now: the screen's own, then the rest.
func (m *model) actions() [][]keys.Action {
	next := m.screens[(slices.Index(m.screens, m.screen)+1)%len(m.screens)]
	tabs := []keys.Action{keys.Do(keys.NextScreen, func() { m.Show(next) })}
	for i, s := range m.screens {
		binding := keys.Bind(s.Name(), fmt.Sprintf("alt+%d", i+1))
		tabs = append(tabs, keys.Do(binding, func() { m.Show(s) }))
	}
	var general []keys.Action
	if m.screen.Document() != nil {
		general = append(general, keys.Do(keys.Undo, m.undo), keys.Do(keys.Redo, m.redo))
	}
	general = append(general,
		keys.Do(keys.Glossary, m.openGlossary),
		keys.Do(keys.Book, m.clerk.SwitchBook),
		keys.Do(keys.Drafts, m.offerDrafts),
		keys.Do(keys.Quit, m.quit))
	return append(m.screen.Actions(), tabs, general)
}

func (m *model) openMenu() {
	var items []dialog.Item
	for _, group := range m.actions() {
		for _, a := range group {
			items = append(items, dialog.Item{
				Label: a.Help().Desc,
				Note:  a.Help().Key,
				Run:   func() { m.perform(a) },
			})
		}
		items = append(items, dialog.Item{}) // a gap between groups
	}
	m.screen.Form().EndEdit()
	m.menu = dialog.Ask("Menu", "", items[:len(items)-1]...)
	m.Open(m.menu)
}

func (m *model) openGlossary() { m.Open(dialog.Index("Glossary", explain.Glossary())) }

func (m *model) perform(a keys.Action) {
	m.screen.Form().EndEdit()
	a.Run()
}

func (m *model) offerDrafts() { m.clerk.OfferDrafts(doNothing) }

func (m *model) undo() {
	if !m.screen.Document().Undo() {
		m.Say("There is nothing to undo.")
	}
}

func (m *model) redo() {
	if !m.screen.Document().Redo() {
		m.Say("There is nothing to redo.")
	}
}

// quit asks about each unsaved document in turn, and then ends the program.
func (m *model) quit() {
	doc := m.desk.Unsaved()
	if doc == nil {
		m.quitNow()
		return
	}
	m.Open(dialog.Ask("Quit", doc.Title()+" has changes that are not saved.",
		dialog.Answer("Save it and quit", func() { m.clerk.Save(doc, m.quit) }),
		dialog.Answer("Quit, and offer the changes next time", m.quitKeepingDrafts),
		dialog.Answer("Discard the changes and quit", func() {
			doc.Discard()
			m.quit()
		}),
		dialog.GoBack))
}

func (m *model) quitKeepingDrafts() {
	if err := m.desk.FlushDrafts(); err != nil {
		m.Open(dialog.Failure("The unsaved work could not be kept", err))
		return
	}
	m.quitNow()
}

func (m *model) quitNow() { m.commands = append(m.commands, tea.Quit) }
