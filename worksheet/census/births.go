package census

import (
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// birthText gives a row's birth date as one piece of text.
func (r *reader) birthText(row intake.Row) string {
	text := r.cell(row, Birth)
	switch {
	case text == "":
	case r.byRole[birthMonth] != nil && r.byRole[birthDay] != nil:
		return r.cell(row, birthMonth) + "/" + r.cell(row, birthDay) + "/" + text
	case r.byRole[birthMonth] != nil:
		return r.cell(row, birthMonth) + "/15/" + text
	case r.birthYears:
		return "7/1/" + text
	case r.sixDigits && isWholeNumber(text) && (len(text) == 5 || len(text) == 6):
		text = ("0" + text)[len(text)-5:]
		return text[:2] + "/" + text[2:4] + "/" + text[4:]
	}
	return withLeadingZero(text)
}

// chooseBirthFormat decides how birth dates are written, for the column as a whole.
func (r *reader) chooseBirthFormat() {
	r.births = intake.Dates{Serials1904: r.Table.Serials1904, LatestYear: r.start.Year()}
	if r.byRole[Birth] == nil {
		return
	}
	born := r.byRole[Birth][0]
	r.sixDigits = born.Share(func(cell string) bool { return len(cell) == 6 && isWholeNumber(cell) }) > 0.05
	r.birthYears = born.Mostly(fits(columns.Year))
	if r.birthYears && r.byRole[birthMonth] == nil {
		r.note("Column %s gives only a year of birth, so each birthday is taken to be July 1.",
			r.columnName(born.Index))
		return
	}
	dayFirst := r.births
	dayFirst.DayFirst = true
	var onlyUS, onlyDayFirst []int
	either := false
	for _, row := range r.rows {
		text := r.birthText(row)
		a, fitsUS := r.births.Day(text)
		b, fitsDayFirst := dayFirst.Day(text)
		switch {
		case r.skips(row):
		case fitsUS && !fitsDayFirst:
			onlyUS = append(onlyUS, row.Line)
		case fitsDayFirst && !fitsUS:
			onlyDayFirst = append(onlyDayFirst, row.Line)
		case fitsUS && !a.Equal(b):
			either = true
		}
	}
	switch {
	case onlyUS != nil && onlyDayFirst != nil:
		r.faults.Add(onlyDayFirst[0], born.Index,
			"the day comes first on %s but the month on %s; write them all one way",
			intake.Lines(onlyDayFirst), intake.Lines(onlyUS))
	case onlyDayFirst != nil:
		r.note("Dates are read day first, as line %d must be.", onlyDayFirst[0])
		r.births = dayFirst
	case onlyUS == nil && either && !r.birthYears:
		r.note("The dates fit either order, and are read in US order: month, day, year.")
	}
}

// Outside these an employee's age is taken for a slip.
const (
	youngest = 14
	oldest   = 110
)

func isEmployeeAge(age int) bool { return age >= youngest && age <= oldest }

func ageOn(day, birth time.Time) int {
	age := day.Year() - birth.Year()
	if day.Month() < birth.Month() || day.Month() == birth.Month() && day.Day() < birth.Day() {
		age--
	}
	return age
}

// readAge reads years or a band, and gives the band's lowest age for it.
func readAge(text string) (int, bool) {
	if age, err := figure.Ratio(text); err == nil {
		return int(age.IntPart()), !age.IsNegative() && age.InexactFloat64() <= 130
	}
	band, ok := bandWithin(text)
	return ageIn(band), ok
}

// ageIn stands for a band: its lowest age, or 25 for those under 30.
func ageIn(band ratebook.Band) int { return 25 + 5*int(band) }
