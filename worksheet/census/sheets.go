// Package census turns a broker's census into the worksheet's age/sex grid.
// It takes a row per employee, a row per person, or the grid itself, and
// accounts for every row and every column.
package census

import (
	"path/filepath"
	"slices"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// Open reads a census file and guesses the layout of each sheet. Sheets that
// look like a census come first; sure is false if there are several.
func Open(name string, data []byte) (layouts []Layout, sure bool, err error) {
	tables, err := intake.Tables(name, data)
	if err != nil {
		return nil, false, err
	}
	var likely, others []Layout
	for _, table := range tables {
		l, err := guess(table)
		if err != nil {
			return nil, false, err
		}
		if l.IsLikely() {
			likely = append(likely, l)
		} else {
			others = append(others, l)
		}
	}
	return append(likely, others...), len(likely) == 1 || len(tables) == 1, nil
}

// IsLikely tells whether the table looks like a census.
func (l *Layout) IsLikely() bool {
	return len(l.rows) > 0 && (l.grid || l.mayHave(Sex) && (l.mayHave(Birth) || l.mayHave(Age)) ||
		l.listsDependents())
}

// listsDependents tells a sheet that has only them, each with their employee's ID.
func (l *Layout) listsDependents() bool {
	return l.has(ID) && isAboutFamily(headerWords().ReadAll(l.Table.Sheet)) &&
		!headerWords().ReadAll(l.Table.Sheet).Has(ofEmployee) &&
		!slices.ContainsFunc(l.all(Relationship), func(c *column) bool { return c.Any(c.isKin(employee)) })
}

// Parts gives the sheets that make up one census, where that is plain: the only
// likely one, or several named for who is on them, such as Active, COBRA and
// Retirees. Otherwise it gives none, and the user must choose.
func Parts(layouts []Layout) (parts []*Layout) {
	var kinds []columns.Meaning
	for i := range layouts {
		l := &layouts[i]
		if !l.IsLikely() && len(layouts) > 1 {
			continue
		}
		parts = append(parts, l)
		says := valueWords().ReadAll(l.Table.Sheet)
		kind := says & (saysCOBRA | saysRetiree | saysWaived | saysTerminated | saysMore)
		if slices.Contains(kinds, kind) || namesAnotherBenefit(says) || says.Has(saysExample) {
			return nil
		}
		kinds = append(kinds, kind)
	}
	return parts
}

// standing is what a sheet's name says of all who are on it. A file's name may
// say that they are on COBRA or retired, but never takes them off the plan.
func (l *Layout) sheetStanding() standing {
	if l.Table.Sheet != "" && headingStanding(l.Table.Sheet) != silent {
		return headingStanding(l.Table.Sheet)
	}
	if s := headingStanding(filepath.Base(l.Table.File)); (s == onCOBRA || s == retired) &&
		len(columns.Words(filepath.Base(l.Table.File))) <= 4 {
		return s
	}
	return silent
}

func (l *Layout) title() string {
	if l.Table.Sheet == "" {
		return filepath.Base(l.Table.File)
	}
	return l.Table.Sheet
}
