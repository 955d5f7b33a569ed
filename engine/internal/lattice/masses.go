// Package lattice computes the distribution of a sum of claims that lie on
// multiples of one step. Amounts here are counted in steps.
package lattice

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
)

// Discretize puts a distribution on the points from, from + step, and so on.
// Probability beyond either end goes to that end. It gives two sets of masses.
//
// dispersed shares each cell's probability between its ends so as to keep its
// mean (Gerber and Jones, "Some Practical Considerations in Connection with the
// Calculation of Stop-Loss Premiums"). That adds a little variance.
//
// matched, for an even number of cells, keeps the variance too over each pair.
// It is far closer for a smooth total, but some of its masses may be negative.
func Discretize(d dist.Distribution, from, step float64, cells int) (dispersed, matched []float64) {
	dispersed = make([]float64, cells+1)
	matched = make([]float64, cells+1)
	dispersed[0] = 1
	excess := 0.0 // the variance that dispersal has added in this pair
	for j, integrals := range claim.Cells(d, from, step, cells) {
		average := integrals[0] / step
		dispersed[j] -= average
		dispersed[j+1] = average
		excess += average - 2*integrals[1]/(step*step)
		if j%2 == 1 {
			matched[j-1] -= excess / 2
			matched[j] += excess
			matched[j+1] -= excess / 2
			excess = 0
		}
		if average == 0 && excess == 0 {
			break
		}
	}
	for j := range dispersed {
		matched[j] += dispersed[j]
		dispersed[j] = max(dispersed[j], 0)
	}
	return dispersed, matched
}

// Span finds the greatest step that every amount is a multiple of, or 0 if
// that step is under a billionth of the largest.
func Span(amounts ...float64) float64 {
	// Both are shares of the largest amount.
	const (
		leastSpan    = 1e-9
		fitTolerance = 1e-12 // how far an amount may be from a multiple of the span
	)
	largest := 0.0
	for _, amount := range amounts {
		largest = max(largest, amount)
	}
	noise := leastSpan * largest
	span := 0.0
	seen := 0.0 // the largest amount so far
	for _, amount := range amounts {
		for rest := amount; rest > noise; { // Euclid's algorithm
			span, rest = rest, math.Abs(math.Remainder(span, rest))
		}
		seen = max(seen, amount)
		if span > 0 {
			span = seen / math.Round(seen/span) // removes the rounding error of Euclid's steps
		}
	}
	for _, amount := range amounts {
		if span > 0 && math.Abs(math.Remainder(amount, span)) > fitTolerance*largest {
			return 0
		}
	}
	return span
}

// Place puts one amount on the lattice: exactly if it is on a point, and
// otherwise dispersed between the two beside it.
func Place(amount float64) (offset int, mass []float64) {
	const onPoint = 1e-6 // in steps
	if nearest := math.Round(amount); math.Abs(amount-nearest) < onPoint {
		return int(nearest), []float64{1}
	}
	below := math.Floor(amount)
	return int(below), []float64{below + 1 - amount, amount - below}
}

// OfTable puts a table on the lattice, with Place.
func OfTable(t *dist.Table, step float64) []float64 {
	_, high := t.Support()
	masses := make([]float64, int(high/step)+2)
	for _, a := range t.Atoms() {
		offset, shares := Place(a.Amount / step)
		for i, share := range shares {
			masses[offset+i] += share * a.Probability
		}
	}
	return masses
}
