package ledger

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// This file finds the strips that hold a block's months.

// A monthLabel is a cell that names one month. Its year may be written elsewhere.
type monthLabel struct {
	month time.Month // 0 if the cell names none
	year  int
	span  Span
	rest  string // other words in the cell, such as "Total" or "partial"
}

func monthIn(table *intake.Table, text string) monthLabel {
	text = withoutFootnote(text)
	if s := spanIn(table, text); s.isOneMonth() {
		first := s.First.First()
		label := monthLabel{month: first.Month(), year: first.Year(), span: s}
		if _, isBare := dateIn(table, text); !isBare {
			label.rest = strings.Trim(withoutDates(text), " -–()")
		}
		return label
	}
	if names := monthWord.FindAllString(text, -1); len(names) == 1 && !hasDigit(text) {
		named, _ := monthNamed(names[0])
		if rest := strings.Trim(withoutDates(text), " -–()."); !read(rest).Has(columns.Foreign) {
			return monthLabel{month: named, rest: rest}
		}
	}
	return monthLabel{}
}

// isPlainMonth is true of a month that is written as a number, like 202507 or a workbook's 45839,
// if the number is the month's first or last day. Dollars seldom are, month after month.
func (l monthLabel) isPlainMonth() bool {
	day := l.span.lastDay
	isMonthsEdge := day.IsZero() || day.Day() == 1 || day.AddDate(0, 0, 1).Day() == 1
	return l.month != 0 && isMonthsEdge
}

// isPartial is true of a label like "Sep 2026 (partial)" or "9/1/2026 - 9/8/2026".
func (l monthLabel) isPartial() bool {
	stopsShort := l.span.isRange && endsEarly(l.span.lastDay)
	return stopsShort || partialWord.MatchString(l.rest)
}

var partialWord = regexp.MustCompile(`(?i)partial|mtd|to date|incomplete|thru|through \d`)

// endsEarly is true of a day that leaves more than a weekend of its month to come.
func endsEarly(day time.Time) bool {
	const longWeekend = 3
	isDay := !day.IsZero() && day.Day() > 1 // the first of a month stands for the month
	return isDay && day.AddDate(0, 0, longWeekend+1).Month() == day.Month()
}

var monthNumber = regexp.MustCompile(`^\D{0,8}(\d\d?)$`)

// monthsOf reads a strip as months, or gives nil if it is something else.
func (m *Monthly) monthsOf(table *intake.Table, s *strip, hasYears bool) []monthLabel {
	said := read(s.header)
	const dateWords = month | date | year
	const qualifiers = paid | incurred | running | identifier | claim | columns.Foreign
	saysMonth := said.Has(dateWords) && said.Only(dateWords|qualifiers)
	mayBeNumbered := saysMonth && said.Has(month|year)
	if said.Has(event | personal) {
		return nil
	}
	labels := make([]monthLabel, len(s.cells))
	named := 0
	figures := 0
	for i, c := range s.cells {
		labels[i] = monthIn(table, c.text)
		if labels[i].month == 0 && mayBeNumbered {
			labels[i] = m.numberedMonth(c.text, hasYears)
		}
		isDollars := isFigure(c.text) && !saysMonth && !labels[i].isPlainMonth()
		if _, isYear := columns.Year(c.text); isDollars && !isYear {
			figures++
		} else if labels[i].month != 0 {
			named++
		}
	}
	const fewMonths = 3
	isMostlyFigures := figures > 0 && (s.holdsFigures() || figures > named)
	if named == 0 || isMostlyFigures {
		return nil
	}
	if saysMonth {
		return labels
	}
	isRemark := 4*named < len(s.sample()) && named < fewMonths
	isMeasure := said.Has(money|people) && s.holdsFigures()
	if isRemark || isMeasure {
		return nil
	}
	return labels
}

// numberedMonth reads 7 as July, beside a column of years. If the user has given the first
// month, it reads 7 or "Month 7" as the seventh month from then.
func (m *Monthly) numberedMonth(text string, hasYears bool) monthLabel {
	match := monthNumber.FindStringSubmatch(text)
	if match == nil {
		return monthLabel{}
	}
	n, _ := strconv.Atoi(match[1])
	if first := spanIn(&intake.Table{}, m.answers.Period); first.First != 0 && n > 0 {
		day := (first.First + ratebook.Month(n-1)).First()
		return monthLabel{month: day.Month(), year: day.Year()}
	}
	isMonthsNumber := n <= monthsInYear && isFigure(text)
	if hasYears && isMonthsNumber {
		return monthLabel{month: time.Month(n)}
	}
	return monthLabel{}
}

// holdsYears is true of a strip of years or plan years.
func (s *strip) holdsYears() bool {
	said := read(s.header)
	return !said.Has(money&^paid|people|benefit) && s.mostly(func(text string) bool {
		isYear := yearIn(text).Known() && !dateWithin.MatchString(text)
		isOnlyYear := isYear && read(text).Only(year|total)
		span := spanIn(&intake.Table{}, text)
		isYearsRange := said.Has(year) && span.First < span.Last
		return isOnlyYear || isPlanYear(text) || isYearsRange
	})
}

// withYears gives months their years, where a label states the year in which they start.
// The year goes up when December is followed by January.
func withYears(months []time.Month, period Span, anniversary time.Month) []ratebook.Month {
	const halfYear = 6
	offsets := make([]int, len(months))
	for i := 1; i < len(months); i++ {
		offsets[i] = offsets[i-1]
		switch step := months[i] - months[i-1]; {
		case step < -halfYear:
			offsets[i]++
		case step > halfYear: // the newest month comes first
			offsets[i]--
		}
	}
	dated := make([]ratebook.Month, len(months))
	for i, month := range months {
		dated[i] = ratebook.MonthOf(2000+offsets[i], month)
	}
	first := slices.Min(dated)
	last := slices.Max(dated)

	// Move the months by whole years, so that they start or end where the period does.
	var shift ratebook.Month
	switch {
	case period.isOneMonth() && endsPeriod.MatchString(period.Text):
		shift = wholeYears(period.Last - last)
	case period.First != 0:
		shift = wholeYearsUp(period.First - first)
	case period.twoYears && first.First().Year() == last.First().Year():
		shift = wholeYearsUp(ratebook.MonthOf(period.Year, anniversary) - first)
	default:
		shift = ratebook.Month(monthsInYear * (period.Year - first.First().Year()))
	}
	for i := range dated {
		dated[i] += shift
	}
	return dated
}

// wholeYears rounds some months down to a multiple of 12.
func wholeYears(months ratebook.Month) ratebook.Month {
	extra := (months%monthsInYear + monthsInYear) % monthsInYear
	return months - extra
}

func wholeYearsUp(months ratebook.Month) ratebook.Month { return -wholeYears(-months) }
