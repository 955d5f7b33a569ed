package census

import (
	"strings"
	"time"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

const lastPlaceholderYear = 1904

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
