package quote

import (
	"cmp"
	"slices"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	tea "github.com/charmbracelet/bubbletea"
)

// The experienceScreen rates the group on its own claims.
type experienceScreen struct {
	*workspace
	view
}

func (s *experienceScreen) Name() string { return "Experience" }

func (s *experienceScreen) Actions() [][]keys.Action {
	groups := s.quoteActions()
	for _, group := range groups {
		for i, action := range group {
			if action.Help() == keys.Census.Help() {
				group[i] = keys.Relabel(keys.Census, "Import claims reports", s.importReports)
			}
		}
	}
	return append(groups, []keys.Action{
		keys.Do(keys.Explain, s.explain),
		keys.Relabel(keys.Clear, "Remove this period", s.removePeriod),
		keys.Relabel(keys.Flip, "Show results or form", s.toggleFlipped),
	})
}

func (s *experienceScreen) explain() {
	if s.flipped {
		s.explainKey(cmp.Or(s.pane.Tag, worksheet.Experience.Key()))
	} else {
		s.explainKey(cmp.Or(s.editor.Focused(s.rows()).ID, worksheet.Experience.Key()))
	}
}

func (s *experienceScreen) Refresh() {
	if s.quote.Quoted().Rates.Experience != nil {
		s.wantCover()
	}
}

func (s *experienceScreen) removePeriod() {
	s.editor.EndEdit()
	if !s.fields().RemoveRow(worksheet.Experience, s.editor.Focused(s.rows()).ID) {
		s.host.Warn("First move to the period that you want to remove.")
	}
}

const (
	periodLabelWidth = 15
	periodWidth      = 12
)

// rows have a column for each period, and then the large claimants.
func (s *experienceScreen) rows() (rows []form.Row) {
	set := s.fields()
	if !set.Wanted(worksheet.Experience) {
		return nil
	}
	columns := set.Columns(worksheet.Experience)
	for i, column := range columns {
		row := form.Row{Label: column.Label, LabelWidth: periodLabelWidth, CellWidth: periodWidth}
		for period := range set.ListLength(worksheet.Experience) {
			row.Cells = append(row.Cells, set.ListCell(worksheet.Experience, period, i))
		}
		if last := &row.Cells[len(row.Cells)-1]; i == 0 && last.Shown == "" {
			last.Shown = "add one"
		}
		rows = append(rows, row)
	}
	if !set.Quote.Priced() || set.Quote.Rates.Experience == nil {
		return rows
	}
	for i, claimant := range proposal.LargeClaimants(set.Quote) {
		if i == 0 {
			rows = append(rows,
				heading("Large claimants, restated (* more than half of the deductible)"))
		}
		rows = append(rows, s.claimantRow(claimant))
	}
	return rows
}

// claimantRow shows a large claimant in each period. Space on the row adds the claimant
// to the known claimants, or removes one who is already there.
func (s *experienceScreen) claimantRow(c proposal.LargeClaimant) form.Row {
	known := worksheet.RowsOf(s.quote.Sheet().Text(worksheet.Claimants))
	at := known.Find(c.ID)
	row := form.Row{
		Label:      report.ClaimantLabel(c),
		LabelWidth: periodLabelWidth,
		CellWidth:  periodWidth,
	}
	toggle := func(int) {
		const expectedColumn = 1
		expected := c.Latest.Round(0)
		added := known.WithNamed(c.ID, expectedColumn, expected.String())
		s.set(worksheet.Claimants, added.String(), newUndoStep)
		s.host.Say("%s is now a known claimant. This person's expected claims were set to %s, "+
			"based on his or her latest period of past claims. Check that amount on the Contract "+
			"screen.", c.ID,
			figure.Dollars(expected))
	}
	help := "Press Space to make this person a known claimant. You can then give the person a " +
		"laser, which is a higher deductible for one person."
	if at < len(known) {
		row.Label += " known"
		help = "Press Space to remove this known claimant from the Contract screen."
		toggle = func(int) {
			s.set(worksheet.Claimants, slices.Delete(known, at, at+1).String(), newUndoStep)
		}
	}
	for _, text := range report.ClaimantCells(c) {
		row.Cells = append(row.Cells, form.Cell{Shown: text})
	}
	first := slices.IndexFunc(row.Cells, func(cell form.Cell) bool { return cell.Shown != "" })
	cell := &row.Cells[max(first, 0)]
	cell.ID = report.LargeClaimant + c.ID
	cell.Text = cell.Shown
	cell.Help = help
	cell.Step = toggle
	cell.StepOnly = true
	cell.Set = func(string, bool) {}
	return row
}

