package ledger

import (
	"slices"

	"example.com/stoploss/ratebook/intake"
	"gonum.org/v1/gonum/floats"
)

// This file finds claims that could be counted twice, though no total shows it.

// leaveOutSecondSplit finds the same claims split in two ways, where no total shows it.
func leaveOutSecondSplit(all []*series) {
	counted := withRole(all, Claims)
	const twoSplitsInTwo = 4
	if len(counted) < twoSplitsInTwo || len(counted[0].values) == 0 {
		return
	}
	half := &series{values: make([]float64, len(counted[0].values)), rounded: counted[0].rounded}
	for _, x := range counted {
		floats.AddScaled(half.values, 0.5, x.values)
	}
	half.size = floats.Sum(half.values)
	half.cells = slices.Repeat([]cell{{text: "half"}}, len(half.values))
	varies := floats.Min(half.values) != floats.Max(half.values)
	terms := termsOf(half, counted)
	if terms == nil || !varies {
		return
	}
	first := terms[0]
	last := terms[len(terms)-1]
	isOnePlan := first.all().Has(plan) && last.all().Has(plan) && first.part == last.part
	if !isOnePlan {
		markRepeated(terms)
	}
}

// questionOverlaps finds counted series that may hold the same claims, though no sum shows it.
func questionOverlaps(all []*series) {
	for _, x := range withRole(all, Claims) {
		if x.Role != Claims || x.answered { // an earlier turn may have left it out
			continue
		}
		inside := having(x.rivals(withRole(all, Claims)), x.mayHold)
		switch {
		case inside == nil:
		case x.own.Has(total) && x.isWholeOfSome(inside):
			for _, y := range inside {
				y.take(LeftOut, whyRepeated)
			}
		default:
			x.take(NotUnderstood, "it may hold the same claims as "+inside[0].Label()+", but the "+
				"amounts do not match")
		}
	}
}

// isForEveryoneBeside is true of a series for the whole group, beside one for a plan.
func (x *series) isForEveryoneBeside(y *series) bool {
	isForEveryone := (x.near | x.far).Has(total) && x.part == ""
	return isForEveryone && y.part != ""
}

// mayHold tells whether x, by its labels, could include y or repeat it.
func (x *series) mayHold(y *series) bool {
	const splits = benefit | employee | dependent | belowDeductible | carrier | reimbursed |
		employer | other | refund | current | prior
	xSplit := x.all() & splits
	ySplit := y.all() & splits
	isForEveryone := x.isForEveryoneBeside(y)
	samePart := x.part == y.part && slices.Equal(ownWords(x.Header), ownWords(y.Header))
	isPlainTotal := x.own.Has(total) && ownWords(x.Header) == nil
	switch {
	case y.answered && !x.own.Has(total), y.isProvenPart && xSplit != 0:
		return false
	case isPlainTotal && x.part == y.part:
		isSameTotal := ySplit == xSplit && y.own.Has(total) && x.Header == y.Header
		isWider := xSplit&^ySplit == 0 && !isSameTotal
		isMedicalService := xSplit == medical && ySplit == service
		return isWider || xSplit.HasAll(medical|drugs) || isMedicalService
	case !samePart && !isForEveryone:
		return x.block != y.block && x.mostlyEquals(y)
	case xSplit == 0 || xSplit == medical|drugs:
		return !y.own.Has(total) || ySplit != 0
	}
	sameLabels := intake.Fold(withoutDates(x.Name)) == intake.Fold(withoutDates(y.Name))
	isSameForEveryone := isForEveryone && xSplit == ySplit
	return sameLabels || isSameForEveryone
}

// isWholeOfSome is true of a total beside only some of its parts, such as "of which drugs".
func (x *series) isWholeOfSome(parts []*series) bool {
	var named meaning
	rest := slices.Clone(x.values)
	for _, y := range parts {
		named |= y.own & benefit
		floats.Sub(rest, y.values)
		if y.band != x.band || !y.own.Has(benefit) {
			return false
		}
	}
	const leastRest = 0.05 // a smaller gap is a fault in the report, and not a missing part
	hasRest := floats.Min(rest) >= 0 && floats.Sum(rest) > leastRest*x.size
	return hasRest && !named.HasAll(medical|drugs)
}

// mostlyEquals is true of a report and its corrected copy.
func (x *series) mostlyEquals(y *series) bool {
	shared := 0
	equal := 0
	for i, value := range x.values {
		if value != 0 && y.values[i] != 0 {
			shared++
			if value == y.values[i] {
				equal++
			}
		}
	}
	return 2*equal > shared && floats.Min(x.values) != floats.Max(x.values)
}
