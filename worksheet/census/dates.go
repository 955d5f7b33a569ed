package census

import (
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// dates is for judging columns, before the start is known.
func (l *Layout) dates() intake.Dates {
	return intake.Dates{Serials1904: l.Table.Serials1904, LatestYear: 2059}
}

// eitherOrder reads a date in the order given, or failing that in the other.
func eitherOrder(dates intake.Dates, cell string) (time.Time, bool) {
	day, ok := dates.Day(cell)
	dates.DayFirst = !dates.DayFirst
	if !ok {
		return dates.Day(cell)
	}
	return day, ok
}

func (l *Layout) isDate(cell string) bool {
	_, ok := eitherOrder(l.dates(), cell)
	return ok && len(cell) > 4
}

// isLongAgo tells a date that is likelier a birth than a hire.
func (l *Layout) isLongAgo(cell string) bool {
	day, ok := eitherOrder(l.dates(), cell)
	return ok && day.Year() > 1920 && day.Year() < 1985 && (l.Table.Sheet != "" || !isWholeNumber(cell))
}

func (l *Layout) isRecentSerial(cell string) bool {
	day, ok := l.dates().Day(cell)
	return ok && day.Year() >= 2015 && day.Year() < 2040
}

// isNoDate tells what systems write where there is no date: 1/1/1900, 12/31/9999, 00/00/0000, N/A.
func (l *Layout) isNoDate(cell string) bool {
	date, _, _ := strings.Cut(cell, " ")
	if strings.Trim(date, "0/-. ") == "" || isOneOf(intake.Fold(date),
		"na none null nil no n 1 101900 1000 1100 010100 123199 01010001 00010101") ||
		strings.Contains(date, "9999") || strings.Contains(date, "1753") {
		return true
	}
	day, ok := eitherOrder(l.dates(), cell)
	_, isYear := columns.Year(cell)
	return ok && !isYear && (day.Year() <= 1904 || day.Equal(time.Unix(0, 0)) && !isWholeNumber(cell))
}

// lastDay reads a date, or a month as its last day.
func (l *Layout) lastDay(cell string, dates intake.Dates) (time.Time, bool) {
	if year, ok := columns.Year(cell); ok {
		return time.Date(year, time.December, 31, 0, 0, 0, 0, time.UTC), true
	}
	if day, ok := eitherOrder(dates, withLeadingZero(cell)); ok {
		return day, true
	}
	first, ok := dates.Month(cell)
	return first.AddDate(0, 1, -1), ok
}

// withLeadingZero puts back what a spreadsheet took off 08151997.
func withLeadingZero(cell string) string {
	if len(cell) == 7 && isWholeNumber(cell) {
		return "0" + cell
	}
	return cell
}

// birthText gives a row's birth date as one piece of text.
func (r *reader) birthText(row intake.Row) string {
	text := r.cell(row, Birth)
	switch {
	case text == "":
	case r.in[birthMonth] != nil && r.in[birthDay] != nil:
		return r.cell(row, birthMonth) + "/" + r.cell(row, birthDay) + "/" + text
	case r.in[birthMonth] != nil:
		return r.cell(row, birthMonth) + "/15/" + text
	case r.birthYears:
		return "7/1/" + text
	case r.sixDigits && isWholeNumber(text) && (len(text) == 5 || len(text) == 6):
		text = ("0" + text)[len(text)-5:]
		return text[:2] + "/" + text[2:4] + "/" + text[4:]
	}
	return withLeadingZero(text)
}

// settleDates decides how birth dates are written, for the column as a whole.
func (r *reader) settleDates() {
	r.births = intake.Dates{Serials1904: r.Table.Serials1904, LatestYear: r.start.Year()}
	if r.in[Birth] == nil {
		return
	}
	born := r.in[Birth][0]
	r.sixDigits = born.Share(func(cell string) bool { return len(cell) == 6 && isWholeNumber(cell) }) > 0.05
	r.birthYears = born.Mostly(fits(columns.Year))
	if r.birthYears && r.in[birthMonth] == nil {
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
