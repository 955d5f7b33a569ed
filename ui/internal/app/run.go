// Package app is the terminal program: a small root model, a screen for each
// tab, and the dialogs that open over them.
package app

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/store"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"golang.org/x/term"
)

// Options say how the program starts.
type Options struct {
	File    string // to open, if any
	BookDir string // "" for the book last chosen
	Home    store.Home
	Now     func() time.Time
}

// Run runs the screens until the user quits. However it ends, unsaved work is
// left as a draft.
func Run(options Options, in io.Reader, out io.Writer) error {
	m, err := newModel(options, canvas.NewTheme(lipgloss.NewRenderer(out)))
	if err != nil {
		return err
	}
	if file, ok := out.(*os.File); ok {
		m.width, m.height, _ = term.GetSize(int(file.Fd())) // else the first message gives it
	}
	program := tea.NewProgram(m, tea.WithInput(in), tea.WithOutput(out),
		tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(120))
	hangUp := make(chan os.Signal, 1)
	signal.Notify(hangUp, syscall.SIGHUP)
	go func() {
		if _, closedWindow := <-hangUp; closedWindow {
			program.Quit()
		}
	}()
	_, runErr := program.Run()
	signal.Stop(hangUp)
	close(hangUp)
	if err := m.desk.Close(); err != nil {
		return errors.Join(runErr, fmt.Errorf("the draft could not be kept: %w", err))
	}
	if m.desk.Unsaved() != nil {
		fmt.Fprintln(out, "Your unsaved work is kept as a draft. Start stoploss again to restore it.")
	}
	if errors.Is(runErr, tea.ErrInterrupted) {
		return nil
	}
	return runErr
}
