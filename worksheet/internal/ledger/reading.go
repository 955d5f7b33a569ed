package ledger

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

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
