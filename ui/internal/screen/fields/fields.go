// Package fields turns the fields of a worksheet into a form.
package fields

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// A Set is the fields of one worksheet: the open quote, an option, or a lesson's.
type Set struct {
	Book  *ratebook.Book
	Quote *worksheet.Quote
	Text  func(worksheet.Field) string
	Put   func(f worksheet.Field, text string, again bool)
}

// LabelWidth has room for any field's label.
const LabelWidth = 22

func (s Set) cell(f worksheet.Field) form.Cell { return s.CellWith(f, f.Choices(s.Book)) }

// CellWith is a field's cell, for a caller that has its choices at hand.
func (s Set) CellWith(f worksheet.Field, choices []worksheet.Choice) form.Cell {
	cell := form.Cell{
		ID:      f.Key(),
		Text:    s.Text(f),
		Shown:   s.Quote.Shown(f),
		Help:    f.Help(),
		Prose:   f.IsProse(),
		Warning: Warning(s.Quote.Referrals, f),
		Set:     func(text string, again bool) { s.Put(f, text, again) },
	}
	problem, hasProblem := s.Quote.Problem(f)
	switch {
	case hasProblem && !problem.Missing:
		cell.Problem = page.Sentence(problem.Message)
	case hasProblem && !f.InGrid():
		cell.Note = "needed"
	}
	if given := s.Quote.OwnClaimsGiven; f == worksheet.ExpectedClaims && given.IsPositive() {
		cell.Text = s.Quote.Aggregate.ExpectedClaims.String()
		cell.Note = "adjusted from " + figure.Dollars(given)
		cell.Help = report.OwnClaimsMoved(s.Quote)
	}
	if f == worksheet.Start {
		cell.Step = func(by int) {
			start := s.Book.BaseMonth()
			if cell.Shown != "" {
				start = s.Quote.Terms.Start + ratebook.Month(by)
			}
			cell.Set(start.String(), false)
		}
	}
	if len(choices) > 0 {
		at := choiceIndex(choices, cell.Shown)
		if at >= 0 {
			cell.Note = choices[at].Note
		}
		cell.Step = func(by int) { cell.Set(stepChoice(choices, at, cell.Shown, by), false) }
	}
	return cell
}

// Warning says which of the book's limits a field is outside of, or gives "".
func Warning(referrals []worksheet.Referral, f worksheet.Field) string {
	var texts []string
	for _, r := range referrals {
		if r.Field == f {
			texts = append(texts, r.Text)
		}
	}
	return strings.Join(texts, " ")
}

// choiceIndex finds the choice that is shown as the given text, or gives -1.
func choiceIndex(choices []worksheet.Choice, shown string) int {
	return slices.IndexFunc(choices, func(c worksheet.Choice) bool { return c.Shown == shown })
}

// stepChoice gives the text of the choice that is a step away from choices[at]. If the
// cell shows an amount that is not a choice, at is -1 and the step goes to the nearest
// choice in that direction. Two choices alternate, and a longer list stops at its ends.
func stepChoice(choices []worksheet.Choice, at int, shown string, by int) string {
	if len(choices) == 2 && at >= 0 {
		return choices[1-at].Text
	}
	if amount, err := ratebook.ParseAmount(shown); at < 0 && err == nil {
		below := 0
		for _, choice := range choices {
			if other, err := ratebook.ParseAmount(choice.Text); err == nil && other < amount {
				below++
			}
		}
		at = below - max(by, 0)
	}
	return choices[max(0, min(at+by, len(choices)-1))].Text
}

// Row is a field with its label.
func (s Set) Row(f worksheet.Field) form.Row {
	cell := s.cell(f)
	isPlace := f == worksheet.Area && cell.Shown != "" &&
		intake.Fold(cell.Text) != intake.Fold(cell.Shown)
	if isPlace {
		cell.Shown = cell.Text + ", area " + cell.Shown
		cell.Note = ""
	}
	return form.Row{Label: f.Label(), LabelWidth: LabelWidth, Cells: []form.Cell{cell}}
}

// FactorRows has a row for each of some terms that are factors.
func (s Set) FactorRows(terms []report.Term) (rows []form.Row) {
	for _, term := range terms {
		cells := []form.Cell{s.TermCell(term)}
		rows = append(rows, form.Row{Label: term.Label, LabelWidth: LabelWidth, Cells: cells})
	}
	return rows
}

// Focused is the field of the focused cell, or the first field if the cell belongs to none.
func Focused(f *form.Form, rows []form.Row) worksheet.Field {
	id := f.Focused(rows).ID
	for i, field := range worksheet.Fields() {
		if field.Key() == id || strings.HasPrefix(id, field.Key()+".") {
			return worksheet.Field(i)
		}
	}
	return 0
}

// ChoiceStrip lists a field's choices on one line, around the chosen one.
func (s Set) ChoiceStrip(f worksheet.Field, width int) string {
	return strip(f.Choices(s.Book), s.Quote.Shown(f), width)
}

func strip(choices []worksheet.Choice, chosen string, width int) string {
	var words []string
	at := 0
	for i, choice := range choices {
		word := choice.Shown
		if code, ok := strings.CutPrefix(choice.Note, "code "); ok {
			word = code[:1] + " " + word
		}
		if choice.Shown == chosen {
			word = "[" + word + "]"
			at = i
		}
		words = append(words, word)
	}
	return fitAround(words, at, width)
}

// fitAround joins the words, and drops those farthest from words[at] until the line fits.
func fitAround(words []string, at, width int) string {
	from := 0
	to := len(words)
	for {
		line := strings.Join(words[from:to], "  ")
		if from > 0 {
			line = "… " + line
		}
		if to < len(words) {
			line += " …"
		}
		switch {
		case page.Measure(line) <= width || to-from <= 1:
			return line
		case at-from > to-1-at:
			from++
		default:
			to--
		}
	}
}

// Wanted tells whether a field belongs on a form. Either the book can price the field,
// or the field has a problem that the user must be able to clear.
func (s Set) Wanted(f worksheet.Field) bool {
	_, hasProblem := s.Quote.Problem(f)
	return f.Offered(s.Book) || hasProblem
}

// Lacks tells whether a field is still waiting to be filled in.
func (s Set) Lacks(f worksheet.Field) bool {
	problem, _ := s.Quote.Problem(f)
	return problem.Missing
}
