package command

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/store"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

func isTerminal[Stream any](stream Stream) bool {
	file, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// read reads a file, or standard input for "-", and gives its name for messages.
func (w World) read(path string, limit int) (name string, data []byte, err error) {
	if path == "-" {
		data, err = intake.ReadAll("standard input", w.In, limit)
		return "standard input", data, err
	}
	data, err = intake.ReadFile(path, limit)
	return intake.Clean(path), data, err
}

// An output is where and how a command writes its result.
type output struct {
	World
	command *cobra.Command
	path    string
	format  *format
}

func (w World) outputFlags(command *cobra.Command, formats ...string) *output {
	o := &output{World: w, command: command, format: &format{}}
	command.Flags().StringVarP(&o.path, "output", "o", "", "write to the file `OUT` instead of standard output")
	if len(formats) > 0 {
		o.format = formatFlag(command, formats...)
	}
	return o
}

// is tells the format. Without --format, the ending of -o chooses it.
func (o *output) is(name string) bool {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(o.path), "."))
	if guess := *o.format; !o.command.Flags().Changed("format") && guess.Set(ending) == nil {
		return ending == name
	}
	return o.format.value == name
}

// spare refuses to write the result over one of the inputs.
func (o *output) spare(inputs ...string) error {
	for _, input := range inputs {
		if store.SameFile(input, o.path) {
			return fmt.Errorf("%s is the input; give -o another name", o.path)
		}
	}
	return nil
}

func (o *output) toStream() bool { return o.path == "" || o.path == "-" || o.path == "/dev/stdout" }

func (o *output) fill(write func(io.Writer) error) error {
	if o.toStream() {
		return write(o.Out)
	}
	// Nothing touches the disk until the result is whole, so an interrupt leaves nothing behind.
	var result bytes.Buffer
	if err := write(&result); err != nil {
		return err
	}
	return writeFile(o.path, result.Bytes())
}

// writeFile finishes its write before it heeds an interrupt.
func writeFile(path string, data []byte) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return store.WriteFile(path, data) // a pipe may wait forever
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	if err := store.WriteFile(path, data); err != nil || ctx.Err() == nil {
		return err
	}
	return fmt.Errorf("interrupted after writing %s", path)
}

// write takes a result as its maker returns it.
func (o *output) write(data []byte, err error) error {
	if err != nil {
		return err
	}
	return o.fill(func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// page writes a page as text or PDF.
func (o *output) page(p page.Page, title string, date time.Time) error {
	if !o.is("pdf") {
		return o.write(p.Text(), nil)
	}
	return o.pdf(p.PDF(title, date))
}

func (o *output) pdf(data []byte, lacking string, err error) error {
	if o.toStream() && isTerminal(o.Out) {
		return wrongCall{errors.New("a PDF cannot be shown in the terminal; add -o FILE.pdf")}
	}
	if lacking != "" {
		o.tell("the PDF's font lacks " + lacking + ", so ? stands there; the text format keeps them")
	}
	return o.write(data, err)
}

// input reads a command's one file, which the output must not replace.
func (o *output) input(path string, limit int) (name string, data []byte, err error) {
	if err := o.spare(path); err != nil {
		return "", nil, err
	}
	return o.read(path, limit)
}
