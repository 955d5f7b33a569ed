package ratebook

import (
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// findUnread notes each file and sheet that is not one of the book's tables.
func (l *loader) findUnread() {
	b := l.book
	wanted := b.wantedTables()
	for _, entry := range l.entries() {
		lower := strings.ToLower(entry)
		ending := filepath.Ext(lower)
		name := strings.TrimSuffix(lower, ending)
		isTable := slices.Contains(wanted, name) && slices.Contains(tableEndings, ending)
		switch {
		case isTable && ending == ".xlsx":
			sheets, _ := l.tablesIn(entry) // any error has been reported
			b.noteUnreadSheets(sheets, func(sheet *intake.Table) bool {
				_, ok := sheet.Header(b.columnTestFor(name))
				return ok
			})
		case lower == WorkbookFile && b.format > 1:
			b.noteUnreadSheets(l.sheets, func(sheet *intake.Table) bool {
				isWanted := slices.ContainsFunc(wanted, sameWord(sheet.Sheet))
				return isWanted || sheet.Sheet == aboutSheet
			})
		case !isTable && !b.isExpectedFile(lower):
			b.noteUnread(filepath.Join(l.dir, entry), name)
		}
	}
}

// wantedTables names the tables that the book tries to read.
func (b *Book) wantedTables() (names []string) {
	for _, t := range b.tables {
		if b.looksFor(t.name, t.role) {
			names = append(names, t.name)
		}
	}
	if b.looksFor(zipTable, optionalTable) {
		names = append(names, zipTable)
	}
	return names
}

// isExpectedFile tells whether a file that is not a table still needs no warning: the settings,
// the assumptions, the logo, a backup, or a hidden or lock file. The name is in lower case.
func (b *Book) isExpectedFile(name string) bool {
	known := []string{settingsFile, "assumptions.toml", strings.ToLower(b.proposal.logoFile)}
	isScratch := filepath.Ext(name) == ".bak" || strings.ContainsAny(name[:1], ".~")
	return isScratch || slices.Contains(known, name)
}

// noteUnread records that a file or sheet was skipped, with the likely reason.
func (b *Book) noteUnread(place, name string) {
	wanted := b.wantedTables()
	for _, table := range wanted {
		// "Trend 2028" beside "Trend" may be the one that was meant.
		if b.format > 1 && strings.HasPrefix(intake.Fold(name), intake.Fold(table)) {
			b.doubts = append(b.doubts, place+" is not read, but looks like a second copy "+
				"of "+table+"; keep only one copy, and give it the table's exact name")
			return
		}
	}
	why := "if it is one of the carrier's factors, declare it with [[factor]]"
	meant := intake.Nearest(name, wanted)
	switch {
	case slices.ContainsFunc(b.without, sameWord(name)):
		why = `book.toml lists it in the "without" setting`
	case meant != "":
		why = "should it be named " + meant + "?"
	case b.format == 1:
		why = "more tables need format = 2"
	}
	b.unread = append(b.unread, place+" is not read; "+why)
}

func (b *Book) noteUnreadSheets(sheets []*intake.Table, isRead func(*intake.Table) bool) {
	for i, sheet := range sheets {
		if !isRead(sheet) {
			b.noteUnread(placeOf(sheet), sheet.Sheet)
		}
		if i == 0 && sheet.HiddenSheets != nil {
			hidden := strings.Join(sheet.HiddenSheets, ", ")
			note := sheet.File + " has hidden sheets, which are not read: " + hidden
			b.unread = append(b.unread, note)
		}
	}
}

func (b *Book) columnTestFor(name string) columnTest {
	if name == zipTable {
		return isZIPColumn
	}
	return b.tables[b.tableNamed(name)].isColumn
}

// Doubts lists the findings from loading that may make any rate wrong, such as a skipped table.
func (b *Book) Doubts() []string {
	b.mainLeftovers.once.Do(func() { b.mainLeftovers.found = b.leftovers(true) })
	return slices.Concat(b.doubts, b.mainLeftovers.found)
}
