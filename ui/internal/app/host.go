package app

import (
	"context"
	"fmt"
	"time"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/screen"
	tea "github.com/charmbracelet/bubbletea"
)

// This is what the screens and the desk may ask of the root.

func (m *model) Open(d dialog.Dialog) {
	m.closeDialog()
	m.dialog = d
}

func (m *model) closeDialog() {
	if m.stopWork != nil {
		m.stopWork()
	}
	m.dialog, m.stopWork = nil, nil
}

func (m *model) Show(s screen.Screen) { m.screen = s }
func (m *model) Width() int           { return m.width }
func (m *model) Height() int          { return m.height }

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
	s, place := m.screen, m.screen.Form().Place()
	return func() {
		m.Show(s)
		s.Form().MoveTo(place)
	}
}

func (m *model) background(work func() desk.Finish) {
	m.commands = append(m.commands, func() tea.Msg {
		if finish := work(); finish != nil {
			return finish
		}
		return nil // which spares a frame
	})
}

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
	})
	m.redrawWhile(ctx)
}

// redrawWhile keeps frames coming, to show progress, until the work ends.
func (m *model) redrawWhile(ctx context.Context) {
	m.background(func() desk.Finish {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(200 * time.Millisecond):
			return func() { m.redrawWhile(ctx) }
		}
	})
}
