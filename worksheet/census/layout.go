package census

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// noColumn stands in for a column's index where there is no column.
const noColumn = -1

// A column is one column of a census, with the role that it has been given.
type column struct {
	columns.Profile
	role Role
	// legend gives the words for the column's own codes, such as 1 for male.
	legend map[string]string
	// unsure is true if the column may be about something other than its role.
	unsure bool
}

// read gives a row's cell, in words where the column has a legend.
func (c *column) read(row intake.Row) string { return c.explain(row.Cell(c.Index)) }

// explain gives the words that the legend has for a code, or else the cell itself.
func (c *column) explain(cell string) string {
	if text, ok := c.legend[cell]; ok {
		return text
	}
	return cell
}

// A Layout says what each column of a table is taken for.
type Layout struct {
	Table  *intake.Table
	Header intake.Row
	// SkipBadRows leaves out the rows with errors, and says which they were.
	SkipBadRows bool

	rows    []intake.Row
	columns []column
	rivals  [unused][]int // columns that fit equally, for the user to pick from
	grid    bool
	isBill  bool // it has a column of premiums or other amounts
	// assumed has a note for each guess that goes beyond the plain sense of the headers.
	assumed []string
	// answers says, for each rule that the user has decided, whether its rows are left out.
	answers map[ruleKey]bool
}

// all gives the columns that play a role.
func (l *Layout) all(role Role) (found []*column) {
	for i := range l.columns {
		if l.columns[i].role == role {
			found = append(found, &l.columns[i])
		}
	}
	return found
}

// Column gives the column that plays a role, or the first of several, or -1.
func (l *Layout) Column(role Role) int {
	return slices.IndexFunc(l.columns, func(c column) bool { return c.role == role })
}

func (l *Layout) has(role Role) bool { return l.Column(role) >= 0 }

// mayHave tells whether a column plays a role, or several are rivals for it.
func (l *Layout) mayHave(role Role) bool { return l.has(role) || l.InDoubt(role) }

// IsGrid tells whether the table is the grid itself rather than a list of people.
func (l *Layout) IsGrid() bool { return l.grid }

// InDoubt tells whether the user has yet to pick a role's column.
func (l *Layout) InDoubt(role Role) bool { return l.rivals[role] != nil }

func (l *Layout) columnName(column int) string { return intake.ColumnName(l.Header, column) }

// pick gives a role to one column, or to noColumn, and takes the role from any other.
func (l *Layout) pick(role Role, column int) {
	for _, c := range l.all(role) {
		if c.Index != column {
			c.role = unused
		}
	}
	if column >= 0 {
		c := &l.columns[column]
		if c.role != role {
			c.legend = legendIn(c.Header)
		}
		c.role = role
		c.unsure = false
		l.grid = role.InGrid()
	}
	l.rivals[role] = nil
}

// Step moves a role to the next or previous column that has no other role. Between the
// last column and the first is a stop at which the role has no column. A role that is
// in doubt goes to the first of the columns that fit it.
func (l *Layout) Step(role Role, by int) {
	if rivals := l.rivals[role]; rivals != nil {
		l.pick(role, rivals[0])
		return
	}
	stops := len(l.columns) + 1 // the columns, and noColumn before them
	column := l.Column(role)
	for {
		column = (column+1+by+stops)%stops - 1
		if column < 0 || !l.columns[column].role.isPickable() {
			l.pick(role, column)
			return
		}
	}
}

// PickByName gives a role to the column with a header or a letter, or to "none".
func (l *Layout) PickByName(roleName, columnName string) error {
	var roleNames []string
	for _, role := range Roles() {
		roleNames = append(roleNames, role.String())
	}
	role := slices.Index(roleNames, strings.ToLower(roleName))
	if role < 0 {
		return fmt.Errorf("%s is not a kind of column; %s",
			figure.Quoted(roleName), intake.Suggest(roleName, roleNames))
	}
	column, err := l.named(columnName)
	if err != nil && !strings.EqualFold(columnName, "none") {
		return err
	}
	l.pick(Role(role), column)
	return nil
}

// named finds the column with a header or a letter.
func (l *Layout) named(name string) (int, error) {
	column := columns.Named(l.Header, name)
	if column < 0 {
		return noColumn, l.headerErrorf("there is no column %s; %s",
			figure.Quoted(name), intake.Suggest(name, l.Header.Cells))
	}
	return column, nil
}

// ErrPick marks an error that picking a column would fix.
var ErrPick = errors.New("pick the column")

// check reports each role that is in doubt, and each that is needed but has no column.
func (l *Layout) check() error {
	var errs []error
	for _, role := range Roles() {
		var names []string
		for _, column := range l.rivals[role] {
			names = append(names, l.columnName(column))
		}
		if names != nil {
			err := l.headerErrorf("the %s column could be %s; %w", role, intake.OneOf(names),
				ErrPick)
			errs = append(errs, err)
		}
	}
	switch {
	case !l.grid && !l.listsDependents():
		errs = append(errs, l.need("date of birth or age", Birth, Age))
		errs = append(errs, l.need("sex or gender", Sex))
	case l.grid && !l.hasBandsAcross():
		errs = append(errs, l.need("age", Band))
		if l.has(Male) || l.has(Female) {
			errs = append(errs, l.need("male", Male), l.need("female", Female))
		}
	}
	return errors.Join(errs...)
}

// need gives an error unless some column may play one of the roles.
func (l *Layout) need(header string, oneOf ...Role) error {
	if slices.ContainsFunc(oneOf, l.mayHave) {
		return nil
	}
	return l.headerErrorf("no column is headed %s; add the header, or %w", header, ErrPick)
}

func (l *Layout) errorf(line, column int, format string, args ...any) error {
	return l.Table.Errorf(l.Header, line, column, format, args...)
}

// headerErrorf gives an error about the header row as a whole.
func (l *Layout) headerErrorf(format string, args ...any) error {
	return l.errorf(l.Header.Line, noColumn, format, args...)
}

// Taken says which column was taken for what: "birth: C (DOB)".
func (l *Layout) Taken() (taken []string) {
	for role := range unused {
		if names := l.names(role); names != nil {
			taken = append(taken, role.String()+": "+strings.Join(names, ", "))
		}
	}
	return taken
}

// Unused names the other columns that hold anything.
func (l *Layout) Unused() []string { return l.names(unused) }

func (l *Layout) names(role Role) (names []string) {
	for _, c := range l.all(role) {
		if c.Filled > 0 || role != unused {
			names = append(names, l.columnName(c.Index))
		}
	}
	return names
}
