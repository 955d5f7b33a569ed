package desk

import (
	"path/filepath"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet/record"
)

// keepDraft is called on every change, since a killed process gets no warning.
func (d *Document) keepDraft() {
	var draft *store.Draft
	if d.Changed() {
		draft = &store.Draft{
			Title:   d.Title(),
			Path:    d.path,
			Seen:    d.seen,
			Content: string(d.content.encode("")),
		}
	}
	desk := d.desk
	desk.drafts.Put(d.Kind, draft)
	wasFailing := desk.draftErr != nil
	desk.config.Background(func() Finish {
		err := desk.drafts.Flush()
		if err == nil && !wasFailing {
			return nil
		}
		return func() { desk.draftErr = err }
	}, func(err error) { desk.draftErr = err })
}

// DraftError says why the last draft could not be written, or is nil.
func (d *Desk) DraftError() error { return d.draftErr }

// FlushDrafts waits until the drafts are on disk.
func (d *Desk) FlushDrafts() error { return d.drafts.Flush() }

// Abandoned lists what earlier runs left unsaved.
func (d *Desk) Abandoned() []store.Draft { return d.drafts.Abandoned() }

// DocumentOf tells which document a draft would replace.
func (d *Desk) DocumentOf(draft store.Draft) *Document {
	if draft.Kind == store.Study {
		return &d.Study.Document
	}
	return &d.Quote.Document
}

// Restore replaces the quote or the study with a draft, as unsaved work.
func (d *Desk) Restore(draft store.Draft) error {
	doc := d.DocumentOf(draft)
	// A draft records no rates, so there is no notice of another book.
	if _, err := doc.content.load(draft.Path, []byte(draft.Content), unsaved); err != nil {
		return err
	}
	// If the file cannot be read, it has no client or study name that a save could overwrite.
	data, _ := intake.ReadFile(draft.Path, intake.MaxDocument)
	filed, _ := intake.ParseDocument(draft.Path, record.QuoteIn(data))
	doc.path = draft.Path
	doc.seen = draft.Seen
	doc.record = record.Read(filepath.Base(draft.Path), data)
	doc.filedAs = filed.Value(doc.content.subjectKey())
	doc.keepDraft()
	// Delete the old draft only after this run's draft is on disk.
	if d.drafts.Flush() == nil {
		_ = draft.Discard() // at worst it is offered again
	}
	return nil
}
