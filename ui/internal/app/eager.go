package app

import (
	"io"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// An eager model writes the lines that have changed as soon as it has a view.
//
// Bubble Tea's renderer waits for its next tick, which at its highest frame rate
// is most of the time from a key to the screen. It still draws each frame, over
// the same text, and so mends anything that a resize has spoilt.
type eager struct {
	*model
	out     io.Writer
	lines   []string // as last written
	painted func()   // called after each frame
}

func (e *eager) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if size, ok := msg.(tea.WindowSizeMsg); ok && (size.Width != e.width || size.Height != e.height) {
		e.lines = nil
	}
	_, command := e.model.Update(msg)
	return e, command
}

func (e *eager) View() string {
	view := e.model.View()
	lines := strings.Split(view, "\n")
	var changes strings.Builder
	for y, line := range lines {
		if y < len(e.lines) && e.lines[y] == line {
			continue
		}
		changes.WriteString(ansi.CursorPosition(1, y+1) + line)
		// After a full line, erasing would take its last character.
		if ansi.StringWidth(line) < e.width {
			changes.WriteString(ansi.EraseLineRight)
		}
	}
	// One write, so that the renderer's cannot come in the middle. If it fails, so will that.
	_, _ = io.WriteString(e.out, changes.String())
	e.lines = lines
	e.painted()
	return view
}
