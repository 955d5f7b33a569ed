package explain

import (
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/proposal"
)

// A variant is the quote or one of its options, as a subject of its own.
type variant struct {
	Subject
	name string
}

// variants lists the quote, and then each option.
func (s Subject) variants() (all []variant) {
	for _, column := range proposal.New(&s.Sheet, s.Book, s.Today).Columns {
		all = append(all, variant{s.Column(column.Number), column.Name()})
	}
	return all
}

// Column gives the subject for the option with a number, or for the quote alone if the number is 0.
func (s Subject) Column(number int) Subject {
	if number > 0 {
		s.Sheet = s.Sheet.Option(number - 1)
	}
	s.Sheet = s.Sheet.WithoutOptions()
	return s
}

const differenceMeaning = "This line compares each option's monthly specific premium with the " +
	"quote's monthly specific premium."

// explainCompared explains a row of the options table, for each column in turn.
func (s Subject) explainCompared(key string) (title string, p page.Page, ok bool) {
	if key == report.PremiumDifference || key == report.PercentDifference {
		p = page.Page{{Text: differenceMeaning}}
		offered := proposal.New(&s.Sheet, s.Book, s.Today)
		for _, option := range offered.Options() {
			p.Add(difference(offered, option)...)
		}
		return "Difference from the quote", p, true
	}
	r, ok := s.findResult(key)
	if !ok {
		return "", nil, false
	}
	p = page.Page{{Text: r.meaning}}
	for _, v := range s.variants() {
		p.Add(v.calculation(r)...)
	}
	return r.label, p, true
}

// calculation gives one result under the variant's name. A tier's rate comes with the
// final rates that lead to it.
func (v variant) calculation(r result) page.Page {
	q, reason := v.priced()
	heading := page.Page{{}, page.Header(v.name)}
	if q == nil {
		return append(heading, reason[1:]...)
	}
	if strings.HasPrefix(r.key, "aggregate.") && !q.WithAggregate {
		return append(heading, step("This column has no aggregate coverage."))
	}
	steps := r.work(q)
	if steps != nil && strings.HasPrefix(r.key, report.TierRate) {
		final, _ := v.findResult(string(engine.FinalRate))
		steps = append(final.work(q), steps...)
	}
	if steps == nil {
		return nil
	}
	return append(heading, steps...)
}

// Difference compares an option's premium with the quote's. It gives nil if there is no such
// option, or if either of the two has no rates.
func (s Subject) Difference(number int) page.Page {
	p := proposal.New(&s.Sheet, s.Book, s.Today)
	at := slices.IndexFunc(p.Options(), func(c proposal.Column) bool { return c.Number == number })
	if at < 0 {
		return nil
	}
	return difference(p, p.Options()[at])
}

func difference(p *proposal.Proposal, option proposal.Column) page.Page {
	if !p.Quoted().Priced() || !option.Priced() {
		return nil
	}
	from := p.Quoted().Rates.MonthlyPremium
	to := option.Rates.MonthlyPremium
	steps := page.Page{
		{},
		page.Header(option.Name() + " compared with the quote"),
		step("Difference: %s - %s = %s", figure.Money(to), figure.Money(from),
			report.Signed(to.Sub(from))),
		step("In percent: %s / %s = %s", figure.Money(to.Sub(from)), figure.Money(from),
			report.Movement(from, to)),
	}
	if trade, ok := p.BreakEven(option); ok {
		steps.Add(
			step("Savings for the contract: %s - %s = %s",
				figure.Money(p.Quoted().Rates.ContractPremium),
				figure.Money(option.Rates.ContractPremium), figure.Money(trade.Saving)),
			step("Large claimants who would erase the savings: %s / %s more deductible, rounded "+
				"up, is %d",
				figure.Money(trade.Saving), figure.Dollars(trade.EachClaimant), trade.Claimants))
	}
	return steps
}

// optionSteps has the calculations that differ from the quote's, for each option.
func (s Subject) optionSteps() (p page.Page) {
	offered := proposal.New(&s.Sheet, s.Book, s.Today)
	if len(offered.Options()) == 0 {
		return nil
	}
	var quoted []string
	for _, block := range s.Column(0).blocks() {
		quoted = append(quoted, string(block.Text()))
	}
	for _, option := range offered.Options() {
		p.Add(page.Line{},
			page.Line{Style: page.Title, Text: option.Name() + ": what differs from the quote"})
		for _, block := range s.Column(option.Number).blocks() {
			if !slices.Contains(quoted, string(block.Text())) {
				p.Add(block...)
			}
		}
		p.Add(difference(offered, option)...)
	}
	return p
}
