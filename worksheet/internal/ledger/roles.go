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
	isWeak := why == "" || why == whyCarrier || why == whyRefund
	if isWeak {
		why = cmp.Or(reasonIn(around&^(carrier|refund)), why, reasonIn(around))
	}
	saysClaims := reasonIn(x.own) == "" && x.own.Has(paid|claim)
	isContradicted := saysClaims && why != "" && around.Has(doubtful)
	switch {
	case x.has("%"):
		x.take(LeftOut, whyRate)
	case isContradicted:
		x.take(NotUnderstood,
			"its header says that it holds claims, but the label above the header suggests "+why)
	case why != "":
		x.take(LeftOut, why)
	case x.isNamedAsCount() && !x.has("$"):
		x.take(LeftOut, whyCount)
	case x.own.Has(columns.Foreign|other) && !x.isNamedAsClaims():
		x.take(NotUnderstood, whyUnknown)
	case (x.own | x.near).Has(incurred | belowDeductible),
		x.all().Has(paid | claim | benefit | bothBenefits):
		x.take(Claims, "its labels say that it holds claims")
	default:
		x.take(NotUnderstood, whyUnknown)
	}
}

// isNamedAsCount is true of "Claim count", and of whole numbers under "Large claimants".
func (x *series) isNamedAsCount() bool {
	saysCount := (x.own | x.near).Has(count) && !x.own.Has(amount)
	saysClaimants := x.own.Has(claimant) && x.own.Only(claimant|large|total)
	countsClaimants := saysClaimants && x.isWhole()
	return saysCount || countsClaimants
}

const (
	whyUnknown       = "its label does not say what it holds, and no total includes it"
	whyCarriersShare = "it is the stop-loss carrier's share of the claims"
	whyTotal         = "it adds up other figures"
)

// isNamedAsClaims is true of a label that has a word we lack, but still must be claims.
func (x *series) isNamedAsClaims() bool {
	namesPart := x.own.Has(benefit|plan) && x.own.Has(paid|claim|benefit)
	isUnderClaims := x.near.Has(paid | claim | medical | drugs)
	isOtherClaims := x.own.Has(other) && x.own.Has(paid|claim) && !x.own.Has(columns.Foreign)
	return namesPart || isUnderClaims || isOtherClaims
}

// An axis is what a series has one figure for.
type axis int

const (
	byMonth axis = iota
	byClaimant
)

