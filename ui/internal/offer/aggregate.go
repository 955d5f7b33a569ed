package offer

import (
	"fmt"
	"slices"

	"example.com/stoploss/engine"
)

// withRate is a cell that needs the aggregate rate, which the current contract may lack.
func withRate(cell func(column) Cell) func(column) Cell {
	return func(c column) Cell {
		if c.current != nil && c.cost.AggregateRate.IsZero() {
			return Cell{}
		}
		return cell(c)
	}
}

func (b *builder) aggregate() {
	b.section("Aggregate coverage")
	b.term("Contract basis", "", offered(func(c column) Cell { return basis(c.Terms.Period) }))
	b.term("Corridor, of expected claims", "",
		offered(func(c column) Cell { return number(Share, c.Aggregate.Attachment) }))
	b.term("Maximum reimbursement", "", offered(func(c column) Cell { return amount(c.Aggregate.Maximum) }))
	b.byTier("factor", " factor, monthly", func(c column) []engine.Tier {
		if c.current != nil {
			return nil
		}
		return c.Cover.TierFactors(b.book, c.Terms)
	}, func(t engine.Tier) Cell { return number(Cents, t.Rate) })
	b.row("attachment", "Estimated attachment point", func(c column) Cell {
		if c.current == nil {
			return number(Dollars, c.Cover.AttachmentPoint)
		}
		if c.current.AttachmentPoint.IsZero() {
			return Cell{}
		}
		return number(Dollars, c.current.AttachmentPoint)
	})
	b.row("", "Minimum attachment point", offered(func(c column) Cell {
		return number(Dollars, c.cost.MinimumAttachment).by("{attachment}*" + c.cost.MinimumShare.String())
	}))
	b.row("aggregate rate", "Rate per employee, monthly",
		withRate(func(c column) Cell { return number(Cents, c.cost.AggregateRate) }))
	b.term("Commission, included", "0%", offered(func(c column) Cell { return number(Share, c.Aggregate.Commission) }))
	b.total("aggregate", b.forTheYear("premium"), withRate(func(c column) Cell {
		return number(Cents, c.cost.Aggregate).by(fmt.Sprintf("{aggregate rate}*(%s)*%d",
			overTiers(c, "{lives.%s}"), c.cost.Months))
	}))
}

func (b *builder) wholeCost() {
	b.section("The employer's cost")
	b.total("fixed", "Fixed cost: both premiums",
		withRate(func(c column) Cell { return number(Dollars, c.cost.Fixed).by("{specific}+{aggregate}") }))
	if first := b.columns[0]; first.cost.AggregateRate.IsPositive() {
		b.row("", b.changeLabel(), func(c column) Cell {
			if c.name == first.name {
				return Cell{}
			}
			change := c.cost.FixedChange(first.cost)
			return number(Change, change).by(fmt.Sprintf("({fixed}/%d)/({$fixed}/%d)-1", c.cost.Months, first.cost.Months))
		})
	}
	b.row("", "Expected cost", offered(func(c column) Cell {
		return number(Dollars, c.cost.Expected).by("{fixed}+" + c.cost.Claims.String())
	}))
	b.total("", "Worst case", offered(func(c column) Cell {
		return number(Dollars, c.Cover.WorstCase).by("{fixed}+{attachment}+" + c.Cover.Retained.String())
	}))
	b.row("", "Run-out beyond the contract", offered(func(c column) Cell {
		if !c.Cover.LateClaims.Valid {
			return Cell{}
		}
		return number(Dollars, c.Cover.LateClaims.Decimal)
	}))
	note := "Expected cost is the fixed cost plus expected claims. The worst case is the fixed cost plus the attachment point, as long as no maximum is passed."
	if slices.ContainsFunc(b.columns, func(c column) bool { return c.Cover != nil && c.Cover.Retained.IsPositive() }) {
		note += " Both take any lasers and aggregating deductible in full."
	}
	b.Notes = append(b.Notes, note, "Run-out is claims incurred in the contract and paid too late to count. It is in neither figure; a later paid or run-in contract can take it in.")
}
