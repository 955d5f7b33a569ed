package worksheet

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// The fields of the terms that Appendix I lacks.

func has(table ratebook.Table) func(*ratebook.Book) bool {
	return func(book *ratebook.Book) bool { return book.Has(table) }
}

func withContract(all [fieldCount]spec) [fieldCount]spec {
	all[Commission] = spec{
		key: "commission", label: "Commission", part: contractTerms, fallback: "0",
		feeds: feeds(engine.FinalRate),
		help:  "The broker's percent of premium, on top of premium expenses. The client sees it.",
		why: "Like the expenses, it is a share of the final rate, " +
			"so the cost is divided by 1 minus both.",
		entry: bind(share, func(q *Quote) *decimal.Decimal { return &q.Terms.Contract.Commission }),
	}
	all[AggregatingDeductible] = spec{
		key: "aggregating_deductible", label: "Aggregating deductible", part: contractTerms,
		fallback: "0",
		offered:  (*ratebook.Book).HasClaims,
		feeds:    feeds(engine.AggregatingCredit),
		help:     "What the employer keeps of the sum of all specific claims.",
		why: "The carrier saves whatever part of it is used. " +
			"In a good year some is not, so the premium falls by no more than its size.",
		entry: bind(optionalAmount,
			func(q *Quote) *ratebook.Amount { return &q.Terms.Contract.AggregatingDeductible }),
	}
	all[Factors] = spec{
		key: "factors", label: "Rating factors", part: contractTerms, movesClaims: true,
		list:    &factorList,
		offered: func(book *ratebook.Book) bool { return book.AllFactors() != nil },
		feeds:   feeds(engine.ManualRate, engine.GroupRate),
		help:    "A choice in each of the rate book's own tables.",
		why: "Some describe the group, and its own experience can outweigh them. " +
			"Others are the price of a contract feature.",
	}
	all[Underwriting] = spec{
		key: "underwriting", label: "Underwriter's factor", part: contractTerms, fallback: "1",
		feeds: feeds(engine.UnderwritingFactor),
		help:  "The underwriter's own factor, from 0.5 to 2. The client never sees it.",
		why: "It multiplies both specific rates, for what the tables cannot know. " +
			"It does not reach aggregate coverage.",
		entry: bind(factor,
			func(q *Quote) *decimal.Decimal { return &q.Terms.Contract.Underwriting }),
	}
	all[UnderwritingReason] = spec{
		key: "underwriting_reason", label: "Underwriter's reason", part: contractTerms,
		feeds: feeds(engine.UnderwritingFactor),
		help:  "Why the underwriter's factor is not 1. It goes on the office copy only.",
		why:   "It does not, but a factor without a reason is refused.",
		entry: bind(freeText, func(q *Quote) *string { return &q.UnderwritingReason }),
	}
	all[Claimants] = spec{
		key: "claimant", label: "Known claimants", part: contractTerms, list: &claimantList,
		feeds: feeds(engine.KnownClaims, engine.KnownClaimants),
		help:  "People who are known to be going to claim, each with an optional laser.",
		why: "What each one is expected to cost above their deductible is added to the premium. " +
			"Their claims are uncertain, so a person expected at $99,000 can still pass " +
			"a $100,000 deductible. " +
			"A laser raises that deductible, so the employer keeps more and the rate is lower.",
	}
	all[Experience] = spec{
		key: "experience", label: "Experience", part: contractTerms, list: &periodList,
		feeds: feeds(engine.ExperienceFactor),
		offered: func(book *ratebook.Book) bool {
			_, ok := book.Experience()
			return ok
		},
		help: "Up to five periods of the group's own claims.",
		why: "The rate moves from the manual toward the group's own claims, " +
			"and further the more employee-years stand behind them.",
	}
	return all
}

var optionalAmount = kind[ratebook.Amount]{
	parse: anyBook(func(text string) (ratebook.Amount, error) {
		if strings.HasPrefix("none", strings.ToLower(text)) {
			return 0, nil
		}
		return ratebook.ParseAmount(text)
	}),
	show: func(a ratebook.Amount) string { return ifElse(a == 0, "None", a.Dollars()) },
	save: ratebook.Amount.String,
}

// factor shows zero as 1, as the engine takes it.
var factor = kind[decimal.Decimal]{
	parse: anyBook(func(text string) (decimal.Decimal, error) {
		value, err := figure.Ratio(text)
		if err == nil && !value.IsPositive() {
			err = errors.New("this must be above 0; give 0.5 to 2")
		}
		return value.Round(12), err
	}),
	show: func(d decimal.Decimal) string { return ifElse(d.IsZero(), "1.000", figure.Factor(d)) },
	save: func(d decimal.Decimal) string { return ifElse(d.IsZero(), "1", d.String()) },
}

