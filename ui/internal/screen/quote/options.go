package quote

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	tea "github.com/charmbracelet/bubbletea"
)

// The optionsScreen sets variations of the quote side by side.
type optionsScreen struct {
	*workspace
	view
	covers desk.Job[*proposal.Proposal, *proposal.Proposal]
	bars   desk.Alternatives
}

const (
	tableColumns = 1 + worksheet.MaxOptions // the quote and its options

	// These are the window heights from which more is shown under the terms.
	heightForAggregate = 30
	heightForChart     = 42
)

func (s *optionsScreen) Name() string { return "Options" }

func (s *optionsScreen) Actions() [][]keys.Action {
	return append(s.quoteActions(), []keys.Action{
		keys.Do(keys.Adopt, s.adopt), keys.Do(keys.Clear, s.clear),
		keys.Do(keys.Explain, s.explain),
		keys.Relabel(keys.Flip, "Show results or terms", s.toggleFlipped),
	})
}

func (s *optionsScreen) Refresh() {
	if p := s.quote.Proposal(); p.HasAggregate() && len(p.Quoted().Problems) == 0 {
		s.covers.Want(s.desk, p, p.WithAggregate)
	}
}

// aggregateLines has all the figures of aggregate cover if there is room, and
// otherwise the monthly total.
func (s *optionsScreen) aggregateLines() []page.Line {
	if !s.quote.Proposal().HasAggregate() {
		return nil
	}
	covers := make([]*engine.Aggregate, tableColumns)
	if with, ready, _ := s.covers.Answer(s.quote.Proposal()); ready {
		for _, column := range with.Columns {
			covers[column.Number] = column.Cover
		}
	}
	lines := report.AggregateComparison(covers)
	lines[0].Text = "With aggregate"
	if s.host.Height() < heightForAggregate && !s.flipped {
		return lines[:1]
	}
	return lines
}

// quotes gives the quote and then each option, nil where there is none.
func (s *optionsScreen) quotes() []*worksheet.Quote {
	quotes := make([]*worksheet.Quote, tableColumns)
	for _, column := range s.quote.Proposal().Columns {
		quotes[column.Number] = column.Quote
	}
	return quotes
}

func (s *optionsScreen) optionFields(option int) fields.Set {
	return fields.Set{
		Book:  s.desk.Book(),
		Quote: cmp.Or(s.quotes()[option+1], s.quote.Quoted()),
		Text:  func(f worksheet.Field) string { return s.quote.Sheet().OptionText(option, f) },
		Put: func(f worksheet.Field, text string, again bool) {
			s.quote.Edit(again, func(sheet *worksheet.Sheet) { sheet.SetOption(option, f, text) })
		},
	}
}

// columns gives the widths that make five figures and a label fit.
func (s *optionsScreen) columns() (label, cell int) {
	const (
		margins       = 4
		minLabelWidth = 16
		minCellWidth  = 4
		maxCellWidth  = 18
	)
	forCells := s.host.Width() - margins - minLabelWidth
	cell = min(max(forCells/tableColumns, minCellWidth), maxCellWidth)
	forLabel := s.host.Width() - (margins - 1) - tableColumns*cell
	return min(forLabel, fields.LabelWidth+2), cell
}

func (s *optionsScreen) terms() []report.Term {
	return report.OptionTerms(s.desk.Book(), s.quotes()...)
}

// labelShortener abbreviates the labels that do not fit in a narrow window.
var labelShortener = strings.NewReplacer(
	"Specific d", "D",
	"Aggregate maximum reimbursement", "Agg. maximum",
	"Aggregate contract basis", "Agg. basis",
	"Aggregate minimum attachment", "Agg. minimum",
	"Aggregate attachment percent", "Agg. attachment",
	"Aggregate coverage", "Aggregate",
	"Aggregate ", "Agg. ",
	"Monthly a", "A",
	"Prescription d", "D",
	"Terminal liability", "Term. liability",
	"Renewal guarantee", "Guarantee",
	"Underwriter's reason", "UW reason",
	"Employee + 2 or more", "With 2 or more",
	" maximum", "",
	" first", "",
	"Employee +", "With",
	"Aggregating deductible", "Aggregating",
	"Underwriter's factor", "Underwriting",
)

