package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/parallel"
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
