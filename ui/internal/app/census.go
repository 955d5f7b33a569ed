package app

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/census"
	tea "github.com/charmbracelet/bubbletea"
)

var tableEndings = []string{".csv", ".xlsx", ".tsv", ".txt", ".xls", ".xlsm"}

// A censusReview shows what was made of a census before it fills the grid, and
// lets the user pick the sheet and the columns.
type censusReview struct {
	desk    *quoteDesk
	start   ratebook.Month
	layouts []census.Layout
	sheet   int
	editor  form.Form
	pane    pane
	counted *census.Census
	err     error
}

func (d *quoteDesk) importCensus() {
	m := d.m
	start, err := ratebook.ParseMonth(d.now.sheet.Text(worksheet.Start))
	if err != nil {
		d.worksheet.focus(worksheet.Start)
		m.warn("Give the starting month first: ages are counted on its first day.")
		return
	}
	m.browse(&picker{title: "Import a census", endings: tableEndings, pick: func(path string) {
		m.await("Reading "+filepath.Base(path), func(context.Context, func(float64)) finished {
			review := &censusReview{desk: d, start: start}
			sure := false
			data, err := intake.ReadFile(path, intake.MaxTable)
			if err == nil {
				review.layouts, sure, err = census.Open(filepath.Base(path), data)
			}
			if err != nil {
				return func() { m.fail("Not imported", err) }
			}
			review.read()
			return func() { review.open(sure) }
		})
	}})
}

func (r *censusReview) open(sure bool) {
	m := r.desk.m
	if sure {
		m.dialog = r
		return
	}
	var sheets []item
	for i, layout := range r.layouts {
		sheets = append(sheets, item{layout.Table.Sheet, report.Plural(layout.Table.Lines(), "line"), func() {
			r.sheet, m.dialog = i, r
			r.read()
		}})
	}
	m.ask("Import a census", "Which sheet holds the census?", sheets...)
}

func (r *censusReview) layout() *census.Layout { return &r.layouts[r.sheet] }

func (r *censusReview) read() { r.counted, r.err = r.layout().Read(r.start) }

var roleLabels = map[census.Role]string{
	census.Birth: "Date of birth", census.Age: "Age", census.Sex: "Sex", census.Tier: "Coverage tier",
	census.Relationship: "Relationship", census.ID: "Employee ID", census.Spouse: "Spouse (Y/N)", census.Children: "Children",
	census.Band: "Age band", census.Male: "Male", census.Female: "Female",
}

func (r *censusReview) rows() (rows []form.Row) {
	layout := r.layout()
	for _, role := range census.Roles() {
		if layout.IsGrid() != (role >= census.Band) {
			continue
		}
		column, shown := layout.Column(role), "none"
		if column >= 0 {
			shown = intake.ColumnName(layout.Header, column)
		} else if layout.InDoubt(role) {
			shown = "? pick one"
		}
		rows = append(rows, pickRow(roleLabels[role], 14, shown, func(by int) {
			layout.Step(role, by)
			r.read()
		}))
		if column < 0 && !layout.InDoubt(role) {
			rows[len(rows)-1].Cells[0].Text = ""
		}
	}
	rows = append(rows, pickRow("Bad rows", 14, map[bool]string{false: "stop the import", true: "are left out"}[layout.SkipBadRows], func(int) {
		layout.SkipBadRows = !layout.SkipBadRows
		r.read()
	}))
	if len(r.layouts) > 1 {
		rows = append(rows, pickRow("Sheet", 14, layout.Table.Sheet, func(by int) {
			r.sheet = (r.sheet + by + len(r.layouts)) % len(r.layouts)
			r.read()
		}))
	}
	for i := range rows {
		rows[i].Pane = 2 * i / (len(rows) + len(rows)%2)
	}
	return rows
}

func (r *censusReview) update(msg tea.KeyMsg) {
	switch {
	case r.pane.turn(msg) || isTyping(msg):
	case msg.Type != tea.KeyEnter:
		r.editor.Update(r.rows(), msg)
	case r.err == nil:
		r.desk.m.dialog = nil
		r.desk.worksheet.focus(worksheet.DependentUnits)
		r.desk.change(false, func(v *quoteVersion) {
			v.census = r.counted
			v.census.Fill(&v.sheet, r.start)
		})
		r.desk.m.say("Filled the grid with %s. %s undoes it.", report.Plural(r.counted.Employees, "employee"), keyUndo.Help().Key)
	}
}

func (r *censusReview) draw(window canvas.Area) {
	hints := []hint{{"↑↓←→", "pick a column"}, {"pgdn", "more"}, {"esc", "back"}}
	var content page.Page
	if r.err != nil {
		content = errorPage(r.err)
		content.Say(page.Body, "Mend the file, or use the arrows above to pick a column or to leave out bad rows.")
	} else {
		hints = slices.Insert(hints, 0, hint{"enter", "fill the grid"})
		content = slices.Concat(report.CensusAccount(r.layout(), r.counted), page.Page{{}}, report.CensusGrid(r.counted, r.start))
	}
	rows := r.rows()
	inside := frame(window, "Import "+r.layout().Table.File, dialogWidth, 20, hints...).Widen(1)
	inside.Put(1, 0, fmt.Sprintf("Columns taken, from the header on line %d", r.layout().Header.Line), canvas.Accent)
	picks, rest := inside.Sub(0, 1, inside.Width, inside.Height).Across((len(rows)+1)/2 + 1)
	for pane := range 2 {
		r.editor.Draw(picks.Sub(pane*picks.Width/2, 0, picks.Width/2, picks.Height), rows, pane)
	}
	r.pane.draw(rest, content, nil, nil)
}
