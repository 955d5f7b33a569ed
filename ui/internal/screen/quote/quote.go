// Package quote has the screens that show the open quote.
package quote

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/census"
)

const (
	// quoteColumn is the quote's own column in a proposal. The options are numbered from 1.
	quoteColumn = 0
	// newUndoStep is the "again" argument for an edit that does not continue the last one.
	newUndoStep = false
)

// A workspace holds the open quote, its five screens, and the state that they share.
// Every screen embeds the same workspace.
type workspace struct {
	host       screen.Host
	desk       *desk.Desk
	quote      *desk.Quote
	clerk      files.Clerk
	worksheet  *worksheetScreen
	contract   *contractScreen
	experience *experienceScreen
	options    *optionsScreen
	aggregate  *aggregateScreen
	// cover serves both the Aggregate and the Experience screen.
	cover desk.Job[desk.Input, *engine.Aggregate]
	// imported is the last census, and countedFor is the starting month that was used
	// to decide who counts in it.
	imported   *census.Census
	countedFor ratebook.Month
}

// Screens makes the quote's tabs, the worksheet first.
func Screens(host screen.Host, d *desk.Desk) []screen.Screen {
	s := &workspace{host: host, desk: d, quote: d.Quote, clerk: files.NewClerk(host, d)}
	s.worksheet = &worksheetScreen{pageScreen: pageScreen{workspace: s, rows: s.worksheetRows}}
	s.contract = &contractScreen{pageScreen{workspace: s}}
	s.contract.rows = s.contract.layOut
	s.experience = &experienceScreen{workspace: s}
	s.options = &optionsScreen{workspace: s}
	s.aggregate = &aggregateScreen{workspace: s}
	d.Quote.OnBegin = s.begin
	return []screen.Screen{s.worksheet, s.contract, s.experience, s.options, s.aggregate}
}

func (s *workspace) worksheetRows() []form.Row { return s.fields().WorksheetRows() }

// begin forgets all that the screens knew of the quote before this one.
func (s *workspace) begin() {
	s.imported = nil
	s.worksheet.view = view{}
	s.contract.view = view{}
	s.experience.view = view{}
	s.options.view = view{}
	s.aggregate.view = view{}
	s.worksheet.focus(worksheet.Client)
}

func (s *workspace) Document() *desk.Document { return &s.quote.Document }

// quoteActions are those of every screen that shows the quote.
func (s *workspace) quoteActions() [][]keys.Action {
	grid := []keys.Action{keys.Do(keys.Census, s.importCensus)}
	if s.quote.Quoted().AgesAsOf != 0 {
		grid = append(grid, keys.Do(keys.ConfirmAges, s.confirmAges))
	}
	if s.quote.Quoted().PlanChanges() != nil {
		grid = append(grid, keys.Do(keys.CorrectPlan, s.correctPlan))
	}
	fileActions := s.clerk.Actions(s.Document(), s.quote.New, s.browse, s.quote.LoadSample)
	if s.quote.Quoted().CarriedOver.Any() {
		grid = append(grid, keys.Do(keys.Confirm, s.confirmCarriedOver))
	}
	printing := []keys.Action{
		keys.Do(keys.Print, s.printText),
		keys.Relabel(keys.PDF, "Print office copy to PDF", s.printPDF),
		keys.Do(keys.ClientCopy, s.issue),
	}
	if s.quote.Record().Latest() > 0 {
		printing = append(printing, keys.Do(keys.History, s.showHistory))
	}
	return [][]keys.Action{
		append(fileActions, keys.Do(keys.Renew, s.renew)),
		printing,
		append(grid, keys.Do(keys.Budget, s.fitBudget), keys.Do(keys.MeetRate, s.meetRate)),
	}
}

func (s *workspace) confirmAges() { s.quote.Edit(newUndoStep, (*worksheet.Sheet).ConfirmAges) }

// needRates tells whether the quote is priced. If not, it goes to the first
// field that has a problem.
func (s *workspace) needRates() bool {
	q := s.quote.Quoted()
	if !q.Priced() {
		s.goTo(quoteColumn, q.Problems[0].Field, q.Problems[0].Key)
		s.host.Warn("The quote is not finished. %s.", report.Waiting(q))
	}
	return q.Priced()
}

// needStart gives the starting month. If there is none, it goes to that field
// and says why the month is needed.
func (s *workspace) needStart(why string) (start ratebook.Month, ok bool) {
	start, err := ratebook.ParseMonth(s.quote.Sheet().Text(worksheet.Start))
	if err != nil {
		s.worksheet.focus(worksheet.Start)
		s.host.Warn("Enter the starting month first, because %s.", why)
	}
	return start, err == nil
}

