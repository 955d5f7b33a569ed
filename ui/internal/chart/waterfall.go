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
	labels := 0
	figures := 0
	top := 0.0
	for _, f := range falls {
		labels = max(labels, len(f.Label))
		figures = max(figures, len(f.Figure))
		top = max(top, f.From, f.To)
	}
	columns := func(amount float64) int {
		return int(math.Round(max(amount, 0) / max(top, 1e-9) * float64(max(width-labels-figures-4, 0))))
	}
	for _, f := range falls {
		mark := "+"
		if f.Total {
			mark = "█"
		} else if f.To < f.From {
			mark = "-"
		}
		from := columns(min(f.From, f.To))
		to := columns(max(f.From, f.To))
		rows = append(rows, fmt.Sprintf("%-*s  %*s %s%s", labels, f.Label, figures, f.Figure, strings.Repeat(" ", from), strings.Repeat(mark, max(to-from, 1))))
	}
	return rows
}
