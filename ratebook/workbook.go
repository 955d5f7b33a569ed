package ratebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"
)

// Workbook gives the book's tables as the contents of WorkbookFile. Deductibles run across the
// top of each table that also has another key.
func (b *Book) Workbook() ([]byte, error) {
	w := newWorkbookWriter()
	defer w.Close()
	about := []aboutRow{{"Sheet", "What it holds"}}
	for in, t := range b.tables {
		if b.Has(Table(in)) {
			w.beginSheet(t.name)
			w.writeTable(b, Table(in))
			w.endSheet()
			about = append(about, aboutRow{w.sheet, t.about})
		}
	}
	if b.zips != nil {
		w.beginSheet(zipTable)
		w.writeZIPs(b.zips)
		w.endSheet()
		about = append(about, aboutRow{w.sheet, aboutZIPs})
	}
	about = append(about, aboutRow{}, aboutRow{text: aboutSettings})
	if b.illustrative {
		about = append(about, aboutRow{text: aboutIllustrative})
	}
	w.writeAbout(about)
	w.endSheet()
	data, err := w.WriteToBuffer()
	w.check(err)
	if w.err != nil {
		return nil, fmt.Errorf("cannot make the workbook: %w", w.err)
	}
	return data.Bytes(), nil
}

// An aboutRow is a row of the About sheet.
type aboutRow struct {
	sheet, text string
}

const (
	aboutZIPs = "The rating area and the state for each range of three-digit ZIP code " +
		"prefixes."
	aboutSettings = "The rate book's name and settings are in " + settingsFile +
		". After a change, run stoploss book check."
	aboutIllustrative = "These rates are illustrative. They are not from any carrier."
)

// A workbookWriter fills one sheet after another, and keeps the first error.
// Its columns and rows count from 1.
type workbookWriter struct {
	*excelize.File
	sheet                   string
	textStyle, headingStyle int
	columns, rows           int // that the sheet has so far
	err                     error
}

func newWorkbookWriter() *workbookWriter {
	const (
		textFormat = 49 // Excel's built-in number format for text
		solidFill  = 1
	)
	w := &workbookWriter{File: excelize.NewFile()}
	w.check(w.SetSheetName("Sheet1", aboutSheet))
	w.textStyle = w.style(&excelize.Style{NumFmt: textFormat})
	w.headingStyle = w.style(&excelize.Style{
		NumFmt:    textFormat,
		Font:      &excelize.Font{Bold: true, Family: "Calibri", Size: 11},
		Alignment: &excelize.Alignment{Horizontal: "center"},
		Fill:      excelize.Fill{Type: "pattern", Pattern: solidFill, Color: []string{"EAF0F8"}},
	})
	return w
}

func (w *workbookWriter) check(errs ...error) { w.err = cmp.Or(w.err, errors.Join(errs...)) }

func (w *workbookWriter) style(s *excelize.Style) int {
	id, err := w.NewStyle(s)
	w.check(err)
	return id
}

// numberStyle shows numbers to so many decimal places.
func (w *workbookWriter) numberStyle(places int32) int {
	format := "0"
	if places > 0 {
		format += "." + strings.Repeat("0", int(places))
	}
	return w.style(&excelize.Style{CustomNumFmt: &format})
}

// beginSheet starts a table's sheet. The sheet for base_rates is "Base rates".
func (w *workbookWriter) beginSheet(table string) {
	w.sheet = strings.ToUpper(table[:1]) + strings.ReplaceAll(table[1:], "_", " ")
	_, err := w.NewSheet(w.sheet)
	w.check(err)
}

// endSheet records how far the sheet reaches, since some programs read no further.
func (w *workbookWriter) endSheet() {
	w.check(w.SetSheetDimension(w.sheet, "A1:"+w.cell(w.columns, w.rows)))
	w.columns = 0
	w.rows = 0
}

func (w *workbookWriter) cell(column, row int) string {
	name, err := excelize.CoordinatesToCellName(column, row)
	w.check(err)
	return name
}

// text writes a cell that is formatted as text, so that 12/15 typed over it does not become a date.
func (w *workbookWriter) text(column, row int, text string, style int) {
	at := w.cell(column, row)
	w.columns = max(w.columns, column)
	w.rows = max(w.rows, row)
	w.check(w.SetCellStr(w.sheet, at, text), w.SetCellStyle(w.sheet, at, at, style))
}

