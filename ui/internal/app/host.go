package app

import (
	"context"
	"fmt"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/terminal"
	tea "github.com/charmbracelet/bubbletea"
)

// The methods in this file are what the screens and the desk may ask of the root.

func (m *model) Open(d dialog.Dialog) {
	m.closeDialog()
	m.dialog = d
}

func (m *model) IsOpen(d dialog.Dialog) bool { return m.dialog == d }

func (m *model) closeDialog() {
	if m.stopWork != nil {
		m.stopWork()
	}
	m.dialog = nil
	m.stopWork = nil
}

func (m *model) Show(s screen.Screen) {
	if s != m.screen {
		m.screen.Form().EndEdit()
	}
	m.screen = s
}

func (m *model) Width() int  { return m.width }
func (m *model) Height() int { return m.height }

// A message takes the place of the help until the next key.
type message struct {
	text  string
	style canvas.Style
}

func (m *model) Say(format string, args ...any) {
	m.message = message{fmt.Sprintf(format, args...), canvas.Good}
}

func (m *model) Warn(format string, args ...any) {
	m.message = message{fmt.Sprintf(format, args...), canvas.Wrong}
}

// bookmark gives a way back to the screen and the cell that have the focus.
func (m *model) bookmark() func() {
	s := m.screen
	place := m.screen.Form().Place()
	return func() {
		m.Show(s)
		s.Form().MoveTo(place)
	}
}

// background runs work on another goroutine. The Finish that work returns comes back
// to Update as a message. If work panics, Update calls failed instead.
func (m *model) background(work func() desk.Finish, failed func(error)) {
	m.commands = append(m.commands, func() tea.Msg {
		var finish desk.Finish
		if fault := terminal.Catch(func() { finish = work() }); fault != nil {
			finish = func() { failed(m.reportFault(fault)) }
		}
		if finish == nil {
			return nil // no message, so no frame is drawn
		}
		return finish
	})
}

// Await runs work behind a "Please wait" dialog. Closing the dialog cancels the work.
func (m *model) Await(doing string, work screen.Work) {
	ctx, cancel := context.WithCancel(context.Background())
	wait := dialog.NewWait(doing)
	m.Open(wait)
	m.stopWork = cancel
	m.background(func() desk.Finish {
		finish := work(ctx, wait.Progress)
		return func() {
			if ctx.Err() == nil {
				m.closeDialog()
				finish()
				wait.PassTo(m.dialog)
			}
		}
	}, func(err error) { m.Open(dialog.Failure("Not finished", err)) })
	m.commands = append(m.commands, wait.Spin(nil))
}
