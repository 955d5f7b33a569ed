package engine

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// Price calculates the rate page for the terms. Any error is of type Refusals.
//
// The steps are those of Warder, "Application of Collective Risk Theory to
// Certain Reinsurance Contracts", Appendix II. Each line is rounded half away
// from zero and later lines use the rounded figure, so that the page can be
// checked on a calculator.
func Price(book *ratebook.Book, terms Terms) (Rates, error) {
	return (&calculation{book: book, Terms: terms}).run()
}

// Trace gives the steps that Price takes, the employee's column first.
func Trace(book *ratebook.Book, terms Terms) ([]Step, error) {
	c := calculation{book: book, Terms: terms, tracing: true}
	_, err := c.run()
	return c.steps, err
}

// The two columns, which are also a book row's two values.
const (
	employee = iota
	dependent
)

// A calculation holds the state of pricing one quote.
type calculation struct {
	Terms
	book    *ratebook.Book
	key     ratebook.Key
	column  int // employee or dependent
	unusual []ratebook.Row
	// givenMix, unless it is zero, takes the place of the enrollment's family mix.
	givenMix decimal.Decimal

	tracing bool
	rows    []ratebook.Row // looked up since the last step
	between []string       // how values were interpolated between those rows
	steps   []Step
}

func (c *calculation) run() (Rates, error) {
	if err := c.check(c.book); err != nil {
		return Rates{}, err
	}
	r := &Rates{ContractMonths: c.Months()}
	if err := c.manualRates(r); err != nil {
		return Rates{}, err
	}
	c.groupRates(r)
	if err := c.netRates(r); err != nil {
		return Rates{}, err
	}
	c.finalRates(r)
	slices.SortStableFunc(c.steps, byColumn)
	c.bill(r)
	premium := r.MonthlyPremium.Mul(whole(r.ContractMonths))
	r.ContractPremium = c.step(ContractPremium, premium, func() string {
		return fmt.Sprintf("%s x %d", figure.Money(r.MonthlyPremium), r.ContractMonths)
	})
	r.Unusual = c.unusual
	return *r, nil
}

// finalRates adds the expenses and commission to each column's net rate.
func (c *calculation) finalRates(r *Rates) {
	fixed := c.FixedExpenses.Round(2)
	for column := range c.columns(r) {
		rate := grossUp(column.NetRate.Add(fixed), c.expenseShare(), 1)
		column.FinalRate = c.step(FinalRate, rate, func() string {
			return c.finalRateWorking(column.NetRate, fixed)
		})
	}
}

func (c *calculation) finalRateWorking(netRate, fixed decimal.Decimal) string {
	shares := figure.Percent(c.PremiumExpenses)
	if commission := c.contract().Commission; !commission.IsZero() {
		shares += " - " + figure.Percent(commission)
	}
	return fmt.Sprintf("(%s) / (1 - %s)", join(figure.Money, " + ", netRate, fixed), shares)
}

// byColumn orders the employee's steps before the dependent's.
func byColumn(a, b Step) int { return cmp.Compare(columnOf(a), columnOf(b)) }

func columnOf(s Step) int {
	if s.Dependent {
		return dependent
	}
	return employee
}

// columns yields the employee column and then the dependent column. It sets
// c.column to match, so that each lookup reads that column of the book.
func (c *calculation) columns(r *Rates) iter.Seq[*Column] {
	return func(yield func(*Column) bool) {
		if yield(&r.Employee) {
			c.column = dependent
			yield(&r.Dependent)
		}
		c.column = employee
	}
}

func (c *calculation) manualRates(r *Rates) error {
	c.key = c.Terms.key()
	for column := range c.columns(r) {
		if err := c.adjustedRates(column); err != nil {
			return err
		}
		c.manualRate(column)
	}
	return nil
}

func (t *Terms) key() ratebook.Key {
	return ratebook.Key{
		Area:       t.Area,
		Provision:  t.Provision,
		Deductible: t.Deductible,
		Period:     t.Period,
		Months:     t.Months(),
		MaxBenefit: t.MaxBenefit,
	}
}

// product is a step that multiplies a rate by factors, to the cent.
func (c *calculation) product(
	line Line, rate decimal.Decimal, factors []decimal.Decimal,
) decimal.Decimal {
	product := rate
	for _, factor := range factors {
		product = product.Mul(factor)
	}
	return c.step(line, product.Round(2), func() string {
		return figure.Money(rate) + " x " + join(figure.Factor, " x ", factors...)
	})
}

// grossUp is cost / ((1 - share) x units), to the cent: the rate for each unit that
// covers the cost after a share of the rate has gone to expenses.
func grossUp(cost, share decimal.Decimal, units int) decimal.Decimal {
	return cost.DivRound(one.Sub(share).Mul(whole(units)), 2)
}
