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

// A gridPlace is where the age/sex grid is drawn. It takes the same rows of the
// form in each, so the focus survives a resize.
type gridPlace int

const (
	inLine   gridPlace = iota
	inHalves           // the older bands beside the younger
	inSecondPane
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
		rows = append(rows, form.Row{Label: "Contract: " + strings.Join(inUse, ", "), Style: canvas.Accent})
	}
	return rows
}

// onFirstForm is true of the fields of Appendix I, apart from its grid.
func onFirstForm(f worksheet.Field) bool {
	return !f.InGrid() && !f.InContract() && !f.InProposal() && !f.InAggregate()
}

// gridRows are a row before, the heading, the bands, the total and a row after.
func (s Set) gridRows(place gridPlace) []form.Row {
	row := func(label string, style canvas.Style, cells ...form.Cell) form.Row {
		return form.Row{Label: label, Style: style, Cells: cells, LabelWidth: 5, CellWidth: 8}
	}
	count := func(n int) form.Cell { return form.Cell{Shown: figure.Whole(n)} }
	rows := []form.Row{{}, row("Age", canvas.Accent, form.Cell{Shown: "Male"}, form.Cell{Shown: "Female"},
		form.Cell{Shown: "Both"})}
	var men, women int
	for band := range ratebook.Band(ratebook.Bands) {
		male := s.Quote.Terms.Male[band]
		female := s.Quote.Terms.Female[band]
		men = men + male
		women = women + female
		rows = append(rows, row(band.String(), canvas.Plain, s.cell(worksheet.Male(band)),
			s.cell(worksheet.Female(band)), count(male+female)))
	}
	rows = append(rows, row("Total", canvas.Strong, count(men), count(women), count(men+women)), form.Row{})
	lives := figure.Plural(men+women, "employee")
	switch place {
	case inHalves:
		foldInHalves(rows, lives)
	case inSecondPane:
		for i := range rows {
			rows[i].Pane = 1
		}
		rows[0] = form.Row{Label: "Age/sex grid", LabelWidth: LabelWidth, Cells: []form.Cell{{Shown: lives + " →"}}}
	}
	return rows
}

// foldInHalves drops the column for both sexes, and puts the spare rows to use.
func foldInHalves(rows []form.Row, lives string) {
	const firstBand, half = 2, ratebook.Bands / 2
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

// DrawWorksheet draws the form, with the grid wherever lets all of it be seen.
// It returns the rows used.
func (s Set) DrawWorksheet(area canvas.Area, f *form.Form) int {
	const gridWidth, fieldsWidth, fullHeight = 33, 45, 30
	switch {
	case area.Height >= fullHeight || area.Width < fieldsWidth:
		return f.Draw(area, s.worksheetRows(inLine), 0)
	case area.Width < fieldsWidth+gridWidth:
		return f.Draw(area, s.worksheetRows(inHalves), 0)
	}
	rows := s.worksheetRows(inSecondPane)
	left, right := area.Beside(area.Width - gridWidth)
	return max(f.Draw(left, rows, 0), f.Draw(right, rows, 1))
}
