package imports

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/claimreport"
)

const (
	labelWidth  = 9
	columnWidth = 16
	headerRows  = 3 // the role, and two lines for the name
	leastRows   = 2 // of figures
)

func (r *review) Draw(window canvas.Area, _ func()) {
	hints := []keys.Hint{
		keys.Tip("←→", "column"), keys.Tip("↑↓", "role"), keys.Tip("enter", "go on"),
		keys.Tip("u", "units"), keys.Tip("y", "year"), keys.Tip("tab", "notes"),
		keys.Tip("esc", "back"), keys.Tip("pgdn", "more rows"), keys.Tip("r", "reset"),
	}
	area := dialog.Frame(window, r.Title, window.Width, window.Height-2, hints...)
	totals := slices.Concat(r.outcome.Result, report.Dollars(r.outcome.Table.Sums))
	if r.showsNotes {
		r.notes.Draw(area.Widen(1), slices.Concat(r.messages(), totals, r.notesPage()), nil, nil)
		return
	}

	const mostMessageRows, aboutRows = 3, 2
	width := min(area.Width, page.Width)
	top, rest := area.Across(min(len(r.messages().Layout(width)), mostMessageRows))
	pane.Show(top.Widen(1), r.messages())
	totalRows := min(len(totals.Layout(width)), rest.Height-headerRows-leastRows-aboutRows-1)
	wantedRows := headerRows + max(len(r.outcome.Table.Rows), leastRows)
	tableRows := min(rest.Height-totalRows-aboutRows-1, wantedRows)
	table, rest := rest.Across(tableRows)
	r.drawTable(table)
	about, rest := rest.Across(aboutRows)
	for y, line := range page.Wrap(r.aboutColumn(), about.Width) {
		about.Put(0, y, line, canvas.Faint)
	}
	rest.Row(0).Fill("─", canvas.Faint)
	pane.Show(rest.Sub(0, 1, width, rest.Height).Widen(1), totals)
}

// messages say what stands in the way, or else what to do.
func (r *review) messages() (p page.Page) {
	if r.recalled {
		p.Say(page.Caption,
			"This report has the same layout as an earlier report, so the column roles that you "+
				"chose then are used again. Press r to reset them.")
	}
	if err := r.outcome.Err; err != nil {
		first, _, _ := strings.Cut(err.Error(), "\n")
		first, _, _ = strings.Cut(first, "; pick from")
		if _, reason, found := strings.Cut(first, ": cannot tell"); found {
			first = "cannot tell" + reason
		}
		p.Say(page.Notice, "%s", page.Sentence(first))
	}
	for _, warning := range r.outcome.Warnings {
		p.Say(page.Notice, "%s", warning)
	}
	if p == nil {
		p.Say(page.Body,
			"Check the totals. Also check the label that the program put above each column, "+
				"which says what the column holds. Then press Enter.")
	}
	return p
}

func (r *review) notesPage() page.Page {
	p := page.Page{{}}
	for _, note := range r.outcome.Notes {
		p.Say(page.Body, "%s", note)
	}
	if r.outcome.Err != nil {
		p.Add(page.OfError(r.outcome.Err)...)
	}
	return p
}

// aboutColumn names the focused column in full, and says why it has its role.
func (r *review) aboutColumn() string {
	table := r.outcome.Table
	if len(table.Columns) == 0 {
		return "Press y to enter the year."
	}
	c := table.Columns[r.column]
	return intake.Clean(fmt.Sprintf("%s %s. Column %d of %d, in %s.",
		page.Capital(c.Label()), r.verdict(c), r.column+1, len(table.Columns), table.Units))
}

func (r *review) verdict(c claimreport.Column) string {
	isAnswered := slices.ContainsFunc(r.answers.Roles, func(a claimreport.Answer) bool {
		return a.Column == c.Key
	})
	switch {
	case c.Role == claimreport.NotUnderstood:
		return "needs a role. Press ↓ to count it as claims, or ↑ to leave it out"
	case c.Role == claimreport.LeftOut && c.Why == "":
		return "holds no dollars, and is not used"
	case c.Role == claimreport.LeftOut:
		return "is left out as " + c.Why
	case c.Role == claimreport.Total:
		return "is not counted again, because " + c.Why
	case c.Why == "" || isAnswered:
		return "is read as " + roleName(c.Role)
	}
	return "is counted, because " + c.Why
}

func roleName(role claimreport.Role) string { return strings.ReplaceAll(string(role), "-", " ") }

func roleStyle(role claimreport.Role) canvas.Style {
	switch role {
	case claimreport.NotUnderstood:
		return canvas.Wrong
	case claimreport.LeftOut, claimreport.Total:
		return canvas.Faint
	}
	return canvas.Good
}

func (r *review) drawTable(area canvas.Area) {
	table := r.outcome.Table
	for y, label := range table.Rows[min(r.firstRow, len(table.Rows)):] {
		area.Sub(0, headerRows+y, labelWidth, 1).Put(0, 0, label, canvas.Faint)
	}
	fit := max((area.Width-labelWidth-1)/columnWidth, 1)
	r.firstColumn = canvas.Reveal(r.firstColumn, r.column, r.column, fit, len(table.Columns))
	last := min(r.firstColumn+fit, len(table.Columns))
	for i := r.firstColumn; i < last; i++ {
		box := area.Sub(labelWidth+(i-r.firstColumn)*columnWidth, 0, columnWidth, area.Height)
		box.OnClick(func() { r.move(i - r.column) })
		r.drawColumn(box, i)
	}
	if r.firstColumn > 0 {
		area.Put(labelWidth-2, 0, "←", canvas.Accent)
	}
	if last < len(table.Columns) {
		area.Put(area.Width-1, 0, "→", canvas.Accent)
	}
}

func (r *review) drawColumn(box canvas.Area, column int) {
	c := r.outcome.Table.Columns[column]
	if column == r.column {
		box.PutRight(0, "<"+roleName(c.Role)+">", canvas.Focus)
	} else {
		box.PutRight(0, roleName(c.Role)+" ", roleStyle(c.Role))
	}
	box = box.Sub(1, 0, box.Width-2, box.Height)
	name := page.Wrap(c.Name, box.Width)
	if around := strings.TrimSuffix(strings.TrimSuffix(c.Name, c.Header), " / "); around != "" {
		name = []string{around, c.Header}
	}
	if len(name) == 1 {
		name = []string{"", name[0]}
	}
	for y, line := range name[:min(len(name), headerRows-1)] {
		box.PutRight(1+y, line, canvas.Strong)
	}
	cells := c.Cells
	if !c.IsRow {
		cells = cells[min(r.firstRow, len(cells)):]
	}
	style := canvas.Plain
	if roleStyle(c.Role) == canvas.Faint {
		style = canvas.Faint
	}
	for y, text := range cells[:min(len(cells), max(box.Height-headerRows, 0))] {
		box.PutRight(headerRows+y, text, style)
	}
}
