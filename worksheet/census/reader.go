package census

import (
	"fmt"
	"slices"
	"time"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// A reader goes through one table's rows, and gathers what is wrong with them.
type reader struct {
	*Layout
	start   time.Time
	byRole  [unused][]*column // by role
	facts   []columnFacts     // by column
	skipped []int             // lines to leave out, in order

	births                intake.Dates
	birthYears, sixDigits bool
	day                   func(string) (time.Time, bool) // zero for no date
	tier                  func(string) (tier, bool)
	relationship          func(string) (kin, bool)
	howMany               func(string) (int, bool)
	standingOf            func(string) (standing, bool)
	age                   func(string) (int, bool)

	statesUnits bool
	// Lines that the notes will name.
	passedOver, repeated, sharedIDs, ownContracts, aloneWithFamily []int
	conflicts                                                      bool // between the tiers on one person's rows

	rules     map[hit]*Rule
	ruleOrder []*Rule
	notes     []string
	faults    intake.Faults
}

func (l *Layout) newReader(start time.Time, skipped []int) *reader {
	r := &reader{Layout: l, start: start, facts: make([]columnFacts, len(l.columns)), skipped: skipped,
		rules: map[hit]*Rule{},
		tier:  memoize(parseTier), relationship: memoize(parseRelationship), howMany: memoize(parseHowMany),
		age:        memoize(readAge),
		standingOf: memoize(func(text string) (standing, bool) { return standingInWords(text), true })}
	for role := range unused {
		r.byRole[role] = l.all(role)
	}
	return r
}

// cell gives the first filled cell among a role's columns.
func (r *reader) cell(row intake.Row, role Role) string {
	for _, c := range r.byRole[role] {
		if text := c.read(row); text != "" {
			return text
		}
	}
	return ""
}

func (r *reader) skips(row intake.Row) bool {
	_, found := slices.BinarySearch(r.skipped, row.Line)
	return found
}

func (r *reader) note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

// reportBadCell reports a cell that is not what its column should hold.
func (r *reader) reportBadCell(row intake.Row, column int, what, mend string) {
	if text := row.Cell(column); text != "" {
		r.faults.Add(row.Line, column, "%s is not %s; %s", figure.Quoted(text), what, mend)
	} else {
		r.faults.Add(row.Line, column, "%s is missing; %s", what, mend)
	}
}

// account gives the table's notes, those that need a look first.
func (r *reader) allNotes() (notes []string) {
	for _, unsure := range []bool{true, false} {
		for _, rule := range r.ruleOrder {
			if rule.Unsure == unsure {
				notes = append(notes, rule.sentence())
			}
		}
	}
	if r.skipped != nil {
		notes = append(notes, fmt.Sprintf("Left out for their errors, and not counted: %s.", intake.Lines(r.skipped)))
	}
	notes = slices.Concat(notes, r.assumed, r.notes)
	if r.passedOver != nil {
		notes = append(notes, fmt.Sprintf("Passed over as totals, notes or empty rows: %s.",
			intake.Lines(r.passedOver)))
	}
	return notes
}
