package files

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/store"
)

// Save saves a document, and calls then if that succeeds.
func (c Clerk) Save(doc *desk.Document, then func()) {
	if doc.Path() == "" {
		c.saveAs(doc, then)
	} else {
		c.saveTo(doc, doc.Path(), then)
	}
}

// SaveIn is Save, but a document without a file gets its suggested name in a folder, without a
// question.
func (c Clerk) SaveIn(doc *desk.Document, folder string, then func()) {
	switch {
	case doc.Path() == "":
		c.desk.Folder = folder
		c.saveTo(doc, filepath.Join(folder, c.freeName(doc.FileName(".toml"))), then)
	case doc.Changed() || doc.OtherSubject() != "" || !exists(doc.Path()):
		c.saveTo(doc, doc.Path(), then)
	default:
		then()
	}
}

func (c Clerk) saveAs(doc *desk.Document, then func()) {
	c.Browse(dialog.Files{
		Title:   "Save as",
		Endings: []string{".toml"},
		NewName: c.freeName(doc.FileName(".toml")),
		Pick:    func(path string) { c.saveTo(doc, path, then) },
	})
}

// saveTo saves to a path. If the document's subject has been renamed since it was
// saved there, it first asks whether to keep both files.
func (c Clerk) saveTo(doc *desk.Document, path string, then func()) {
	saveHere := func() { c.write(doc, path, doc.Save, then) }
	other := doc.OtherSubject()
	if other == "" || !doc.IsAt(path) {
		saveHere()
		return
	}
	c.desk.Folder = filepath.Dir(path)
	name := c.freeName(doc.FileName(".toml"))
	keepBoth := func() { c.write(doc, filepath.Join(c.desk.Folder, name), doc.Save, then) }
	explanation := fmt.Sprintf("%s holds the %s for %s, but you are saving one for %s.",
		filepath.Base(path), doc.Kind, other, doc.Title())
	if doc.Record().Latest() > 0 {
		explanation += " If you keep both files, the issued revisions stay in the file for " +
			other + ", and the new file starts with no revisions."
	}
	c.host.Open(dialog.Ask("Another name", explanation,
		dialog.Answer("Keep both: save this as "+name, keepBoth),
		dialog.Answer("Save under another name...", func() { c.saveAs(doc, then) }),
		dialog.Answer("Replace it: I only corrected the name", saveHere),
		dialog.GoBack))
}

// write calls save, which is doc.Save or doc.Replace. If that fails, it offers the
// user a way around the error.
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
			trouble = path + " has been changed by someone else, " +
				"or in another window, since you opened it."
		}
		replace := "Replace it"
		switch there, kept := doc.RevisionsAt(path); {
		case there.Latest() > 0 && kept:
			trouble += " If you replace the file, its revisions and its sold or lost status will " +
				"be kept."
		case there.Latest() > 0:
			trouble += fmt.Sprintf(" That file holds a different quote, for %s, with %s.",
				there.Client(), figure.Plural(there.Latest(), "revision"))
			replace = "Replace it, and erase its revisions"
		}
		c.host.Open(dialog.Ask("Replace it?", trouble,
			dialog.Answer("Save under another name", elsewhere),
			dialog.Answer(replace, func() { c.write(doc, path, doc.Replace, then) }),
			dialog.GoBack))
	default:
		trouble := page.Sentence(err.Error()) + "\nYour work is still on the screen."
		c.host.Open(dialog.Ask("Not saved", trouble,
			dialog.Answer("Save somewhere else", elsewhere),
			dialog.GoBack))
	}
}

// offerFolder asks whether to make the folder that a file needs.
func (c Clerk) offerFolder(path string, retry, elsewhere func()) {
	folder := filepath.Dir(path)
	c.host.Open(dialog.Ask("New folder", "There is no folder "+folder+".",
		dialog.Answer("Create it", func() { c.createFolder(folder, retry) }),
		dialog.Answer("Choose another", elsewhere),
		dialog.GoBack))
}

// createFolder creates a folder, makes it the current one, and calls then.
func (c Clerk) createFolder(folder string, then func()) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		err = fmt.Errorf("cannot make %s: %w; choose another folder", folder, errors.Unwrap(err))
		c.host.Open(dialog.Failure("Not created", err))
		return
	}
	c.desk.Folder = folder
	then()
}
