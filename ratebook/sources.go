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

// Where a table is kept: in a file of its own, or on a sheet of the one workbook.

// WorkbookFile is the workbook that may hold any of a book's tables.
const WorkbookFile = "tables.xlsx"

// aboutSheet says what the workbook's other sheets are.
const aboutSheet = "About"

var tableEndings = []string{".csv", ".tsv", ".xlsx"}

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
	if l.book.format > 1 && slices.ContainsFunc(l.entries(),
		func(name string) bool { return strings.EqualFold(name, WorkbookFile) }) {
		var err error
		l.sheets, err = l.tablesIn(WorkbookFile)
		l.errs = append(l.errs, err)
	}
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

// isRead tells whether the book looks for a table.
func (b *Book) isRead(name string, optional bool) bool {
	return !slices.Contains(b.without, name) && (!optional || b.format > 1)
}

// find gives a table, or nil if it may be absent. One that is there twice is an
// error, but a book of format 1 takes the first as it always has, with doubts.
func (l *loader) find(name string, optional bool, isColumn func(string) bool) (_ *intake.Table, doubts []string,
	_ error) {
	if !l.book.isRead(name, optional) {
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
		withHeader := slices.DeleteFunc(slices.Clone(sheets), func(sheet *intake.Table) bool {
			_, ok := sheet.Header(isColumn)
			return !ok
		})
		if len(withHeader) == 0 {
			withHeader = sheets[:1]
		}
		found = append(found, withHeader...)
	}
	for _, sheet := range l.sheets {
		if sameWord(name)(sheet.Sheet) {
			found = append(found, sheet)
		}
	}
	if found == nil && optional {
		return nil, nil, nil
	}
	if found == nil {
		return nil, nil, l.missing(name)
	}
	for _, other := range found[1:] {
		doubts = append(doubts, fmt.Sprintf("%s is not read, because the same table is in %s; put all its rows in one place, and remove the other", placeOf(other), placeOf(found[0])))
	}
	if doubts != nil && l.book.format > 1 {
		return nil, nil, errors.New(strings.Join(doubts, "\n"))
	}
	return found[0], doubts, nil
}

func (l *loader) missing(name string) error {
	path := filepath.Join(l.dir, name+".csv")
	switch {
	case slices.ContainsFunc(l.book.factors, func(f Factor) bool { return f.Name == name }):
		return fmt.Errorf("%s is missing; add it or a sheet of that name, or remove its [[factor]] from %s", path,
			settingsFile)
	case l.sheets != nil:
		return fmt.Errorf("%s is missing, and %s has no visible sheet %s; add one, or if the carrier has no such table, write without = [%[3]q] in %s", path, WorkbookFile, name, settingsFile)
	case len(l.filesOf("tables")) > 0:
		return fmt.Errorf("%s is missing; to read it from %s, write format = 2 in %s", path, WorkbookFile, settingsFile)
	}
	return fmt.Errorf("%s is missing; `stoploss book export DIR` writes a whole book to copy from", path)
}
