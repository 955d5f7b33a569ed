package study

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// A tally keeps what is needed of any number of years in little memory: their
// totals in narrow bins, and the sums of products for the regression.
type tally struct {
	bins     map[uint64]dist.Atom // the sum of the totals, and their number
	products mat.Dense
	origin   []float64 // the first year, taken off every row to save digits
	total    int       // the column with the claims
}

func (t *tally) add(rows *mat.Dense) {
	years, columns := rows.Dims()
	if t.origin == nil {
		t.origin = append([]float64{0}, rows.RawRowView(0)[1:]...)
		t.products.ReuseAs(columns, columns)
	}
	for year := range years {
		row := rows.RawRowView(year)
		// Fourteen bits of the mantissa make a bin 0.006% wide.
		key := math.Float64bits(row[t.total]) >> 38
		t.bins[key] = dist.Atom{Amount: t.bins[key].Amount + row[t.total], Probability: t.bins[key].Probability + 1}
		floats.Sub(row, t.origin)
	}
	var products mat.Dense
	products.Mul(rows.T(), rows)
	t.products.Add(&t.products, &products)
}

func (t *tally) claims() *Claims {
	var pieces []piece
	for _, key := range slices.Sorted(maps.Keys(t.bins)) {
		bin := t.bins[key]
		mean := bin.Amount / bin.Probability
		pieces = append(pieces, piece{mean, mean, bin.Probability})
	}
	c := newClaims(pieces)
	median := c.Quantile(0.5)
	c.Moments = fromPowers(c.powers(func(total float64) float64 { return total }, median), median)
	return c
}

// rank regresses each programme's income on the inputs that vary. On
// correlations, the coefficients are the standardised betas.
func (t *tally) rank(names []string) []Input {
	p := &t.products
	covariance := func(i, j int) float64 { return p.At(i, j) - p.At(0, i)*p.At(0, j)/p.At(0, 0) }
	correlation := func(i, j int) float64 {
		if scale := covariance(i, i) * covariance(j, j); scale > 0 {
			return covariance(i, j) / math.Sqrt(scale)
		}
		return 0
	}
	var varying []int
	for column := 1; column <= len(names); column++ {
		if covariance(column, column) > 0 {
			varying = append(varying, column)
		}
	}
	if len(varying) == 0 {
		return nil
	}
	programmes := len(t.origin) - t.total - 1
	among := mat.NewDense(len(varying), len(varying), nil)
	with := mat.NewDense(len(varying), programmes, nil)
	among.Apply(func(i, j int, _ float64) float64 { return correlation(varying[i], varying[j]) }, among)
	with.Apply(func(i, j int, _ float64) float64 { return correlation(varying[i], t.total+1+j) }, with)
	var betas mat.Dense
	if betas.Solve(among, with) != nil {
		return nil // the inputs move as one, so they cannot be told apart
	}
	inputs := make([]Input, len(varying))
	for i, column := range varying {
		inputs[i] = Input{names[column-1], mat.Row(nil, i, &betas)}
	}
	slices.SortStableFunc(inputs, func(a, b Input) int {
		return cmp.Compare(math.Abs(b.Betas[0]),
			math.Abs(a.Betas[0]))
	})
	return inputs
}
