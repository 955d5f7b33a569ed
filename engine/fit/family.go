package fit

import (
	"math"

	"example.com/stoploss/engine/dist"
)

// A likelihood is a distribution that also gives the log density and log survival
// that fitting needs.
type likelihood interface {
	dist.Distribution
	LogProb(x float64) float64
	LogSurvival(x float64) float64
}

// A family is a kind of distribution, such as the lognormal. The search for its
// best member moves through coordinates, which are near 0 for ordinary claims.
type family struct {
	key, name string
	// bounds mark the edge of the parameter space. Each coordinate runs from minus
	// its bound to plus its bound.
	bounds []float64
	// member makes the distribution at some coordinates, scaled to a typical claim.
	member func(at []float64, typical float64) (likelihood, []Parameter)
	// peaksAtZero is true if the density is highest at 0. A larger shift then always
	// raises the likelihood, so the shift is estimated outside the search.
	peaksAtZero bool
}

const paretoKey = "pareto"

var families = []family{
	{key: "lognormal", name: "Lognormal", bounds: []float64{2.5, 12}, member: lognormal},
	{
		key:    "inverse-gaussian",
		name:   "Inverse Gaussian",
		bounds: []float64{14, 14},
		member: inverseGaussian,
	},
	{key: "log-logistic", name: "Log-logistic", bounds: []float64{4.5, 14}, member: logLogistic},
	{key: paretoKey, name: "Pareto", bounds: []float64{9, 12}, member: pareto, peaksAtZero: true},
	{key: "weibull", name: "Weibull", bounds: []float64{3.9, 6}, member: weibull},
	{key: "gamma", name: "Gamma", bounds: []float64{12, 12}, member: gamma},
	{
		key:         "exponential",
		name:        "Exponential",
		bounds:      []float64{14},
		member:      exponential,
		peaksAtZero: true,
	},
}

// lognormal's coordinates are the log of sigma, and how many sigmas the typical
// claim's log lies above mu. A negative first coordinate counts 1.5 times, so that
// the search also reaches claims with a narrow spread.
func lognormal(at []float64, typical float64) (likelihood, []Parameter) {
	sigma := math.Exp(at[0] - 0.5*max(-at[0], 0))
	d := dist.Lognormal{Mu: math.Log(typical) - at[1]*sigma, Sigma: sigma}
	mean := d.Moment(1)
	sd := mean * math.Sqrt(math.Expm1(sigma*sigma))
	return d, []Parameter{{"mean", mean}, {"sd", sd}, {"mu", d.Mu}, {"sigma", sigma}}
}

// inverseGaussian's coordinates are the logs of a and b in its density, which is
// proportional to x^-1.5 exp(-(a/x + bx)/2) with x in units of the typical claim.
func inverseGaussian(at []float64, typical float64) (likelihood, []Parameter) {
	d := dist.InverseGaussian{
		Mean:  typical * math.Exp((at[0]-at[1])/2),
		Shape: typical * math.Exp(at[0]),
	}
	return d, []Parameter{{"mean", d.Mean}, {"shape", d.Shape}}
}

func logLogistic(at []float64, typical float64) (likelihood, []Parameter) {
	d := dist.LogLogistic{Shape: math.Exp(at[0] + 0.5), Scale: typical * math.Exp(at[1])}
	return d, shapeAndScale(d.Shape, d.Scale)
}

func pareto(at []float64, typical float64) (likelihood, []Parameter) {
	d := dist.Pareto{Shape: math.Exp(at[0] + 1), Scale: typical * math.Exp(at[0]+at[1]+1)}
	return d, shapeAndScale(d.Shape, d.Scale)
}

// weibull's coordinates are the logs of the shape and of the cumulative hazard at
// the typical claim.
func weibull(at []float64, typical float64) (likelihood, []Parameter) {
	shape := math.Exp(at[0])
	d := dist.Weibull{Shape: shape, Scale: typical * math.Exp(-at[1]/shape)}
	return d, shapeAndScale(d.Shape, d.Scale)
}

func gamma(at []float64, typical float64) (likelihood, []Parameter) {
	shape := math.Exp(at[0])
	d := dist.Gamma{Shape: shape, Scale: typical * math.Exp(at[1]) / (1 + shape)}
	return d, []Parameter{{"mean", d.Moment(1)}, {"sd", math.Sqrt(d.Shape) * d.Scale}}
}

func exponential(at []float64, typical float64) (likelihood, []Parameter) {
	d := dist.Gamma{Shape: 1, Scale: typical * math.Exp(at[0])}
	return d, []Parameter{{"mean", d.Scale}}
}

func shapeAndScale(shape, scale float64) []Parameter {
	return []Parameter{{"shape", shape}, {"scale", scale}}
}
