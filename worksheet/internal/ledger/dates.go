package ledger

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A Span is the months that a label speaks of. The zero Span is none.
type Span struct {
	First, Last ratebook.Month
	// Year is set in place of the months, if the label gives only a year or a plan year.
	Year int
	// Text is the label.
	Text string

	twoYears bool      // as in 2025-26
	isRange  bool      // the label gives two dates
	lastDay  time.Time // zero unless the label ends with a day
}

// Known tells whether there is a span.
func (s Span) Known() bool { return s.First != 0 || s.Year != 0 }

// IsPlanYear is true of a label like 2025-26, and false of one like 2025.
func (s Span) IsPlanYear() bool { return s.twoYears }

// StartYear is the calendar year in which the span starts, or 0.
func (s Span) StartYear() int {
	if s.First != 0 {
		return s.First.First().Year()
	}
	return s.Year
}

func (s Span) isOneMonth() bool { return s.First != 0 && s.First == s.Last }

const monthsInYear = 12

// No claims report is of a year outside these.
const earliestYear, latestYear = 1950, 2069

const monthNames = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)` +
	`(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?`

var (
	dateWithin = regexp.MustCompile(`(?i)\b(\d{4}-\d\d-\d\d|` +
		`\d{1,2}[/.-]\d{1,2}[/.-](?:\d{4}|\d\d)|` +
		`\d{1,2}[ -]?` + monthNames + `[ -]?\d{4}|\d{1,2}-` + monthNames + `-\d\d|` +
		monthNames + `\.? \d{1,2},? \d{4}|` + monthNames + `\.?[ ,'’/-]*(?:\d{4}|\d\d)|` +
		`\d{1,2}[/-]20\d\d|20\d\d[ /-]?` + monthNames + `|20\d\d[/-](?:0[1-9]|1[0-2]))\b`)
	planYear = regexp.MustCompile(
		`(?:^|[^\d/-])(20\d\d|\d\d)\s*[-/–]\s*(20\d\d|\d\d)(?:$|[^\d/-])`)
	shortYear  = regexp.MustCompile(`(?i)\b[pfc]y ?'?(\d\d)\b`)
	anyYear    = regexp.MustCompile(`(^|[^\d,$])(19|20)\d\d\b`)
	monthWord  = regexp.MustCompile(`(?i)\b` + monthNames + `\b`)
	monthRange = regexp.MustCompile(`(?i)\b(` + monthNames + `)\s*(?:-|–|to|through|thru)\s*` +
		`(` + monthNames + `),? (\d{4})`)
	paidWord = regexp.MustCompile(`(?i)\bpaid\b`)
)

func withoutDates(label string) string {
	if hasDigit(label) {
		label = dateWithin.ReplaceAllString(label, " ")
		label = planYear.ReplaceAllString(label, " ")
		label = anyYear.ReplaceAllString(label, "$1 ")
	}
	return monthWord.ReplaceAllString(label, " ")
}

// dateIn reads a cell that is one date or month and nothing else.
func dateIn(table *intake.Table, text string) (Span, bool) {
	if _, isYear := columns.Year(text); isYear {
		return Span{}, false
	}
	dates := intake.Dates{Serials1904: table.Serials1904, LatestYear: latestYear}
	s := Span{Text: text}
	day, ok := dates.Day(text)
	if ok {
		s.lastDay = day
	} else {
		day, ok = dates.Month(text)
	}
	if !ok { // 25/7/2025 can only be day first
		dates.DayFirst = true
		day, ok = dates.Day(text)
	}
	s.First = ratebook.MonthOf(day.Year(), day.Month())
	s.Last = s.First
	isPlausible := day.Year() >= earliestYear && day.Year() <= latestYear
	return s, ok && isPlausible
}

// spanIn finds the period in any label: a date, a range of dates, a plan year or a year.
// Where a label gives both incurred and paid dates, the paid dates decide.
func spanIn(table *intake.Table, label string) Span {
	if !hasDigit(label) {
		return Span{}
	}
	if s, ok := dateIn(table, label); ok && !isPlanYear(label) {
		return s
	}
	text := monthRange.ReplaceAllString(label, "$1 $3 - $2 $3")
	if at := paidWord.FindAllStringIndex(text, -1); at != nil {
		text = paidPart(text, at[len(at)-1][0])
	}
	var found []Span
	for _, date := range dateWithin.FindAllString(text, 2) {
		if s, ok := dateIn(table, strings.ReplaceAll(date, "’", "'")); ok && !isPlanYear(date) {
			found = append(found, s)
		}
	}
	if found == nil {
		return withQuarter(yearIn(label))
	}
	s := found[len(found)-1]
	s.First = found[0].First
	s.isRange = len(found) > 1
	if s.First > s.Last { // as in Jul - Jun 2026
		s.First -= monthsInYear
	}
	s.Text = label
	return s
}

var quarter = regexp.MustCompile(`(?i)\b(?:q(?:tr|uarter)? ?([1-4])|([1-4]) ?q)`)

// withQuarter narrows a calendar year to the quarter that its label names.
func withQuarter(s Span) Span {
	match := quarter.FindStringSubmatch(s.Text)
	isPlanYear := s.twoYears || read(s.Text).Has(year)
	if match == nil || isPlanYear {
		return s
	}
	n, _ := strconv.Atoi(match[1] + match[2])
	first := ratebook.MonthOf(s.Year, time.Month(3*n-2))
	return Span{First: first, Last: first + 2, Text: s.Text}
}

// paidPart gives the text from the word "paid" on, if dates follow that word.
func paidPart(text string, at int) string {
	before := dateWithin.FindAllString(text[:at], -1)
	after := dateWithin.FindAllString(text[at:], -1)
	switch {
	case len(after) == 1 && len(before) > 0: // incurred from a date, and paid through another
		return before[0] + " " + text[at:]
	case len(after) > 0:
		return text[at:]
	}
	return text
}

// isPlanYear tells 2025-26 from the month 2025-07. No report is of the year 2011-12.
func isPlanYear(text string) bool {
	s := yearIn(text)
	const lastLikeAMonth = 2011
	isRecent := s.twoYears && s.Year > lastLikeAMonth
	return isRecent && len(columns.Words(text)) == 2
}

func yearIn(label string) Span {
	if match := planYear.FindStringSubmatch(label); match != nil {
		from, _ := strconv.Atoi(match[1])
		to, _ := strconv.Atoi(match[2])
		if (from+1)%100 == to%100 {
			return Span{Year: 2000 + from%100, twoYears: true, Text: label}
		}
	}
	if match := shortYear.FindStringSubmatch(label); match != nil {
		year, _ := strconv.Atoi(match[1])
		return Span{Year: 2000 + year, Text: label}
	}
	for _, word := range columns.Words(label) {
		const recent = 2015 // "PPO 2000" is a plan with a $2,000 deductible
		year, isYear := columns.Year(word)
		if !isYear {
			continue
		}
		if year >= recent || !read(label).Has(plan) {
			return Span{Year: year, Text: label}
		}
	}
	return Span{}
}

// monthNamed reads a month without its year.
func monthNamed(text string) (time.Month, bool) {
	day, ok := intake.Dates{LatestYear: latestYear}.Month(text + " 2000")
	return day.Month(), ok && !hasDigit(text)
}
