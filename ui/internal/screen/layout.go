package screen

import (
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/page"
)

// WideWindow is the width from which a form and its results fit side by side.
const WideWindow = 112

// SideBySide gives the areas for a form and its results. In a narrow window
// one of them is empty.
func SideBySide(body canvas.Area, results bool) (left, right canvas.Area) {
	none := body.Sub(0, 0, 0, 0)
	switch {
	case body.Width >= WideWindow:
		return body.Beside(min(max(body.Width-page.Width-4, 45), 77))
	case results:
		return none, body
	}
	return body, none
}

// Column keeps running text to a width that can be read.
func Column(body canvas.Area) canvas.Area {
	width := min(body.Width, page.Width+3)
	return body.Sub((body.Width-width)/2, min(1, body.Height/30), width, body.Height)
}
