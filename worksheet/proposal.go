package worksheet

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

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
	// Firmness is Firm, Contingent, or "" if the proposal does not say.
	Firmness string
	// These are true if a commission of 0 was typed, and not just left blank.
	NetOfCommission, AggregateNetOfCommission bool
}

// A Firm offer stands as it is. A Contingent one may change once its conditions are met.
const (
	Firm       = "Firm"
	Contingent = "Contingent"
)

func withProposal(all [fieldCount]spec) [fieldCount]spec {
	text := func(key, label, help string, place func(*Proposal) *string) spec {
		return spec{key: key, label: label, part: proposalDetails, help: help,
			entry: bind(freeText, func(q *Quote) *string { return place(&q.Proposal) })}
	}
	all[Broker] = text("broker", "Broker", "The broker who takes this proposal to the client.",
		func(p *Proposal) *string { return &p.Broker })
	all[Administrator] = text("administrator", "TPA",
		"The third-party administrator: the company that processes the plan's claims.",
		func(p *Proposal) *string { return &p.Administrator })
	all[QuoteNumber] = text("quote_number", "Quote number",
		"Your office's reference number for this quote.",
		func(p *Proposal) *string { return &p.Number })
	all[ValidUntil] = spec{
		key: "valid_until", label: "Valid until", part: proposalDetails,
		help: "The last day on which the client can accept the proposal. Leave this blank to " +
			"keep the offer open for the rate book's usual number of days.",
		entry: bind(orBlank(date), func(q *Quote) *time.Time { return &q.Proposal.ValidUntil }),
	}
	all[State] = spec{
		key: "state", label: "State of issue", part: proposalDetails,
		help: "The state where the policy is issued. The quote is checked against that state's " +
			"stop-loss rules. If you typed a state or ZIP code as the area, you can leave this " +
			"blank.",
		entry: bind(state, func(q *Quote) *string { return &q.Proposal.State }),
	}
	all[Firmness] = spec{
		key: "offer", label: "Firm or contingent", part: proposalDetails, inFormat3: true,
		help: "Whether the offer is firm (final) or contingent (subject to conditions). In a " +
			"contingent offer, the carrier asks for more information and can change the rates " +
			"after receiving it.",
		entry: bind(firmness, func(q *Quote) *string { return &q.Proposal.Firmness }),
	}
	all[Conditions] = spec{
		key: "conditions", label: "Conditions", part: proposalDetails, inFormat3: true,
		help: conditionHelp, list: &conditionList,
	}
	return all
}

var firmness = kind[string]{
	parse: anyBook(func(text string) (string, error) {
		for _, choice := range []string{Firm, Contingent} {
			if strings.HasPrefix(strings.ToLower(choice), strings.ToLower(text)) {
				return choice, nil
			}
		}
		return "", fmt.Errorf("%s is not a choice; enter firm or contingent", figure.Quoted(text))
	}),
	show: asIs, save: strings.ToLower, textual: true,
	offer: func(*ratebook.Book) []string { return []string{Firm, Contingent} },
}

const conditionHelp = `A condition for this quote alone, such as "Subject to updated claims on C1".`

// lineBreak stands for a line break in a condition's cell, which is one line long.
const lineBreak = " ¶ "

var conditionText = kind[string]{
	parse: anyBook(func(text string) (string, error) {
		const longest = 1000
		if utf8.RuneCountInString(text) > longest {
			return "", fmt.Errorf("the condition is too long; shorten it to %d characters", longest)
		}
		return withLineBreaks(text), nil
	}),
	show: onOneLine, save: onOneLine, textual: true, prose: true,
}

func withLineBreaks(cell string) string { return strings.ReplaceAll(cell, lineBreak, "\n") }

func onOneLine(text string) string { return strings.ReplaceAll(text, "\n", lineBreak) }

var conditionList = list{most: 20,
	grow: func(q *Quote) { q.Conditions = append(q.Conditions, "") },
	columns: []Column{
		column("text", "Condition", conditionText,
			func(q *Quote, i int) *string { return &q.Conditions[i] }).about(
			conditionHelp),
	}}

func (s *Sheet) noteNetOfCommission(q *Quote) {
	q.Proposal.NetOfCommission = s.text[Commission] != "" && q.Terms.Contract.Commission.IsZero()
	q.Proposal.AggregateNetOfCommission = s.text[AggregateCommission] != "" &&
		q.Aggregate.Commission.IsZero()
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
			err = errors.New("enter an amount above 0, or leave it blank")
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
		return "", fmt.Errorf(
			"%s is not a state; enter the state's name or two-letter abbreviation",
			figure.Quoted(text))
	}),
	show: asIs, save: asIs, textual: true,
}

var minimumShare = kind[decimal.Decimal]{
	parse: func(text string, book *ratebook.Book) (decimal.Decimal, error) {
		value, err := multiple.parse(text, book)
		outOfRange := value.LessThan(decimal.New(5, -1)) || value.GreaterThan(decimal.NewFromInt(1))
		if err == nil && outOfRange {
			err = fmt.Errorf("%s is out of range; enter 50%% to 100%%", figure.Percent(value))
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
