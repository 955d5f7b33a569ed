package fit

import (
	"errors"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"gonum.org/v1/gonum/optimize"
)

// A sample is sorted claims, and the same claims pooled into a few bins, which
// make the search fast.
type sample struct {
	Options
	claims  []float64
	bins    []claimBin
	typical float64 // the median claim
}

// A claimBin stands for claims of nearly the same amount.
type claimBin struct {
	mean, count float64
}

// binRatio pools claims whose distances from the smallest claim are within half a
// percent of each other. That moves the best parameters by only a few millionths.
const binRatio = 1.005

func newSample(sorted []float64, options Options) *sample {
	s := &sample{Options: options, claims: sorted, typical: sorted[len(sorted)/2]}
	smallest := sorted[0]
	for i := 0; i < len(sorted); {
		first := i
		reach := binRatio * (sorted[first] - smallest)
		sum := 0.0
		for ; i < len(sorted) && sorted[i]-smallest <= reach; i++ {
			sum += sorted[i]
		}
		count := float64(i - first)
		s.bins = append(s.bins, claimBin{mean: max(sum/count, sorted[first]), count: count})
	}
	return s
}

// A candidate is a member of a family, moved up by a shift.
type candidate struct {
	likelihood
	parameters []Parameter
	shift      float64
}

// shiftBound bounds the shift's coordinate, which comes after the family's own. That
// coordinate is shiftBound + ln(1 - shift / smallest claim). So the shift is 0 at
// the upper bound, and almost the smallest claim at the lower bound.
const shiftBound = 7

// shiftKey is the shift's key among a fit's parameters.
const shiftKey = "shift"

// candidate makes the family's member at some coordinates, with its shift.
func (s *sample) candidate(f family, at []float64) candidate {
	var c candidate
	switch smallest := s.claims[0]; {
	case s.Shifted && f.peaksAtZero:
		// On average the smallest of n claims is 1/n of the scale above the shift.
		// An exponential's median is ln 2 times its scale.
		const leastSpread = 1e-3 // as a share of the smallest claim
		scale := max(s.typical-smallest, leastSpread*smallest) / math.Ln2
		c.shift = max(smallest-scale/float64(len(s.claims)), 0)
	case s.Shifted:
		c.shift = smallest * -math.Expm1(at[len(f.bounds)]-shiftBound)
	}
	c.likelihood, c.parameters = f.member(at, s.typical-c.shift)
	return c
}

// logAboveThreshold is the log of the candidate's chance of a claim above the threshold.
func (s *sample) logAboveThreshold(c candidate) float64 {
	if s.Threshold <= c.shift {
		return 0
	}
	return c.LogSurvival(s.Threshold - c.shift)
}

