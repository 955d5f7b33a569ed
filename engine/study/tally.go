package study

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// A tally summarizes any number of simulated years in little memory. It keeps their
// total claims in narrow bins, and the sums of products for the regression.
type tally struct {
	bins         map[uint64]totalsBin
	products     mat.Dense
	origin       []float64 // the first year, subtracted from every row to keep precision
	claimsColumn int
}

// A totalsBin holds the years whose total claims are nearly equal.
type totalsBin struct {
	sum, years float64
}

// A bin's key is a total without this many low bits. The 14 bits left of the
// mantissa make a bin 0.006% wide.
const droppedBits = 38

// add tallies rows from simulator.run, and overwrites them.
func (t *tally) add(rows *mat.Dense) {
	years, columns := rows.Dims()
	if t.origin == nil {
		t.origin = append([]float64{0}, rows.RawRowView(0)[1:]...)
		t.products.ReuseAs(columns, columns)
	}
	for year := range years {
		row := rows.RawRowView(year)
		total := row[t.claimsColumn]
		key := math.Float64bits(total) >> droppedBits
		bin := t.bins[key]
		t.bins[key] = totalsBin{sum: bin.sum + total, years: bin.years + 1}
		floats.Sub(row, t.origin)
	}
	var products mat.Dense
	products.Mul(rows.T(), rows)
	t.products.Add(&t.products, &products)
}

// claims is the distribution of the tallied totals, with each bin at its mean.
func (t *tally) claims() *Claims {
	var pieces []piece
	for _, key := range slices.Sorted(maps.Keys(t.bins)) {
		bin := t.bins[key]
		mean := bin.sum / bin.years
		pieces = append(pieces, piece{mean, mean, bin.years})
	}
	c := newClaims(pieces)
	median := c.Quantile(0.5)
	c.Moments = fromPowers(c.powers(func(total float64) float64 { return total }, median), median)
	return c
}

// scatter is the covariance of two columns, times the number of years. Column 0 is
// always 1, so its products are the number of years and each column's sum.
func (t *tally) scatter(i, j int) float64 {
	p := &t.products
	return p.At(i, j) - p.At(0, i)*p.At(0, j)/p.At(0, 0)
}

// correlation is that of two columns, or 0 if either is constant.
func (t *tally) correlation(i, j int) float64 {
	if scale := t.scatter(i, i) * t.scatter(j, j); scale > 0 {
		return t.scatter(i, j) / math.Sqrt(scale)
	}
	return 0
}

// rank regresses each program's income on the inputs that vary, and lists the
// strongest input first. The regression uses correlations, so its coefficients
// are the standardized betas.
func (t *tally) rank(names []string) []Input {
	var varying []int
	for column := 1; column <= len(names); column++ {
		if t.scatter(column, column) > 0 {
			varying = append(varying, column)
		}
	}
	if len(varying) == 0 {
		return nil
	}
	firstIncome := t.claimsColumn + 1
	programs := len(t.origin) - firstIncome
	amongInputs := mat.NewDense(len(varying), len(varying), nil)
	withIncome := mat.NewDense(len(varying), programs, nil)
	for i, column := range varying {
		for j, other := range varying {
			amongInputs.Set(i, j, t.correlation(column, other))
		}
		for j := range programs {
			withIncome.Set(i, j, t.correlation(column, firstIncome+j))
		}
	}
	var betas mat.Dense
	if betas.Solve(amongInputs, withIncome) != nil {
		return nil // the inputs move together, so their effects cannot be separated
	}
	inputs := make([]Input, len(varying))
	for i, column := range varying {
		inputs[i] = Input{Name: names[column-1], Betas: mat.Row(nil, i, &betas)}
	}
	const noReinsurance = 0 // the first program
	slices.SortStableFunc(inputs, func(a, b Input) int {
		return cmp.Compare(math.Abs(b.Betas[noReinsurance]), math.Abs(a.Betas[noReinsurance]))
	})
	return inputs
}
