package ledger

import (
	"cmp"
	"math"
	"slices"
)

// This file searches for the series that add up to another.

// A term is a series that is added to a total, or taken off it.
type term struct {
	*series
	sign float64
}

func (t term) effect() float64 { return t.sign * t.size }

// signs gives the ways in which a series can enter a total.
func (x *series) signs() []float64 {
	down := -math.Copysign(1, x.size)
	switch x.Why {
	case whyRebate, whyRefund, whyBilled:
		return []float64{down}
	case whyCarrier:
		return []float64{down, -down}
	case whyRate, whyCount, whyRunning, whyLifetime, whyPrior, whyNet, whyIncurred:
		return nil
	}
	return []float64{1}
}

// A search looks for terms that add up to a target, by trying each with and without.
type search struct {
	target     *series
	candidates []*series // the largest first
	sizes      []float64 // of the candidates, in the months that the target has
	reach      []float64 // the most that candidates[i:] can add or take off
	chosen     []term
	tries      int
	slack      float64 // for rounding, in the sum over all the figures
}

// termsOf gives some of the candidates that add up to the target in every month, or nil.
func termsOf(target *series, candidates []*series) []term {
	s := search{target: target, candidates: slices.Clone(candidates)}
	slices.SortStableFunc(s.candidates, func(a, b *series) int {
		return cmp.Compare(math.Abs(b.size), math.Abs(a.size))
	})
	s.sizes = make([]float64, len(candidates))
	s.reach = make([]float64, len(candidates)+1)
	for i, x := range slices.Backward(s.candidates) {
		s.sizes[i] = sizeWithin(x, target)
		s.reach[i] = s.reach[i+1] + math.Abs(s.sizes[i])
	}
	s.slack = tolerance(target, len(candidates)) * float64(len(target.values))
	if s.from(0, target.size) {
		return s.chosen
	}
	return nil
}

// sizeWithin adds up a series over the months for which the target has a cell.
func sizeWithin(x, target *series) (size float64) {
	for i, value := range x.values {
		if target.cells[i].text != "" {
			size += value
		}
	}
	return size
}

// from tells whether candidates[i:] can make up what is still missing.
func (s *search) from(i int, missing float64) bool {
	const mostTries = 20_000 // a sum that is not found leads to a question, and not to a guess
	s.tries++
	switch {
	case math.Abs(missing) <= s.slack && addsUp(s.target, s.chosen):
		return true
	case i == len(s.candidates), s.tries > mostTries, math.Abs(missing) > s.reach[i]+s.slack:
		return false
	}
	if s.sizes[i] != 0 && !s.overshoots(i, missing) {
		for _, sign := range s.candidates[i].signs() {
			s.chosen = append(s.chosen, term{s.candidates[i], sign})
			if s.from(i+1, missing-sign*s.sizes[i]) {
				return true
			}
			s.chosen = s.chosen[:len(s.chosen)-1]
		}
	}
	return s.from(i+1, missing)
}

// overshoots is true if a candidate is too large, even with all that could be taken off later.
func (s *search) overshoots(i int, missing float64) bool {
	room := missing + s.slack
	for j, x := range s.candidates[i:] {
		if signs := x.signs(); signs != nil && signs[0]*s.sizes[i+j] < 0 {
			room += math.Abs(s.sizes[i+j])
		}
	}
	signs := s.candidates[i].signs()
	return signs != nil && signs[0]*s.sizes[i] > room
}

// tolerance allows half of the last place for the total, and for each of its terms.
func tolerance(target *series, terms int) float64 {
	if target.headcount {
		return 0
	}
	const floatError = 1e-6
	return target.rounded*float64(terms+1)/2 + floatError
}

func addsUp(target *series, terms []term) bool {
	within := tolerance(target, len(terms))
	for i, want := range target.values {
		sum := 0.0
		for _, t := range terms {
			sum += t.sign * t.values[i]
		}
		isFigure := target.cells[i].text != "" && !isError(target.cells[i].text)
		if isFigure && math.Abs(sum-want) > within {
			return false
		}
	}
	return len(terms) > 0
}
