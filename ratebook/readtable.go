package ratebook

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

const mostAreas = 2000

// A tableReader turns one file into a table, going on past bad cells.
type tableReader struct {
	table
	in           Table
	inDollars    bool
	source       *intake.Table
	header       intake.Row
	keyColumns   []int
	valueColumns []int
	areas        []string // each as it was first written
	faults       intake.Faults
	errs         []error
}

func newTableReader(in Table, sheets []*intake.Table, inDollars bool) (*tableReader, error) {
	schema := schemas[in]
	names := slices.Clone(schema.values)
	for _, d := range schema.keys {
		names = append(names, d.String())
	}
	folded := strings.Fields(strings.ReplaceAll(strings.Join(names, " "), "_", ""))
	known := func(cell string) bool {
		return len(cell) > 3 && cell[0] > '9' && slices.Contains(folded, intake.Fold(cell))
	}
	r := &tableReader{in: in, inDollars: inDollars}
	for _, sheet := range sheets {
		if header, ok := sheet.Header(known); ok || r.source == nil {
			if r.source, r.header = sheet, header; ok {
				break
			}
		}
	}
	r.table = table{file: r.source.File, rows: make(map[Key]Row, min(r.source.Lines(), mostRows))}
	for _, d := range schema.keys {
		optional := d == byDeductible && in != BaseRates
		if column := r.findColumn(d.String(), optional); column >= 0 {
			r.keys, r.keyColumns = append(r.keys, d), append(r.keyColumns, column)
		}
	}
	for _, name := range schema.values {
		r.valueColumns = append(r.valueColumns, r.findColumn(name, false))
	}
	// Other columns are the owner's notes, unless they look like a slip.
	for column, cell := range r.header.Cells {
		if meant := intake.Nearest(cell, names); len(cell) > 3 && !known(cell) && meant != "" && len(r.keys) < len(schema.keys) {
			r.failf(r.header.Line, column, "unknown column; did you mean %s?", meant)
		}
	}
	return r, r.err()
}

func sameWord(word string) func(string) bool {
	word = intake.Fold(word)
	return func(other string) bool { return intake.Fold(other) == word }
}

func (r *tableReader) failf(line, column int, format string, args ...any) {
	r.faults.Add(line, column, format, args...)
}

func (r *tableReader) err() error {
	return errors.Join(append(r.errs, r.faults.Err(r.source, r.header))...)
}

func (r *tableReader) findColumn(name string, optional bool) int {
	column := slices.IndexFunc(r.header.Cells, sameWord(name))
	if column < 0 && !optional {
		r.failf(r.header.Line, -1, "there is no column %s; add it to the header", name)
	}
	if second := slices.IndexFunc(r.header.Cells[column+1:], sameWord(name)); second >= 0 {
		r.failf(r.header.Line, column+1+second, "there are two columns %s; remove or rename one", name)
	}
	return column
}

func (r *tableReader) readRows() error {
	for row, err := range r.source.Below(r.header) {
		if err != nil {
			return errors.Join(r.err(), err)
		}
		key, ok := r.readKey(row)
		r.badKeys = r.badKeys || !ok
		values := r.readValues(row)
		if first, taken := r.rows[key]; ok && taken {
			r.failf(row.Line, r.firstColumn(), "duplicate of line %d, the row for %s; remove one", first.Line, describe(r.keys, key))
		} else if ok {
			r.rows[key] = values
		}
	}
	return r.err()
}

func (r *tableReader) firstColumn() int {
	return slices.Min(slices.Concat(r.keyColumns, r.valueColumns))
}

func (r *tableReader) readKey(row intake.Row) (key Key, ok bool) {
	ok = true
	for i, d := range r.keys {
		text := row.Cell(r.keyColumns[i])
		if d != byArea {
			text = r.source.Figure(text)
		}
		err := d.parse(text, &key)
		if err == nil && d == byPeriod && (key.Period == key.Period.Base()) != (r.in == BaseRates) {
			err = fmt.Errorf("%s does not belong here; 12/12, paid-12 and 12/15 have base rates, and the longer periods have factors in payment_period.csv", key.Period)
		}
		if err != nil {
			r.failf(row.Line, r.keyColumns[i], "%v", err)
			ok = false
		}
	}
	if i := slices.IndexFunc(r.areas, func(area string) bool { return strings.EqualFold(area, key.Area) }); i >= 0 {
		key.Area = r.areas[i]
	} else if len(r.areas) < mostAreas {
		r.areas = append(r.areas, key.Area)
	} else if ok {
		r.failf(row.Line, r.firstColumn(), "there are over %d areas; group them", mostAreas)
	}
	return key, ok
}

func (r *tableReader) readValues(row intake.Row) Row {
	values := Row{File: r.file, Line: row.Line}
	if err := r.source.CheckWidth(r.header, row); err != nil {
		r.errs = append(r.errs, err)
		return values
	}
	kind := schemas[r.in].kind
	for i, column := range r.valueColumns {
		text := row.Cell(column)
		if kind == rate || kind == adjustment && r.inDollars {
			text = r.source.Figure(text)
		}
		var err error
		if values.Values[i], err = kind.parse(text, r.inDollars); err != nil {
			r.failf(row.Line, column, "%v", err)
		}
		values.Unusual = values.Unusual || unusual(r.in, r.inDollars, values.Values[i])
	}
	return values
}