func (s *experienceScreen) Update(msg tea.KeyMsg) {
	if s.flipped {
		content := s.results(page.Width)
		s.flipped = s.pane.Move(msg, content, s.explainKey)
	} else if !s.pane.Turn(msg) {
		s.editor.Update(s.rows(), msg)
	}
}

func (s *experienceScreen) results(width int) (p page.Page) {
	q := s.quote.Quoted()
	switch {
	case s.quote.Sheet().Text(worksheet.Experience) == "":
		p.Say(page.Body, "If the group is already self-funded, you can use its past claims in "+
			"the rate. Press %s to import the monthly claims report and the large claimant "+
			"report. Both reports come from the group's claims administrator (TPA). You can also "+
			"type a period of past claims above.", keys.Census.Help().Key)
		return p
	case !q.Priced():
		p.Say(page.Notice, "%s", report.Waiting(q))
		return p
	}
	cover, _, err := s.pricedCover()
	p = report.ExperienceSummary(q, cover)
	if err != nil {
		p.Say(page.Notice, "%s", report.InLabels(err))
	}
	if change := s.quote.RenewalChange(); change != "" {
		p.Say(page.Notice, "Renewal: %s", change)
	}
	gap := page.Page{{}}
	chart := report.ExperienceChart(q, cover, width)
	return slices.Concat(p, gap, chart, gap, report.ExperienceWorking(q, cover))
}

func (s *experienceScreen) Draw(body canvas.Area) screen.Footer {
	rows := s.rows()
	focused := s.editor.Focused(rows)
	foot := screen.Footer{
		Figures: statusLine(s.quote.Quoted(), "", body.Width),
		Help:    focused.Help,
		Hints: []keys.Hint{
			keys.HintFor(keys.Census, "import"),
			keys.Tip("↓", "next"),
			keys.HintFor(keys.Flip, "results"),
			keys.HintFor(keys.Clear, "remove"),
			keys.HintFor(keys.Explain, "explain"),
			keys.HintFor(keys.Save, "save"),
			keys.HintFor(keys.ClientCopy, "proposal"),
			keys.HintFor(keys.NextScreen, "next screen"),
		},
	}
	if rows == nil {
		const text = "This rate book cannot use a group's own claims in the rate, because the " +
			"book has no [experience] section and no credibility table."
		pane.Show(screen.Column(body), page.Page{{Text: text}})
		return foot
	}
	if focused.Prose {
		foot.Detail = focused.Text
	}
	results := body
	if s.flipped {
		foot.OnResults()
	} else {
		results = s.drawForm(body, rows)
	}
	results = results.Sub(0, 0, pagePaneWidth, results.Height)
	content := s.results(pane.TextWidth(results))
	s.pane.DrawResults(results, content, s.flipped, s.explainKey)
	return foot
}

// drawForm draws the periods, and gives the area for the results: beside the form
// in a wide window, and under it otherwise.
func (s *experienceScreen) drawForm(body canvas.Area, rows []form.Row) canvas.Area {
	const (
		formWidth        = 4 + periodLabelWidth + engine.MaxPeriods*periodWidth
		minFormHeight    = 3
		minResultsHeight = 7
	)
	if body.Width >= formWidth+page.Width {
		left, right := body.Beside(formWidth)
		s.editor.Draw(left, rows, onlyPane)
		return right
	}
	top, rest := body.Across(max(min(len(rows)+1, body.Height-minResultsHeight), minFormHeight))
	s.editor.Draw(top.Sub(0, 0, formWidth+1, top.Height), rows, onlyPane)
	rest.Row(0).Fill("─", canvas.Faint)
	return rest.Sub(0, 1, rest.Width, rest.Height)
}

func heading(label string) form.Row { return form.Row{Label: label, Style: canvas.Accent} }
