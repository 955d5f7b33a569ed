package ratebook

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// ChargeTerms are what the AggregateCharge table is read by.
type ChargeTerms struct {
	Employees, Months   int
	Attachment          decimal.Decimal // times expected claims
	Deductible, Maximum Amount
}

// A ChargeError means that a quote is outside the rows of the AggregateCharge table.
type ChargeError struct {
	Column string // the table's, such as employees
	reason string
}

func (e *ChargeError) Error() string { return e.reason }

// parseAttachment reads 1.25, 125% or 125, and gives basis points.
func parseAttachment(text string) (int, error) {
	value, err := figure.Ratio(text)
	if !strings.Contains(text, "%") && value.GreaterThan(decimal.NewFromInt(5)) {
		value = value.Shift(-2)
	}
	if err == nil && (!value.IsPositive() || value.GreaterThan(decimal.NewFromInt(9))) {
		err = fmt.Errorf("%s is not an attachment percent; write it like 125%% or 1.25",
			figure.Quoted(text))
	}
	return int(value.Shift(4).Round(0).IntPart()), err
}

// number gives this dimension's field of a key, for the dimensions whose steps are a table's own.
func (d dimension) number(key Key) decimal.Decimal {
	switch d {
	case byEmployees:
		return decimal.NewFromInt(int64(key.employees))
	case byAttachment:
		return decimal.New(int64(key.attachment), -4)
	case byMonths:
		return decimal.NewFromInt(int64(key.Months))
	case byMaximum:
		return decimal.NewFromInt(int64(key.MaxBenefit))
	case byStart:
		return decimal.NewFromInt(int64(key.Start))
	}
	return decimal.NewFromInt(int64(key.Deductible))
}

func (t ChargeTerms) number(d dimension) decimal.Decimal {
	if d == byAttachment {
		return t.Attachment
	}
	key := Key{Deductible: t.Deductible, Months: t.Months, MaxBenefit: t.Maximum}
	key.employees = t.Employees
	return d.number(key)
}

// A corner is one of the rows around a quote, and its share in the result before division.
type corner struct {
	key    Key
	weight decimal.Decimal
}

// Charge gives the aggregate net premium as a share of expected claims.
// The charge is linear in each key between rows, and is rounded once. The book must have
// the AggregateCharge table. Any error is a *ChargeError.
func (b *Book) Charge(terms ChargeTerms) (decimal.Decimal, error) {
	t := b.tables[AggregateCharge]
	corners := []corner{{weight: one}}
	for _, d := range t.columns {
		sides, err := t.around(d, terms.number(d))
		if err != nil {
			return decimal.Zero, err
		}
		var crossed []corner
		for _, c := range corners {
			for _, side := range sides {
				key := d.with(c.key, side.key)
				crossed = append(crossed, corner{key, c.weight.Mul(side.weight)})
			}
		}
		corners = crossed
	}
	var sum, total decimal.Decimal
	for _, c := range corners {
		sum = sum.Add(t.rows[c.key].Values[0].Mul(c.weight))
		total = total.Add(c.weight)
	}
	return sum.DivRound(total, charge.places(false)), nil
}

// around gives the step that a value is on, or else the two that it lies between.
func (t table) around(d dimension, value decimal.Decimal) ([]corner, error) {
	steps := t.ownSteps(d)
	i, found := slices.BinarySearchFunc(steps, value, func(step Key, value decimal.Decimal) int {
		return d.number(step).Cmp(value)
	})
	if found {
		return []corner{{steps[i], one}}, nil
	}
	if i > 0 && i < len(steps) && steps[i].MaxBenefit != Unlimited {
		below := corner{steps[i-1], d.number(steps[i]).Sub(value)}
		above := corner{steps[i], value.Sub(d.number(steps[i-1]))}
		return []corner{below, above}, nil
	}
	last := len(steps) - 1
	orUnlimited := ""
	if last > 0 && steps[last].MaxBenefit == Unlimited {
		last--
		orUnlimited = ", or unlimited"
	}
	return nil, &ChargeError{Column: d.String(), reason: fmt.Sprintf(
		"this quote is outside the range of the rate book's %s.csv, where %s runs from %s to %s%s",
		t.name, d, d.text(steps[0]), d.text(steps[last]), orUnlimited)}
}
