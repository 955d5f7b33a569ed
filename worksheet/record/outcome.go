package record

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/trail"
	"github.com/pelletier/go-toml/v2"
)

// A Status is where a quote stands.
type Status string

// A quote is a Draft until it is issued, then Open, and then Sold or Lost.
const (
	Draft Status = "draft"
	Open  Status = "open"
	Sold  Status = "sold"
	Lost  Status = "lost"
)

// An Outcome is what became of an issued quote.
type Outcome struct {
	Status Status `toml:"status"`
	Date   Day    `toml:"date"`
	// Revision and Option say what was sold. Option 0 is the quoted column.
	Revision int    `toml:"sold_revision,omitempty"`
	Option   int    `toml:"sold_option,omitempty"`
	Reason   string `toml:"reason,omitempty"`
}

type outcomeFile struct {
	Outcome Outcome `toml:"outcome"`
}

// Status is the quote's.
func (r *Record) Status() Status {
	if r.Latest() == 0 {
		return Draft
	}
	return cmp.Or(r.Outcome.Status, Open)
}

func (r *Record) readOutcome(b trail.Block) {
	var file outcomeFile
	err := toml.NewDecoder(bytes.NewReader(b.Text)).DisallowUnknownFields().Decode(&file)
	isKnown := slices.Contains([]Status{Open, Sold, Lost}, file.Outcome.Status)
	isSecond := r.outcomeText != nil
	r.outcomeText = append(slices.Clip(r.outcomeText), b.Text...)
	if err != nil || !isKnown || isSecond {
		r.Outcome = Outcome{}
		r.outcomeDamaged = true
		r.Damage = append(r.Damage, fmt.Errorf(
			"%s, line %d: the record of this quote's outcome is damaged; mark the quote as sold, "+
				"lost or open again", r.name, b.Line))
		return
	}
	r.Outcome = file.Outcome
}

// Sale gives the revision and the column that were sold.
func (r *Record) Sale() (Revision, Column, error) {
	if r.Status() != Sold {
		return Revision{}, Column{}, fmt.Errorf("%s is not marked as sold", r.name)
	}
	revision, err := r.Revision(r.Outcome.Revision)
	if err != nil {
		return Revision{}, Column{}, err
	}
	column, err := revision.Column(r.Outcome.Option)
	return revision, column, err
}

// Mark records an outcome, dated today.
func (r *Record) Mark(o Outcome, today time.Time) error {
	if r.Status() == Draft {
		return fmt.Errorf("%s has not been issued, so it cannot be marked %s; issue it first",
			r.name, o.Status)
	}
	if !slices.Contains([]Status{Open, Sold, Lost}, o.Status) {
		return errors.New("a quote can be marked sold, lost or open")
	}
	if o.Status == Sold {
		revision, err := r.Revision(o.Revision)
		if err == nil {
			_, err = revision.Column(o.Option)
		}
		if err != nil {
			return err
		}
	}
	o.Date = dayOf(today)
	o.Reason = intake.Clean(o.Reason)
	text, err := toml.Marshal(outcomeFile{o})
	if err != nil {
		return err
	}
	r.Outcome = o
	r.outcomeDamaged = false
	r.outcomeText = append(text, commentsIn(r.outcomeText)...)
	return nil
}

// commentsIn gives the lines that are only comments.
func commentsIn(text []byte) (comments []byte) {
	for line := range bytes.Lines(text) {
		if bytes.HasPrefix(bytes.TrimSpace(line), []byte("#")) {
			comments = append(comments, line...)
		}
	}
	return comments
}
