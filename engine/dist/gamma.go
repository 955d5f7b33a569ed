package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// Gamma has mean Shape × Scale. At a Shape of 1 it is the exponential.
type Gamma struct {
	positive
	Shape, Scale float64
}

// NewGamma matches a mean and a standard deviation.
func NewGamma(mean, sd float64) Gamma {
	return Gamma{Shape: mean / sd * mean / sd, Scale: sd / mean * sd}
}

// Survival is the regularized upper incomplete gamma function.
func (d Gamma) Survival(x float64) float64 {
	x /= d.Scale
	switch {
	case x <= 0:
		return 1
	case d.Shape == 1 || math.IsInf(x, 1):
		return math.Exp(-x)
	}
	return mathext.GammaIncRegComp(d.Shape, x)
}

// LogSurvival is the log of Survival. Where Survival would underflow, it uses
// Γ(a, x) ≈ x^a e^-x / (x + 1 - a).
func (d Gamma) LogSurvival(x float64) float64 {
	const nearUnderflow = 1e-280
	if survival := d.Survival(x); survival > nearUnderflow {
		return math.Log(survival)
	}
	return d.LogProb(x) + math.Log(x/(x/d.Scale+1-d.Shape))
}

// LogProb is the log of the density.
func (d Gamma) LogProb(x float64) float64 {
	return distuv.Gamma{Alpha: d.Shape, Beta: 1 / d.Scale}.LogProb(x)
}

// Moment is Scale^k Shape (Shape + 1) ... (Shape + k - 1).
func (d Gamma) Moment(k int) float64 {
	moment := 1.0
	for i := range k {
		moment *= d.Scale * (d.Shape + float64(i))
	}
	return moment
}

// Weibull has survival exp(-(x / Scale)^Shape).
type Weibull struct {
	positive
	Shape, Scale float64
}

// Survival is P(X > x).
func (d Weibull) Survival(x float64) float64 { return math.Exp(d.LogSurvival(x)) }

// LogSurvival is the log of Survival.
func (d Weibull) LogSurvival(x float64) float64 {
	return distuv.Weibull{K: d.Shape, Lambda: d.Scale}.LogSurvival(x)
}

// LogProb is the log of the density.
func (d Weibull) LogProb(x float64) float64 {
	return distuv.Weibull{K: d.Shape, Lambda: d.Scale}.LogProb(x)
}

// Moment is Scale^k Γ(1 + k / Shape).
func (d Weibull) Moment(k int) float64 {
	logGamma, _ := math.Lgamma(1 + float64(k)/d.Shape)
	return math.Exp(float64(k)*math.Log(d.Scale) + logGamma)
}
