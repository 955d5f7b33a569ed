// Package quote has the screens that show the open quote.
package quote

import (
	"fmt"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/census"
)

// shared is what the quote's screens have in common.
type shared struct {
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
	// imported is the last census, and countedFor the start at which it was decided who counts.
	imported   *census.Census
	countedFor ratebook.Month
}

// Screens makes the quote's tabs, the worksheet first.
func Screens(host screen.Host, d *desk.Desk) []screen.Screen {
	s := &shared{host: host, desk: d, quote: d.Quote, clerk: files.NewClerk(host, d)}
	s.worksheet = &worksheetScreen{pageScreen: pageScreen{shared: s,
		rows: func() []form.Row { return s.fields().WorksheetRows() }}}
	s.contract = &contractScreen{pageScreen{shared: s, rows: func() []form.Row { return s.contract.layOut() }}}
	s.experience, s.options, s.aggregate = &experienceScreen{shared: s}, &optionsScreen{shared: s},
		&aggregateScreen{shared: s}
	d.Quote.OnBegin = s.begin
	return []screen.Screen{s.worksheet, s.contract, s.experience, s.options, s.aggregate}
}

// begin forgets all that the screens knew of the quote before this one.
func (s *shared) begin() {
	s.imported = nil
	s.worksheet.view = view{}
	s.contract.view = view{}
	s.experience.view = view{}
	s.options.view = view{}
	s.aggregate.view = view{}
	s.worksheet.focus(worksheet.Client)
}

// A view is where the user is on one screen.
type view struct {
	editor form.Form
	pane   pane.Pane
	// flipped is true while the keys go to the page, the results or the chart, and not to the form.
	flipped bool
}

func (v *view) Form() *form.Form { return &v.editor }

func (s *shared) Document() *desk.Document { return &s.quote.Document }

// quoteActions are those of every screen that shows the quote.
func (s *shared) quoteActions() [][]keys.Action {
	grid := []keys.Action{keys.Do(keys.Census, s.importCensus)}
	if s.quote.Quoted().AgesAsOf != 0 {
		grid = append(grid, keys.Do(keys.ConfirmAges, func() { s.quote.Edit(false, (*worksheet.Sheet).ConfirmAges) }))
	}
	return [][]keys.Action{
		append(s.clerk.Actions(s.Document(), s.quote.New, s.browse, s.quote.LoadSample), keys.Do(keys.Renew, s.renew)),
		{
			keys.Do(keys.Print, func() { s.print(".txt") }),
			keys.Relabel(keys.PDF, "Print office copy to PDF", func() { s.print(".pdf") }),
			keys.Do(keys.ClientCopy, s.printClientCopy),
		},
		append(grid, keys.Do(keys.Budget, s.fitBudget), keys.Do(keys.MeetRate, s.meetRate)),
	}
}

// needRates tells whether the quote is priced. If not, it goes to the first
// field that is wanted.
func (s *shared) needRates() bool {
	q := s.quote.Quoted()
	if !q.Priced() {
		s.goTo(0, q.Problems[0].Field, q.Problems[0].Key)
		s.host.Warn("The quote is not finished. %s.", report.Waiting(q))
	}
	return q.Priced()
}

// needStart gives the starting month. If there is none, it goes to that field and says why it is wanted.
func (s *shared) needStart(why string) (start ratebook.Month, ok bool) {
	start, err := ratebook.ParseMonth(s.quote.Sheet().Text(worksheet.Start))
	if err != nil {
		s.worksheet.focus(worksheet.Start)
		s.host.Warn("Give the starting month first: %s.", why)
	}
	return start, err == nil
}

func (s *shared) renew() {
	if !s.needRates() {
		return
	}
	s.clerk.BeforeLeaving(s.Document(), func() {
		s.quote.Renew()
		s.worksheet.focus(worksheet.Start)
		s.sayChanged("Renewed as a new quote.", s.quote.RenewalChange())
		if s.quote.Sheet().Text(worksheet.Experience) != "" {
			s.host.Open(dialog.Ask("Renewed as a new quote",
				s.quote.RenewalChange()+"\nThe periods of experience are carried forward.",
				dialog.Answer("Import the newest reports", s.importReports),
				dialog.Answer("Not now", func() { s.sayChanged() })))
		}
	})
}

