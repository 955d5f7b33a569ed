package worksheet

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/tier"
	"github.com/shopspring/decimal"
)

// Current is the contract that the client has now. A zero is something not known.
type Current struct {
	Deductible, AggregatingDeductible ratebook.Amount
	Period                            ratebook.Period
	// Rates are for an employee alone, then the tiers of ratebook.TierNames.
	// With only the first, it is composite.
	Rates [4]decimal.Decimal
	// ThreeTierRates are for an employee with one dependent, and with two or more.
	ThreeTierRates                 [2]decimal.Decimal
	AggregateRate, AttachmentPoint decimal.Decimal

	MaxBenefit, AggregateMaximum ratebook.Amount
	AggregatePeriod              ratebook.Period
	// Attachment is the attachment point as a share of expected claims.
	Attachment                                       decimal.Decimal
	Commission, AggregateCommission, UncoveredClaims decimal.NullDecimal
	// Lasers are by claimant, and AttachmentFactors by tier.
	Lasers, AttachmentFactors Amounts
	// NoNewLaser and RateCap are what the contract promises about its renewal.
	NoNewLaser bool
	RateCap    decimal.Decimal
}

// Known tells whether there are current rates to compare with.
func (c Current) Known() bool { return c.Rates[0].IsPositive() }

// Amounts are named amounts in their standard form, like "C1: 250000; C2: 150000".
// They are "none" if there are known to be none, and blank if they are not known.
type Amounts string

// A NamedAmount is one of some Amounts.
type NamedAmount struct {
	Name   string
	Amount decimal.Decimal
}

// List gives the amounts in order.
func (a Amounts) List() (list []NamedAmount) {
	pairs, _ := splitLarge(string(a))
	for _, pair := range pairs {
		amount, _ := decimal.NewFromString(pair.amount)
		list = append(list, NamedAmount{pair.id, amount})
	}
	return list
}

// Of gives the amount with a name, in any case, or zero.
func (a Amounts) Of(name string) decimal.Decimal {
	for _, item := range a.List() {
		if strings.EqualFold(item.Name, name) {
			return item.Amount
		}
	}
	return decimal.Zero
}

func amountsOf(list []NamedAmount) Amounts {
	var pairs []string
	for _, item := range list {
		pairs = append(pairs, idMarks.Replace(item.Name)+": "+item.Amount.String())
	}
	return Amounts(cmp.Or(strings.Join(pairs, "; "), noneListed))
}

// namedAmounts takes an example for its error, and a check of each name.
func namedAmounts(example string, name func(string) (string, error)) kind[Amounts] {
	parse := func(text string, _ *ratebook.Book) (Amounts, error) {
		pairs, err := splitLarge(text)
		if err != nil || len(pairs) > mostClaimants {
			return "", fmt.Errorf("give each name and its amount, like %s", example)
		}
		list := make([]NamedAmount, len(pairs))
		for i, pair := range pairs {
			list[i].Name, err = name(pair.id)
			if err == nil {
				list[i].Amount, err = positive(money).parse(pair.amount, nil)
			}
			if err != nil {
				return "", fmt.Errorf("for %s, %w", figure.Quoted(pair.id), err)
			}
		}
		return amountsOf(list), nil
	}
	text := func(a Amounts) string { return string(a) }
	return kind[Amounts]{parse: parse, show: text, save: text, textual: true, prose: true}
}

func claimantName(text string) (string, error) { return label.parse(text, nil) }

func tierName(text string) (string, error) {
	var names []string
	for _, t := range tier.All() {
		if intake.Fold(t.Name) == intake.Fold(text) {
			return t.Name, nil
		}
		names = append(names, t.Name)
	}
	return "", fmt.Errorf("this name is not a tier; use %s", intake.OneOf(names))
}

// optional is a kind for which zero and "not known" are different.
func optional(k kind[decimal.Decimal]) kind[decimal.NullDecimal] {
	return kind[decimal.NullDecimal]{
		parse: func(text string, book *ratebook.Book) (decimal.NullDecimal, error) {
			value, err := k.parse(text, book)
			if err == nil && value.IsNegative() {
				err = errors.New("the amount cannot be negative; enter 0 or more")
			}
			return decimal.NewNullDecimal(value), err
		},
		show: func(d decimal.NullDecimal) string { return ifElse(d.Valid, k.show(d.Decimal), "") },
		save: func(d decimal.NullDecimal) string { return k.save(d.Decimal) },
	}
}

// currentSpec describes a field of the current contract that is new in format 3.
func currentSpec[T any](key, label, help string, k kind[T], place func(*Current) *T) spec {
	return spec{
		key: "current." + key, label: label, help: help, part: currentContract, inFormat3: true,
		entry: bind(k, func(q *Quote) *T { return place(&q.Proposal.Current) }),
	}
}

