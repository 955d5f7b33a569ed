package study

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/parallel"
	"gonum.org/v1/gonum/mat"
)

// A Simulation is one model's result by simulation, which checks the exact method.
type Simulation struct {
	Years  int
	Claims *Claims
	// Inputs are ranked by their effect on the ending capital without reinsurance.
	Inputs []Input
}

// An Input is a random input and its standardized beta under each reinsurance
// program. A beta is the number of standard deviations that ending capital moves
// when the input moves by one standard deviation.
type Input struct {
	Name  string
	Betas []float64
}

const (
	fewestYears = 100
	// Years are drawn in chunks. Each chunk has its own seed and the chunks are
	// tallied in order, so the result is the same on any number of cores.
	chunkYears = 2000
	// A chunk's seed has its first year in this many low bits, and the model above them.
	yearBits = 40
)

// Simulate runs the given number of years of one model. It calls progress with the
// years done so far, and stops if the context is canceled.
func (s *Study) Simulate(
	ctx context.Context, model, years int, seed uint64, progress func(done int),
) (*Simulation, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	if years < fewestYears {
		return nil, fmt.Errorf("simulate at least %d years", fewestYears)
	}
	sim := s.newSimulator(s.Models[model])
	t := tally{bins: map[uint64]totalsBin{}, claimsColumn: 1 + len(sim.inputs)}
	for done := 0; done < years; {
		chunksLeft := (years - done + chunkYears - 1) / chunkYears
		chunks := make([]*mat.Dense, min(2*runtime.GOMAXPROCS(0), chunksLeft))
		parallel.Each(len(chunks), func(i int) {
			first := done + i*chunkYears
			random := rand.New(rand.NewPCG(seed, uint64(model)<<yearBits|uint64(first)))
			chunks[i] = sim.run(ctx, random, min(chunkYears, years-first))
		})
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, chunk := range chunks {
			t.add(chunk)
		}
		done = min(done+len(chunks)*chunkYears, years)
		progress(done)
	}
	return &Simulation{Years: years, Claims: t.claims(), Inputs: t.rank(sim.inputs)}, nil
}

// A simulator draws years of one model.
type simulator struct {
	*Study
	trends, sizes *claim.Sampler
	known         []*claim.Sampler
	meanTerms     claim.Terms // at the mean trend
	programs      []Treaty
	inputs        []string // their names, in the order of their columns
}

func (s *Study) newSimulator(model Model) *simulator {
	const negligible = 1e-14 // the chance of a trend above highestTrend
	noFloor := math.Inf(-1)
	highestTrend := claim.Quantile(s.trend(), negligible)
	sim := &simulator{
		Study:  s,
		trends: claim.NewSampler(s.trend(), noFloor),
		// Only claims that could reach the deductible need a size.
		sizes:     claim.NewSampler(model.Size, s.Deductible/(1+highestTrend)),
		meanTerms: s.terms(s.trend().Moment(1)),
		programs:  s.Programmes(),
		inputs:    []string{"Number of claims", "Size of unknown claims", "Trend"},
	}
	for i, size := range s.Known {
		sim.known = append(sim.known, claim.NewSampler(size, noFloor))
		sim.inputs = append(sim.inputs, fmt.Sprintf("Known claimant %d", i+1))
	}
	return sim
}

// run draws years, one to a row. The columns are a constant 1 for the regression,
// the inputs, the total claims, and then the income under each reinsurance program.
func (s *simulator) run(ctx context.Context, random *rand.Rand, years int) *mat.Dense {
	claimsColumn := 1 + len(s.inputs)
	rows := mat.NewDense(years, claimsColumn+1+len(s.programs), nil)
	for year := 0; year < years && ctx.Err() == nil; year++ {
		trend := s.trends.Draw(random)
		count := claim.DrawCount(s.Count, random)
		terms := s.meanTerms
		terms.Scale = 1 + trend
		var unknown, atMeanTrend float64
		for range claim.DrawCount(dist.Binomial(count, s.sizes.Chance), random) {
			size := s.sizes.Draw(random)
			unknown += terms.Apply(size)
			atMeanTrend += s.meanTerms.Apply(size)
		}
		// As an input, size is the mean cost of the year's claims at the mean trend.
		meanCost := atMeanTrend / max(float64(count), 1)
		// Appending to the emptied view fills the matrix's row in place.
		row := append(rows.RawRowView(year)[:0], 1, float64(count), meanCost, trend)
		known := 0.0
		for i, claimant := range s.known {
			size := claimant.Draw(random)
			known += s.knownTerms(i, trend).Apply(size)
			row = append(row, size)
		}
		total := unknown + max(known-s.Allowance, 0)
		rows.Set(year, claimsColumn, total)
		for i := range s.programs {
			rows.Set(year, claimsColumn+1+i, s.income(&s.programs[i], total))
		}
	}
	return rows
}
