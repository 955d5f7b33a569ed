package proposal

import (
	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// This file checks the assumptions that can make a price too low.

func (in *inspection) checkVariations() {
	books := decimal.NewFromFloat(in.book.ClaimantVariation())
	for _, claimant := range in.Terms.Contract.Claimants {
		if own := claimant.VariationOn(in.book); own.LessThan(books) {
			in.tellOffice(worksheet.Claimants,
				"The variation (uncertainty in claims) for %s is %s, which is below the rate "+
					"book's %s. A lower variation usually lowers the price.",
				claimant.ID, figure.Percent(own), figure.Percent(books))
		}
	}
}

// checkAdjustments catches a change of plan that may be counted twice.
func (in *inspection) checkAdjustments() {
	for i, period := range in.Terms.Contract.Experience {
		isAdjusted := !period.Adjustment.IsZero() && !period.Adjustment.Equal(one)
		if isAdjusted && in.PlanDifferences(i) != nil {
			in.tellOffice(worksheet.Experience,
				"The period of past claims starting %s has an adjustment, and its health plan "+
					"also differs from the quoted plan. If the adjustment is for that plan "+
					"difference, remove the adjustment so that the difference is not counted "+
					"twice.", period.From.Name())
		}
	}
}

// checkBounds says when the book's floor or cap has overruled the group's own claims.
func (in *inspection) checkBounds(coverage string, e *engine.Experience) {
	if e == nil || !e.AtFloor && !e.AtCap {
		return
	}
	bound := "raises it to the minimum"
	if e.AtCap {
		bound = "lowers it to the maximum"
	}
	in.tellOffice(worksheet.Experience,
		"The group's past claims give an experience factor of %s for %s coverage, but the rate "+
			"book %s of %s.",
		figure.Factor(e.Unbounded()), coverage, bound, figure.Factor(e.Factor))
}

func (in *inspection) checkAggregateExperience() {
	if !in.Cover.FromExperience {
		return
	}
	e := in.Cover.Experience
	in.checkBounds("aggregate", e)
	if point := e.Factor.Mul(in.Aggregate.Attachment); e.Ratio.GreaterThan(point) {
		in.tellOffice(worksheet.Attachment,
			"The attachment point is below the group's own past claims. Past claims were %s "+
				"times the rate book's estimate of claims, but the attachment point is only %s "+
				"times the estimate.",
			figure.Factor(e.Ratio), figure.Factor(point.Round(3)))
	}
}

// checkOwnClaims catches a broker's figure that is more than 10% below the book's.
func (in *inspection) checkOwnClaims() {
	given := in.Cover.ExpectedClaims
	books := in.Cover.BookClaims
	if given.LessThan(books.Mul(decimal.New(9, -1))) {
		in.tellOffice(worksheet.ExpectedClaims,
			"You entered expected claims of %s, which is %s below the rate book's estimate of "+
				"%s. If the rate book is right, the chance that claims pass the attachment point "+
				"is %s.",
			figure.Dollars(given.Round(0)), figure.Percent(one.Sub(given.DivRound(books, 3))),
			figure.Dollars(books.Round(0)), figure.Chance(in.Cover.ChanceOnBookClaims))
	}
}

func (in *inspection) checkExhaustion() {
	const tolerable = 0.005
	if in.Cover == nil {
		return
	}
	if chance := in.Cover.Exhaustion(); chance > tolerable {
		in.tellOffice(worksheet.AggregateMaximum,
			"There is a %s chance that claims use up the maximum reimbursement of %s. The "+
				"employer would pay any further claims, so consider a higher maximum.",
			figure.Chance(chance), in.Aggregate.Maximum.Dollars())
	}
}
