package worksheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// A Referral is a value outside one of the book's limits. It never changes or stops a price,
// but the quote cannot be issued until someone approves it.
type Referral struct {
	Key          string
	Field        Field // where to change the value
	Value, Limit decimal.Decimal
	// Text is a sentence about it.
	Text string
}

// IsBelow is true of a value below a minimum, and false of one above a maximum.
func (r Referral) IsBelow() bool { return r.Value.LessThan(r.Limit) }

// A gauge is a number on a quote that a limit can be set on.
type gauge struct {
	key, label string
	field      Field
	kind       kind[decimal.Decimal] // how a limit is written, and a value shown
	// One of these gives the values. A list has one for each row, and there may be none.
	ofQuote     func(*Quote) []decimal.Decimal
	ofAggregate func(*engine.Aggregate) decimal.Decimal
}

// unlimited stands for an amount without limit, so that it is above any maximum.
var unlimited = mostDollars

var plainNumber = kind[decimal.Decimal]{
	parse: anyBook(func(text string) (decimal.Decimal, error) {
		if amount, err := ratebook.ParseAmount(text); err == nil && amount == ratebook.Unlimited {
			return unlimited, nil
		}
		return figure.Number(text)
	}),
	show: func(d decimal.Decimal) string {
		return ifElse(d.Equal(unlimited), "unlimited", figure.Exact(d))
	},
}

// figureGauges are the figures of a priced quote that are not fields.
var figureGauges = []gauge{
	{key: "employees", label: "Number of employees", field: firstCount, kind: plainNumber,
		ofQuote: ifPriced(
			func(q *Quote) decimal.Decimal { return decimal.NewFromInt(int64(q.Terms.Lives())) })},
	{key: "contract_premium", label: "Contract premium", field: Deductible, kind: money,
		ofQuote: ifPriced(func(q *Quote) decimal.Decimal { return q.Rates.ContractPremium })},
	{key: "percent_of_manual", label: "Rate as a percent of the manual", field: Underwriting,
		kind: multiple,
		ofQuote: ifPriced(func(q *Quote) decimal.Decimal {
			return q.Rates.Employee.ExperienceFactor.Mul(q.Rates.Employee.UnderwritingFactor)
		})},
	{key: "aggregate.gross_premium", label: "Aggregate premium", field: AggregateFixedExpenses,
		kind:        money,
		ofAggregate: func(a *engine.Aggregate) decimal.Decimal { return a.Cost.GrossPremium }},
	{key: "aggregate.percent_of_book",
		label: "Expected claims as a percent of the rate book's estimate",
		field: ExpectedClaims, kind: multiple,
		ofAggregate: func(a *engine.Aggregate) decimal.Decimal {
			return a.ExpectedClaims.DivRound(a.BookClaims, 6)
		}},
}

func ifPriced(value func(*Quote) decimal.Decimal) func(*Quote) []decimal.Decimal {
	return func(q *Quote) []decimal.Decimal {
		if !q.Priced() {
			return nil
		}
		return []decimal.Decimal{value(q)}
	}
}

// gaugeFor finds what a limit's key names.
func gaugeFor(key string) (gauge, error) {
	var known []string
	for _, g := range allGauges() {
		if intake.Fold(g.key) == intake.Fold(key) {
			return g, nil
		}
		known = append(known, g.key)
	}
	return gauge{}, errors.New("a limit must be set on one of the numbers in a quote; " +
		intake.Suggest(key, known))
}

var allGauges = sync.OnceValue(func() []gauge {
	all := slices.Clone(figureGauges)
	for f := range fieldCount {
		if specs[f].list != nil {
			all = append(all, listGauges(f)...)
		} else if specs[f].entry.numeric {
			all = append(all, fieldGauge(f))
		}
	}
	return all
})

// kindShown gives the kind of number that a field or a cell shows as the given text.
func kindShown(shown string) kind[decimal.Decimal] {
	if strings.HasSuffix(shown, "%") {
		return multiple
	}
	return plainNumber
}

func fieldGauge(f Field) gauge {
	g := gauge{key: f.Key(), label: f.Label(), field: f}
	if f.InAggregate() {
		g.label = "Aggregate " + strings.ToLower(g.label)
	}
	sample := newQuote()
	_ = specs[f].entry.read("0.5", nil, sample) // only to see how a value is shown
	g.kind = kindShown(specs[f].entry.shown(sample))
	// A limit is read as the field itself is, so that 12, 0.12 and "12%" are the same.
	g.kind.parse = func(text string, book *ratebook.Book) (decimal.Decimal, error) {
		q := newQuote()
		if err := specs[f].entry.read(text, book, q); err != nil {
			return decimal.Zero, err
		}
		return plainNumber.parse(specs[f].entry.saved(q), nil)
	}
	g.ofQuote = func(q *Quote) []decimal.Decimal {
		value, err := plainNumber.parse(specs[f].entry.saved(q), nil)
		isAbsent := f.InAggregate() && !q.WithAggregate || q.Shown(f) == "" ||
			f == ExpectedClaims && value.IsZero()
		if err != nil || isAbsent {
			return nil
		}
		return []decimal.Decimal{value}
	}
	return g
}

