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
	if len(l.rows) == 0 {
		return false
	}
	hasAges := l.mayHave(Birth) || l.mayHave(Age)
	listsPeople := l.mayHave(Sex) && hasAges
	return l.grid || listsPeople || l.listsDependents()
}

// listsDependents tells whether the sheet has only dependents, each with an employee's
// ID. Such a sheet has a name like "Dependents", and no row that is an employee's.
func (l *Layout) listsDependents() bool {
	sheetName := headerWords().ReadAll(l.Table.Sheet)
	namedForDependents := isAboutFamily(sheetName) && !sheetName.Has(ofEmployee)
	if !namedForDependents || !l.has(ID) {
		return false
	}
	return !slices.ContainsFunc(l.all(Relationship), (*column).hasEmployees)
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
		mayNotBelong := namesAnotherBenefit(says) || says.Has(saysExample) // "Dental", "Sample"
		if mayNotBelong || slices.Contains(kinds, kind) {
			return nil
		}
		kinds = append(kinds, kind)
	}
	return parts
}

// sheetStanding is what a sheet's name says of everyone on the sheet. A short file name,
// such as "Acme retirees.csv", may say that they are on COBRA or retired, but a file's
// name never takes them off the plan.
func (l *Layout) sheetStanding() standing {
	if l.Table.Sheet != "" && headingStanding(l.Table.Sheet) != silent {
		return headingStanding(l.Table.Sheet)
	}
	const mostWords = 4 // the extension is one of them
	file := filepath.Base(l.Table.File)
	if s := headingStanding(file); s.isContinued() && len(columns.Words(file)) <= mostWords {
		return s
	}
	return silent
}

// title is the sheet's name, or the file's if the file has no sheets.
func (l *Layout) title() string {
	if l.Table.Sheet == "" {
		return filepath.Base(l.Table.File)
	}
	return l.Table.Sheet
}
