// Package chart draws small charts as rows of characters. They need no color.
package chart

import (
	"math"
	"strings"

	"example.com/stoploss/ratebook/figure"
)

// tolerance keeps rounding error from moving a value across a tick or a column.
const tolerance = 1e-9

// An axis runs between round numbers, with ticks at 1, 2 or 5 times a power of ten.
type axis struct {
	low, high, step float64
}

// newAxis covers low to high in roughly the given number of steps, or fewer.
func newAxis(low, high float64, steps int) axis {
	if !(high-low > tolerance*math.Abs(high)) {
		high = low + max(1, math.Abs(low)/100)
	}
	rough := (high - low) / float64(max(steps, 1))
	step := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, multiple := range []float64{1, 2, 5, 10} {
		if step*multiple >= rough {
			step *= multiple
			break
		}
	}
	return axis{
		low:  math.Floor(low/step+tolerance) * step,
		high: math.Ceil(high/step-tolerance) * step,
		step: step,
	}
}

func (a axis) steps() int { return max(1, int(math.Round((a.high-a.low)/a.step))) }

func (a axis) tick(i int) float64 { return a.low + float64(i)*a.step }

// share is how far along the axis a value lies, from 0 to 1.
func (a axis) share(value float64) float64 { return (value - a.low) / (a.high - a.low) }

// Short writes a round amount in few characters: 250k, 1.5M.
func Short(amount float64) string {
	const nearlyThousand = 999.9995 // allows for rounding error
	suffix := ""
	for _, next := range []string{"k", "M", "B"} {
		if math.Abs(amount) >= nearlyThousand {
			amount /= 1000
			suffix = next
		}
	}
	return figure.Trimmed(amount, 4) + suffix
}

// A grid is a chart being drawn.
type grid [][]rune

func newGrid(width, height int) grid {
	g := make(grid, max(height, 0))
	for y := range g {
		g[y] = []rune(strings.Repeat(" ", max(width, 0)))
	}
	return g
}

func (g grid) hasRow(y int) bool { return y >= 0 && y < len(g) }

// put writes text, and drops any part that falls outside the grid.
func (g grid) put(x, y int, text string) {
	if !g.hasRow(y) {
		return
	}
	for _, r := range text {
		if x >= 0 && x < len(g[y]) {
			g[y][x] = r
		}
		x++
	}
}

// label centers text on a column, unless it would touch other text.
func (g grid) label(x, y int, text string) {
	width := len([]rune(text))
	if !g.hasRow(y) || width > len(g[y]) {
		return
	}
	row := g[y]
	x = max(0, min(x-width/2, len(row)-width))
	withNeighbors := row[max(x-1, 0):min(x+width+1, len(row))]
	if strings.TrimSpace(string(withNeighbors)) == "" {
		g.put(x, y, text)
	}
}

// blocks are one to eight eighths of a row tall.
var blocks = []rune("▁▂▃▄▅▆▇█")

// column draws a bar up from row floor. Its height in rows is rounded to an eighth.
func (g grid) column(x, floor int, rows float64) {
	eighths := int(math.Round(rows * 8))
	for y := floor; eighths > 0 && y >= 0; y-- {
		g.put(x, y, string(blocks[min(eighths, 8)-1]))
		eighths -= 8
	}
}

// verticalAxis draws an axis whose ticks fall on whole rows, the lowest at row floor.
// It returns the first column to the right of the axis, and the axis's height in rows.
func (g grid) verticalAxis(a axis, floor int) (left, rows int) {
	perStep := max(1, floor/a.steps())
	for i := range a.steps() + 1 {
		left = max(left, len(Short(a.tick(i)))+2)
	}
	for y := range perStep*a.steps() + 1 {
		g.put(left-1, floor-y, "│")
		if y%perStep == 0 {
			text := Short(a.tick(y / perStep))
			g.put(left-2-len(text), floor-y, text+" ┤")
		}
	}
	return left, perStep * a.steps()
}

// fitAxis picks the axis that draws the values tallest in the given number of rows,
// with a tick on every other row at most.
func fitAxis(low, high float64, rows int) axis {
	const mostSteps = 8
	best := newAxis(low, high, 1)
	bestScale := 0.0
	for steps := 2; steps <= min(rows/2, mostSteps); steps++ {
		a := newAxis(low, high, steps)
		rowsUsed := rows / a.steps() * a.steps()
		scale := float64(rowsUsed) / (a.high - a.low)
		if scale >= bestScale {
			best = a
			bestScale = scale
		}
	}
	return best
}

// rows gives the chart as text, without blank rows at the top or spaces at the right.
func (g grid) rows() (rows []string) {
	for _, row := range g {
		if text := strings.TrimRight(string(row), " "); text != "" || rows != nil {
			rows = append(rows, text)
		}
	}
	return rows
}
