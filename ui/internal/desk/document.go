package desk

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet/record"
	"example.com/stoploss/worksheet/riskfile"
)

// A Document is a quote or a study, and the file that it belongs in. Undo,
// saving and drafts are the same for both.
type Document struct {
	Kind store.Kind
	// OnBegin, if set, is called when the content has been replaced by another.
	OnBegin func()

	desk    *Desk
	content content
	edits   edits
	path    string
	// The digest of the file, without its record, when it was last read or written.
	seen       string
	record     *record.Record // of the file; never nil
	filedAs    string         // the subject in the file
	nameSuffix string         // for a suggested file name, such as a renewal's year
}

type content interface {
	// subject is the client or the study's name, or "".
	subject() string
	// subjectKey is the subject's key in a file.
	subjectKey() string
	// encode returns the bytes to save at a path. If the path is "", it returns
	// the bytes of a draft, which holds only what was typed.
	encode(path string) []byte
	// checkReopens returns an error if opening the encoded bytes would not give
	// back the current content.
	checkReopens(path string, data []byte) error
	// load replaces the content from a file's bytes. The notice, if any, is
	// a message about the file for the user.
	load(path string, data []byte, state saveState) (notice string, err error)
}

// edits is the part of a history that does not depend on the type of its value.
type edits interface {
	changed() bool
	markSaved()
	cancel() bool
	undo() bool
	redo() bool
}

// Title names the document for people.
func (d *Document) Title() string { return cmp.Or(d.content.subject(), "New "+string(d.Kind)) }

// Path is the document's file, or "" if it has none yet.
func (d *Document) Path() string { return d.path }

// Changed tells whether there is anything to save.
func (d *Document) Changed() bool { return d.edits.changed() }

// Undo takes back the last edit, and tells whether there was one.
func (d *Document) Undo() bool { return d.edits.undo() }

// Redo makes the last undone edit again, and tells whether there was one.
func (d *Document) Redo() bool { return d.edits.redo() }

// CancelEdit takes back the edit that is being typed, and tells whether it had changed anything.
func (d *Document) CancelEdit() bool { return d.edits.cancel() }

// Discard gives up the unsaved changes, and their draft.
func (d *Document) Discard() {
	d.edits.markSaved()
	d.keepDraft()
}

func (d *Document) began() {
	d.record = &record.Record{}
	d.nameSuffix = ""
	if d.OnBegin != nil {
		d.OnBegin()
	}
}

// DocumentFor tells which document a file would replace.
func (d *Desk) DocumentFor(path string) (*Document, error) {
	doc, _, err := d.read(path)
	return doc, err
}

func (d *Desk) read(path string) (*Document, []byte, error) {
	data, err := intake.ReadFile(path, intake.MaxDocument)
	if root, _ := intake.ParseDocument(path, data); riskfile.IsStudy(root) {
		return &d.Study.Document, data, err
	}
	return &d.Quote.Document, data, err
}

