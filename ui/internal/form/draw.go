package form

import (
	"cmp"
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/page"
)

// gutter is the room left of the labels, for the focus and error marks.
const gutter = 3

// A line is a row of the form, with any beside it, or one line of a problem under them.
type line struct {
	rows    []int
	problem string
	style   canvas.Style
}

// layOut lists the lines of one pane. The focused row and its problem are on lines
// from through to. Both are -1 if the focus is in the other pane.
func (f *Form) layOut(rows []Row, pane, width int) (lines []line, from, to int) {
	from = -1
	to = -1
	for r, row := range rows {
		if row.Pane != pane || row.Beside > 0 || row.Hidden {
			continue
		}
		first := len(lines)
		together := sharingLine(rows, r)
		lines = append(lines, line{rows: together})
		for _, r := range together {
			if problem, style := f.problem(r, rows[r]); problem != "" {
				for _, text := range page.Wrap(problem, width-gutter-3) {
					lines = append(lines, line{problem: text, style: style})
				}
			}
		}
		if slices.Contains(together, f.at.row) {
			from = first
			to = len(lines) - 1
		}
	}
	return lines, from, to
}

// sharingLine lists row r and any later rows that are drawn beside it.
func sharingLine(rows []Row, r int) []int {
	together := []int{r}
	for other := r + 1; other < len(rows); other++ {
		if other-rows[other].Beside == r {
			together = append(together, other)
		}
	}
	return together
}

// Draw shows the rows of one pane, scrolled to keep the focus and its problem
// in sight, and returns the number of lines that they need.
func (f *Form) Draw(area canvas.Area, rows []Row, pane int) int {
	f.Focused(rows) // moves the focus if its cell has gone
	lines, from, to := f.layOut(rows, pane, area.Width)
	top := &f.top[pane]
	if from >= 0 {
		// Show the lines around the focus too where there is room, which uncovers the headings.
		*top = canvas.Reveal(*top, from-1, to+2, area.Height, len(lines))
		*top = canvas.Reveal(*top, from, to, area.Height, len(lines))
	}
	*top = max(0, min(*top, len(lines)-area.Height))
	for y, l := range lines[*top:min(*top+area.Height, len(lines))] {
		area.Put(gutter+2, y, l.problem, l.style)
		for half, r := range l.rows {
			f.drawRow(area.Sub(half*area.Width/2, y, area.Width, 1), r, rows[r])
		}
	}
	area.MarkMore(*top, len(lines))
	area.OnScroll(func(by int) { f.down(rows, max(-1, min(by, 1)), f.at.column) })
	return len(lines)
}

// Show draws rows that have nothing to edit.
func Show(area canvas.Area, rows []Row) {
	unfocused := Form{at: Place{row: -1}}
	for y, row := range rows {
		unfocused.drawRow(area.Row(y), y, row)
	}
}

// problem gives the focused cell's problem, or else the row's first problem or warning.
func (f *Form) problem(r int, row Row) (problem string, style canvas.Style) {
	warning := ""
	for c, cell := range row.Cells {
		preferred := problem == "" || f.at == Place{r, c}
		if cell.Problem != "" && preferred {
			problem = cell.Problem
		}
		warning = cmp.Or(warning, cell.Warning)
	}
	if problem == "" {
		return warning, canvas.Warning
	}
	return problem, canvas.Wrong
}

func (f *Form) drawRow(area canvas.Area, r int, row Row) {
	style := row.Style
	if r == f.at.row && len(row.Cells) > 0 {
		style = canvas.Heading
		area.Put(1, 0, ">", style)
	}
	if problem, style := f.problem(r, row); problem != "" {
		area.Put(0, 0, "!", style)
	}
	label := area.Sub(gutter, 0, row.LabelWidth, 1)
	if len(row.Cells) == 0 {
		label = area.Sub(gutter, 0, area.Width, 1)
	}
	label.Put(0, 0, row.Label, style)
	if row.OnClick != nil {
		area.OnClick(row.OnClick)
	}
	for c, cell := range row.Cells {
		place := Place{r, c}
		x := gutter + row.LabelWidth + c*row.CellWidth
		box := area.Sub(x, 0, cmp.Or(row.CellWidth, area.Width), 1)
		if cell.Set != nil {
			focus := func() { f.click(place) }
			box.OnClick(focus)
			if c == 0 || row.Cells[c-1].Set == nil {
				label.OnClick(focus)
			}
		}
		focused := place == f.at && cell.Set != nil
		f.drawCell(box, row, cell, focused)
	}
}

func (f *Form) click(place Place) {
	f.MoveTo(place)
	if f.OnClick != nil {
		f.OnClick()
	}
}

func (f *Form) drawCell(box canvas.Area, row Row, cell Cell, focused bool) {
	text := cell.Shown
	style := row.Style
	note := cell.Note
	switch {
	case cell.Problem != "":
		text = cmp.Or(cell.Text, text)
		style = canvas.Wrong
		note = ""
	case cell.Set != nil && cell.Text == "":
		style = canvas.Faint
	}
	if focused {
		style = canvas.Focus
	}
	inner := box.Sub(1, 0, box.Width-2, 1)
	end := inner.Width // where the text ends
	inColumns := row.CellWidth != 0
	switch {
	case focused && f.input != nil:
		afterInput := f.input.Draw(inner)
		if !inColumns {
			end = afterInput
		}
		if cell.Problem == "" && cell.Shown != cell.Text {
			note = "= " + cell.Shown + "  " + note
		}
	case inColumns:
		if focused {
			inner.Fill(" ", style)
		} else if page.Measure(text) > inner.Width {
			inner = box // no brackets to leave room for
		}
		inner.PutRight(0, text, style)
	default:
		end = inner.Put(0, 0, cmp.Or(text, "   "), style)
	}
	if focused {
		f.drawBrackets(box, cell, end+1)
	}
	if !inColumns {
		drawNote(box, end+3, note)
	}
}

// drawBrackets marks the focused cell at columns 0 and right. A choice gets arrows to click.
func (f *Form) drawBrackets(box canvas.Area, cell Cell, right int) {
	opening := "["
	closing := "]"
	if cell.Step != nil && f.input == nil {
		opening = "<"
		closing = ">"
		box.Sub(0, 0, 1, 1).OnClick(func() { cell.Step(-1) })
		box.Sub(right, 0, 1, 1).OnClick(func() { cell.Step(+1) })
	}
	box.Put(0, 0, opening, canvas.Heading)
	box.Put(right, 0, closing, canvas.Heading)
}

// drawNote shows as much of a note as fits: all of it, the part before its colon, or nothing.
func drawNote(box canvas.Area, x int, note string) {
	short, _, _ := strings.Cut(note, ":")
	for _, text := range []string{strings.TrimSpace(note), short} {
		if x+page.Measure(text) < box.Width {
			box.Put(x, 0, text, canvas.Faint)
			return
		}
	}
}
