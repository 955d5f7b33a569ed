package ratebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Workbook gives the book's tables as the one workbook, with deductibles across the top where a table has another key.
func (b *Book) Workbook() ([]byte, error) {
	w := &workbookWriter{File: excelize.NewFile()}
	defer w.Close()
	w.check(w.SetSheetName("Sheet1", aboutSheet))
	w.text, w.heading = w.style(&excelize.Style{NumFmt: 49}),
		w.style(&excelize.Style{NumFmt: 49, Font: &excelize.Font{Bold: true},
			Alignment: &excelize.Alignment{Horizontal: "center"},
			Fill:      excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"EAF0F8"}}})
	about := [][2]string{{"Sheet", "What it holds"}}
	for in, t := range b.tables {
		if b.Has(Table(in)) {
			about = append(about, [2]string{w.begin(t.name), t.about})
			w.writeTable(b, Table(in))
		}
	}
	if b.zips != nil {
		about = append(about, [2]string{w.begin(zipTable),
			"The area and the state of each run of three-digit ZIP prefixes."})
		w.writeZIPs(b.zips)
	}
	w.sheet = aboutSheet
	about = append(about, [2]string{}, [2]string{"", "The book's name and settings are in " + settingsFile +
		". After a change, run stoploss book check."})
	if b.illustrative {
		about = append(about, [2]string{"", "These rates are illustrative: they are no carrier's."})
	}
	for row, cells := range about {
		w.label(1, row+1, cells[0], row == 0)
		w.label(2, row+1, cells[1], row == 0)
	}
	w.check(w.SetColWidth(aboutSheet, "A", "A", 22), w.SetColWidth(aboutSheet, "B", "B", 100))
	data, err := w.WriteToBuffer()
	if w.check(err); w.err != nil {
		return nil, fmt.Errorf("cannot make the workbook: %w", w.err)
	}
	return data.Bytes(), nil
}

// A workbookWriter fills one sheet after another, and keeps the first error.
type workbookWriter struct {
	*excelize.File
	sheet         string
	text, heading int // styles
	err           error
}

func (w *workbookWriter) check(errs ...error) { w.err = cmp.Or(w.err, errors.Join(errs...)) }

func (w *workbookWriter) style(s *excelize.Style) int {
	id, err := w.NewStyle(s)
	w.check(err)
	return id
}

func (w *workbookWriter) begin(table string) (sheet string) {
	w.sheet = strings.ToUpper(table[:1]) + strings.ReplaceAll(table[1:], "_", " ")
	_, err := w.NewSheet(w.sheet)
	w.check(err)
	return w.sheet
}

func (w *workbookWriter) cell(column, row int) string {
	name, err := excelize.CoordinatesToCellName(column, row)
	w.check(err)
	return name
}

// label is formatted as text, so that 12/15 typed over it does not become a date.
func (w *workbookWriter) label(column, row int, text string, isHeading bool) {
	at := w.cell(column, row)
	style := w.text
	if isHeading {
		style = w.heading
	}
	w.check(w.SetCellStr(w.sheet, at, text), w.SetCellStyle(w.sheet, at, at, style))
}

func (w *workbookWriter) freeze(columns, rows int) {
	panes := &excelize.Panes{Freeze: true, XSplit: columns, YSplit: rows, TopLeftCell: w.cell(columns+1, rows+1),
		ActivePane: "bottomRight"}
	w.check(w.SetPanes(w.sheet, panes), w.SetColWidth(w.sheet, "A", "BZ", 11),
		w.SetColWidth(w.sheet, "A", string(rune('A'+max(columns-1, 0))), 20))
}

func (w *workbookWriter) writeTable(b *Book, in Table) {
	t := b.tables[in]
	down := t.columns
	across := []Key{{}}
	headers := 1
	if len(down) > 1 && slices.Contains(down, byDeductible) {
		down = slices.DeleteFunc(slices.Clone(down), func(d dimension) bool { return d == byDeductible })
		across = b.steps(in, byDeductible)
		headers = 2
		w.label(len(down), 1, byDeductible.String(), true)
	}
	keys := b.everyKey(in, down)
	names := t.values
	if len(keys) > 0 && !t.rows[t.project(byDeductible.with(keys[0],
		Key{Deductible: b.choices.Deductibles[0]}))].Claims.IsZero() {
		names = append(slices.Clone(names), "claims")
	}
	for column, d := range down {
		w.label(column+1, headers, d.String(), true)
		for row, key := range keys {
			w.label(column+1, headers+row+1, d.text(key), false)
		}
	}
	number := w.style(&excelize.Style{CustomNumFmt: new(strings.TrimSuffix("0."+strings.Repeat("0",
		int(t.kind.places(b.inDollars))), "."))})
	column := len(down) + 1
	for _, top := range across {
		if headers == 2 {
			w.label(column, 1, top.Deductible.String(), true)
			w.check(w.MergeCell(w.sheet, w.cell(column, 1), w.cell(column+len(names)-1, 1)))
		}
		for i, name := range names {
			w.label(column, headers, name, true)
			for row, key := range keys {
				key.Deductible = max(key.Deductible, top.Deductible)
				found := t.rows[key]
				at := w.cell(column, headers+row+1)
				value := append(found.Values[:len(t.values):len(t.values)], found.Claims)[i]
				w.check(w.SetCellFloat(w.sheet, at, value.InexactFloat64(), -1, 64),
					w.SetCellStyle(w.sheet, at, at, number))
			}
			column++
		}
	}
	if slices.ContainsFunc(t.choices, func(c FactorChoice) bool { return c.Codes != "" }) {
		w.label(column, headers, "codes", true)
		for row, choice := range t.choices {
			w.label(column, headers+row+1, choice.Codes, false)
		}
	}
	w.freeze(len(down), headers)
}

func (w *workbookWriter) writeZIPs(zips []zipRange) {
	for column, name := range zipColumns {
		w.label(column+1, 1, name, true)
		for row, r := range zips {
			w.label(column+1, row+2, []string{fmt.Sprintf("%03d", r.from), fmt.Sprintf("%03d", r.to), r.area,
				r.state}[column], false)
		}
	}
	w.freeze(2, 1)
}
