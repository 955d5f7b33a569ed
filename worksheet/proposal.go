package worksheet

import (
	"errors"
	"fmt"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet/internal/states"
	"github.com/shopspring/decimal"
)

// A Proposal is what the client's copy says beside the terms. None of it moves a price.
type Proposal struct {
	Broker, Administrator, Number string
	ValidUntil                    time.Time // zero takes the book's days
	// State is where the policy is issued: as given, or else from the area as it was typed.
	State   string
	Minimum decimal.Decimal // attachment, as a share of the estimate; zero is all of it
	Current Current
}

// Current is the contract that the client has now. A zero is something not known.
type Current struct {
	Deductible, AggregatingDeductible ratebook.Amount
	Period                            ratebook.Period
	// Rates are for an employee alone, then the tiers of ratebook.TierNames.
	// With only the first, it is composite.
	Rates                          [4]decimal.Decimal
	AggregateRate, AttachmentPoint decimal.Decimal
}

// Known tells whether there are current rates to compare with.
func (c Current) Known() bool { return c.Rates[0].IsPositive() }

func withProposal(all [fieldCount]spec) [fieldCount]spec {
	text := func(key, label, help string, place func(*Proposal) *string) spec {
		return spec{key: key, label: label, part: proposalDetails, help: help,
			entry: bind(freeText, func(q *Quote) *string { return place(&q.Proposal) })}
	}
	all[Broker] = text("broker", "Broker", "Who takes the proposal to the client.",
		func(p *Proposal) *string { return &p.Broker })
	all[Administrator] = text("administrator", "Administrator", "Who pays the plan's claims.",
		func(p *Proposal) *string { return &p.Administrator })
	all[QuoteNumber] = text("quote_number", "Quote number", "Your own reference for this quote.",
		func(p *Proposal) *string { return &p.Number })
	all[ValidUntil] = spec{
		key: "valid_until", label: "Valid until", part: proposalDetails,
		help:  "The last day to accept. Left blank, the rate book sets it.",
		entry: bind(orBlank(date), func(q *Quote) *time.Time { return &q.Proposal.ValidUntil }),
	}
	all[State] = spec{
		key: "state", label: "State of issue", part: proposalDetails,
		help: "Where the policy is issued, for its minimums. " +
			"A state or ZIP code typed as the area fills it.",
		entry: bind(state, func(q *Quote) *string { return &q.Proposal.State }),
	}

	all[CurrentDeductible] = spec{
		key: "current.deductible", label: "Specific deductible", part: currentContract,
		help: "The deductible that the client has now.",
		entry: bind(orBlank(deductible),
			func(q *Quote) *ratebook.Amount { return &q.Proposal.Current.Deductible }),
	}
	all[CurrentPeriod] = spec{
		key: "current.payment_period", label: "Contract basis", part: currentContract,
		help: "The contract basis that the client has now, like 12/15.",
		entry: bind(orBlank(period),
			func(q *Quote) *ratebook.Period { return &q.Proposal.Current.Period }),
	}
	all[CurrentAggregating] = spec{
		key: "current.aggregating_deductible", label: "Aggregating deductible",
		part: currentContract,
		help: "The one that the client has now, if any.",
		entry: bind(orBlank(optionalAmount),
			func(q *Quote) *ratebook.Amount { return &q.Proposal.Current.AggregatingDeductible }),
	}
	all[CurrentAggregateRate] = spec{
		key: "current.aggregate_rate", label: "Aggregate rate", part: currentContract,
		help: "What aggregate coverage costs now, for each employee a month.",
		entry: bind(orBlank(positive(cents)),
			func(q *Quote) *decimal.Decimal { return &q.Proposal.Current.AggregateRate }),
	}
	all[CurrentAttachment] = spec{
		key: "current.attachment_point", label: "Attachment point", part: currentContract,
		help: "The current attachment point for a year.",
		entry: bind(orBlank(positive(money)),
			func(q *Quote) *decimal.Decimal { return &q.Proposal.Current.AttachmentPoint }),
	}
	return all
}

// orBlank is a kind whose zero value is shown as nothing.
func orBlank[T comparable](k kind[T]) kind[T] {
	show := k.show
	k.show = func(value T) string {
		if value == *new(T) {
			return ""
		}
		return show(value)
	}
	return k
}

func positive(k kind[decimal.Decimal]) kind[decimal.Decimal] {
	parse := k.parse
	k.parse = func(text string, book *ratebook.Book) (decimal.Decimal, error) {
		value, err := parse(text, book)
		if err == nil && !value.IsPositive() {
			err = errors.New("give an amount above 0, or leave it blank")
		}
		return value, err
	}
	return k
}

var state = kind[string]{
	parse: anyBook(func(text string) (string, error) {
		if code := states.Code(text); code != "" {
			return code, nil
		}
		return "", fmt.Errorf("%s is not a state; give its name or its two letters",
			figure.Quoted(text))
	}),
	show: asIs, save: asIs, textual: true,
}

var minimumShare = kind[decimal.Decimal]{
	parse: func(text string, book *ratebook.Book) (decimal.Decimal, error) {
		value, err := multiple.parse(text, book)
		outOfRange := value.LessThan(decimal.New(5, -1)) || value.GreaterThan(decimal.NewFromInt(1))
		if err == nil && outOfRange {
			err = fmt.Errorf("%s is out of range; give 50%% to 100%%", figure.Percent(value))
		}
		return value, err
	},
	show: func(d decimal.Decimal) string { return ifElse(d.IsZero(), "100%", figure.Percent(d)) },
	save: func(d decimal.Decimal) string { return ifElse(d.IsZero(), "100%", figure.Percent(d)) },
}

// fillState takes a blank state of issue from the area, if that was typed as a state or ZIP code.
func (s *Sheet) fillState(book *ratebook.Book, q *Quote) {
	if s.text[State] == "" {
		_, q.Proposal.State = Place(book, s.text[Area])
	}
}

// SetCurrent makes a priced quote the current contract. Its tiers and aggregate
// coverage, which may be nil, are given apart, since they may be as they were issued.
func (s *Sheet) SetCurrent(q *Quote, tiers []engine.Tier, cover *engine.Aggregate) {
	s.clearPart(currentContract)
	s.Set(CurrentDeductible, q.Terms.Deductible.String())
	s.Set(CurrentPeriod, q.Terms.Period.String())
	if kept := q.Terms.Contract.AggregatingDeductible; kept > 0 {
		s.Set(CurrentAggregating, kept.String())
	}
	for _, tier := range tiers {
		s.Set(currentRates[currentRateOf(tier.Name)].field, tier.Rate.StringFixed(2))
	}
	if cover != nil && cover.Cost.GrossRate.IsPositive() {
		s.Set(CurrentAggregateRate, cover.Cost.GrossRate.StringFixed(2))
	}
	if cover != nil && !q.Terms.PartialYear {
		s.Set(CurrentAttachment, cover.AttachmentPoint.String())
	}
}
