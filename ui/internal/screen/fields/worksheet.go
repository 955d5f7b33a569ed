package fields

import (
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// WorksheetRows is the form of Appendix I. With beside, the grid is for a
// second pane and a line stands in for it.
func (s Set) WorksheetRows(beside bool) []form.Row {
	var rows []form.Row
	for _, f := range worksheet.Fields() {
		switch {
		case f == worksheet.Male(0) && beside:
			rows = append(rows, form.Row{Label: "Age/sex grid", LabelWidth: LabelWidth,
				Cells: []form.Cell{{Shown: report.Plural(s.Quote.Terms.Lives(), "employee") + " →"}}})
			// The count of rows is the same either way, so the focus survives a resize.
			rows = slices.Concat(rows, s.gridRows(1), []form.Row{{Pane: 1}})
		case f == worksheet.Male(0):
			rows = slices.Concat(rows, []form.Row{{}}, s.gridRows(0), []form.Row{{}})
		case !f.InGrid() && !f.InAggregate():
			rows = append(rows, s.Row(f))
		}
	}
	return rows
}

func (s Set) gridRows(pane int) []form.Row {
	row := func(label string, style canvas.Style, cells ...form.Cell) form.Row {
		return form.Row{Label: label, Style: style, Cells: cells, LabelWidth: 5, CellWidth: 8, Pane: pane}
	}
	count := func(n int) form.Cell { return form.Cell{Shown: figure.Whole(n)} }
	rows := []form.Row{row("Age", canvas.Accent, form.Cell{Shown: "Male"}, form.Cell{Shown: "Female"},
		form.Cell{Shown: "Both"})}
	var men, women int
	for band := range ratebook.Band(ratebook.Bands) {
		male, female := s.Quote.Terms.Male[band], s.Quote.Terms.Female[band]
		men, women = men+male, women+female
		rows = append(rows, row(band.String(), canvas.Plain, s.cell(worksheet.Male(band)),
			s.cell(worksheet.Female(band)), count(male+female)))
	}
	return append(rows, row("Total", canvas.Strong, count(men), count(women), count(men+women)))
}

// DrawWorksheet draws the form, with the grid beside the fields if that is
// what makes it fit. It returns the rows used.
func (s Set) DrawWorksheet(area canvas.Area, f *form.Form) int {
	const gridWidth, fullHeight = 33, 30
	if area.Width < 78 || area.Height >= fullHeight {
		return f.Draw(area, s.WorksheetRows(false), 0)
	}
	rows := s.WorksheetRows(true)
	left, right := area.Beside(area.Width - gridWidth)
	return max(f.Draw(left, rows, 0), f.Draw(right, rows, 1))
}
