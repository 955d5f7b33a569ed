package canvas

import (
	"image"
	"unicode"
	"unicode/utf8"

	"example.com/stoploss/ui/internal/page"
	"github.com/rivo/uniseg"
)

// An Area is a rectangle of a canvas, with coordinates of its own.
type Area struct {
	canvas        *Canvas
	x, y          int
	Width, Height int
}

// Sub gives a part of the area, cut to fit.
func (a Area) Sub(x, y, width, height int) Area {
	wanted := image.Rect(x, y, x+max(width, 0), y+max(height, 0))
	part := wanted.Intersect(image.Rect(0, 0, a.Width, a.Height))
	return Area{a.canvas, a.x + part.Min.X, a.y + part.Min.Y, part.Dx(), part.Dy()}
}

// Row gives one row of the area.
func (a Area) Row(y int) Area { return a.Sub(0, y, a.Width, 1) }

// Across splits the area into the top rows and the rest.
func (a Area) Across(rows int) (top, rest Area) {
	return a.Sub(0, 0, a.Width, rows), a.Sub(0, rows, a.Width, a.Height-min(rows, 0))
}

// Beside splits the area at a column, and draws a line there.
func (a Area) Beside(columns int) (left, right Area) {
	for y := range a.Height {
		a.Put(columns, y, "│", Faint)
	}
	return a.Sub(0, 0, columns, a.Height), a.Sub(columns+1, 0, a.Width, a.Height)
}

func (a Area) bounds() image.Rectangle { return image.Rect(a.x, a.y, a.x+a.Width, a.y+a.Height) }

// cells gives the cells in one row of the area.
func (a Area) cells(y int) []cell { return a.canvas.cells[(a.y+y)*a.canvas.width+a.x:][:a.Width] }

// OnClick makes the area answer a click.
func (a Area) OnClick(click func()) {
	a.canvas.targets = append(a.canvas.targets, target{Rectangle: a.bounds(), click: click})
}

// OnScroll makes the area answer the wheel.
func (a Area) OnScroll(scroll func(rows int)) {
	a.canvas.targets = append(a.canvas.targets, target{Rectangle: a.bounds(), scroll: scroll})
}

// Styled tells whether styles show at all on this terminal.
func (a Area) Styled() bool { return a.canvas.theme[Focus].open != "" }

// Clear blanks the area.
func (a Area) Clear() { a.Fill(" ", Plain) }

// Fill covers the area with one narrow character.
func (a Area) Fill(text string, style Style) {
	for y := 0; y < a.Height && a.Width > 0; y++ {
		// A wide character may straddle either edge, and set blanks its other half.
		a.set(0, y, cell{text, style})
		a.set(a.Width-1, y, cell{text, style})
		row := a.cells(y)
		for x := range row {
			row[x] = cell{text, style}
		}
	}
}

// set writes a cell, and blanks the other half of a wide character under it.
func (a Area) set(x, y int, to cell) {
	row := a.canvas.row(a.y + y)
	x += a.x
	onRightHalf := row[x].text == "" && x > 0
	if onRightHalf && to.text != "" {
		row[x-1] = blank
	}
	if x+1 < len(row) && row[x+1].text == "" {
		row[x+1] = blank
	}
	row[x] = to
}

// Put writes text and returns the column after it. Text that does not fit ends
// in an ellipsis, so a cut figure never passes for a whole one.
func (a Area) Put(x, y int, text string, style Style) int {
	inside := x >= 0 && x < a.Width && y >= 0 && y < a.Height
	if !inside {
		return x
	}
	for text != "" {
		cluster := text[:1]
		width := 1
		if !startsWithPlainASCII(text) {
			cluster, _, width, _ = uniseg.FirstGraphemeClusterInString(text, -1)
		}
		text = text[len(cluster):]
		first, _ := utf8.DecodeRuneInString(cluster)
		printable := width != 0 && unicode.IsGraphic(first) && utf8.ValidString(cluster)
		if !printable {
			continue
		}
		if x+width > a.Width {
			a.set(a.Width-1, y, cell{"…", style})
			return a.Width
		}
		a.set(x, y, cell{cluster, style})
		for i := 1; i < width; i++ {
			a.set(x+i, y, cell{"", style})
		}
		x += width
	}
	return x
}

// startsWithPlainASCII tells whether the first byte of text is a whole character.
// The second byte matters too, since it could begin a combining accent.
func startsWithPlainASCII(text string) bool {
	return text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf)
}

// PutRight writes text that ends at the area's right edge.
func (a Area) PutRight(y int, text string, style Style) {
	a.Put(max(a.Width-page.Measure(text), 0), y, text, style)
}

// Box draws a frame with a title and returns the blank area inside it. Nothing
// that was drawn before the box answers the mouse any longer.
func (a Area) Box(title string) Area {
	a.canvas.targets = a.canvas.targets[:0]
	a.Clear()
	a.Sub(0, 0, 1, a.Height).Fill("│", Accent)
	a.Sub(a.Width-1, 0, 1, a.Height).Fill("│", Accent)
	a.drawEdge(0, "┌", "┐")
	a.drawEdge(a.Height-1, "└", "┘")
	a.Sub(2, 0, a.Width-4, 1).Put(0, 0, " "+title+" ", Heading)
	return a.Sub(2, 1, a.Width-4, a.Height-2)
}

// drawEdge draws the top or the bottom of a box.
func (a Area) drawEdge(y int, leftCorner, rightCorner string) {
	a.Row(y).Fill("─", Accent)
	a.Put(0, y, leftCorner, Accent)
	a.Put(a.Width-1, y, rightCorner, Accent)
}

// Centre gives a part of the given size in the middle of the area.
func (a Area) Centre(width, height int) Area {
	width = min(width, a.Width)
	height = min(height, a.Height)
	return a.Sub((a.Width-width)/2, (a.Height-height)/2, width, height)
}

// Reveal scrolls a list as little as possible to show the rows from through to.
// The list has total rows, of which the window shows height, starting at top.
// The result is the new top.
func Reveal(top, from, to, height, total int) int {
	return max(0, min(max(top, to-height+1), from, total-height))
}

// MarkMore shows at the right edge that there are rows above or below.
func (a Area) MarkMore(top, total int) {
	if top > 0 {
		a.PutRight(0, "↑", Accent)
	}
	if top+a.Height < total {
		a.PutRight(a.Height-1, "↓", Accent)
	}
}

// Dim fades the area, to set off what is drawn over it.
func (a Area) Dim() {
	for y := range a.Height {
		row := a.cells(y)
		for x := range row {
			if row[x] != blank {
				row[x].style = Faint
			}
		}
	}
}

// Widen extends the area by some columns on each side, such as into a box's padding.
func (a Area) Widen(columns int) Area {
	whole := Area{canvas: a.canvas, Width: a.canvas.width, Height: a.canvas.height}
	return whole.Sub(a.x-columns, a.y, a.Width+2*columns, a.Height)
}
