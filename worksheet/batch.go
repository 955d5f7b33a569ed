package worksheet

import (
	"errors"
	"iter"
	"slices"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// noColumn stands for a column that the batch lacks, or for a whole row in an error.
const noColumn = -1

// A Batch is a table with a quote on each row and field keys for headers.
type Batch struct {
	// Ignored names the columns that are no field, and nothing like one.
	Ignored []string
	// Totals are the lines that Rows has passed over.
	Totals []int

	table   *intake.Table
	header  intake.Row
	columns [fieldCount]int  // noColumn for a field that it lacks
	lists   [gridColumns]int // columns that hold all ten counts of a sex
	factors []int            // columns headed like factors.industry
}

// OpenBatch reads a batch's header. A column that looks like a mistyped key is
// an error, since it would quietly leave a term at its default.
func OpenBatch(name string, data []byte) (*Batch, error) {
	tables, err := intake.Tables(name, data)
	if err != nil {
		return nil, err
	}
	keys := map[string]bool{}
	for _, f := range Fields() {
		keys[intake.Fold(f.Key())] = true
	}
	b := &Batch{}
	for _, table := range tables {
		header, ok := table.Header(func(cell string) bool { return keys[intake.Fold(cell)] })
		alreadyFound := b.table != nil && holdsQuotes(b.header)
		if ok && alreadyFound && holdsQuotes(header) {
			return nil, table.Errorf(header, 0, noColumn,
				"both this sheet and %s hold quotes; save each as a file of its own", b.table.Sheet)
		}
		if ok && len(header.Cells) > len(b.header.Cells) {
			b.table = table
			b.header = header
		}
	}
	if b.table == nil {
		return nil, tables[0].Errorf(intake.Row{}, 0, noColumn,
			"no row has a quote's keys as headers; `stoploss example batch` shows them")
	}
	return b, b.mapColumns()
}

// holdsQuotes tells whether a header is wide enough to be taken for a table of quotes.
func holdsQuotes(header intake.Row) bool { return len(header.Cells) > 3 }

// looksMistyped tells whether a heading is close to a key. Short headings never are.
func looksMistyped(heading string, keys []string) bool {
	const shortestTypo = 4
	return len(heading) >= shortestTypo && intake.Nearest(heading, keys) != ""
}

func (b *Batch) mapColumns() error {
	var errs []error
	fail := func(column int, format string, args ...any) {
		errs = append(errs, b.table.Errorf(b.header, b.header.Line, column, format, args...))
	}
	var keys []string
	for f := range fieldCount {
		b.columns[f] = noColumn
		// Only the keys of format 1 are checked for typos. An office's own columns, like
		// Underwriter or Tier, are too often close to the newer keys.
		if !f.addedInFormat2() {
			keys = append(keys, f.Key())
		}
	}
	b.lists = [gridColumns]int{noColumn, noColumn}
	for column, cell := range b.header.Cells {
		f, err := FieldByKey(cell)
		_, isFactor := factorOf(cell)
		unusedField := err == nil && (f.InProposal() || specs[f].list != nil)
		sex := slices.Index(sexes[:], intake.Fold(cell))
		switch {
		case cell == "" || intake.Fold(cell) == "format":
		case sex >= 0:
			b.lists[sex] = column
		case isFactor:
			b.factors = append(b.factors, column)
		case unusedField, err != nil && !looksMistyped(cell, keys):
			b.Ignored = append(b.Ignored, intake.ColumnName(b.header, column))
		case err != nil:
			fail(column, "%v", err)
		case f.InAggregate():
			fail(column, "a batch prices specific coverage only; remove this column")
		case b.columns[f] >= 0:
			fail(column, "there are two columns %s; remove one", f.Key())
		default:
			b.columns[f] = column
		}
	}
	for f := range fieldCount {
		if specs[f].required && b.columns[f] < 0 {
			fail(noColumn, "there is no column %s; add it", f.Key())
		}
	}
	return errors.Join(errs...)
}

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

// Price prices one row. The error names the line and column of each problem;
// the quote has its client even then. It is safe for concurrent use.
func (b *Batch) Price(row intake.Row, book *ratebook.Book, today time.Time) (*Quote, error) {
	var sheet Sheet
	for f, column := range b.columns {
		sheet.text[f] = row.Cell(column)
		if column >= 0 && !specs[f].entry.textual {
			sheet.text[f] = b.table.Figure(sheet.text[f])
		}
	}
	dates := intake.Dates{Serials1904: true, LatestYear: 2099}
	if first, ok := dates.Month(ifElse(b.table.Serials1904, sheet.text[Start], "")); ok {
		sheet.text[Start] = first.Format("2006-01")
	}
	for _, column := range b.factors {
		_ = sheet.SetKey(b.header.Cells[column], row.Cell(column)) // any such key is taken
	}
	var errs []error
	for sex, column := range b.lists {
		if column < 0 {
			continue
		}
		if err := sheet.SetKey(sexes[sex], row.Cell(column)); err != nil {
			errs = append(errs, b.table.Errorf(b.header, row.Line, column, "%v", err))
		}
	}
	q := sheet.Price(book, today)
	if err := b.table.CheckWidth(b.header, row); err != nil {
		return q, err
	}
	for _, p := range q.Problems {
		if column := b.columns[p.Field]; column >= 0 && p.Key == p.Field.Key() {
			errs = append(errs, b.table.Errorf(b.header, row.Line, column, "%s", p.Message))
		} else {
			errs = append(errs, b.table.Errorf(b.header, row.Line, noColumn, "%v", p))
		}
	}
	return q, errors.Join(errs...)
}
