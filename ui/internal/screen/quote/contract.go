package quote

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

// The contractScreen has the terms that Appendix I lacks, and the rest of the proposal.
type contractScreen struct {
	pageScreen
}

func (s *contractScreen) Name() string { return "Contract" }

func (s *contractScreen) Actions() [][]keys.Action {
	return append(s.quoteActions(), append(s.pageActions(),
		keys.Do(keys.AddClaimant, s.addClaimant),
		keys.Relabel(keys.Clear, "Remove this row", s.removeRow)))
}

func (s *contractScreen) addClaimant() {
	s.flipped = false
	lastRow := s.fields().ListLength(worksheet.Claimants) - 1
	s.editor.Focus(s.rows(), worksheet.Claimants.CellKey(lastRow, 0))
}

func (s *contractScreen) removeRow() {
	s.editor.EndEdit()
	id := s.editor.Focused(s.rows()).ID
	if !s.fields().RemoveRow(worksheet.Claimants, id) &&
		!s.fields().RemoveRow(worksheet.Conditions, id) {
		s.host.Warn("First move to the known claimant or condition that you want to remove.")
	}
}

// factorTerms are the book's factors, and any of the quote's that the book lacks.
// Those are listed so that the user can clear them.
func (s *contractScreen) factorTerms() []report.Term {
	terms := report.FactorTerms(s.desk.Book().Factors())
	known := report.FactorTerms(s.desk.Book().AllFactors())
	for _, row := range worksheet.RowsOf(s.quote.Sheet().Text(worksheet.Factors)) {
		name := row[0]
		hasName := func(t report.Term) bool { return strings.EqualFold(t.Name, name) }
		if !slices.ContainsFunc(known, hasName) {
			term := report.Term{Field: worksheet.Factors, Label: name, Name: name, Column: 1}
			terms = append(terms, term)
		}
	}
	return terms
}

func (s *contractScreen) layOut() (rows []form.Row) {
	set := s.fields()
	for _, g := range contractGroups {
		var own []form.Row
		for _, f := range g.fields {
			own = append(own, s.rowsOf(set, f)...)
		}
		if own != nil {
			rows = append(rows, form.Row{Label: g.title, Style: canvas.Accent})
			rows = append(rows, own...)
		}
	}
	return rows
}

func (s *contractScreen) rowsOf(set fields.Set, f worksheet.Field) []form.Row {
	switch {
	case f == worksheet.Factors:
		return set.FactorRows(s.factorTerms())
	case f == worksheet.Claimants:
		return claimantRows(set)
	case f == worksheet.Conditions:
		return conditionRows(set)
	case set.Wanted(f):
		return []form.Row{set.Row(f)}
	}
	return nil
}

func conditionRows(set fields.Set) (rows []form.Row) {
	for i := range set.ListLength(worksheet.Conditions) {
		cell := set.ListCell(worksheet.Conditions, i, 0)
		cell.Shown = cmp.Or(cell.Shown, "add one")
		label := fmt.Sprint("Condition ", i+1)
		rows = append(rows,
			form.Row{Label: label, LabelWidth: fields.LabelWidth, Cells: []form.Cell{cell}})
	}
	return rows
}

func claimantRows(set fields.Set) []form.Row {
	const cellWidth = 11
	columns := set.Columns(worksheet.Claimants)
	titles := form.Row{Style: canvas.Faint, CellWidth: cellWidth}
	for _, column := range columns {
		titles.Cells = append(titles.Cells, form.Cell{Shown: column.Label})
	}
	rows := []form.Row{titles}
	for i := range set.ListLength(worksheet.Claimants) {
		row := form.Row{CellWidth: cellWidth}
		for column := range columns {
			row.Cells = append(row.Cells, set.ListCell(worksheet.Claimants, i, column))
		}
		if row.Cells[0].Shown == "" {
			row.Cells[0].Shown = "add one"
		}
		rows = append(rows, row)
	}
	return rows
}

// Update gives Page Up and Page Down to the form, unless the page has been flipped to.
func (s *contractScreen) Update(msg tea.KeyMsg) {
	switch {
	case msg.Type == tea.KeyPgDown && !s.flipped:
		s.stepGroup(+1)
	case msg.Type == tea.KeyPgUp && !s.flipped:
		s.stepGroup(-1)
	default:
		s.pageScreen.Update(msg)
	}
}

func (s *contractScreen) Draw(body canvas.Area) screen.Footer {
	rows := s.rows()
	foot := s.footer(rows, body.Width-footerMargins)
	if left := s.drawPage(body, &foot); left.Width > 0 {
		s.editor.Draw(left, s.folded(rows, left.Height), onlyPane)
	}
	return foot
}

func (s *contractScreen) footer(rows []form.Row, width int) screen.Footer {
	set := s.fields()
	focused := s.editor.Focused(rows)
	foot := screen.Footer{
		Help:   focused.Help,
		Detail: set.ChoiceStrip(fields.Focused(&s.editor, rows), width),
		Hints: []keys.Hint{
			keys.Tip("pgdn", "next group"),
			keys.HintFor(keys.Explain, "explain"),
			keys.HintFor(keys.Flip, "page"),
			keys.HintFor(keys.AddClaimant, "claimant"),
			keys.HintFor(keys.ClientCopy, "proposal"),
			keys.HintFor(keys.Save, "save"),
			keys.HintFor(keys.Clear, "remove"),
			keys.Tip("←→", "change"),
			keys.HintFor(keys.NextScreen, "next screen"),
		},
	}
	for _, term := range report.FactorTerms(s.desk.Book().Factors()) {
		if term.ID() == focused.ID {
			foot.Detail = set.TermStrip(term, width)
		}
	}
	return foot
}
