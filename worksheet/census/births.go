package census

import (
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// birthText gives a row's birth date as one piece of text. A missing day is taken to be
// the 15th, and a missing month and day to be July 1.
func (r *reader) birthText(row intake.Row) string {
	text := r.cell(row, Birth)
	if r.byRole[birthMonth] != nil && len(text) == 1 {
		text = "0" + text // the year 05 has lost its zero
	}
	switch {
	case text == "":
		return ""
	case r.byRole[birthMonth] != nil && r.byRole[birthDay] != nil:
		return r.cell(row, birthMonth) + "/" + r.cell(row, birthDay) + "/" + text
	case r.byRole[birthMonth] != nil:
		return r.cell(row, birthMonth) + "/" + assumedBirthDay + "/" + text
	case r.birthMonths:
		return withAssumedDay(text)
	case r.birthYears:
		return "7/1/" + text
	case r.sixDigits && isSixDigits(text):
		return text[:2] + "/" + text[2:4] + "/" + text[4:]
	case r.sixDigits && len(text) == len("MDDYY") && isWholeNumber(text):
		return "0" + text[:1] + "/" + text[1:3] + "/" + text[3:] // 51596 has lost its zero
	}
	return withLeadingZero(text)
}

func isSixDigits(cell string) bool { return len(cell) == len("MMDDYY") && isWholeNumber(cell) }

// chooseBirthFormat decides how birth dates are written, for the column as a whole.
func (r *reader) chooseBirthFormat() {
	// In an MMDDYY column that has lost its leading zeros, only the births from October
	// through December keep six digits. So a small share is enough to show the format.
	const sixDigitShare = 0.05
	r.births = intake.Dates{Serials1904: r.Table.Serials1904, LatestYear: r.start.Year()}
	if r.byRole[Birth] == nil {
		return
	}
	born := r.byRole[Birth][0]
	r.sixDigits = born.Share(isSixDigits) > sixDigitShare
	r.birthYears = born.Mostly(isYear)
	if r.birthYears && r.byRole[birthMonth] == nil {
		r.note("Column %s gives only a year of birth, so each birthday is assumed to be July 1.",
			r.columnName(born.Index))
		return
	}
	// In a column that is mostly MMDDYY, a stray month and year is a mistake.
	isShortDate := r.sixDigits && !born.Mostly(yearThenMonth.MatchString)
	r.birthMonths = born.holdsBirthMonths() && !isShortDate
	lacksDayColumn := r.byRole[birthMonth] != nil && r.byRole[birthDay] == nil
	if r.birthMonths || lacksDayColumn {
		r.note("Where a birth date has only a month and a year, the day is assumed to be the 15th.")
	}
	r.chooseDateOrder(born)
}

// chooseDateOrder decides whether the month or the day comes first. A date such as
// 15/7/1986 fits only one order, and so decides for the whole column.
func (r *reader) chooseDateOrder(born *column) {
	dayFirst := r.births
	dayFirst.DayFirst = true
	var onlyUS, onlyDayFirst []int // lines
	orderMatters := false
	for _, row := range r.rows {
		if r.skips(row) {
			continue
		}
		text := r.birthText(row)
		asUS, fitsUS := r.births.Day(text)
		asDayFirst, fitsDayFirst := dayFirst.Day(text)
		switch {
		case fitsUS && !fitsDayFirst:
			onlyUS = append(onlyUS, row.Line)
		case fitsDayFirst && !fitsUS:
			onlyDayFirst = append(onlyDayFirst, row.Line)
		case fitsUS && !asUS.Equal(asDayFirst):
			orderMatters = true
		}
	}
	switch {
	case onlyUS != nil && onlyDayFirst != nil:
		r.faults.Add(onlyDayFirst[0], born.Index,
			"the dates start with the day on %s, but with the month on %s; write all of the "+
				"dates in the same order",
			intake.Lines(onlyDayFirst), intake.Lines(onlyUS))
	case onlyDayFirst != nil:
		r.note("Dates are read as day, month, year, because the date on line %d fits only that "+
			"order.", onlyDayFirst[0])
		r.births = dayFirst
	case onlyUS != nil, r.birthYears:
		// The order is certain, so there is nothing to note.
	case orderMatters:
		r.note(
			"The dates could start with either the day or the month, so they are read in US " +
				"order: month, day, year.")
	}
}

// An employee's age outside this range is taken for a mistake.
const (
	youngest = 14
	oldest   = 110
)

func isEmployeeAge(age int) bool { return age >= youngest && age <= oldest }

// ageOn gives the age at the last birthday.
func ageOn(day, birth time.Time) int {
	age := day.Year() - birth.Year()
	laterThisMonth := day.Month() == birth.Month() && day.Day() < birth.Day()
	if day.Month() < birth.Month() || laterThisMonth {
		age--
	}
	return age
}

// readAge reads years, such as 40.9, or a band, such as 40-44. Both of those give 40.
func readAge(text string) (int, bool) {
	const greatestAge = 130 // a larger number is not an age at all
	if age, err := figure.Ratio(text); err == nil {
		return int(age.IntPart()), !age.IsNegative() && age.InexactFloat64() <= greatestAge
	}
	band, ok := bandWithin(text)
	return ageIn(band), ok
}

// ageIn gives an age to stand for a band: its lowest, or 25 for the band under 30.
func ageIn(band ratebook.Band) int {
	const (
		firstBandAge = 25
		bandYears    = 5
	)
	return firstBandAge + bandYears*int(band)
}
