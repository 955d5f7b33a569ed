package census

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet"
)

// A Census is a table that has been read, with every row accounted for. It
// keeps birth dates, so that it can be aged again, and nothing else about anyone.
type Census struct {
	Rows       int // below the header
	Employees  int
	Dependents int // rows, which only a census of every person has
	Waivers    int
	// DependentUnits is the employees with dependents, if StatesUnits.
	DependentUnits int
	StatesUnits    bool
	// Notes say what was assumed, and which rows were passed over.
	Notes []string

	born   [2][]time.Time         // by sex
	banded [2][ratebook.Bands]int // those who came with an age instead
}

// Read reads the rows under a layout. start is for telling a likely birth date
// from an impossible one.
func (l *Layout) Read(start ratebook.Month) (*Census, error) {
	if err := l.check(); err != nil {
		return nil, err
	}
	var rows []intake.Row
	for row, err := range l.Table.Below(l.Header) {
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	r, all := l.readRows(rows, start, nil), len(rows)
	var skipped []int
	// Leaving out an employee may orphan a dependent, so it can take a few rounds.
	for round := 0; l.SkipBadRows && round < 5 && r.faults.Lines() != nil; round++ {
		skipped = slices.Compact(slices.Sorted(slices.Values(append(skipped, r.faults.Lines()...))))
		r = l.readRows(rows, start, skipped)
	}
	if err := r.faults.Err(l.Table, l.Header); err != nil {
		return nil, err
	}
	if r.census.Rows = all; skipped != nil {
		r.note("Left out for their errors, and not counted: %s.", intake.Lines(skipped))
	}
	if r.census.Employees == 0 {
		return nil, l.errorf(l.Header.Line, -1, "there are no covered employees below this header; check that this is the right file and sheet")
	}
	if r.passedOver != nil {
		r.note("Passed over as totals or notes: %s.", intake.Lines(r.passedOver))
	}
	if !r.census.StatesUnits {
		r.note("It does not say who has dependents, so that figure is left as it was.")
	}
	return r.census, nil
}

func (l *Layout) readRows(rows []intake.Row, start ratebook.Month, skipped []int) *reader {
	r := &reader{Layout: l, start: start.First(), census: &Census{}, skipped: skipped}
	if l.IsGrid() {
		r.readGrid(rows)
	} else {
		r.readPeople(rows)
	}
	return r
}

// Grid counts the employees by age last birthday on the first day of a month.
func (c *Census) Grid(start ratebook.Month) (male, female [ratebook.Bands]int) {
	grid, day := c.banded, start.First()
	for sex, births := range c.born {
		for _, birth := range births {
			grid[sex][ratebook.BandOf(ageOn(day, birth))]++
		}
	}
	return grid[0], grid[1]
}

func ageOn(day, birth time.Time) int {
	age := day.Year() - birth.Year()
	if day.Month() < birth.Month() || day.Month() == birth.Month() && day.Day() < birth.Day() {
		age--
	}
	return age
}

// A reader gathers a census, and what is wrong with it.
type reader struct {
	*Layout
	start      time.Time
	census     *Census
	passedOver []int
	skipped    []int // lines to leave out, in order
	faults     intake.Faults
}

func (r *reader) cell(row intake.Row, role Role) string { return row.Cell(r.columns[role]) }

func (r *reader) skips(row intake.Row) bool {
	_, found := slices.BinarySearch(r.skipped, row.Line)
	return found
}

func (r *reader) note(format string, args ...any) {
	r.census.Notes = append(r.census.Notes, fmt.Sprintf(format, args...))
}

func (r *reader) fail(line int, role Role, format string, args ...any) {
	r.faults.Add(line, r.columns[role], format, args...)
}

// unknown reports a cell that is not what its column should hold.
func (r *reader) unknown(row intake.Row, role Role, what, mend string) {
	if text := r.cell(row, role); text != "" {
		r.fail(row.Line, role, "%s is not %s; %s", figure.Quoted(text), what, mend)
	} else {
		r.fail(row.Line, role, "%s is missing; %s", what, mend)
	}
}

var totalLabel = part(`^(grand|sub)?total|^sum$|^count$`)

func isTotal(row intake.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return totalLabel.matches(intake.Fold(cell)) })
}

// isRemark tells a line of words on its own, such as a footnote.
func isRemark(row intake.Row) bool {
	return len(row.Cells) == 1 && len(row.Cells[0]) > 3 && strings.Trim(row.Cells[0], "0123456789/-.+< ") != ""
}

// Fill puts the census into a worksheet.
func (c *Census) Fill(sheet *worksheet.Sheet, start ratebook.Month) {
	if len(c.born[0])+len(c.born[1]) > 0 {
		sheet.SetCensus(c, start)
	} else {
		sheet.SetGrid(c.Grid(start))
	}
	if c.StatesUnits {
		sheet.Set(worksheet.DependentUnits, strconv.Itoa(c.DependentUnits))
	}
}
