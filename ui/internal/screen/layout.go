package screen

import (
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/page"
)

// WideWindow is the width from which a form and its results fit side by side.
const WideWindow = 112

const (
	// A form beside a page gets the columns that the page leaves, within these limits.
	minFormWidth = 45
	maxFormWidth = 77
	resultsWidth = page.Width + 4

	columnWidth = page.Width + 3 // a page and its margins
	// tallBody is the height from which a column has a blank row above it.
	tallBody = 30
)

// SideBySide gives the areas for a form and its results. A narrow window shows the
// results if results is true, or else the form, and the other area is empty.
func SideBySide(body canvas.Area, results bool) (left, right canvas.Area) {
	none := body.Sub(0, 0, 0, 0)
	switch {
	case body.Width >= WideWindow:
		formWidth := min(max(body.Width-resultsWidth, minFormWidth), maxFormWidth)
		return body.Beside(formWidth)
	case results:
		return none, body
	}
	return body, none
}

// Column gives a centered area that is narrow enough for reading running text.
func Column(body canvas.Area) canvas.Area {
	width := min(body.Width, columnWidth)
	topMargin := min(1, body.Height/tallBody)
	return body.Sub((body.Width-width)/2, topMargin, width, body.Height)
}
