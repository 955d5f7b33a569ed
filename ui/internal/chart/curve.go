package chart

import (
	"math"
	"slices"
	"strings"
)

// horizontalAxis draws an axis from one amount to another, with round labels.
func (g grid) horizontalAxis(left, y, columns int, from, to float64) {
	const columnsPerLabel = 9
	g.put(left, y, strings.Repeat("─", columns))
	a := newAxis(from, to, max(2, columns/columnsPerLabel))
	for i := range a.steps() + 1 {
		tick := a.tick(i)
		x := columnOf(tick, from, to, columns)
		if tick >= from-tolerance*a.step && x < columns {
			g.put(left+x, y, "┬")
			g.label(left+x, y+1, Short(tick))
		}
	}
}

func columnOf(amount, from, to float64, columns int) int {
	return int(math.Floor((amount-from)/(to-from)*float64(columns) + tolerance))
}

// A Marker is a labeled line across a histogram.
type Marker struct {
	At    float64
	Label string
}

// Histogram draws the chances of equal bins from one amount to another. A bin
// that towers over the rest is cut short, and tipped with an arrow.
func Histogram(chances []float64, from, to float64, marker Marker, width, height int) []string {
	floor := height - 2 // the row of the axis, above its labels
	hasRoom := floor >= 2 && width >= 10
	hasData := len(chances) > 0 && to > from
	if !hasRoom || !hasData {
		return nil
	}
	g := newGrid(width, height)
	heights := resample(chances, width)
	top := topOfScale(heights)
	for x, h := range heights {
		g.column(x, floor-1, min(h/top, 1)*float64(floor-1))
		if h > top {
			g.put(x, 1, "▲")
		}
	}
	g.horizontalAxis(0, floor, width, from, to)
	if x := columnOf(marker.At, from, to, width); x >= 0 && x < width {
		g.marker(x, floor, marker.Label)
	}
	return g.rows()
}

// topOfScale gives the height that fills a histogram. That is the tallest column's,
// unless one or two columns are so tall that they would flatten the rest.
func topOfScale(heights []float64) float64 {
	const negligible = 1e-3
	sorted := slices.Sorted(slices.Values(heights))
	tallest := sorted[len(sorted)-1]
	third := sorted[len(sorted)-3]
	if tallest > 3*third && third > negligible {
		return 1.5 * third
	}
	return tallest
}

// marker draws a vertical line down to row floor. Its label goes on the right if it fits.
func (g grid) marker(x, floor int, label string) {
	for y := range floor {
		g.put(x, y, "┃")
	}
	if x+2+len(label) <= len(g[0]) {
		g.put(x+2, 0, label)
	} else {
		g.put(x-1-len(label), 0, label)
	}
}

// resample spreads the bins' chances over a different number of columns, by overlap.
func resample(bins []float64, columns int) []float64 {
	out := make([]float64, columns)
	scale := float64(columns) / float64(len(bins))
	for i, chance := range bins {
		from := float64(i) * scale
		to := float64(i+1) * scale
		for x := int(from); float64(x) < to && x < columns; x++ {
			overlap := min(to, float64(x+1)) - max(from, float64(x))
			out[x] += max(chance, 0) * overlap / scale
		}
	}
	return out
}

// A Curve is a function drawn with one character.
type Curve struct {
	Mark string
	At   func(x float64) float64
}

// Curves draws functions from one amount to another; later ones lie on top.
func Curves(curves []Curve, from, to float64, width, height int) []string {
	floor := height - 3 // the lowest row of the curves, above the axis and its labels
	hasRoom := floor >= 2 && width >= 20
	if !hasRoom || !(to > from) {
		return nil
	}
	low := math.Inf(1)
	high := math.Inf(-1)
	for _, curve := range curves {
		for i := range width + 1 {
			y := curve.At(from + (to-from)*float64(i)/float64(width))
			low = min(low, y)
			high = max(high, y)
		}
	}
	g := newGrid(width, height)
	a := fitAxis(low, high, floor)
	left, rows := g.verticalAxis(a, floor)
	columns := width - left
	g.put(left-1, floor+1, "└")
	g.horizontalAxis(left, floor+1, columns, from, to)
	for _, curve := range curves {
		for x := range columns {
			y := curve.At(from + (to-from)*(float64(x)+0.5)/float64(columns))
			g.put(left+x, floor-int(math.Round(a.share(y)*float64(rows))), curve.Mark)
		}
	}
	return g.rows()
}
