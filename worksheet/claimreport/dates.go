package claimreport

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/claimlist"
	"example.com/stoploss/worksheet/internal/columns"
)

var (
	footnote     = regexp.MustCompile(`\s*(\*+|\(.*\))$`)
	yearAndMonth = regexp.MustCompile(`^(20\d\d)(0[1-9]|1[0-2])$`)
	dateRange    = regexp.MustCompile(`(?i)^(.*\d)\s*(?: - |–|—| to | through | thru )\s*(.*\d)$|^(\d+/\d+/\d+)-(\d+/\d+/\d+)$`)
	rangeWithin  = regexp.MustCompile(`(?i)\d+/\d+/\d+\s*(-|–|to|through|thru)\s*\d+/\d+/\d+`)
	planYear     = regexp.MustCompile(`(?:^|[^\d/-])(20\d\d|\d\d)\s*[-/–]\s*(20\d\d|\d\d)$`)
	leadingWords = regexp.MustCompile(`(?i)^((plan|policy|contract|year|period|py|fy|paid)\W*)+`)
)

// monthOf reads a month, or any day in it.
func monthOf(table *intake.Table, text string) (ratebook.Month, bool) {
	text = yearAndMonth.ReplaceAllString(footnote.ReplaceAllString(text, ""), "$1-$2")
	if _, isYear := columns.Year(text); isYear {
		return 0, false
	}
	dates := intake.Dates{Serials1904: table.Serials1904, LatestYear: 2069}
	day, ok := dates.Month(text)
	if !ok {
		day, ok = dates.Day(text)
	}
	return ratebook.MonthOf(day.Year(), day.Month()), ok && day.Year() >= 1990 && day.Year() < 2070
}

// spanOf reads a range of dates, or one date as a range of its own.
func spanOf(table *intake.Table, text string) (first, last ratebook.Month, ok bool) {
	from := text
	to := text
	if match := dateRange.FindStringSubmatch(text); match != nil {
		from = match[1] + match[3]
		to = match[2] + match[4]
	}
	first, ok = monthOf(table, from)
	last, lastOK := monthOf(table, to)
	return first, last, ok && lastOK
}

// reportMonth reads the label of one month of a report.
func reportMonth(table *intake.Table, text string) (ratebook.Month, bool) {
	first, last, ok := spanOf(table, text)
	return first, ok && first == last
}

// monthName reads a month without its year.
func monthName(text string) (time.Month, bool) {
	if n, err := strconv.Atoi(text); err == nil {
		return time.Month(n), n >= 1 && n <= 12
	}
	day, ok := intake.Dates{LatestYear: 2069}.Month(text + " 2000")
	return day.Month(), ok && !strings.ContainsAny(text, "0123456789")
}

// whenOf reads a claimant's plan year or date. A year alone is the plan year that began in it.
func whenOf(table *intake.Table, text string, start ratebook.Month) (first, last ratebook.Month, ok bool) {
	text = cmp.Or(rangeWithin.FindString(text), leadingWords.ReplaceAllString(text, ""))
	year, named := claimlist.YearIn(text)
	if match := planYear.FindStringSubmatch(text); match != nil {
		from, _ := strconv.Atoi(match[1])
		to, _ := strconv.Atoi(match[2])
		if (from+1)%100 == to%100 {
			year = 2000 + from%100
			text = ""
			named = true
		}
	}
	first, last, ok = spanOf(table, text)
	if ok {
		return first, last, true
	}
	first = ratebook.MonthOf(year, start.First().Month())
	return first, first, named
}
