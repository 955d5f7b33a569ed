package intake

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"sync"

	"github.com/xuri/excelize/v2"
)

// A small workbook can unpack to a vast one, and one far-off cell makes a row
// of thousands.
const (
	maxUnpacked = 256 << 20
	maxCells    = 20_000_000
)

func workbookTables(name string, data []byte) (tables []*Table, err error) {
	unreadable := fmt.Errorf("%s is not a readable .xlsx workbook; open it in a spreadsheet and use Save As to make an .xlsx or CSV file", name)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, unreadable
	}
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, maxUnpacked+1)
		if unpacked > maxUnpacked {
			return nil, fmt.Errorf("%s unpacks to more than the limit of %d MB; save the sheet that you need as CSV",
				name, maxUnpacked>>20)
		}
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
	repaired, err := parts.repack()
	if err != nil {
		return nil, unreadable
	}
	// Equal limits keep it all in memory: no census is copied to a temporary file.
	const limit = 2 * maxUnpacked // repairs make it a little longer
	workbook, err := excelize.OpenReader(repaired, excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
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
	r := workbookReader{workbook, parts, maxCells}
	var hidden []string
	for _, sheet := range parts.sheets {
		table := &Table{File: name, Sheet: Clean(sheet.name), Serials1904: properties.Date1904 != nil &&
			*properties.Date1904}
		if sheet.hidden {
			hidden = append(hidden, table.Sheet)
		} else if err := r.readSheet(sheet, table); err != nil {
			return nil, err
		} else {
			tables = append(tables, table)
		}
	}
	for _, table := range tables {
		table.HiddenSheets = hidden
	}
	return tables, nil
}

type workbookReader struct {
	workbook  *excelize.File
	parts     *packed
	cellsLeft int
}

var errTooManyCells = fmt.Errorf("the workbook has more than %d million cells; save the sheet that you need as CSV",
	maxCells/1_000_000)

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
		return table.Errorf(Row{}, damagedLine, -1, "%w", damage)
	case errors.Is(err, errTooManyCells):
		return table.Errorf(Row{}, len(lines), -1, "%w", err)
	case err != nil || len(lines) < found.lastLine:
		return table.Errorf(Row{}, len(lines), -1, "%w", errDamaged)
	}
	table.lines = len(lines)
	table.hidden = found.hidden
	table.unsaved = found.unsaved
	for cell := range found.unsaved {
		setCell(lines, cell, Unsaved)
	}
	if err := r.spreadMerged(table, lines, found.merged); err != nil {
		return table.Errorf(Row{}, 0, -1, "%w", err)
	}
	var rows []Row
	for i, cells := range lines {
		if row := newRow(i+1, cells); len(row.Cells) > 0 {
			rows = append(rows, row)
		}
	}
	table.rows = func(yield func(Row, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
	}
	return nil
}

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

// spreadMerged gives each cell of a merged range its value. A range that is all
// there is on its line is a title or a note, and stays one cell.
func (r *workbookReader) spreadMerged(table *Table, lines [][]string, ranges [][2]place) error {
	table.spread = map[place]bool{}
	for _, span := range ranges {
		first := span[0]
		last := span[1]
		if first.line > len(lines) {
			continue
		}
		value := Row{Cells: lines[first.line-1]}.Cell(first.column)
		for line := first.line; value != "" && line <= min(last.line, len(lines)); line++ {
			others := 0
			for column, cell := range lines[line-1] {
				if cell != "" && (column < first.column || column > last.column) {
					others++
				}
			}
			r.cellsLeft -= len(lines[line-1]) + max(last.column-first.column, 0)
			if r.cellsLeft < 0 {
				return errTooManyCells
			}
			for column := first.column; others > 0 && column <= last.column; column++ {
				at := place{line, column}
				setCell(lines, at, value)
				table.spread[at], table.unsaved[at] = at != first, table.unsaved[first]
			}
		}
	}
	return nil
}
