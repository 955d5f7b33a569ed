package app

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/store"
)

// print asks where to write a page. The name's ending chooses text or PDF.
func (m *model) print(title, name string, content page.Page) {
	endings := []string{".txt", ".pdf"}
	if filepath.Ext(name) == ".pdf" {
		endings = []string{".pdf", ".txt"}
	}
	m.browse(&picker{title: "Print to a file", endings: endings, newName: name, pick: func(path string) {
		write := func() { m.writePage(path, title, content) }
		if _, err := os.Stat(path); err != nil {
			write()
			return
		}
		m.ask("Replace it?", "There is already a file "+path+".",
			item{label: "Print under another name", run: func() { m.print(title, m.freeName(name), content) }},
			item{label: "Replace it", run: write}, goBack)
	}})
}

func (m *model) writePage(path, title string, content page.Page) {
	data, lacking, err := content.Text(), "", error(nil)
	if strings.EqualFold(filepath.Ext(path), ".pdf") {
		data, lacking, err = content.PDF(title, m.now())
	}
	if err == nil {
		err = store.WriteFile(path, data)
	}
	switch {
	case err != nil:
		m.fail("Not printed", err)
	case lacking != "":
		m.fail("Printed, with gaps", fmt.Errorf("%s was written, but its font lacks %s, so ? stands there; printing to text keeps them", path, lacking))
	default:
		m.say("Printed to %s", path)
	}
}
