package cover

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/collective"
	"gonum.org/v1/gonum/floats"
)

// A Ruin is an insurer whose claims arrive as a Poisson process, and whose
// premiums are the expected claims times 1 + Loading.
//
// The insurer is ruined if the claims ever outrun the premiums by more than its capital.
// That deepest shortfall is a geometric number of record lows, each with density
// S(x)/E[X] (Beekman, "Two Stochastic Processes").
type Ruin struct {
	Size    dist.Distribution
	Limit   float64 // on each claim; 0 for none
	Loading float64
}

var (
	errCertainRuin = errors.New(
		"ruin is certain unless the loading is above 0 and the mean claim is finite")
	errRuinAccuracy = fmt.Errorf(
		"%w; set a limit for each claim, or enter less capital or a higher target chance of "+
			"ruin", collective.ErrAccuracy)
)

// claims gives the distribution and the mean of a claim, after the limit.
func (r Ruin) claims() (dist.Distribution, float64, error) {
	size := claim.Capped(r.Size, orInfinite(r.Limit))
	mean := size.Moment(1)
	if low, _ := r.Size.Support(); low < 0 || mean == 0 {
		return nil, 0, errors.New("claims must be above 0")
	}
	if !(r.Loading > 0) || math.IsInf(mean, 1) {
		return nil, 0, errCertainRuin
	}
	return size, mean, nil
}

// Probability is the chance of ultimate ruin from a capital.
func (r Ruin) Probability(capital float64) (float64, error) {
	const (
		coarsestGrid  = 256 // points
		finestGrid    = 1 << 15
		tolerance     = 2e-4   // on the change in ln ψ from one grid to the next
		nearUnderflow = 1e-300 // a smaller ψ is given as 0
	)
	size, mean, err := r.claims()
	if err != nil || capital <= 0 {
		return 1 / (1 + r.Loading), err
	}
	// The error in ln ψ falls with the square of the step, so two grids give a
	// better answer by extrapolation. From the third grid on, that answer can be
	// checked against the one before.
	var crude, before float64
	for points := coarsestGrid; points <= finestGrid; points *= 2 {
		psi := r.recurse(size, mean, capital, points)
		if psi < nearUnderflow {
			return 0, nil
		}
		better := math.Log(psi) + (math.Log(psi)-crude)/3
		if points > 2*coarsestGrid && math.Abs(better-before) < tolerance {
			return math.Exp(better), nil
		}
		crude = math.Log(psi)
		before = better
	}
	return 0, errRuinAccuracy
}

// recurse solves ψ(u) = (1 - F(u) + ∫ ψ(u - x) dF(x)) / (1 + loading) with the
// record lows dispersed on a grid. Every term is positive, so a small ψ keeps
// its digits. Point j stands for a capital of j + ½ steps.
func (r Ruin) recurse(size dist.Distribution, mean, capital float64, points int) float64 {
	step := capital / (float64(points) + 0.5)
	mass := make([]float64, points+2)
	for j, integrals := range claim.Cells(size, 0, step, points+1) {
		mass[j] += (integrals[0] - integrals[1]/step) / mean
		mass[j+1] = integrals[1] / step / mean
	}
	beyond := make([]float64, points+1) // 1 - F at each point
	pastGrid := claim.Integrals(size, float64(points+1)*step, math.Inf(1))[0]
	beyond[points] = mass[points+1] + pastGrid/mean
	for j := points; j > 0; j-- {
		beyond[j-1] = beyond[j] + mass[j]
	}
	// psi is kept last to first, to make each sum a dot product.
	psi := make([]float64, points+1)
	reach := slices.Index(beyond, 0)
	if reach < 0 {
		reach = points
	}
	for j := range points + 1 {
		n := min(j, reach)
		convolution := floats.Dot(mass[1:n+1], psi[points-j+1:][:n])
		psi[points-j] = (beyond[j] + convolution) / (1 + r.Loading - mass[0])
	}
	return psi[0]
}

// CapitalFor is the capital that brings the chance of ruin down to a target.
func (r Ruin) CapitalFor(target float64) (float64, error) {
	const (
		leastPsi    = 1e-305 // keeps the log finite
		mostCapital = 1e30
		mostSteps   = 60
		tolerance   = 1e-6 // on ln ψ, or else on the capital
	)
	_, mean, err := r.claims()
	if err != nil || target >= 1/(1+r.Loading) {
		return 0, err
	}
	if !(target > 0) {
		return 0, errors.New(
			"ruin is possible with any amount of capital; enter a target chance of ruin above 0")
	}
	// miss is the log of ψ over the target, which is close to linear in the capital.
	miss := func(capital float64) float64 {
		psi, psiErr := r.Probability(capital)
		err = cmp.Or(err, psiErr)
		return math.Log(max(psi, leastPsi) / target)
	}
	// Double the capital until it is enough, and then close in by false position.
	low := 0.0
	high := mean
	atLow := miss(low)
	atHigh := miss(high)
	for atHigh > 0 && high < mostCapital {
		if err != nil {
			return 0, errRuinAccuracy
		}
		low = high
		atLow = atHigh
		high *= 2
		atHigh = miss(high)
	}
	closeEnough := tolerance * min(1, -math.Log(target*(1+r.Loading)))
	for range mostSteps {
		capital := low + (high-low)*atLow/(atLow-atHigh)
		switch at := miss(capital); {
		case err != nil || atHigh > 0:
			return 0, errRuinAccuracy
		case math.Abs(at) < closeEnough || high-low < tolerance*high:
			return capital, nil
		case at > 0:
			low = capital
			atLow = at
		default:
			high = capital
			atHigh = at
		}
	}
	return 0, errRuinAccuracy
}
