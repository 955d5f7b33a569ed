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

// A column is one of a census, with what it has been taken for.
type column struct {
	columns.Profile
	role Role
	// legend gives the words for the column's own codes, such as 1 for male.
	legend map[string]string
	// unsure is true if it may be about something else than its role says.
	unsure bool
}

// read gives a row's cell, in words where the column has a legend.
func (c *column) read(row intake.Row) string { return c.explain(row.Cell(c.Index)) }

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
	// assumed says what the layout rests on, beyond the plain sense of the headers.
	assumed []string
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

func (l *Layout) mayHave(role Role) bool { return l.has(role) || l.InDoubt(role) }

// IsGrid tells whether the table is the grid itself rather than a list of people.
func (l *Layout) IsGrid() bool { return l.grid }

// InDoubt tells whether the user has yet to pick a role's column.
func (l *Layout) InDoubt(role Role) bool { return l.rivals[role] != nil }

func (l *Layout) columnName(column int) string { return intake.ColumnName(l.Header, column) }

// pick gives a role to a column alone, or with -1 to none.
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

// Step moves a role to the next or previous column that has no other role,
// with none between the last and the first. One in doubt goes to a likely one.
func (l *Layout) Step(role Role, by int) {
	if rivals := l.rivals[role]; rivals != nil {
		l.pick(role, rivals[0])
		return
	}
	places := len(l.columns) + 1
	column := l.Column(role)
	for taken := true; taken; taken = column >= 0 && l.columns[column].role < dependents {
		column = (column+1+by+places)%places - 1
	}
	l.pick(role, column)
}

// PickByName gives a role to the column with a header or a letter, or to "none".
func (l *Layout) PickByName(roleName, columnName string) error {
	var roleNames []string
	for _, role := range Roles() {
		roleNames = append(roleNames, role.String())
	}
	role := slices.Index(roleNames, strings.ToLower(roleName))
	if role < 0 {
		return fmt.Errorf("%s is not a kind of column; %s", figure.Quoted(roleName),
			intake.Suggest(roleName, roleNames))
	}
	column, err := l.named(columnName)
	if err != nil && !strings.EqualFold(columnName, "none") {
		return err
	}
	l.pick(Role(role), column)
	return nil
}

func (l *Layout) named(name string) (int, error) {
	column := columns.Named(l.Header, name)
	if column < 0 {
		return -1, l.errorf(l.Header.Line, -1, "there is no column %s; %s", figure.Quoted(name),
			intake.Suggest(name, l.Header.Cells))
	}
	return column, nil
}

// ErrPick marks an error that picking a column would mend.
var ErrPick = errors.New("pick the column")

func (l *Layout) check() error {
	var errs []error
	for _, role := range Roles() {
		var names []string
		for _, column := range l.rivals[role] {
			names = append(names, l.columnName(column))
		}
		if names != nil {
			errs = append(errs, l.errorf(l.Header.Line, -1, "the %s column may be %s; %w", role, intake.OneOf(names),
				ErrPick))
		}
	}
	need := func(what string, oneOf ...Role) {
		if !slices.ContainsFunc(oneOf, l.mayHave) {
			errs = append(errs, l.errorf(l.Header.Line, -1, "no column is headed %s; add the header, or %w", what,
				ErrPick))
		}
	}
	switch {
	case !l.grid && !l.listsDependents():
		need("date of birth or age", Birth, Age)
		need("sex or gender", Sex)
	case l.grid && !l.hasBandsAcross():
		need("age", Band)
		if l.has(Male) || l.has(Female) {
			need("male", Male)
			need("female", Female)
		}
	}
	return errors.Join(errs...)
}

func (l *Layout) errorf(line, column int, format string, args ...any) error {
	return l.Table.Errorf(l.Header, line, column, format, args...)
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
