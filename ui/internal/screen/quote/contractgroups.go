package quote

import (
	"fmt"
	"slices"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/worksheet"
)

// The Contract screen has more terms than fit in a window. So each group folds into its heading,
// unless it has the cursor or there is room for it.

var contractGroups = []struct {
	title  string
	fields []worksheet.Field
}{
	{"Tiers and enrollment", []worksheet.Field{
		worksheet.Tiers, worksheet.Spouses, worksheet.Children, worksheet.Families,
		worksheet.PlusOne, worksheet.PlusTwo,
	}},
	{"Commission and aggregating deductible", []worksheet.Field{
		worksheet.Commission, worksheet.AggregatingDeductible,
	}},
	{"Rating factors and features", []worksheet.Field{
		worksheet.Factors, worksheet.Underwriting, worksheet.UnderwritingReason,
	}},
	{"Known claimants and lasers", []worksheet.Field{worksheet.Claimants}},
	{"Broker, dates and state", []worksheet.Field{
		worksheet.Broker, worksheet.Administrator, worksheet.QuoteNumber, worksheet.ValidUntil,
		worksheet.State,
	}},
	{"Conditions of this offer", []worksheet.Field{worksheet.Firmness, worksheet.Conditions}},
	{"Current contract: specific terms", []worksheet.Field{
		worksheet.CurrentDeductible, worksheet.CurrentPeriod, worksheet.CurrentMaxBenefit,
		worksheet.CurrentAggregating, worksheet.CurrentLasers, worksheet.CurrentCommission,
		worksheet.CurrentNoNewLaser, worksheet.CurrentRateCap,
	}},
	{"Current contract: specific rates", []worksheet.Field{
		worksheet.CurrentEmployeeRate, worksheet.CurrentSpouseRate, worksheet.CurrentChildrenRate,
		worksheet.CurrentFamilyRate, worksheet.CurrentPlusOneRate, worksheet.CurrentPlusTwoRate,
	}},
	{"Current contract: aggregate", []worksheet.Field{
		worksheet.CurrentAggregateRate, worksheet.CurrentAttachment,
		worksheet.CurrentAttachmentFactors, worksheet.CurrentAttachmentPercent,
		worksheet.CurrentAggregatePeriod, worksheet.CurrentAggregateMaximum,
		worksheet.CurrentAggregateCommission, worksheet.CurrentUncovered,
	}},
}

// A rowGroup is a heading's row, and the end of the rows under it.
type rowGroup struct{ heading, end int }

func (g rowGroup) size() int { return g.end - g.heading - 1 }

// groupsIn also tells which group has a row.
func groupsIn(rows []form.Row, row int) (groups []rowGroup, holding int) {
	for i := range rows {
		if rows[i].Cells == nil {
			groups = append(groups, rowGroup{heading: i})
		}
		groups[len(groups)-1].end = i + 1
		if i == row {
			holding = len(groups) - 1
		}
	}
	return groups, holding
}

// folded opens the group with the cursor, and then the others in order while they fit.
func (s *contractScreen) folded(rows []form.Row, height int) []form.Row {
	groups, focused := groupsIn(rows, s.editor.Place().Row())
	room := height - len(groups) - groups[focused].size()
	for i, g := range groups {
		if i != focused {
			room -= g.size()
		}
		heading := &rows[g.heading]
		heading.OnClick = func() { s.enter(g) }
		if i == focused || room >= 0 {
			heading.Label = "- " + heading.Label
		} else {
			fold(heading, rows[g.heading+1:g.end])
		}
	}
	return rows
}

// fold hides rows, and has their heading say how many are filled in, or that one has a problem.
func fold(heading *form.Row, rows []form.Row) {
	filled := 0
	hasProblem := false
	for i, row := range rows {
		rows[i].Hidden = true
		if row.Cells[0].Text != "" {
			filled++
		}
		hasProblem = hasProblem || slices.ContainsFunc(row.Cells, needsAttention)
	}
	heading.Label = "+ " + heading.Label
	switch {
	case hasProblem:
		heading.Label += " (check!)"
		heading.Style = canvas.Wrong
	case filled > 0:
		heading.Label += fmt.Sprintf(" (%d set)", filled)
	}
}

func needsAttention(c form.Cell) bool {
	return c.Problem != "" || c.Warning != "" || c.Note == "needed" || c.Shown == "needed"
}

// enter puts the cursor on a group's first cell.
func (s *contractScreen) enter(g rowGroup) { s.editor.MoveTo(form.At(g.heading, 0)) }

func (s *contractScreen) stepGroup(by int) {
	rows := s.rows()
	s.editor.Focused(rows) // moves the cursor onto a cell
	groups, focused := groupsIn(rows, s.editor.Place().Row())
	s.enter(groups[(focused+by+len(groups))%len(groups)])
}
