// Package ledger reads an administrator's claims reports so that every dollar is
// accounted for. Both kinds of report are read in three steps:
//
//  1. Find the table's shape: its blocks, headers and labels (block.go, strip.go).
//  2. Give each column a role, by its words and by arithmetic (roles.go, totals.go).
//  3. Add up the columns that are claims (monthly.go, claimants.go).
//
// Dollars that fit no role stop the reading with a Question.
package ledger

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// A Role is what a column is taken for.
type Role string

// The roles. A user can give any of them but Total and NotUnderstood.
const (
	Claims Role = "claims"
	// ClaimsToDate is a running total of claims, of which only the increase counts.
	ClaimsToDate  Role = "claims-to-date"
	Employees     Role = "employees"
	Claimant      Role = "claimant"
	Date          Role = "date"
	LeftOut       Role = "left-out"
	Total         Role = "total"
	NotUnderstood Role = "not-understood"
)

func (r Role) isClaims() bool { return r == Claims || r == ClaimsToDate }

// Units are what a report's amounts are written in.
type Units string

// The units. Blank units are read from the report.
const (
	Dollars   Units = "dollars"
	Thousands Units = "thousands"
	Millions  Units = "millions"
)

// Answers are what the user has said about a report. They overrule every guess.
type Answers struct {
	Sheets []string // to read; none means all
	Roles  []Answer
	Units  Units
	// Period is the year or first month of a monthly report whose months have no year.
	// For a list of claimants it is the period that the list covers, like 2025-26.
	Period string
}

// An Answer gives a column a role.
type Answer struct {
	// Column is a Column's Key, Place, Name or Label, or its header alone.
	Column string
	Role   Role
	// Only says that no other column has this role, unless another answer gives it.
	Only bool
}

// A Table shows how a report was read.
type Table struct {
	// Layout is the same for each month's copy of a report. It holds no text from the report.
	Layout  string
	Rows    []string // a label for each of the columns' Cells
	Columns []Column
	// Roles are those that a column of this kind of report can be given.
	Roles []Role
	Units Units
	// NeedsPeriod is true if there are no Columns until the user gives a Period.
	NeedsPeriod bool
	// Sums account for every dollar in the table.
	Sums []Sum
}

// A Column is a report's column or, where the months run across, its row. A row of
// dollars that belongs to no month or claimant is shown as a Column too.
type Column struct {
	// Key tells the column from others. It holds no text from the report.
	Key   string
	Place string // a letter or a line number
	// Name is the Header, after any labels around it such as the plan's name.
	Name, Header string
	Role         Role
	Why          string // the reason for the role
	Cells        []string
	// IsRow is true of a stray row, whose role must not be remembered for the next report.
	IsRow bool
}

// Label names the column in a message, like "C (Paid claims)".
func (c Column) Label() string {
	if c.Name == "" {
		return c.Place
	}
	return c.Place + " (" + c.Name + ")"
}

// A Sum is the dollars that have one role, for one reason.
type Sum struct {
	Role   Role
	Why    string
	Amount decimal.Decimal
}

func (t *Table) addToSums(role Role, why string, amount decimal.Decimal) {
	if role.isClaims() {
		role = Claims
	}
	if role != LeftOut {
		why = ""
	}
	at := slices.IndexFunc(t.Sums, func(s Sum) bool { return s.Role == role && s.Why == why })
	switch {
	case at >= 0:
		t.Sums[at].Amount = t.Sums[at].Amount.Add(amount)
	case !amount.IsZero():
		t.Sums = append(t.Sums, Sum{role, why, amount})
	}
}

func (t *Table) labels(wanted func(Column) bool) (labels []string) {
	for _, c := range t.Columns {
		if wanted(c) && !slices.Contains(labels, c.Label()) {
			labels = append(labels, c.Label())
		}
	}
	return labels
}

// A Question is an error that an Answer can settle.
type Question struct {
	About   Role     // Claims, Employees or Date; blank if it is about the sheet
	Choices []string // the labels of columns, or the names of sheets
	Err     error
}

func (q *Question) Error() string { return q.Err.Error() }

// A Reading is what both kinds of report give. Its Table is filled in even after most errors.
type Reading struct {
	Table Table
	// Notes say what was read and assumed. Warnings say what looks wrong.
	Notes, Warnings []string

	file    string
	answers Answers
}

func (r *Reading) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

func (r *Reading) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// openSheets gives the sheets that the answers allow.
func (r *Reading) openSheets(data []byte) ([]*intake.Table, error) {
	tables, err := intake.Tables(r.file, data)
	if err != nil {
		return nil, err
	}
	if hidden := tables[0].HiddenSheets; hidden != nil {
		r.note("These hidden sheets were not read: %s.", strings.Join(hidden, ", "))
	}
	if r.answers.Sheets == nil || tables[0].Sheet == "" {
		return tables, nil
	}
	var names []string
	var chosen []*intake.Table
	for _, table := range tables {
		names = append(names, table.Sheet)
		isNamed := func(name string) bool { return intake.Fold(name) == intake.Fold(table.Sheet) }
		if slices.ContainsFunc(r.answers.Sheets, isNamed) {
			chosen = append(chosen, table)
		}
	}
	if chosen == nil {
		err := fmt.Errorf("%s has no such sheet; pick from %s", r.file, intake.OneOf(names))
		return nil, &Question{Choices: names, Err: err}
	}
	return chosen, nil
}

// askFor asks which columns have a role that none was found to have.
func (r *Reading) askFor(role Role, what string) error {
	choices := r.Table.labels(func(c Column) bool { return !c.IsRow })
	err := fmt.Errorf("%s: cannot tell %s; pick from %s", r.file, what, intake.OneOf(choices))
	return &Question{About: role, Choices: choices, Err: err}
}

// askAboutTheRest gives a Question if any dollars are not understood.
func (r *Reading) askAboutTheRest() error {
	const mostListed = 5
	var lines []string
	for _, c := range r.Table.Columns {
		if c.Role == NotUnderstood && len(lines) < mostListed {
			lines = append(lines, fmt.Sprintf("%s: cannot tell whether to count %s, because %s",
				r.file, c.Label(), c.Why))
		}
	}
	if lines == nil {
		return nil
	}
	choices := r.Table.labels(func(c Column) bool { return !c.IsRow })
	return &Question{About: Claims, Choices: choices, Err: errors.New(strings.Join(lines, "\n"))}
}

// checkAnswers refuses an answer that names no column, since its user would think it was used.
func (r *Reading) checkAnswers(used map[int]bool) error {
	for i, answer := range r.answers.Roles {
		if !slices.Contains(r.Table.Roles, answer.Role) {
			return fmt.Errorf("%s: a column of this report cannot be %q; use %s",
				r.file, answer.Role, intake.OneOf(roleNames(r.Table.Roles)))
		}
		if !used[i] {
			return r.askFor(answer.Role, "which column "+figure.Quoted(answer.Column)+" is")
		}
	}
	return nil
}

func roleNames(roles []Role) (names []string) {
	for _, role := range roles {
		names = append(names, string(role))
	}
	return names
}
