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
		bySize := cmp.Compare(math.Round(a.mean()), math.Round(b.mean()))
		return cmp.Or(bySize, a.totalHints()-b.totalHints())
	})
	for at, x := range ordered {
		if !x.mayBeTotal() {
			continue
		}
		// Of two equal series, only the later one can be the total of the other.
		others := having(x.rivals(all), func(y *series) bool {
			mayBeTerm := y.signs() != nil && !y.holds(x) && !x.isApartFrom(y)
			if !mayBeTerm {
				return false
			}
			isLaterTwin := slices.Index(ordered, y) > at && addsUp(x, []term{{y, 1}})
			return !isLaterTwin
		})
		for _, candidates := range x.neighbors(others) {
			x.explainBy(candidates)
		}
	}
}

// isApartFrom is true of two plans, or two periods, neither of which can hold the other.
func (x *series) isApartFrom(y *series) bool {
	isGrandTotal := x.totalHints() > 0 && x.part == ""
	if isGrandTotal || x.part == y.part {
		return false
	}
	areYears := x.period.Year != 0 && y.period.Year != 0
	sticksOut := y.period.First < x.period.First || y.period.Last > x.period.Last
	areOtherMonths := x.period.First != 0 && sticksOut && !x.own.Has(total)
	arePlans := x.all().Has(plan) && y.all().Has(plan) && x.totalHints() == 0
	return areYears || areOtherMonths || arePlans
}

func (x *series) totalHints() (hints int) {
	for _, m := range []meaning{x.own, x.near, x.far} {
		if m.Has(total) {
			hints++
		}
	}
	return hints
}

// mayBeTotal is true of a series whose role, or whose terms' role, depends on its being a total.
func (x *series) mayBeTotal() bool {
	switch {
	case x.answered && x.Role == LeftOut:
		return false
	case x.Role == LeftOut:
		passesOnReason := slices.Contains([]string{whyFee, whyBenefit, whyMembers}, x.Why)
		isLeftOutTotal := x.own.Has(total) && passesOnReason
		return x.Why == whyNet || isLeftOutTotal
	}
	isTier := x.headcount && says(tierName, x.Header)
	return !isTier || x.totalHints() > 0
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
			isUsed := x.terms != nil && x.sharesLeafWith(y)
			return y.Why != whyRepeated && !isUsed
		})
		terms := x.believable(termsOf(x, outermost(candidates)))
		if terms == nil {
			innermost := having(candidates, func(y *series) bool { return y.terms == nil })
			terms = x.believable(termsOf(x, innermost))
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
	return having(all, func(x *series) bool { return !x.isTermOfAny(all) })
}

func (x *series) isTermOfAny(all []*series) bool {
	return slices.ContainsFunc(all, func(y *series) bool { return y != x && y.holds(x) })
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
	mayBeClaims := x.Role != LeftOut && !isCost
	hasNoClaims := isAllLeftOut || slices.ContainsFunc(terms, isBudget)
	if mayBeClaims && hasNoClaims {
		return nil
	}
	for i, t := range terms {
		sharesLeaf := func(u term) bool { return t.sharesLeafWith(u.series) }
		if slices.ContainsFunc(terms[:i], sharesLeaf) {
			return nil
		}
	}
	figures := having(x.values, func(value float64) bool { return value != 0 })
	varies := floats.Min(figures) != floats.Max(figures)
	isNamedWhole := !x.own.Has(benefit|plan) && len(terms) > 1 && terms[0].band == x.band
	isNamedTotal := x.totalHints() > 0 || isNamedWhole
	if varies || isNamedTotal {
		return terms
	}
	return nil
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
			increase := x.values[i] - x.values[i-1]
			if y.values[i] != 0 && math.Abs(increase-y.values[i]) <= 2*x.rounded {
				fits++
			}
		}
		mostlyFits := fits >= 2 && 2*fits > steps
		return y != x && mostlyFits
	})
}
