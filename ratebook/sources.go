package ratebook

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// This file finds each table: in a file of its own, or on a sheet of the book's workbook.

// WorkbookFile is the workbook that may hold any of a book's tables.
const WorkbookFile = "tables.xlsx"

// aboutSheet is the name of the sheet that describes the workbook's other sheets.
const aboutSheet = "About"

var tableEndings = []string{".csv", ".tsv", ".xlsx"}

// entries lists the files in the book's folder.
func (l *loader) entries() (names []string) {
	entries, _ := fs.ReadDir(l.files, ".") // if this fails, the files are reported missing
	for _, entry := range entries {
		if !entry.IsDir() {
			names = append(names, entry.Name())
		}
	}
	return names
}

func (l *loader) tablesIn(name string) ([]*intake.Table, error) {
	data, path, err := l.read(name)
	if err != nil {
		return nil, err
	}
	return intake.Tables(path, data)
}

func (l *loader) openWorkbook() {
	if l.book.format <= 1 || indexFold(l.entries(), WorkbookFile) < 0 {
		return
	}
	sheets, err := l.tablesIn(WorkbookFile)
	l.sheets = sheets
	l.errs = append(l.errs, err)
}

// indexFold finds a name in a list, ignoring upper and lower case. It gives -1 if there is none.
func indexFold(names []string, name string) int {
	for i, other := range names {
		if strings.EqualFold(other, name) {
			return i
		}
	}
	return -1
}

func placeOf(t *intake.Table) string {
	if t.Sheet == "" {
		return t.File
	}
	return t.File + ", sheet " + t.Sheet
}

// filesOf lists the files that are named for a table.
func (l *loader) filesOf(name string) (files []string) {
	for _, ending := range tableEndings {
		for _, entry := range l.entries() {
			if strings.EqualFold(entry, name+ending) {
				files = append(files, entry)
			}
		}
	}
	return files
}

// looksFor tells whether the book tries to read a table.
func (b *Book) looksFor(name string, role tableRole) bool {
	if slices.Contains(b.without, name) || role == optionalTable && b.predates(name) {
		return false
	}
	return role != optionalTable || b.format > 1
}

// predates tells whether a table is newer than the book's format.
func (b *Book) predates(name string) bool {
	return name == schemas[AggregateCharge].name && b.format < 3
}

// A columnTest tells whether a cell is the header of one of a table's columns.
type columnTest = func(cell string) bool

// find gives a table, or nil if the table is absent and may be. A table that is in two places is
// an error, except in a book of format 1, which takes the first and has a doubt about the other.
func (l *loader) find(
	name string, role tableRole, isColumn columnTest,
) (source *intake.Table, doubts []string, err error) {
	if !l.book.looksFor(name, role) {
		return nil, nil, nil
	}
	var found []*intake.Table
	for _, file := range l.filesOf(name) {
		sheets, err := l.tablesIn(file)
		if err != nil && found == nil {
			return nil, nil, err
		}
		if err != nil {
			doubts = append(doubts, file+" is not read")
			continue
		}
		found = append(found, sheetsWithHeader(sheets, isColumn)...)
	}
	for _, sheet := range l.sheets {
		if sameWord(name)(sheet.Sheet) {
			found = append(found, sheet)
		}
	}
	if found == nil && role == optionalTable {
		return nil, nil, nil
	}
	if found == nil {
		return nil, nil, l.missing(name)
	}
	for _, other := range found[1:] {
		doubts = append(doubts, fmt.Sprintf("%s is not read, because the same table is in %s; "+
			"put all of the table's rows in one place, and remove the other copy",
			placeOf(other), placeOf(found[0])))
	}
	if doubts != nil && l.book.format > 1 {
		return nil, nil, errors.New(strings.Join(doubts, "\n"))
	}
	return found[0], doubts, nil
}

// sheetsWithHeader gives the sheets that have a table's header. If none has, it gives the first
// sheet, so that reading the sheet reports the missing columns.
func sheetsWithHeader(sheets []*intake.Table, isColumn columnTest) (found []*intake.Table) {
	for _, sheet := range sheets {
		if _, ok := sheet.Header(isColumn); ok {
			found = append(found, sheet)
		}
	}
	if found == nil {
		return sheets[:1]
	}
	return found
}

// missing gives the error for a table that is nowhere, with the advice that fits this book.
func (l *loader) missing(name string) error {
	path := filepath.Join(l.dir, name+".csv")
	switch {
	case slices.ContainsFunc(l.book.factors, func(f Factor) bool { return f.Name == name }):
		return fmt.Errorf("%s is missing; add that file or a sheet with that name, or remove the "+
			"table's [[factor]] section from %s", path, settingsFile)
	case l.sheets != nil:
		return fmt.Errorf("%s is missing, and %s has no visible sheet %s; add the file or the "+
			"sheet. If the carrier has no such table, write without = [%[3]q] at the top of %s",
			path, WorkbookFile, name, settingsFile)
	case len(l.filesOf("tables")) > 0:
		return fmt.Errorf(
			"%s is missing; to read that table from %s instead, write format = 2 in %s",
			path, WorkbookFile, settingsFile)
	}
	return missingFile(path)
}
