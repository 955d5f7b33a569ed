package ratebook

import (
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// findUnread names each file and sheet that is no table of the book's.
func (l *loader) findUnread() {
	b := l.book
	var read []string
	for _, t := range b.tables {
		if b.isRead(t.name, t.role == optionalTable) {
			read = append(read, t.name)
		}
	}
	if b.isRead(zipTable, true) {
		read = append(read, zipTable)
	}
	note := func(place, name string) {
		// "Trend 2028" beside "Trend" may be the one that was meant.
		if i := slices.IndexFunc(read, func(table string) bool {
			return strings.HasPrefix(intake.Fold(name),
				intake.Fold(table))
		}); i >= 0 && b.format > 1 {
			b.doubts = append(b.doubts, place+" is not read, but looks like another "+read[i]+"; keep one, under that very name")
			return
		}
		why := "if it is a factor of the carrier's, declare it with [[factor]]"
		if slices.ContainsFunc(b.without, sameWord(name)) {
			why = "it is listed in without"
		} else if meant := intake.Nearest(name, read); meant != "" {
			why = "is it meant to be " + meant + "?"
		} else if b.format == 1 {
			why = "more tables need format = 2"
		}
		b.unread = append(b.unread, place+" is not read; "+why)
	}
	known := []string{settingsFile, "assumptions.toml", strings.ToLower(b.proposal.logoFile)}
	for _, entry := range l.entries() {
		lower := strings.ToLower(entry)
		ending := filepath.Ext(lower)
		name := strings.TrimSuffix(lower, ending)
		switch isTable := slices.Contains(read, name) && slices.Contains(tableEndings, ending); {
		case isTable && ending == ".xlsx":
			sheets, _ := l.tablesIn(entry) // any error has been reported
			l.noteSheets(sheets, func(sheet *intake.Table) bool {
				_, ok := sheet.Header(l.columnsOf(name))
				return ok
			}, note)
		case lower == WorkbookFile && b.format > 1:
			l.noteSheets(l.sheets, func(sheet *intake.Table) bool {
				return sheet.Sheet == aboutSheet || slices.ContainsFunc(read, sameWord(sheet.Sheet))
			}, note)
		case !isTable && !slices.Contains(known, lower) && ending != ".bak" && !strings.ContainsAny(lower[:1], ".~"):
			note(filepath.Join(l.dir, entry), name)
		}
	}
}

func (l *loader) columnsOf(name string) func(string) bool {
	if i := slices.IndexFunc(l.book.tables, func(t table) bool { return t.name == name }); i >= 0 {
		return l.book.tables[i].isColumn
	}
	return isZIPColumn
}

func (l *loader) noteSheets(sheets []*intake.Table, counts func(*intake.Table) bool, note func(place, name string)) {
	for i, sheet := range sheets {
		if !counts(sheet) {
			note(placeOf(sheet), sheet.Sheet)
		}
		if i == 0 && sheet.HiddenSheets != nil {
			l.book.unread = append(l.book.unread, sheet.File+" has hidden sheets, which are not read: "+strings.Join(sheet.HiddenSheets, ", "))
		}
	}
}

// Doubts lists what was passed over in loading and may make any rate wrong.
func (b *Book) Doubts() []string { return slices.Clone(b.doubts) }
