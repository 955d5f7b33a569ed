package ledger

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// This file finds a block's header among its rows of text.

// findHeader finds the header among the rows of text that come before a row of figures.
// It is text[from:to], and may take several rows. A sheet's first header need not have words
// that we know.
func findHeader(table *intake.Table, text []intake.Row, isFirst bool, width int) (from, to int) {
	const mostRows = 3
	isLikely := func(row intake.Row) bool { return runsAcross(table, row) || namesColumns(row) }
	at := lastIndex(text, isLikely)
	if at < 0 && isFirst {
		at = lastIndex(text, func(row intake.Row) bool { return len(filled(row)) >= min(width, 2) })
	}
	if at < 0 {
		return len(text), len(text)
	}
	continues := func(i, next int) bool {
		return text[i].Line+1 == text[i+1].Line && isPartOfHeader(table, text[next])
	}
	from = at
	to = at + 1
	for from > 0 && to-from < mostRows && continues(from-1, from-1) {
		from--
	}
	isUpperRow := text[at].Cells[0] == "" && !runsAcross(table, text[at])
	for to < len(text) && (isUpperRow || startsBlank(table, text[to])) && len(filled(text[to])) > 1 && continues(to-1, to) {
		to++
	}
	return from, to
}

func startsBlank(table *intake.Table, row intake.Row) bool {
	return row.Cells[0] == "" || table.Merged(row.Line, 0)
}

func lastIndex[T any](all []T, wanted func(T) bool) int {
	for i, item := range slices.Backward(all) {
		if wanted(item) {
			return i
		}
	}
	return -1
}

// namesColumns is true of a row with several labels that we know, one of them for figures.
func namesColumns(row intake.Row) bool {
	texts := filled(row)
	known := 0
	var all meaning
	for _, text := range texts {
		if m := read(text); len(text) < 45 && !m.Only(columns.Foreign) || says(tierName, text) {
			known++
			all |= m | ifTier(text)
		}
	}
	startsAsData := hasDigit(texts[0]) && read(texts[0]).Only(columns.Foreign|claimant|member)
	isFact := strings.HasSuffix(texts[0], ":")
	return known >= 2 && 2*known >= len(texts) && all.Has(money|benefit|people|total) &&
		!startsAsData && !isFact
}

func ifTier(label string) meaning {
	if says(tierName, label) {
		return enrollment
	}
	return 0
}

// isPartOfHeader tells a row of group names from a title.
func isPartOfHeader(table *intake.Table, row intake.Row) bool {
	texts := filled(row)
	if runsAcross(table, row) {
		return true
	}
	hasLoneDate := slices.ContainsFunc(texts, func(text string) bool {
		s, ok := dateIn(table, text)
		return ok && !s.lastDay.IsZero()
	})
	isLabelAndValue := len(row.Cells) == 2 && len(texts) == 2 || strings.HasSuffix(texts[0], ":")
	isTitle := len(texts) == 1 && row.Cells[0] != ""
	return !hasLoneDate && !isLabelAndValue && !isTitle
}

// runsAcross is true of a row of consecutive months.
func runsAcross(table *intake.Table, row intake.Row) bool {
	const monthsInYear = 12
	if slices.ContainsFunc(row.Cells, isSurelyAmount) {
		return false
	}
	steps := 0
	before := -1
	var days []int
	for _, text := range filled(row) {
		label := monthIn(table, text)
		if _, isYear := columns.Year(text); isFigure(text) && !isYear && !label.isPlainMonth() {
			return false
		}
		if label.month == 0 {
			continue
		}
		apart := (int(label.month) - before + monthsInYear) % monthsInYear
		if before > 0 && (apart == 1 || apart == monthsInYear-1) {
			steps++
		}
		before = int(label.month)
		days = append(days, label.span.lastDay.Day())
	}
	isFromAndThrough := len(days) == 2 && days[0] == 1 && days[1] > 1
	return steps > 0 && !isFromAndThrough
}

// isSurelyAmount is a quick test for a figure that cannot be a date.
func isSurelyAmount(text string) bool {
	const shortestDate = len("2025")
	isPlain := strings.Trim(text, "0123456789,.$") == ""
	return isPlain && (len(text) < shortestDate || strings.ContainsAny(text, ",.$")) && isFigure(text)
}
