package columns

import (
	"strconv"

	"example.com/stoploss/ratebook/intake"
)

// mostValues is how many different values a profile keeps. A column of codes has far fewer.
const mostValues = 300

// A Profile is a column's header and the values under it.
type Profile struct {
	Index   int
	Header  string
	Meaning Meaning
	// Values has the different values in the order met. Counts says how often each comes.
	Values         []string
	Counts         map[string]int
	Filled, Blanks int
}

// Profiles describes every column that has a header or a value.
func Profiles(header intake.Row, rows []intake.Row, words Vocabulary) []Profile {
	width := len(header.Cells)
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	all := make([]Profile, width)
	for i := range all {
		all[i] = Profile{
			Index:   i,
			Header:  header.Cell(i),
			Meaning: words.Read(header.Cell(i)),
			Counts:  map[string]int{},
		}
	}
	for _, row := range rows {
		for i, cell := range row.Cells {
			all[i].add(cell)
		}
	}
	for i := range all {
		all[i].Blanks = len(rows) - all[i].Filled
	}
	return all
}

func (p *Profile) add(cell string) {
	if cell == "" {
		return
	}
	p.Filled++
	if count := p.Counts[cell]; count > 0 {
		p.Counts[cell]++
	} else if len(p.Values) < mostValues {
		p.Values = append(p.Values, cell)
		p.Counts[cell] = 1
	}
}

// Share is the fraction of the filled cells that fit a test, or 0 if none is filled.
func (p *Profile) Share(fits func(cell string) bool) float64 {
	fitting := 0
	all := 0
	for _, value := range p.Values {
		all += p.Counts[value]
		if fits(value) {
			fitting += p.Counts[value]
		}
	}
	return float64(fitting) / float64(max(all, 1))
}

// Mostly tells whether most values fit. It allows for a hint, a total or a typo among them.
func (p *Profile) Mostly(fits func(cell string) bool) bool {
	const most = 0.7
	return p.Share(fits) >= most
}

// Any tells whether some value fits.
func (p *Profile) Any(fits func(cell string) bool) bool { return p.Share(fits) > 0 }

// All tells whether there are values, and each fits.
func (p *Profile) All(fits func(cell string) bool) bool { return p.Share(fits) == 1 }

// Repeats tells whether any value comes twice.
func (p *Profile) Repeats() bool {
	for _, value := range p.Values {
		if p.Counts[value] > 1 {
			return true
		}
	}
	return false
}

// CountsUp tells whether a column numbers its rows, as in 1, 2, 3.
func (p *Profile) CountsUp() bool {
	const (
		fewestValues  = 3
		valuesToCheck = 5
	)
	if len(p.Values) < fewestValues {
		return false
	}
	first, _ := strconv.Atoi(p.Values[0]) // the loop checks for an error
	for i, value := range p.Values[:min(len(p.Values), valuesToCheck)] {
		n, err := strconv.Atoi(value)
		isNext := err == nil && n == first+i
		if !isNext || p.Counts[value] > 1 {
			return false
		}
	}
	return true
}

// Year reads a cell that is a year and nothing else.
func Year(cell string) (int, bool) {
	const (
		earliest = 1900
		latest   = 2200
	)
	year, err := strconv.Atoi(cell)
	return year, err == nil && year >= earliest && year <= latest
}
