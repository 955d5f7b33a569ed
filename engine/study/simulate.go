package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/parallel"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// A Simulation is the second method's result for one model.
type Simulation struct {
	Years  int
	Claims *Claims
	// Inputs are ranked by their pull on the ending capital without reinsurance.
	Inputs []Input
}

// An Input is a random input and its standardised beta under each programme:
// the deviations that ending capital moves for one deviation of the input.
type Input struct {
	Name  string
	Betas []float64
}

// Each chunk of years has a seed of its own and they are gathered in order, so
// the result is the same on any number of cores.
const chunkYears = 2000

// Simulate runs so many years of one model. It reports the years done so far,
// and stops if the context is cancelled.
func (s *Study) Simulate(ctx context.Context, model, years int, seed uint64, progress func(done int)) (*Simulation,
	error) {
	if err := s.check(); err != nil {
		return nil, err
	} else if years < 100 {
		return nil, errors.New("simulate at least 100 years")
	}
	w := s.newWorld(s.Models[model])
	t := tally{bins: map[uint64]dist.Atom{}, total: 1 + len(w.inputs)}
	for done := 0; done < years; progress(done) {
		chunks := make([]*mat.Dense, min(2*runtime.GOMAXPROCS(0), (years-done+chunkYears-1)/chunkYears))
		parallel.Each(len(chunks), func(i int) {
			first := done + i*chunkYears
			random := rand.New(rand.NewPCG(seed, uint64(model)<<40|uint64(first)))
			chunks[i] = w.run(ctx, random, min(chunkYears, years-first))
		})
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, chunk := range chunks {
			t.add(chunk)
		}
		done = min(done+len(chunks)*chunkYears, years)
	}
	return &Simulation{years, t.claims(), t.rank(w.inputs)}, nil
}

// A world draws years. Each is a row: 1, the inputs, the claims, then the
// income under each programme.
type world struct {
	*Study
	trends, sizes *claim.Sampler
	known         []*claim.Sampler
	terms         claim.Terms
	programmes    []Treaty
	inputs        []string
}

func (s *Study) newWorld(model Model) *world {
	w := &world{Study: s, trends: claim.NewSampler(s.trend(), math.Inf(-1)), programmes: s.Programmes(),
		terms: claim.Terms{Scale: 1 + s.trend().Moment(1), Deductible: s.Deductible,
			Limit: cmp.Or(s.Limit, math.Inf(1))},
		inputs: []string{"Number of claims", "Size of unknown claims", "Trend"}}
	// Only claims that could reach the deductible need a size.
	w.sizes = claim.NewSampler(model.Size, s.Deductible/(1+claim.Quantile(s.trend(), 1e-14)))
	for i, size := range s.Known {
		w.known = append(w.known, claim.NewSampler(size, math.Inf(-1)))
		w.inputs = append(w.inputs, fmt.Sprintf("Known claimant %d", i+1))
	}
	return w
}

func (w *world) run(ctx context.Context, random *rand.Rand, years int) *mat.Dense {
	rows := mat.NewDense(years, 2+len(w.inputs)+len(w.programmes), nil)
	for year := 0; year < years && ctx.Err() == nil; year++ {
		trend := w.trends.Draw(random)
		count := claim.DrawCount(w.Count, random)
		terms := w.terms
		terms.Scale = 1 + trend
		// As an input, size is the mean cost of the year's claims at the mean trend.
		var unknown, untrended, known float64
		for range claim.DrawCount(dist.Binomial(count, w.sizes.Chance), random) {
			size := w.sizes.Draw(random)
			unknown = unknown + terms.Apply(size)
			untrended = untrended + w.terms.Apply(size)
		}
		row := append(rows.RawRowView(year)[:0], 1, float64(count), untrended/max(float64(count), 1), trend)
		for _, claimant := range w.known {
			size := claimant.Draw(random)
			known = known + terms.Apply(size)
			row = append(row, size)
		}
		total := unknown + max(known-w.Allowance, 0)
		for i := range w.programmes {
			rows.Set(year, len(row)+1+i, w.income(&w.programmes[i], total))
		}
		rows.Set(year, len(row), total)
	}
	return rows
}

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
