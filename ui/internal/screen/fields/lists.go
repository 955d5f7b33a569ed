package fields

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

func (s Set) problemAt(key string) (problem string, missing bool) {
	for _, p := range s.Quote.Problems {
		if strings.EqualFold(p.Key, key) {
			return page.Sentence(p.Message), p.Missing
		}
	}
	return "", false
}

// ListCell is a cell of a list. Typing in the row just past the end adds one.
func (s Set) ListCell(f worksheet.Field, row, column int) form.Cell {
	columns, _ := f.Columns()
	rows := worksheet.RowsOf(s.Text(f))
	cell := form.Cell{
		ID:    f.CellKey(row, column),
		Text:  rows.Cell(row, column),
		Help:  columns[column].Help,
		Prose: columns[column].Prose,
		Set: func(text string, again bool) {
			s.Put(f, rows.With(row, column, text).String(), again)
		},
	}
	problem, missing := s.problemAt(cell.ID)
	switch {
	case missing:
		cell.Shown = "needed"
	case row < len(rows):
		cell.Shown = s.Quote.ShownCell(f, row, column)
		cell.Problem = problem
	}
	if row+column == 0 {
		cell.Warning = Warning(s.Quote.Referrals, f)
	}
	// A problem with the list as a whole is shown on the first cell.
	if listProblem, _ := s.problemAt(f.Key()); listProblem != "" && row+column == 0 {
		cell.Problem = listProblem
	}
	return cell
}

// Columns gives the columns of a list that belong on a form. An empty list does without
// its last ones, if they only refine a row.
func (s Set) Columns(f worksheet.Field) []worksheet.Column {
	columns, _ := f.Columns()
	for s.Text(f) == "" && columns[len(columns)-1].Refines {
		columns = columns[:len(columns)-1]
	}
	return columns
}

// ListLength counts a list's rows, with a blank one to type in if there is room for it.
func (s Set) ListLength(f worksheet.Field) int {
	_, most := f.Columns()
	rows := len(worksheet.RowsOf(s.Text(f)))
	if rows > most {
		return most + 1 // the rest come into sight as rows are removed
	}
	return min(rows+1, most)
}

// RemoveRow removes the row of a list that holds the cell with the given ID.
// It tells whether there was such a row.
func (s Set) RemoveRow(f worksheet.Field, id string) bool {
	rows := worksheet.RowsOf(s.Text(f))
	for row := range rows {
		if strings.HasPrefix(id, fmt.Sprintf("%s.%d.", f.Key(), row+1)) {
			s.Put(f, slices.Delete(rows, row, row+1).String(), false)
			return true
		}
	}
	return false
}

// TermChoices lists what a term can be stepped to.
func (s Set) TermChoices(t report.Term) (choices []worksheet.Choice) {
	if t.Factor == nil {
		return t.Field.Choices(s.Book)
	}
	for _, choice := range t.Factor.Choices {
		choices = append(choices, worksheet.Choice{Text: choice.Name, Shown: choice.Name})
	}
	return choices
}

// TermStrip is ChoiceStrip for a term.
func (s Set) TermStrip(t report.Term, width int) string {
	return strip(s.TermChoices(t), t.Shown(s.Quote), width)
}

// TermCell is the cell of a field, a choice in a factor, or a laser.
func (s Set) TermCell(t report.Term) form.Cell { return s.TermCellWith(t, s.TermChoices(t)) }

// TermCellWith is TermCell, for a caller that has the choices at hand.
func (s Set) TermCellWith(t report.Term, choices []worksheet.Choice) form.Cell {
	if t.Name == "" {
		return s.CellWith(t.Field, choices)
	}
	rows := worksheet.RowsOf(s.Text(t.Field))
	cell := form.Cell{
		ID:    t.ID(),
		Text:  rows.Cell(rows.Find(t.Name), t.Column),
		Shown: t.Shown(s.Quote),
		Help:  t.Field.Help(),
		Set: func(text string, again bool) {
			s.Put(t.Field, rows.WithNamed(t.Name, t.Column, text).String(), again)
		},
	}
	if t.Field == worksheet.Claimants {
		cell.Problem, _ = s.problemAt(t.Field.CellKey(t.Row(s.Quote), t.Column))
	} else {
		cell.Problem, _ = s.problemAt(cell.ID)
	}
	if t.Factor != nil {
		at := choiceIndex(choices, cell.Shown)
		cell.Help = cmp.Or(t.Factor.Help, cell.Help)
		cell.Step = func(by int) { cell.Set(stepChoice(choices, at, "", by), false) }
	}
	return cell
}
