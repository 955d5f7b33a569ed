package files

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/store"
)

// Print asks where to write a page. The name's ending chooses text or PDF.
func (c Clerk) Print(title, name string, content page.Page) {
	endings := []string{".txt", ".pdf"}
	if filepath.Ext(name) == ".pdf" {
		endings = []string{".pdf", ".txt"}
	}
	c.PrintAs("Print to a file (.txt or .pdf)", name, endings,
		func(ending string) ([]byte, string, error) {
			if ending == ".pdf" {
				return content.PDF(title, c.desk.Now())
			}
			return content.Text(), "", nil
		})
}

// A Press makes the file for a name's ending, and says which characters its font lacked.
type Press func(ending string) (data []byte, lacking string, err error)

// PrintAs asks where to write something that comes in several formats.
func (c Clerk) PrintAs(title, name string, endings []string, press Press) {
	c.PrintAfter(title, name, endings, func(_ string, print func(Press, string)) {
		print(press, "")
	})
}

// A Preparation is done once a path has been chosen, and may ask questions of its own. If all goes
// well it calls print, with any words to put before the message that the file is printed.
type Preparation func(path string, print func(press Press, done string))

// PrintAfter is PrintAs for something that must be prepared first.
func (c Clerk) PrintAfter(title, name string, endings []string, prepare Preparation) {
	askAgain := func(name string) { c.PrintAfter(title, name, endings, prepare) }
	pick := func(path string) {
		write := func() {
			prepare(path, func(press Press, done string) { c.print(path, press, done, askAgain) })
		}
		if !exists(path) {
			write()
			return
		}
		c.host.Open(dialog.Ask("Replace it?", "There is already a file "+path+".",
			dialog.Answer("Print under another name", func() { askAgain(c.freeName(name)) }),
			dialog.Answer("Replace it", write),
			dialog.GoBack))
	}
	c.Browse(dialog.Files{Title: title, Endings: endings, NewName: name, Pick: pick})
}

// print writes the file. askAgain reopens the file picker with a suggested name.
func (c Clerk) print(path string, press Press, done string, askAgain func(name string)) {
	data, lacking, err := press(strings.ToLower(filepath.Ext(path)))
	if err == nil {
		err = store.WriteFile(path, data)
	}
	switch {
	case errors.Is(err, store.ErrNoFolder):
		retry := func() { c.print(path, press, done, askAgain) }
		elsewhere := func() { askAgain(filepath.Base(path)) }
		c.offerFolder(path, retry, elsewhere)
	case err != nil:
		c.host.Open(dialog.Failure("Not printed", err))
	case lacking != "":
		const gaps = "%s was written, but the PDF's font does not have %s, so those characters " +
			"appear as question marks; print to a text file to keep them"
		c.host.Open(dialog.Failure("Printed, with missing characters",
			fmt.Errorf(gaps, path, lacking)))
	default:
		c.host.Say("%sPrinted to %s", done, path)
	}
}
