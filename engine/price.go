package engine

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// Price works the rate page for the terms. Its error is Refusals.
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

type calculation struct {
	Terms
	book    *ratebook.Book
	key     ratebook.Key
	column  int
	unusual []ratebook.Row

	tracing bool
	rows    []ratebook.Row // looked up since the last step
	between []string       // how values were found between them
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
	fixed := c.FixedExpenses.Round(2)
	for column := range c.columns(r) {
		column.FinalRate = c.step(FinalRate, grossUp(column.NetRate.Add(fixed), c.load(), 1), func() string {
			shares := figure.Percent(c.PremiumExpenses)
			if commission := c.contract().Commission; !commission.IsZero() {
				shares += " - " + figure.Percent(commission)
			}
			return fmt.Sprintf("(%s) / (1 - %s)", join(figure.Money, " + ", column.NetRate, fixed), shares)
		})
	}
	slices.SortStableFunc(c.steps, func(a, b Step) int { return cmp.Compare(columnOf(a), columnOf(b)) })
	c.bill(r)
	r.ContractPremium = c.step(ContractPremium, r.MonthlyPremium.Mul(whole(r.ContractMonths)),
		func() string { return fmt.Sprintf("%s x %d", figure.Money(r.MonthlyPremium), r.ContractMonths) })
	r.Unusual = c.unusual
	return *r, nil
}

func columnOf(s Step) int {
	if s.Dependent {
		return dependent
	}
	return employee
}

// columns turns to each column in turn.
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
		if err := c.appendix(column); err != nil {
			return err
		}
		c.manualRate(column)
	}
	return nil
}

func (t *Terms) key() ratebook.Key {
	return ratebook.Key{Area: t.Area, Provision: t.Provision, Deductible: t.Deductible,
		Period: t.Period, Months: t.Months(), MaxBenefit: t.MaxBenefit}
}

// appendix works a column as far as adjusted rate #2.
func (c *calculation) appendix(r *Column) error {
	r.BaseRate = c.baseRate()
	r.OutOfPocketAdjustment = c.outOfPocketAdjustment(r.BaseRate)
	r.MaxBenefitAdjustment = c.maxBenefitAdjustment(r.BaseRate)
	r.AdjustedRate1 = c.step(AdjustedRate1, r.BaseRate.Add(r.OutOfPocketAdjustment).Add(r.MaxBenefitAdjustment),
		func() string {
			return join(figure.Money, " + ", r.BaseRate, r.OutOfPocketAdjustment, r.MaxBenefitAdjustment)
		})
	if !r.AdjustedRate1.IsPositive() {
		return Refusals{{[]string{"max_benefit", "out_of_pocket_max", "deductible"}, fmt.Sprintf(
			"the adjustments leave adjusted rate #1 at %s; raise the maximum benefit, or lower the out-of-pocket maximum or the deductible",
			figure.Money(r.AdjustedRate1))}}
	}

	r.ExtendedBenefitsFactor = c.bookFactor(ExtendedBenefitsFactor, ratebook.ExtendedBenefits, c.ExtendedBenefits)
	r.AgeSexFactor = c.ageSexFactor()
	r.PaymentPeriodFactor = c.bookFactor(PaymentPeriodFactor, ratebook.PaymentPeriod, c.Period != c.Period.Base())
	r.TrendFactor = c.trendFactor()
	r.ManagedCareFactor = c.bookFactor(ManagedCareFactor, ratebook.ManagedCare, c.ManagedCare)
	factors := []decimal.Decimal{r.ExtendedBenefitsFactor, r.AgeSexFactor, r.PaymentPeriodFactor, r.TrendFactor,
		r.ManagedCareFactor}
	r.AdjustedRate2 = c.product(AdjustedRate2, r.AdjustedRate1, factors)
	return nil
}

