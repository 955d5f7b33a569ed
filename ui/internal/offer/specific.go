package offer

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/tier"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

func basis(period ratebook.Period) Cell {
	switch period {
	case 0:
		return Cell{}
	case ratebook.PaidIn12:
		return Cell{Text: "Paid"}
	}
	return Cell{Text: period.String()}
}

func (b *builder) terms() {
	field := func(f worksheet.Field) func(column) string { return func(c column) string { return c.Shown(f) } }
	shown := func(f worksheet.Field) func(column) Cell {
		return offered(func(c column) Cell { return Cell{Text: c.Shown(f)} })
	}
	b.section("Specific coverage")
	b.term("Deductible per person", "None", func(c column) Cell {
		if c.current == nil {
			return amount(c.Terms.Deductible)
		}
		if c.current.Deductible == 0 {
			return Cell{}
		}
		return amount(c.current.Deductible)
	})
	b.term("Contract basis", "", func(c column) Cell {
		if c.current != nil {
			return basis(c.current.Period)
		}
		return basis(c.Terms.Period)
	})
	b.term("Maximum per person", "", offered(func(c column) Cell { return amount(c.Terms.MaxBenefit) }))
	b.term("Aggregating deductible", "None", func(c column) Cell {
		if c.current != nil {
			return amount(c.current.AggregatingDeductible)
		}
		return amount(c.Terms.Contract.AggregatingDeductible)
	})
	b.term("Actively at work provision", "", shown(worksheet.Provision))
	b.term("Extended benefits", "No", shown(worksheet.ExtendedBenefits))
	for _, term := range report.FactorTerms(b.book) {
		b.term(term.Label, page.Capital(term.Factor.Choices[0].Name),
			offered(func(c column) Cell { return Cell{Text: page.Capital(term.Shown(c.Quote))} }))
	}
	b.ifDiffering("Coverage begins", func(c column) string { return c.Terms.Start.First().Format("Jan 2, 2006") })
	b.ifDiffering("Coverage ends", func(c column) string { return lastDay(c.Terms).Format("Jan 2, 2006") })
	b.ifDiffering("Plan's out-of-pocket maximum", field(worksheet.OutOfPocket))
	b.ifDiffering("Plan", field(worksheet.ManagedCare))
	b.term("Commission, included", "0%", offered(func(c column) Cell {
		return number(Share,
			c.Terms.Contract.Commission)
	}))
}

// byTier adds a row for each tier that any column has.
func (b *builder) byTier(key, suffix string, tiers func(column) []engine.Tier, cell func(engine.Tier) Cell) {
	for _, in := range tier.All() {
		b.row(key+"."+in.Name, in.Label+suffix, func(c column) Cell {
			if billed, ok := report.FindTier(tiers(c), in.Name); ok {
				return cell(billed)
			}
			return Cell{}
		})
	}
}

// overTiers joins a formula for each of a column's tiers, whose name stands for %[1]s.
func overTiers(c column, formula string) string {
	var terms []string
	for _, tier := range c.cost.Tiers {
		terms = append(terms, fmt.Sprintf(formula, tier.Name))
	}
	return strings.Join(terms, "+")
}

func (b *builder) rates() {
	tiers := func(c column) []engine.Tier { return c.cost.Tiers }
	b.section("Employees enrolled")
	b.byTier("lives", "", tiers, func(t engine.Tier) Cell { return number(Count, whole(t.Lives)) })
	b.section("Specific monthly rates, and premium")
	b.byTier("rate", "", tiers, func(t engine.Tier) Cell { return number(Cents, t.Rate) })
	b.row("monthly", "Monthly premium", func(c column) Cell {
		return number(Cents,
			c.cost.MonthlySpecific).by(overTiers(c, "{lives.%[1]s}*{rate.%[1]s}"))
	})
	b.total("specific", b.forTheYear("premium"), func(c column) Cell {
		return number(Cents, c.cost.Specific).by(fmt.Sprint("{monthly}*", c.cost.Months))
	})
	first := b.columns[0]
	b.row("", b.changeLabel(), func(c column) Cell {
		if c.name == first.name {
			return Cell{}
		}
		return number(Change, c.cost.SpecificChange(first.cost)).by("{monthly}/{$monthly}-1")
	})
	if b.quoted > 0 {
		b.Notes = append(b.Notes, "The current premium is the current rates on the enrollment shown, for 12 months. Changes compare monthly costs. A blank under Current means not stated.")
	}
}

func (b *builder) changeLabel() string { return "Change from " + strings.ToLower(b.columns[0].name) }

// forTheYear labels an amount for the whole contract.
func (b *builder) forTheYear(what string) string {
	if slices.ContainsFunc(b.columns, func(c column) bool { return c.cost.Months != 12 }) {
		return page.Capital(what) + " for the contract"
	}
	return "Annual " + what
}

func (b *builder) lasers() {
	var quotes []*worksheet.Quote
	for _, c := range b.columns {
		quotes = append(quotes, c.Quote)
	}
	b.section("Lasers: individual deductibles")
	for _, id := range report.ClaimantIDs(quotes) {
		b.term(id, "None", offered(func(c column) Cell { return amount(c.Laser(id)) }))
	}
	if last := len(b.Sections) - 1; b.Sections[last].Rows == nil {
		b.Sections = b.Sections[:last]
	}
}
