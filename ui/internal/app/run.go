// Package app is the terminal program: a small root model, a screen for each
// tab, and the dialogs that open over them.
package app

import (
	"errors"
	"fmt"
	"os"
	"time"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/ui/internal/terminal"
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
func Run(options Options, in, out *os.File) error {
	m, err := newModel(options, canvas.NewTheme(lipgloss.NewRenderer(out)))
	if err != nil {
		return err
	}
	// If this fails, the first WindowSizeMsg gives the size.
	m.width, m.height, _ = term.GetSize(int(out.Fd()))
	runErr := terminal.Run(m, in, out)
	if fault, ok := errors.AsType[*terminal.Panic](runErr); ok {
		runErr = m.reportFault(fault)
	}
	if err := m.desk.Close(); err != nil {
		return errors.Join(runErr, fmt.Errorf("the draft could not be kept: %w", err))
	}
	if m.desk.Unsaved() != nil {
		fmt.Fprintln(out, "Your unsaved work is kept as a draft. "+
			"Start stoploss again to restore it.")
	}
	return runErr
}
