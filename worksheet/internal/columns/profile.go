package columns

import (
	"strconv"

	"example.com/stoploss/ratebook/intake"
)

// mostValues is as many different values as a profile keeps. Codes are far fewer.
const mostValues = 300

// A Profile is a column's header and the values under it.
type Profile struct {
	Index   int
	Header  string
	Meaning Meaning
	// Values are the different ones in the order met, and Counts how often each comes.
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
		all[i] = Profile{Index: i, Header: header.Cell(i), Meaning: words.Read(header.Cell(i)),
			Counts: map[string]int{}}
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

// Share is the part of the filled cells that fit a test; 0 if there are none.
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

// Mostly allows for a hint, a total or a slip among the values.
func (p *Profile) Mostly(fits func(cell string) bool) bool { return p.Share(fits) >= 0.7 }

// Any tells whether some value fits.
func (p *Profile) Any(fits func(cell string) bool) bool { return p.Share(fits) > 0 }

// All tells whether there are values, and each fits.
func (p *Profile) All(fits func(cell string) bool) bool { return p.Share(fits) == 1 }

// Repeats tells whether any value comes twice.
func (p *Profile) Repeats() bool { return p.Any(func(cell string) bool { return p.Counts[cell] > 1 }) }

// CountsUp tells a column that numbers its rows.
func (p *Profile) CountsUp() bool {
	first := 0
	for i, value := range p.Values[:min(len(p.Values), 5)] {
		n, err := strconv.Atoi(value)
		if i == 0 {
			first = n
		}
		if err != nil || n != first+i || p.Counts[value] > 1 {
			return false
		}
	}
	return len(p.Values) > 2
}

// Year reads a cell that is a year and nothing else.
func Year(cell string) (int, bool) {
	year, err := strconv.Atoi(cell)
	return year, err == nil && year >= 1900 && year <= 2200
}
