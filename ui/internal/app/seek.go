package app

import (
	"context"
	"fmt"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

func (d *quoteDesk) fitBudget() {
	if !d.needRates() {
		return
	}
	m, book, q := d.m, d.m.book, d.proposal.Quote
	aggregate, covers := &q.Aggregate, "both covers"
	if !q.WithAggregate {
		aggregate, covers = nil, "specific cover"
	}
	m.await("Pricing each deductible", func(context.Context, func(float64)) finished {
		ladder, err := engine.NewLadder(book, q.Terms, aggregate)
		if err != nil {
			return func() { m.fail("Not priced", err) }
		}
		return func() {
			d.seek("Fit a monthly budget", "What will the client pay a month, for "+covers+"?", func(budget decimal.Decimal) (func(*quoteVersion), string, error) {
				rung, err := ladder.Lowest(budget)
				return func(v *quoteVersion) {
					v.sheet.Set(worksheet.Deductible, rung.Deductible.String())
					if moved := q.Terms; aggregate != nil && aggregate.ExpectedClaims.IsPositive() {
						moved.Deductible = rung.Deductible
						v.sheet.Set(worksheet.ExpectedClaims, aggregate.MovedTo(book, q.Terms, moved).ExpectedClaims.String())
					}
				}, fmt.Sprintf("A deductible of %s comes to %s a month.", rung.Deductible.Dollars(), figure.Money(rung.Monthly)), err
			}, worksheet.Deductible)
		}
	})
}

func (d *quoteDesk) meetRate() {
	if !d.needRates() {
		return
	}
	q := d.proposal.Quote
	ours := q.Rates.Employee.FinalRate
	d.seek("Meet a competitor's rate", "Ours is "+figure.Money(ours)+" a month for an employee. What is theirs?", func(theirs decimal.Decimal) (func(*quoteVersion), string, error) {
		share, err := engine.ExpensesToMeet(d.m.book, q.Terms, theirs)
		outcome := "Premium expenses of " + figure.Percent(share) + " meet that."
		if theirs.GreaterThan(ours) {
			outcome = "Ours is already lower. Raising it to theirs, by " + report.Movement(ours, theirs) + ", takes premium expenses of " + figure.Percent(share) + "."
		}
		return func(v *quoteVersion) { v.sheet.Set(worksheet.PremiumExpenses, figure.Percent(share)) }, outcome, err
	}, worksheet.PremiumExpenses)
}

// A solver gives the change that meets a goal, and says what it is.
type solver func(goal decimal.Decimal) (change func(*quoteVersion), outcome string, err error)

// seek asks for a goal, and offers the change to a field that meets it.
func (d *quoteDesk) seek(title, question string, solve solver, f worksheet.Field) {
	d.m.dialog = &prompt{d.m, title, question, form.NewInput(""), func(text string) (string, func(), error) {
		goal, err := figure.Amount(text)
		if err != nil {
			return "", nil, err
		}
		change, outcome, err := solve(goal)
		return outcome, func() {
			d.worksheet.focus(f)
			d.change(false, change)
			d.m.say("%s %s undoes it.", outcome, keyUndo.Help().Key)
		}, err
	}}
}
