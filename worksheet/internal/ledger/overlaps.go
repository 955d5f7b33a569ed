package ledger

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"gonum.org/v1/gonum/floats"
)

// This file finds claims that could be counted twice, though no total shows it.

// leaveOutSecondSplit finds the same claims split in two ways, where no total shows it.
func leaveOutSecondSplit(all []*series) {
	counted := withRole(all, Claims)
	if len(counted) < 4 {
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
	isOnePlan := func(t term) bool { return t.all().Has(plan) && t.part == terms[0].part }
	if terms != nil && varies && !(len(terms) > 0 && isOnePlan(terms[len(terms)-1]) && isOnePlan(terms[0])) {
		markRepeated(terms)
	}
}

// questionOverlaps finds counted series that may hold the same claims, though no sum shows it.
func questionOverlaps(all []*series) {
	for _, x := range withRole(all, Claims, NotUnderstood) {
		others := having(withRole(all, Claims), func(y *series) bool { return y != x && x.overlaps(y) })
		inside := having(others, x.mayHold)
		switch {
		case x.Role == LeftOut || x.answered:
		case x.own.Has(total) && x.Role == Claims && inside != nil && x.isWholeOfSome(inside):
			for _, y := range inside {
				y.take(LeftOut, whyRepeated)
			}
		case inside != nil && x.Role == Claims:
			x.take(NotUnderstood, "it may hold the same claims as "+inside[0].Label()+", but they do not add up to it")
		}
	}
}

// mayHold tells whether x, by its labels, could include y or repeat it.
func (x *series) mayHold(y *series) bool {
	const splits = benefit | employee | dependent | belowDeductible | carrier | reimbursed |
		employer | other | refund | current | prior
	xSplit := x.all() & splits
	ySplit := y.all() & splits
	isForEveryone := (x.near | x.far).Has(total) && x.part == "" && y.part != ""
	samePart := x.part == y.part && slices.Equal(ownWords(x.Header), ownWords(y.Header))
	switch {
	case y.answered && !x.own.Has(total), strings.HasPrefix(y.Why, "it is part of") && xSplit != 0:
		return false
	case x.own.Has(total) && ownWords(x.Header) == nil && x.part == y.part:
		isMedicalService := xSplit == medical && ySplit == service
		return xSplit&^ySplit == 0 && (ySplit != xSplit || !y.own.Has(total) || x.Header != y.Header) ||
			xSplit.HasAll(medical|drugs) || isMedicalService
	case !samePart && !isForEveryone:
		return x.block != y.block && x.mostlyEquals(y)
	case xSplit == 0 || xSplit == medical|drugs:
		return !y.own.Has(total) || ySplit != 0
	}
	sameLabels := intake.Fold(withoutDates(x.Name)) == intake.Fold(withoutDates(y.Name))
	return sameLabels || isForEveryone && xSplit == ySplit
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
	return !named.HasAll(medical|drugs) && floats.Min(rest) >= 0 && floats.Sum(rest) > leastRest*x.size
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
