package fit

import (
	"errors"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"gonum.org/v1/gonum/optimize"
)

// A sample is sorted claims, and a short stand-in for them to search with.
type sample struct {
	Options
	claims  []float64
	bins    []dist.Atom // a mean amount, and the number of claims
	typical float64
}

// newSample pools claims whose distances from the smallest are within half a
// percent, which moves the best parameters by a few millionths.
func newSample(sorted []float64, options Options) *sample {
	s := &sample{Options: options, claims: sorted, typical: sorted[len(sorted)/2]}
	for i := 0; i < len(sorted); {
		sum := 0.0
		first := i
		for ; i < len(sorted) && sorted[i]-sorted[0] <= 1.005*(sorted[first]-sorted[0]); i++ {
			sum += sorted[i]
		}
		s.bins = append(s.bins, dist.Atom{Amount: max(sum/float64(i-first), sorted[first]),
			Probability: float64(i - first)})
	}
	return s
}

// A candidate is a member of a family, moved up by a shift.
type candidate struct {
	likelihood
	parameters []Parameter
	shift      float64
}

// A shift's coordinate, after the family's own, is the log of its distance
// below the smallest claim. At the upper bound the shift is 0.
const shiftBound = 7

func (s *sample) candidate(f family, at []float64) candidate {
	var c candidate
	switch smallest := s.claims[0]; {
	case s.Shifted && f.fromZero:
		// On average the smallest of n claims is 1/n of the scale above the start.
		c.shift = max(smallest-max(s.typical-smallest, 1e-3*smallest)/math.Ln2/float64(len(s.claims)), 0)
	case s.Shifted:
		c.shift = smallest * -math.Expm1(at[len(f.bounds)]-shiftBound)
	}
	c.likelihood, c.parameters = f.member(at, s.typical-c.shift)
	return c
}

func (s *sample) logAboveThreshold(c candidate) float64 {
	if s.Threshold <= c.shift {
		return 0
	}
	return c.LogSurvival(s.Threshold - c.shift)
}

// misfit is minus the log-likelihood of the bins.
func (s *sample) misfit(c candidate) float64 {
	total := float64(len(s.claims)) * s.logAboveThreshold(c)
	for _, bin := range s.bins {
		total -= bin.Probability * c.LogProb(bin.Amount-c.shift)
	}
	if math.IsNaN(total) || math.IsInf(total, 0) {
		return 1e300
	}
	return total
}

// search minimises within bounds from a start, holding one coordinate still
// unless held is -1.
func (s *sample) search(f family, bounds, start []float64, held int) (best []float64, misfit float64) {
	within := func(x []float64) (at []float64, outside float64) {
		at = make([]float64, len(x))
		for i := range x {
			at[i] = max(-bounds[i], min(x[i], bounds[i]))
			if i == held {
				at[i] = start[i]
			}
			outside += (at[i] - x[i]) * (at[i] - x[i])
		}
		return at, outside
	}
	problem := optimize.Problem{Func: func(x []float64) float64 {
		at, outside := within(x)
		return s.misfit(s.candidate(f, at)) + outside
	}}
	best = start
	misfit = problem.Func(start)
	for range 4 { // a fresh simplex gets on where a flattened one has stalled
		settings := &optimize.Settings{FuncEvaluations: 1500,
			Converger: &optimize.FunctionConverge{Absolute: 1e-7, Iterations: 20}}
		result, err := optimize.Minimize(problem, best, settings, &optimize.NelderMead{SimplexSize: 0.5})
		if err != nil || !(result.F < misfit) {
			break
		}
		gain := misfit - result.F
		best, _ = within(result.X)
		misfit = result.F
		if gain < 1e-4 || held >= 0 {
			break
		}
	}
	return best, misfit
}

// fit gives the family's likeliest member, counting two that a search does not
// reach: the one with no shift, and the limit that a Pareto runs to.
func (s *sample) fit(f family) (Fit, error) {
	fit, err := s.fitInside(f)
	if s.Shifted {
		plain := *s
		plain.Shifted = false
		if other, otherErr := plain.fit(f); otherErr == nil && (err != nil || other.LogLikelihood > fit.LogLikelihood) {
			if other.Parameters[len(other.Parameters)-1].Key != "shift" {
				other.Parameters = append(other.Parameters, Parameter{"shift", 0})
			}
			return other, nil
		}
	} else if err != nil && f.key == "pareto" && s.Threshold > 0 {
		if limit, ok := s.singlePareto(); ok {
			return limit, nil
		}
	}
	return fit, err
}

// singlePareto has survival (threshold / x)^shape, with shape n / Σ ln(x / threshold).
// It fails if the Pareto's other limit, the exponential, is the likelier.
func (s *sample) singlePareto() (Fit, bool) {
	var logs, excess float64
	for _, x := range s.claims {
		logs = logs + math.Log(x/s.Threshold)
		excess = excess + x - s.Threshold
	}
	n := float64(len(s.claims))
	d := dist.Pareto{Shape: n / logs, Scale: s.Threshold}
	fit := Fit{Key: "pareto", Name: "Single-parameter Pareto", Distribution: dist.Shift(d, s.Threshold),
		Parameters:      append(shapeAndScale(d.Shape, d.Scale), Parameter{"shift", s.Threshold}),
		LogLikelihood:   n*math.Log(d.Shape/s.Threshold) - n - logs,
		AndersonDarling: andersonDarling(s.claims, func(x float64) float64 { return d.LogSurvival(x - s.Threshold) })}
	return fit, fit.LogLikelihood > -n*(math.Log(excess/n)+1)
}

func (s *sample) fitInside(f family) (Fit, error) {
	bounds := f.bounds
	start := make([]float64, len(f.bounds))
	if s.Shifted && !f.fromZero {
		bounds = append(slices.Clone(bounds), shiftBound)
		start = append(start, shiftBound-1)
	}
	best, misfit := s.search(f, bounds, start, -1)
	// A search slows to a halt on a flat ridge short of the edge, so try there.
	for i, bound := range bounds {
		edge := slices.Clone(best)
		edge[i] = math.Copysign(bound, best[i])
		if i == len(f.bounds) {
			if best[i] > 1-shiftBound { // no shift is no edge, and right up against a claim is always likelier
				continue
			}
		} else if math.Abs(best[i]) < bound/5 {
			continue
		}
		if _, there := s.search(f, bounds, edge, i); there <= misfit+1e-3 {
			return Fit{}, errors.New("it runs to the edge of its parameter space")
		}
	}

	c := s.candidate(f, best)
	above := s.logAboveThreshold(c)
	fit := Fit{Key: f.key, Name: f.name, Parameters: c.parameters,
		AndersonDarling: andersonDarling(s.claims, func(x float64) float64 { return c.LogSurvival(x-c.shift) - above })}
	for _, x := range s.claims {
		fit.LogLikelihood += c.LogProb(x-c.shift) - above
	}
	if sum := fit.LogLikelihood + fit.AndersonDarling; math.IsNaN(sum) || math.IsInf(sum, 0) || above < -600 {
		return Fit{}, errors.New("the search for its parameters failed")
	}
	fit.Distribution = dist.Shift(c.likelihood, c.shift)
	if above < 0 {
		fit.Distribution = claim.Largest(fit.Distribution, math.Exp(above))
	}
	if s.Shifted {
		fit.Parameters = append(fit.Parameters, Parameter{"shift", c.shift})
	}
	return fit, nil
}
