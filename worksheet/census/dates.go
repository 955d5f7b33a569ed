package census

import (
	"regexp"
	"strings"
	"time"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// lastPlaceholderYear is the last year in which a date stands for no date. Spreadsheets
// count their days from 1900 or 1904, so a zero shows as a date in one of those years.
const lastPlaceholderYear = 1904

// dates says how to read dates while guessing at columns, before the start is known.
func (l *Layout) dates() intake.Dates {
	return intake.Dates{Serials1904: l.Table.Serials1904, LatestYear: 2059}
}

// isSpreadsheet tells whether the table came from a workbook, where a date is a serial number.
func (l *Layout) isSpreadsheet() bool { return l.Table.Sheet != "" }

// eitherOrder reads a date in the order given, or failing that in the other.
func eitherOrder(dates intake.Dates, cell string) (time.Time, bool) {
	if day, ok := dates.Day(cell); ok {
		return day, true
	}
	dates.DayFirst = !dates.DayFirst
	return dates.Day(cell)
}

// isDate tells whether a cell is a date. A year alone is not one.
func (l *Layout) isDate(cell string) bool {
	_, ok := eitherOrder(l.dates(), cell)
	return ok && len(cell) > len("YYYY")
}

// isLongAgo tells whether a cell is a date that is more likely a birth than a hire.
func (l *Layout) isLongAgo(cell string) bool {
	const (
		firstYear = 1921
		lastYear  = 1984
	)
	if isWholeNumber(cell) && !l.isSpreadsheet() {
		return false // in a text file, 29000 may be a salary
	}
	day, ok := eitherOrder(l.dates(), cell)
	return ok && day.Year() >= firstYear && day.Year() <= lastYear
}

// isRecentSerial tells whether a serial number is recent enough to be a coverage date.
func (l *Layout) isRecentSerial(cell string) bool {
	const (
		firstYear = 2015
		lastYear  = 2039
	)
	day, ok := l.dates().Day(cell)
	return ok && day.Year() >= firstYear && day.Year() <= lastYear
}

// noDateCodes are placeholders for a date, as intake.Fold leaves them: 1/0/1900 is 101900.
const noDateCodes = "na none null nil no n 1 101900 1000 1100 010100 123199 01010001 00010101"

// isNoDate tells whether a cell is what systems write where there is no date. Examples are
// 1/1/1900, 12/31/9999, 00/00/0000 and N/A.
func (l *Layout) isNoDate(cell string) bool {
	date, _, _ := strings.Cut(cell, " ") // drop any time of day
	onlyZeros := strings.Trim(date, "0/-. ") == ""
	// These are the last and first years that a database can hold.
	isLimit := strings.Contains(date, "9999") || strings.Contains(date, "1753")
	if onlyZeros || isLimit || isOneOf(intake.Fold(date), noDateCodes) {
		return true
	}
	day, ok := eitherOrder(l.dates(), cell)
	if !ok || isYear(cell) {
		return false
	}
	isUnixZero := day.Equal(time.Unix(0, 0)) && !isWholeNumber(cell) // 1/1/1970
	return day.Year() <= lastPlaceholderYear || isUnixZero
}

func isYear(cell string) bool {
	_, ok := columns.Year(cell)
	return ok
}

// lastDay reads a date. It reads a month or a year as its last day.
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

// withLeadingZero puts back the zero that a spreadsheet took off a date such as 08151997.
func withLeadingZero(cell string) string {
	if len(cell) == len("MDDYYYY") && isWholeNumber(cell) {
		return "0" + cell
	}
	return cell
}

// dateSpan matches "1/1/2027 - 3/31/2027", "1/1/27 to present" and "1/1/2027 -".
var dateSpan = regexp.MustCompile(`(?i)^(\d+/\d+/\d+|\d{4}-\d\d-\d\d) *` +
	`(?:-|–|to|thru|through) *(?:([\d/-]{6,})|present|current|open)?$`)

// splitSpan reads a cell that has both ends of a span. The end is "" if the span is open.
func (l *Layout) splitSpan(cell string) (begin, end string, ok bool) {
	match := dateSpan.FindStringSubmatch(cell)
	if match == nil || !l.isDate(match[1]) {
		return "", "", false
	}
	return match[1], match[2], true
}

func (l *Layout) isSpan(cell string) bool {
	_, _, ok := l.splitSpan(cell)
	return ok
}
