// Package riskfile reads the underwriter's files: covers, studies and claim lists.
package riskfile

import (
	"math"
	"slices"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/engine/dist"
	"example.com/stoploss/ratebook/intake"
	"gonum.org/v1/gonum/floats"
)

// A Family is a kind of distribution, and the keys that a file gives it.
type Family struct {
	Name string
	Keys []string
}

// Families lists the distributions of an amount that take only plain numbers.
func Families() []Family {
	meanAndSD := []string{"mean", "sd"}
	shapeAndScale := []string{"shape", "scale"}
	return []Family{
		{"pert", []string{"min", "mode", "max", "p95"}},
		{"uniform", []string{"min", "max"}},
		{"fixed", []string{"amount"}},
		{"lognormal", meanAndSD},
		{"gamma", meanAndSD},
		{"inverse-gaussian", []string{"mean", "shape"}},
		{"exponential", []string{"mean"}},
		{"log-logistic", shapeAndScale},
		{"weibull", shapeAndScale},
		{"pareto", shapeAndScale},
	}
}

// CountFamilies lists the distributions of a number of claims.
func CountFamilies() []Family {
	return []Family{
		{"poisson", []string{"mean"}},
		{"negative-binomial", []string{"mean", "variance"}},
		{"binomial", []string{"trials", "probability"}},
	}
}

func familyNames(families []Family, more ...string) (all []string) {
	for _, f := range families {
		all = append(all, f.Name)
	}
	return append(all, more...)
}

// These ranges are narrow enough that no later calculation overflows a float64.
var (
	amounts     = intake.NotNegative
	scales      = intake.Range{Low: 1e-9, High: 1e15}
	shapes      = intake.Range{Low: 0.02, High: 1e4}
	shares      = intake.Range{High: 1, Percent: true}
	growthRates = intake.Range{Low: -1, OpenLow: true, High: 2, Percent: true}

	// The parameters of a lognormal, on the log scale.
	mus    = intake.Range{Low: -30, High: 30}
	sigmas = intake.Range{Low: 1e-6, High: 6}
)

// readDistribution reads a section's distribution. values is the range of its
// amounts: dollars, or rates of trend. After a problem the result is unusable.
func readDistribution(r *intake.Reader, values intake.Range) dist.Distribution {
	family := r.Choice("distribution", familyNames(Families(), "table", "mixture")...)
	d, ok := readFamily(r, family, values)
	if !ok {
		r.Skip()
		return dist.Certain(0)
	}
	shifts := startingAt(-values.High, values)
	d = dist.Shift(d, r.NumberOr("shift", 0, shifts))
	if low, _ := d.Support(); low < values.Low {
		r.Failf("shift",
			"with this shift, the smallest possible amount is below %g; raise the shift",
			values.Low)
	}
	return d
}

// readFamily reads a family's own keys. It returns false if the family is not known.
func readFamily(r *intake.Reader, family string, values intake.Range) (dist.Distribution, bool) {
	scale := scales
	scale.High = values.High
	scale.Percent = values.Percent
	var d dist.Distribution
	switch family {
	case "table":
		d = readTable(r, values)
	case "mixture":
		d = readMixture(r, values)
	case "fixed":
		d = dist.Certain(r.Number("amount", values))
	case "exponential":
		d = dist.Gamma{Shape: 1, Scale: r.Number("mean", scale)}
	case "gamma":
		d = dist.NewGamma(readMeanAndSD(r, scale))
	case "lognormal":
		d = readLognormal(r, scale)
	case "inverse-gaussian":
		mean := r.Number("mean", scale)
		shapesForMean := intake.Range{Low: mean * 1e-8, High: max(mean, 1) * 1e12, OpenLow: true}
		d = dist.InverseGaussian{Mean: mean, Shape: r.Number("shape", shapesForMean)}
	case "log-logistic":
		d = dist.LogLogistic{Shape: r.Number("shape", shapes), Scale: r.Number("scale", scale)}
	case "weibull":
		d = dist.Weibull{Shape: r.Number("shape", shapes), Scale: r.Number("scale", scale)}
	case "pareto":
		d = dist.Pareto{Shape: r.Number("shape", shapes), Scale: r.Number("scale", scale)}
	case "uniform":
		low := r.Number("min", values)
		d = dist.NewUniform(low, r.Number("max", startingAt(low, values)))
	case "pert":
		d = readPERT(r, values)
	default:
		return nil, false
	}
	return d, true
}

// startingAt gives a copy of a range whose least value is low.
func startingAt(low float64, within intake.Range) intake.Range {
	within.Low = low
	within.OpenLow = false
	return within
}

