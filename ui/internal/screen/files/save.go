package files

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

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
	other := doc.OtherSubject()
	if other == "" || !doc.IsAt(path) {
		c.write(doc, path, doc.Save, then)
		return
	}
	c.desk.Folder = filepath.Dir(path)
	name := c.freeName(doc.FileName(".toml"))
	c.host.Open(dialog.Ask("Another name", fmt.Sprintf("%s holds the %s for %s, and this one is for %s.",
		filepath.Base(path), doc.Kind, other, doc.Title()),
		dialog.Answer("Keep both: save this as "+name,
			func() { c.write(doc, filepath.Join(c.desk.Folder, name), doc.Save, then) }),
		dialog.Answer("Save under another name...", func() { c.saveAs(doc, then) }),
		dialog.Answer("Replace it: the name was only corrected", func() { c.write(doc, path, doc.Save, then) }),
		dialog.GoBack))
}

// write saves by one of the document's methods, and offers a way round whatever stops it.
func (c Clerk) write(doc *desk.Document, path string, save func(path string) error, then func()) {
	elsewhere := func() { c.saveAs(doc, then) }
	switch err := save(path); {
	case err == nil:
		c.host.Say("Saved %s", path)
		then()
	case errors.Is(err, store.ErrNoFolder):
		c.offerFolder(path, func() { c.write(doc, path, save, then) }, elsewhere)
	case errors.Is(err, store.ErrDifferent):
		trouble := "There is already a file " + path + "."
		if doc.IsAt(path) {
			trouble = path + " has been changed by someone else, or in another window, since you opened it."
		}
		c.host.Open(dialog.Ask("Replace it?", trouble,
			dialog.Answer("Save under another name", elsewhere),
			dialog.Answer("Replace it", func() { c.write(doc, path, doc.Replace, then) }),
			dialog.GoBack))
	default:
		c.host.Open(dialog.Ask("Not saved", page.Sentence(err.Error())+"\nYour work is still on the screen.",
			dialog.Answer("Save somewhere else", elsewhere), dialog.GoBack))
	}
}

// offerFolder asks whether to make the folder that a file needs.
func (c Clerk) offerFolder(path string, again, elsewhere func()) {
	folder := filepath.Dir(path)
	c.host.Open(dialog.Ask("New folder", "There is no folder "+folder+".",
		dialog.Answer("Create it", func() {
			if err := os.MkdirAll(folder, 0o777); err != nil {
				c.host.Open(dialog.Failure("Not created",
					fmt.Errorf("cannot make %s: %w; choose another folder", folder, errors.Unwrap(err))))
				return
			}
			c.desk.Folder = folder
			again()
		}),
		dialog.Answer("Choose another", elsewhere),
		dialog.GoBack))
}
