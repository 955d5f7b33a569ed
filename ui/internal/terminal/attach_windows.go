package terminal

import (
	"os"

	tea "github.com/charmbracelet/bubbletea"
)

// A console gives whole events rather than bytes, so Bubble Tea's reader will do.
func inputOption(in *os.File) tea.ProgramOption { return tea.WithInput(in) }

func newAssembler() *assembler { return &assembler{burst: burst{holdFirst: true}} }

func (s *session) attach(*os.File) (detach func(), err error) { return func() {}, nil }
