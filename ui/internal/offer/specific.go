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
	"github.com/shopspring/decimal"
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
	b.section("Specific coverage")
	b.term("Deductible per person", "None", column.deductible)
	b.term("Contract basis", "", column.contractBasis)
	b.term("Maximum per person", "", column.maxBenefit)
	b.term("Aggregating deductible", "None", column.aggregatingDeductible)
	b.term("Actively at work provision", "", offered(column.provision))
	b.term("Extended benefits", "No", offered(column.extendedBenefits))
	for _, term := range report.FactorTerms(b.book) {
		usual := page.Capital(term.Factor.Choices[0].Name)
		b.term(term.Label, usual, offered(func(c column) Cell {
			return Cell{Text: page.Capital(term.Shown(c.Quote))}
		}))
	}
	b.ifDiffering("Coverage begins", column.coverageBegins)
	b.ifDiffering("Coverage ends", column.coverageEnds)
	b.ifDiffering("Plan's out-of-pocket maximum", column.outOfPocket)
	b.ifDiffering("Plan", column.plan)
	b.term("Commission, included", "0%", column.specificCommission)
}

func (c column) deductible() Cell {
	if !c.isCurrent() {
		return amount(c.Terms.Deductible)
	}
	return statedAmount(c.current.Deductible)
}

func (c column) contractBasis() Cell {
	if c.isCurrent() {
		return basis(c.current.Period)
	}
	return basis(c.Terms.Period)
}

func (c column) aggregatingDeductible() Cell {
	if c.isCurrent() {
		return amount(c.current.AggregatingDeductible)
	}
	return amount(c.Terms.Contract.AggregatingDeductible)
}

func (c column) maxBenefit() Cell {
	if c.isCurrent() {
		return statedAmount(c.current.MaxBenefit)
	}
	return amount(c.Terms.MaxBenefit)
}

// statedAmount and stated leave a cell blank for what is not known of the current contract.
func statedAmount(a ratebook.Amount) Cell {
	if a == 0 {
		return Cell{}
	}
	return amount(a)
}

func stated(kind Kind, value decimal.NullDecimal) Cell {
	if !value.Valid {
		return Cell{}
	}
	return number(kind, value.Decimal)
}

func ifPositive(value decimal.Decimal) decimal.NullDecimal {
	return decimal.NullDecimal{Decimal: value, Valid: value.IsPositive()}
}

func (c column) provision() Cell { return Cell{Text: c.Shown(worksheet.Provision)} }

func (c column) extendedBenefits() Cell { return Cell{Text: c.Shown(worksheet.ExtendedBenefits)} }

const shortDate = "Jan 2, 2006"

func (c column) coverageBegins() Cell { return Cell{Text: c.Terms.Start.First().Format(shortDate)} }

func (c column) coverageEnds() Cell { return Cell{Text: lastDay(c.Terms).Format(shortDate)} }

func (c column) outOfPocket() Cell { return Cell{Text: c.Shown(worksheet.OutOfPocket)} }

func (c column) plan() Cell { return Cell{Text: c.Shown(worksheet.ManagedCare)} }

func (c column) specificCommission() Cell {
	if c.isCurrent() {
		return stated(Share, c.current.Commission)
	}
	return number(Share, c.Terms.Contract.Commission)
}

// byTier adds a row for each tier that any column has.
func (b *builder) byTier(
	key, suffix string, tiers func(column) []engine.Tier, cell func(engine.Tier) Cell,
) {
	for _, in := range tier.All() {
		b.row(key+"."+in.Name, in.Label+suffix, func(c column) Cell {
			if billed, ok := report.FindTier(tiers(c), in.Name); ok {
				return cell(billed)
			}
			return Cell{}
		})
	}
}

func tierLives(t engine.Tier) Cell { return number(Count, whole(t.Lives)) }

func tierRate(t engine.Tier) Cell { return number(Cents, t.Rate) }

// sumOverTiers repeats a formula for each of the column's tiers, with the tier's name in place
// of %[1]s, and joins the copies with plus signs.
func (c column) sumOverTiers(formula string) string {
	var terms []string
	for _, tier := range c.cost.Tiers {
		terms = append(terms, fmt.Sprintf(formula, tier.Name))
	}
	return strings.Join(terms, "+")
}

func (b *builder) rates() {
	b.section("Employees enrolled")
	b.byTier("lives", "", column.tiers, tierLives)
	b.section("Specific monthly rates, and premium")
	b.byTier("rate", "", column.tiers, tierRate)
	b.row("monthly", "Monthly premium", column.monthlyPremium)
	b.total("specific", b.forTheYear("premium"), column.specificPremium)
	b.changeRow(column.specificChange)
	if b.columns[0].isCurrent() {
		const note = "The current premium is the current rates on the enrollment shown, " +
			"for 12 months. Changes compare monthly costs. A blank under Current means not stated."
		b.Notes = append(b.Notes, note)
	}
}

func (c column) tiers() []engine.Tier { return c.cost.Tiers }

func (c column) monthlyPremium() Cell {
	formula := c.sumOverTiers("{lives.%[1]s}*{rate.%[1]s}")
	return number(Cents, c.cost.MonthlySpecific).withFormula(formula)
}

func (c column) specificPremium() Cell {
	return number(Cents, c.cost.Specific).withFormula(fmt.Sprint("{monthly}*", c.cost.Months))
}

func (c column) specificChange(first column) Cell {
	return number(Change, c.cost.SpecificChange(first.cost)).withFormula("{monthly}/{$monthly}-1")
}

func (c column) isPartialYear() bool { return c.cost.Months != 12 }

// forTheYear labels an amount for the whole contract: "Annual premium", or "Premium for the
// contract" if any column's contract is not 12 months long.
func (b *builder) forTheYear(what string) string {
	if slices.ContainsFunc(b.columns, column.isPartialYear) {
		return page.Capital(what) + " for the contract"
	}
	return "Annual " + what
}

func (b *builder) lasers() {
	b.section("Lasers: individual deductibles")
	var ids []string
	for _, c := range b.columns {
		for _, laser := range c.lasers().List() {
			if !slices.ContainsFunc(ids,
				func(id string) bool { return strings.EqualFold(id, laser.Name) }) {
				ids = append(ids, laser.Name)
			}
		}
	}
	for _, id := range ids {
		b.term(id, "None", func(c column) Cell {
			if c.lasers() == "" {
				return Cell{}
			}
			return amount(ratebook.Amount(c.lasers().Of(id).IntPart()))
		})
	}
	if last := len(b.Sections) - 1; b.Sections[last].Rows == nil {
		b.Sections = b.Sections[:last]
	}
}

func (c column) lasers() worksheet.Amounts {
	if c.isCurrent() {
		return c.current.Lasers
	}
	return c.Lasers()
}
