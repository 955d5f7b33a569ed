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
	byRole  [unused][]*column
	facts   []columnFacts // by column
	skipped []int         // lines to leave out for their errors, in order

	// How birth dates are written.
	births      intake.Dates
	birthYears  bool // as years alone
	birthMonths bool // as a month and a year, with no day
	sixDigits   bool // as MMDDYY

	// These parsers remember their results.
	day          func(string) (time.Time, bool) // zero for no date
	tier         func(string) (tier, bool)
	relationship func(string) (kin, bool)
	howMany      func(string) (int, bool)
	size         func(string) (size, bool)
	standingOf   func(string) (standing, bool)
	adjustment   func(string) (bool, bool)
	age          func(string) (int, bool)

	statesUnits      bool // the table says who has dependents
	countsDependents bool // a column gives their number
	tiersConflict    bool // one person's rows give different tiers

	// Lines that the notes will name.
	passedOver      []int // totals, headings and empty rows
	repeated        []int // further rows for an employee
	sharedIDs       []int // employees with another employee's ID
	ownContracts    []int // dependents who are counted as employees
	aloneWithFamily []int // employees in the single tier who have dependents listed

	rules     map[hit]*Rule
	ruleOrder []*Rule
	notes     []string
	faults    intake.Faults
}

func (l *Layout) newReader(start time.Time, skipped []int) *reader {
	r := &reader{
		Layout:       l,
		start:        start,
		facts:        make([]columnFacts, len(l.columns)),
		skipped:      skipped,
		tier:         memoize(parseTier),
		relationship: memoize(parseRelationship),
		howMany:      memoize(parseHowMany),
		size:         memoize(func(cell string) (size, bool) { return statedSize(cell), true }),
		standingOf:   memoize(parseStanding),
		adjustment: memoize(func(cell string) (bool, bool) {
			return namesAdjustment(cell), true
		}),
		age:   memoize(readAge),
		rules: map[hit]*Rule{},
	}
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
func (r *reader) reportBadCell(row intake.Row, column int, what, advice string) {
	if text := row.Cell(column); text != "" {
		r.faults.Add(row.Line, column, "%s is not %s; %s", figure.Quoted(text), what, advice)
	} else {
		r.faults.Add(row.Line, column, "%s is missing; %s", what, advice)
	}
}

// allNotes gives the table's notes. The rules that the user should check come first.
func (r *reader) allNotes() []string {
	var unsure, sure []string
	for _, rule := range r.ruleOrder {
		if rule.Unsure {
			unsure = append(unsure, rule.sentence())
		} else {
			sure = append(sure, rule.sentence())
		}
	}
	notes := slices.Concat(unsure, sure)
	if r.skipped != nil {
		lines := intake.Lines(r.skipped)
		notes = append(notes,
			fmt.Sprintf("These rows have errors, so they were not counted: %s.", lines))
	}
	notes = slices.Concat(notes, r.assumed, r.notes)
	if r.passedOver != nil {
		lines := intake.Lines(r.passedOver)
		notes = append(notes, fmt.Sprintf(
			"These rows were skipped because they are totals, notes or empty: %s.", lines))
	}
	return notes
}
