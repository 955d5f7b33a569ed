package quote

import (
	"context"
	"fmt"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
)

func (s *workspace) fitBudget() {
	if !s.needRates() {
		return
	}
	input := s.quote.Input()
	coverages := "specific coverage"
	if s.quote.Quoted().WithAggregate {
		coverages = "both coverages"
	}
	s.host.Await("Pricing each deductible", func(context.Context, func(float64)) desk.Finish {
		ladder, err := proposal.Ladder(input.Sheet, input.Book)
		if err != nil {
			return func() { s.host.Open(dialog.Failure("Not priced", err)) }
		}
		solve := func(budget decimal.Decimal) (string, string, error) {
			rung, err := ladder.Lowest(budget)
			outcome := fmt.Sprintf("With a deductible of %s, the premium is %s a month.",
				rung.Deductible.Dollars(), figure.Money(rung.Monthly))
			return rung.Deductible.String(), outcome, err
		}
		question := "What is the most that the client will pay each month for " + coverages + "?"
		return func() { s.seek("Fit a monthly budget", question, worksheet.Deductible, solve) }
	})
}

func (s *workspace) meetRate() {
	if !s.needRates() {
		return
	}
	q := s.quote.Quoted()
	ours := q.Rates.Employee.FinalRate
	solve := func(theirs decimal.Decimal) (string, string, error) {
		share, err := engine.ExpensesToMeet(s.desk.Book(), q.Terms, theirs)
		outcome := "With premium expenses of " + figure.Percent(share) +
			", your rate matches the competitor's rate."
		if theirs.GreaterThan(ours) {
			outcome = fmt.Sprintf("Your rate is already lower than the competitor's. Matching it "+
				"would raise your rate by %s. To do that, set premium expenses to %s.",
				report.Movement(ours, theirs), figure.Percent(share))
		}
		return figure.Percent(share), outcome, err
	}
	question := "Your employee rate is " + figure.Money(ours) +
		" a month. What is the competitor's employee rate?"
	s.seek("Meet a competitor's rate", question, worksheet.PremiumExpenses, solve)
}

// A solver gives the value that meets a goal, and a sentence that describes the outcome.
type solver func(goal decimal.Decimal) (value, outcome string, err error)

// seek asks for a goal, and offers the change to a field that meets it.
func (s *workspace) seek(title, question string, f worksheet.Field, solve solver) {
	s.host.Open(dialog.Prompt(title, question, "", func(text string) (string, func(), error) {
		goal, err := figure.Amount(text)
		if err != nil {
			return "", nil, err
		}
		value, outcome, err := solve(goal)
		return outcome, func() {
			s.worksheet.focus(f)
			s.quote.Set(f, value, false)
			s.sayChanged(outcome, "Press "+keys.Undo.Help().Key+" to undo.")
		}, err
	}))
}