func (s *optionsScreen) rows() (rows []form.Row) {
	label, width := s.columns()
	quote := s.quote.Quoted()
	var sets [worksheet.MaxOptions]fields.Set
	for option := range sets {
		sets[option] = s.optionFields(option)
	}
	own := s.fields()
	for _, term := range s.terms() {
		row := form.Row{Label: term.Label, LabelWidth: label, CellWidth: width,
			Cells: []form.Cell{{Shown: term.Shown(quote)}}}
		if page.Measure(row.Label) > label {
			row.Label = labelShortener.Replace(row.Label)
		}
		choices := own.TermChoices(term)
		ownProblem := own.TermCellWith(term, choices).Problem
		for _, set := range sets {
			cell := set.TermCellWith(term, choices)
			// A problem that the option inherits is shown on the quote's own screens.
			if cell.Text == "" && cell.Problem == ownProblem {
				cell.Problem = ""
			}
			if cell.Warning == fields.Warning(quote.Referrals, term.Field) {
				cell.Warning = ""
			}
			cell.Shown = "same"
			if cell.Text != "" {
				cell.Shown = term.Shown(set.Quote)
			} else if cell.Note == "needed" && !own.Lacks(term.Field) {
				cell.Shown = cell.Note
			}
			row.Cells = append(row.Cells, cell)
		}
		rows = append(rows, row)
	}
	return append(rows, s.nameRow())
}

const optionNameID = "option_name"

// nameRow comes last, so that the cursor starts on the deductible.
func (s *optionsScreen) nameRow() form.Row {
	label, width := s.columns()
	row := form.Row{Label: "Name", LabelWidth: label, CellWidth: width, Cells: []form.Cell{{}}}
	for option := range worksheet.MaxOptions {
		name := s.quote.Sheet().OptionName(option)
		row.Cells = append(row.Cells, form.Cell{
			ID: optionNameID, Text: name, Shown: cmp.Or(name, "none"), Prose: true,
			Set: func(text string, again bool) {
				s.quote.Edit(again, func(sheet *worksheet.Sheet) { sheet.NameOption(option, text) })
			},
		})
	}
	return row
}

func (s *optionsScreen) isOnName() bool { return s.editor.Place().Row() >= len(s.terms()) }

const nameHelp = "Type a heading for this option's column on the proposal, such as \"No laser\"."

// focus shows a field's row in an option's column.
func (s *optionsScreen) focus(column int, f worksheet.Field) {
	s.host.Show(s)
	s.flipped = false
	row := slices.IndexFunc(s.terms(), func(t report.Term) bool { return t.Field == f })
	s.editor.MoveTo(form.At(max(0, row), column))
}

func (s *optionsScreen) term() report.Term {
	terms := s.terms()
	return terms[min(s.editor.Place().Row(), len(terms)-1)]
}

// option gives the index of the focused option, which is 0 for "Option 1".
func (s *optionsScreen) option() int { return max(s.editor.Place().Column()-1, 0) }

func (s *optionsScreen) explain() {
	switch {
	case s.flipped:
		s.explainKey(s.pane.Tag)
	case s.isOnName():
		s.host.Say(nameHelp)
	default:
		s.explainTerm(s.term(), s.option()+1)
	}
}

// explainTerm uses the figures of the option with a number. An empty option has the quote's.
func (s *optionsScreen) explainTerm(term report.Term, number int) {
	key := term.ID()
	if term.Field == worksheet.Claimants {
		key = term.Field.Key()
	}
	if s.quotes()[number] == nil {
		s.explainKey(key)
		return
	}
	title, p, err := s.subject().Column(number).Key(key)
	if err != nil {
		s.host.Open(dialog.Failure("Explain", err))
		return
	}
	title += ", for " + s.quote.Proposal().NameOf(number)
	const afterHelp = 1
	s.host.Open(dialog.Read(title, slices.Insert(p, afterHelp, s.subject().Difference(number)...)))
}

func (s *optionsScreen) adopt() {
	option := s.option()
	if q := s.quotes()[option+1]; q == nil || !q.Priced() {
		s.host.Warn("Option %d has no rates, so it cannot become the quote. First change one of "+
			"its terms to a value that the rate book can price.", option+1)
		return
	}
	s.quote.Edit(newUndoStep, func(sheet *worksheet.Sheet) {
		before := *sheet
		sheet.Adopt(option)
		sheet.KeepPlans(s.desk.Book(), before)
	})
	s.sayChanged(fmt.Sprintf("Option %d is now the quote. The quote's old terms have moved to "+
		"that option's column.", option+1))
}

func (s *optionsScreen) clear() {
	option := s.option()
	s.quote.Edit(newUndoStep, func(sheet *worksheet.Sheet) {
		sheet.ClearOption(option)
	})
}

func (s *optionsScreen) Update(msg tea.KeyMsg) {
	if s.flipped {
		s.flipped = s.pane.Move(msg, s.resultsPage(), s.explainKey)
	} else if !s.pane.Turn(msg) {
		s.editor.Update(s.rows(), msg)
	}
}

// chartFitsBelow tells whether the chart fits under the table.
func (s *optionsScreen) chartFitsBelow() bool { return s.host.Height() >= heightForChart }
