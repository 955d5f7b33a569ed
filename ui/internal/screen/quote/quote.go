// Package quote has the screens that show the open quote.
package quote

import (
	"fmt"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/worksheet"
)

// shared is what the quote's screens have in common.
type shared struct {
	host      screen.Host
	desk      *desk.Desk
	quote     *desk.Quote
	clerk     files.Clerk
	worksheet *worksheetScreen
}

// Screens makes the quote's tabs, the worksheet first.
func Screens(host screen.Host, d *desk.Desk) []screen.Screen {
	s := &shared{host: host, desk: d, quote: d.Quote, clerk: files.NewClerk(host, d)}
	s.worksheet = &worksheetScreen{shared: s}
	d.Quote.OnBegin = func() { s.worksheet.focus(worksheet.Client) }
	return []screen.Screen{s.worksheet, &optionsScreen{shared: s}, &aggregateScreen{shared: s}}
}

func (s *shared) Document() *desk.Document { return &s.quote.Document }

// quoteActions are those of every screen that shows the quote.
func (s *shared) quoteActions() [][]keys.Action {
	return [][]keys.Action{
		append(s.clerk.Actions(s.Document(), s.quote.New, s.browse, s.quote.LoadSample), keys.Do(keys.Renew, s.renew)),
		{
			keys.Do(keys.Print, func() { s.print(".txt", (*report.Proposal).Page) }),
			keys.Relabel(keys.PDF, "Print office copy to PDF", func() { s.print(".pdf", (*report.Proposal).Page) }),
			keys.Do(keys.ClientCopy, s.printClientCopy),
		},
		{keys.Do(keys.Census, s.importCensus), keys.Do(keys.Budget, s.fitBudget), keys.Do(keys.MeetRate, s.meetRate)},
	}
}

// needRates tells whether the quote is priced. If not, it goes to the first
// field that is wanted.
func (s *shared) needRates() bool {
	q := s.quote.Priced()
	if !q.Priced() {
		s.worksheet.focus(q.Problems[0].Field)
		s.host.Warn("The quote is not finished. %s.", report.Waiting(q))
	}
	return q.Priced()
}

func (s *shared) renew() {
	if !s.needRates() {
		return
	}
	s.clerk.BeforeLeaving(s.Document(), func() {
		ages := s.quote.Renew()
		s.worksheet.focus(worksheet.Start)
		s.host.Say("Renewed as a new quote. %s %s", s.quote.RenewalChange(), ages)
	})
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
	return fmt.Sprintf("Employee %s   Dependent %s   Monthly premium %s", figure.Money(q.Rates.Employee.FinalRate),
		figure.Money(q.Rates.Dependent.FinalRate), figure.Money(q.Rates.MonthlyPremium))
}
