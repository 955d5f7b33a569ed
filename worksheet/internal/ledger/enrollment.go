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
		isMoney := x.own.Has(money|rate) || reasonIn(x.own&^(otherBenefit|billed)) != "" && !x.own.Has(enrollment) ||
			x.near.Has(rate|fee) || !ownPeople && x.near.Has(paid|claim) || x.near.HasAll(claim|count)
		isWhole := x.rounded == 1 && !x.has("$") && !x.has("%")
		isSmall := x.mean() <= largest/timesSmaller || largest < leastDollars && ownPeople && !x.near.Has(paid|claim)
		namesPeople := ownPeople || (x.near | x.far).Has(people) || x.own.Only(plan|total) && !x.far.Has(money|benefit)
		x.headcount = isWhole && isSmall && namesPeople && !isMoney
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
		for _, y := range withRole(all, Employees) {
			if y != x && x.overlaps(y) && x.mayCount(y, all) {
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
	hasFamilyTier := slices.ContainsFunc(x.siblings(all), func(y *series) bool { return says(familyTier, y.Header) })
	hasPlainEmployees := slices.ContainsFunc(x.siblings(all), func(y *series) bool {
		return y.own.Has(employee) && !y.own.Has(member) && y.band == x.band
	})
	around := x.near | x.far
	isUnderMembers := around.Has(member) && !around.Has(employee) && !x.own.Has(employee) ||
		x.near.Has(member) && !x.near.Has(employee) && isTier
	switch {
	case x.all().Has(otherBenefit):
		x.take(LeftOut, whyBenefit)
	case x.all().Has(budget), x.own.Has(billed) && x.own.Has(employee) && hasPlainEmployees:
		x.take(LeftOut, whyBudget)
	case x.own.Has(member), isUnderMembers, x.own.Has(claimant) && !isTier:
		x.take(LeftOut, whyMembers)
	case x.own.Has(dependent) && !isTier && !hasFamilyTier: // beside a family tier, Spouse is a tier
		x.take(LeftOut, whyMembers)
	case (x.own | x.near).Has(running):
		x.take(LeftOut, whyRunning)
	case x.own.Has(columns.Foreign) && !isTier && !(x.own | around).Has(employee|enrollment):
		x.take(NotUnderstood, whyUnknown)
	case x.own.Only(total) && !around.Has(employee|enrollment):
		x.take(NotUnderstood, whyUnknown)
	default:
		x.take(Employees, "its labels say that it counts employees")
	}
}

// isCountedElsewhere is true of the employees of a drug plan, of an earlier year, or of one
// kind of service, where another series has the same employees.
func (x *series) isCountedElsewhere(all []*series) bool {
	return slices.ContainsFunc(withRole(all, Employees), func(y *series) bool {
		if y == x || !x.overlaps(y) {
			return false
		}
		onlyDrugs := func(z *series) bool { return z.all()&(medical|drugs) == drugs }
		isTwin := y.Header == x.Header && y.part == x.part && y.band != x.band && slices.Equal(x.values, y.values)
		return onlyDrugs(x) && !onlyDrugs(y) || x.all().Has(prior) && !y.all().Has(prior) || isTwin
	})
}

// mayCount tells whether x, by its labels, could include y's employees or repeat them.
func (x *series) mayCount(y *series, all []*series) bool {
	isSplit := func(z *series) bool {
		return says(tierName, z.Name) || z.own.Has(dependent) || ownWords(z.Header) != nil
	}
	isForEveryone := (x.near | x.far).Has(total) && x.part == "" && y.part != ""
	switch {
	case y.answered && !x.own.Has(total), x.part != y.part && !isForEveryone, isSplit(x):
		return false
	case x.own.Has(total) || !isSplit(y):
		return true
	}
	// Beside tiers, a bare "Employee" is the single tier, unless there is one already.
	// Beside "COBRA" or "Retirees", it is the active employees.
	return slices.ContainsFunc(x.siblings(all), func(z *series) bool {
		return z.Role == Employees && (says(singleTier, z.Header) || slices.Contains(ownWords(z.Header), "active"))
	})
}
