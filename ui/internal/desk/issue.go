package desk

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/offer"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/record"
)

// UpdateRecord changes the record in a quote file, and leaves the rest of the file as it is.
// change is also given the file's content, as it stands under the lock.
func UpdateRecord(
	home store.Home, path string, change func(r *record.Record, data []byte) error,
) (updated []byte, err error) {
	if err := store.CheckWritable(path); err != nil {
		return nil, fmt.Errorf(
			"%w; the revision could not be recorded, so save the quote in a file that you can "+
				"write to", err)
	}
	err = home.Update(path, func(current []byte) ([]byte, error) {
		if _, err := worksheet.Parse(intake.Clean(path), current); err != nil {
			return nil, err
		}
		r := record.Read(intake.Clean(path), current)
		before := r.AddTo(current)
		if err := change(r, current); err != nil {
			return nil, err
		}
		updated = r.AddTo(current)
		switch {
		case bytes.Equal(updated, before):
			updated = current
			return nil, nil
		case len(updated) > intake.MaxDocument:
			return nil, fmt.Errorf(
				"with one more revision, %s would be larger than the limit of %d MB; save the "+
					"quote as a new file, and then issue the proposal again", path,
				intake.MaxDocument>>20)
		}
		return updated, nil
	})
	return updated, err
}

// Request is the open quote, as it would be issued now.
func (q *Quote) Request() record.Request {
	return record.Request{
		Sheet:   *q.Sheet(),
		Book:    q.desk.book,
		Today:   q.desk.Now(),
		Version: q.desk.config.Version,
		Print:   offer.Print,
	}
}

// Issue records a revision in the quote's file, which must have been saved.
func (q *Quote) Issue(request record.Request) (revision record.Revision, isNew bool, err error) {
	err = q.changeRecord(func(r *record.Record) (err error) {
		revision, isNew, err = r.Issue(request)
		return err
	})
	return revision, isNew, err
}

// Mark records the quote's outcome in its file. Edits that are not saved stay unsaved.
func (q *Quote) Mark(outcome record.Outcome) error {
	return q.changeRecord(func(r *record.Record) error { return r.Mark(outcome, q.desk.Now()) })
}

func (q *Quote) changeRecord(change func(*record.Record) error) error {
	wasAsSeen := false
	data, err := UpdateRecord(q.desk.config.Home, q.path,
		func(r *record.Record, current []byte) error {
			if !q.owns(q.path, r) && r.Latest() > 0 {
				return errors.New("the file now holds a quote for a different client, " +
					r.Client() + "; save your quote under another name")
			}
			wasAsSeen = digestOf(current) == q.seen
			r.Recover(q.record)
			return change(r)
		})
	if err != nil {
		return err
	}
	q.record = record.Read(filepath.Base(q.path), data)
	if wasAsSeen { // the first revision raises the file's format
		q.seen = digestOf(data)
	}
	q.keepDraft()
	return nil
}

// ReadRecordAgain takes in what colleagues have issued or marked since the file was read.
func (q *Quote) ReadRecordAgain() {
	if q.path == "" {
		return
	}
	if now, isOwn := q.RevisionsAt(q.path); isOwn {
		now.Recover(q.record)
		q.record = now
	}
}

// GoBackTo puts a revision's inputs on the worksheet, as one step to undo.
func (q *Quote) GoBackTo(revision record.Revision) error {
	inputs, err := revision.Inputs()
	if err == nil {
		inputs.Set(worksheet.PreparedOn, "")
		q.Edit(false, func(sheet *worksheet.Sheet) { *sheet = inputs })
	}
	return err
}

// noticeOfRecord adds what the user should know of a record to the notice for a file just opened.
func (q *Quote) noticeOfRecord(notice string) string {
	sentences := []string{cmp.Or(notice, q.record.Drift(q.Quoted()))}
	for _, damage := range q.record.Damage {
		sentences = append(sentences, damage.Error()+".")
	}
	return strings.TrimSpace(strings.Join(sentences, " "))
}