// assignDollars gives roles to the series that are not headcounts.
func assignDollars(all, headcounts []*series, by axis) {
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
	preferPlainClaims(all, by)
	findTotals(all)
	acceptOtherServices(all)
	acceptLoneAmount(all)
	countCarriersShare(all, by)
	hasPeriods := slices.ContainsFunc(all, func(x *series) bool { return x.period.Known() })
	if by == byMonth || !hasPeriods {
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
	return having(x.rivals(all), func(y *series) bool { return y.part == x.part })
}

// rivals gives the other series that have figures in the same months.
func (x *series) rivals(all []*series) []*series {
	return having(all, func(y *series) bool { return y != x && x.overlaps(y) })
}

// leaveOutCounts finds a column such as "Claims" that holds the number of claims.
func leaveOutCounts(all []*series) {
	const timesSmaller = 30
	for _, x := range withRole(all, Claims, NotUnderstood) {
		looksLikeDollars := !x.isWhole() || x.has("$") || x.own.Has(paid|amount)
		if looksLikeDollars || !x.own.Has(claim) {
			continue
		}
		isItsDollars := func(y *series) bool {
			sameBenefit := y.own&benefit == x.own&benefit || !x.own.Has(benefit)
			isFarLarger := y.mean() > timesSmaller*x.mean()
			return sameBenefit && y.Role != LeftOut && isFarLarger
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
		namesPlansClaims := words != nil && x.all().Has(paid|claim|benefit)
		if namesPlansClaims && slices.ContainsFunc(headcounts, sharesName) {
			x.take(Claims, "it is the claims of a plan that has its own enrollment")
		}
	}
}

// A secondBest is a kind of claims that counts only if there is no better kind.
type secondBest struct {
	meaning
	why string
}

func (k secondBest) describes(x *series) bool {
	switch k.meaning {
	case running, large: // a title like "Year to date" does not make its months running totals
		return (x.own | x.near).Has(k.meaning)
	case incurred:
		return x.all().Has(incurred) && !x.all().Has(paid)
	}
	return x.all().Has(k.meaning)
}

// preferPlainClaims leaves out the second-best kinds of claims, where there is a better kind.
func preferPlainClaims(all []*series, by axis) {
	kinds := []secondBest{{large, whyRepeated}, {net, whyNet}, {incurred, whyIncurred}}
	if by == byMonth {
		kinds = append(kinds, secondBest{prior, whyPrior}, secondBest{running, whyRunning})
	}
	for _, k := range kinds {
		better := slices.DeleteFunc(withRole(all, Claims), k.describes)
		for _, x := range having(withRole(all, Claims, NotUnderstood), k.describes) {
			rivals := x.rivals(better)
			if k.meaning == net {
				rivals = having(rivals, x.isNetOf)
			}
			isNetOfMonth := k.meaning == net && by == byMonth && !x.own.Has(belowDeductible)
			switch {
			case rivals != nil:
				x.take(LeftOut, k.why)
			case k.meaning == running && x.all().Has(money|benefit):
				x.take(ClaimsToDate,
					"it is the only figure for claims and is a running total, so each month's "+
						"increase is counted")
			case isNetOfMonth && hasDeductions(all):
				x.take(NotUnderstood, "it is a net amount, and the gross claims are not shown")
			}
		}
	}
}

func hasDeductions(all []*series) bool {
	return withReason(all, whyCarrier, whyRebate) != nil
}

// isNetOf is false of "Net Rx" beside "Medical", since leaving it out would lose the drugs.
func (x *series) isNetOf(y *series) bool {
	const benefits = medical | drugs
	bothNameBenefits := x.own.Has(benefits) && y.own.Has(benefits)
	return !bothNameBenefits || x.own&y.own&benefits != 0
}

// acceptOtherServices counts "Other" where it stands among kinds of service.
func acceptOtherServices(all []*series) {
	for _, x := range withRole(all, NotUnderstood) {
		counted := withRole(x.siblings(all), Claims)
		services := having(counted, func(y *series) bool { return y.own.Has(service) })
		saysOther := x.own.Has(other) && x.own.Only(other|total)
		if saysOther && len(services) >= 2 {
			x.take(Claims, "it is next to other kinds of medical service")
		}
	}
}

// acceptLoneAmount counts a column such as "Amount" or "Total", if no other could be the claims.
func acceptLoneAmount(all []*series) {
	for _, x := range withRole(all, NotUnderstood) {
		rivals := x.rivals(withRole(all, Claims, ClaimsToDate, NotUnderstood))
		hasRival := slices.ContainsFunc(rivals, func(y *series) bool {
			return y.Header != x.Header && y.band == x.band
		})
		hasFees := withReason(all, whyFee) != nil
		isPlain := x.own.Only(amount|total|year|month|current|prior|running|plan) && !hasFees
		mayBeClaims := x.Why == whyUnknown && (x.own.Has(paid|claim) || isPlain)
		if mayBeClaims && !hasRival {
			x.take(Claims, "it is the only column that can be the claims")
		}
	}
}

// countCarriersShare counts what stop loss paid, where the claims show only the employer's share.
func countCarriersShare(all []*series, by axis) {
	for _, x := range withReason(all, whyCarrier) {
		isEmployersShare := func(y *series) bool {
			stopsAtLimit := by == byClaimant && x.isPaidAboveLimitOf(y)
			saysBelow := (y.own | y.near).Has(belowDeductible)
			saysEmployer := y.own.Has(employer) && !x.own.Has(reimbursed)
			return stopsAtLimit || saysBelow || saysEmployer
		}
		isSameShare := func(y *series) bool {
			return reasonIn(y.own) == whyCarrier && y.own&benefit == x.own&benefit
		}
		siblings := x.siblings(all)
		if x.isTermOfAny(all) || slices.ContainsFunc(withRole(siblings, Claims), isSameShare) {
			continue
		}
		if slices.ContainsFunc(withRole(siblings, Claims, Total), isEmployersShare) {
			x.take(Claims, whyCarriersShare)
			x.negated = x.size < 0
		}
	}
}

// deductibleStep divides nearly every specific deductible.
const deductibleStep = 5000

// isPaidAboveLimitOf is true if x has an amount just where y stops at its highest, a round amount.
func (x *series) isPaidAboveLimitOf(y *series) bool {
	limit := floats.Max(y.values)
	atLimit := 0
	for i, value := range x.values {
		if value != 0 && y.values[i] == limit {
			atLimit++
		}
	}
	if atLimit == 1 {
		return math.Mod(limit, deductibleStep) == 0
	}
	return atLimit > 1
}
