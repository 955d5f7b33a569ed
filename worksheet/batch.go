package worksheet

import (
	"iter"
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// noColumn stands for a column that the batch lacks, or for a whole row in an error.
const noColumn = -1

// A Batch is a table with a quote on each row and fields' keys or labels for headers.
type Batch struct {
	// Ignored names the columns that the price does not use.
	Ignored []string
	// Totals are the lines that Rows has passed over.
	Totals []int

	table   *intake.Table
	header  intake.Row
	columns [fieldCount]int  // noColumn for a field that it lacks
	lists   [gridColumns]int // columns that hold all ten counts of a sex
	factors []int            // columns headed like factors.industry
	named   []namedColumn
	// ignoredTerms has a warning for each ignored column that may be a term of the quote.
	ignoredTerms []string
}

// OpenBatch reads a batch's header. A column that looks like a mistyped key is
// an error, since it would quietly leave a term at its default.
func OpenBatch(name string, data []byte) (*Batch, error) { return OpenBatchFor(name, data) }

// OpenBatchFor is OpenBatch for the books that will price the batch. A column may then be
// headed by the label of one of their own factors.
func OpenBatchFor(name string, data []byte, books ...*ratebook.Book) (*Batch, error) {
	tables, err := intake.Tables(name, data)
	if err != nil {
		return nil, err
	}
	keys := map[string]bool{}
	for _, f := range Fields() {
		keys[intake.Fold(f.Key())] = true
	}
	isKey := func(cell string) bool { return keys[intake.Fold(cell)] }
	// Keys are tried alone first, because a title or another sheet may have labels too.
	if b, err := findBatch(tables, isKey, books); err == nil {
		return b, nil
	}
	return findBatch(tables, func(cell string) bool {
		_, isNamed := headings()[intake.Fold(cell)]
		return isNamed || isKey(cell)
	}, books)
}

// findBatch takes the table with the widest header, and maps its columns.
func findBatch(
	tables []*intake.Table, isHeader func(cell string) bool, books []*ratebook.Book,
) (*Batch, error) {
	b := &Batch{}
	for _, table := range tables {
		header, ok := table.Header(isHeader)
		alreadyFound := b.table != nil && holdsQuotes(b.header)
		if ok && alreadyFound && holdsQuotes(header) {
			return nil, table.Errorf(header, 0, noColumn,
				"this sheet and sheet %s both hold quotes; save each sheet as a separate "+
					"file", b.table.Sheet)
		}
		if ok && len(header.Cells) > len(b.header.Cells) {
			b.table = table
			b.header = header
		}
	}
	if b.table == nil {
		return nil, tables[0].Errorf(intake.Row{}, 0, noColumn,
			"no row has column headers that name the fields of a quote; run `stoploss example "+
				"batch` to see a sample")
	}
	return b, b.mapColumns(books)
}

// holdsQuotes tells whether a header is wide enough to be taken for a table of quotes.
func holdsQuotes(header intake.Row) bool { return len(header.Cells) > 3 }

// Rows gives the rows to price, which a row of totals is not.
func (b *Batch) Rows() iter.Seq2[intake.Row, error] {
	return func(yield func(intake.Row, error) bool) {
		b.Totals = nil
		for row, err := range b.table.Below(b.header) {
			if err == nil && b.isTotal(row) {
				b.Totals = append(b.Totals, row.Line)
			} else if !yield(row, err) {
				return
			}
		}
	}
}

// isTotal needs the row to have no start, since a client may be Total Logistics.
func (b *Batch) isTotal(row intake.Row) bool {
	return row.Cell(b.columns[Start]) == "" && slices.ContainsFunc(row.Cells, columns.IsTotal)
}

// Lines tells roughly how many lines there are.
func (b *Batch) Lines() int { return b.table.Lines() }
