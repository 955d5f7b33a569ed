package census

import (
	"regexp"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// To keep birth dates private, a census may give only the month and the year.

// assumedBirthDay stands for a missing day. Coverage starts on the 1st, so someone who was
// born in the starting month has almost never had that year's birthday.
const assumedBirthDay = "15"

var (
	// hiddenDay matches the middle of 07/XX/1986.
	hiddenDay = regexp.MustCompile(`(?i)[/.-](xx|\*\*|dd|##)([/.-]|$)`)
	// yearThenMonth matches 198607.
	yearThenMonth = regexp.MustCompile(`^(19|20)\d\d(0[1-9]|1[0-2])$`)
	// monthThenYear matches 7/1986, Jul-86 and July 1986.
	monthThenYear = regexp.MustCompile(`^(\d\d?|\pL{3,9})[/.,' -]+(\d\d|\d{4})$`)
	// yearDashMonth matches 1986-07 and 1986 Jul.
	yearDashMonth = regexp.MustCompile(`^(\d{4})[/. -](\d\d?|\pL{3,9})$`)
)

// splitMonthAndYear reads a cell that has a month and a year, with a mark between them.
func splitMonthAndYear(cell string) (month, year string, ok bool) {
	cell = hiddenDay.ReplaceAllString(cell, "$2")
	if match := monthThenYear.FindStringSubmatch(cell); match != nil {
		return match[1], match[2], true
	}
	if match := yearDashMonth.FindStringSubmatch(cell); match != nil {
		return match[2], match[1], true
	}
	return "", "", false
}

// showsMonthAndYear tells whether a cell cannot be a month and a day, as 7/15 could be.
func showsMonthAndYear(cell string) bool {
	const lastDayOfMonth = 31
	_, year, ok := splitMonthAndYear(cell)
	number, _ := strconv.Atoi(year)
	return ok && number > lastDayOfMonth
}

// holdsBirthMonths tells whether a column of birth dates leaves out the day.
func (c *column) holdsBirthMonths() bool {
	return c.Any(showsMonthAndYear) || c.Mostly(yearThenMonth.MatchString)
}

// withAssumedDay makes a whole date of a month and a year. Other text comes back as it is.
func withAssumedDay(cell string) string {
	if yearThenMonth.MatchString(cell) {
		return cell + assumedBirthDay
	}
	if month, year, ok := splitMonthAndYear(cell); ok {
		return strings.Join([]string{month, assumedBirthDay, year}, "/")
	}
	return withLeadingZero(cell)
}

// linkBirthParts takes a plain "Year" just after "Birth Month" for the year of birth, and
// "MOB" beside a year of birth for the month.
func (l *Layout) linkBirthParts() {
	const parts = ofMonth | ofDay | ofYear
	for i := range l.columns {
		c := &l.columns[i]
		if intake.Fold(c.Header) == "mob" && c.Mostly(isSmallNumber) {
			c.Meaning = ofBirth | ofMonth
		}
		if i == 0 {
			continue
		}
		before := l.columns[i-1].Meaning
		followsPart := before.Has(ofBirth) && before.Has(parts) && !isAboutFamily(before)
		if followsPart && c.Meaning.Has(parts&^before) && c.Meaning.Only(parts) {
			c.Meaning |= ofBirth
		}
	}
}
