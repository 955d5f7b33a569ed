package ledger

import (
	"cmp"
	"math"
	"slices"

	"example.com/stoploss/worksheet/internal/columns"
	"gonum.org/v1/gonum/floats"
)

// This file gives each series of dollars a role. Words make the first guess, arithmetic finds
// the totals, and then whatever could still be counted twice becomes a question.

// guessDollars gives a series the role that its labels suggest.
func (x *series) guessDollars() {
	around := x.near | x.far
	if x.own.Has(claim) {
		around &^= fee // a section of fees has ended
	}
	if x.own.Has(belowDeductible) {
		around &^= carrier | budget
	}
	why := reasonIn(x.own)
	if why == "" || why == whyCarrier || why == whyRefund {
		why = cmp.Or(reasonIn(around&^(carrier|refund)), why, reasonIn(around))
	}
	isCount := (x.own|x.near).Has(count) && !x.own.Has(amount) || x.own.Only(claimant|large|total) &&
		x.own.Has(claimant) && x.rounded == 1
	switch {
	case x.has("%"):
		x.take(LeftOut, whyRate)
	case why != "" && reasonIn(x.own) == "" && x.own.Has(paid|claim) && around.Has(doubtful):
		x.take(NotUnderstood, "its header says that it is claims, but the label over it suggests "+why)
	case why != "":
		x.take(LeftOut, why)
	case isCount && !x.has("$"):
		x.take(LeftOut, whyCount)
	case x.own.Has(columns.Foreign|other) && !x.isNamedAsClaims():
		x.take(NotUnderstood, whyUnknown)
	case (x.own | x.near).Has(incurred | belowDeductible), x.all().Has(paid | claim | benefit | bothBenefits):
		x.take(Claims, "its labels say that it is claims")
	default:
		x.take(NotUnderstood, whyUnknown)
	}
}

const whyUnknown = "its label does not say what it is, and no total shows it"

// isNamedAsClaims is true of a label that has a word we lack, but still must be claims.
func (x *series) isNamedAsClaims() bool {
	return x.own.Has(benefit|plan) && x.own.Has(paid|claim|benefit) || x.near.Has(paid|claim|medical|drugs) ||
		x.own.Has(other) && x.own.Has(paid|claim) && !x.own.Has(columns.Foreign)
}

// assignDollars gives roles to the series that are not headcounts. inMonths is true if the
// series' figures are by month, and false if they are by claimant.
func assignDollars(all, headcounts []*series, inMonths bool) {
	for _, x := range all {
		x.guessDollars()
	}
	leaveOutCounts(all)
	acceptNamedPlans(all, headcounts)
	for _, x := range withRole(all, Claims, NotUnderstood) {
		if x.isRunningTotal(all) {
			x.take(LeftOut, whyRunning)
		}
	}
	preferPlainClaims(all, inMonths)
	findTotals(all)
	acceptOtherServices(all)
	acceptLoneAmount(all)
	countCarriersShare(all, inMonths)
	if inMonths || !slices.ContainsFunc(all, func(x *series) bool { return x.period.Known() }) {
		leaveOutSecondSplit(all)
	}
	questionOverlaps(all)
	for _, x := range all {
		if x.isEmpty() && x.Role == NotUnderstood {
			x.take(LeftOut, "zeros")
		}
	}
}

// siblings gives the other series for the same part of the group, in the same months.
func (x *series) siblings(all []*series) []*series {
	return having(all, func(y *series) bool { return y != x && y.part == x.part && x.overlaps(y) })
}

// leaveOutCounts finds a column such as "Claims" that holds the number of claims.
func leaveOutCounts(all []*series) {
	const timesSmaller = 30
	for _, x := range withRole(all, Claims, NotUnderstood) {
		if x.rounded < 1 || x.has("$") || x.own.Has(paid|amount) || !x.own.Has(claim) {
			continue
		}
		isItsDollars := func(y *series) bool {
			sameBenefit := y.own&benefit == x.own&benefit || !x.own.Has(benefit)
			return sameBenefit && y.Role != LeftOut && y.mean() > timesSmaller*x.mean()
		}
		if slices.ContainsFunc(x.siblings(all), isItsDollars) && !x.own.Has(service|other|plan) {
			x.take(LeftOut, whyCount)
		}
	}
}

// acceptNamedPlans counts "Acme West paid" if there is also "Acme West employees".
func acceptNamedPlans(all, headcounts []*series) {
	for _, x := range withRole(all, NotUnderstood) {
		words := ownWords(x.Header)
		sharesName := func(y *series) bool { return slices.Equal(ownWords(y.Header), words) }
		if words != nil && x.all().Has(paid|claim|benefit) && slices.ContainsFunc(headcounts, sharesName) {
			x.take(Claims, "it is the claims of a plan that has its own enrollment")
		}
	}
}

