package ledger

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// This file finds a block's header among its rows of text.

// likelyHeader finds the last row of text that has months or labels that we know, or gives -1.
func likelyHeader(table *intake.Table, text []intake.Row) int {
	return lastIndex(text, func(row intake.Row) bool {
		return runsAcross(table, row) || namesColumns(row)
	})
}

// lastRowWith finds the last row that has at least so many texts, or gives -1.
func lastRowWith(rows []intake.Row, texts int) int {
	return lastIndex(rows, func(row intake.Row) bool { return len(filled(row)) >= texts })
}

// headerAround widens the header at one row to all of its rows, which are text[from:to].
func headerAround(table *intake.Table, text []intake.Row, at int) (from, to int) {
	const mostRows = 3
	from = at
	to = at + 1
	for from > 0 && to-from < mostRows {
		above := text[from-1]
		if above.Line+1 != text[from].Line || !isPartOfHeader(table, above) {
			break
		}
		from--
	}
	isUpperRow := text[at].Cells[0] == "" && !runsAcross(table, text[at])
	for ; to < len(text); to++ {
		below := text[to]
		isAdjacent := text[to-1].Line+1 == below.Line
		mayBeLowerRow := isUpperRow || startsBlank(table, below)
		hasLabels := len(filled(below)) > 1 && isPartOfHeader(table, below)
		continues := isAdjacent && mayBeLowerRow && hasLabels
		if !continues {
			break
		}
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
	const longestLabel = 44
	texts := filled(row)
	known := 0
	var all meaning
	for _, text := range texts {
		m := read(text)
		isKnownLabel := len(text) <= longestLabel && !m.Only(columns.Foreign)
		if isKnownLabel || says(tierName, text) {
			known++
			all |= m | ifTier(text)
		}
	}
	startsAsData := hasDigit(texts[0]) && read(texts[0]).Only(columns.Foreign|claimant|member)
	isFact := strings.HasSuffix(texts[0], ":")
	if startsAsData || isFact {
		return false
	}
	isMostlyKnown := known >= 2 && 2*known >= len(texts)
	return isMostlyKnown && all.Has(money|benefit|people|total)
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
	isPair := len(row.Cells) == 2 && len(texts) == 2
	isFact := hasLoneDate || isPair || strings.HasSuffix(texts[0], ":")
	isTitle := len(texts) == 1 && row.Cells[0] != ""
	return !isFact && !isTitle
}

// runsAcross is true of a row of consecutive months.
func runsAcross(table *intake.Table, row intake.Row) bool {
	if slices.ContainsFunc(row.Cells, isSurelyAmount) {
		return false
	}
	steps := 0
	before := -1
	var days []int
	for _, text := range filled(row) {
		label := monthIn(table, text)
		_, isYear := columns.Year(text)
		mayBeDate := isYear || label.isPlainMonth()
		if isFigure(text) && !mayBeDate {
			return false
		}
		if label.month == 0 {
			continue
		}
		apart := (int(label.month) - before + monthsInYear) % monthsInYear
		isNext := apart == 1 || apart == monthsInYear-1
		if before > 0 && isNext {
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
	isNoDate := len(text) < shortestDate || strings.ContainsAny(text, ",.$")
	return isPlain && isNoDate && isFigure(text)
}
