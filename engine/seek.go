package engine

import (
	"fmt"
	"slices"
	"sort"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// A Ladder is what the client would pay a month at each deductible, lowest first.
type Ladder []Rung

// A Rung is one deductible and its monthly premium.
type Rung struct {
	Deductible ratebook.Amount
	Monthly    decimal.Decimal
}

// NewLadder prices each deductible that the book can, with the other terms as
// they are. With aggregate cover, the premium is for both covers.
//
// Deprecated: Use [example.com/stoploss/worksheet/proposal.Ladder] instead.
func NewLadder(
	book *ratebook.Book, terms Terms, aggregate *AggregateTerms,
) (ladder Ladder, err error) {
	varied := terms
	for _, varied.Deductible = range book.Choices().Deductibles {
		var rates Rates
		rates, err = Price(book, varied)
		if err != nil {
			continue
		}
		rung := Rung{varied.Deductible, rates.MonthlyPremium}
		if aggregate != nil {
			moved := aggregate.MovedTo(book, aggregate.Basis(terms), aggregate.Basis(varied))
			cover, err := PriceAggregate(book, varied, moved)
			if err != nil {
				return nil, err
			}
			rung.Monthly = cover.MonthlyTotal
		}
		ladder = append(ladder, rung)
	}
	if ladder == nil {
		return nil, err
	}
	return ladder, nil
}

// Lowest finds the lowest deductible within a monthly budget. Premiums need not
// fall steadily, so it tries each in turn.
func (l Ladder) Lowest(budget decimal.Decimal) (Rung, error) {
	for _, rung := range l {
		if rung.Monthly.LessThanOrEqual(budget) {
			return rung, nil
		}
	}
	cheapest := slices.MinFunc(l, func(a, b Rung) int { return a.Monthly.Cmp(b.Monthly) })
	return Rung{}, fmt.Errorf("no deductible meets a budget of %s a month; the lowest premium is "+
		"%s a month, with a deductible of %s",
		figure.Dollars(budget), figure.Dollars(cheapest.Monthly), cheapest.Deductible.Dollars())
}

// ExpensesToMeet finds the highest percent-of-premium expense, in hundredths
// of a percent, that keeps the employee rate at or under a competitor's.
func ExpensesToMeet(
	book *ratebook.Book, terms Terms, rate decimal.Decimal,
) (decimal.Decimal, error) {
	terms.PremiumExpenses = decimal.Zero
	bare, err := Price(book, terms)
	if err != nil {
		return decimal.Zero, err
	}
	if cost := bare.Employee.FinalRate; cost.GreaterThan(rate) {
		return decimal.Zero, fmt.Errorf("the employee rate is %s even with premium expenses of "+
			"0%%; to lower the rate to %s, change the coverage or the fixed expenses",
			figure.Dollars(cost), figure.Dollars(rate))
	}
	const allOfPremium = 10000 // in basis points
	tooHigh := sort.Search(allOfPremium, func(points int) bool {
		// Each trial is priced in full, because expenses also change the cap on the
		// aggregating deductible's credit.
		terms.PremiumExpenses = decimal.New(int64(points), -4)
		rates, err := Price(book, terms)
		return err != nil || rates.Employee.FinalRate.GreaterThan(rate)
	})
	return decimal.New(int64(tooHigh-1), -4), nil
}
