// Package record keeps what was offered and sold: a quote's revisions and its outcome.
// They are stored at the end of the quote's own file, and a revision never changes.
package record

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/trail"
)

// A Record is a quote's revisions and outcome. The zero Record is that of a draft.
type Record struct {
	// Revisions are those that are intact, in order.
	Revisions []Revision
	Outcome   Outcome
	// Damage describes each part of the record that cannot be trusted.
	Damage []error

	name string
	// blocks are the revisions as they stand in the file, damaged ones too.
	blocks         []block
	outcomeText    []byte
	outcomeDamaged bool
}

type block struct {
	number int
	text   []byte
	damage error
}

// Read reads the record in a quote file. It cannot fail, since any fault is in the Damage.
func Read(name string, data []byte) *Record {
	r := &Record{name: name}
	text, _ := intake.Decode(name, data) // a file that is not text has no record
	_, blocks := trail.Split(text)
	var outcomes []trail.Block
	for _, b := range blocks {
		if isOutcome.Match(b.Text) {
			outcomes = append(outcomes, b)
		} else {
			r.readRevision(b)
		}
	}
	for number := 1; number < r.Latest() && number <= mostMissing; number++ {
		if r.block(number) == nil {
			r.Damage = append(r.Damage, r.missing(number))
		}
	}
	for _, b := range outcomes {
		r.readOutcome(b)
	}
	return r
}

// mostMissing limits the search for gaps, in case a damaged number is huge.
const mostMissing = 1000

var (
	isOutcome = regexp.MustCompile(`^\s*\[+\s*outcome`)
	numberKey = regexp.MustCompile(`(?m)^revision_number\s*=\s*(\d{1,3})\s*$`)
)

func (r *Record) readRevision(b trail.Block) {
	revision, err := decodeRevision(b.Text)
	if err == nil && r.block(revision.Number) != nil {
		err = errors.New("another revision has the same number")
	}
	if err == nil {
		r.Revisions = append(r.Revisions, revision)
		r.blocks = append(r.blocks, block{number: revision.Number, text: b.Text})
		return
	}
	number := r.Latest() + 1
	if match := numberKey.FindSubmatch(b.Text); match != nil {
		number, _ = strconv.Atoi(string(match[1]))
	}
	damage := fmt.Errorf("%s, line %d: revision %d is damaged or was edited by hand (%w); "+
		"restore those lines from a backup", r.name, b.Line, number, err)
	r.Damage = append(r.Damage, damage)
	r.blocks = append(r.blocks, block{number, b.Text, damage})
}

func (r *Record) missing(number int) error {
	return fmt.Errorf("%s: revision %d is missing; restore it from a backup", r.name, number)
}

func (r *Record) block(number int) *block {
	if at := slices.IndexFunc(r.blocks, func(b block) bool { return b.number == number }); at >= 0 {
		return &r.blocks[at]
	}
	return nil
}

// Latest is the highest revision number, whether that revision is intact or not. It is 0 for a
// draft.
func (r *Record) Latest() (number int) {
	for _, b := range r.blocks {
		number = max(number, b.number)
	}
	return number
}

// Revision finds an intact revision.
func (r *Record) Revision(number int) (Revision, error) {
	for _, revision := range r.Revisions {
		if revision.Number == number {
			return revision, nil
		}
	}
	switch b := r.block(number); {
	case b != nil:
		return Revision{}, b.damage
	case r.Latest() == 0:
		return Revision{}, fmt.Errorf("%s has no revisions yet; issue a proposal first", r.name)
	case number >= 1 && number < r.Latest():
		return Revision{}, r.missing(number)
	}
	return Revision{}, fmt.Errorf("%s has no revision %d; its latest is revision %d", r.name,
		number, r.Latest())
}

// Client is the one that the latest intact revision was for, or "".
func (r *Record) Client() string {
	if len(r.Revisions) == 0 {
		return ""
	}
	return r.Revisions[len(r.Revisions)-1].Client
}

// Recover adds the revisions that an earlier reading of the same file had, if the file has since
// lost them, as when an old copy has been put in its place.
func (r *Record) Recover(earlier *Record) {
	if r.Latest() == 0 {
		r.Outcome = earlier.Outcome
		r.outcomeText = earlier.outcomeText
		r.outcomeDamaged = earlier.outcomeDamaged
	}
	for _, b := range earlier.blocks {
		if r.block(b.number) != nil {
			continue
		}
		r.blocks = append(r.blocks, b)
		if revision, err := earlier.Revision(b.number); err == nil {
			r.Revisions = append(r.Revisions, revision)
		}
	}
	slices.SortStableFunc(r.blocks, func(a, b block) int { return a.number - b.number })
	slices.SortStableFunc(r.Revisions, func(a, b Revision) int { return a.Number - b.Number })
}

// QuoteIn gives a quote file without its record. A file that has none comes back as it is.
func QuoteIn(data []byte) []byte {
	text, err := intake.Decode("", data)
	if _, blocks := trail.Split(text); err != nil || blocks == nil {
		return data
	}
	return endingOneLine(trail.Without(text))
}

func endingOneLine(text []byte) []byte {
	return append(slices.Clip(bytes.TrimRight(text, "\n")), '\n')
}

var olderFormat = regexp.MustCompile(`(?mi)^(\s*["']?format["']?\s*=\s*)["']?[12](\.0)?["']?`)

// AddTo puts the record at the end of a quote file, in place of any that the file has.
// The rest of the file stays as it is, with its comments and its kind of line end.
func (r *Record) AddTo(data []byte) []byte {
	if r.blocks == nil && r.outcomeText == nil {
		return QuoteIn(data)
	}
	text, _ := intake.Decode("", QuoteIn(data)) // the caller has read the quote
	text = endingOneLine(text)
	if at := olderFormat.FindSubmatchIndex(text); at != nil {
		text = slices.Concat(text[:at[3]], []byte("3"), text[at[1]:])
	}
	for _, b := range r.blocks {
		text = slices.Concat(text, []byte("\n"), endingOneLine(b.text))
	}
	if r.outcomeText != nil {
		text = slices.Concat(text, []byte("\n"), endingOneLine(r.outcomeText))
	}
	if bytes.Contains(data, []byte("\r\n")) {
		text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	}
	return text
}