var money = kind[decimal.Decimal]{
	parse: dollarsBy(figure.Amount), show: figure.Dollars, save: decimal.Decimal.String,
}

// mostClaimants keeps the proposal to its size.
const mostClaimants = 50

var factorList = list{most: 2 * ratebook.MaxFactors,
	grow: func(q *Quote) {
		q.Terms.Contract.Factors = append(q.Terms.Contract.Factors, engine.Choice{})
	},
	columns: []Column{
		column("factor", "Factor", freeText,
			func(q *Quote, i int) *string { return &q.Terms.Contract.Factors[i].Factor }),
		column("choice", "Choice", freeText,
			func(q *Quote, i int) *string { return &q.Terms.Contract.Factors[i].Name }).
			or("default"),
	}}

func claimant(q *Quote, i int) *engine.Claimant { return &q.Terms.Contract.Claimants[i] }

var claimantList = list{most: mostClaimants,
	grow: func(q *Quote) {
		q.Terms.Contract.Claimants = append(q.Terms.Contract.Claimants, engine.Claimant{})
	},
	columns: []Column{
		column("id", "ID", label, func(q *Quote, i int) *string { return &claimant(q, i).ID }).
			needed().
			about("Their ID in the large claimants' list, so they count once, " +
				"or else a label like C1. Never a name."),
		column("expected", "Expected", money,
			func(q *Quote, i int) *decimal.Decimal { return &claimant(q, i).Expected }).
			needed().or("none").
			about("All that their claims are expected to come to in the contract."),
		column("laser", "Laser", optionalAmount,
			func(q *Quote, i int) *ratebook.Amount { return &claimant(q, i).Laser }).
			or("none").
			about("Their own higher deductible, if they have one."),
		{Key: "variation", Label: "Variation", Refines: true, numeric: true, neutral: "default",
			read: readVariation, shown: showVariation,
			Help: "How uncertain this person's claims are, from 0% (certain) to 200%. " +
				"Leave it blank to use the rate book's figure."},
	}}

// The places in claimantList of the columns that are read by place. A test checks them.
const (
	expectedColumn  = 1
	variationColumn = 3
)

// readVariation reads a share that may pass 100%: 40%, 0.4 and 40 are the same.
func readVariation(text string, book *ratebook.Book, q *Quote, row int) error {
	value, err := multiple.parse(text, book)
	claimant(q, row).Variation = decimal.NewNullDecimal(value)
	return err
}

func showVariation(q *Quote, row int) string {
	return figure.Percent(claimant(q, row).VariationOn(q.book))
}

var label = kind[string]{
	parse: anyBook(func(text string) (string, error) {
		const longest = 24
		if utf8.RuneCountInString(text) > longest {
			return "", fmt.Errorf("this is too long; give a label of up to %d characters", longest)
		}
		return text, nil
	}),
	show: asIs, save: asIs, textual: true, prose: true,
}

// fillDependentUnits adds up the enrollment by tier if the count with dependents was left blank.
func (s *Sheet) fillDependentUnits(q *Quote) {
	if s.text[DependentUnits] == "" {
		for _, t := range q.Terms.MixTiers() {
			q.Terms.DependentUnits += q.Terms.Enrolled(t)
		}
	}
}

// checkReasons requires a reason for each factor that an underwriter has moved from 1.
func (s *Sheet) checkReasons(q *Quote) {
	c := q.Terms.Contract
	if changesRate(c.Underwriting) && s.text[UnderwritingReason] == "" {
		q.want(UnderwritingReason, UnderwritingReason.Key(),
			"an underwriter's factor needs its reason; give one")
	}
	for i, p := range c.Experience {
		weighted := p.Weight.Valid && !p.Weight.Decimal.Equal(decimal.NewFromInt(1))
		needsReason := changesRate(p.Adjustment) || weighted
		if needsReason && q.PeriodReasons[i] == "" {
			q.want(Experience, fmt.Sprintf("experience.%d.reason", i+1),
				"an adjustment or a weight needs its reason; give one")
		}
	}
}

// changesRate tells whether a factor is other than 1. The engine takes zero as 1.
func changesRate(factor decimal.Decimal) bool {
	return !factor.IsZero() && !factor.Equal(decimal.NewFromInt(1))
}
