// Package chart draws small charts as rows of characters. They need no colour.
package chart

import (
	"math"
	"strings"

	"example.com/stoploss/ratebook/figure"
)

// An axis runs between round numbers, with ticks at 1, 2 or 5 times a power of ten.
type axis struct {
	low, high, step float64
}

// newAxis covers low to high with at most about so many steps.
func newAxis(low, high float64, steps int) axis {
	if !(high-low > 1e-9*math.Abs(high)) {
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
	return axis{math.Floor(low/step+1e-9) * step, math.Ceil(high/step-1e-9) * step, step}
}

func (a axis) steps() int { return max(1, int(math.Round((a.high-a.low)/a.step))) }

func (a axis) tick(i int) float64 { return a.low + float64(i)*a.step }

// share is how far along the axis a value lies, from 0 to 1.
func (a axis) share(value float64) float64 { return (value - a.low) / (a.high - a.low) }

// Short writes a round amount in few characters: 250k, 1.5M.
func Short(amount float64) string {
	suffix := ""
	for _, next := range []string{"k", "M", "B"} {
		if math.Abs(amount) >= 999.9995 {
			amount = amount / 1000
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

func (g grid) put(x, y int, text string) {
	for _, r := range text {
		if y >= 0 && y < len(g) && x >= 0 && x < len(g[y]) {
			g[y][x] = r
		}
		x++
	}
}

// label centres text on a column, unless it would touch other text.
func (g grid) label(x, y int, text string) {
	width := len([]rune(text))
	if y < 0 || y >= len(g) || width > len(g[y]) {
		return
	}
	x = max(0, min(x-width/2, len(g[y])-width))
	if strings.TrimSpace(string(g[y][max(x-1, 0):min(x+width+1, len(g[y]))])) == "" {
		g.put(x, y, text)
	}
}

// column draws a bar of so many rows, to the nearest eighth, up from row floor.
func (g grid) column(x, floor int, rows float64) {
	eighths := int(math.Round(rows * 8))
	for y := floor; eighths > 0 && y >= 0; y, eighths = y-1, eighths-8 {
		g.put(x, y, string([]rune("▁▂▃▄▅▆▇█")[min(eighths, 8)-1]))
	}
}

// upright draws a vertical axis whose ticks fall on whole rows, the lowest at
// row floor. It returns the first column to its right and the rows it spans.
func (g grid) upright(a axis, floor int) (left, rows int) {
	perStep := max(1, floor/a.steps())
	for i := range a.steps() + 1 {
		left = max(left, len(Short(a.tick(i)))+2)
	}
	for y := range perStep*a.steps() + 1 {
		g.put(left-1, floor-y, "│")
		if text := Short(a.tick(y / perStep)); y%perStep == 0 {
			g.put(left-2-len(text), floor-y, text+" ┤")
		}
	}
	return left, perStep * a.steps()
}

// fitted gives the axis that uses the most of so many rows, with a tick at
// most every other row.
func fitted(low, high float64, rows int) axis {
	best := newAxis(low, high, 1)
	most := 0.0
	for steps := 2; steps <= min(rows/2, 8); steps++ {
		a := newAxis(low, high, steps)
		if used := float64(rows/a.steps()*a.steps()) / (a.high - a.low); used >= most {
			best = a
			most = used
		}
	}
	return best
}

func (g grid) rows() (rows []string) {
	for _, row := range g {
		if text := strings.TrimRight(string(row), " "); text != "" || rows != nil {
			rows = append(rows, text)
		}
	}
	return rows
}
