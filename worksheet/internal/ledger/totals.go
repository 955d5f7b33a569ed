package ledger

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// This file finds the series that add up others. The word "Total" is only a hint.

// leaves gives the series that a total comes down to. A series that is no total is its own.
func (x *series) leaves() (leaves []term) {
	if x.terms == nil {
		return []term{{x, 1}}
	}
	for _, t := range x.terms {
		for _, leaf := range t.leaves() {
			leaves = append(leaves, term{leaf.series, leaf.sign * t.sign})
		}
	}
	return leaves
}

func (x *series) holds(y *series) bool {
	return x == y || slices.ContainsFunc(x.terms, func(t term) bool { return t.holds(y) })
}

func (x *series) sharesLeafWith(y *series) bool {
	return slices.ContainsFunc(x.leaves(), func(leaf term) bool { return y.holds(leaf.series) })
}

// findTotals marks each series that adds up others. It takes the smallest first, so that a
// subtotal is known before the total that holds it.
func findTotals(all []*series) {
	all = having(all, func(x *series) bool { return x.mean() != 0 })
	ordered := slices.Clone(all)
	slices.SortStableFunc(ordered, func(a, b *series) int {
		return cmp.Or(cmp.Compare(math.Round(a.mean()), math.Round(b.mean())), a.totalHints()-b.totalHints())
	})
	for at, x := range ordered {
		if !x.mayBeTotal() {
			continue
		}
		// Of two equal series, only the later one can be the total of the other.
		isLaterTwin := func(y *series) bool { return slices.Index(ordered, y) > at && addsUp(x, []term{{y, 1}}) }
		others := having(all, func(y *series) bool {
			return !y.holds(x) && y.signs() != nil && x.overlaps(y) && !isLaterTwin(y) && !x.isApartFrom(y)
		})
		for _, candidates := range x.neighbors(others) {
			x.explainBy(candidates)
		}
	}
}

// isApartFrom is true of two plans, or two periods, neither of which can hold the other.
func (x *series) isApartFrom(y *series) bool {
	if x.totalHints() > 0 && x.part == "" || x.part == y.part {
		return false
	}
	areYears := x.period.Year != 0 && y.period.Year != 0
	isOutside := x.period.First != 0 && (y.period.First < x.period.First || y.period.Last > x.period.Last)
	arePeriods := areYears || isOutside && !x.own.Has(total)
	return arePeriods || x.all().Has(plan) && y.all().Has(plan) && x.totalHints() == 0
}

func (x *series) totalHints() (hints int) {
	for _, m := range []meaning{x.own, x.near, x.far} {
		if m.Has(total) {
			hints++
		}
	}
	return hints
}

// mayBeTotal is true of a series whose role depends on whether it is a total, or whose terms' does.
func (x *series) mayBeTotal() bool {
	switch {
	case x.answered && x.Role == LeftOut:
		return false
	case x.Role == LeftOut:
		return x.Why == whyNet || x.own.Has(total) && (x.Why == whyFee || x.Why == whyBenefit || x.Why == whyMembers)
	}
	return !x.headcount || !says(tierName, x.Header) || x.totalHints() > 0
}

// neighbors gives the sets in which to look for a total's terms, the likeliest first: the series
// beside it, those with its header in other plans, those with its meaning, and then all.
func (x *series) neighbors(others []*series) [][]*series {
	const measures = benefit | people
	return [][]*series{
		having(others, func(y *series) bool { return y.band == x.band && y.part == x.part }),
		having(others, func(y *series) bool { return y.Header == x.Header && y.block == x.block }),
		having(others, func(y *series) bool { return y.Header == x.Header }),
		having(others, func(y *series) bool { return y.band == x.band }),
		having(others, func(y *series) bool { return y.own&measures == x.own&measures }),
		others,
	}
}

// explainBy looks for a total's terms among some candidates. A total can be split in more
// than one way, as by network and by service. Only the first way counts.
func (x *series) explainBy(candidates []*series) {
	for {
		candidates = having(candidates, func(y *series) bool {
			return y.Why != whyRepeated && (x.terms == nil || !x.sharesLeafWith(y))
		})
		terms := x.believable(termsOf(x, outermost(candidates)))
		if terms == nil {
			terms = x.believable(termsOf(x, having(candidates, func(y *series) bool { return y.terms == nil })))
		}
		switch {
		case terms == nil:
			return
		case x.terms == nil:
			x.becomeTotal(terms)
		default:
			markRepeated(terms)
			candidates = having(candidates, func(y *series) bool { return y != terms[0].series })
		}
	}
}

