package dist

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// A Table is a distribution on a list of amounts.
type Table struct {
	atoms []Atom
	above []float64 // above[i] is the probability of atoms i and later
}

// An Atom is one amount and its probability.
type Atom struct {
	Amount, Probability float64
}

// NewTable sorts and merges atoms, and scales their probabilities to add up to
// one. With no probability at all it is the amount 0.
func NewTable(atoms ...Atom) *Table {
	t := &Table{}
	total := 0.0
	for _, a := range slices.SortedFunc(slices.Values(atoms), byAmount) {
		if !(a.Probability > 0) {
			continue
		}
		total += a.Probability
		if last := len(t.atoms) - 1; last >= 0 && t.atoms[last].Amount == a.Amount {
			t.atoms[last].Probability += a.Probability
		} else {
			t.atoms = append(t.atoms, a)
		}
	}
	if total == 0 {
		return Certain(0)
	}
	t.above = make([]float64, len(t.atoms)+1)
	for i := len(t.atoms) - 1; i >= 0; i-- {
		t.atoms[i].Probability /= total
		t.above[i] = t.above[i+1] + t.atoms[i].Probability
	}
	t.above[0] = 1
	return t
}

func byAmount(a, b Atom) int { return cmp.Compare(a.Amount, b.Amount) }

// Certain is the distribution of an amount that is known.
func Certain(amount float64) *Table { return NewTable(Atom{amount, 1}) }

// Atoms gives the amounts in order. The slice is the table's own, not a copy.
func (t *Table) Atoms() []Atom { return t.atoms }

// Map gives the distribution of f(X).
func (t *Table) Map(f func(float64) float64) *Table {
	atoms := slices.Clone(t.atoms)
	for i := range atoms {
		atoms[i].Amount = f(atoms[i].Amount)
	}
	return NewTable(atoms...)
}

// Survival is P(X > x).
func (t *Table) Survival(x float64) float64 {
	return t.above[sort.Search(len(t.atoms), func(i int) bool { return t.atoms[i].Amount > x })]
}

// Moment is E[X^k].
func (t *Table) Moment(k int) (total float64) {
	for _, a := range t.atoms {
		total += a.Probability * math.Pow(a.Amount, float64(k))
	}
	return total
}

// Support gives the first and the last amount.
func (t *Table) Support() (low, high float64) {
	return t.atoms[0].Amount, t.atoms[len(t.atoms)-1].Amount
}

// Moments are summed about the mean, so that a large mean costs no digits.
func (t *Table) Moments() Moments {
	mean := t.Moment(1)
	centered := t.Map(func(x float64) float64 { return x - mean })
	if len(t.atoms) == 1 {
		return FromCumulants([3]float64{mean})
	}
	return FromCumulants([3]float64{mean, centered.Moment(2), centered.Moment(3)})
}
