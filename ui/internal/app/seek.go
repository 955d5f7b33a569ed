package app

import (
	"fmt"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

func (d *quoteDesk) fitBudget() {
	d.seek("Fit a monthly budget", "What is the most that the client will pay a month?", worksheet.Deductible,
		func(terms engine.Terms, budget decimal.Decimal) (string, error) {
			deductible, err := engine.LowestDeductible(d.m.book, terms, budget)
			return deductible.String(), err
		})
}

func (d *quoteDesk) meetRate() {
	d.seek("Meet a competitor's rate", "What is their employee (single) rate, in dollars a month?", worksheet.PremiumExpenses,
		func(terms engine.Terms, rate decimal.Decimal) (string, error) {
			share, err := engine.ExpensesToMeet(d.m.book, terms, rate)
			return figure.Percent(share), err
		})
}

// seek asks for a goal, and offers the value of one field that meets it.
func (d *quoteDesk) seek(title, question string, f worksheet.Field, solve func(engine.Terms, decimal.Decimal) (string, error)) {
	if !d.needRates() {
		return
	}
	try := func(text string) (string, func(), error) {
		goal, err := figure.Amount(text)
		if err != nil {
			return "", nil, err
		}
		value, err := solve(d.proposal.Quote.Terms, goal)
		if err != nil {
			return "", nil, err
		}
		sheet := d.now.sheet
		sheet.Set(f, value)
		q := sheet.Price(d.m.book, d.m.now())
		outcome := fmt.Sprintf("%s %s: employee rate %s, monthly premium %s.", f.Label(), q.Shown(f),
			figure.Money(q.Rates.Employee.FinalRate), figure.Money(q.Rates.MonthlyPremium))
		return outcome, func() {
			d.worksheet.focus(f)
			d.setField(f, value, false)
			d.m.say("%s", outcome)
		}, nil
	}
	d.m.dialog = &prompt{d.m, title, question, form.NewInput(""), try}
}
