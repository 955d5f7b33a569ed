package fields

import (
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// A gridPlace is where the age/sex grid is drawn. The grid takes the same rows of
// the form in every place, so the focus survives a resize.
type gridPlace int

const (
	inLine   gridPlace = iota
	inHalves           // the older bands beside the younger
	inSecondPane
)

// The panes of the form, when the grid is drawn beside the other fields.
const (
	fieldsPane = 0
	gridPane   = 1
)

// WorksheetRows is the form of Appendix I.
func (s Set) WorksheetRows() []form.Row { return s.worksheetRows(inLine) }

func (s Set) worksheetRows(place gridPlace) []form.Row {
	var rows []form.Row
	for _, f := range worksheet.Fields() {
		switch {
		case f == worksheet.Male(0):
			rows = append(rows, s.gridRows(place)...)
		case onFirstForm(f) && s.Wanted(f):
			rows = append(rows, s.Row(f))
		}
	}
	if inUse := report.TermsInUse(s.Book, s.Quote); inUse != nil {
		label := "Contract: " + strings.Join(inUse, ", ")
		rows = append(rows, form.Row{Label: label, Style: canvas.Accent})
	}
	return rows
}

// onFirstForm is true of the fields of Appendix I, apart from its grid.
func onFirstForm(f worksheet.Field) bool {
	return !f.InGrid() && !f.InContract() && !f.InProposal() && !f.InAggregate()
}

func gridRow(label string, style canvas.Style, cells ...form.Cell) form.Row {
	return form.Row{Label: label, Style: style, Cells: cells, LabelWidth: 5, CellWidth: 8}
}

func countCell(n int) form.Cell { return form.Cell{Shown: figure.Whole(n)} }

// gridRows are a blank row, the heading, the age bands, the total and another blank row.
func (s Set) gridRows(place gridPlace) []form.Row {
	titles := []form.Cell{{Shown: "Male"}, {Shown: "Female"}, {Shown: "Both"}}
	rows := []form.Row{{}, gridRow("Age", canvas.Accent, titles...)}
	var men, women int
	for band := range ratebook.Band(ratebook.Bands) {
		male := s.Quote.Terms.Male[band]
		female := s.Quote.Terms.Female[band]
		men += male
		women += female
		rows = append(rows, gridRow(band.String(), canvas.Plain,
			s.cell(worksheet.Male(band)), s.cell(worksheet.Female(band)), countCell(male+female)))
	}
	total := gridRow("Total", canvas.Strong, countCell(men), countCell(women), countCell(men+women))
	rows = append(rows, total, form.Row{})
	lives := figure.Plural(men+women, "employee")
	switch place {
	case inHalves:
		foldInHalves(rows, lives)
	case inSecondPane:
		for i := range rows {
			rows[i].Pane = gridPane
		}
		pointer := []form.Cell{{Shown: lives + " →"}}
		rows[0] = form.Row{Label: "Age/sex grid", LabelWidth: LabelWidth, Cells: pointer}
	}
	return rows
}

// foldInHalves sets the older bands beside the younger, and drops the column for both sexes.
// The two blank rows become a second heading and the count of employees.
func foldInHalves(rows []form.Row, lives string) {
	const (
		firstBand = 2 // after the blank row and the heading
		half      = ratebook.Bands / 2
	)
	last := len(rows) - 1
	for i := 1; i < last; i++ {
		rows[i].Cells = rows[i].Cells[:2]
		rows[i].CellWidth = 7
	}
	rows[1].Cells = []form.Cell{{Shown: "M"}, {Shown: "F"}}
	rows[0] = rows[1]
	rows[1].Beside = 1
	for band := half; band < ratebook.Bands; band++ {
		rows[firstBand+band].Beside = half
	}
	rows[last] = form.Row{Label: lives, Style: canvas.Strong, Beside: 1}
}

// DrawWorksheet draws the form, and places the grid so that the whole form can be seen.
// It returns the number of rows used.
func (s Set) DrawWorksheet(area canvas.Area, f *form.Form) int {
	const (
		gridWidth   = 33
		fieldsWidth = 45
		fullHeight  = 30 // has room for the grid in line with the fields
	)
	switch {
	case area.Height >= fullHeight || area.Width < fieldsWidth:
		return f.Draw(area, s.worksheetRows(inLine), fieldsPane)
	case area.Width < fieldsWidth+gridWidth:
		return f.Draw(area, s.worksheetRows(inHalves), fieldsPane)
	}
	rows := s.worksheetRows(inSecondPane)
	left, right := area.Beside(area.Width - gridWidth)
	return max(f.Draw(left, rows, fieldsPane), f.Draw(right, rows, gridPane))
}
