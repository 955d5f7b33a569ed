package ledger

import (
	"slices"
)

// This file gives a total's terms the roles that follow from it.

func markRepeated(terms []term) {
	for _, leaf := range (&series{terms: terms}).leaves() {
		if leaf.Role != LeftOut {
			leaf.take(LeftOut, whyRepeated)
		}
	}
}

// becomeTotal records a total's terms. What the total is known to be, its terms are too.
func (x *series) becomeTotal(terms []term) {
	if x.answered { // the user has chosen the total, so its terms must not count as well
		markRepeated(terms)
		return
	}
	x.terms = terms
	isCertain := x.surelyCounts()
	for _, leaf := range x.leaves() {
		isUnknown := leaf.Role == NotUnderstood
		isCarriersShare := leaf.Why == whyCarrier && leaf.effect() > 0
		isNamedPart := isUnknown && leaf.own.Has(paid|claim) && len(terms) > 1
		followsTotal := isUnknown || leaf.Why == whyRefund
		switch {
		case x.Why == whyNet:
			if leaf.Why == whyRefund && x.isOnlyNetOfRefunds() {
				leaf.count(Claims, "it holds payments that were reversed")
			}
		case x.Role == LeftOut:
			if isUnknown {
				leaf.take(LeftOut, x.Why)
			}
		case isCarriersShare && x.Role == Claims:
			leaf.count(Claims, whyCarriersShare)
		case isNamedPart, isCertain && followsTotal:
			leaf.count(x.countedRole(), "it is part of "+x.Label())
			leaf.headcount = x.headcount
			leaf.isProvenPart = !leaf.answered
		}
	}
	if x.Role != LeftOut {
		x.take(Total, whyTotal)
	}
}

// count gives a term a role, with the sign that it has in its total.
func (t term) count(role Role, why string) {
	t.take(role, why)
	t.negated = t.sign < 0
}

// surelyCounts is true of a total whose labels leave no doubt that it is employees or claims.
func (x *series) surelyCounts() bool {
	switch x.Role {
	case Claims:
		return (x.own | x.near).Has(paid | claim | benefit)
	case NotUnderstood:
		return x.isTotalOfClaims() || x.isTotalOfServices()
	}
	return x.Role == Employees
}

// isOnlyNetOfRefunds is true of medical + drugs - voids, in a report that has no gross total.
func (x *series) isOnlyNetOfRefunds() bool {
	return !slices.ContainsFunc(x.terms, func(t term) bool {
		isBenefit := t.Role == Claims && t.own.Has(benefit)
		return !isBenefit && !t.own.Has(refund)
	})
}

func (x *series) countedRole() Role {
	if x.headcount {
		return Employees
	}
	return Claims
}

// isTotalOfClaims is true of a bare "Total" in a block whose titles speak only of claims.
func (x *series) isTotalOfClaims() bool {
	var titles meaning
	for _, title := range x.block.notes() {
		titles |= read(title)
	}
	isBareTotal := !x.headcount && x.own.Only(total)
	isOnlyOfClaims := titles.Has(claim|paid) && !titles.Has(fee|amount|budget)
	return isBareTotal && isOnlyOfClaims
}

// isTotalOfServices is true of a bare "Total" of several kinds of service, and of no fee.
func (x *series) isTotalOfServices() bool {
	services := 0
	for _, t := range x.terms {
		if t.Role == LeftOut {
			return false
		}
		if t.own.Has(service) {
			services++
		}
	}
	return x.own.Only(total) && services >= 2
}
