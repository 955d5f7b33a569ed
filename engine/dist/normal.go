package dist

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// normalTail is P(Z > z). gonum's own Survival is exactly 0 from z = 9.
func normalTail(z float64) float64 { return distuv.UnitNormal.CDF(-z) }

// logMills is the log of Mills's ratio, P(Z > z) / φ(z). Where both would
// underflow, it uses the asymptotic series (1 - 1/z² + 3/z⁴ - 15/z⁶ + 105/z⁸) / z.
func logMills(z float64) float64 {
	const seriesFrom = 30
	if z < seriesFrom {
		return math.Log(normalTail(z)) - distuv.UnitNormal.LogProb(z)
	}
	r := 1 / (z * z)
	return math.Log1p(r*(-1+r*(3+r*(-15+r*105)))) - math.Log(z)
}

func logNormalTail(z float64) float64 {
	if z < 0 {
		return math.Log1p(-normalTail(-z))
	}
	return logMills(z) + distuv.UnitNormal.LogProb(z)
}

// Lognormal is the distribution whose logarithm has mean Mu and deviation Sigma.
type Lognormal struct {
	positive
	Mu, Sigma float64
}

// NewLognormal matches a mean and a standard deviation.
func NewLognormal(mean, sd float64) Lognormal {
	variance := math.Log1p(sd / mean * sd / mean)
	return Lognormal{Mu: math.Log(mean) - variance/2, Sigma: math.Sqrt(variance)}
}

func (d Lognormal) score(x float64) float64 { return (math.Log(max(x, 0)) - d.Mu) / d.Sigma }

// Survival is Φ(-(ln x - μ) / σ).
func (d Lognormal) Survival(x float64) float64 { return normalTail(d.score(x)) }

// LogSurvival is the log of Survival.
func (d Lognormal) LogSurvival(x float64) float64 { return logNormalTail(d.score(x)) }

// LogProb is the log of the density.
func (d Lognormal) LogProb(x float64) float64 {
	return distuv.LogNormal{Mu: d.Mu, Sigma: d.Sigma}.LogProb(x)
}

// Moment is exp(kμ + k²σ²/2).
func (d Lognormal) Moment(k int) float64 {
	return math.Exp(float64(k)*d.Mu + float64(k*k)*d.Sigma*d.Sigma/2)
}

// InverseGaussian has the given Mean, and variance Mean³ / Shape.
type InverseGaussian struct {
	positive
	Mean, Shape float64
}

// Survival is Φ(-a) - exp(2λ/μ) Φ(-b), where a and b are √(λ/x) (x/μ ∓ 1).
func (d InverseGaussian) Survival(x float64) float64 { return math.Exp(d.LogSurvival(x)) }

// LogSurvival is the log of Survival. It uses exp(2λ/μ) φ(b) = φ(a), since
// exp(2λ/μ) alone overflows.
func (d InverseGaussian) LogSurvival(x float64) float64 {
	if x <= 0 {
		return 0
	}
	if math.IsInf(x, 1) {
		return math.Inf(-1)
	}
	root := math.Sqrt(d.Shape / x)
	a := root * (x/d.Mean - 1)
	b := root * (x/d.Mean + 1)
	return logNormalTail(a) + math.Log1p(-min(math.Exp(logMills(b)-logMills(a)), 1))
}

// LogProb is the log of √(λ / 2πx³) exp(-λ (x - μ)² / 2μ²x).
func (d InverseGaussian) LogProb(x float64) float64 {
	off := x/d.Mean - 1
	return (math.Log(d.Shape/(2*math.Pi*x*x*x)) - d.Shape*off*off/x) / 2
}

// Moment is E[X^k].
func (d InverseGaussian) Moment(k int) float64 {
	r := d.Mean / d.Shape
	return math.Pow(d.Mean, float64(k)) * [...]float64{1, 1, 1 + r, 1 + 3*r + 3*r*r}[k]
}
