// Package app is the terminal program: a small root model, a screen for each
// tab, and the dialogs that open over them.
package app

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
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
	Version string
	Now     func() time.Time
}

// Run runs the screens until the user quits. However it ends, unsaved work is
// left as a draft.
func Run(options Options, in, out *os.File) error {
	favorTyping()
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
		return errors.Join(runErr, fmt.Errorf("the unsaved work could not be kept: %w", err))
	}
	if m.desk.Unsaved() != nil {
		fmt.Fprintln(out, "Your unsaved work has been kept. Start stoploss again to restore it.")
	}
	return runErr
}

// favorTyping tunes the Go runtime, so that a key never waits for background work.
func favorTyping() {
	// The heap is a few megabytes, so by default the collector would run almost all the time.
	const heapGrowth = 400 // percent
	debug.SetGCPercent(heapGrowth)
	// With one thread for each core, a study and the collector can hold them all for 10 ms.
	// Given threads of their own, keys and frames get a core as soon as they wake.
	const forKeysAndFrames = 2
	const afterFirstFrame = 100 * time.Millisecond // adding threads would delay that frame
	time.AfterFunc(afterFirstFrame, func() {
		runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + forKeysAndFrames)
	})
}
