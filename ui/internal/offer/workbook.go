package offer

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"example.com/stoploss/ui/internal/page"
	"github.com/xuri/excelize/v2"
)

const sheetName = "Proposal"

// The widths of the sheet's columns, in characters.
const (
	labelColumnWidth  = 36
	figureColumnWidth = 18
)

var numberFormats = [...]string{
	Text:    "@",
	Count:   "#,##0",
	Dollars: `"$"#,##0`,
	Cents:   `"$"#,##0.00`,
	Share:   "0.0##%",
	Change:  "+0.0%;-0.0%;0.0%",
}

// A look is a cell's style in the workbook.
type look struct {
	kind       Kind
	bold, left bool
	fill, ink  string
}

// A sheetWriter goes down the sheet, and keeps the first error.
type sheetWriter struct {
	*excelize.File
	*Offer
	// Only a stream saves a formula's value as a number. A stream takes whole rows,
	// so the current row is gathered in cells and height.
	stream *excelize.StreamWriter
	cells  []any
	height float64
	row    int
	rows   map[string]int // the sheet's row number for each Row.Key
	err    error
}

// Workbook gives the offer as a spreadsheet, in which every total is a formula of the lives.
func (o *Offer) Workbook() ([]byte, error) {
	// A stream writes the sheet's size before its rows, so a first pass counts them.
	first := &sheetWriter{Offer: o}
	if _, err := first.write(1); err != nil {
		return nil, err
	}
	return (&sheetWriter{Offer: o}).write(first.row - 1)
}

func (w *sheetWriter) write(rows int) ([]byte, error) {
	w.File = excelize.NewFile()
	w.rows = map[string]int{}
	defer w.Close()
	w.setUp()
	w.check(w.SetSheetDimension(sheetName, "A1:"+at(w.lastColumn(), rows)))
	var err error
	w.stream, err = w.NewStreamWriter(sheetName)
	if err != nil {
		return nil, fmt.Errorf("cannot make the workbook: %w", err)
	}
	w.check(
		w.stream.SetColWidth(1, 1, labelColumnWidth),
		w.stream.SetColWidth(2, 7, figureColumnWidth),
	)
	w.head()
	w.table()
	w.foot()
	w.nextRow()
	w.check(w.stream.Flush())
	data, err := w.WriteToBuffer()
	w.check(err)
	if w.err != nil {
		return nil, fmt.Errorf("cannot make the workbook: %w", w.err)
	}
	return data.Bytes(), nil
}

// lastColumn leaves room for the lines of text, even if the table is narrow.
func (w *sheetWriter) lastColumn() int { return max(len(w.Columns), 3) }

