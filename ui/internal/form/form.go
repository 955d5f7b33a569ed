// Package form is the one editor behind every screen: rows of labelled cells
// that are moved through and typed over as in a spreadsheet. It holds only the
// focus. The text belongs to the caller, who describes it afresh for each key.
package form

import (
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	tea "github.com/charmbracelet/bubbletea"
)

// A Cell is one entry, or without Set, a figure that only shows.
type Cell struct {
	ID      string // the caller's name for it
	Text    string // as typed; blank if Shown is a default
	Shown   string // as understood
	Note    string
	Problem string
	Help    string
	// Set takes new text. again is true while one edit goes on, for undo.
	Set func(text string, again bool)
	// Step, if there is one, moves to the next or the previous choice.
	Step func(by int)
	// Prose is true where any character may be meant as text.
	Prose bool
	// StepOnly is true of a choice that cannot be typed.
	StepOnly bool
}

// A Row is a label and its cells.
type Row struct {
	Label string
	Style canvas.Style
	Cells []Cell
	// LabelWidth and CellWidth place the cells. Without a CellWidth, the row's
	// one cell has the rest of the line.
	LabelWidth, CellWidth int
	// Pane is 0 or 1, for a form that is drawn in two places.
	Pane int
	// Beside puts the row in the right half of the line of the row so many before it.
	Beside int
}

// A Place is where the focus is.
type Place struct{ row, column int }

// At is a place by its row and its cell's number in that.
func At(row, column int) Place { return Place{row, column} }

// Row is the row's number, from 0.
func (p Place) Row() int { return p.row }

// Column is the cell's number in its row, from 0.
func (p Place) Column() int { return p.column }

// A Form is the focus among some rows, and the edit in progress.
type Form struct {
	at    Place
	input *Input // nil until something is typed in the cell
	again bool   // the edit has changed the cell
	cell  Cell   // as it was before the edit
	top   [2]int
}

// Place tells where the focus is.
func (f *Form) Place() Place { return f.at }

// MoveTo moves the focus, and ends any edit.
func (f *Form) MoveTo(place Place) {
	f.at = place
	f.input = nil
	f.again = false
}

// InProse tells whether free text is being typed, in which ? is no command.
func (f *Form) InProse() bool { return f.input != nil && f.cell.Prose }

// EndEdit leaves the cell's text to be typed over.
func (f *Form) EndEdit() { f.MoveTo(f.at) }

// Editing tells whether a cell is half typed.
func (f *Form) Editing() bool { return f.again }

// CancelEdit gives the cell its old text, and returns a way to take the edit up again.
func (f *Form) CancelEdit() (resume func()) {
	typing := *f
	f.EndEdit()
	typing.cell.Set(typing.cell.Text, true)
	return func() {
		*f = typing
		f.cell.Set(f.input.Text(), true)
	}
}

// Focus moves to the cell with an ID.
func (f *Form) Focus(rows []Row, id string) {
	for _, place := range places(rows) {
		if rows[place.row].Cells[place.column].ID == id {
			f.MoveTo(place)
			return
		}
	}
}

// Focused gives the cell that has the focus.
func (f *Form) Focused(rows []Row) Cell {
	if f.at.row < len(rows) && f.at.column < len(rows[f.at.row].Cells) && rows[f.at.row].Cells[f.at.column].Set != nil {
		return rows[f.at.row].Cells[f.at.column]
	}
	// The rows have changed under it: take the next cell, or the last.
	all := places(rows)
	if len(all) == 0 {
		return Cell{Set: func(string, bool) {}}
	}
	next, _ := slices.BinarySearchFunc(all, f.at, comparePlaces)
	f.MoveTo(all[min(next, len(all)-1)])
	return f.Focused(rows)
}

func comparePlaces(a, b Place) int {
	if a.row != b.row {
		return a.row - b.row
	}
	return a.column - b.column
}

func places(rows []Row) (all []Place) {
	for r, row := range rows {
		for c, cell := range row.Cells {
			if cell.Set != nil {
				all = append(all, Place{r, c})
			}
		}
	}
	return all
}

