package chart

import (
	"fmt"
	"math"
	"strings"
)

// A Fall is one row of a waterfall: a total from zero, or a move between two.
type Fall struct {
	Label, Figure string
	From, To      float64
	Total         bool
}

// Waterfall draws totals as solid bars, and the moves between them as floating
// runs of + or -.
func Waterfall(falls []Fall, width int) (rows []string) {
	var labelWidth, figureWidth int
	top := 1e-9 // not zero, since amounts are divided by it
	for _, f := range falls {
		labelWidth = max(labelWidth, len(f.Label))
		figureWidth = max(figureWidth, len(f.Figure))
		top = max(top, f.From, f.To)
	}
	columns := max(width-labelWidth-figureWidth-4, 0)
	for _, f := range falls {
		from := barLength(min(f.From, f.To), top, columns)
		to := barLength(max(f.From, f.To), top, columns)
		bar := strings.Repeat(" ", from) + strings.Repeat(f.mark(), max(to-from, 1))
		row := fmt.Sprintf("%-*s  %*s %s", labelWidth, f.Label, figureWidth, f.Figure, bar)
		rows = append(rows, row)
	}
	return rows
}

// barLength scales an amount so that top fills all the columns.
func barLength(amount, top float64, columns int) int {
	return int(math.Round(max(amount, 0) / top * float64(columns)))
}

// mark is the character that the row's bar is drawn with.
func (f Fall) mark() string {
	switch {
	case f.Total:
		return "█"
	case f.To < f.From:
		return "-"
	}
	return "+"
}
