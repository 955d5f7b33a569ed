// Package form is the one editor behind every screen: rows of labeled cells
// that are moved through and typed over as in a spreadsheet. It holds only the
// focus. The text belongs to the caller, who passes in the rows again with each key.
package form

import (
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// A Cell is one entry. A cell without Set is a read-only figure.
type Cell struct {
	ID      string // the caller's name for it
	Text    string // as typed; blank if Shown is a default
	Shown   string // as understood
	Note    string
	Problem string
	// Warning is shown as a Problem is, but the value is still used.
	Warning string
	Help    string
	// Set takes new text. again is true for every change after the first in one edit,
	// so that undo can treat the edit as one step.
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
	// Beside puts the row in the right half of an earlier row's line. It counts back
	// to that row: 1 is the row just before.
	Beside int
	// Hidden rows are not drawn, but the focus can still move into them.
	Hidden bool
	// OnClick, if set, takes a click on a row that has nothing to edit.
	OnClick func()
}

// AlignLabels gives every row room for the longest label.
func AlignLabels(rows []Row) []Row {
	width := 0
	for _, row := range rows {
		width = max(width, row.LabelWidth, page.Measure(row.Label))
	}
	for i := range rows {
		rows[i].LabelWidth = width
	}
	return rows
}

// A Place is where the focus is.
type Place struct{ row, column int }

// At makes a place from a row's number and the number of a cell in that row.
func At(row, column int) Place { return Place{row, column} }

// Row is the row's number, from 0.
func (p Place) Row() int { return p.row }

// Column is the cell's number in its row, from 0.
func (p Place) Column() int { return p.column }

// A Form is the focus among some rows, and the edit in progress.
type Form struct {
	// OnClick, if set, is called when a click gives a cell the focus.
	OnClick func()

	at       Place
	input    *Input // nil until something is typed in the cell
	changed  bool   // the edit has changed the cell
	original Cell   // the cell as it was before the edit
	top      [2]int // the first line shown in each pane
}

// Place tells where the focus is.
func (f *Form) Place() Place { return f.at }

// MoveTo moves the focus, and ends any edit.
func (f *Form) MoveTo(place Place) {
	f.at = place
	f.input = nil
	f.changed = false
}

// InProse tells whether free text is being typed, where ? is a character and not a command.
func (f *Form) InProse() bool { return f.input != nil && f.original.Prose }

// EndEdit keeps the cell's text. The next character that is typed replaces it.
func (f *Form) EndEdit() { f.MoveTo(f.at) }

// Editing tells whether a cell is half typed.
func (f *Form) Editing() bool { return f.changed }

// CancelEdit gives the cell its old text, and returns a way to take the edit up again.
func (f *Form) CancelEdit() (resume func()) {
	typing := *f
	f.EndEdit()
	typing.original.Set(typing.original.Text, true)
	return func() {
		*f = typing
		f.original.Set(f.input.Text(), true)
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
	if isEditable(rows, f.at) {
		return rows[f.at.row].Cells[f.at.column]
	}
	// The rows have changed under the focus, so move to the next cell, or else the last.
	all := places(rows)
	if len(all) == 0 {
		return Cell{Set: ignoreText}
	}
	next, _ := slices.BinarySearchFunc(all, f.at, comparePlaces)
	f.MoveTo(all[min(next, len(all)-1)])
	return f.Focused(rows)
}

// ignoreText is the Set of a cell that can have the focus but keeps no text.
func ignoreText(string, bool) {}

// isEditable tells whether there is a cell at a place, and whether it can have the focus.
func isEditable(rows []Row, place Place) bool {
	if place.row >= len(rows) {
		return false
	}
	cells := rows[place.row].Cells
	return place.column < len(cells) && cells[place.column].Set != nil
}

// comparePlaces puts places in reading order.
func comparePlaces(a, b Place) int {
	if a.row != b.row {
		return a.row - b.row
	}
	return a.column - b.column
}

// places lists the cells that can have the focus, in reading order.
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

// Update takes a key. As in a spreadsheet, Tab moves to the next cell and Enter
// moves to the start of the next row. Neither does anything else.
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
		f.erase(cell, key)
	case tea.KeyHome, tea.KeyEnd, tea.KeyCtrlLeft, tea.KeyCtrlRight,
		tea.KeyCtrlA, tea.KeyCtrlE, tea.KeyCtrlW, tea.KeyCtrlK:
		if f.input != nil || cell.Step == nil {
			f.edit(cell, key)
		}
	}
}

// erase takes a key that deletes. It clears the whole cell if the cell is a choice
// that is not being typed, or if the key is Delete and no text follows the caret.
func (f *Form) erase(cell Cell, key tea.KeyMsg) {
	untypedChoice := f.input == nil && cell.Step != nil
	nothingAfterCaret := f.input == nil || f.input.atEdge(tea.KeyRight)
	deleteAtEnd := key.Type == tea.KeyDelete && nothingAfterCaret
	if untypedChoice || deleteAtEnd {
		f.EndEdit()
		cell.Set("", false)
		return
	}
	f.edit(cell, key)
}

// across moves to the next or the previous cell, wrapping around at the ends.
func (f *Form) across(rows []Row, by int) {
	all := places(rows)
	if len(all) == 0 {
		return
	}
	next := slices.Index(all, f.at) + by
	f.MoveTo(all[(next+len(all))%len(all)])
}

// down moves to the nearest row with a cell to edit, wrapping around at the ends.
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

// sideways takes Left or Right, which steps a choice, moves the caret, or moves to the next cell.
func (f *Form) sideways(rows []Row, cell Cell, key tea.KeyMsg, by int) {
	caretCanMove := f.input != nil && !f.input.atEdge(key.Type)
	next := Place{f.at.row, f.at.column + by}
	switch {
	case cell.Step != nil:
		f.EndEdit()
		cell.Step(by)
	case len(rows) == 0: // there is nowhere to go
	case len(rows[f.at.row].Cells) == 1 || caretCanMove:
		f.edit(cell, key)
	case next.column >= 0 && isEditable(rows, next):
		f.MoveTo(next)
	}
}

// typeIn replaces the cell's text with the first key, and adds to it with the rest.
// Space does not start an edit, but it does step a choice.
func (f *Form) typeIn(cell Cell, key tea.KeyMsg) {
	blank := strings.TrimSpace(string(key.Runes)) == ""
	if cell.StepOnly && !blank {
		return
	}
	if f.input == nil && blank {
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

// edit passes a key to the cell's text, and starts an edit if none is in progress.
func (f *Form) edit(cell Cell, key tea.KeyMsg) {
	if f.input == nil {
		f.input = NewInput(cell.Text)
	}
	if !f.changed {
		f.original = cell
	}
	if f.input.Update(key) {
		again := f.changed
		f.changed = true
		cell.Set(f.input.Text(), again)
	}
}

// PickRow is a row whose only edit is to step among choices.
func PickRow(label string, width int, shown string, step func(by int)) Row {
	choice := Cell{Text: shown, Shown: shown, Step: step, Set: ignoreText, StepOnly: true}
	return Row{Label: label, LabelWidth: width, Cells: []Cell{choice}}
}