// outermost leaves out the series that are inside another's total.
func outermost(all []*series) []*series {
	return having(all, func(x *series) bool {
		return !slices.ContainsFunc(all, func(y *series) bool { return y != x && y.holds(x) })
	})
}

// believable gives the terms back, unless their sum may be chance or would explain claims away.
func (x *series) believable(terms []term) []term {
	if terms == nil {
		return nil
	}
	sum := &series{terms: terms}
	counts := func(leaf term) bool { return leaf.Role != LeftOut }
	isFee := func(leaf term) bool { return leaf.Why == whyFee }
	isBudget := func(leaf term) bool { return leaf.Why == whyBudget }
	isCost := !x.own.Has(claim|benefit) && slices.ContainsFunc(terms, isFee)
	isAllLeftOut := !slices.ContainsFunc(sum.leaves(), counts)
	if x.Role != LeftOut && !isCost && (isAllLeftOut || slices.ContainsFunc(terms, isBudget)) {
		return nil
	}
	for i, t := range terms {
		if slices.ContainsFunc(terms[:i], func(u term) bool { return t.sharesLeafWith(u.series) }) {
			return nil
		}
	}
	figures := slices.DeleteFunc(slices.Clone(x.values), func(value float64) bool { return value == 0 })
	varies := floats.Min(figures) != floats.Max(figures)
	isNamedWhole := !x.own.Has(benefit|plan) && len(terms) > 1 && terms[0].band == x.band
	if varies || x.totalHints() > 0 || isNamedWhole {
		return terms
	}
	return nil
}

func markRepeated(terms []term) {
	for _, leaf := range (&series{terms: terms}).leaves() {
		if leaf.Role != LeftOut {
			leaf.take(LeftOut, whyRepeated)
		}
	}
}

// becomeTotal records a total's terms. What the total is known to be, its terms are too.
func (x *series) becomeTotal(terms []term) {
	x.terms = terms
	role := x.Role
	isCertain := role == Employees || role == Claims && (x.own|x.near).Has(paid|claim|benefit) ||
		role == NotUnderstood && (x.isTotalOfClaims() || x.isTotalOfServices())
	if x.answered { // the user has chosen the total, so its terms must not count as well
		markRepeated(terms)
		x.terms = nil
		return
	}
	for _, leaf := range x.leaves() {
		switch {
		case x.Why == whyNet:
			if leaf.Why == whyRefund && x.isOnlyNetOfRefunds() {
				leaf.take(Claims, "it is payments that were taken back")
				leaf.negated = leaf.sign < 0
			}
		case role == LeftOut && leaf.Role == NotUnderstood:
			leaf.take(LeftOut, x.Why)
		case role == LeftOut:
		case leaf.Why == whyCarrier && leaf.effect() > 0 && role == Claims:
			leaf.take(Claims, "it is the stop-loss carrier's share of the claims")
			leaf.negated = leaf.sign < 0
		case leaf.Role == NotUnderstood && leaf.own.Has(paid|claim) && len(terms) > 1,
			isCertain && (leaf.Role == NotUnderstood || leaf.Why == whyRefund):
			leaf.take(x.countedRole(), "it is part of "+x.Label())
			leaf.negated = leaf.sign < 0
			leaf.headcount = x.headcount
		}
	}
	if role != LeftOut {
		x.take(Total, "it adds up other figures")
	}
}

// isOnlyNetOfRefunds is true of medical + drugs - voids, in a report that has no gross total.
func (x *series) isOnlyNetOfRefunds() bool {
	return !slices.ContainsFunc(x.terms, func(t term) bool {
		return !t.own.Has(refund) && (t.Role != Claims || !t.own.Has(benefit))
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
	return !x.headcount && x.own.Only(total) && titles.Has(claim|paid) && !titles.Has(fee|amount|budget)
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

// isRunningTotal is true of a series that each month adds another's figure to its last.
func (x *series) isRunningTotal(others []*series) bool {
	return slices.ContainsFunc(others, func(y *series) bool {
		steps := 0
		fits := 0
		for i := 1; i < len(x.values); i++ {
			if x.values[i] == 0 || x.values[i-1] == 0 {
				continue
			}
			steps++
			if y.values[i] != 0 && math.Abs(x.values[i]-x.values[i-1]-y.values[i]) <= 2*x.rounded {
				fits++
			}
		}
		return y != x && fits >= 2 && 2*fits > steps
	})
}
