package files

import (
	"errors"
	"fmt"
	"os"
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
	c.PrintAs("Print to a file", name, endings, func(ending string) ([]byte, string, error) {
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
	again := func(name string) { c.PrintAs(title, name, endings, press) }
	c.Browse(dialog.Files{Title: title, Endings: endings, NewName: name, Pick: func(path string) {
		write := func() { c.print(path, press, again) }
		if _, err := os.Stat(path); err != nil {
			write()
			return
		}
		c.host.Open(dialog.Ask("Replace it?", "There is already a file "+path+".",
			dialog.Answer("Print under another name", func() { again(c.freeName(name)) }),
			dialog.Answer("Replace it", write),
			dialog.GoBack))
	}})
}

func (c Clerk) print(path string, press Press, again func(name string)) {
	data, lacking, err := press(strings.ToLower(filepath.Ext(path)))
	if err == nil {
		err = store.WriteFile(path, data)
	}
	switch {
	case errors.Is(err, store.ErrNoFolder):
		c.offerFolder(path, func() { c.print(path, press, again) },
			func() { again(filepath.Base(path)) })
	case err != nil:
		c.host.Open(dialog.Failure("Not printed", err))
	case lacking != "":
		c.host.Open(dialog.Failure("Printed, with gaps",
			fmt.Errorf("%s was written, but its font lacks %s, so ? stands there; printing to text keeps them", path,
				lacking)))
	default:
		c.host.Say("Printed to %s", path)
	}
}