func listGauges(f Field) (all []gauge) {
	for at, c := range specs[f].list.columns {
		if !c.numeric {
			continue
		}
		g := gauge{key: f.Key() + "." + c.Key, label: f.Label() + ", " + strings.ToLower(c.Label),
			field: f}
		g.kind = plainNumber
		if at == variationColumn && f == Claimants {
			g.kind = multiple
		}
		g.ofQuote = func(q *Quote) (values []decimal.Decimal) {
			rows := len(q.Terms.Contract.Experience)
			if f == Claimants {
				rows = len(q.Terms.Contract.Claimants)
			}
			for row := 0; row < rows && !q.unread[f]; row++ {
				if value, err := figure.Number(c.shown(q, row)); err == nil { // "None" is no laser
					values = append(values, value)
				}
			}
			return values
		}
		all = append(all, g)
	}
	return all
}

// bounds reads a limit's minimum and maximum.
func (g gauge) bounds(
	limit ratebook.Limit, book *ratebook.Book,
) (least, most decimal.NullDecimal, err error) {
	if limit.Min != "" {
		least.Valid = true
		least.Decimal, err = g.kind.parse(limit.Min, book)
	}
	if limit.Max != "" && err == nil {
		most.Valid = true
		most.Decimal, err = g.kind.parse(limit.Max, book)
	}
	if err == nil && least.Valid && most.Valid && least.Decimal.GreaterThan(most.Decimal) {
		err = errors.New("min is above max; swap the two values")
	}
	return least, most, err
}

// CheckLimits says what is wrong with a book's limits. A limit that cannot be read is not applied.
func CheckLimits(book *ratebook.Book) error {
	var errs []error
	for _, limit := range book.Limits() {
		g, err := gaugeFor(limit.Key)
		if err == nil {
			_, _, err = g.bounds(limit, book)
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("book.toml: limits.%s: %w", limit.Key, err))
		}
	}
	return errors.Join(errs...)
}

// referrals leaves out the blanks of an unfinished worksheet.
func (s *Sheet) referrals(q *Quote) []Referral {
	return referralsOf(q.book, func(g gauge) []decimal.Decimal {
		if g.ofQuote == nil || s.text[g.field] == "" && !q.Priced() {
			return nil
		}
		return g.ofQuote(q)
	})
}

// ReferralsWith gives the quote's Referrals, and those of its aggregate coverage unless that is
// nil.
func (q *Quote) ReferralsWith(cover *engine.Aggregate) []Referral {
	if cover == nil || q.book == nil {
		return q.Referrals
	}
	return slices.Concat(q.Referrals, referralsOf(q.book, func(g gauge) []decimal.Decimal {
		if g.ofAggregate == nil {
			return nil
		}
		return []decimal.Decimal{g.ofAggregate(cover)}
	}))
}

func referralsOf(
	book *ratebook.Book, valuesOf func(gauge) []decimal.Decimal,
) (referrals []Referral) {
	for _, limit := range book.Limits() {
		g, err := gaugeFor(limit.Key)
		if err != nil {
			continue
		}
		values := valuesOf(g)
		least, most, err := g.bounds(limit, book)
		if err != nil || values == nil {
			continue
		}
		lowest := slices.MinFunc(values, decimal.Decimal.Cmp)
		if least.Valid && lowest.LessThan(least.Decimal) {
			referrals = append(referrals, g.refer(lowest, "below the minimum", least.Decimal))
		}
		highest := slices.MaxFunc(values, decimal.Decimal.Cmp)
		if most.Valid && highest.GreaterThan(most.Decimal) {
			referrals = append(referrals, g.refer(highest, "above the maximum", most.Decimal))
		}
	}
	return referrals
}

func (g gauge) refer(value decimal.Decimal, where string, limit decimal.Decimal) Referral {
	text := fmt.Sprintf("%s: %s is %s of %s, so the proposal needs approval.",
		g.label, g.kind.show(value), where, g.kind.show(limit))
	return Referral{Key: g.key, Field: g.field, Value: value, Limit: limit, Text: text}
}
