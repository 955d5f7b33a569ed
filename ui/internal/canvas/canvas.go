// Package canvas is a grid of character cells to draw a screen on. Nothing
// drawn can fall outside the window, and what is drawn can be clicked.
package canvas

import (
	"image"
	"slices"
	"strings"
)

// A Canvas is one frame, and the places in it that answer the mouse.
type Canvas struct {
	theme         *Theme
	width, height int
	cells         []cell
	targets       []target
}

// A cell holds one character; the cell to the right of a wide one is empty.
type cell struct {
	text  string
	style Style
}

var blank = cell{text: " "}

// A target is a rectangle that answers a click or the mouse wheel.
type target struct {
	image.Rectangle
	click  func()
	scroll func(rows int)
}

// New makes a canvas of no size.
func New(theme *Theme) *Canvas { return &Canvas{theme: theme} }

// Reset clears the canvas for a new frame and returns its whole area.
func (c *Canvas) Reset(width, height int) Area {
	c.width = width
	c.height = height
	c.targets = c.targets[:0]
	c.cells = slices.Grow(c.cells[:0], width*height)[:width*height]
	whole := Area{canvas: c, Width: width, Height: height}
	whole.Clear()
	return whole
}

// String gives the frame, with escape codes.
func (c *Canvas) String() string {
	var out strings.Builder
	out.Grow(len(c.cells) * 3 / 2)
	for y := range c.height {
		row := c.row(y)
		for len(row) > 0 && row[len(row)-1] == blank {
			row = row[:len(row)-1]
		}
		if y > 0 {
			out.WriteByte('\n')
		}
		style := Plain
		for _, cell := range row {
			if cell.style != style {
				out.WriteString(c.theme[style].close)
				style = cell.style
				out.WriteString(c.theme[style].open)
			}
			out.WriteString(cell.text)
		}
		out.WriteString(c.theme[style].close)
	}
	return out.String()
}

func (c *Canvas) row(y int) []cell { return c.cells[y*c.width : (y+1)*c.width] }

// Click runs the click handler of whatever was drawn last at a place.
func (c *Canvas) Click(x, y int) {
	for _, t := range slices.Backward(c.targets) {
		if t.click != nil && image.Pt(x, y).In(t.Rectangle) {
			t.click()
			return
		}
	}
}

// Scroll runs the wheel handler of whatever was drawn last at a place.
func (c *Canvas) Scroll(x, y, rows int) {
	for _, t := range slices.Backward(c.targets) {
		if t.scroll != nil && image.Pt(x, y).In(t.Rectangle) {
			t.scroll(rows)
			return
		}
	}
}
