package offer

import (
	"fmt"
	"slices"

	"example.com/stoploss/engine"
)

// withRate leaves a cell blank under a current contract that states no aggregate rate.
func withRate(cell func(column) Cell) func(column) Cell {
	return func(c column) Cell {
		if c.isCurrent() && c.cost.AggregateRate.IsZero() {
			return Cell{}
		}
		return cell(c)
	}
}

func (b *builder) aggregate() {
	b.section("Aggregate coverage")
	b.term("Contract basis", "", column.aggregateBasis)
	b.term("Corridor, of expected claims", "", column.corridor)
	b.term("Maximum reimbursement", "", column.aggregateMaximum)
	b.byTier("factor", " factor, monthly", b.attachmentFactors, tierRate)
	b.row("attachment", "Estimated attachment point", column.attachmentPoint)
	b.row("", "Minimum attachment point", offered(column.minimumAttachment))
	b.row("aggregate rate", "Rate per employee, monthly", withRate(column.aggregateRate))
	b.term("Commission, included", "0%", column.aggregateCommission)
	b.total("aggregate", b.forTheYear("premium"), withRate(column.aggregatePremium))
}

// attachmentFactors gives a column's monthly factor for each tier.
func (b *builder) attachmentFactors(c column) (factors []engine.Tier) {
	if !c.isCurrent() {
		return c.Cover.TierFactors(b.book, c.Terms)
	}
	for _, factor := range c.current.AttachmentFactors.List() {
		factors = append(factors, engine.Tier{Name: factor.Name, Rate: factor.Amount})
	}
	return factors
}

func (b *builder) wholeCost() {
	b.section("The employer's cost")
	b.total("fixed", "Fixed cost: both premiums", withRate(column.fixedCost))
	if first := b.columns[0]; first.cost.AggregateRate.IsPositive() {
		b.changeRow(column.fixedCostChange)
	}
	b.row("uncovered", "Uncovered claims", offered(column.uncoveredClaims))
	b.row("", "Expected cost", offered(column.expectedCost))
	b.total("", "Maximum cost", offered(column.maximumCost))

	const uncoveredNote = "Uncovered claims are an estimate of what the employer pays that " +
		"neither coverage counts, such as claims paid too late or benefits that are left out."
	costNote := "Expected cost is the fixed cost, the uncovered claims and the expected claims. " +
		"Maximum cost has the attachment point in place of the expected claims. " +
		"The cost can be higher if a coverage's maximum is used up."
	if slices.ContainsFunc(b.columns, column.retainsClaims) {
		costNote += " Both costs include any lasers and aggregating deductible in full."
	}
	b.Notes = append(b.Notes, uncoveredNote, costNote)
}

// retainsClaims reports whether the maximum cost includes lasers or an aggregating deductible.
func (c column) retainsClaims() bool { return c.Cover != nil && c.Cover.Retained.IsPositive() }

func (c column) aggregateBasis() Cell {
	if c.isCurrent() {
		return basis(c.current.AggregatePeriod)
	}
	return basis(c.Terms.Period)
}

func (c column) corridor() Cell {
	if c.isCurrent() {
		return stated(Share, ifPositive(c.current.Attachment))
	}
	return number(Share, c.Aggregate.Attachment)
}

func (c column) aggregateMaximum() Cell {
	if c.isCurrent() {
		return statedAmount(c.current.AggregateMaximum)
	}
	return amount(c.Aggregate.Maximum)
}

func (c column) attachmentPoint() Cell {
	if c.isCurrent() {
		return stated(Dollars, ifPositive(c.current.AttachmentPoint))
	}
	return number(Dollars, c.Cover.AttachmentPoint)
}

func (c column) minimumAttachment() Cell {
	formula := "{attachment}*" + c.cost.MinimumShare.String()
	return number(Dollars, c.cost.MinimumAttachment).withFormula(formula)
}

func (c column) aggregateRate() Cell { return number(Cents, c.cost.AggregateRate) }

func (c column) aggregateCommission() Cell {
	if c.isCurrent() {
		return stated(Share, c.current.AggregateCommission)
	}
	return number(Share, c.Aggregate.Commission)
}

func (c column) aggregatePremium() Cell {
	lives := c.sumOverTiers("{lives.%s}")
	formula := fmt.Sprintf("{aggregate rate}*(%s)*%d", lives, c.cost.Months)
	return number(Cents, c.cost.Aggregate).withFormula(formula)
}

func (c column) fixedCost() Cell {
	return number(Dollars, c.cost.Fixed).withFormula("{specific}+{aggregate}")
}

func (c column) fixedCostChange(first column) Cell {
	formula := fmt.Sprintf("({fixed}/%d)/({$fixed}/%d)-1", c.cost.Months, first.cost.Months)
	return number(Change, c.cost.FixedChange(first.cost)).withFormula(formula)
}

func (c column) uncoveredClaims() Cell { return number(Dollars, c.cost.Uncovered) }

func (c column) expectedCost() Cell {
	formula := "{fixed}+{uncovered}+" + c.cost.Claims.String()
	return number(Dollars, c.cost.Expected).withFormula(formula)
}

func (c column) maximumCost() Cell {
	formula := "{fixed}+{uncovered}+{attachment}+" + c.Cover.Retained.String()
	return number(Dollars, c.Cover.MaximumCost).withFormula(formula)
}
