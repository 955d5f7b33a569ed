package chart

import "strings"

// A Bar is one labelled amount. A Mark, if any, stands under it.
type Bar struct {
	Label, Mark string
	Value       float64
}

// Bars draws amounts as upright bars from zero.
func Bars(bars []Bar, width, height int) []string {
	g := newGrid(width, height)
	floor := height - 3
	if len(bars) == 0 || floor < 2 {
		return nil
	}
	highest := 0.0
	for _, bar := range bars {
		highest = max(highest, bar.Value)
	}
	a := fitted(0, highest, floor)
	left, rows := g.upright(a, floor)
	pitch := min((width-left)/len(bars), 8)
	if pitch < 1 {
		return nil
	}
	g.put(left-1, floor, "┼"+strings.Repeat("─", pitch*len(bars)))
	thickness := max(1, pitch-1)
	middle := func(i int) int { return left + i*pitch + pitch - thickness + thickness/2 }
	for i, bar := range bars {
		for x := range thickness {
			g.column(left+(i+1)*pitch-1-x, floor-1, a.share(bar.Value)*float64(rows))
		}
		if bar.Mark != "" {
			g.label(middle(i), floor+1, bar.Label)
			g.put(middle(i)-len(bar.Mark)/2, floor+2, bar.Mark)
		}
	}
	for i, bar := range bars {
		g.label(middle(i), floor+1, bar.Label)
	}
	return g.rows()
}
