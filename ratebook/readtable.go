package ratebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

const mostAreas = 2000

// A tableReader turns one file or sheet into a table, going on past bad cells.
type tableReader struct {
	table
	in         Table
	inDollars  bool
	source     *intake.Table
	header     intake.Row
	keyColumns []int // -1 for the key that runs across the top
	blocks     []block
	codes      int
	areas      []string // each as it was first written
	faults     intake.Faults
	errs       []error
}

// A block is one set of value columns. A wide table has one for each value of its key across the top.
type block struct {
	across Key
	values []int
	claims int
}

func (r *tableReader) failf(line, column int, format string, args ...any) {
	r.faults.Add(line, column, format, args...)
}

func (r *tableReader) err() error {
	return errors.Join(append(r.errs, r.faults.Err(r.source, r.header))...)
}

func (r *tableReader) readRows() error {
	for row, err := range r.source.Below(r.header) {
		if err != nil {
			return errors.Join(r.err(), err)
		}
		for _, b := range r.blocks {
			// A wide table leaves blank what is not sold.
			if len(r.blocks) > 1 && !slices.ContainsFunc(b.values,
				func(column int) bool { return row.Cell(column) != "" }) {
				continue
			}
			key, ok := r.readKey(row, b.across)
			r.badKeys = r.badKeys || !ok
			values := r.readValues(row, b, key)
			if first, taken := r.rows[key]; ok && taken {
				r.failf(row.Line, r.firstColumn(), "duplicate of line %d, the row for %s; remove one", first.Line,
					describe(r.columns, key))
			} else if ok {
				r.rows[key] = values
			}
		}
	}
	return r.err()
}

func (r *tableReader) firstColumn() int {
	return max(slices.Min(slices.Concat(r.keyColumns, r.blocks[0].values)), 0)
}

func (r *tableReader) parseKey(d dimension, row intake.Row, column int, key *Key) bool {
	text := row.Cell(column)
	if d != byArea && d != byChoice {
		text = r.source.Figure(text)
	}
	err := d.parse(text, key)
	if err == nil && d == byPeriod && !r.in.listsPeriod(key.Period) {
		err = fmt.Errorf("%s does not belong here; 12/12, paid-12 and 12/15 have base rates, and the longer periods have factors in payment_period.csv", key.Period)
	}
	if err != nil {
		r.failf(row.Line, column, "%v", err)
	}
	return err == nil
}

// noteChoice gives a factor's choice as it was first written.
func (r *tableReader) noteChoice(name, codes string) string {
	i := slices.IndexFunc(r.choices, func(c FactorChoice) bool { return strings.EqualFold(c.Name, name) })
	if i < 0 {
		i = len(r.choices)
		r.choices = append(r.choices, FactorChoice{Name: name})
	}
	r.choices[i].Codes = cmp.Or(r.choices[i].Codes, codes)
	return r.choices[i].Name
}

func (r *tableReader) readKey(row intake.Row, key Key) (_ Key, ok bool) {
	ok = true
	for i, d := range r.columns {
		if column := r.keyColumns[i]; column >= 0 {
			ok = r.parseKey(d, row, column, &key) && ok
		}
	}
	if ok && r.role == factorTable && len(r.choices) < mostAreas {
		key.Choice = r.noteChoice(key.Choice, row.Cell(r.codes))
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

func (r *tableReader) readValues(row intake.Row, b block, key Key) Row {
	values := Row{File: r.file, Line: row.Line}
	if err := r.source.CheckWidth(r.header, row); err != nil {
		r.errs = append(r.errs, err)
		return values
	}
	read := func(column int) decimal.Decimal {
		text := row.Cell(column)
		if r.kind.isAmount(r.inDollars) {
			text = r.source.Figure(text)
		}
		value, err := r.kind.parse(text, r.inDollars)
		if err != nil {
			r.failf(row.Line, column, "%v", err)
		}
		values.Unusual = values.Unusual || r.isUnusual(key, r.inDollars, value)
		return value
	}
	for i, column := range b.values {
		values.Values[i] = read(column)
	}
	if b.claims >= 0 {
		values.Claims = read(b.claims)
	}
	return values
}
