package chart

import "strings"

// A Bar is one labeled amount. A Mark, if any, stands under it.
type Bar struct {
	Label, Mark string
	Value       float64
}

// Bars draws amounts as upright bars from zero.
func Bars(bars []Bar, width, height int) []string {
	const widestPitch = 8
	floor := height - 3 // the row of the axis, above the labels and the marks
	if len(bars) == 0 || floor < 2 {
		return nil
	}
	highest := 0.0
	for _, bar := range bars {
		highest = max(highest, bar.Value)
	}
	g := newGrid(width, height)
	a := fitAxis(0, highest, floor)
	left, rows := g.verticalAxis(a, floor)
	pitch := min((width-left)/len(bars), widestPitch) // the columns from one bar to the next
	if pitch < 1 {
		return nil
	}
	g.put(left-1, floor, "┼"+strings.Repeat("─", pitch*len(bars)))
	thickness := max(1, pitch-1)
	firstMiddle := left + pitch - thickness + thickness/2
	for i, bar := range bars {
		for x := range thickness {
			g.column(left+(i+1)*pitch-1-x, floor-1, a.share(bar.Value)*float64(rows))
		}
		// Marked bars are labeled first, in case there is no room for every label.
		if bar.Mark != "" {
			middle := firstMiddle + i*pitch
			g.label(middle, floor+1, bar.Label)
			g.put(middle-len(bar.Mark)/2, floor+2, bar.Mark)
		}
	}
	for i, bar := range bars {
		g.label(firstMiddle+i*pitch, floor+1, bar.Label)
	}
	return g.rows()
}
