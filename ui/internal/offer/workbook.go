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

var numberFormats = [...]string{Text: "@", Count: "#,##0", Dollars: `"$"#,##0`, Cents: `"$"#,##0.00`, Share: "0.0##%",
	Change: "+0.0%;-0.0%;0.0%"}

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
	// Only a stream saves a formula's value as a number, so each row is gathered and then written.
	stream *excelize.StreamWriter
	cells  []any
	height float64
	row    int
	rows   map[string]int // by a Row's key
	err    error
}

// Workbook gives the offer as a spreadsheet, in which premiums are formulas of lives and rates.
func (o *Offer) Workbook() ([]byte, error) {
	w := &sheetWriter{File: excelize.NewFile(), Offer: o, rows: map[string]int{}}
	defer w.Close()
	stamp := o.Date.UTC().Format(time.RFC3339)
	w.check(w.SetSheetName("Sheet1", sheetName),
		w.SetDocProps(&excelize.DocProperties{Title: o.Title, Creator: "stoploss", Created: stamp, Modified: stamp}),
		w.SetSheetView(sheetName, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		w.SetSheetProps(sheetName, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		w.SetPageLayout(sheetName, &excelize.PageLayoutOptions{FitToWidth: new(1), FitToHeight: new(0)}))
	var err error
	w.stream, err = w.NewStreamWriter(sheetName)
	if err != nil {
		return nil, fmt.Errorf("cannot make the workbook: %w", err)
	}
	w.check(w.stream.SetColWidth(1, 1, 36), w.stream.SetColWidth(2, 7, 18))
	w.head()
	w.table()
	w.foot()
	w.nextRow()
	w.check(w.stream.Flush())
	data, err := w.WriteToBuffer()
	if w.check(err); w.err != nil {
		return nil, fmt.Errorf("cannot make the workbook: %w", w.err)
	}
	return data.Bytes(), nil
}

func (w *sheetWriter) check(errs ...error) { w.err = cmp.Or(w.err, errors.Join(errs...)) }

// at names a cell. Column 0 has the labels.
func at(column, row int) string { return fmt.Sprintf("%c%d", 'A'+column, row) }

func (w *sheetWriter) nextRow() {
	if w.cells != nil {
		w.check(w.stream.SetRow(at(0, w.row), w.cells, excelize.RowOpts{Height: w.height}))
	}
	w.row = w.row + 1
	w.cells = nil
	w.height = 0
}

// add puts a cell next along the row.
func (w *sheetWriter) add(cell excelize.Cell, l look) {
	s := &excelize.Style{CustomNumFmt: &numberFormats[l.kind], Font: &excelize.Font{Bold: l.bold, Color: l.ink},
		Alignment: &excelize.Alignment{Horizontal: "right", Vertical: "top", WrapText: true}}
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

// across sets text from a column to the table's edge, on a row tall enough for it.
func (w *sheetWriter) across(column int, text string, l look) {
	last := max(len(w.Columns), 3)
	characters := 18*last + 36*(1-column)
	l.left = true
	w.text(text, l)
	w.check(w.stream.MergeCell(at(column, w.row), at(last, w.row)))
	w.height = min(15*float64(len(page.Wrap(text, characters))), 400)
}

func (w *sheetWriter) line(text string, l look) {
	if text != "" {
		w.nextRow()
		w.across(0, text, l)
	}
}

func (w *sheetWriter) head() {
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

var reference = regexp.MustCompile(`\{\$?[^}]+\}`)

func (w *sheetWriter) cell(column int, cell Cell, strong bool) {
	l := look{kind: cell.Kind, bold: strong}
	if cell.Differs {
		l.fill = amber.Hex()
	}
	if cell.Kind == Text {
		w.text(cell.Text, l)
		return
	}
	formula := reference.ReplaceAllStringFunc(cell.Formula, func(name string) string {
		key, inFirst := strings.CutPrefix(strings.Trim(name, "{}"), "$")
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
	w.line("Option chosen ______________   Signature ______________________   Date __________", look{})
	w.line(w.Source, look{ink: gray.Hex()})
}
