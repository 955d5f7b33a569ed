package worksheet

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// Notes says which columns were taken for a term by a name other than its key, and which
// were not used.
func (b *Batch) Notes() (notes []string) {
	var taken []string
	for _, c := range b.named {
		if !c.field.InGrid() {
			taken = append(taken, b.columnName(c.index)+" as "+c.key())
		}
	}
	if taken != nil {
		notes = append(notes,
			"these columns were matched to fields by name: "+strings.Join(taken, ", "))
	}
	if b.Ignored != nil {
		notes = append(notes, "the price ignores these columns: "+strings.Join(b.Ignored, ", "))
	}
	return notes
}

// Warnings tells of each column or cell that the price ignores, and that may be a term of
// the quote. It may have to price every row under each book.
func (b *Batch) Warnings(today time.Time, books ...*ratebook.Book) []string {
	warnings := slices.Clone(b.ignoredTerms)
	for _, book := range books {
		for _, warning := range b.ignoredCells(book, today) {
			if !slices.Contains(warnings, warning) {
				warnings = append(warnings, warning)
			}
		}
	}
	return warnings
}

// ignoredCells has a warning for each tentative column with cells that cannot be priced.
func (b *Batch) ignoredCells(book *ratebook.Book, today time.Time) (warnings []string) {
	if !slices.ContainsFunc(b.named, namedColumn.mayBeLeftOut) {
		return nil
	}
	lines := map[int][]int{}
	examples := map[int]string{}
	for row, err := range b.table.Below(b.header) {
		if err != nil {
			break // Rows reports it
		}
		p := rowPricer{Batch: b, row: row, book: book, today: today}
		_, leftOut, _ := p.price()
		for _, column := range leftOut {
			if lines[column] == nil {
				examples[column] = row.Cell(column)
			}
			lines[column] = append(lines[column], row.Line)
		}
	}
	for _, c := range b.named {
		if lines[c.index] == nil {
			continue
		}
		warnings = append(warnings, fmt.Sprintf("the price ignores column %s on %s, because a "+
			"value such as %s is not valid for the key %s; to see why, change the column's "+
			"header to that key",
			b.columnName(c.index), intake.Lines(lines[c.index]),
			figure.Quoted(examples[c.index]), c.key()))
	}
	return warnings
}

func (c namedColumn) mayBeLeftOut() bool { return c.tentative && len(specs[c.field].feeds) > 0 }
