package quote

import (
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/worksheet"
)

// The contractScreen has the terms that Appendix I lacks, and the rest of the proposal.
type contractScreen struct {
	pageScreen
}

func (s *contractScreen) Name() string { return "Contract" }

func (s *contractScreen) Actions() [][]keys.Action {
	return append(s.quoteActions(), append(s.pageActions(),
		keys.Do(keys.AddClaimant, s.addClaimant),
		keys.Relabel(keys.Clear, "Remove this claimant", s.removeClaimant)))
}

func (s *contractScreen) addClaimant() {
	s.flipped = false
	lastRow := s.fields().ListLength(worksheet.Claimants) - 1
	s.editor.Focus(s.rows(), worksheet.Claimants.CellKey(lastRow, 0))
}

func (s *contractScreen) removeClaimant() {
	s.editor.EndEdit()
	if !s.fields().RemoveRow(worksheet.Claimants, s.editor.Focused(s.rows()).ID) {
		s.host.Warn("Go to a known claimant first.")
	}
}

// factorTerms are the book's factors, and any of the quote's that the book lacks.
// Those are listed so that the user can clear them.
func (s *contractScreen) factorTerms() []report.Term {
	terms := report.FactorTerms(s.desk.Book())
	for _, row := range worksheet.RowsOf(s.quote.Sheet().Text(worksheet.Factors)) {
		name := row[0]
		hasName := func(t report.Term) bool { return strings.EqualFold(t.Name, name) }
		if !slices.ContainsFunc(terms, hasName) {
			term := report.Term{Field: worksheet.Factors, Label: name, Name: name, Column: 1}
			terms = append(terms, term)
		}
	}
	return terms
}

func heading(label string) form.Row { return form.Row{Label: label, Style: canvas.Accent} }

// headings stand above the first field of their part of the form.
var headings = map[worksheet.Field]string{
	worksheet.Claimants:         "Known claimants and lasers",
	worksheet.Broker:            "For the proposal",
	worksheet.CurrentDeductible: "The current contract, to compare",
}

func (s *contractScreen) layOut() (rows []form.Row) {
	set := s.fields()
	for _, f := range worksheet.Fields() {
		if title, ok := headings[f]; ok {
			rows = append(rows, heading(title))
		}
		switch {
		case !f.InContract() && !f.InProposal(), f == worksheet.Experience:
			// These fields are on other screens.
		case f == worksheet.Factors:
			rows = append(rows, s.factorRows(set)...)
		case f == worksheet.Claimants:
			rows = append(rows, claimantRows(set)...)
		case set.Wanted(f):
			rows = append(rows, set.Row(f))
		}
	}
	return rows
}

func (s *contractScreen) factorRows(set fields.Set) (rows []form.Row) {
	for _, term := range s.factorTerms() {
		cells := []form.Cell{set.TermCell(term)}
		row := form.Row{Label: term.Label, LabelWidth: fields.LabelWidth, Cells: cells}
		rows = append(rows, row)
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

func (s *contractScreen) Draw(body canvas.Area) screen.Footer {
	rows := s.rows()
	foot := s.footer(rows, body.Width-footerMargins)
	if left := s.drawPage(body, &foot); left.Width > 0 {
		s.editor.Draw(left, rows, onlyPane)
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
	for _, term := range report.FactorTerms(s.desk.Book()) {
		if term.ID() == focused.ID {
			foot.Detail = set.TermStrip(term, width)
		}
	}
	return foot
}