// preferPlainClaims leaves out the second-best kinds of claims, where there is a better kind.
func preferPlainClaims(all []*series, inMonths bool) {
	type secondBest struct {
		meaning
		why string
	}
	kinds := []secondBest{{large, whyRepeated}, {net, whyNet}, {incurred, whyIncurred}}
	if inMonths {
		kinds = append(kinds, secondBest{prior, whyPrior}, secondBest{running, whyRunning})
	}
	for _, k := range kinds {
		is := func(x *series) bool {
			m := x.all()
			if k.meaning == running || k.meaning == large {
				m = x.own | x.near // a title like "Year to date" does not make its months running totals
			}
			return m.Has(k.meaning) && !(k.meaning == incurred && m.Has(paid))
		}
		better := having(withRole(all, Claims), func(x *series) bool { return !is(x) })
		for _, x := range having(withRole(all, Claims, NotUnderstood), is) {
			isBetter := func(y *series) bool { return x.overlaps(y) && (k.meaning != net || x.isNetOf(y)) }
			switch {
			case slices.ContainsFunc(better, isBetter):
				x.take(LeftOut, k.why)
			case k.meaning == running && x.all().Has(money|benefit):
				x.take(ClaimsToDate, "it is the only figure for claims, so its monthly increase counts")
			case k.meaning == net && inMonths && !x.own.Has(belowDeductible) && hasDeductions(all):
				x.take(NotUnderstood, "it is a net amount, and the gross claims are not shown")
			}
		}
	}
}

func hasDeductions(all []*series) bool {
	return slices.ContainsFunc(all, func(x *series) bool { return x.Why == whyCarrier || x.Why == whyRebate })
}

// isNetOf is false of "Net Rx" beside "Medical", since leaving it out would lose the drugs.
func (x *series) isNetOf(y *series) bool {
	const benefits = medical | drugs
	return !x.own.Has(benefits) || !y.own.Has(benefits) || x.own&y.own&benefits != 0
}

// acceptOtherServices counts "Other" where it stands among kinds of service.
func acceptOtherServices(all []*series) {
	for _, x := range withRole(all, NotUnderstood) {
		services := having(x.siblings(all), func(y *series) bool { return y.Role == Claims && y.own.Has(service) })
		if x.own.Has(other) && x.own.Only(other|total) && len(services) >= 2 {
			x.take(Claims, "it stands among kinds of service")
		}
	}
}

// acceptLoneAmount counts a column such as "Amount" or "Total", if no other could be the claims.
func acceptLoneAmount(all []*series) {
	for _, x := range withRole(all, NotUnderstood) {
		rivals := having(withRole(all, Claims, ClaimsToDate, NotUnderstood), func(y *series) bool {
			return y != x && y.Header != x.Header && y.band == x.band && x.overlaps(y)
		})
		hasFees := slices.ContainsFunc(all, func(y *series) bool { return y.Why == whyFee })
		isPlain := x.own.Only(amount|total|year|month|current|prior|running|plan) && !hasFees
		if x.Why == whyUnknown && rivals == nil && (x.own.Has(paid|claim) || isPlain) {
			x.take(Claims, "it is the only column that can be the claims")
		}
	}
}

// countCarriersShare counts what stop loss paid, where the claims show only the employer's share.
func countCarriersShare(all []*series, inMonths bool) {
	for _, x := range having(all, func(x *series) bool { return x.Why == whyCarrier }) {
		isInTotal := slices.ContainsFunc(all, func(y *series) bool { return y != x && y.holds(x) })
		isEmployersShare := func(y *series) bool {
			if !inMonths && x.isPaidAboveLimitOf(y) {
				return true
			}
			return (y.own | y.near).Has(belowDeductible) || y.own.Has(employer) && !x.own.Has(reimbursed)
		}
		isShareCounted := func(y *series) bool {
			return y.Role == Claims && reasonIn(y.own) == whyCarrier && y.own&benefit == x.own&benefit
		}
		siblings := x.siblings(all)
		if isInTotal || slices.ContainsFunc(siblings, isShareCounted) {
			continue
		}
		if slices.ContainsFunc(withRole(siblings, Claims, Total), isEmployersShare) {
			x.take(Claims, "it is the stop-loss carrier's share of the claims")
			x.negated = x.size < 0
		}
	}
}

// isPaidAboveLimitOf is true if x has an amount just where y stops at its highest, a round amount.
func (x *series) isPaidAboveLimitOf(y *series) bool {
	limit := floats.Max(y.values[:max(len(y.values), 1)])
	atLimit := 0
	for i, value := range x.values {
		if value != 0 && y.values[i] == limit {
			atLimit++
		}
	}
	return atLimit >= 2 || atLimit == 1 && math.Mod(limit, 5000) == 0
}
