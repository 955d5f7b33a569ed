package offer

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// covered leaves a cell blank unless the column is offered with aggregate coverage.
func covered(cell func(column) Cell) func(column) Cell {
	return func(c column) Cell {
		if c.Cover == nil {
			return Cell{}
		}
		return cell(c)
	}
}

// orCurrent is covered, but fills the current contract's column too.
func orCurrent(cell, current func(column) Cell) func(column) Cell {
	return func(c column) Cell {
		if c.isCurrent() {
			return current(c)
		}
		return covered(cell)(c)
	}
}

// withRate leaves a cell blank in a column that has no aggregate rate.
func withRate(cell func(column) Cell) func(column) Cell {
	return func(c column) Cell {
		if c.Cover == nil && c.cost.AggregateRate.IsZero() {
			return Cell{}
		}
		return cell(c)
	}
}

func (b *builder) aggregate() {
	b.section("Aggregate coverage")
	b.term("Included", "Yes", offered(column.aggregateIncluded))
	b.term("Contract basis", "", orCurrent(column.aggregateBasis, column.currentAggregateBasis))
	b.term("Attachment, % of expected claims", "",
		orCurrent(column.attachmentShare, column.currentAttachmentShare))
	b.term("Maximum reimbursement", "",
		orCurrent(column.aggregateMaximum, column.currentAggregateMaximum))
	b.factors(b.book.AggregateFactors(), covered)
	b.byTier("factor", " factor, monthly", b.attachmentFactors, tierRate)
	b.Notes = append(b.Notes, "Aggregate coverage starts to pay when total claims pass the "+
		"attachment point. To calculate the attachment point, multiply the monthly factor for "+
		"each tier (such as family) by the number of employees in that tier. Then add the "+
		"results for all tiers and all months.")
	b.row("attachment", "Estimated attachment point", column.attachmentPoint)
	b.row("", "Minimum attachment point", covered(column.minimumAttachment))
	b.row("aggregate rate", "Rate per employee, monthly", withRate(column.aggregateRate))
	b.term("Commission, included", "0%",
		orCurrent(column.aggregateCommission, column.currentAggregateCommission))
	b.total("aggregate", b.forTheYear("premium"), withRate(column.aggregatePremium))
}

// attachmentFactors gives a column's monthly factor for each tier.
func (b *builder) attachmentFactors(c column) (factors []engine.Tier) {
	if c.Cover != nil {
		return c.Cover.TierFactors(b.book, c.Terms)
	}
	if c.isCurrent() {
		for _, factor := range c.current.AttachmentFactors.List() {
			factors = append(factors, engine.Tier{Name: factor.Name, Rate: factor.Amount})
		}
	}
	return factors
}

func (b *builder) wholeCost() {
	b.section("The employer's cost")
	b.total("fixed", "Fixed cost: both premiums", column.fixedCost)
	if first := b.columns[0]; first.fixedCost().hasText() {
		b.changeRow(column.fixedCostChange)
	}
	b.row("uncovered", "Uncovered claims", column.uncoveredClaims)
	b.row("", "Expected cost", covered(column.expectedCost))
	b.total("", "Maximum cost", column.maximumCost)
	b.noteCosts()
}

func (b *builder) noteCosts() {
	const uncoveredNote = "Uncovered claims are an estimate of the claims that do not count " +
		"toward specific or aggregate coverage. Examples are claims that are paid too late and " +
		"claims for excluded benefits. The employer pays these claims."
	costNote := "Expected cost is the sum of the fixed cost, uncovered claims and expected " +
		"claims. Maximum cost is the sum of the fixed cost, uncovered claims and the attachment " +
		"point. The employer can pay more than the maximum cost if claims exceed the limit on " +
		"what specific or aggregate coverage pays."
	if slices.ContainsFunc(b.columns, column.retainsClaims) {
		costNote += " Expected cost and maximum cost both assume that the employer pays the full " +
			"amount of any lasers and any aggregating deductible."
	}
	b.Notes = append(b.Notes, uncoveredNote, costNote)
	if slices.ContainsFunc(b.columns, column.isSpecificOnly) {
		b.Notes = append(b.Notes, "A column without aggregate coverage has no maximum cost, "+
			"because nothing limits the employer's total claims.")
	}
	if first := b.columns[0]; first.isCurrent() && first.maximumCost().hasText() {
		var missing []string
		if !first.current.UncoveredClaims.Valid {
			missing = append(missing, "uncovered claims")
		}
		if !first.cost.Lasers.Valid {
			missing = append(missing, "lasers")
		}
		if missing != nil {
			b.Notes = append(b.Notes,
				"The current maximum cost does not include "+strings.Join(missing,
					" and ")+", because those amounts were not provided.")
		}
	}
}

