package quote

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/census"
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// A censusReview shows what was made of a census before it fills the grid, and
// lets the user pick the sheets, the columns and who counts.
type censusReview struct {
	*censusImport
	shown  int // the part whose columns are listed
	editor form.Form
	pane   pane.Pane
	// rules are kept after an error, so that the user can undo the choice that caused it.
	rules []census.Rule
}

const (
	reviewLabelWidth = 16
	reviewMaxHeight  = 34
	whoCountsPane    = 1 // to the right of the columns
)

// choice is a row whose every change counts the census again.
func (r *censusReview) choice(label, shown string, step func(by int)) form.Row {
	return form.PickRow(label, reviewLabelWidth, shown, func(by int) {
		step(by)
		r.read()
	})
}

func (r *censusReview) columnRows() []form.Row {
	r.shown = min(r.shown, len(r.parts)-1)
	layout := r.parts[r.shown]
	var rows []form.Row
	if len(r.parts) > 1 {
		rows = append(rows, form.PickRow("Columns of", reviewLabelWidth, partName(layout),
			func(by int) { r.shown = (r.shown + by + len(r.parts)) % len(r.parts) }))
	}
	for _, role := range census.Roles() {
		if layout.IsGrid() != role.InGrid() {
			continue
		}
		column := layout.Column(role)
		shown := "none"
		if column >= 0 {
			shown = intake.ColumnName(layout.Header, column)
		} else if layout.InDoubt(role) {
			shown = "? pick one"
		}
		row := r.choice(role.Label(), shown, func(by int) { layout.Step(role, by) })
		if shown == "none" {
			row.Cells[0].Text = "" // faint, as a default is
		}
		rows = append(rows, row)
	}
	return rows
}

func (r *censusReview) whoCountsRows() (rows []form.Row) {
	for _, file := range r.files {
		for i := range file {
			if len(file) > 1 || len(r.files) > 1 {
				rows = append(rows, r.sheetRow(&file[i]))
			}
		}
	}
	if r.err == nil {
		r.rules = r.counted.Rules
	}
	for i := range r.rules {
		rule := &r.rules[i]
		shown := either(rule.LeavesOut, "left out", "counted")
		rows = append(rows, r.choice("Rows: "+rule.Name, shown, func(int) {
			rule.LeavesOut = !rule.LeavesOut
			r.decide(*rule, rule.LeavesOut)
		}))
	}
	skipping := r.parts[0].SkipBadRows
	shown := either(skipping, "leave it out", "stop the import")
	return append(rows, r.choice("On a row error", shown, func(int) {
		for _, layout := range r.parts {
			layout.SkipBadRows = !skipping
		}
	}))
}

// offerRow is a yes or no choice that is stored in take.
func offerRow(label string, take *bool, what string) form.Row {
	shown := strings.TrimSuffix(either(*take, "yes", "not now")+": "+what, ": ")
	return form.PickRow(label, reviewLabelWidth, shown, func(int) { *take = !*take })
}

// offerRows are for what the census can fill beyond the grid.
func (r *censusReview) offerRows() (rows []form.Row) {
	if r.err != nil {
		return nil
	}
	if r.counted.HasTiers() && worksheet.Spouses.Offered(r.desk.Book()) {
		rows = append(rows, offerRow("Fill four tiers", &r.extras.Tiers, ""))
	} else if r.counted.HasThreeTiers() && worksheet.PlusOne.Offered(r.desk.Book()) {
		rows = append(rows, offerRow("Fill three tiers", &r.extras.Tiers, ""))
	}
	if areas, placed := r.counted.Areas(r.desk.Book()); placed > 0 {
		rows = append(rows, offerRow("Fill the area", &r.extras.Area, areas))
	}
	return rows
}

func (r *censusReview) sheetRow(layout *census.Layout) form.Row {
	at := slices.Index(r.parts, layout)
	return r.choice(partName(layout), either(at >= 0, "taken", "not taken"), func(int) {
		if at < 0 {
			r.parts = append(r.parts, layout)
		} else if len(r.parts) > 1 {
			r.parts = slices.Delete(r.parts, at, at+1)
		}
	})
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func (r *censusReview) rows() []form.Row {
	right := append(r.offerRows(), r.whoCountsRows()...)
	for i := range right {
		right[i].Pane = whoCountsPane
	}
	return append(r.columnRows(), right...)
}

func (r *censusReview) Update(msg tea.KeyMsg, close func()) {
	switch {
	case r.pane.Turn(msg) || keys.IsTyping(msg):
	case key.Matches(msg, keys.Census):
		r.addFile("Add to the census")
	case msg.Type != tea.KeyEnter:
		r.editor.Update(r.rows(), msg)
	case r.err == nil:
		close()
		r.fill()
	}
}

func (r *censusReview) content() page.Page {
	if r.err != nil {
		content := page.OfError(r.err)
		content.Say(page.Body,
			"Fix the file, or use the arrow keys here to pick a column or to leave out the rows "+
				"that have errors.")
		return content
	}
	var left []string
	for _, file := range r.files {
		left = append(left, report.SheetsLeft(file, r.parts)...)
	}
	gap := page.Page{{}}
	return slices.Concat(
		report.CensusAccount(r.parts, r.counted), gap,
		report.CensusGrid(r.counted, r.start), gap,
		report.CensusSource(r.parts, left))
}

func (r *censusReview) Draw(window canvas.Area, _ func()) {
	const pickRows = 6
	hints := []keys.Hint{
		keys.Tip("↑↓←→", "pick"),
		keys.Tip("pgdn", "more"),
		keys.HintFor(keys.Census, "add a file"),
		keys.Tip("esc", "back"),
	}
	if r.err == nil {
		hints = slices.Insert(hints, 0, keys.Tip("enter", "fill the grid"))
	}
	rows := r.rows()
	height := min(window.Height-2, reviewMaxHeight)
	dialogTitle := "Import " + r.parts[0].Table.File
	inside := dialog.Frame(window, dialogTitle, dialog.Width, height, hints...).Widen(1)
	titles, rest := inside.Across(1)
	picks, rest := rest.Across(pickRows)
	for pane, title := range []string{"Columns", "Who and what counts"} {
		x := pane * picks.Width / 2
		titles.Put(1+x, 0, title, canvas.Accent)
		r.editor.Draw(picks.Sub(x, 0, picks.Width/2, picks.Height), rows, pane)
	}
	r.pane.Draw(rest.Sub(0, 1, rest.Width, rest.Height), r.content(), nil, nil)
}
