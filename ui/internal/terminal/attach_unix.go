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

// inputOption turns off Bubble Tea's reader, and session.read takes its place. Bubble Tea
// reads 256 bytes at a time, and treats a sequence that is cut off as typing.
func inputOption(*os.File) tea.ProgramOption { return tea.WithInput(nil) }

func newAssembler() *assembler { return &assembler{} }

// attach puts the terminal in raw mode, and starts reading it and watching for signals.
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
			s.resume(fd)
		}
	}
}

// resume sets the terminal up again, since a shell changes its modes while the program is stopped.
func (s *session) resume(fd int) {
	_, _ = term.MakeRaw(fd)
	commands := []tea.Cmd{
		tea.ExitAltScreen,
		tea.EnterAltScreen,
		tea.EnableMouseCellMotion,
		tea.EnableBracketedPaste,
		tea.WindowSize(),
	}
	for _, command := range commands {
		s.program.Send(command())
	}
}
