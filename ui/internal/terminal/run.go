// Package terminal runs a Bubble Tea model on a real terminal, and is the one
// place that knows the terminal's traps. The model gets one whole key, paste or
// click at a time, and never part of an escape sequence.
package terminal

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// FrameRate is the highest that Bubble Tea allows. A key shows only at the next frame.
const FrameRate = 120

// A Panic is a fault in the program, with the stack that led to it.
type Panic struct {
	Report string
}

func (p *Panic) Error() string { return "stoploss had an internal error: " + p.Report }

// Catch runs work, and gives a panic in it as an error.
func Catch(work func()) (fault *Panic) {
	defer func() {
		if cause := recover(); cause != nil {
			fault = &Panic{fmt.Sprintf("%v\n\n%s", cause, debug.Stack())}
		}
	}()
	work()
	return nil
}

// Run runs a model until it quits, the window closes or a signal ends it. A panic
// in the model is returned as a *Panic, once the terminal is as it was.
func Run(model tea.Model, in *os.File, out io.Writer) error {
	s := &session{model: model, arrivals: make(chan arrival, 4096), done: make(chan struct{})}
	s.program = tea.NewProgram(s, inputOption(in), tea.WithOutput(out),
		tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(FrameRate))
	detach, err := s.attach(in)
	if err != nil {
		return fmt.Errorf("cannot read the terminal: %w", err)
	}
	go s.assemble(newAssembler())
	_, err = s.program.Run()
	close(s.done)
	detach()
	switch {
	case s.fault != nil:
		return s.fault
	case errors.Is(err, tea.ErrInterrupted):
		return nil
	}
	return err
}

// A session stands between Bubble Tea and the model.
type session struct {
	model    tea.Model
	program  *tea.Program
	arrivals chan arrival
	done     chan struct{}
	view     string
	fault    *Panic
}

// assembled is input that is ready for the model.
type assembled []tea.Msg

func (s *session) Init() tea.Cmd { return s.guard(s.model.Init) }

func (s *session) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.KeyMsg, tea.MouseMsg: // from Bubble Tea's own reader, which only Windows uses
		s.arrivals <- arrival{at: time.Now(), event: msg}
		return s, nil
	case assembled:
		return s, s.guard(func() tea.Cmd { return s.give(msg...) })
	}
	return s, s.guard(func() tea.Cmd { return s.give(msg) })
}

// give passes messages to the model, except Ctrl+L, which redraws the screen.
func (s *session) give(msgs ...tea.Msg) tea.Cmd {
	var commands []tea.Cmd
	for _, msg := range msgs {
		if key, ok := msg.(tea.KeyMsg); ok && key.Type == tea.KeyCtrlL {
			commands = append(commands, tea.ClearScreen)
			continue
		}
		var command tea.Cmd
		s.model, command = s.model.Update(msg)
		commands = append(commands, command)
	}
	return tea.Batch(commands...)
}

// guard runs a step of the model and makes its view. After a panic it only quits.
func (s *session) guard(step func() tea.Cmd) (command tea.Cmd) {
	if s.fault == nil {
		s.fault = Catch(func() {
			command = step()
			s.view = s.model.View()
		})
	}
	if s.fault != nil {
		return tea.Quit
	}
	return command
}

func (s *session) View() string { return s.view }