// Open replaces the quote or the study with a file. If that fails, nothing
// changes. If the quote was saved under another rate book, the notice says
// what the change of book does to it.
func (d *Desk) Open(path string) (notice string, err error) {
	doc, data, err := d.read(path)
	if err != nil {
		return "", err
	}
	notice, err = doc.content.load(path, data, clean)
	if err != nil {
		return "", err
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	doc.attachFile(path, data)
	d.Folder = filepath.Dir(path)
	if doc == &d.Quote.Document {
		notice = d.Quote.noticeOfRecord(notice)
		// A copied file may have been given another client's name by hand.
		doc.filedAs = cmp.Or(doc.record.Client(), doc.filedAs)
	}
	return notice, nil
}

// attachFile records that the document's file is at path and now holds data.
func (d *Document) attachFile(path string, data []byte) {
	d.path = path
	d.seen = digestOf(data)
	d.record = record.Read(filepath.Base(path), data)
	d.filedAs = d.content.subject()
	d.desk.Remember(func(s *store.Settings) { s.AddRecent(path) })
}

// IsAt tells whether a path leads to the document's own file.
func (d *Document) IsAt(path string) bool { return path == d.path || store.SameFile(path, d.path) }

// digestOf leaves out a file's record, which a colleague may add to without changing the quote.
func digestOf(data []byte) string { return store.Digest(record.QuoteIn(data)) }

// Save writes the document to a file, which becomes the document's own. It returns
// store.ErrDifferent rather than replace another file, or the document's own file
// if that has changed since it was last read or written.
func (d *Document) Save(path string) error {
	return d.write(path, func(current []byte) bool {
		return d.IsAt(path) && digestOf(current) == d.seen
	})
}

// Replace saves over whatever is there. A file for the same client keeps its revisions.
func (d *Document) Replace(path string) error {
	return d.write(path, func([]byte) bool { return true })
}

func (d *Document) write(path string, mayReplace func(current []byte) bool) error {
	var data []byte
	err := d.desk.config.Home.Update(path, func(current []byte) ([]byte, error) {
		if current != nil && !mayReplace(current) {
			return nil, store.ErrDifferent
		}
		data = d.recordToKeep(path, current).AddTo(d.content.encode(path))
		if err := d.readBack(path, data); err != nil {
			return nil, fmt.Errorf(
				"the saved %s could not have been opened again, so nothing was written: %w",
				d.Kind, err)
		}
		return data, nil
	})
	if err != nil {
		return err
	}
	d.attachFile(path, data)
	d.edits.markSaved()
	d.keepDraft()
	return nil
}

// recordToKeep gives the revisions and outcome that a save must leave in a file. They are the
// file's own, so a document that is saved under a new name starts as a draft.
func (d *Document) recordToKeep(path string, current []byte) *record.Record {
	kept := record.Read(filepath.Base(path), current)
	if !d.owns(path, kept) {
		kept = &record.Record{}
	}
	if d.IsAt(path) {
		kept.Recover(d.record)
	}
	return kept
}

// owns tells whether a file's revisions are of this same quote.
func (d *Document) owns(path string, r *record.Record) bool {
	clients := []string{d.content.subject()}
	if d.IsAt(path) {
		clients = append(clients, d.filedAs, d.record.Client())
	}
	isClient := func(name string) bool { return intake.Fold(name) == intake.Fold(r.Client()) }
	isAllDamaged := d.IsAt(path) && r.Revisions == nil
	return d.Kind == store.Quote && (slices.ContainsFunc(clients, isClient) || isAllDamaged)
}

// RevisionsAt gives the record in a file, and tells whether Replace would keep it.
func (d *Document) RevisionsAt(path string) (r *record.Record, kept bool) {
	data, _ := intake.ReadFile(path, intake.MaxDocument) // what cannot be read is never replaced
	r = record.Read(filepath.Base(path), data)
	return r, d.owns(path, r)
}

// Record is the revisions and outcome in the document's file.
func (d *Document) Record() *record.Record { return d.record }

// readBack opens what is about to be saved, before it can replace a good file.
func (d *Document) readBack(path string, data []byte) error {
	if _, err := intake.ReadAll(path, bytes.NewReader(data), intake.MaxDocument); err != nil {
		return err
	}
	return d.content.checkReopens(path, data)
}

// outgrows tells whether an edit would make the document too large to open again,
// and if so says that the edit has been refused. The sizes are of the document as a draft.
func (d *Document) outgrows(size int, sizeBefore func() int) bool {
	const addedBySaving = 64 << 10 // far more than the defaults and the rates take
	if size <= intake.MaxDocument-addedBySaving || size <= sizeBefore() {
		return false
	}
	d.desk.config.Warn("Nothing was changed, because a %s file can hold at most %d MB.",
		d.Kind, intake.MaxDocument>>20)
	return true
}

// OtherSubject returns the client or study name in the document's file, if a
// different name has been typed since. Saving to that file would overwrite the
// work for the earlier name.
func (d *Document) OtherSubject() string {
	if d.path == "" || intake.Fold(d.filedAs) == intake.Fold(d.content.subject()) {
		return ""
	}
	return d.filedAs
}

// FileName suggests a name, based on the document's file or else on its title.
func (d *Document) FileName(ending string) string {
	if d.path != "" && d.OtherSubject() == "" {
		return strings.TrimSuffix(filepath.Base(d.path), filepath.Ext(d.path)) + ending
	}
	return d.Slug() + d.nameSuffix + ending
}

// Slug is the document's title, as part of a file's name.
func (d *Document) Slug() string {
	const maxRunes = 50
	words := strings.FieldsFunc(strings.ToLower(d.Title()), separatesWords)
	name := []rune(strings.Join(words, "-"))
	return cmp.Or(string(name[:min(len(name), maxRunes)]), string(d.Kind))
}

func separatesWords(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