// set stores what is typed in a field, and reports any new side effects.
func (s *workspace) set(f worksheet.Field, text string, again bool) {
	before := s.sideEffects()
	if f == worksheet.Tiers && s.takeCensusTiers(text, again) {
		return
	}
	planBefore := s.quote.Quoted().PlanChanges()
	s.quote.Set(f, text, again)
	plan := s.quote.Quoted().PlanChanges()
	switch {
	case f != worksheet.Experience && plan != nil && !slices.Equal(plan, planBefore):
		s.sayPlanKept()
	case s.sideEffects() != before:
		s.sayChanged()
	}
}

// sayChanged reports a change of terms: the given sentences, and then the side effects.
func (s *workspace) sayChanged(sentences ...string) {
	s.host.Say("%s", strings.TrimSpace(strings.Join(append(sentences, s.sideEffects()), " ")))
}

// sideEffects describes the inputs that were given for other terms than the quote now has:
// the group's own expected claims, the ages, and who counts in the census.
// It gives "" if there are none.
func (s *workspace) sideEffects() string {
	// Own claims move whether or not the aggregate coverage is on the quote yet.
	q := s.quote.Quoted()
	if !q.WithAggregate && s.quote.Sheet().Text(worksheet.ExpectedClaims) != "" {
		_, q = s.quote.WithAggregate()
	}
	text := report.OwnClaimsMoved(q)
	if q.Priced() && q.AgesAsOf != 0 {
		text += fmt.Sprintf(" The employees' ages are still as of %s. To update the ages, press "+
			"%s and import a census. If the ages are already right, press Esc and choose \"The "+
			"ages are up to date\".",
			q.AgesAsOf.Name(), keys.Census.Help().Key)
	}
	censusHasRules := s.imported != nil && len(s.imported.Rules) > 0
	if q.Priced() && censusHasRules && q.Terms.Start != s.countedFor {
		text += fmt.Sprintf(" The census import counted only the people who were covered in %s. "+
			"Import the census again if anyone's coverage starts or ends between that month and "+
			"the new starting month.",
			s.countedFor.Name())
	}
	return strings.TrimSpace(text)
}

func (s *workspace) subject() explain.Subject {
	return explain.Subject{Book: s.desk.Book(), Sheet: *s.quote.Sheet(), Today: s.desk.Now()}
}

// explainKey opens the explanation of a field or a line.
func (s *workspace) explainKey(key string) { s.host.Open(fields.Explain(s.subject(), key, "")) }

// wantCover has the aggregate coverage priced in the background, unless the quote has problems.
func (s *workspace) wantCover() {
	if input, q := s.quote.WithAggregate(); len(q.Problems) == 0 {
		s.cover.Want(s.desk, input, func() (*engine.Aggregate, error) {
			return engine.PriceAggregate(input.Book, q.Terms, q.Aggregate)
		})
	}
}

// pricedCover gives what wantCover has found for the quote as it stands.
func (s *workspace) pricedCover() (cover *engine.Aggregate, ready bool, err error) {
	input, _ := s.quote.WithAggregate()
	return s.cover.Answer(input)
}

func (s *workspace) fields() fields.Set {
	return fields.Set{
		Book:  s.desk.Book(),
		Quote: s.quote.Quoted(),
		Text:  s.quote.Sheet().Text,
		Put:   s.set,
	}
}

func (s *workspace) isAggregateFactor(key string) bool {
	terms := report.FactorTerms(s.desk.Book().AggregateFactors())
	return slices.ContainsFunc(terms, func(t report.Term) bool { return t.ID() == key })
}

// goTo shows a field of the quote or, in a column above 0, of that option.
// The key may name a cell of a list.
func (s *workspace) goTo(column int, f worksheet.Field, key string) {
	var to screen.Screen
	var rows []form.Row
	switch {
	case column > quoteColumn && f.Variable():
		s.options.focus(column, f)
		return
	case f.InAggregate(), s.isAggregateFactor(key):
		to = s.aggregate
		rows = s.aggregate.rows()
		s.aggregate.flipped = false
	case f == worksheet.Experience:
		to = s.experience
		rows = s.experience.rows()
		s.experience.flipped = false
	case f.InContract() || f.InProposal():
		to = s.contract
		rows = s.contract.rows()
		s.contract.flipped = false
	default:
		s.worksheet.focus(f)
		return
	}
	s.host.Show(to)
	// The last of these IDs that is on the form keeps the focus: the field, the first cell
	// of a list, or the cell that the key names.
	for _, id := range []string{f.Key(), f.Key() + ".1.id", f.Key() + ".1.from", key} {
		to.Form().Focus(rows, id)
	}
}