// misfit is minus the log-likelihood of the bins. It is always finite.
func (s *sample) misfit(c candidate) float64 {
	const worst = 1e300
	total := float64(len(s.claims)) * s.logAboveThreshold(c)
	for _, bin := range s.bins {
		total -= bin.count * c.LogProb(bin.mean-c.shift)
	}
	if !isFinite(total) {
		return worst
	}
	return total
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// These tune the Nelder-Mead search. A simplex can flatten and stall, so the
// search is run again with a new one for as long as that helps.
const (
	mostRuns        = 4
	leastRunGain    = 1e-4 // a run that lowers the misfit by less is the last
	simplexSize     = 0.5  // at the start of a run, in coordinates
	mostEvaluations = 1500 // in one run
	// A run ends when stallIterations in a row lower the misfit by less than stallGain.
	stallGain       = 1e-7
	stallIterations = 20
)

// holdNone tells search that every coordinate may move.
const holdNone = -1

// search minimizes the misfit within bounds. The coordinate whose index is held
// stays at its starting value.
func (s *sample) search(f family, bounds, start []float64, held int) ([]float64, float64) {
	problem := optimize.Problem{Func: func(x []float64) float64 {
		at, penalty := clamp(x, bounds, start, held)
		return s.misfit(s.candidate(f, at)) + penalty
	}}
	best := start
	misfit := problem.Func(start)
	for range mostRuns {
		converger := &optimize.FunctionConverge{Absolute: stallGain, Iterations: stallIterations}
		settings := &optimize.Settings{FuncEvaluations: mostEvaluations, Converger: converger}
		method := &optimize.NelderMead{SimplexSize: simplexSize}
		result, err := optimize.Minimize(problem, best, settings, method)
		if err != nil || !(result.F < misfit) {
			break
		}
		gain := misfit - result.F
		best, _ = clamp(result.X, bounds, start, held)
		misfit = result.F
		if gain < leastRunGain || held != holdNone {
			break
		}
	}
	return best, misfit
}

// clamp moves x inside the bounds, and puts the held coordinate back at its start.
// The penalty is the square of the distance moved.
func clamp(x, bounds, start []float64, held int) (at []float64, penalty float64) {
	at = make([]float64, len(x))
	for i := range x {
		at[i] = max(-bounds[i], min(x[i], bounds[i]))
		if i == held {
			at[i] = start[i]
		}
		penalty += (at[i] - x[i]) * (at[i] - x[i])
	}
	return at, penalty
}

// fit gives the family's most likely member. It also considers two that a search
// does not reach: the member with no shift, and the single-parameter Pareto.
func (s *sample) fit(f family) (Fit, error) {
	fit, err := s.fitInside(f)
	if s.Shifted {
		plain, ok := s.fitUnshifted(f)
		plainIsBetter := ok && (err != nil || plain.LogLikelihood > fit.LogLikelihood)
		if plainIsBetter {
			return plain, nil
		}
		return fit, err
	}
	hasParetoLimit := f.key == paretoKey && s.Threshold > 0
	if err != nil && hasParetoLimit {
		if limit, ok := s.singlePareto(); ok {
			return limit, nil
		}
	}
	return fit, err
}

// fitUnshifted fits the family without a shift, and lists the shift as 0. A
// single-parameter Pareto keeps the shift that it already lists.
func (s *sample) fitUnshifted(f family) (Fit, bool) {
	plain := *s
	plain.Shifted = false
	fit, err := plain.fit(f)
	if err != nil {
		return Fit{}, false
	}
	if last := fit.Parameters[len(fit.Parameters)-1]; last.Key != shiftKey {
		fit.Parameters = append(fit.Parameters, Parameter{shiftKey, 0})
	}
	return fit, true
}

// singlePareto has survival (threshold / x)^shape, with shape n / Σ ln(x / threshold).
// It reports false if the Pareto's other limit, the exponential, is more likely.
func (s *sample) singlePareto() (Fit, bool) {
	var logs, excess float64
	for _, x := range s.claims {
		logs += math.Log(x / s.Threshold)
		excess = excess + x - s.Threshold
	}
	n := float64(len(s.claims))
	d := dist.Pareto{Shape: n / logs, Scale: s.Threshold}
	logSurvival := func(x float64) float64 { return d.LogSurvival(x - s.Threshold) }
	fit := Fit{
		Key:             paretoKey,
		Name:            "Single-parameter Pareto",
		Parameters:      append(shapeAndScale(d.Shape, d.Scale), Parameter{shiftKey, s.Threshold}),
		LogLikelihood:   n*math.Log(d.Shape/s.Threshold) - n - logs,
		AndersonDarling: andersonDarling(s.claims, logSurvival),
		Distribution:    dist.Shift(d, s.Threshold),
	}
	exponentialLogLikelihood := -n * (math.Log(excess/n) + 1)
	return fit, fit.LogLikelihood > exponentialLogLikelihood
}

// fitInside searches for the family's most likely member. It fails if that member
// is at the edge of the parameter space.
func (s *sample) fitInside(f family) (Fit, error) {
	bounds := f.bounds
	start := make([]float64, len(f.bounds))
	if s.Shifted && !f.peaksAtZero {
		bounds = append(slices.Clone(bounds), shiftBound)
		start = append(start, shiftBound-1)
	}
	best, misfit := s.search(f, bounds, start, holdNone)
	if s.runsToEdge(f, bounds, best, misfit) {
		return Fit{}, errors.New("it runs to the edge of its parameter space")
	}
	return s.score(f, s.candidate(f, best))
}

// runsToEdge tells whether some edge fits as well as the best coordinates found.
// A search can halt on a flat ridge short of the edge, so each coordinate that is
// heading for an edge is held there while the others are searched again.
func (s *sample) runsToEdge(f family, bounds, best []float64, misfit float64) bool {
	const tie = 1e-3 // a misfit this much higher counts as equal
	for i, bound := range bounds {
		farFromEdge := math.Abs(best[i]) < bound/5
		if isShift := i == len(f.bounds); isShift {
			// A shift of 0 is a valid fit, not an edge. A shift right up against the
			// smallest claim is always more likely, so that edge is tried only if the
			// search ended close to it.
			farFromEdge = best[i] > 1-shiftBound
		}
		if farFromEdge {
			continue
		}
		edge := slices.Clone(best)
		edge[i] = math.Copysign(bound, best[i])
		if _, atEdge := s.search(f, bounds, edge, i); atEdge <= misfit+tie {
			return true
		}
	}
	return false
}

// score makes a Fit of a candidate. It uses the claims themselves, not the bins.
func (s *sample) score(f family, c candidate) (Fit, error) {
	const leastLogAbove = -600 // a fit must have at least e^-600 of its claims above the threshold
	logAbove := s.logAboveThreshold(c)
	logSurvival := func(x float64) float64 { return c.LogSurvival(x-c.shift) - logAbove }
	fit := Fit{
		Key:             f.key,
		Name:            f.name,
		Parameters:      c.parameters,
		AndersonDarling: andersonDarling(s.claims, logSurvival),
	}
	for _, x := range s.claims {
		fit.LogLikelihood += c.LogProb(x-c.shift) - logAbove
	}
	if !isFinite(fit.LogLikelihood+fit.AndersonDarling) || logAbove < leastLogAbove {
		return Fit{}, errors.New("the search for its parameters failed")
	}
	fit.Distribution = dist.Shift(c.likelihood, c.shift)
	if logAbove < 0 {
		fit.Distribution = claim.Largest(fit.Distribution, math.Exp(logAbove))
	}
	if s.Shifted {
		fit.Parameters = append(fit.Parameters, Parameter{shiftKey, c.shift})
	}
	return fit, nil
}
