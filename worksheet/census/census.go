package census

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

// A Census is one table or several that have been read, with every row accounted
// for. It keeps birth dates, so that it can be aged again, and nothing else about anyone.
type Census struct {
	Rows       int // below the header
	Employees  int
	Dependents int // rows, which only a census of every person has
	Waivers    int // rows of people without medical coverage, for whatever reason
	Repeats    int // further rows for people who are already accounted for
	// DependentUnits is the employees with dependents. StatesUnits is false if the census
	// does not say who they are.
	DependentUnits int
	StatesUnits    bool
	Tiers          Tiers
	ThreeTiers     ThreeTiers
	// These are among the Employees.
	COBRA, RetireesUnder65, Retirees65AndOver int
	// Places lists where employees live, most first. It leaves out employees with no
	// state or ZIP code.
	Places []Place
	// Rules are the reasons for which rows were left out, or might have been.
	Rules []Rule
	// Notes say what was assumed, and which rows were passed over.
	Notes []string

	born   [sexCount][]time.Time         // birth dates, by sex
	banded [sexCount][ratebook.Bands]int // employees with only an age, by sex and band
}

// Tiers splits the employees with dependents.
type Tiers struct {
	Spouse, Children, Family int
	// Unsplit have dependents of no stated kind, as in "employee + 1", or as in "family"
	// where the only other tier is "single".
	Unsplit int
}

// ThreeTiers counts the employees who are known to have one dependent, and two or more.
type ThreeTiers struct {
	PlusOne, PlusTwo int
}

// A Place is a state, a five-digit ZIP code or both, and how many employees live there.
type Place struct {
	State, ZIP string
	Employees  int
}

// Read reads the rows under a layout. Coverage must be in force on the first day of start.
func (l *Layout) Read(start ratebook.Month) (*Census, error) {
	return Read([]*Layout{l}, start)
}

// Read reads a census that is spread over several sheets or files. Someone who is on two
// of them is counted once.
func Read(parts []*Layout, start ratebook.Month) (*Census, error) {
	var errs []error
	for _, l := range parts {
		errs = append(errs, l.check())
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	skipped := make([][]int, len(parts))
	// Skipping an employee's bad row may leave a dependent with no employee, which is a new
	// error. So the rows are counted again until no new error appears.
	const mostRounds = 6
	for round := 1; ; round++ {
		t := countParts(parts, start.First(), skipped)
		again := false
		for i, r := range t.readers {
			if lines := r.faults.Lines(); r.SkipBadRows && lines != nil {
				lines = append(lines, skipped[i]...)
				slices.Sort(lines)
				skipped[i] = slices.Compact(lines)
				again = true
			}
		}
		if !again || round == mostRounds {
			return t.finish()
		}
	}
}

// Grid counts the employees by age last birthday on the first day of a month.
func (c *Census) Grid(start ratebook.Month) (men, women [ratebook.Bands]int) {
	grid := c.banded
	day := start.First()
	for sex, births := range c.born {
		for _, birth := range births {
			grid[sex][ratebook.BandOf(ageOn(day, birth))]++
		}
	}
	return grid[male], grid[female]
}

// Fill puts the census into a worksheet.
func (c *Census) Fill(sheet *worksheet.Sheet, start ratebook.Month) {
	if len(c.born[male])+len(c.born[female]) > 0 {
		sheet.SetCensus(c, start)
	} else {
		sheet.SetGrid(c.Grid(start))
	}
	if c.StatesUnits {
		sheet.Set(worksheet.DependentUnits, strconv.Itoa(c.DependentUnits))
	}
}

// States adds up the Places by state, most first.
func (c *Census) States() []Place {
	counts := map[Place]int{}
	for _, p := range c.Places {
		if p.State != "" {
			counts[Place{State: p.State}] += p.Employees
		}
	}
	return mostFirst(counts)
}

// mostFirst lists places by their employees, most first, and then by state and ZIP code.
func mostFirst(counts map[Place]int) (places []Place) {
	for p, employees := range counts {
		p.Employees = employees
		places = append(places, p)
	}
	slices.SortFunc(places, func(a, b Place) int {
		return cmp.Or(
			cmp.Compare(b.Employees, a.Employees),
			cmp.Compare(a.State, b.State),
			cmp.Compare(a.ZIP, b.ZIP),
		)
	})
	return places
}
