package engine

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"
)

// The lines of aggregate coverage that have a Step.
const (
	ManualClaims           Line = "aggregate.manual_claims"
	AttachmentFactors      Line = "aggregate.tier_factors"
	RateWithoutUncertainty Line = "aggregate.without_uncertainty.gross_rate"
	KnownBelowDeductible   Line = "aggregate.known_claims"
	HeldInExperience       Line = "aggregate.held_in_experience"
	BookClaims             Line = "aggregate.book_claims"
	AttachmentPoint        Line = "aggregate.attachment_point"
	AggregateNetPremium    Line = "aggregate.net_premium"
	AggregateRate          Line = "aggregate.gross_rate"
	UncoveredClaims        Line = "aggregate.uncovered_claims"
	MaximumCost            Line = "aggregate.maximum_cost"
)

// working is the steps of an aggregate calculation.
type working []Step

// add records how a value was reached, and returns the value.
func (w *working) add(
	line Line, value decimal.Decimal, format string, args ...any,
) decimal.Decimal {
	*w = append(*w, Step{Line: line, Working: fmt.Sprintf(format, args...), Value: value})
	return value
}

// Steps gives the arithmetic from the manual's claims to the employer's maximum cost.
func (a *Aggregate) Steps() []Step {
	if a.working == nil {
		return nil
	}
	return slices.Clone(*a.working)
}
