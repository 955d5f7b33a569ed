package worksheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// Rows are the cells of a field that is a list. They are kept in the field's
// text, a row to a line with tabs between, so a list is edited, undone, drafted
// and varied in an option as any field is.
type Rows [][]string

// RowsOf reads a list's text.
func RowsOf(text string) (rows Rows) {
	for line := range strings.Lines(text) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return rows
}

// String gives the list's text, without its blank rows.
func (r Rows) String() string {
	var lines []string
	for _, row := range r {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = intake.Clean(cell)
		}
		if line := strings.TrimRight(strings.Join(cells, "\t"), "\t"); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// Cell gives a cell's text, or "" beyond the list.
func (r Rows) Cell(row, column int) string {
	if row >= len(r) || column >= len(r[row]) {
		return ""
	}
	return r[row][column]
}

// With gives the list with one cell changed. A row just past the end is added.
func (r Rows) With(row, column int, text string) Rows {
	changed := append(slices.Clone(r), nil)[:max(len(r), min(row, len(r))+1)]
	row = min(row, len(r))
	cells := make([]string, max(len(changed[row]), column+1))
	copy(cells, changed[row])
	cells[column] = text
	changed[row] = cells
	return changed
}

// Find gives the row whose first cell is a name, or the one past the end.
func (r Rows) Find(name string) int {
	for i, row := range r {
		if strings.EqualFold(row[0], name) {
			return i
		}
	}
	return len(r)
}

// WithNamed changes a cell of the row with a name. A row that is left with only its name goes.
func (r Rows) WithNamed(name string, column int, text string) Rows {
	row := r.Find(name)
	changed := r.With(row, 0, cmp.Or(r.Cell(row, 0), name)).With(row, column, text)
	if strings.Join(changed[row][1:], "") == "" {
		changed[row] = []string{""}
	}
	return changed
}

// A list says what a field's rows hold.
type list struct {
	columns []Column
	most    int
	grow    func(*Quote) // makes room for one more row
}

// A Column describes one column of a list.
type Column struct {
	Key, Label, Help string
	Prose            bool
	// Refines is true of a column that most rows leave blank.
	Refines bool

	required, textual, numeric bool
	// neutral is the text with which an option takes away what the quote has.
	neutral string
	read    func(text string, book *ratebook.Book, q *Quote, row int) error
	shown   func(q *Quote, row int) string
	table   *tableForm // nil unless a file may hold the cell as a table
}

// A tableForm turns a cell into a table of a file, and back.
type tableForm struct {
	read func(parent *intake.Reader, key string) string
	// write tells whether the table will serve. If not, the cell is written as text.
	write func(parent *intake.Node, key, text string) bool
}

func column[T any](key, label string, k kind[T], place func(q *Quote, row int) *T) Column {
	return Column{Key: key, Label: label, Prose: k.prose, textual: k.textual,
		numeric: isNumeric[T](),
		read: func(text string, book *ratebook.Book, q *Quote, row int) (err error) {
			*place(q, row), err = k.parse(text, book)
			return err
		},
		shown: func(q *Quote, row int) string { return k.show(*place(q, row)) }}
}

func (c Column) needed() Column {
	c.required = true
	return c
}

func (c Column) or(neutral string) Column {
	c.neutral = neutral
	return c
}

func (c Column) about(help string) Column {
	c.Help = help
	return c
}

// Columns gives a list's columns, and how many rows it may have. Other fields have none.
func (f Field) Columns() (columns []Column, mostRows int) {
	if l := specs[f].list; l != nil {
		return slices.Clone(l.columns), l.most
	}
	return nil, 0
}

// CellKey names a list's cell, as a Problem does: claimant.2.laser.
func (f Field) CellKey(row, column int) string {
	return fmt.Sprintf("%s.%d.%s", f.Key(), row+1, specs[f].list.columns[column].Key)
}

// ShownCell gives a list's cell as the page has it. The row must be one that was read.
func (q *Quote) ShownCell(f Field, row, column int) string {
	return specs[f].list.columns[column].shown(q, row)
}

func (q *Quote) readList(f Field, text string, book *ratebook.Book) {
	l := specs[f].list
	rows := RowsOf(text)
	if len(rows) > l.most {
		q.fail(f, f.Key(),
			fmt.Sprintf("the list has %s, but a quote can have at most %d; remove some of them",
				figure.Whole(len(rows)), l.most))
		// One row too many is enough to show, and thousands would be slow to check.
		rows = rows[:l.most+1]
	}
	for row := range rows {
		l.grow(q)
		for i, c := range l.columns {
			if cell := rows.Cell(row, i); cell == "" && c.required {
				q.want(f, f.CellKey(row, i), "this value is missing; enter it")
			} else if cell != "" {
				if err := c.read(cell, book, q, row); err != nil {
					q.fail(f, f.CellKey(row, i), err.Error())
				}
			}
		}
	}
}

// clean makes text fit to be kept in a field.
func clean(f Field, text string) string {
	if specs[f].list != nil {
		return RowsOf(text).String()
	}
	return intake.Clean(text)
}