// Update takes a key. Tab and Enter only ever move, across and to the start of
// the next row, as in a spreadsheet.
func (f *Form) Update(rows []Row, key tea.KeyMsg) {
	cell := f.Focused(rows)
	switch key.Type {
	case tea.KeyTab:
		f.across(rows, +1)
	case tea.KeyShiftTab:
		f.across(rows, -1)
	case tea.KeyEnter:
		f.down(rows, +1, 0)
	case tea.KeyDown:
		f.down(rows, +1, f.at.column)
	case tea.KeyUp:
		f.down(rows, -1, f.at.column)
	case tea.KeyLeft:
		f.sideways(rows, cell, key, -1)
	case tea.KeyRight:
		f.sideways(rows, cell, key, +1)
	case tea.KeyRunes, tea.KeySpace:
		f.typeIn(cell, key)
	case tea.KeyDelete, tea.KeyBackspace, tea.KeyCtrlH, tea.KeyCtrlU:
		if key.Type == tea.KeyDelete && (f.input == nil || f.input.atEdge(tea.KeyRight)) ||
			f.input == nil && cell.Step != nil {
			f.EndEdit()
			cell.Set("", false)
		} else {
			f.edit(cell, key)
		}
	case tea.KeyHome, tea.KeyEnd, tea.KeyCtrlLeft, tea.KeyCtrlRight, tea.KeyCtrlW, tea.KeyCtrlK, tea.KeyCtrlA,
		tea.KeyCtrlE:
		if f.input != nil || cell.Step == nil {
			f.edit(cell, key)
		}
	}
}

func (f *Form) across(rows []Row, by int) {
	if all := places(rows); len(all) > 0 {
		f.MoveTo(all[(slices.Index(all, f.at)+by+len(all))%len(all)])
	}
}

// down moves to the nearest row with a cell, going round at the ends.
func (f *Form) down(rows []Row, by, column int) {
	for i := range rows {
		r := (f.at.row + (i+1)*by + len(rows)) % len(rows)
		if all := places(rows[r : r+1]); len(all) > 0 {
			nearest, _ := slices.BinarySearchFunc(all, Place{0, column}, comparePlaces)
			f.MoveTo(Place{r, all[min(nearest, len(all)-1)].column})
			return
		}
	}
}

func (f *Form) sideways(rows []Row, cell Cell, key tea.KeyMsg, by int) {
	switch next := f.at.column + by; {
	case cell.Step != nil:
		f.EndEdit()
		cell.Step(by)
	case len(rows) == 0:
	case len(rows[f.at.row].Cells) == 1 || f.input != nil && !f.input.atEdge(key.Type):
		f.edit(cell, key)
	case next >= 0 && next < len(rows[f.at.row].Cells) && rows[f.at.row].Cells[next].Set != nil:
		f.MoveTo(Place{f.at.row, next})
	}
}

// typeIn replaces the cell with the first key, and adds to it with the rest.
func (f *Form) typeIn(cell Cell, key tea.KeyMsg) {
	typed := string(key.Runes)
	if blank := strings.TrimSpace(typed) == ""; cell.StepOnly && !blank {
		return
	} else if f.input == nil && blank {
		if cell.Step != nil {
			cell.Step(+1)
		}
		return
	}
	if f.input == nil {
		f.input = NewInput("")
	}
	f.edit(cell, key)
}

func (f *Form) edit(cell Cell, key tea.KeyMsg) {
	if f.input == nil {
		f.input = NewInput(cell.Text)
	}
	if !f.again {
		f.cell = cell
	}
	if input := f.input; input.Update(key) {
		again := f.again
		f.again = true
		cell.Set(input.Text(), again)
	}
}

// PickRow is a row whose only edit is to step among choices.
func PickRow(label string, width int, shown string, step func(by int)) Row {
	return Row{Label: label, LabelWidth: width,
		Cells: []Cell{{Text: shown, Shown: shown, Step: step, Set: func(string, bool) {}, StepOnly: true}}}
}
