// Package ledger reads an administrator's claims reports so that every dollar is
// accounted for. Both kinds of report are read in three steps:
//
//  1. Find the table's shape: its blocks, headers and labels (block.go, header.go, strip.go).
//  2. Give each column a role, by its words and by arithmetic (series.go, roles.go, totals.go,
//     search.go, terms.go, overlaps.go), unless the user has given it one (answers.go).
//  3. Add up the columns that are claims, and say what was done (notes.go).
//
// A monthly report starts in monthly.go. Its months are found in months.go, panel.go, lag.go
// and slots.go, and become series in collect.go. Then enrollment.go finds the employees,
// strays.go judges the rows without a month, and monthsums.go adds up.
//
// A list starts in list.go. Its columns are read in roster.go and fields.go, and its rows in
// rows.go, rowroles.go, rowtotals.go, identity.go and entries.go. Then summaries.go drops
// a table that repeats the others, and claimants.go adds up.
//
// Text is read in cell.go, words.go, reasons.go, dates.go and titles.go.
// Dollars that fit no role stop the reading with a Question (reading.go).
package ledger

import (
	"slices"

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