// product is a step that multiplies a rate by factors, to the cent.
func (c *calculation) product(line Line, rate decimal.Decimal, factors []decimal.Decimal) decimal.Decimal {
	product := rate
	for _, factor := range factors {
		product = product.Mul(factor)
	}
	return c.step(line, product.Round(2), func() string {
		return figure.Money(rate) + " x " +
			join(figure.Factor, " x ", factors...)
	})
}

// grossUp spreads a cost over units, leaving a share of the result for expenses.
func grossUp(cost, share decimal.Decimal, units int) decimal.Decimal {
	return cost.DivRound(one.Sub(share).Mul(whole(units)), 2)
}

func (c *calculation) baseRate() decimal.Decimal {
	rate, mean := c.areaRate()
	if !c.PartialYear {
		return c.step(BaseRate, rate.Round(2), func() string { return cmp.Or(mean, fromTheBook()) })
	}
	factor := c.lookUp(ratebook.PartialYear, c.key)[c.column]
	return c.step(BaseRate, rate.Mul(factor).Round(2),
		func() string { return cmp.Or(mean, exactMoney(rate)) + " x " + figure.Factor(factor) })
}

// areaRate is the area's rate or a mix's weighted mean, and when tracing, how that mean was taken.
func (c *calculation) areaRate() (rate decimal.Decimal, mean string) {
	key := c.key
	key.Period = c.Period.Base()
	mix, _ := c.book.Mix(c.Area) // it has been checked
	key.Area = mix[0].Area
	if len(mix) == 1 {
		return c.lookUp(ratebook.BaseRates, key)[c.column], ""
	}
	var sum, total decimal.Decimal
	var parts []string
	for _, share := range mix {
		key.Area = share.Area
		rate := c.lookUp(ratebook.BaseRates, key)[c.column]
		sum = sum.Add(rate.Mul(share.Weight))
		total = total.Add(share.Weight)
		parts = append(parts, share.Weight.String()+" x "+exactMoney(rate))
	}
	return sum.DivRound(total, 2), "(" + strings.Join(parts, " + ") + ") / " + total.String()
}

// outOfPocketAdjustment is linear between the book's rows. It divides last,
// so that a result of exactly half a cent is seen to be one.
func (c *calculation) outOfPocketAdjustment(base decimal.Decimal) decimal.Decimal {
	rows := c.book.Choices().OutOfPockets
	i, _ := slices.BinarySearch(rows, ratebook.Amount(c.OutOfPocket.Ceil().IntPart()))
	valueAt := func(i int) decimal.Decimal {
		key := c.key
		key.OutOfPocket = rows[i]
		return c.lookUp(ratebook.OutOfPocket, key)[c.column]
	}
	if c.OutOfPocket.Equal(dollars(rows[i])) {
		return c.adjustment(OutOfPocketAdjustment, base, valueAt(i))
	}
	below := valueAt(i - 1)
	above := valueAt(i)
	gone := c.OutOfPocket.Sub(dollars(rows[i-1]))
	span := dollars(rows[i] - rows[i-1])
	scaled := below.Mul(span).Add(above.Sub(below).Mul(gone))
	if !c.book.AdjustsInDollars() {
		scaled = scaled.Mul(base)
	}
	return c.step(OutOfPocketAdjustment, scaled.DivRound(span, 2), func() string {
		between := fmt.Sprintf("%s + %s x %s / %s", below, above.Sub(below), gone, span)
		if c.book.AdjustsInDollars() {
			return between
		}
		return figure.Money(base) + " x (" + between + ")"
	})
}

func (c *calculation) maxBenefitAdjustment(base decimal.Decimal) decimal.Decimal {
	return c.adjustment(MaxBenefitAdjustment, base, c.lookUp(ratebook.MaxBenefit, c.key)[c.column])
}

func (c *calculation) adjustment(line Line, base, value decimal.Decimal) decimal.Decimal {
	if c.book.AdjustsInDollars() {
		return c.step(line, value.Round(2), fromTheBook)
	}
	return c.step(line, base.Mul(value).Round(2),
		func() string { return figure.Money(base) + " x " + figure.Factor(value) })
}