func (w *workbookWriter) number(column, row int, value decimal.Decimal, style int) {
	const everyDigit = -1
	at := w.cell(column, row)
	w.check(w.SetCellFloat(w.sheet, at, value.InexactFloat64(), everyDigit, 64))
	w.check(w.SetCellStyle(w.sheet, at, at, style))
}

// freeze keeps the key columns and the header rows in view, and sets the widths of the columns.
func (w *workbookWriter) freeze(columns, rows int) {
	const (
		keyWidth   = 20
		valueWidth = 11
	)
	w.check(w.SetPanes(w.sheet, &excelize.Panes{
		Freeze:      true,
		XSplit:      columns,
		YSplit:      rows,
		TopLeftCell: w.cell(columns+1, rows+1),
		ActivePane:  "bottomRight",
	}))
	lastKeyColumn := string(rune('A' + max(columns-1, 0)))
	w.check(w.SetColWidth(w.sheet, "A", "BZ", valueWidth))
	w.check(w.SetColWidth(w.sheet, "A", lastKeyColumn, keyWidth))
}

func (w *workbookWriter) writeAbout(rows []aboutRow) {
	w.sheet = aboutSheet
	for i, row := range rows {
		style := w.textStyle
		if i == 0 {
			style = w.headingStyle
		}
		w.text(1, i+1, row.sheet, style)
		w.text(2, i+1, row.text, style)
	}
	w.check(w.SetColWidth(aboutSheet, "A", "A", 22), w.SetColWidth(aboutSheet, "B", "B", 100))
}

// A sheetLayout says where a table's keys and values go on its sheet.
type sheetLayout struct {
	down      []dimension // the key columns
	keys      []Key       // one for each row
	across    []Key       // one for each block of value columns
	names     []string    // the headers of a block
	isWide    bool        // the deductibles are in a row above the header
	headerRow int
}

func (b *Book) layOut(in Table) sheetLayout {
	t := b.tables[in]
	l := sheetLayout{down: t.columns, across: []Key{{}}, names: t.values, headerRow: 1}
	if len(t.columns) > 1 && slices.Contains(t.columns, byDeductible) {
		l.isWide = true
		l.down = byDeductible.removeFrom(t.columns)
		l.across = b.steps(in, byDeductible)
		l.headerRow = 2
	}
	l.keys = b.everyKey(in, l.down)
	if len(l.keys) > 0 {
		first := l.keys[0]
		first.Deductible = b.choices.Deductibles[0]
		if row, _ := b.Row(in, first); !row.Claims.IsZero() {
			l.names = append(slices.Clone(l.names), claimsHeader)
		}
	}
	return l
}

func (w *workbookWriter) writeTable(b *Book, in Table) {
	t := b.tables[in]
	l := b.layOut(in)
	w.writeKeys(l)
	column := len(l.down) + 1
	for _, top := range l.across {
		if l.isWide {
			w.text(column, 1, top.Deductible.String(), w.headingStyle)
			w.check(w.MergeCell(w.sheet, w.cell(column, 1), w.cell(column+len(l.names)-1, 1)))
		}
		for i, name := range l.names {
			w.text(column, l.headerRow, name, w.headingStyle)
			style := w.numberStyle(t.kindAt(i).places(b.inDollars))
			for row, key := range l.keys {
				if l.isWide {
					key.Deductible = top.Deductible
				}
				w.number(column, l.headerRow+row+1, t.valueAt(t.rows[key], i), style)
			}
			column++
		}
	}
	if slices.ContainsFunc(t.choices, FactorChoice.hasCodes) {
		w.text(column, l.headerRow, codesHeader, w.headingStyle)
		for row, choice := range t.choices {
			w.text(column, l.headerRow+row+1, choice.Codes, w.textStyle)
		}
	}
	w.freeze(len(l.down), l.headerRow)
}

func (w *workbookWriter) writeKeys(l sheetLayout) {
	if l.isWide {
		w.text(len(l.down), 1, byDeductible.String(), w.headingStyle)
	}
	for column, d := range l.down {
		w.text(column+1, l.headerRow, d.String(), w.headingStyle)
		for row, key := range l.keys {
			w.text(column+1, l.headerRow+row+1, d.text(key), w.textStyle)
		}
	}
}

func (w *workbookWriter) writeZIPs(zips []zipRange) {
	const (
		keyColumns = 2 // from and to
		headerRow  = 1
	)
	for column, name := range zipColumns {
		w.text(column+1, headerRow, name, w.headingStyle)
		for row, r := range zips {
			w.text(column+1, headerRow+row+1, r.cells()[column], w.textStyle)
		}
	}
	w.freeze(keyColumns, headerRow)
}
