package engine

import (
	"fmt"
	"sort"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// LowestDeductible finds the book's lowest deductible whose monthly premium
// is within a budget, with the other terms as they are.
func LowestDeductible(book *ratebook.Book, terms Terms, budget decimal.Decimal) (ratebook.Amount, error) {
	cheapest, err := Price(book, terms)
	if err != nil {
		return 0, err
	}
	cheapestAt := terms.Deductible
	// A carrier's rates need not fall steadily, so try each in turn.
	for _, terms.Deductible = range book.Choices().Deductibles {
		switch rates, err := Price(book, terms); {
		case err != nil:
		case rates.MonthlyPremium.LessThanOrEqual(budget):
			return terms.Deductible, nil
		case rates.MonthlyPremium.LessThan(cheapest.MonthlyPremium):
			cheapest, cheapestAt = rates, terms.Deductible
		}
	}
	return 0, fmt.Errorf("no deductible fits %s a month; the cheapest is %s a month, at %s",
		figure.Dollars(budget), figure.Dollars(cheapest.MonthlyPremium), cheapestAt.Dollars())
}

// ExpensesToMeet finds the highest percent-of-premium expense, in hundredths
// of a percent, that keeps the employee rate at or under a competitor's.
func ExpensesToMeet(book *ratebook.Book, terms Terms, rate decimal.Decimal) (decimal.Decimal, error) {
	terms.PremiumExpenses = decimal.Zero
	bare, err := Price(book, terms)
	if err != nil {
		return decimal.Zero, err
	}
	cost := bare.Employee.FinalRate
	if cost.GreaterThan(rate) {
		return decimal.Zero, fmt.Errorf("the employee rate is %s even at 0%%; to meet %s, change the cover or the fixed expenses",
			figure.Dollars(cost), figure.Dollars(rate))
	}
	tooHigh := sort.Search(10000, func(points int) bool {
		return grossUp(cost, decimal.New(int64(points), -4), 1).GreaterThan(rate)
	})
	return decimal.New(int64(tooHigh-1), -4), nil
}
