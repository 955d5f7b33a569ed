package worksheet

import (
	"slices"
	"strconv"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
)

// A Census can count its employees by their ages in any month. It is kept in a
// Sheet, so it must be comparable, as a pointer is.
type Census interface {
	Grid(start ratebook.Month) (male, female [ratebook.Bands]int)
}

// ages is what is known of the month at which the grid's ages were taken.
type ages struct {
	// asOf is that month. Zero stands for the start, whatever that is.
	asOf ratebook.Month
	// startMoved is true if asOf was set only because the start moved away from it.
	startMoved bool
	// census is where the grid came from, until the grid is edited.
	census Census
	// saved stands in for the census in a file, which keeps no birth dates: it
	// is the grid at the quote's start, and then at each option's.
	saved [1 + MaxOptions]agedGrid
}

type agedGrid struct {
	start        ratebook.Month
	male, female [ratebook.Bands]int
}

// SetGrid replaces the age/sex grid.
func (s *Sheet) SetGrid(male, female [ratebook.Bands]int) {
	s.ages = ages{}
	s.putGrid(agedGrid{male: male, female: female})
}

// SetCensus fills the grid from a census, which is aged again when the start changes.
func (s *Sheet) SetCensus(census Census, start ratebook.Month) {
	s.ages = ages{census: census}
	s.putGrid(s.ages.at(start))
}

// ConfirmAges takes the grid's ages to be those at the start.
func (s *Sheet) ConfirmAges() {
	if s.staleAges() != 0 && s.ages.census == nil {
		s.ages = ages{}
	}
}

func (s *Sheet) putGrid(grid agedGrid) {
	s.ages.asOf = grid.start
	for band := range ratebook.Band(ratebook.Bands) {
		s.text[Male(band)] = strconv.Itoa(grid.male[band])
		s.text[Female(band)] = strconv.Itoa(grid.female[band])
	}
}

// at gives the grid in a month if that is known, and otherwise the first that was saved, if any.
func (a *ages) at(start ratebook.Month) agedGrid {
	if a.census != nil {
		male, female := a.census.Grid(start)
		return agedGrid{start, male, female}
	}
	for _, grid := range a.saved {
		if grid.start == start {
			return grid
		}
	}
	return a.saved[0]
}

// hasLives tells whether any count in the grid is other than blank or 0.
func (s *Sheet) hasLives() bool {
	for f := range fieldCount {
		isEmpty := s.text[f] == "" || s.text[f] == "0"
		if f.InGrid() && !isEmpty {
			return true
		}
	}
	return false
}

// ageGrid updates the grid after the start has changed. If the ages at the new start
// are not known, the grid stays as it is and records the month that it is for.
func (s *Sheet) ageGrid(before string) {
	old, err := ratebook.ParseMonth(before)
	agedAtOldStart := err == nil && s.ages.asOf == 0
	if agedAtOldStart && s.hasLives() {
		s.ages.asOf = old
		s.ages.startMoved = true
	}
	start, err := ratebook.ParseMonth(s.text[Start])
	if err != nil {
		return
	}
	if grid := s.ages.at(start); grid.start != 0 {
		s.putGrid(grid)
	} else if s.ages.asOf == start && s.ages.startMoved {
		s.ages = ages{}
	}
}

// staleAges gives the month of the grid's ages if that is not the start, and otherwise zero.
func (s *Sheet) staleAges() ratebook.Month {
	if s.ages.asOf == 0 {
		return 0
	}
	if start, err := ratebook.ParseMonth(s.text[Start]); err == nil && start == s.ages.asOf {
		return 0
	}
	return s.ages.asOf
}

func (s *Sheet) writeAges(root *intake.Node) {
	if s.ages.asOf == 0 {
		return
	}
	root.Section("ages_as_of").SetText(s.ages.asOf.String())
	grids := s.gridsToSave()
	if len(grids) < 2 {
		return
	}
	for _, grid := range grids {
		section := root.Append("aged")
		section.Section("start").SetText(grid.start.String())
		for band := range ratebook.Bands {
			section.Append(sexes[maleColumn]).Set(strconv.Itoa(grid.male[band]))
			section.Append(sexes[femaleColumn]).Set(strconv.Itoa(grid.female[band]))
		}
	}
}

// gridsToSave lists the grid at each start for which it is known, the quote's and the options'.
func (s *Sheet) gridsToSave() (grids []agedGrid) {
	if s.ages.census == nil {
		for _, grid := range s.ages.saved {
			if grid.start != 0 {
				grids = append(grids, grid)
			}
		}
		return grids
	}
	grids = []agedGrid{s.ages.at(s.ages.asOf)}
	for _, option := range s.options {
		start, err := ratebook.ParseMonth(option[Start])
		if err == nil && !slices.Contains(grids, s.ages.at(start)) {
			grids = append(grids, s.ages.at(start))
		}
	}
	return grids
}

func (s *Sheet) readAges(r *intake.Reader) {
	if r.Has("ages_as_of") {
		s.ages.asOf = readMonth(r, "ages_as_of")
	}
	var known ages
	for i, section := range r.Sections("aged") {
		if i == len(known.saved) {
			section.Failf("",
				"a quote can have at most %d [[aged]] sections; remove this section", i)
		}
		known.saved[min(i, MaxOptions)] = agedGrid{
			start:  readMonth(section, "start"),
			male:   readCounts(section, sexes[maleColumn]),
			female: readCounts(section, sexes[femaleColumn]),
		}
	}
	// If the grid has been edited in the file, these are no longer its ages in other months.
	check := *s
	check.putGrid(known.at(s.ages.asOf))
	if check == *s {
		s.ages.saved = known.saved
	}
}

func readMonth(r *intake.Reader, key string) ratebook.Month {
	month, err := ratebook.ParseMonth(r.Text(key))
	if err != nil {
		r.Failf(key, "%v", err)
	}
	return month
}

func readCounts(r *intake.Reader, key string) (counts [ratebook.Bands]int) {
	items := r.List(key)
	if len(items) != ratebook.Bands {
		r.Failf(key, "there are %d counts; enter %d counts, one for each age band from <30 to 70+",
			len(items), ratebook.Bands)
		return counts
	}
	for band, item := range items {
		var err error
		counts[band], err = count.parse(item.Text, nil)
		if err != nil {
			r.Failf(key, "%v", err)
		}
	}
	return counts
}