// setUp names the sheet, hides its grid lines, and has it print one page wide.
func (w *sheetWriter) setUp() {
	stamp := w.Date.UTC().Format(time.RFC3339)
	properties := &excelize.DocProperties{
		Title:    w.Title,
		Creator:  "stoploss",
		Created:  stamp,
		Modified: stamp,
	}
	onePageWide := &excelize.PageLayoutOptions{FitToWidth: new(1), FitToHeight: new(0)}
	w.check(
		w.SetSheetName("Sheet1", sheetName),
		w.SetDocProps(properties),
		w.SetSheetView(sheetName, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		w.SetSheetProps(sheetName, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		w.SetPageLayout(sheetName, onePageWide),
	)
}

// check records errors, unless an earlier one has been recorded.
func (w *sheetWriter) check(errs ...error) { w.err = cmp.Or(w.err, errors.Join(errs...)) }

// at names a cell. Column 0 has the labels.
func at(column, row int) string { return fmt.Sprintf("%c%d", 'A'+column, row) }

func (w *sheetWriter) nextRow() {
	if w.cells != nil {
		w.check(w.stream.SetRow(at(0, w.row), w.cells, excelize.RowOpts{Height: w.height}))
	}
	w.row++
	w.cells = nil
	w.height = 0
}

// add appends a cell to the current row.
func (w *sheetWriter) add(cell excelize.Cell, l look) {
	s := &excelize.Style{
		CustomNumFmt: &numberFormats[l.kind],
		Font:         &excelize.Font{Family: "Calibri", Size: 11, Bold: l.bold, Color: l.ink},
		Alignment:    &excelize.Alignment{Horizontal: "right", Vertical: "top", WrapText: true},
	}
	if l.left {
		s.Alignment.Horizontal = "left"
	}
	if l.fill != "" {
		s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{l.fill}}
	}
	id, err := w.NewStyle(s)
	w.check(err)
	cell.StyleID = id
	w.cells = append(w.cells, cell)
}

// text is always a string, so nothing that a user typed can be taken for a formula.
func (w *sheetWriter) text(text string, l look) { w.add(excelize.Cell{Value: text}, l) }

// across writes text from column 0 or 1 to the table's edge, on a row tall enough for it.
func (w *sheetWriter) across(column int, text string, l look) {
	const (
		lineHeight = 15 // in points
		tallestRow = 400
	)
	last := w.lastColumn()
	characters := figureColumnWidth * last
	if column == 0 {
		characters += labelColumnWidth
	}
	l.left = true
	w.text(text, l)
	w.check(w.stream.MergeCell(at(column, w.row), at(last, w.row)))
	lines := 0
	for _, line := range strings.Split(text, "\n") {
		lines += len(page.Wrap(line, characters))
	}
	w.height = min(lineHeight*float64(lines), tallestRow)
}

func (w *sheetWriter) line(text string, l look) {
	if text != "" {
		w.nextRow()
		w.across(0, text, l)
	}
}

func (w *sheetWriter) head() {
	w.line(w.Draft, look{bold: true, ink: page.Rust.Hex()})
	w.line(heading, look{bold: true, ink: page.Navy.Hex()})
	w.line(w.Client, look{bold: true})
	w.line(w.Carrier, look{})
	w.line(w.Address, look{})
	w.line(w.Caution, look{ink: page.Rust.Hex()})
	for _, fact := range w.Facts {
		w.nextRow()
		w.text(fact.Label, look{left: true})
		w.across(1, fact.Text, look{})
	}
	w.nextRow()
	w.nextRow()
}

func (w *sheetWriter) table() {
	for _, name := range append([]string{""}, w.Columns...) {
		w.text(name, look{bold: true, fill: page.Navy.Hex(), ink: white.Hex()})
	}
	for _, section := range w.Sections {
		w.nextRow()
		for _, title := range append([]string{section.Title}, make([]string, len(w.Columns))...) {
			w.text(title, look{bold: true, left: true, fill: tint.Hex()})
		}
		for _, row := range section.Rows {
			w.nextRow()
			w.rows[row.Key] = w.row
			w.text(row.Label, look{bold: row.Strong, left: true})
			for i, cell := range row.Cells {
				w.cell(i+1, cell, row.Strong)
			}
		}
	}
	w.nextRow()
}

// reference matches {key} and {$key} in a Cell's Formula.
var reference = regexp.MustCompile(`\{\$?[^}]+\}`)

func (w *sheetWriter) cell(column int, cell Cell, strong bool) {
	l := look{kind: cell.Kind, bold: strong}
	if cell.Differs {
		l.fill = amber.Hex()
	}
	if !cell.hasText() {
		w.add(excelize.Cell{}, l) // an empty text could not be added to
		return
	}
	if cell.Kind == Text {
		w.text(cell.Text, l)
		return
	}
	formula := reference.ReplaceAllStringFunc(cell.Formula, func(name string) string {
		key, inFirst := strings.CutPrefix(strings.Trim(name, "{}"), "$")
		if w.rows[key] == 0 {
			return "0"
		}
		if inFirst {
			return "$" + at(1, w.rows[key])
		}
		return at(column, w.rows[key])
	})
	w.add(excelize.Cell{Formula: formula, Value: cell.Number.InexactFloat64()}, l)
}

func (w *sheetWriter) foot() {
	if w.anyDiffers() {
		w.line(shadedNote, look{ink: gray.Hex()})
	}
	for _, note := range w.Notes {
		w.line(note, look{ink: gray.Hex()})
	}
	w.line(w.livesNote(), look{ink: gray.Hex()})
	for _, notice := range w.Notices {
		w.line(notice, look{ink: page.Rust.Hex()})
	}
	if w.Conditions != nil {
		w.line("Conditions", look{bold: true})
	}
	for i, condition := range w.Conditions {
		w.line(fmt.Sprint(i+1, ". ", condition), look{})
	}
	w.nextRow()
	w.line(acceptPrompt, look{bold: true})
	blanks := "Option chosen ______________   Signature ______________________   Date __________"
	w.line(blanks, look{})
	w.line(w.Source, look{ink: gray.Hex()})
}

func (w *sheetWriter) livesNote() string {
	note := "If you change the number of employees enrolled, the totals are recalculated, but " +
		"the rates stay as quoted."
	if w.rows["uncovered"] != 0 {
		note += " If the attachment point changes, uncovered claims and expected claims change " +
			"by the same percent."
	}
	return note
}