func withCurrent(all [fieldCount]spec) [fieldCount]spec {
	all[CurrentDeductible] = spec{
		key: "current.deductible", label: "Specific deductible", part: currentContract,
		help: "The specific deductible in the client's current contract.",
		entry: bind(orBlank(deductible),
			func(q *Quote) *ratebook.Amount { return &q.Proposal.Current.Deductible }),
	}
	all[CurrentPeriod] = spec{
		key: "current.payment_period", label: "Contract basis", part: currentContract,
		help: "The contract basis that the client has now, like 12/15. A 12/15 contract covers " +
			"12 months of care and allows 15 months for payment.",
		entry: bind(orBlank(period),
			func(q *Quote) *ratebook.Period { return &q.Proposal.Current.Period }),
	}
	all[CurrentAggregating] = spec{
		key: "current.aggregating_deductible", label: "Aggregating deductible",
		part: currentContract,
		help: "The aggregating deductible in the client's current contract, if there is one.",
		entry: bind(orBlank(optionalAmount),
			func(q *Quote) *ratebook.Amount { return &q.Proposal.Current.AggregatingDeductible }),
	}
	all[CurrentAggregateRate] = spec{
		key: "current.aggregate_rate", label: "Aggregate rate", part: currentContract,
		help: "What the client pays now for aggregate coverage, per employee per month.",
		entry: bind(orBlank(positive(cents)),
			func(q *Quote) *decimal.Decimal { return &q.Proposal.Current.AggregateRate }),
	}
	all[CurrentAttachment] = spec{
		key: "current.attachment_point", label: "Attachment point", part: currentContract,
		help: "The attachment point in the client's current contract, in dollars per year.",
		entry: bind(orBlank(positive(money)),
			func(q *Quote) *decimal.Decimal { return &q.Proposal.Current.AttachmentPoint }),
	}
	return withCurrentAggregate(withCurrentTerms(all))
}

func withCurrentTerms(all [fieldCount]spec) [fieldCount]spec {
	all[CurrentMaxBenefit] = currentSpec("max_benefit", "Maximum benefit",
		"The most that the current contract pays for one person. You can type unlimited.",
		orBlank(maxBenefit), func(c *Current) *ratebook.Amount { return &c.MaxBenefit })
	all[CurrentLasers] = currentSpec("lasers", "Lasers",
		"The lasers in the current contract, like C1: 250k; C2: 150k. A laser is a higher "+
			"deductible for one person. Type none if there are no lasers.",
		namedAmounts("C1: 250k; C2: 150k", claimantName), func(c *Current) *Amounts {
			return &c.Lasers
		})
	all[CurrentCommission] = currentSpec("commission", "Commission",
		"The percent of the current specific premium that goes to the broker.",
		optional(share), func(c *Current) *decimal.NullDecimal { return &c.Commission })
	all[CurrentNoNewLaser] = currentSpec("no_new_laser", "No new laser",
		"Choose Yes if the current carrier promised not to add or raise a laser at renewal. A "+
			"laser is a higher deductible for one person.",
		yesOrNo, func(c *Current) *bool { return &c.NoNewLaser })
	all[CurrentRateCap] = currentSpec("rate_cap", "Rate cap",
		"The largest increase in specific rates that the current contract allows at renewal, "+
			"like 50%.",
		orBlank(positive(multiple)), func(c *Current) *decimal.Decimal { return &c.RateCap })
	return all
}

func withCurrentAggregate(all [fieldCount]spec) [fieldCount]spec {
	const factors = "employee: 700.60; family: 1831.76"
	all[CurrentAttachmentFactors] = currentSpec("attachment_factors", "Attachment factors",
		"The current monthly attachment factor for each tier, like "+factors+". An attachment "+
			"factor is the attachment point in dollars per employee per month.",
		namedAmounts(factors, tierName), func(c *Current) *Amounts { return &c.AttachmentFactors })
	all[CurrentAttachmentPercent] = currentSpec("attachment", "Attachment percent",
		"The current attachment point as a percent of expected claims, like 125%.",
		orBlank(positive(multiple)), func(c *Current) *decimal.Decimal { return &c.Attachment })
	all[CurrentAggregatePeriod] = currentSpec("aggregate_payment_period", "Aggregate basis",
		"The contract basis of the current aggregate coverage, like 12/15. A 12/15 contract "+
			"covers 12 months of care and allows 15 months for payment.",
		orBlank(period), func(c *Current) *ratebook.Period { return &c.AggregatePeriod })
	all[CurrentAggregateMaximum] = currentSpec("aggregate_maximum", "Maximum reimbursement",
		"The most that the current aggregate coverage pays. You can type unlimited.",
		orBlank(amount(nil)), func(c *Current) *ratebook.Amount { return &c.AggregateMaximum })
	all[CurrentAggregateCommission] = currentSpec("aggregate_commission", "Aggregate commission",
		"The percent of the current aggregate premium that goes to the broker.",
		optional(share), func(c *Current) *decimal.NullDecimal { return &c.AggregateCommission })
	all[CurrentUncovered] = currentSpec("uncovered_claims", "Uncovered claims",
		"Yearly claims that the current stop-loss contract does not count, if known.",
		optional(money), func(c *Current) *decimal.NullDecimal { return &c.UncoveredClaims })
	return all
}
