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
		help: "The percent of the specific premium that goes to the broker. Commission is " +
			"separate from premium expenses, and the proposal shows it.",
		why: "Commission is a percent of the final rate. With a net rate of $70, premium " +
			"expenses of 20% and commission of 10%, the final rate is $70 / (1 - 0.20 - 0.10) = " +
			"$100.",
		entry: bind(share, func(q *Quote) *decimal.Decimal { return &q.Terms.Contract.Commission }),
	}
	all[AggregatingDeductible] = spec{
		key: "aggregating_deductible", label: "Aggregating deductible", part: contractTerms,
		fallback: "0",
		offered:  (*ratebook.Book).HasClaims,
		feeds:    feeds(engine.AggregatingCredit),
		help: "An extra deductible, shared by the whole group, that the employer pays. With " +
			"a $50,000 aggregating deductible, the employer pays the first $50,000 of the claims " +
			"that the carrier would otherwise pay.",
		why: "The carrier pays less in claims, so the premium is lower. A $50,000 " +
			"aggregating deductible lowers the premium by $50,000 at most. The savings can be " +
			"smaller, because in a good year the group has less than $50,000 of claims above the " +
			"specific deductible.",
		entry: bind(optionalAmount,
			func(q *Quote) *ratebook.Amount { return &q.Terms.Contract.AggregatingDeductible }),
	}
	all[Factors] = spec{
		key: "factors", label: "Rating factors", part: contractTerms, movesClaims: true,
		list:    &factorList,
		offered: func(book *ratebook.Book) bool { return book.AllFactors() != nil },
		feeds:   feeds(engine.ManualRate, engine.GroupRate),
		help: "The rate book's extra factors, such as industry and network. Each factor has a " +
			"list of choices.",
		why: "The rate book has a factor for each choice, and the rate is multiplied by that " +
			"factor. A factor of 1.050 raises the rate by 5%.",
	}
	all[Underwriting] = spec{
		key: "underwriting", label: "Underwriter's factor", part: contractTerms, fallback: "1",
		feeds: feeds(engine.UnderwritingFactor),
		help: "The underwriter's own adjustment to the specific rates, from 0.5 to 2. For " +
			"example, 0.95 is a 5% discount. The proposal does not show this factor.",
		why: "The underwriter may know something that the rate book does not, such as a planned " +
			"layoff. The employee rate and the dependent rate are both multiplied by this " +
			"factor. The factor does not change aggregate coverage.",
		entry: bind(factor,
			func(q *Quote) *decimal.Decimal { return &q.Terms.Contract.Underwriting }),
	}
	all[UnderwritingReason] = spec{
		key: "underwriting_reason", label: "Underwriter's reason", part: contractTerms,
		feeds: feeds(engine.UnderwritingFactor),
		help: "The reason for an underwriter's factor other than 1. The reason prints only on " +
			"the office copy.",
		why: "The reason does not change the price, but you must enter one if the " +
			"underwriter's factor is not 1.",
		entry: bind(freeText, func(q *Quote) *string { return &q.UnderwritingReason }),
	}
	all[Claimants] = spec{
		key: "claimant", label: "Known claimants", part: contractTerms, list: &claimantList,
		feeds: feeds(engine.KnownClaims, engine.KnownClaimants),
		help: "People who are already ill and are expected to have large claims. Each one can " +
			"have a laser, which is a higher deductible for that person alone.",
		why: "The premium includes the claims that a known claimant is expected to have above " +
			"the deductible. A person who is expected to cost $99,000 may cost more, and so can " +
			"still pass a $100,000 deductible. A laser raises that person's deductible, so the " +
			"employer pays more of the claims and the rate is lower.",
	}
	all[Experience] = spec{
		key: "experience", label: "Experience", part: contractTerms, list: &periodList,
		feeds: feeds(engine.ExperienceFactor),
		offered: func(book *ratebook.Book) bool {
			_, ok := book.Experience()
			return ok
		},
		help: "The group's own past claims, for up to five periods, such as plan years.",
		why: "If a group's past claims were lower than the rate book expected, the group gets a " +
			"lower rate. If they were higher, the group gets a higher rate. Past claims have " +
			"more effect on the rate when the group has more employees and more years of data.",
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
			err = errors.New("the factor must be above 0; enter 0.5 to 2")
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
			about("A label for this person, like C1. Never enter a name. If the person is on the " +
				"large claimant report, use the ID from that report, so that the claims are not " +
				"counted twice."),
		column("expected", "Expected", money,
			func(q *Quote, i int) *decimal.Decimal { return &claimant(q, i).Expected }).
			needed().or("none").
			about("This person's total expected claims during the contract, including the part " +
				"below the deductible."),
		column("laser", "Laser", optionalAmount,
			func(q *Quote, i int) *ratebook.Amount { return &claimant(q, i).Laser }).
			or("none").
			about("A higher deductible for this person alone. Leave this blank for no laser."),
		{Key: "variation", Label: "Variation", Refines: true, numeric: true, neutral: "default",
			read: readVariation, shown: showVariation,
			Help: "How uncertain this person's claims are, from 0% (certain) to 200%. Leave this " +
				"blank to use the rate book's figure."},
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
			return "", fmt.Errorf("the label is too long; use up to %d characters", longest)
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
			"an underwriter's factor other than 1 needs a reason; enter the reason")
	}
	for i, p := range c.Experience {
		weighted := p.Weight.Valid && !p.Weight.Decimal.Equal(decimal.NewFromInt(1))
		needsReason := changesRate(p.Adjustment) || weighted
		if needsReason && q.PeriodReasons[i] == "" {
			q.want(Experience, fmt.Sprintf("experience.%d.reason", i+1),
				"a reason is required when the adjustment or the weight is not 1; enter the reason")
		}
	}
}

// changesRate tells whether a factor is other than 1. The engine takes zero as 1.
func changesRate(factor decimal.Decimal) bool {
	return !factor.IsZero() && !factor.Equal(decimal.NewFromInt(1))
}