// readLognormal takes a mean and sd or, if there is no mean, mu and sigma.
func readLognormal(r *intake.Reader, scale intake.Range) dist.Distribution {
	onLogScale := !r.Has("mean") && (r.Has("mu") || r.Has("sigma"))
	if onLogScale {
		return dist.Lognormal{Mu: r.Number("mu", mus), Sigma: r.Number("sigma", sigmas)}
	}
	return dist.NewLognormal(readMeanAndSD(r, scale))
}

func readMeanAndSD(r *intake.Reader, scale intake.Range) (mean, sd float64) {
	mean = r.Number("mean", scale)
	sd = r.Number("sd", scale)
	outOfProportion := sd < 1e-6*mean || sd > 1e6*mean
	if mean > 0 && outOfProportion {
		r.Failf("sd", "the standard deviation is far too small or too large compared with the "+
			"mean; for an amount that does not vary, use distribution = \"fixed\"")
	}
	return mean, sd
}

func readPERT(r *intake.Reader, values intake.Range) dist.Distribution {
	low := r.Number("min", values)
	mode := r.Number("mode", startingAt(low, values))
	if r.Has("max") == r.Has("p95") {
		r.Failf("max", "enter either max or p95, the 95th percentile")
		return dist.Certain(mode)
	}
	if r.Has("max") {
		return dist.NewPERT(low, mode, r.Number("max", startingAt(mode, values)))
	}
	above := startingAt(mode, values)
	above.OpenLow = true
	p95 := r.Number("p95", above)
	if p95 <= mode || mode < low { // the reader has already recorded the problem
		return dist.Certain(mode)
	}
	return dist.NewPERT95(low, mode, p95)
}

func readTable(r *intake.Reader, values intake.Range) *dist.Table {
	amounts := r.Numbers("amounts", values)
	probabilities := r.Numbers("probabilities", intake.Fraction)
	if len(amounts) != len(probabilities) {
		r.Failf("probabilities",
			"there are %d probabilities for %d amounts; enter one probability for each amount",
			len(probabilities), len(amounts))
		return dist.Certain(0)
	}
	checkTotal(r, "probabilities", probabilities)
	atoms := make([]dist.Atom, len(amounts))
	for i := range atoms {
		atoms[i] = dist.Atom{Amount: amounts[i], Probability: probabilities[i]}
	}
	return dist.NewTable(atoms...)
}

// checkTotal records a problem unless the probabilities add up to 1.
func checkTotal(r *intake.Reader, key string, probabilities []float64) {
	const tolerance = 1e-5
	if total := floats.Sum(probabilities); math.Abs(total-1) > tolerance {
		r.Failf(key, "these probabilities add up to %.6g; make them add up to 1", total)
	}
}

func readMixture(r *intake.Reader, values intake.Range) dist.Distribution {
	const mostParts = 50
	m := &dist.Mixture{}
	for _, part := range r.Sections("part") {
		m.Weights = append(m.Weights, part.Number("weight", intake.Fraction))
		m.Parts = append(m.Parts, readDistribution(part, values))
	}
	if m.Parts == nil {
		r.Failf("part", "this value is missing; enter a list like part = [{weight = 0.9, "+
			"distribution = \"gamma\", mean = 5, sd = 3}, ...]")
	}
	checkTotal(r, "part", m.Weights)
	if len(m.Parts) > mostParts || slices.ContainsFunc(m.Parts, isTable) {
		r.Failf("part", "a mixture takes up to %d parts, "+
			"and none may be a table or fixed", mostParts)
	}
	floats.Scale(1/floats.Sum(m.Weights), m.Weights)
	return m
}

func isTable(d dist.Distribution) bool {
	_, ok := d.(*dist.Table)
	return ok
}

// readCount reads the distribution of a number of claims.
func readCount(r *intake.Reader) dist.Count {
	counts := intake.Range{High: cover.MostClaims}
	switch r.Choice("distribution", familyNames(CountFamilies())...) {
	case "poisson":
		return dist.Poisson(r.Number("mean", counts))
	case "negative-binomial":
		counts.OpenLow = true
		mean := r.Number("mean", counts)
		variance := r.Number("variance", intake.Range{Low: mean, High: 1e15})
		return dist.NegativeBinomial(mean, variance)
	case "binomial":
		counts.Whole = true
		trials := int(r.Number("trials", counts))
		return dist.Binomial(trials, r.Number("probability", intake.Fraction))
	}
	r.Skip()
	return dist.Count{}
}
