package quote

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/census"
	tea "github.com/charmbracelet/bubbletea"
)

// A censusReview shows what was made of a census before it fills the grid, and
// lets the user pick the sheet and the columns.
type censusReview struct {
	*shared
	start   ratebook.Month
	layouts []census.Layout
	sheet   int
	editor  form.Form
	pane    pane.Pane
	counted *census.Census
	err     error
}

func (s *shared) importCensus() {
	start, err := ratebook.ParseMonth(s.quote.Sheet().Text(worksheet.Start))
	if err != nil {
		s.worksheet.focus(worksheet.Start)
		s.host.Warn("Give the starting month first: ages are counted on its first day.")
		return
	}
	s.clerk.Browse(dialog.Files{Title: "Import a census", Endings: files.TableEndings, Pick: func(path string) {
		s.host.Await("Reading "+filepath.Base(path), func(context.Context, func(float64)) desk.Finish {
			review := &censusReview{shared: s, start: start}
			sure := false
			data, err := intake.ReadFile(path, intake.MaxTable)
			if err == nil {
				review.layouts, sure, err = census.Open(filepath.Base(path), data)
			}
			if err != nil {
				return func() { s.host.Open(dialog.Failure("Not imported", err)) }
			}
			review.read()
			return func() { review.open(sure) }
		})
	}})
}

func (r *censusReview) open(sure bool) {
	if sure {
		r.host.Open(r)
		return
	}
	var sheets []dialog.Item
	for i, layout := range r.layouts {
		sheets = append(sheets, dialog.Item{Label: layout.Table.Sheet,
			Note: report.Plural(layout.Table.Lines(), "line"), Run: func() {
				r.sheet = i
				r.read()
				r.host.Open(r)
			}})
	}
	r.host.Open(dialog.Ask("Import a census", "Which sheet holds the census?", sheets...))
}

func (r *censusReview) layout() *census.Layout { return &r.layouts[r.sheet] }

func (r *censusReview) read() { r.counted, r.err = r.layout().Read(r.start) }

var roleLabels = map[census.Role]string{
	census.Birth: "Date of birth", census.Age: "Age", census.Sex: "Sex", census.Tier: "Coverage tier",
	census.Relationship: "Relationship", census.ID: "Employee ID", census.Spouse: "Spouse (Y/N)",
	census.Children: "Children",
	census.Band:     "Age band", census.Male: "Male", census.Female: "Female",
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
		rows = append(rows, form.PickRow(roleLabels[role], 14, shown, func(by int) {
			layout.Step(role, by)
			r.read()
		}))
		if column < 0 && !layout.InDoubt(role) {
			rows[len(rows)-1].Cells[0].Text = ""
		}
	}
	rows = append(rows, form.PickRow("Bad rows", 14,
		map[bool]string{false: "stop the import", true: "are left out"}[layout.SkipBadRows], func(int) {
			layout.SkipBadRows = !layout.SkipBadRows
			r.read()
		}))
	if len(r.layouts) > 1 {
		rows = append(rows, form.PickRow("Sheet", 14, layout.Table.Sheet, func(by int) {
			r.sheet = (r.sheet + by + len(r.layouts)) % len(r.layouts)
			r.read()
		}))
	}
	for i := range rows {
		rows[i].Pane = 2 * i / (len(rows) + len(rows)%2)
	}
	return rows
}

func (r *censusReview) Update(msg tea.KeyMsg, close func()) {
	switch {
	case r.pane.Turn(msg) || keys.IsTyping(msg):
	case msg.Type != tea.KeyEnter:
		r.editor.Update(r.rows(), msg)
	case r.err == nil:
		close()
		r.worksheet.focus(worksheet.DependentUnits)
		r.quote.Edit(false, func(sheet *worksheet.Sheet) { r.counted.Fill(sheet, r.start) })
		r.host.Say("Filled the grid with %s. %s undoes it.", report.Plural(r.counted.Employees, "employee"),
			keys.Undo.Help().Key)
	}
}

func (r *censusReview) Draw(window canvas.Area, _ func()) {
	hints := []keys.Hint{keys.Tip("↑↓←→", "pick a column"), keys.Tip("pgdn", "more"), keys.Tip("esc", "back")}
	var content page.Page
	if r.err != nil {
		content = page.OfError(r.err)
		content.Say(page.Body, "Mend the file, or use the arrows above to pick a column or to leave out bad rows.")
	} else {
		hints = slices.Insert(hints, 0, keys.Tip("enter", "fill the grid"))
		content = slices.Concat(report.CensusAccount(r.layout(), r.counted), page.Page{{}},
			report.CensusGrid(r.counted, r.start))
	}
	rows := r.rows()
	inside := dialog.Frame(window, "Import "+r.layout().Table.File, dialog.Width, 20, hints...).Widen(1)
	inside.Put(1, 0, fmt.Sprintf("Columns taken, from the header on line %d", r.layout().Header.Line), canvas.Accent)
	picks, rest := inside.Sub(0, 1, inside.Width, inside.Height).Across((len(rows)+1)/2 + 1)
	for pane := range 2 {
		r.editor.Draw(picks.Sub(pane*picks.Width/2, 0, picks.Width/2, picks.Height), rows, pane)
	}
	r.pane.Draw(rest, content, nil, nil)
}
