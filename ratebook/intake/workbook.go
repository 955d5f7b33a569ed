package intake

import (
	"archive/zip"
	"bytes"
	"fmt"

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
		if unpacked += min(part.UncompressedSize64, maxUnpacked+1); unpacked > maxUnpacked {
			return nil, fmt.Errorf("%s unpacks to more than the limit of %d MB; save the sheet that you need as CSV", name, maxUnpacked>>20)
		}
	}
	// excelize panics on some damaged parts.
	defer func() {
		if recover() != nil {
			tables, err = nil, unreadable
		}
	}()
	// Equal limits keep it all in memory: no census is copied to a temporary file.
	workbook, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil || len(workbook.GetSheetList()) == 0 {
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
	cellsLeft := maxCells
	for _, sheet := range workbook.GetSheetList() {
		if visible, err := workbook.GetSheetVisible(sheet); err != nil || !visible {
			continue
		}
		table := &Table{File: name, Sheet: Clean(sheet), Serials1904: properties.Date1904 != nil && *properties.Date1904}
		if err := readSheet(workbook, sheet, table, &cellsLeft); err != nil {
			return nil, table.Errorf(Row{}, table.lines, -1, "%v; save the sheet that you need as CSV", err)
		}
		tables = append(tables, table)
	}
	return tables, nil
}

func readSheet(workbook *excelize.File, sheet string, table *Table, cellsLeft *int) error {
	var rows []Row
	table.rows = func(yield func(Row, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
	}
	cursor, err := workbook.Rows(sheet)
	if err != nil {
		return err
	}
	defer cursor.Close()
	for cursor.Next() {
		table.lines++
		cells, err := cursor.Columns()
		if err != nil {
			return err
		}
		if *cellsLeft -= len(cells); *cellsLeft < 0 {
			return fmt.Errorf("the workbook has more than %d million cells", maxCells/1_000_000)
		}
		if row := newRow(table.lines, cells); len(row.Cells) > 0 {
			rows = append(rows, row)
		}
	}
	return cursor.Error()
}
