package intake

import (
	"bytes"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// headRows is how far down a table to look for its header, delimiter and decimal mark.
const headRows = 200

// Pass these to Errorf for an error that has no line, or no column.
const (
	noLine   = 0
	noColumn = -1
)

// The first bytes of an .xlsx file, and of an .xls file or a workbook with a password.
const (
	zipSignature = "PK\x03\x04"
	oleSignature = "\xd0\xcf\x11\xe0"
)

// A Table is a CSV or TSV file, or one sheet of a workbook.
type Table struct {
	File  string
	Sheet string // empty for a text file
	// Serials1904 says that date serials count from 1904, as on early Macs.
	Serials1904 bool
	// HiddenSheets names the workbook's sheets that were not read.
	HiddenSheets []string

	rows     iter.Seq2[Row, error]
	head     []Row
	lines    int
	hidden   map[int]bool   // lines
	unsaved  map[place]bool // formulas without a saved value
	repeated map[place]bool // cells that repeat the first of a merged range

	decimalComma bool // 1,148 is a little over one
	decimalPoint bool // 1.148 is a little over one
	groupingDots bool // 5.000 is five thousand
}

// Unsaved stands in a cell for a formula whose value was not saved with the
// workbook, so that it is never taken for a blank.
const Unsaved = "#UNSAVED!"

// A Row is a line of a table that has something in it. Its cells are cleaned.
type Row struct {
	Line  int
	Cells []string
}

// Cell gives the text in a column, or "" where the row has no such column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Tables reads a text table, or every visible sheet of an .xlsx workbook that
// has anything on it. It goes by the content, not by the name.
func Tables(name string, data []byte) ([]*Table, error) {
	read := textTables
	switch {
	case bytes.HasPrefix(data, []byte("%PDF")):
		return nil, fmt.Errorf("%s is a PDF; ask its sender for an .xlsx or CSV file, "+
			"or copy its table into a spreadsheet or a text file and save it", name)
	case bytes.HasPrefix(data, []byte(zipSignature)):
		read = workbookTables
	case bytes.HasPrefix(data, []byte(oleSignature)):
		return nil, fmt.Errorf("%s is an old .xls workbook, or has a password; "+
			"open it in a spreadsheet and use Save As "+
			"to make an .xlsx or CSV file without a password", name)
	}
	tables, err := read(name, data)
	if err != nil {
		return nil, err
	}
	for _, table := range tables {
		if err := table.readHead(); err != nil {
			return nil, err
		}
		table.chooseDecimalMark()
	}
	tables = slices.DeleteFunc(tables, func(t *Table) bool { return len(t.head) == 0 })
	if len(tables) == 0 {
		return nil, fmt.Errorf("%s is empty; it needs a header row and the rows below it", name)
	}
	return tables, nil
}

// readHead keeps the table's first rows, up to headRows of them.
func (t *Table) readHead() error {
	for row, err := range t.rows {
		if err != nil {
			return err
		}
		t.head = append(t.head, row)
		if len(t.head) == headRows {
			break
		}
	}
	return nil
}

// Head gives the first rows, which should include the header.
func (t *Table) Head() []Row { return t.head }

// Lines tells roughly how many lines there are, for showing progress.
func (t *Table) Lines() int { return t.lines }

// Hidden tells whether a line is out of view in a spreadsheet, as under a filter.
func (t *Table) Hidden(line int) bool { return t.hidden[line] }

// Merged tells whether a cell only repeats the first of a merged range. A count
// or an amount there must not be added again.
func (t *Table) Merged(line, column int) bool { return t.repeated[place{line, column}] }

// Header finds the first row with the most cells that known accepts, and so
// skips any title. If known accepts no cell, header is the first row and ok is false.
func (t *Table) Header(known func(cell string) bool) (header Row, ok bool) {
	header = t.head[0]
	most := 0
	for _, row := range t.head {
		count := 0
		for _, cell := range row.Cells {
			if cell != "" && known(cell) {
				count++
			}
		}
		if count > most {
			header = row
			most = count
		}
	}
	return header, most > 0
}

// Below gives the rows under a header, without any repeats of the header. The
// sequence ends after the first error.
func (t *Table) Below(header Row) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for row, err := range t.rows {
			isData := row.Line > header.Line && !slices.Equal(row.Cells, header.Cells)
			if err == nil && !isData {
				continue
			}
			if !yield(row, err) {
				return
			}
		}
	}
}

// Errorf makes an error that names the file, the line and the column. A line
// of 0 or a negative column is left out. For a formula without a saved value,
// the error says so in place of the given message.
func (t *Table) Errorf(header Row, line, column int, format string, args ...any) error {
	if t.unsaved[place{line, column}] {
		format = "this cell has a formula but no saved result; open the workbook in a " +
			"spreadsheet and save it again"
		args = nil
	}
	where := t.File
	if t.Sheet != "" {
		where += ", sheet " + t.Sheet
	}
	if line > 0 {
		where += fmt.Sprintf(", line %d", line)
	}
	if column >= 0 {
		where += ", column " + ColumnName(header, column)
	}
	return fmt.Errorf("%s: %w", where, fmt.Errorf(format, args...))
}

// CheckWidth refuses a row with more cells than the header, the usual sign of
// a comma in a number that has pushed the other cells along. That cannot happen
// in a workbook, so a workbook's rows always pass.
func (t *Table) CheckWidth(header, row Row) error {
	if len(row.Cells) <= len(header.Cells) || t.Sheet != "" {
		return nil
	}
	return t.Errorf(header, row.Line, len(row.Cells)-1,
		"this row has %d cells and the header has %d; "+
			"put quotes around any value with a comma in it, or remove the extra cell",
		len(row.Cells), len(header.Cells))
}

// ColumnName names a column as a spreadsheet does, with its header: "C (sex)".
func ColumnName(header Row, column int) string {
	const longestTitle = 40 // characters
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	if title := []rune(header.Cell(column)); len(title) > 0 {
		return letters + " (" + string(title[:min(len(title), longestTitle)]) + ")"
	}
	return letters
}

// newRow cleans cells in place and drops the empty ones at the end.
func newRow(line int, cells []string) Row {
	for i, cell := range cells {
		// Exports write ="007" to keep a spreadsheet from reading a number.
		if rest, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(rest, `"`) {
			cell = strings.TrimSuffix(rest, `"`)
		}
		cells[i] = Clean(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return Row{line, cells}
}
