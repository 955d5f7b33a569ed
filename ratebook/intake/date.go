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
	Serials1904 bool
	// LatestYear is the last year that two digits can stand for.
	LatestYear int
}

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
	case len(parts) == 1 && len(text) == 8:
		if day, ok := d.date(text[:4], text[4:6], text[6:]); ok {
			return day, true
		}
		parts = []string{text[:2], text[2:4], text[4:]}
	case len(parts) == 4 && isWeekday(parts[0]):
		parts = parts[1:]
	}
	switch {
	case len(parts) != 3:
		return time.Time{}, false
	case len(parts[0]) == 4 && !isWord(parts[0]):
		return d.date(parts[0], parts[1], parts[2])
	case isWord(parts[1]) || d.DayFirst && !isWord(parts[0]):
		return d.date(parts[2], parts[1], parts[0])
	}
	return d.date(parts[2], parts[0], parts[1])
}

// Month reads a month: 2027-07, 7/2027, jul 2027, or Jul-27 as a spreadsheet
// rewrites it. A whole date gives its month, provided that it is the first:
// 1/7/2027 would otherwise be January to some and July to others.
func (d Dates) Month(text string) (first time.Time, ok bool) {
	parts := dateParts(text)
	if len(parts) == 1 && len(text) == 6 {
		parts = []string{text[:4], text[4:]}
	}
	switch {
	case len(parts) != 2:
		day, ok := d.Day(text)
		return day, ok && day.Day() == 1 && len(text) > 4
	case len(parts[0]) == 4 && !isWord(parts[0]):
		return d.date(parts[0], parts[1], "1")
	case isWord(parts[1]):
		return time.Time{}, false
	}
	return d.date(parts[1], parts[0], "1")
}

func dateParts(text string) []string {
	if strings.ContainsFunc(text, unicode.IsLetter) {
		text = ordinal.ReplaceAllString(text, "$1")
	}
	parts := make([]string, 0, 4)
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("/-., '–", r) }) {
		// 15JUL1956 has its marks left out.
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

func isWord(part string) bool { return part[0] < '0' || part[0] > '9' }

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

func (d Dates) date(yearText, monthText, dayText string) (time.Time, bool) {
	year, err := strconv.Atoi(yearText)
	if err != nil || len(yearText) != 2 && (len(yearText) != 4 || year < 1800) {
		return time.Time{}, false
	}
	if len(yearText) == 2 {
		year = d.LatestYear - (d.LatestYear-year)%100
	}
	month, _ := strconv.Atoi(monthText)
	for m := time.January; month == 0 && m <= time.December; m++ {
		if abbreviates(monthText, m.String()) {
			month = int(m)
		}
	}
	day, _ := strconv.Atoi(dayText)
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return date, int(date.Month()) == month && date.Day() == day
}

func (d Dates) fromSerial(digits string) time.Time {
	days, _ := strconv.Atoi(digits)
	if d.Serials1904 {
		return time.Date(1904, time.January, 1+days, 0, 0, 0, 0, time.UTC)
	}
	// Spreadsheets count a 29 February 1900, so their day 0 is this.
	return time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC)
}
