package ratebook

import (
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
		names = append(names, "claims", "codes")
	}
	return names
}

func (s schema) isColumn(cell string) bool {
	return len(cell) > 3 && cell[0] > '9' && slices.ContainsFunc(s.columnNames(), sameWord(cell))
}

func newTableReader(in Table, s schema, source *intake.Table, inDollars bool) (*tableReader, error) {
	r := &tableReader{in: in, inDollars: inDollars, source: source, codes: -1}
	r.table = table{schema: s, file: source.File, rows: make(map[Key]Row, min(source.Lines(), mostRows))}
	if strings.EqualFold(filepath.Base(source.File), WorkbookFile) {
		r.file = placeOf(source)
	}
	r.findHeader()
	across, wide := r.readAcross()
	for _, d := range s.keys {
		if wide && d == across {
			r.columns = append(r.columns, d)
			r.keyColumns = append(r.keyColumns, -1)
		} else if column := r.findColumn(d.String(), 0, len(r.header.Cells),
			d == byDeductible && in != BaseRates); column >= 0 {
			r.columns = append(r.columns, d)
			r.keyColumns = append(r.keyColumns, column)
		}
	}
	if !wide {
		r.addBlock(Key{}, 0, len(r.header.Cells))
	}
	if r.role == factorTable {
		r.codes = slices.IndexFunc(r.header.Cells, sameWord("codes"))
	}
	// Other columns are the owner's notes, unless they look like a slip.
	for column, cell := range r.header.Cells {
		mayMatter := len(r.columns) < len(s.keys) || r.role == factorTable
		if meant := intake.Nearest(cell, s.columnNames()); len(cell) > 3 && !s.isColumn(cell) && meant != "" &&
			mayMatter && !sameWord("notes")(cell) {
			r.failf(r.header.Line, column, "unknown column; did you mean %s?", meant)
		}
	}
	return r, r.err()
}

// findHeader takes the first row that names a value column, or failing that, the most keys.
func (r *tableReader) findHeader() {
	r.header, _ = r.source.Header(r.isColumn)
	if isValue := sameWord(r.values[0]); !slices.ContainsFunc(r.header.Cells, isValue) {
		if header, ok := r.source.Header(isValue); ok {
			r.header = header
		}
	}
}

// readAcross reads the upper header of a wide table: a key's name, and then its values.
func (r *tableReader) readAcross() (across dimension, wide bool) {
	head := r.source.Head()
	at := slices.IndexFunc(head, func(row intake.Row) bool { return row.Line == r.header.Line })
	for _, d := range r.keys {
		if at < 1 || slices.ContainsFunc(r.header.Cells, sameWord(d.String())) {
			continue
		}
		upper := head[at-1]
		name := slices.IndexFunc(upper.Cells, sameWord(d.String()))
		if name < 0 {
			continue
		}
		var starts []int
		for column := name + 1; column < len(upper.Cells); column++ {
			text := upper.Cells[column]
			isNew := text != "" && (starts == nil || text != upper.Cells[starts[len(starts)-1]])
			if isNew && !sameWord(d.String())(text) &&
				!slices.ContainsFunc([]string{"codes", "note", "notes"}, sameWord(text)) {
				starts = append(starts, column)
			}
		}
		for i, start := range starts {
			var key Key
			r.parseKey(d, upper, start, &key)
			r.addBlock(key, start, append(starts, len(r.header.Cells))[i+1])
		}
		return d, starts != nil
	}
	return 0, false
}

func (r *tableReader) addBlock(across Key, from, to int) {
	b := block{across: across, claims: -1}
	for _, name := range r.values {
		b.values = append(b.values, r.findColumn(name, from, to, false))
	}
	if r.role == factorTable {
		b.claims = r.findColumn("claims", from, to, true)
	}
	r.blocks = append(r.blocks, b)
}

func sameWord(word string) func(string) bool {
	word = intake.Fold(word)
	return func(other string) bool { return intake.Fold(other) == word }
}

func (r *tableReader) findColumn(name string, from, to int, optional bool) int {
	found := -1
	for column := from; column < to; column++ {
		if !sameWord(name)(r.header.Cell(column)) {
			continue
		}
		if found >= 0 {
			r.failf(r.header.Line, column, "there are two columns %s; remove or rename one, or if the table is wide, name its key at the start of the row above", name)
			break
		}
		found = column
	}
	if found < 0 && !optional {
		r.failf(r.header.Line, -1, "there is no column %s; add it to the header", name)
	}
	return found
}
