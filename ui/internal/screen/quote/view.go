package quote

import (
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
)

const (
	pagePaneWidth = page.Width + 3 // a page and its margins
	footerMargins = 2
	onlyPane      = 0 // the pane of a form that is drawn in one piece
)

// A view is where the user is on one screen.
type view struct {
	editor form.Form
	pane   pane.Cursor
	// flipped is true while keys go to the page, the results or the chart instead of the form.
	flipped bool
}

func (v *view) Form() *form.Form { return &v.editor }

func (v *view) toggleFlipped() { v.flipped = !v.flipped }
