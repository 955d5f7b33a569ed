//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/cancelreader"
	"golang.org/x/term"
)

// Bubble Tea reads 256 bytes at a time and types whatever it cannot finish, so we read for it.
func inputOption(*os.File) tea.ProgramOption { return tea.WithInput(nil) }

func newAssembler() *assembler { return &assembler{} }

func (s *session) attach(in *os.File) (detach func(), err error) {
	fd := int(in.Fd())
	reader, err := cancelreader.NewReader(in)
	if err != nil {
		return nil, err
	}
	before, err := term.MakeRaw(fd)
	if err != nil {
		reader.Close()
		return nil, err
	}
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, syscall.SIGHUP, syscall.SIGCONT)
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		s.read(reader)
	}()
	go s.watch(signals, fd)
	return func() {
		signal.Stop(signals)
		if reader.Cancel() {
			<-stopped
		}
		reader.Close()
		_ = term.Restore(fd, before) // it fails only if the window has gone
	}, nil
}

func (s *session) read(reader cancelreader.CancelReader) {
	buffer := make([]byte, 1<<16)
	for {
		n, err := reader.Read(buffer)
		if err != nil || n == 0 {
			s.program.Quit()
			return
		}
		select {
		case s.arrivals <- arrival{at: time.Now(), data: slices.Clone(buffer[:n])}:
		case <-s.done:
			return
		}
	}
}

func (s *session) watch(signals <-chan os.Signal, fd int) {
	for {
		select {
		case <-s.done:
			return
		case got := <-signals:
			if got == syscall.SIGHUP {
				s.program.Quit()
				continue
			}
			// While we were stopped, a shell has had the terminal in its own modes.
			_, _ = term.MakeRaw(fd)
			for _, command := range []tea.Cmd{tea.ExitAltScreen, tea.EnterAltScreen, tea.EnableMouseCellMotion,
				tea.EnableBracketedPaste, tea.WindowSize()} {
				s.program.Send(command())
			}
		}
	}
}
