package files

import (
	"errors"

	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/store"
)

// Save saves a document, and goes on to then if that worked.
func (c Clerk) Save(doc *desk.Document, then func()) {
	if doc.Path() == "" {
		c.saveAs(doc, then)
	} else {
		c.saveTo(doc, doc.Path(), then)
	}
}

func (c Clerk) saveAs(doc *desk.Document, then func()) {
	c.Browse(dialog.Files{Title: "Save as", Endings: []string{".toml"}, NewName: c.freeName(doc.FileName(".toml")),
		Pick: func(path string) { c.saveTo(doc, path, then) }})
}

func (c Clerk) saveTo(doc *desk.Document, path string, then func()) {
	elsewhere := func() { c.saveAs(doc, then) }
	finish := func(err error) {
		if err != nil {
			c.host.Open(dialog.Ask("Not saved", page.Sentence(err.Error())+"\nYour work is still on the screen.",
				dialog.Answer("Save somewhere else", elsewhere), dialog.GoBack))
			return
		}
		c.host.Say("Saved %s", path)
		then()
	}
	err := doc.Save(path)
	if !errors.Is(err, store.ErrDifferent) {
		finish(err)
		return
	}
	trouble := "There is already a file " + path + "."
	if doc.IsAt(path) {
		trouble = path + " has been changed by someone else, or in another window, since you opened it."
	}
	c.host.Open(dialog.Ask("Replace it?", trouble,
		dialog.Answer("Save under another name", elsewhere),
		dialog.Answer("Replace it", func() { finish(doc.Replace(path)) }),
		dialog.GoBack))
}
