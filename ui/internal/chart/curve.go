package chart

import (
	"math"
	"slices"
	"strings"
)

// along draws a horizontal axis from one amount to another, with round labels.
func (g grid) along(left, y, columns int, from, to float64) {
	g.put(left, y, strings.Repeat("─", columns))
	a := newAxis(from, to, max(2, columns/9))
	for i := range a.steps() + 1 {
		if x := columnOf(a.tick(i), from, to, columns); a.tick(i) >= from-1e-9*a.step && x < columns {
			g.put(left+x, y, "┬")
			g.label(left+x, y+1, Short(a.tick(i)))
		}
	}
}

func columnOf(amount, from, to float64, columns int) int {
	return int(math.Floor((amount-from)/(to-from)*float64(columns) + 1e-9))
}

// A Marker is a labelled line across a histogram.
type Marker struct {
	At    float64
	Label string
}

// Histogram draws the chances of equal bins from one amount to another. A bin
// that towers over the rest is cut short, and tipped with an arrow.
func Histogram(chances []float64, from, to float64, marker Marker, width, height int) []string {
	g := newGrid(width, height)
	floor := height - 2
	if floor < 2 || width < 10 || len(chances) == 0 || !(to > from) {
		return nil
	}
	heights := resample(chances, width)
	sorted := slices.Sorted(slices.Values(heights))
	top := sorted[width-1]
	if rest := sorted[width-3]; top > 3*rest && rest > 1e-3 {
		top = 1.5 * rest
	}
	for x, h := range heights {
		if g.column(x, floor-1, min(h/top, 1)*float64(floor-1)); h > top {
			g.put(x, 1, "▲")
		}
	}
	g.along(0, floor, width, from, to)
	if x := columnOf(marker.At, from, to, width); x >= 0 && x < width {
		for y := range floor {
			g.put(x, y, "┃")
		}
		if x+2+len(marker.Label) <= width {
			g.put(x+2, 0, marker.Label)
		} else {
			g.put(x-1-len(marker.Label), 0, marker.Label)
		}
	}
	return g.rows()
}

// resample shares bins out among a different number of columns.
func resample(bins []float64, columns int) []float64 {
	out := make([]float64, columns)
	scale := float64(columns) / float64(len(bins))
	for i, chance := range bins {
		from := float64(i) * scale
		to := float64(i+1) * scale
		for x := int(from); float64(x) < to && x < columns; x++ {
			out[x] += max(chance, 0) * (min(to, float64(x+1)) - max(from, float64(x))) / scale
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
	g := newGrid(width, height)
	floor := height - 3
	if floor < 2 || width < 20 || !(to > from) {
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
	a := fitted(low, high, floor)
	left, rows := g.upright(a, floor)
	columns := width - left
	g.put(left-1, floor+1, "└")
	g.along(left, floor+1, columns, from, to)
	for _, curve := range curves {
		for x := range columns {
			y := curve.At(from + (to-from)*(float64(x)+0.5)/float64(columns))
			g.put(left+x, floor-int(math.Round(a.share(y)*float64(rows))), curve.Mark)
		}
	}
	return g.rows()
}
