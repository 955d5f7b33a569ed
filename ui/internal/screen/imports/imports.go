// Package imports is the dialog that shows how a claims report was read, and lets the user
// correct it. The Experience and Risk screens share it.
package imports

import (
	"context"
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/worksheet/claimreport"
	tea "github.com/charmbracelet/bubbletea"
)

// A Report is a file to import.
type Report struct {
	Title string
	Bytes int // the file's size
	// AskPeriod is the question that gets the report's year or period.
	AskPeriod string
	// Read may run in the background, so it must not touch a screen or the desk.
	Read func(claimreport.Answers) Outcome
}

// An Outcome is a report as it was read with some answers.
type Outcome struct {
	Table claimreport.Table
	Err   error
	// The rest are set only if there is no error.
	Result          page.Page
	Notes, Warnings []string
	Accept          func()
}

// A review is the dialog.
type review struct {
	Report
	host    screen.Host
	desk    *desk.Desk
	answers claimreport.Answers
	outcome Outcome
	// recalled is true if the answers are those that were given for this layout before.
	recalled bool

	column, firstColumn, firstRow int
	// alike are the keys of the columns that take the focused column's role with it.
	alike      []string
	showsNotes bool
	notes      pane.Pane
}

// Open reads a report, with any answers that were given for its layout before, and shows it.
func Open(host screen.Host, d *desk.Desk, report Report) {
	r := &review{Report: report, host: host, desk: d}
	layouts := d.Settings().Layouts
	host.Await("Reading the report", func(context.Context, func(float64)) desk.Finish {
		r.outcome = report.Read(r.answers)
		if answers, found := desk.Recall(layouts, r.outcome.Table); found {
			r.answers = answers
			r.recalled = true
			r.outcome = report.Read(answers)
		}
		return r.show
	})
}

func (r *review) show() {
	if r.outcome.Table.Columns == nil && !r.outcome.Table.NeedsPeriod {
		r.host.Open(dialog.Failure("Not imported", r.outcome.Err))
		return
	}
	r.focusDoubt()
	r.host.Open(r)
}

// focusDoubt goes to the first column that is not understood, or else stays where it is.
func (r *review) focusDoubt() {
	isInDoubt := func(c claimreport.Column) bool { return c.Role == claimreport.NotUnderstood }
	if at := slices.IndexFunc(r.outcome.Table.Columns, isInDoubt); at >= 0 {
		r.column = at
	}
	r.move(0)
}

func (r *review) move(by int) {
	columns := r.outcome.Table.Columns
	r.alike = nil
	if len(columns) == 0 {
		return
	}
	r.column = max(min(r.column+by, len(columns)-1), 0)
	focused := columns[r.column]
	for _, c := range columns {
		bothInDoubt := c.Role == claimreport.NotUnderstood && c.Role == focused.Role
		isSameDoubt := bothInDoubt && c.Header == focused.Header && !c.IsRow
		if c.Key == focused.Key || isSameDoubt {
			r.alike = append(r.alike, c.Key)
		}
	}
}

func (r *review) Update(msg tea.KeyMsg, close func()) {
	const rowsPerPage = 5
	if r.showsNotes && r.notes.Scroll(msg) {
		return
	}
	switch strings.ToLower(msg.String()) {
	case "left":
		r.move(-1)
	case "right":
		r.move(+1)
	case "up":
		r.stepRole(-1)
	case "down", " ":
		r.stepRole(+1)
	case "pgup":
		r.firstRow = max(r.firstRow-rowsPerPage, 0)
	case "pgdown":
		r.firstRow = max(min(r.firstRow+rowsPerPage, len(r.outcome.Table.Rows)-1), 0)
	case "tab":
		r.showsNotes = !r.showsNotes
	case "u":
		r.stepUnits()
	case "y":
		r.askPeriod()
	case "r":
		r.recalled = false
		r.readWith(claimreport.Answers{})
	case "enter":
		r.accept(close)
	}
}

// stepRole gives the focused column the next role.
func (r *review) stepRole(by int) {
	table := r.outcome.Table
	if len(table.Columns) == 0 {
		return
	}
	roles := table.Roles
	if table.Columns[r.column].IsRow {
		roles = []claimreport.Role{claimreport.Counted, claimreport.LeftOut}
	}
	role := next(roles, table.Columns[r.column].Role, by)
	answers := r.answers
	isReplaced := func(a claimreport.Answer) bool { return slices.Contains(r.alike, a.Column) }
	answers.Roles = slices.DeleteFunc(slices.Clone(answers.Roles), isReplaced)
	for _, key := range r.alike {
		answers.Roles = append(answers.Roles, claimreport.Answer{Column: key, Role: role})
	}
	r.readWith(answers)
}

// next steps through some choices, and around. From outside them it goes to one end.
func next[T comparable](choices []T, now T, by int) T {
	at := slices.Index(choices, now)
	if at < 0 && by < 0 {
		at = 0
	}
	return choices[(at+by+len(choices))%len(choices)]
}

func (r *review) stepUnits() {
	answers := r.answers
	answers.Units = next(claimreport.AllUnits(), r.outcome.Table.Units, +1)
	r.readWith(answers)
}

func (r *review) askPeriod() {
	r.host.Open(dialog.Prompt(r.Title, r.AskPeriod, r.answers.Period,
		func(text string) (string, func(), error) {
			answers := r.answers
			answers.Period = text
			return "", func() { r.readWith(answers) }, nil
		}))
}

// readWith reads the report again. A small one is read at once, so the totals follow each key.
func (r *review) readWith(answers claimreport.Answers) {
	const small = 100 << 10
	finish := func(outcome Outcome) {
		r.answers = answers
		r.outcome = outcome
		r.column = max(min(r.column, len(outcome.Table.Columns)-1), 0)
		if r.alike == nil {
			r.move(0)
		}
		r.host.Open(r)
	}
	if r.Bytes < small {
		finish(r.Read(answers))
		return
	}
	r.host.Await("Reading the report", func(context.Context, func(float64)) desk.Finish {
		outcome := r.Read(answers)
		return func() { finish(outcome) }
	})
}

// accept goes on, once nothing is in doubt and the user has seen each warning.
func (r *review) accept(close func()) {
	if r.outcome.Err != nil {
		r.showsNotes = false
		r.focusDoubt()
		return
	}
	goOn := func() {
		r.desk.RememberLayout(r.outcome.Table, r.answers)
		r.outcome.Accept()
	}
	close()
	if r.outcome.Warnings == nil {
		goOn()
		return
	}
	r.host.Open(dialog.Ask("Check before you continue", strings.Join(r.outcome.Warnings, "\n"),
		dialog.Answer("Go back to the table", func() { r.host.Open(r) }),
		dialog.Answer("The figures are right, so continue", goOn)))
}
