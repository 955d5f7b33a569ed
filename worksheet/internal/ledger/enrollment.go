package ledger

import (
	"math"
	"slices"

	"example.com/stoploss/worksheet/internal/columns"
)

// This file finds the series that add up to the enrolled employees.

// markHeadcounts tells the series that count people from those of dollars. A label such as
// "Employee" or "Retirees" can head either, so the size of the figures decides.
func markHeadcounts(all []*series) {
	const (
		timesSmaller = 20     // no plan pays so few dollars a month for each person
		leastDollars = 20_000 // smaller claims may be in thousands
	)
	largest := 0.0
	for _, x := range all {
		largest = max(largest, x.mean()*math.Pow10(int(x.units.zeros())))
	}
	for _, x := range all {
		ownPeople := (x.own | ifTier(x.Header)).Has(people)
		hasReason := reasonIn(x.own&^(otherBenefit|billed)) != "" && !x.own.Has(enrollment)
		isUnderClaims := x.near.Has(paid | claim)
		isUnderMeasure := x.near.Has(rate|fee) || x.near.HasAll(claim|count)
		saysMoney := x.own.Has(money|rate) || hasReason || isUnderMeasure
		isClaims := isUnderClaims && !ownPeople
		isMoney := saysMoney || isClaims

		isWhole := x.isWhole() && !x.has("$") && !x.has("%")
		isAmongThousands := largest < leastDollars && ownPeople && !isUnderClaims
		isSmall := x.mean() <= largest/timesSmaller || isAmongThousands
		isBareLabel := x.own.Only(plan|total) && !x.far.Has(money|benefit)
		namesPeople := ownPeople || (x.near | x.far).Has(people) || isBareLabel
		looksLikeCount := isWhole && isSmall
		x.headcount = looksLikeCount && namesPeople && !isMoney
	}
}

// assignHeadcounts counts each employee once, and leaves out members and dependents.
func assignHeadcounts(all []*series) {
	for _, x := range all {
		x.guessHeadcount(all)
	}
	for _, x := range withRole(all, Employees) {
		if x.isCountedElsewhere(all) {
			x.take(LeftOut, "the same employees again")
		}
	}
	findTotals(all)
	for _, x := range withRole(all, Employees) {
		for _, y := range x.rivals(withRole(all, Employees)) {
			if x.mayCount(y, all) {
				x.take(NotUnderstood, "it may count the same employees as "+y.Label())
			}
		}
	}
	for _, x := range withRole(all, NotUnderstood) {
		if x.isEmpty() {
			x.take(LeftOut, "zeros")
		}
	}
}

func (x *series) guessHeadcount(all []*series) {
	isTier := says(tierName, x.Header)
	siblings := x.siblings(all)
	hasFamilyTier := slices.ContainsFunc(siblings, func(y *series) bool {
		return says(familyTier, y.Header)
	})
	hasPlainEmployees := slices.ContainsFunc(siblings, func(y *series) bool {
		saysEmployees := y.own.Has(employee) && !y.own.Has(member)
		return saysEmployees && y.band == x.band
	})
	around := x.near | x.far
	isUnderMembers := around.Has(member) && !x.all().Has(employee)
	isTierOfMembers := isTier && x.near.Has(member) && !x.near.Has(employee)
	isBilledCount := x.own.HasAll(billed|employee) && hasPlainEmployees
	mayBeTier := isTier || hasFamilyTier // beside a family tier, Spouse is a tier
	hasStrangeWord := x.own.Has(columns.Foreign) && !isTier
	switch {
	case x.all().Has(otherBenefit):
		x.take(LeftOut, whyBenefit)
	case x.all().Has(budget), isBilledCount:
		x.take(LeftOut, whyBudget)
	case x.own.Has(member), isUnderMembers, isTierOfMembers, x.own.Has(claimant) && !isTier:
		x.take(LeftOut, whyMembers)
	case x.own.Has(dependent) && !mayBeTier:
		x.take(LeftOut, whyMembers)
	case (x.own | x.near).Has(running):
		x.take(LeftOut, whyRunning)
	case hasStrangeWord && !x.all().Has(employee|enrollment):
		x.take(NotUnderstood, whyUnknown)
	case x.own.Only(total) && !around.Has(employee|enrollment):
		x.take(NotUnderstood, whyUnknown)
	default:
		x.take(Employees, "it holds the number of employees")
	}
}

// isCountedElsewhere is true of the employees of a drug plan, of an earlier year, or of one
// kind of service, where another series has the same employees.
func (x *series) isCountedElsewhere(all []*series) bool {
	return slices.ContainsFunc(x.rivals(withRole(all, Employees)), func(y *series) bool {
		isDrugPlan := x.isOnlyDrugs() && !y.isOnlyDrugs()
		isEarlier := x.all().Has(prior) && !y.all().Has(prior)
		sameLabels := y.Header == x.Header && y.part == x.part
		isTwin := sameLabels && y.band != x.band && slices.Equal(x.values, y.values)
		return isDrugPlan || isEarlier || isTwin
	})
}

func (x *series) isOnlyDrugs() bool { return x.all()&(medical|drugs) == drugs }

// mayCount tells whether x, by its labels, could include y's employees or repeat them.
func (x *series) mayCount(y *series, all []*series) bool {
	isSplit := func(z *series) bool {
		return says(tierName, z.Name) || z.own.Has(dependent) || ownWords(z.Header) != nil
	}
	isOtherPlan := x.part != y.part && !x.isForEveryoneBeside(y)
	switch {
	case y.answered && !x.own.Has(total), isOtherPlan, isSplit(x):
		return false
	case x.own.Has(total) || !isSplit(y):
		return true
	}
	// Beside tiers, a bare "Employee" is the single tier, unless there is one already.
	// Beside "COBRA" or "Retirees", it is the active employees.
	return slices.ContainsFunc(withRole(x.siblings(all), Employees), func(z *series) bool {
		return says(singleTier, z.Header) || slices.Contains(ownWords(z.Header), "active")
	})
}