func (c *calculation) bookFactor(line Line, table ratebook.Table, applies bool) decimal.Decimal {
	if !applies {
		return c.step(line, one, doesNotApply)
	}
	return c.step(line, c.lookUp(table, c.key)[c.column], fromTheBook)
}

// ageSexFactor is the mean of the book's factors, weighted by lives.
func (c *calculation) ageSexFactor() decimal.Decimal {
	if c.column == dependent {
		return c.step(AgeSexFactor, one, doesNotApply)
	}
	var sum decimal.Decimal
	var parts []string
	key := c.key
	for key.Band = 0; key.Band < ratebook.Bands; key.Band++ {
		counts := [2]int{c.Male[key.Band], c.Female[key.Band]}
		if counts == [2]int{} {
			continue
		}
		for sex, factor := range c.lookUp(ratebook.AgeSex, key) {
			if counts[sex] == 0 {
				continue
			}
			sum = sum.Add(factor.Mul(whole(counts[sex])))
			if c.tracing {
				parts = append(parts, figure.Whole(counts[sex])+" x "+figure.Factor(factor))
			}
		}
	}
	return c.step(AgeSexFactor, sum.DivRound(whole(c.Lives()), 3),
		func() string { return "(" + strings.Join(parts, " + ") + ") / " + figure.Whole(c.Lives()) })
}

func (c *calculation) trendFactor() decimal.Decimal {
	annual := c.lookUp(ratebook.Trend, c.key)[0]
	months := int(c.Start - c.book.BaseMonth())
	return c.step(TrendFactor, compound(one.Add(annual), months),
		func() string { return fmt.Sprintf("(1 + %s) ^ (%d / 12)", figure.Percent(annual), months) })
}

// lookUp cannot miss: the book is complete and the terms are among its choices.
func (c *calculation) lookUp(table ratebook.Table, key ratebook.Key) [2]decimal.Decimal {
	row, used := c.book.Between(table, key)
	for _, from := range used {
		if from.Unusual && c.column == employee {
			c.unusual = append(c.unusual, from)
		}
		if c.tracing && from.File != "" {
			c.rows = append(c.rows, from)
		}
	}
	if c.tracing && used[1].File != "" && table != ratebook.AgeSex {
		column := c.column
		deductibles := c.book.Choices().Deductibles
		if table == ratebook.Trend {
			column = 0
		}
		i, _ := slices.BinarySearch(deductibles, key.Deductible)
		c.between = append(c.between, fmt.Sprintf("%s at %s and %s at %s give %s", used[0].Values[column],
			deductibles[i-1].Dollars(),
			used[1].Values[column], deductibles[i].Dollars(), row.Values[column]))
	}
	return row.Values
}

// step records how a value was reached, if anyone is asking, and returns it.
func (c *calculation) step(line Line, value decimal.Decimal, working func() string) decimal.Decimal {
	if c.tracing {
		text := strings.ReplaceAll(working(), "+ -", "- ")
		if c.between != nil && len(c.between) <= 3 {
			text = strings.Replace(text, fromTheBook(), "", 1) + " (between the book's deductibles: " +
				strings.Join(c.between, "; ") + ")"
		}
		c.steps = append(c.steps, Step{line, c.column == dependent, c.rows, strings.TrimSpace(text), value})
		c.rows = nil
		c.between = nil
	}
	return value
}

func fromTheBook() string  { return "from the book" }
func doesNotApply() string { return "does not apply" }

func exactMoney(amount decimal.Decimal) string {
	if amount.Equal(amount.Round(2)) {
		return figure.Money(amount)
	}
	return amount.String()
}

func join(write func(decimal.Decimal) string, operator string, values ...decimal.Decimal) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = write(value)
	}
	return strings.Join(texts, operator)
}