func (c column) isSpecificOnly() bool { return !c.isCurrent() && c.Cover == nil }

func (c column) aggregateIncluded() Cell { return Cell{Text: c.Shown(worksheet.AggregateIncluded)} }

func (c column) aggregateBasis() Cell { return basis(c.Aggregate.Basis(c.Terms).Period) }

func (c column) currentAggregateBasis() Cell { return basis(c.current.AggregatePeriod) }

func (c column) attachmentShare() Cell { return number(Share, c.Aggregate.Attachment) }

func (c column) currentAttachmentShare() Cell {
	return stated(Share, ifPositive(c.current.Attachment))
}

func (c column) aggregateMaximum() Cell { return amount(c.Aggregate.Maximum) }

func (c column) currentAggregateMaximum() Cell { return statedAmount(c.current.AggregateMaximum) }

func (c column) aggregateCommission() Cell {
	return commission(c.Aggregate.Commission, c.Proposal.AggregateNetOfCommission)
}

func (c column) currentAggregateCommission() Cell {
	return stated(Share, c.current.AggregateCommission)
}

// lives is the formula for the column's employees.
func (c column) lives() string { return "(" + c.sumOverTiers("{lives.%s}") + ")" }

func (c column) attachmentPoint() Cell {
	formula := fmt.Sprintf("(%s)*%d", c.sumOverTiers("{lives.%[1]s}*{factor.%[1]s}"), c.cost.Months)
	if c.isCurrent() && c.CurrentFactors() == nil {
		formula = fmt.Sprintf("%s*%s/%d", c.cost.Attachment, c.lives(), c.Terms.Lives())
	}
	return stated(Dollars, ifPositive(c.cost.Attachment)).withFormula(formula)
}

// withAttachment is the formula for claims that move in proportion to the attachment point.
func (c column) withAttachment(claims decimal.Decimal) string {
	if c.cost.Attachment.IsZero() {
		return claims.String()
	}
	return fmt.Sprintf("%s*{attachment}/%s", claims, c.cost.Attachment)
}

func (c column) minimumAttachment() Cell {
	formula := "{attachment}*" + c.cost.MinimumShare.String()
	return number(Dollars, c.cost.MinimumAttachment).withFormula(formula)
}

func (c column) aggregateRate() Cell { return number(Cents, c.cost.AggregateRate) }

func (c column) aggregatePremium() Cell {
	formula := fmt.Sprintf("{aggregate rate}*%s*%d", c.lives(), c.cost.Months)
	return number(Cents, c.cost.Aggregate).withFormula(formula)
}

// fixedCost is not known for a current contract that states no aggregate rate.
func (c column) fixedCost() Cell {
	if c.isCurrent() && c.cost.AggregateRate.IsZero() {
		return Cell{}
	}
	return number(Dollars, c.cost.Fixed).withFormula("{specific}+{aggregate}")
}

func (c column) fixedCostChange(first column) Cell {
	from := fmt.Sprintf("{$fixed}/%d", first.cost.Months)
	if first.isCurrent() {
		from = c.baseMonthly(first) + "+{$aggregate rate}*" + c.lives()
	}
	formula := fmt.Sprintf("({fixed}/%d)/(%s)-1", c.cost.Months, from)
	return number(Change, c.cost.FixedChange(c.base)).withFormula(formula)
}

func (c column) uncoveredClaims() Cell {
	if c.isSpecificOnly() || c.isCurrent() && !c.current.UncoveredClaims.Valid {
		return Cell{}
	}
	return number(Dollars, c.cost.Uncovered).withFormula(c.withAttachment(c.cost.Uncovered))
}

func (c column) expectedCost() Cell {
	formula := "{fixed}+{uncovered}+" + retained + "+" + c.withAttachment(c.Cover.ExpectedClaims)
	return number(Dollars, c.cost.Expected).withFormula(formula)
}

func (c column) maximumCost() Cell {
	if c.cost.Attachment.IsZero() || !c.fixedCost().hasText() {
		return Cell{}
	}
	return number(Dollars,
		c.cost.Maximum()).withFormula("{fixed}+{uncovered}+{attachment}+" + retained)
}
