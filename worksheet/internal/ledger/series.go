package ledger

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/floats"
)

// A series is figures that have one role: in a monthly report a figure for each month,
// and in a list one for each row. A column gives a series for each plan in its rows.
type series struct {
	Column
	block *block
	strip *strip
	// own is what the header says, near what the labels around it say, and far what
	// the block's context says.
	own, near, far meaning
	// part names the part of the group that the series is for, such as a plan.
	part string
	// period is the one that a list's column is for, if its header says.
	period Span
	// band is the same for series that stand side by side.
	band string

	cells   []cell
	units   Units
	values  []float64 // as written; 0 for a cell that is no number
	size    float64   // the sum of the values
	rounded float64   // the last place that is written: 1, or 0.01 for cents

	answered  bool
	headcount bool
	negated   bool   // it counts, but is written as an amount to take off
	terms     []term // what it adds up, if it is a total
	// isProvenPart is true if the series counts because a total of claims holds it.
	isProvenPart bool
}

func newSeries(b *block, s *strip, keys []string, cells []cell, units Units) *series {
	near := slices.Concat(keys, s.groups)
	header := s.header
	last := len(keys) - 1
	hasRowLabel := last >= 0 && !read(keys[last]).Only(0)
	if hasRowLabel && read(header).Only(amount) {
		// Under a header such as "Value", the row's label says what the figure is.
		header = keys[last]
		keys = keys[:last]
		near = slices.Concat(keys, s.groups)
	}
	labels := slices.Concat(b.context, near, []string{header})
	fullName := strings.Join(slices.DeleteFunc(labels, isBlank), " / ")
	x := &series{
		Column: Column{Place: s.place, Header: header, Name: fullName},
		block:  b,
		strip:  s,
		own:    read(header),
		part:   strings.Join(ownWords(slices.Concat(b.context, near)...), " "),
		band:   fmt.Sprintf("%p %q", b, keys),
		cells:  cells,
		units:  units,
	}
	for _, label := range near {
		x.near |= aroundMeaning(label)
	}
	for _, label := range b.context {
		x.far |= aroundMeaning(label) &^ (carrier | large | net | refund | count)
	}
	x.measure()
	return x
}

// aroundMeaning reads a label that stands over several series. One that names two kinds of
// thing, like "Claims and fees" or "Medical and dental", does not say which of them a series is.
func aroundMeaning(label string) meaning {
	m := read(label)
	if m.Has(medical | drugs) {
		m &^= otherBenefit
	}
	if m.HasAll(medical | drugs) {
		m = m&^(medical|drugs) | bothBenefits
	}
	namesMore := m.Has(fee|people) || strings.Contains(strings.ToLower(label), " vs")
	if m.Has(claim|paid) && namesMore {
		m &^= money | fee | people | budget
	}
	hasStrangeWord := m.Has(columns.Foreign) && !m.Has(plan|otherBenefit)
	if hasStrangeWord && reasonIn(m) != "" {
		m |= doubtful // the word may be part of a plan's name
	}
	if m.Has(plan) {
		m &^= budget | memberPaid | rate | fee // as in "PPO $500 deductible"
	}
	return m
}

func (x *series) all() meaning { return x.own | x.near | x.far }

// isWhole is true if no figure has cents.
func (x *series) isWhole() bool { return x.rounded == 1 }

func (x *series) measure() {
	const finestPlace = 0.001
	x.values = make([]float64, len(x.cells))
	x.rounded = 1
	for i, c := range x.cells {
		if c.text == "" || x.block.table.Merged(c.line, c.column) {
			continue
		}
		value, err := figureIn(x.block.table, c.text, Thousands)
		if err == nil {
			x.values[i] = toFloat(value)
		}
		if err == nil && !value.IsInteger() {
			x.rounded = min(x.rounded, max(math.Pow10(int(value.Exponent())), finestPlace))
		}
	}
	x.size = floats.Sum(x.values)
}

// toFloat is near enough for comparing sums, and far faster than an exact conversion.
func toFloat(value decimal.Decimal) float64 {
	digits, _ := value.Coefficient().Float64()
	return digits * math.Pow10(int(value.Exponent()))
}

// dollars reads one of the cells. A blank is zero.
func (x *series) dollars(i int) (decimal.Decimal, error) {
	c := x.cells[i]
	if c.text == "" || x.block.table.Merged(c.line, c.column) {
		return decimal.Zero, nil
	}
	value, err := figureIn(x.block.table, c.text, x.units)
	if x.negated {
		value = value.Neg()
	}
	if x.headcount || x.units == Dollars {
		return value, err
	}
	return value.Shift(x.units.zeros()), err
}

// sum is the series in dollars.
func (x *series) sum() decimal.Decimal {
	return decimal.NewFromFloat(x.size).Shift(x.units.zeros()).Round(2)
}

// mean is the mean size of the figures that are not zero.
func (x *series) mean() float64 {
	figures := floats.Count(func(value float64) bool { return value != 0 }, x.values)
	return floats.Norm(x.values, 1) / float64(max(figures, 1))
}

func (x *series) isDollars() bool {
	isOtherMeasure := x.Why == whyRate || x.Why == whyCount
	return !x.headcount && !isOtherMeasure
}

func (x *series) isEmpty() bool {
	hasError := slices.ContainsFunc(x.cells, func(c cell) bool { return isError(c.text) })
	return x.mean() == 0 && !hasError
}

func (x *series) has(mark string) bool {
	return slices.ContainsFunc(x.cells, func(c cell) bool { return strings.Contains(c.text, mark) })
}

// overlaps tells whether two series have a figure in the same month or row.
func (x *series) overlaps(y *series) bool {
	for i, value := range x.values {
		if value != 0 && y.values[i] != 0 {
			return true
		}
	}
	return false
}

// take gives the series a role, unless the user has given it one.
func (x *series) take(role Role, why string) {
	if !x.answered {
		x.Role = role
		x.Why = why
		x.isProvenPart = false
	}
}

func having[T any](all []T, wanted func(T) bool) (found []T) {
	for _, x := range all {
		if wanted(x) {
			found = append(found, x)
		}
	}
	return found
}

func withReason(all []*series, whys ...string) []*series {
	return having(all, func(x *series) bool { return slices.Contains(whys, x.Why) })
}

func withRole(all []*series, roles ...Role) []*series {
	return having(all, func(x *series) bool { return slices.Contains(roles, x.Role) })
}

// digest stands for some text, without its dates, and gives none of it away.
func digest(texts ...string) string {
	folded := intake.Fold(withoutDates(strings.Join(texts, " ")))
	return fmt.Sprintf("%.5x", sha256.Sum256([]byte(folded)))
}
