package cover

import (
	"errors"
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/collective"
	"gonum.org/v1/gonum/stat/distuv"
)

// An approximation gives the unlimited stop-loss premium π(d) from the total's
// moments. A limited layer is π(d) - π(d + limit). Equation numbers are those
// of the article "Stop Loss Reinsurance".
type approximation struct {
	key, name string
	moments   int // how many of the mean, deviation and skewness it needs
	premium   func(m dist.Moments, d float64) float64
	// whyNot gives the reason that the approximation does not apply to a layer,
	// or "" if it does. It is nil if the moments are the only requirement.
	whyNot func(m dist.Moments, layer collective.Layer) string
}

var approximations = []approximation{
	{"normal", "Normal", 2, normal, nil},
	{"normal_power", "Normal power", 3, normalPower, whyNotNormalPower},
	{"edgeworth", "Edgeworth", 3, edgeworth, whyNotEdgeworth},
	{"exponential", "Exponential", 1, exponential, nil},
	{"lognormal", "Lognormal", 2, lognormal, nil},
	{"gamma", "Gamma", 2, gamma, nil},
	{"inverse_gaussian", "Inverse Gaussian", 2, inverseGaussian, nil},
	{"benktander", "Benktander", 2, benktander, whyNotBenktander},
	{"bowers_bound", "Bowers's upper bound", 2, bowers, whyNotBowers},
}

func whyNotNormalPower(m dist.Moments, l collective.Layer) string {
	if l.Retention > m.Mean+m.SD && m.Skewness >= 0 {
		return ""
	}
	return "it needs positive skewness and a retention more than one standard deviation above " +
		"the mean"
}

func whyNotEdgeworth(m dist.Moments, l collective.Layer) string {
	if edgeworth(m, l.Retention) >= 0 {
		return ""
	}
	return "the series goes negative here"
}

func whyNotBenktander(m dist.Moments, l collective.Layer) string {
	if atMean(m, l) && math.IsInf(l.Limit, 1) {
		return ""
	}
	return "it applies only to unlimited coverage with the retention at the mean"
}

func whyNotBowers(m dist.Moments, l collective.Layer) string {
	atOrAboveMean := l.Retention >= m.Mean || atMean(m, l)
	if atOrAboveMean && math.IsInf(l.Limit, 1) {
		return ""
	}
	return "it applies only to unlimited coverage with the retention at or above the mean"
}

func atMean(m dist.Moments, l collective.Layer) bool {
	const rounding = 1e-9
	return math.Abs(l.Retention-m.Mean) <= rounding*m.Mean
}

func approximate(m dist.Moments, layer collective.Layer) []Estimate {
	var estimates []Estimate
	for _, a := range approximations {
		why := missingMoment(m, a.moments)
		if why == "" && a.whyNot != nil {
			why = a.whyNot(m, layer)
		}
		if why != "" {
			estimates = append(estimates, estimate(a.key, a.name, 0, errors.New(why)))
			continue
		}
		premium := a.premium(m, layer.Retention)
		if !math.IsInf(layer.Limit, 1) {
			premium -= a.premium(m, layer.Retention+layer.Limit)
		}
		estimates = append(estimates, estimate(a.key, a.name, max(premium, 0), nil))
	}
	return estimates
}

// missingMoment says why one of the total's first few moments is unusable, or
// gives "" if all of them are usable.
func missingMoment(m dist.Moments, moments int) string {
	switch {
	case math.IsInf(m.Mean, 1):
		return "the mean is infinite"
	case m.Mean <= 0:
		return "the mean is 0"
	case moments >= 2 && math.IsInf(m.SD, 1):
		return "the variance is infinite"
	case moments >= 2 && !(m.SD > 0):
		return "the total does not vary"
	case moments >= 3 && math.IsInf(m.Skewness, 0):
		return "the skewness is infinite"
	case moments >= 3 && math.IsNaN(m.Skewness):
		return "it needs the skewness"
	}
	return ""
}

// density is φ(z), the standard normal density.
func density(z float64) float64 { return distuv.UnitNormal.Prob(z) }

// tail is Φ(-z), the chance that a standard normal variable exceeds z.
func tail(z float64) float64 { return distuv.UnitNormal.CDF(-z) }

// normal is σ (φ(z) - z Φ(-z)), where z = (d - μ) / σ.
func normal(m dist.Moments, d float64) float64 {
	z := (d - m.Mean) / m.SD
	return m.SD * (density(z) - z*tail(z))
}

// normalPower is σ (1 + γy/6) φ(y) - (d - μ) Φ(-y), where y + γ (y² - 1)/6 = z
// (equations 15 and 16). The formula for y is arranged to hold at γ = 0 too.
func normalPower(m dist.Moments, d float64) float64 {
	z := (d - m.Mean) / m.SD
	g := m.Skewness
	y := (g/3 + 2*z) / (1 + math.Sqrt(1+g*g/9+2*z*g/3))
	return m.SD*(1+g*y/6)*density(y) - (d-m.Mean)*tail(y)
}

// edgeworth adds the series' skewness term, σ γ z φ(z) / 6, to the normal.
func edgeworth(m dist.Moments, d float64) float64 {
	z := (d - m.Mean) / m.SD
	return normal(m, d) + m.SD*m.Skewness*z*density(z)/6
}

// exponential is μ exp(-d/μ) (equation 12).
func exponential(m dist.Moments, d float64) float64 { return m.Mean * math.Exp(-d/m.Mean) }

// lognormal is mean Φ(σ - z) - d Φ(-z), where z = (ln d - μ) / σ and μ and σ
// are those of the logarithm (equation 13).
func lognormal(m dist.Moments, d float64) float64 {
	fit := dist.NewLognormal(m.Mean, m.SD)
	z := (math.Log(d) - fit.Mu) / fit.Sigma
	return m.Mean*tail(z-fit.Sigma) - d*tail(z)
}

// gamma is μ Q(α + 1, d/θ) - d Q(α, d/θ), with Q the upper incomplete gamma function.
func gamma(m dist.Moments, d float64) float64 {
	fit := dist.NewGamma(m.Mean, m.SD)
	sizeBiased := dist.Gamma{Shape: fit.Shape + 1, Scale: fit.Scale}
	return m.Mean*sizeBiased.Survival(d) - d*fit.Survival(d)
}

// inverseGaussian is the integral from d of the survival function with shape μ³/σ².
func inverseGaussian(m dist.Moments, d float64) float64 {
	fit := dist.InverseGaussian{Mean: m.Mean, Shape: m.Mean * m.Mean / m.SD * m.Mean / m.SD}
	return claim.Integrals(fit, d, math.Inf(1))[0]
}

// benktander is μ P(N = ⌊λ⌋), with N Poisson of mean λ = μ²/σ² (equation 3).
func benktander(m dist.Moments, _ float64) float64 {
	lambda := m.Mean / m.SD * m.Mean / m.SD
	return m.Mean * distuv.Poisson{Lambda: lambda}.Prob(math.Floor(lambda))
}

// bowers is σ (√(1 + z²) - z) / 2 (equation 14), rearranged to avoid cancellation.
func bowers(m dist.Moments, d float64) float64 {
	z := (d - m.Mean) / m.SD
	return m.SD / 2 / (math.Hypot(1, z) + z)
}
