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
	b.term("Covered benefits", "", offered(b.coveredBenefits))
	b.term("Maximum benefit per person", "", column.maxBenefit)
	b.term("Aggregating deductible", "None", column.aggregatingDeductible)
	b.term("Actively at work provision", "", offered(column.provision))
	b.term("Extended benefits", "No", offered(column.extendedBenefits))
	b.factors(b.book.Factors(), offered)
	b.ifDiffering("Coverage begins", column.coverageBegins)
	b.ifDiffering("Coverage ends", column.coverageEnds)
	b.ifDiffering("Plan's out-of-pocket maximum", column.outOfPocket)
	b.ifDiffering("Plan", column.plan)
	b.term("Commission, included", "0%", column.specificCommission)
}

// factors adds a row for each of the book's factors in which a column leaves the default.
func (b *builder) factors(
	factors []ratebook.Factor, where func(func(column) Cell) func(column) Cell,
) {
	for _, f := range factors {
		b.term(f.Label, page.Capital(f.Choices[0].Name), where(func(c column) Cell {
			choice, _ := c.Terms.Choice(f)
			return Cell{Text: page.Capital(choice.Name)}
		}))
	}
}

func (b *builder) coveredBenefits(c column) Cell { return Cell{Text: c.CoveredBenefits(b.book)} }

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
	return commission(c.Terms.Contract.Commission, c.Proposal.NetOfCommission)
}

func commission(share decimal.Decimal, isNet bool) Cell {
	if isNet {
		return Cell{Text: "Net of commission"}
	}
	return number(Share, share)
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
	b.section("Specific monthly rates and premium")
	b.byTier("rate", "", column.tiers, tierRate)
	b.row("monthly", "Monthly premium", column.monthlyPremium)
	b.total("specific", b.forTheYear("premium"), column.specificPremium)
	b.changeRow(column.specificChange)
	if b.columns[0].isCurrent() {
		const note = "The Current column shows what the current rates would cost for 12 months " +
			"with the enrollment in this quote. Each \"Change from current\" row compares the " +
			"quoted monthly cost with the current monthly cost, for that same enrollment. A " +
			"blank in the Current column means that the figure was not provided."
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
	formula := "{monthly}/" + c.baseMonthly(first) + "-1"
	return number(Change, c.cost.SpecificChange(c.base)).withFormula(formula)
}

// baseMonthly is the formula for the monthly specific premium that a change is measured from.
// For the current contract, that is its rates on this column's lives.
func (c column) baseMonthly(first column) string {
	if !first.isCurrent() {
		return "{$monthly}"
	}
	var terms []string
	for _, own := range c.Terms.Structure().Tiers {
		terms = append(terms, fmt.Sprintf("{lives.%s}*%s", own.Name, c.currentRateIn(own)))
	}
	return "(" + strings.Join(terms, "+") + ")"
}

// currentRateIn is the formula for what an employee in one of this column's tiers pays now. Where
// the current contract has other tiers, that is a mean of its rates.
func (c column) currentRateIn(own tier.Tier) string {
	structure, _ := tier.Of(len(c.base.Tiers))
	if slices.Contains(structure.Tiers, own) {
		return "{$rate." + own.Name + "}"
	}
	var terms []string
	lives := 0
	for _, t := range structure.Tiers {
		if t.Overlaps(own) {
			terms = append(terms, fmt.Sprintf("%d*{$rate.%s}", c.Terms.Enrolled(t), t.Name))
			lives += c.Terms.Enrolled(t)
		}
	}
	return fmt.Sprintf("(%s)/%d", strings.Join(terms, "+"), max(lives, 1))
}

// specificTotal adds up all that the employer can pay for specific coverage, since a lower
// premium may only move claims back to the employer. It is left out where that is just the premium.
func (b *builder) specificTotal() {
	if !slices.ContainsFunc(b.columns, column.retainsClaims) {
		return
	}
	b.section("Total cost of specific coverage")
	if slices.ContainsFunc(b.columns,
		func(c column) bool { return c.cost.Aggregating.IsPositive() }) {
		b.row("aggregating", "Aggregating deductible", func(c column) Cell {
			return number(Dollars, c.cost.Aggregating)
		})
	}
	if slices.ContainsFunc(b.columns,
		func(c column) bool { return c.cost.Lasers.Decimal.IsPositive() }) {
		b.row("lasers", "Extra deductible for lasers", func(c column) Cell {
			return stated(Dollars, c.cost.Lasers)
		})
	}
	b.total("total", "Total with the premium", column.totalOfSpecific)
	if b.columns[0].cost.Lasers.Valid {
		b.changeRow(column.totalChange)
	} else {
		b.Notes = append(b.Notes, "The Current column has no total cost, because the current "+
			"deductible or the current lasers were not provided. A laser is a higher deductible "+
			"for one named person.")
	}
}

func (c column) retainsClaims() bool { return c.cost.Retained().IsPositive() }

// retained is the formula for Retained. A row that is left out counts as 0.
const retained = "{aggregating}+{lasers}"

func (c column) totalOfSpecific() Cell {
	if !c.cost.Lasers.Valid {
		return Cell{}
	}
	return number(Dollars, c.cost.SpecificTotal()).withFormula("{specific}+" + retained)
}

func (c column) totalChange(first column) Cell {
	months := first.cost.Months
	formula := fmt.Sprintf("({total}/%d)/(%s+({$aggregating}+{$lasers})/%d)-1", c.cost.Months,
		c.baseMonthly(first), months)
	return number(Change, c.cost.TotalChange(c.base)).withFormula(formula)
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
