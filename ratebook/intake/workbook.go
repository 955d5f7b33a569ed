package intake

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"iter"
	"sync"

	"github.com/xuri/excelize/v2"
)

// Limits on a workbook's size. A small file can unpack to a huge one, and one
// cell far to the right makes a row of thousands of cells.
const (
	maxUnpacked = 256 << 20
	maxCells    = 20_000_000
)

// workbookTables reads each visible sheet of an .xlsx workbook.
func workbookTables(name string, data []byte) (tables []*Table, err error) {
	unreadable := fmt.Errorf("%s is not a readable .xlsx workbook; "+
		"open it in a spreadsheet and use Save As to make an .xlsx or CSV file", name)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, unreadable
	}
	if unpacksTooLarge(archive) {
		return nil, fmt.Errorf("%s is over the limit of %d MB when uncompressed; save the sheet "+
			"that you need as CSV", name, maxUnpacked>>20)
	}
	// excelize panics on some damaged parts.
	defer func() {
		if recover() != nil {
			tables = nil
			err = unreadable
		}
	}()
	parts, err := unpack(archive)
	if err != nil {
		return nil, unreadable
	}
	workbook, err := openRepaired(parts)
	if err != nil || len(parts.sheets) == 0 {
		return nil, unreadable
	}
	defer workbook.Close()
	// Without formats, numbers keep their digits and dates their century. Asking
	// for raw values would do that too, but would turn TRUE into the code 1.
	workbook.Styles.CellXfs = nil
	properties, err := workbook.GetWorkbookProps()
	if err != nil {
		return nil, unreadable
	}
	serials1904 := properties.Date1904 != nil && *properties.Date1904
	r := workbookReader{workbook: workbook, parts: parts, cellsLeft: maxCells}
	return r.readSheets(name, serials1904)
}

func unpacksTooLarge(archive *zip.Reader) bool {
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, maxUnpacked+1) // capped so as not to overflow
		if unpacked > maxUnpacked {
			return true
		}
	}
	return false
}

// openRepaired opens the repaired parts with excelize.
func openRepaired(parts *packedWorkbook) (*excelize.File, error) {
	repaired, err := parts.repack()
	if err != nil {
		return nil, err
	}
	const limit = 2 * maxUnpacked // repairs make the workbook a little larger
	// Equal limits keep the workbook in memory, so no census is copied to a temporary file.
	options := excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit}
	return excelize.OpenReader(repaired, options)
}

type workbookReader struct {
	workbook  *excelize.File
	parts     *packedWorkbook
	cellsLeft int // of maxCells, which is for all sheets together
}

var errTooManyCells = fmt.Errorf("the workbook has more than %d million cells; "+
	"save the sheet that you need as CSV", maxCells/1_000_000)

// readSheets gives a table for each visible sheet.
func (r *workbookReader) readSheets(file string, serials1904 bool) ([]*Table, error) {
	var tables []*Table
	var hidden []string
	for _, sheet := range r.parts.sheets {
		if sheet.hidden {
			hidden = append(hidden, Clean(sheet.name))
			continue
		}
		table := &Table{File: file, Sheet: Clean(sheet.name), Serials1904: serials1904}
		if err := r.readSheet(sheet, table); err != nil {
			return nil, err
		}
		tables = append(tables, table)
	}
	for _, table := range tables {
		table.HiddenSheets = hidden
	}
	return tables, nil
}

// readSheet fills a table from a sheet. It surveys the XML while excelize reads the cells.
func (r *workbookReader) readSheet(sheet packedSheet, table *Table) error {
	var found survey
	var damagedLine int
	var damage error
	var surveying sync.WaitGroup
	surveying.Go(func() { found, damagedLine, damage = surveySheet(r.parts, sheet.xml) })
	lines, err := r.readCells(sheet)
	surveying.Wait()
	switch {
	case damage != nil:
		return table.Errorf(Row{}, damagedLine, noColumn, "%w", damage)
	case errors.Is(err, errTooManyCells):
		return table.Errorf(Row{}, len(lines), noColumn, "%w", err)
	case err != nil || len(lines) < found.lastLine:
		return table.Errorf(Row{}, len(lines), noColumn, "%w", errDamaged)
	}
	table.lines = len(lines)
	table.hidden = found.hidden
	table.unsaved = found.unsaved
	for cell := range found.unsaved {
		setCell(lines, cell, Unsaved)
	}
	if err := r.spreadMerged(table, lines, found.merged); err != nil {
		return table.Errorf(Row{}, noLine, noColumn, "%w", err)
	}
	table.rows = sheetRows(lines)
	return nil
}

// sheetRows cleans a sheet's lines, and gives those that are not blank.
func sheetRows(lines [][]string) iter.Seq2[Row, error] {
	var rows []Row
	for i, cells := range lines {
		if row := newRow(i+1, cells); len(row.Cells) > 0 {
			rows = append(rows, row)
		}
	}
	return func(yield func(Row, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
	}
}

// readCells gives the text of each cell. With an error, it gives the lines read so far.
func (r *workbookReader) readCells(sheet packedSheet) (lines [][]string, err error) {
	cursor, err := r.workbook.Rows(sheet.alias)
	if err != nil {
		return nil, err
	}
	defer cursor.Close()
	for cursor.Next() {
		cells, err := cursor.Columns()
		r.cellsLeft -= len(cells)
		if r.cellsLeft < 0 {
			err = errTooManyCells
		}
		if err != nil {
			return lines, err
		}
		lines = append(lines, cells)
	}
	return lines, cursor.Error()
}

// setCell widens a line as needed, but ignores a place below the last line.
func setCell(lines [][]string, at place, text string) {
	if at.line > len(lines) {
		return
	}
	cells := &lines[at.line-1]
	for len(*cells) <= at.column {
		*cells = append(*cells, "")
	}
	(*cells)[at.column] = text
}

// spreadMerged copies the value of each merged range into all of its cells.
func (r *workbookReader) spreadMerged(table *Table, lines [][]string, ranges []cellRange) error {
	table.repeated = map[place]bool{}
	for _, merged := range ranges {
		if err := r.spreadRange(table, lines, merged); err != nil {
			return err
		}
	}
	return nil
}

// spreadRange copies a merged range's first cell into the others. A range with
// nothing else on its line is a title or a note, and stays one cell.
func (r *workbookReader) spreadRange(table *Table, lines [][]string, merged cellRange) error {
	first := merged.first
	last := merged.last
	if first.line > len(lines) {
		return nil
	}
	value := Row{Cells: lines[first.line-1]}.Cell(first.column)
	if value == "" {
		return nil
	}
	for line := first.line; line <= min(last.line, len(lines)); line++ {
		cells := lines[line-1]
		r.cellsLeft -= len(cells) + max(last.column-first.column, 0)
		if r.cellsLeft < 0 {
			return errTooManyCells
		}
		if !merged.hasTextBeside(cells) {
			continue
		}
		for column := first.column; column <= last.column; column++ {
			at := place{line, column}
			setCell(lines, at, value)
			table.repeated[at] = at != first
			table.unsaved[at] = table.unsaved[first]
		}
	}
	return nil
}

// hasTextBeside tells whether a line's cells have any text to the left or right of the range.
func (c cellRange) hasTextBeside(cells []string) bool {
	for column, cell := range cells {
		outside := column < c.first.column || column > c.last.column
		if outside && cell != "" {
			return true
		}
	}
	return false
}
