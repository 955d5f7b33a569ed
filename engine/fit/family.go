package fit

import (
	"math"

	"example.com/stoploss/engine/dist"
)

// A likelihood is a distribution with the logs that fitting works in.
type likelihood interface {
	dist.Distribution
	LogProb(x float64) float64
	LogSurvival(x float64) float64
}

// A family makes its members from coordinates that are near 0 for ordinary
// claims, given a typical one. Bounds on them mark the edge of its space.
type family struct {
	key, name string
	bounds    []float64 // each coordinate runs from minus its bound to plus
	member    func(at []float64, typical float64) (likelihood, []Parameter)
	// fromZero is true if the density is highest at 0. The likelihood then only
	// grows with a shift, so the shift is estimated apart from it.
	fromZero bool
}

func shapeAndScale(shape, scale float64) []Parameter {
	return []Parameter{{"shape", shape}, {"scale", scale}}
}

var families = []family{
	{key: "lognormal", name: "Lognormal", bounds: []float64{2.5, 12},
		member: func(at []float64, typical float64) (likelihood, []Parameter) {
			sigma := math.Exp(at[0] - 0.5*max(-at[0], 0)) // reaches narrow claims too
			d := dist.Lognormal{Mu: math.Log(typical) - at[1]*sigma, Sigma: sigma}
			mean := d.Moment(1)
			return d, []Parameter{{"mean", mean}, {"sd", mean * math.Sqrt(math.Expm1(sigma*sigma))}, {"mu", d.Mu}, {"sigma", sigma}}
		}},
	{key: "inverse-gaussian", name: "Inverse Gaussian", bounds: []float64{14, 14},
		// The density is x^-1.5 exp(-a/x - bx), and these are the logs of a and b.
		member: func(at []float64, typical float64) (likelihood, []Parameter) {
			d := dist.InverseGaussian{Mean: typical * math.Exp((at[0]-at[1])/2), Shape: typical * math.Exp(at[0])}
			return d, []Parameter{{"mean", d.Mean}, {"shape", d.Shape}}
		}},
	{key: "log-logistic", name: "Log-logistic", bounds: []float64{4.5, 14},
		member: func(at []float64, typical float64) (likelihood, []Parameter) {
			d := dist.LogLogistic{Shape: math.Exp(at[0] + 0.5), Scale: typical * math.Exp(at[1])}
			return d, shapeAndScale(d.Shape, d.Scale)
		}},
	{key: "pareto", name: "Pareto", bounds: []float64{9, 12}, fromZero: true,
		member: func(at []float64, typical float64) (likelihood, []Parameter) {
			d := dist.Pareto{Shape: math.Exp(at[0] + 1), Scale: typical * math.Exp(at[0]+at[1]+1)}
			return d, shapeAndScale(d.Shape, d.Scale)
		}},
	{key: "weibull", name: "Weibull", bounds: []float64{3.9, 6},
		// The second is the log of the hazard built up by the typical claim.
		member: func(at []float64, typical float64) (likelihood, []Parameter) {
			d := dist.Weibull{Shape: math.Exp(at[0]), Scale: typical * math.Exp(-at[1]/math.Exp(at[0]))}
			return d, shapeAndScale(d.Shape, d.Scale)
		}},
	{key: "gamma", name: "Gamma", bounds: []float64{12, 12},
		member: func(at []float64, typical float64) (likelihood, []Parameter) {
			d := dist.Gamma{Shape: math.Exp(at[0]), Scale: typical * math.Exp(at[1]) / (1 + math.Exp(at[0]))}
			return d, []Parameter{{"mean", d.Moment(1)}, {"sd", math.Sqrt(d.Shape) * d.Scale}}
		}},
	{key: "exponential", name: "Exponential", bounds: []float64{14}, fromZero: true,
		member: func(at []float64, typical float64) (likelihood, []Parameter) {
			d := dist.Gamma{Shape: 1, Scale: typical * math.Exp(at[0])}
			return d, []Parameter{{"mean", d.Scale}}
		}},
}
