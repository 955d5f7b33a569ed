package command

import (
	"bytes"
	"context"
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
	"example.com/stoploss/worksheet/record"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// blankLine separates the parts of a page.
var blankLine = page.Page{{}}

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
	command.Flags().StringVarP(&o.path, "output", "o", "",
		"write to the file `OUT` instead of standard output")
	if len(formats) > 0 {
		o.format = formatFlag(command, formats...)
	}
	return o
}

// formatIs reports whether the result is wanted in the named format. Without
// --format, the extension of the -o file chooses the format.
func (o *output) formatIs(name string) bool {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(o.path), "."))
	guess := *o.format // a copy, so that Set only checks the ending
	if !o.command.Flags().Changed("format") && guess.Set(ending) == nil {
		return ending == name
	}
	return o.format.value == name
}

// refuseToOverwrite returns an error if -o names one of the input files.
func (o *output) refuseToOverwrite(inputs ...string) error {
	for _, input := range inputs {
		if store.SameFile(input, o.path) {
			return fmt.Errorf("%s is the input file; use another name after -o", o.path)
		}
	}
	return nil
}

func (o *output) toStdout() bool { return o.path == "" || o.path == "-" || o.path == "/dev/stdout" }

func (o *output) toTerminal() bool { return o.toStdout() && isTerminal(o.Out) }

// writeFrom sends whatever write produces to standard output or to the -o file.
func (o *output) writeFrom(write func(io.Writer) error) error {
	if o.toStdout() {
		return write(o.Out)
	}
	// Nothing touches the disk until the result is whole, so an interrupt leaves nothing behind.
	var result bytes.Buffer
	if err := write(&result); err != nil {
		return err
	}
	return writeFile(o.path, result.Bytes())
}

func refuseToEraseRevisions(path string) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || !isTOML(path) {
		return nil
	}
	data, _ := intake.ReadFile(path, intake.MaxDocument) // what cannot be read has no revisions
	if record.Read(path, data).Latest() > 0 {
		return fmt.Errorf("%s holds a quote with issued revisions, which would be overwritten; "+
			"use another name after -o", path)
	}
	return nil
}

// writeFile delays an interrupt until the whole file has been written.
func writeFile(path string, data []byte) error {
	if err := refuseToEraseRevisions(path); err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return store.WriteFile(path, data) // a pipe may block forever, so allow interrupts
	}
	interrupts := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
	ctx, stop := signal.NotifyContext(context.Background(), interrupts...)
	defer stop()
	if err := store.WriteFile(path, data); err != nil {
		return err
	}
	if ctx.Err() != nil {
		return fmt.Errorf("interrupted after writing %s", path)
	}
	return nil
}

// write writes data unless err is set, so that a call can be passed straight in,
// as in out.write(result.JSON()).
func (o *output) write(data []byte, err error) error {
	if err != nil {
		return err
	}
	return o.writeFrom(func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// page writes a page as text or PDF.
func (o *output) page(p page.Page, title string, date time.Time) error {
	if !o.formatIs("pdf") {
		return o.write(p.Text(), nil)
	}
	return o.pdf(p.PDF(title, date))
}

var errPDFInTerminal = usageErrorf("a PDF cannot be shown in the terminal; add -o FILE.pdf")

// pdf writes a PDF, and warns of any characters that its font is lacking.
func (o *output) pdf(data []byte, lacking string, err error) error {
	if o.toTerminal() {
		return errPDFInTerminal
	}
	if lacking != "" {
		o.tell("the PDF's font does not have " + lacking +
			", so a question mark is printed instead; use the text format to keep those characters")
	}
	return o.write(data, err)
}

// readInput reads a command's one file, which the output must not replace.
func (o *output) readInput(path string, limit int) (name string, data []byte, err error) {
	if err := o.refuseToOverwrite(path); err != nil {
		return "", nil, err
	}
	return o.read(path, limit)
}
