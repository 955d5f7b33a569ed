package intake

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Dates says how to read the dates that could be meant in two ways.
type Dates struct {
	DayFirst    bool // 1/2/1997 is the first of February
	Serials1904 bool // a spreadsheet's serial numbers count from 1904, as on early Macs
	// LatestYear is the last year that two digits can stand for.
	LatestYear int
}

// earliestYear is the first year that four digits can stand for.
const earliestYear = 1800

var (
	timeOfDay = regexp.MustCompile(`(?i)[ T]\d{1,2}:\d\d.*$`)
	ordinal   = regexp.MustCompile(`(?i)(\d)(st|nd|rd|th)\b`)
	serial    = regexp.MustCompile(`^\d{3,5}(\.\d+)?$`)
)

// Day reads a date: 7/15/1956, 7/15/56, 1956-07-15, 19560715, 15 Jul 1956,
// July 15, 1956, or a spreadsheet's serial number.
func (d Dates) Day(text string) (day time.Time, ok bool) {
	if strings.Contains(text, ":") {
		text = timeOfDay.ReplaceAllString(text, "")
	}
	parts := dateParts(text)
	switch {
	case len(parts) <= 2 && serial.MatchString(text):
		return d.fromSerial(parts[0]), true
	case len(parts) == 1 && len(text) == 8: // 19560715, or else 07151956
		if day, ok := d.date(text[:4], text[4:6], text[6:]); ok {
			return day, true
		}
		parts = []string{text[:2], text[2:4], text[4:]}
	case len(parts) == 4 && isWeekday(parts[0]):
		parts = parts[1:]
	}
	if len(parts) != 3 {
		return time.Time{}, false
	}
	if isFullYear(parts[0]) {
		return d.date(parts[0], parts[1], parts[2])
	}
	// A month's name decides the order, whatever DayFirst says.
	monthNameFirst := isWord(parts[0])
	monthNameSecond := isWord(parts[1])
	dayFirst := monthNameSecond || (d.DayFirst && !monthNameFirst)
	if dayFirst {
		return d.date(parts[2], parts[1], parts[0])
	}
	return d.date(parts[2], parts[0], parts[1])
}

// Month reads a month: 2027-07, 7/2027, jul 2027, or Jul-27 as a spreadsheet
// rewrites it. A whole date gives its month, provided that it is the first:
// 1/7/2027 would otherwise be January to some and July to others.
func (d Dates) Month(text string) (first time.Time, ok bool) {
	parts := dateParts(text)
	if len(parts) == 1 && len(text) == 6 { // 202707
		parts = []string{text[:4], text[4:]}
	}
	switch {
	case len(parts) != 2:
		day, ok := d.Day(text)
		mayBeYear := len(text) <= 4 // Day reads a bare 2027 as a serial number
		return day, ok && day.Day() == 1 && !mayBeYear
	case isFullYear(parts[0]):
		return d.date(parts[0], parts[1], "1")
	case isWord(parts[1]):
		return time.Time{}, false
	}
	return d.date(parts[1], parts[0], "1")
}

// dateParts splits a date into its numbers and words: "July 15th, 1956" gives
// July, 15 and 1956. No part is empty.
func dateParts(text string) []string {
	if strings.ContainsFunc(text, unicode.IsLetter) {
		text = ordinal.ReplaceAllString(text, "$1")
	}
	parts := make([]string, 0, 4)
	for part := range strings.FieldsFuncSeq(text, isDateSeparator) {
		// 15JUL1956 has no separators, so split wherever digits and letters meet.
		for start := 0; start < len(part); {
			end := start + 1
			for end < len(part) && isWord(part[end:]) == isWord(part[start:]) {
				end++
			}
			parts = append(parts, part[start:end])
			start = end
		}
	}
	return parts
}

func isDateSeparator(r rune) bool { return strings.ContainsRune("/-., '–", r) }

// isWord tells whether a part of a date starts with anything other than a digit.
func isWord(part string) bool { return part[0] < '0' || part[0] > '9' }

func isFullYear(part string) bool { return len(part) == 4 && !isWord(part) }

// abbreviates tells whether part is the first three or more letters of name.
func abbreviates(part, name string) bool {
	return len(part) >= 3 && len(part) <= len(name) && strings.EqualFold(part, name[:len(part)])
}

func isWeekday(part string) bool {
	for day := time.Sunday; day <= time.Saturday; day++ {
		if abbreviates(part, day.String()) {
			return true
		}
	}
	return false
}

// date builds a date from its parts, and tells whether the calendar has that day.
func (d Dates) date(yearText, monthText, dayText string) (time.Time, bool) {
	year, ok := d.year(yearText)
	if !ok {
		return time.Time{}, false
	}
	month := monthNumber(monthText)
	day, _ := strconv.Atoi(dayText)
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	// time.Date turns February 30 into a day in March.
	return date, int(date.Month()) == month && date.Day() == day
}

// year reads a year of two or four digits.
func (d Dates) year(text string) (int, bool) {
	year, err := strconv.Atoi(text)
	if err != nil {
		return 0, false
	}
	if len(text) == 2 {
		return d.LatestYear - (d.LatestYear-year)%100, true
	}
	return year, len(text) == 4 && year >= earliestYear
}

// monthNumber reads a month's number or name. It gives 0 for any other text.
func monthNumber(text string) int {
	if number, _ := strconv.Atoi(text); number != 0 {
		return number
	}
	for month := time.January; month <= time.December; month++ {
		if abbreviates(text, month.String()) {
			return int(month)
		}
	}
	return 0
}

func (d Dates) fromSerial(digits string) time.Time {
	days, _ := strconv.Atoi(digits)
	if d.Serials1904 {
		return time.Date(1904, time.January, 1+days, 0, 0, 0, 0, time.UTC)
	}
	// Spreadsheets count a February 29, 1900, so their day 0 is December 30, 1899.
	return time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC)
}
