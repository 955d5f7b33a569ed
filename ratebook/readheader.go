package ratebook

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

func (s schema) columnNames() []string {
	names := slices.Clone(s.values)
	for _, d := range s.keys {
		names = append(names, d.String())
	}
	if slices.Contains(s.keys, byChoice) {
		names = append(names, claimsHeader, codesHeader)
	}
	switch s.name {
	case schemas[AgeSex].name:
		names = append(append(names, dependentAgeSex...), weightHeader)
	case schemas[Trend].name:
		names = append(names, byStart.String(), datedTrend.values[0])
	}
	return names
}

// The optional columns of a book's own factor.
const (
	claimsHeader = "claims"
	codesHeader  = "codes"
)

// shortestHeader is the length of the shortest column name, such as "area".
const shortestHeader = 4

// isColumn tells whether a cell is one of the table's headers. Most cells are numbers, so those
// are ruled out first.
func (s schema) isColumn(cell string) bool {
	mayBeHeader := len(cell) >= shortestHeader && cell[0] > '9'
	return mayBeHeader && slices.ContainsFunc(s.columnNames(), sameWord(cell))
}

// newTableReader reads a table's header, and gives a reader that is ready for the rows.
func (b *Book) newTableReader(in Table, source *intake.Table) (*tableReader, error) {
	r := &tableReader{in: in, inDollars: b.inDollars, source: source, codes: noColumn}
	r.format = b.format
	rows := make(map[Key]Row, min(source.Lines(), mostRows))
	r.table = table{schema: b.tables[in].schema, file: source.File, rows: rows}
	if strings.EqualFold(filepath.Base(source.File), WorkbookFile) {
		r.file = placeOf(source)
	}
	r.findHeader()
	r.chooseLayout()
	r.findColumns()
	r.checkOtherColumns()
	return r, r.err()
}

// chooseLayout changes the table's schema if its header has the columns of format 3.
func (r *tableReader) chooseLayout() {
	has := func(name string) bool { return slices.ContainsFunc(r.header.Cells, sameWord(name)) }
	isDated := r.in == Trend && has(datedTrend.values[0])
	hasAnnual := has(schemas[Trend].values[0])
	hasDependents := r.in == AgeSex && slices.ContainsFunc(dependentAgeSex, has)
	switch {
	case isDated && !hasAnnual:
		r.schema = datedTrend
		if r.format < 3 {
			r.failf(r.header.Line, noColumn, "a trend by start: %v", errNeedsFormat3)
		}
	case isDated && has(byStart.String()) && r.format >= 3:
		r.failf(r.header.Line, noColumn,
			"the table gives trend in two ways; keep either the annual_trend column, or the "+
				"start and factor columns")
	case hasDependents && r.format >= 3:
		r.values = slices.Concat(r.values, dependentAgeSex)
	case hasDependents:
		r.remarks = append(r.remarks,
			fmt.Sprintf("%s: the dependents' columns are ignored; %v", r.file, errNeedsFormat3))
	}
}

var errNeedsFormat3 = errors.New("this needs format = 3 in " + settingsFile)

// findColumns finds the columns of the keys, the values and a factor's codes.
func (r *tableReader) findColumns() {
	width := len(r.header.Cells)
	across, wide := r.readAcross()
	for _, d := range r.keys {
		if wide && d == across {
			r.columns = append(r.columns, d)
			r.keyColumns = append(r.keyColumns, noColumn)
			continue
		}
		find := r.requireColumn
		if d == byDeductible && r.in != BaseRates || slices.Contains(r.optionalKeys, d) {
			find = r.findColumn // without this column, a row is for all deductibles
		}
		if column := find(d.String(), 0, width); column != noColumn {
			r.columns = append(r.columns, d)
			r.keyColumns = append(r.keyColumns, column)
		}
	}
	if !wide {
		r.addBlock(Key{}, 0, width)
	}
	if r.role == factorTable {
		r.codes = slices.IndexFunc(r.header.Cells, sameWord(codesHeader))
	}
}

