package desk

import (
	"cmp"
	"errors"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// A Quote is the open quote.
type Quote struct {
	Document
	history history[worksheet.Sheet]
	// proposal is always the current sheet, priced.
	proposal *proposal.Proposal
	// expiring is the contract that this quote renews, or nil.
	expiring *proposal.Expiring
	// These are calculated on first use, and kept until the next Reprice.
	renewalChange string
	withAggregate *worksheet.Quote

	// preparedBy is the user's own name: one that they typed, never one from a file.
	preparedBy, rememberedName string
	nameTyped                  bool
}

// An Input is all that a quote's results depend on.
type Input struct {
	Book  *ratebook.Book
	Sheet worksheet.Sheet
}

func newQuote(d *Desk, preparedBy string) *Quote {
	q := &Quote{preparedBy: preparedBy, rememberedName: preparedBy}
	q.Document = Document{Kind: store.Quote, desk: d, content: q, edits: &q.history}
	q.history.onChange = q.Reprice
	q.New()
	q.history.onChange = q.onChange // only now, so that starting up writes no draft
	return q
}

func (q *Quote) onChange() {
	q.Reprice()
	q.keepDraft()
	if q.nameTyped {
		q.preparedBy = q.Sheet().Text(worksheet.PreparedBy)
	}
}

// Sheet is a copy of what has been typed.
func (q *Quote) Sheet() *worksheet.Sheet { return new(q.history.now) }

// Input is the book and the whole sheet.
func (q *Quote) Input() Input { return Input{Book: q.desk.book, Sheet: q.history.now} }

// Proposal is the quote and its options, priced. It is a new one after each change.
func (q *Quote) Proposal() *proposal.Proposal { return q.proposal }

// Quoted is the quote without its options, as the book prices it.
func (q *Quote) Quoted() *worksheet.Quote { return q.proposal.Quoted().Quote }

// Reprice recalculates the proposal. Call it when the book or the date changes.
func (q *Quote) Reprice() {
	q.proposal = proposal.New(q.Sheet(), q.desk.book, q.desk.Now())
	q.renewalChange = ""
	q.withAggregate = nil
}

// WithAggregate is the quote alone with aggregate coverage included, so that it
// can be looked at before it is added.
func (q *Quote) WithAggregate() (Input, *worksheet.Quote) {
	input := Input{Book: q.desk.book, Sheet: q.Sheet().WithoutOptions()}
	input.Sheet.Set(worksheet.AggregateIncluded, "yes")
	if q.withAggregate == nil {
		q.withAggregate = input.Sheet.Price(input.Book, q.desk.Now())
	}
	return input, q.withAggregate
}

// New starts a blank quote.
func (q *Quote) New() {
	sheet := worksheet.New(q.preparedBy, q.desk.Now())
	_ = sheet.UseDefaults(q.desk.book) // `book check` reports a default with an unknown key
	q.begin(sheet, clean)
}

// LoadSample starts on the sample quote.
func (q *Quote) LoadSample() error {
	sheet, err := sample.Worksheet(q.desk.book)
	if err == nil {
		q.begin(sheet, clean)
	}
	return err
}

func (q *Quote) begin(sheet worksheet.Sheet, state saveState) {
	q.path = ""
	q.seen = ""
	q.expiring = nil
	q.nameTyped = false
	q.history.reset(sheet, state)
	q.began()
}

func (q *Quote) subject() string { return q.history.now.Text(worksheet.Client) }

func (q *Quote) subjectKey() string { return worksheet.Client.Key() }

func (q *Quote) encode(path string) []byte {
	if path == "" {
		return q.Sheet().Encode()
	}
	q.RememberName()
	return q.Sheet().EncodePriced(q.desk.book, q.Quoted())
}

func (q *Quote) checkReopens(path string, data []byte) error {
	file, err := worksheet.Parse(path, data)
	if err != nil {
		return err
	}
	reopened := file.Sheet.Price(q.desk.book, q.desk.Now())
	if !reopened.Rates.MonthlyPremium.Equal(q.Quoted().Rates.MonthlyPremium) {
		return errors.New("its premium would be different")
	}
	return nil
}

func (q *Quote) load(path string, data []byte, state saveState) (string, error) {
	file, err := worksheet.Parse(cmp.Or(path, "the unsaved quote"), data)
	if err != nil {
		return "", err
	}
	q.begin(file.Sheet, state)
	notice := file.BookChange(q.desk.book, q.Quoted())
	if path != "" && file.Issued == nil && q.Quoted().Priced() { // it was written by hand
		for _, omission := range file.Sheet.Omissions(q.desk.book) {
			notice += " In this file, " + omission + "."
		}
	}
	return strings.TrimSpace(notice), nil
}

// RememberName keeps the preparer's name for the next run.
func (q *Quote) RememberName() {
	if q.preparedBy != q.rememberedName {
		q.desk.Remember(func(s *store.Settings) { s.PreparedBy = q.preparedBy })
		q.rememberedName = q.preparedBy
	}
}

// Edit makes one undoable change. With again, the change replaces the previous edit.
func (q *Quote) Edit(again bool, edit func(*worksheet.Sheet)) {
	q.history.edit(again, q.desk.config.Bookmark(), func(before worksheet.Sheet) worksheet.Sheet {
		after := before
		edit(&after)
		if q.outgrows(len(after.Encode()), func() int { return len(before.Encode()) }) {
			return before
		}
		return after
	})
}

// Set takes what is typed in a field.
func (q *Quote) Set(f worksheet.Field, text string, again bool) {
	q.nameTyped = q.nameTyped || f == worksheet.PreparedBy
	book := q.desk.book
	q.Edit(again, func(sheet *worksheet.Sheet) {
		// On a new form the age/sex grid is typed before the start month, so its
		// ages are taken to be as of that month.
		startsNewForm := f == worksheet.Start && q.path == ""
		agesFollow := startsNewForm && sheet.Price(book, q.desk.Now()).AgesAsOf == 0
		sheet.Change(book, f, text)
		if agesFollow {
			sheet.ConfirmAges()
		}
	})
}

// PasteGrid puts a block of counts into the grid, and says how many.
func (q *Quote) PasteGrid(at worksheet.Field, block string) (int, error) {
	pasted := q.Sheet()
	filled, err := pasted.PasteGrid(at, block)
	if err == nil {
		const again = false // a paste is its own step to undo
		q.Edit(again, func(sheet *worksheet.Sheet) { *sheet = *pasted })
	}
	return filled, err
}
