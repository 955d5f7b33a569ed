package claimreport

import (
	"errors"
	"slices"

	"example.com/stoploss/worksheet/internal/ledger"
)

type (
	// Answers are what the user has said about a report: its sheets, the roles of its
	// columns, its units and its period.
	Answers = ledger.Answers
	// An Answer gives a column a role.
	Answer = ledger.Answer
	// A Role is what a column is taken for.
	Role = ledger.Role
	// Units are what a report's amounts are written in.
	Units = ledger.Units
	// A Table shows how a report was read.
	Table = ledger.Table
	// A Column is one of a Table's.
	Column = ledger.Column
	// A Sum is the dollars that have one role, for one reason.
	Sum = ledger.Sum
)

// The roles that tell what became of a column's dollars.
const (
	Counted       = ledger.Claims
	LeftOut       = ledger.LeftOut
	Total         = ledger.Total
	NotUnderstood = ledger.NotUnderstood
)

// AllUnits lists the units.
func AllUnits() []Units { return []Units{ledger.Dollars, ledger.Thousands, ledger.Millions} }

// A Pick settles a Doubt. It names the only columns or sheets of its kind.
type Pick struct {
	Kind, Choice string
}

// The kinds of doubt. Those of the large claimants' list start with "large-".
const (
	Sheet       = "sheet"
	Employees   = "employees"
	Paid        = "paid"
	LargeSheet  = "large-sheet"
	LargeAmount = "large-amount"
	LargeYear   = "large-year"
)

// A Doubt is an error that a Pick of one of its choices, or an Answer, would fix.
type Doubt struct {
	Kind    string
	Choices []string
	error
}

// kinds gives the kind of Pick for each role. That for a sheet has no role.
type kinds map[Role]string

var (
	monthlyKinds = kinds{"": Sheet, ledger.Employees: Employees, ledger.Claims: Paid}
	largeKinds   = kinds{"": LargeSheet, ledger.Claims: LargeAmount, ledger.Date: LargeYear}
)

func asDoubt(err error, k kinds) error {
	if q, ok := errors.AsType[*ledger.Question](err); ok && k[q.About] != "" {
		return &Doubt{k[q.About], q.Choices, q.Err}
	}
	return err
}

func (o Options) monthlyAnswers() Answers { return o.withPicks(o.Monthly, monthlyKinds) }

func (o Options) largeAnswers() Answers { return o.withPicks(o.Large, largeKinds) }

func (o Options) withPicks(a Answers, k kinds) Answers {
	a.Sheets = slices.Clip(a.Sheets)
	a.Roles = slices.Clip(a.Roles)
	for _, pick := range o.Picks {
		for role, kind := range k {
			if pick.Kind == kind && role == "" {
				a.Sheets = append(a.Sheets, pick.Choice)
			} else if pick.Kind == kind {
				a.Roles = append(a.Roles, Answer{Column: pick.Choice, Role: role, Only: true})
			}
		}
	}
	return a
}