// checkOtherColumns reports a header that looks like a misspelling, if the table may be missing
// a column. Any other column holds the owner's notes.
func (r *tableReader) checkOtherColumns() {
	hasOptionalValues := r.role == factorTable || r.in == AgeSex && r.format >= 3
	if len(r.columns) == len(r.keys) && !hasOptionalValues {
		return
	}
	for column, cell := range r.header.Cells {
		isKnown := r.isColumn(cell) || sameWord("notes")(cell)
		if isKnown || len(cell) < shortestHeader {
			continue
		}
		if meant := intake.Nearest(cell, r.columnNames()); meant != "" {
			r.failf(r.header.Line, column, "unknown column; did you mean %s?", meant)
		}
	}
}

// findHeader takes the row that names the most columns. If that row lacks the first value column,
// the first row that has that column is the header.
func (r *tableReader) findHeader() {
	r.header, _ = r.source.Header(r.isColumn)
	if isValue := sameWord(r.values[0]); !slices.ContainsFunc(r.header.Cells, isValue) {
		if header, ok := r.source.Header(isValue); ok {
			r.header = header
		}
	}
}

// readAcross reads the upper header of a wide table, and adds a block for each value in it. That
// row has a key's name and then the key's values, such as: deductible, 25000, 50000.
func (r *tableReader) readAcross() (across dimension, wide bool) {
	head := r.source.Head()
	at := slices.IndexFunc(head, func(row intake.Row) bool { return row.Line == r.header.Line })
	if at < 1 {
		return 0, false
	}
	upper := head[at-1]
	for _, d := range r.keys {
		isName := sameWord(d.String())
		nameColumn := slices.IndexFunc(upper.Cells, isName)
		if nameColumn < 0 || slices.ContainsFunc(r.header.Cells, isName) {
			continue
		}
		starts := blockStarts(upper, nameColumn, d)
		for i, start := range starts {
			end := len(r.header.Cells)
			if i+1 < len(starts) {
				end = starts[i+1]
			}
			var key Key
			r.parseKey(d, upper, start, &key)
			r.addBlock(key, start, end)
		}
		return d, starts != nil
	}
	return 0, false
}

// blockStarts gives the columns of an upper header in which a new value of the key appears.
func blockStarts(upper intake.Row, nameColumn int, d dimension) (starts []int) {
	labels := []string{d.String(), codesHeader, "note", "notes"}
	previous := ""
	for column := nameColumn + 1; column < len(upper.Cells); column++ {
		text := upper.Cells[column]
		isNew := text != "" && text != previous
		if isNew && !slices.ContainsFunc(labels, sameWord(text)) {
			starts = append(starts, column)
			previous = text
		}
	}
	return starts
}

func (r *tableReader) addBlock(across Key, from, to int) {
	b := block{across: across, claims: noColumn}
	for _, name := range r.values {
		b.values = append(b.values, r.requireColumn(name, from, to))
	}
	if r.role == factorTable && !r.endsInDollars {
		b.claims = r.findColumn(claimsHeader, from, to)
	}
	r.blocks = append(r.blocks, b)
}

// sameWord gives a test for a word that ignores case, spaces and punctuation.
func sameWord(word string) func(string) bool {
	word = intake.Fold(word)
	return func(other string) bool { return intake.Fold(other) == word }
}

// findColumn looks for a header in the columns [from, to). It gives noColumn if there is none.
func (r *tableReader) findColumn(name string, from, to int) int {
	found := noColumn
	for column := from; column < to; column++ {
		if !sameWord(name)(r.header.Cell(column)) {
			continue
		}
		if found != noColumn {
			r.failf(r.header.Line, column, "two columns are headed %s; remove or rename one. If "+
				"the columns are grouped by a key, such as area, put the key's name at the start "+
				"of the row above the headers", name)
			break
		}
		found = column
	}
	return found
}

// requireColumn is findColumn for a column that the table must have.
func (r *tableReader) requireColumn(name string, from, to int) int {
	column := r.findColumn(name, from, to)
	if column == noColumn {
		r.failf(r.header.Line, noColumn, "there is no column %s; add it to the header", name)
	}
	return column
}
