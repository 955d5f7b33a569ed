// Package fit fits distributions to a list of claims by maximum likelihood,
// and ranks them by the Anderson-Darling statistic.
package fit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/parallel"
)

// Options say how the claims were gathered and what to fit.
type Options struct {
	// Threshold leaves out claims of this size or less. The likelihood and the
	// statistic are then conditional on a claim being above it.
	Threshold float64
	// Shifted also fits an amount that is added to every claim.
	Shifted bool
}

// A Ranking is the fits of one list of claims.
type Ranking struct {
	Claims []float64 // those that were used, smallest first
	Fits   []Fit     // best first
	Failed []Failure
	// Warnings say why even the best fit may mislead.
	Warnings []string
}

// A Fit is one family's most likely member.
type Fit struct {
	Key, Name string
	// Parameters use a study file's keys. A lognormal has mean and sd, and also mu and sigma.
	Parameters                     []Parameter
	LogLikelihood, AndersonDarling float64
	// Distribution is that of a claim, given that it is above the threshold.
	Distribution dist.Distribution
}

// A Parameter is a named number.
type Parameter struct {
	Key   string
	Value float64
}

// A Failure is a family without a usable fit.
type Failure struct {
	Key, Name, Reason string
}

// A fit needs at least this many claims, and this many different amounts among them.
const (
	fewestClaims  = 10
	fewestAmounts = 4
)

// A fit is poor if its Anderson-Darling statistic is above poorStatistic, which a
// true model that has been fitted exceeds less than once in a hundred. A long list
// exposes even the least flaw, so the statistic must also be above the number of
// claims divided by claimsPerPoint.
const (
	poorStatistic  = 2
	claimsPerPoint = 500
)

// Rank fits every family. It fails if none can be fitted.
func Rank(claims []float64, options Options) (*Ranking, error) {
	used := sortedAbove(claims, max(options.Threshold, 0))
	if len(used) < fewestClaims {
		const tooFew = "too few claims: %d are above %.0f, and a fit needs at least %d; " +
			"add claims, or lower the threshold"
		return nil, fmt.Errorf(tooFew, len(used), options.Threshold, fewestClaims)
	}
	if len(slices.Compact(slices.Clone(used))) < fewestAmounts {
		return nil, errors.New("the claims have too few different amounts to fit; check that the " +
			"right column was used")
	}
	s := newSample(used, options)
	fits := make([]Fit, len(families))
	errs := make([]error, len(families))
	parallel.EachLeavingACore(len(families), func(i int) { fits[i], errs[i] = s.fit(families[i]) })
	r := &Ranking{Claims: used}
	for i, f := range families {
		if errs[i] != nil {
			r.Failed = append(r.Failed, Failure{f.key, f.name, errs[i].Error()})
		} else {
			r.Fits = append(r.Fits, fits[i])
		}
	}
	if len(r.Fits) == 0 {
		return nil, errors.New("no distribution fits these claims; " +
			"check the amounts and the threshold")
	}
	slices.SortStableFunc(r.Fits, func(a, b Fit) int {
		return cmp.Compare(a.AndersonDarling, b.AndersonDarling)
	})
	r.addWarnings(options)
	return r, nil
}

// sortedAbove gives the finite claims above a floor, smallest first.
func sortedAbove(claims []float64, floor float64) []float64 {
	above := make([]float64, 0, len(claims))
	for _, x := range claims {
		if x > floor && !math.IsInf(x, 1) {
			above = append(above, x)
		}
	}
	slices.Sort(above)
	return above
}

// addWarnings warns of a list that seems to lack its small claims, and of a poor best fit.
func (r *Ranking) addWarnings(options Options) {
	if !options.Shifted && StartsAbove(r.Claims, options.Threshold) {
		const cutOff = "No claim is below %.0f. If smaller claims were not reported, enter that " +
			"amount as the threshold. Without a threshold, the program assumes that small claims " +
			"never happen. Claims then seem more alike than they are, so the program predicts " +
			"too few very large claims."
		r.Warnings = append(r.Warnings, fmt.Sprintf(cutOff, r.Claims[0]))
	}
	best := r.Fits[0].AndersonDarling
	if best > poorStatistic && best > float64(len(r.Claims))/claimsPerPoint {
		const poor = "Even the best fit is poor: its Anderson-Darling score is %.1f, and lower " +
			"is better. Compare that fit with the listed claims before you rely on it."
		r.Warnings = append(r.Warnings, fmt.Sprintf(poor, best))
	}
}

// StartsAbove tells whether sorted claims seem to have been cut off well above a
// threshold. Such a list starts abruptly: the gap between the threshold and the
// smallest claim is much wider than the spacing of the claims just above it.
func StartsAbove(sorted []float64, threshold float64) bool {
	smallest := sorted[0]
	tenthPercentile := sorted[len(sorted)/10]
	median := sorted[len(sorted)/2]
	largest := sorted[len(sorted)-1]

	gap := smallest - threshold
	startsAbruptly := gap > 2*(tenthPercentile-smallest)
	gapIsWide := gap > 0.2*(median-threshold)
	hasTail := largest > 2*median
	return startsAbruptly && gapIsWide && hasTail
}

// Survival is the share of the claims that are above an amount.
func (r *Ranking) Survival(amount float64) float64 {
	notAbove := sort.Search(len(r.Claims), func(i int) bool { return r.Claims[i] > amount })
	return 1 - float64(notAbove)/float64(len(r.Claims))
}

// ExcessCost is the claims' own mean cost above a deductible.
func (r *Ranking) ExcessCost(deductible float64) (mean float64) {
	for _, x := range r.Claims {
		mean += max(x-deductible, 0) / float64(len(r.Claims))
	}
	return mean
}

// ExcessCost is the fit's mean cost of a claim above a deductible, or +Inf.
func (f Fit) ExcessCost(deductible float64) float64 {
	return claim.Integrals(f.Distribution, deductible, math.Inf(1))[0]
}

// andersonDarling is A² = -n - Σ (2i - 1) (ln F(x_i) + ln S(x_(n+1-i))) / n.
// It takes the log of S, since S itself would underflow in a light tail.
func andersonDarling(sorted []float64, logSurvival func(float64) float64) float64 {
	const highestLogS = -1e-300 // keeps F above 0, so that ln F is finite
	n := float64(len(sorted))
	sum := 0.0
	for i, x := range sorted {
		logS := min(logSurvival(x), highestLogS)
		sum += float64(2*i+1)*math.Log(-math.Expm1(logS)) + (2*n-float64(2*i+1))*logS
	}
	return -n - sum/n
}

// LayerWarning says if the best fit's cost for a layer is far from the claims'
// own, and is otherwise empty. The limit may be +Inf.
func (r *Ranking) LayerWarning(deductible, limit float64) string {
	const far = 1.5 // the ratio of the two costs, either way, that earns a warning
	own := r.ExcessCost(deductible) - r.ExcessCost(deductible+limit)
	fitted := claim.Integrals(r.Fits[0].Distribution, deductible, deductible+limit)[0]
	switch {
	case own == 0:
		return "No claim in the list reaches the deductible, so the cost above the deductible " +
			"comes only from the fitted distributions."
	case math.IsInf(fitted, 1):
		return "With no limit on each claim, the best-fitting distribution gives an infinite " +
			"cost above the deductible."
	case fitted > far*own || own > far*fitted:
		const farOff = "The best-fitting distribution puts the cost above the deductible at " +
			"%.0f%% of what the listed claims cost above it. Compare the fits with the listed " +
			"claims before you rely on them."
		return fmt.Sprintf(farOff, 100*fitted/own)
	}
	return ""
}
