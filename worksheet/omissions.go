package worksheet

import (
	"fmt"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
)

// A book's defaults fill in a new worksheet only. A file or a batch that leaves a key out
// gets the program's own default, such as no expenses, so that its price never changes.
// That is seldom meant, so it draws a warning.

// An omission is a key for which a blank is not what the book's default would be.
type omission struct {
	key           string
	field         Field
	factor        string // its name, if the field is Factors
	blank, wanted string // as a page shows them
}

func omissions(book *ratebook.Book) (all []omission) {
	blank := Sheet{}
	blank.Set(AggregateIncluded, "true")
	for _, d := range book.Defaults() {
		filled := blank
		if filled.SetKey(d.Key, d.Text) != nil {
			continue // `book check` reports it
		}
		o := omission{key: d.Key, field: Factors}
		o.factor, _ = factorOf(d.Key)
		if f, err := FieldByKey(d.Key); err == nil {
			o.field = f
		}
		o.blank = o.shown(book, blank)
		o.wanted = o.shown(book, filled)
		if o.blank != o.wanted && o.blank != "" {
			all = append(all, o)
		}
	}
	return all
}

func (o omission) shown(book *ratebook.Book, s Sheet) string {
	q := s.Price(book, time.Time{})
	for _, f := range book.AllFactors() {
		if intake.Fold(f.Name) == intake.Fold(o.factor) {
			choice, _ := q.Terms.Choice(f)
			return choice.Name
		}
	}
	return q.Shown(o.field)
}

func (o omission) warning(where string) string {
	return fmt.Sprintf(
		"%s is missing%s, so the price uses %s, although the rate book's default is %s; add the "+
			"value that you want", o.key, where, o.blank, o.wanted)
}

// Omissions warns of each key that a sheet leaves out and the book has a default for.
func (s *Sheet) Omissions(book *ratebook.Book) (warnings []string) {
	included := s.includesAggregate()
	for _, o := range omissions(book) {
		text := s.text[o.field]
		if o.factor != "" {
			rows := RowsOf(text)
			text = rows.Cell(rows.Find(o.factor), 1)
		}
		if text == "" && (included || !o.field.InAggregate()) {
			warnings = append(warnings, o.warning(""))
		}
	}
	return warnings
}

// Omissions warns of each key that the book has a default for, and that the batch has
// no column for or leaves blank on some lines.
func (b *Batch) Omissions(book *ratebook.Book) (warnings []string) {
	for _, o := range omissions(book) {
		column := b.columnFor(heading{field: o.field, factor: o.factor})
		switch {
		case o.field.InAggregate() || o.field.InProposal():
		case column < 0:
			warnings = append(warnings, o.warning(""))
		default:
			if lines := b.linesBlankIn(column); lines != nil {
				warnings = append(warnings, o.warning(" on "+intake.Lines(lines)))
			}
		}
	}
	return warnings
}

func (b *Batch) linesBlankIn(column int) (lines []int) {
	for row, err := range b.table.Below(b.header) {
		if err == nil && row.Cell(column) == "" && !b.isTotal(row) {
			lines = append(lines, row.Line)
		}
	}
	return lines
}
