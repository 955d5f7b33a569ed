//go:build unix

package ui_test

import (
	"fmt"
	"os"
	"os/exec"
	"testing"

	input "example.com/stoploss/ui/internal/terminal"
	tea "github.com/charmbracelet/bubbletea"
)

// With this set, the test binary is a small program of its own.
const standInVariable = "STOPLOSS_STAND_IN"

func openStandIn(t testing.TB, name string) *terminal {
	process := exec.Command(os.Args[0])
	process.Path, _ = os.Executable()
	process.Env = []string{standInVariable + "=" + name}
	term := start(t, process, t.TempDir(), 160, 50)
	term.await("[_")
	return term
}

func runStandIn(name string) {
	var err error
	if name == "bare" {
		_, err = tea.NewProgram(echo(""), tea.WithAltScreen(), tea.WithFPS(input.FrameRate)).Run()
	} else {
		err = input.Run(echo(""), os.Stdin, os.Stdout)
	}
	fmt.Println(err)
}

// An echo shows what is typed, and panics at a backspace too many.
type echo string

func (e echo) Init() tea.Cmd { return nil }
func (e echo) View() string  { return "[" + string(e) + "_" }

func (e echo) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	key, _ := msg.(tea.KeyMsg)
	if key.Type == tea.KeyBackspace {
		return e[:len(e)-1], nil
	}
	return e + echo(key.Runes), nil
}
