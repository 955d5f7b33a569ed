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
	c.Browse(dialog.Files{Title: "Print to a file", Endings: endings, NewName: name, Pick: func(path string) {
		write := func() { c.writePage(path, title, content) }
		if _, err := os.Stat(path); err != nil {
			write()
			return
		}
		c.host.Open(dialog.Ask("Replace it?", "There is already a file "+path+".",
			dialog.Answer("Print under another name", func() { c.Print(title, c.freeName(name), content) }),
			dialog.Answer("Replace it", write),
			dialog.GoBack))
	}})
}

func (c Clerk) writePage(path, title string, content page.Page) {
	data, lacking, err := content.Text(), "", error(nil)
	if strings.EqualFold(filepath.Ext(path), ".pdf") {
		data, lacking, err = content.PDF(title, c.desk.Now())
	}
	if err == nil {
		err = store.WriteFile(path, data)
	}
	switch {
	case errors.Is(err, store.ErrNoFolder):
		c.offerFolder(path, func() { c.writePage(path, title, content) },
			func() { c.Print(title, filepath.Base(path), content) })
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