// set takes what is typed in a field, and says what else that has moved.
func (s *shared) set(f worksheet.Field, text string, again bool) {
	before := s.followers()
	if f == worksheet.Tiers && s.takeCensusTiers(text, again) {
		return
	}
	s.quote.Set(f, text, again)
	if s.followers() != before {
		s.sayChanged()
	}
}

// sayChanged follows a change of terms.
func (s *shared) sayChanged(sentences ...string) {
	s.host.Say("%s", strings.TrimSpace(strings.Join(append(sentences, s.followers()), " ")))
}

// followers says what has become of the things that rest on the terms, or gives "".
func (s *shared) followers() string {
	// Own claims move whether or not the aggregate coverage is on the quote yet.
	q := s.quote.Quoted()
	if !q.WithAggregate && s.quote.Sheet().Text(worksheet.ExpectedClaims) != "" {
		_, q = s.quote.WithAggregate()
	}
	moved := report.OwnClaimsMoved(q)
	if q.Priced() && q.AgesAsOf != 0 {
		moved += fmt.Sprintf(" The ages are still those of %s: %s imports a census, or the menu confirms them.",
			q.AgesAsOf.Name(), keys.Census.Help().Key)
	}
	if q.Priced() && s.imported != nil && len(s.imported.Rules) > 0 && q.Terms.Start != s.countedFor {
		moved += fmt.Sprintf(" Who counts in the census was decided for %s: import it again if anyone's coverage starts or ends in between.", s.countedFor.Name())
	}
	return strings.TrimSpace(moved)
}

func (s *shared) subject() explain.Subject {
	return explain.Subject{Book: s.desk.Book(), Sheet: *s.quote.Sheet(), Today: s.desk.Now()}
}

// explainKey opens the explanation of a field or a line.
func (s *shared) explainKey(key string) { s.host.Open(fields.Explain(s.subject(), key, "")) }

// figures is the line that keeps the final rates in sight.
func figures(q *worksheet.Quote) string {
	if !q.Priced() {
		return report.Waiting(q)
	}
	if !q.Terms.Structure().IsDefault() {
		var rates []string
		for _, tier := range q.Rates.Tiers {
			rates = append(rates, figure.Money(tier.Rate))
		}
		return fmt.Sprintf("%s %s   Monthly %s", q.Shown(worksheet.Tiers), strings.Join(rates, " / "),
			figure.Money(q.Rates.MonthlyPremium))
	}
	return fmt.Sprintf("Employee %s   Dependent %s   Monthly premium %s", figure.Money(q.Rates.Employee.FinalRate),
		figure.Money(q.Rates.Dependent.FinalRate), figure.Money(q.Rates.MonthlyPremium))
}

// wantCover has the aggregate coverage priced in the background, unless the quote has problems.
func (s *shared) wantCover() {
	if input, q := s.quote.WithAggregate(); len(q.Problems) == 0 {
		s.cover.Want(s.desk, input, func() (*engine.Aggregate, error) {
			return engine.PriceAggregate(input.Book, q.Terms, q.Aggregate)
		})
	}
}

// pricedCover gives what wantCover has found for the quote as it stands.
func (s *shared) pricedCover() (cover *engine.Aggregate, ready bool, err error) {
	input, _ := s.quote.WithAggregate()
	return s.cover.Answer(input)
}

func (s *shared) fields() fields.Set {
	return fields.Set{Book: s.desk.Book(), Quote: s.quote.Quoted(), Text: s.quote.Sheet().Text, Put: s.set}
}

// goTo shows a field of the quote or, in a column above 0, of that option. The key may name a cell of a list.
func (s *shared) goTo(column int, f worksheet.Field, key string) {
	var to screen.Screen
	var rows []form.Row
	switch {
	case column > 0 && f.Variable():
		s.options.focus(column, f)
		return
	case f.InAggregate():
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
	for _, id := range []string{f.Key(), f.Key() + ".1.id", f.Key() + ".1.from", key} {
		to.Form().Focus(rows, id)
	}
}
