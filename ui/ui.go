// Package ui is what people touch: the screens, the commands and the printed pages.
package ui

import (
	"io"
	"time"

	"example.com/stoploss/ui/internal/command"
	_ "example.com/stoploss/ui/internal/terminal/noquery" // must be linked in; see there
)

// Run runs the stoploss command line and returns its exit code: 0 for success,
// 1 for bad input and 2 for a wrong call.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return command.Run(args, command.World{In: stdin, Out: stdout, Err: stderr, Now: time.Now})
}
