package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/stoploss/engine/internal/collective"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// This file goes from the attachment point to the aggregate rate.

// CheckWith gives the Refusals that come of the aggregate terms together with a quote's.
// The book must be able to price the quote.
func (a AggregateTerms) CheckWith(book *ratebook.Book, t Terms) error {
	var rs Refusals
	const key = "aggregate.payment_period"
	switch offered := book.AggregatePeriods(); {
	case a.Period == 0 || a.Period == t.Period:
	case offered == nil:
		rs.add(key, "the rate book has no paid_share.csv, so aggregate coverage must use the "+
			"same contract basis as specific coverage; leave this blank")
	case !slices.Contains(offered, a.Period):
		rs.add(key, "the rate book's paid_share.csv has no row for %s; use %s", a.Period,
			oneOf(offered))
	case a.Period.Base() == ratebook.PaidIn12 && t.Provision == ratebook.InEffect:
		rs.add(key, "the %s contract basis is available only if \"Actively at work\" is Waived; "+
			"choose Waived, or use another contract basis", a.Period)
	}
	_, err := a.charge(book, t)
	if outside, ok := errors.AsType[*ratebook.ChargeError](err); ok {
		switch outside.Column {
		case "attachment", "maximum":
			rs.add("aggregate."+outside.Column, "%v; enter a value in that range", err)
		default:
			rs.add("aggregate.included",
				"%v; change the quote's terms, or remove aggregate coverage",
				err)
		}
	}
	return rs.orNil()
}

// charge is null if the book has no table of charges.
func (a AggregateTerms) charge(book *ratebook.Book, t Terms) (decimal.NullDecimal, error) {
	if !book.Has(ratebook.AggregateCharge) {
		return decimal.NullDecimal{}, nil
	}
	charge, err := book.Charge(ratebook.ChargeTerms{
		Employees:  t.Lives(),
		Months:     t.Months(),
		Attachment: a.Attachment,
		Deductible: t.Deductible,
		Maximum:    a.Maximum,
	})
	return decimal.NewNullDecimal(charge), err
}

// price sets the cost with uncertainty and without. A table of charges overrules the first.
func (a AggregateTerms) price(
	book *ratebook.Book, t Terms, attachment decimal.Decimal, out *Aggregate,
) {
	out.Cost = a.modelCost(*out.claims, attachment)
	out.Certain = a.modelCost(out.claims.withoutUncertainty(), attachment)
	out.ModelPremium = out.Cost.NetPremium
	out.Charge, _ = a.charge(book, t) // CheckWith has accepted the quote
	if charge := out.Charge.Decimal; out.Charge.Valid {
		out.Cost.NetPremium = out.working.add(AggregateNetPremium,
			charge.Mul(out.ExpectedClaims).Round(2),
			"%s from the rate book's aggregate_charge.csv x %s of expected "+
				"claims", charge, figure.Money(out.ExpectedClaims))
	}
	working := a.addExpenses(book, t, &out.Certain)
	out.working.add(RateWithoutUncertainty, out.Certain.GrossRate, "%s", working)
	working = a.addExpenses(book, t, &out.Cost)
	out.working.add(AggregateRate, out.Cost.GrossRate, "%s", working)
}

func (a AggregateTerms) modelCost(claims outlook, attachment decimal.Decimal) AggregateCost {
	layer := collective.Layer{Retention: attachment.InexactFloat64(), Limit: float64(a.Maximum)}
	if a.Maximum == ratebook.Unlimited {
		layer.Limit = math.Inf(1)
	}
	payment := claims.group.PriceWith(claims.known, layer)
	return AggregateCost{
		Probability: payment.Chance,
		NetPremium:  cents(payment.First),
		SD:          cents(payment.SD()),
	}
}

// addExpenses sets the rate and the gross premium, and gives the arithmetic:
//
//	(net premium x each factor / employee months + each add + fixed expenses)
//	/ (1 - expenses - commission)
func (a AggregateTerms) addExpenses(
	book *ratebook.Book, t Terms, cost *AggregateCost,
) (working string) {
	net := cost.NetPremium
	monthly := a.FixedExpenses.Round(2)
	var factors, adds string
	for _, f := range book.AggregateFactors() {
		choice, _ := t.Choice(f) // checkFactor has accepted the choice
		row, _ := book.Row(f.Table, ratebook.Key{Choice: choice.Name})
		net = net.Mul(row.Values[0])
		monthly = monthly.Add(row.Values[1])
		if !row.Values[0].Equal(one) {
			factors += " x " + figure.Factor(row.Values[0]) + " for " + strings.ToLower(f.Label)
		}
		if !row.Values[1].IsZero() {
			adds += " + " + exactMoney(row.Values[1]) + " for " + strings.ToLower(f.Label)
		}
	}
	employeeMonths := t.Lives() * t.Months()
	shares := a.PremiumExpenses.Add(a.Commission)
	cost.GrossRate = grossUp(net.Add(monthly.Mul(whole(employeeMonths))), shares, employeeMonths)
	cost.GrossPremium = cost.GrossRate.Mul(whole(employeeMonths))
	return fmt.Sprintf("(%s%s / %s employee months%s + %s fixed expenses) / (1 - %s)",
		figure.Money(cost.NetPremium), factors, figure.Whole(employeeMonths), adds,
		figure.Money(a.FixedExpenses.Round(2)), figure.Percent(shares))
}
