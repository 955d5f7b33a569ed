package ratebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

const (
	// mostNames limits the areas in a table, and the choices of a factor.
	mostNames = 2000
	// noColumn is the position of a column that a table does not have.
	noColumn = -1
)

// A tableReader turns one file or sheet into a table, and continues past bad cells.
type tableReader struct {
	table
	in         Table
	inDollars  bool
	format     int                     // the book's
	weights    map[Key]decimal.Decimal // of the age bands that have one
	source     *intake.Table
	header     intake.Row
	keyColumns []int // noColumn for the key that runs across the top
	blocks     []block
	codes      int      // the column of a factor's codes
	areas      []string // each in its first spelling
	faults     intake.Faults
	errs       []error
}

// A block is one set of value columns. A wide table has a block for each value of the key that
// runs across the top.
type block struct {
	across Key
	values []int
	claims int
}

func (b block) isBlankIn(row intake.Row) bool {
	for _, column := range b.values {
		if row.Cell(column) != "" {
			return false
		}
	}
	return true
}

func (r *tableReader) failf(line, column int, format string, args ...any) {
	r.faults.Add(line, column, format, args...)
}

func (r *tableReader) err() error {
	return errors.Join(append(r.errs, r.faults.Err(r.source, r.header))...)
}

func (r *tableReader) readRows() error {
	var above intake.Row
	for row, err := range rowsAboveNotes(r.source, r.header, r.hasValues) {
		if err != nil {
			return errors.Join(r.err(), err)
		}
		row = r.withKeysFrom(above, row)
		above = row
		for _, b := range r.blocks {
			// A wide table leaves blank what is not sold.
			isUnsold := len(r.blocks) > 1 && b.isBlankIn(row)
			if !isUnsold {
				r.readBlock(row, b)
			}
		}
	}
	if r.in == AgeSex && !r.badKeys {
		r.fitBandsToForm()
	}
	return r.err()
}

// readBlock adds one block of a file's row to the table.
func (r *tableReader) readBlock(row intake.Row, b block) {
	key, ok := r.readKey(row, b.across)
	values := r.readValues(row, b, key) // even under a bad key, so that bad values are reported
	if !ok {
		r.badKeys = true
		return
	}
	if first, taken := r.rows[key]; taken {
		r.failf(row.Line, r.firstColumn(),
			"this row repeats line %d, which is the row for %s; remove one of the two rows",
			first.Line, describe(r.columns, key))
		return
	}
	r.rows[key] = values
	if r.in == AgeSex && r.format >= 3 {
		r.readWeight(row, key)
	}
}

// firstColumn is where a fault of a whole row is reported.
func (r *tableReader) firstColumn() int {
	return max(slices.Min(slices.Concat(r.keyColumns, r.blocks[0].values)), 0)
}

func (r *tableReader) parseKey(d dimension, row intake.Row, column int, key *Key) bool {
	text := row.Cell(column)
	if d != byArea && d != byChoice && d != byStart {
		text = r.source.Figure(text)
	}
	if d == byOutOfPocket {
		text = dashAsZero(text)
	}
	err := d.parse(text, key)
	if err == nil && d == byPeriod && !r.in.listsPeriod(key.Period) {
		err = fmt.Errorf("%s does not belong in this table; 12/12, paid-12 and 12/15 go in "+
			"base_rates.csv, and every other contract basis goes in payment_period.csv", key.Period)
	}
	if err == nil && r.format < 3 && d.isNewInFormat3(*key) {
		err = fmt.Errorf("%s: %w", figure.Quoted(text), errNeedsFormat3)
	}
	if err != nil {
		r.failf(row.Line, column, "%v", err)
	}
	return err == nil
}

func (d dimension) isNewInFormat3(key Key) bool {
	switch d {
	case byPeriod:
		return !key.Period.HasCode()
	case byBand:
		return key.Band >= Bands
	case byTier:
		return !slices.Contains(TierNames(), key.Choice)
	}
	return false
}

// noteChoice records a factor's choice, and gives the name in its first spelling.
func (r *tableReader) noteChoice(name, codes string) string {
	for i, choice := range r.choices {
		if strings.EqualFold(choice.Name, name) {
			r.choices[i].Codes = cmp.Or(choice.Codes, codes)
			return choice.Name
		}
	}
	r.choices = append(r.choices, FactorChoice{Name: name, Codes: codes})
	return name
}

// readKey adds a row's key columns to the key from across the top, and tells whether all are valid.
func (r *tableReader) readKey(row intake.Row, key Key) (Key, bool) {
	ok := true
	for i, d := range r.columns {
		column := r.keyColumns[i]
		if column != noColumn && !r.parseKey(d, row, column, &key) {
			ok = false
		}
	}
	takesChoices := r.role == factorTable && len(r.choices) < mostNames
	if ok && takesChoices {
		key.Choice = r.noteChoice(key.Choice, row.Cell(r.codes))
	}
	switch known := indexFold(r.areas, key.Area); {
	case known >= 0:
		key.Area = r.areas[known]
	case len(r.areas) < mostNames:
		r.areas = append(r.areas, key.Area)
	case ok:
		r.failf(row.Line, r.firstColumn(), "there are more than %d areas; combine some of them",
			mostNames)
	}
	return key, ok
}

func (r *tableReader) readValues(row intake.Row, b block, key Key) Row {
	result := Row{File: r.file, Line: row.Line}
	if err := r.source.CheckWidth(r.header, row); err != nil {
		r.errs = append(r.errs, err)
		return result
	}
	for i, column := range b.values {
		*result.place(i) = r.readValue(row, column, r.kindAt(i))
		result.Unusual = result.Unusual || r.isUnusual(key, i, r.inDollars, *result.place(i))
	}
	if b.claims != noColumn {
		result.Claims = r.readValue(row, b.claims, r.kind)
		result.Unusual = result.Unusual || r.isUnusual(key, 0, r.inDollars, result.Claims)
	}
	return result
}

func (r *tableReader) readValue(row intake.Row, column int, kind valueKind) decimal.Decimal {
	text := dashAsZero(row.Cell(column))
	if kind.isAmount(r.inDollars) {
		text = r.source.Figure(text)
	}
	value, err := kind.parse(text, r.inDollars)
	if err != nil {
		r.failf(row.Line, column, "%v", err)
	}
	return value
}
