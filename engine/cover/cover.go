// Package cover prices a stop-loss cover on a year's total claims, under each
// of the classical models, beside the approximations and bounds that apply.
// It knows nothing of rate books or quotes.
package cover

import (
	"errors"
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/collective"
)

// A Layer pays Share of the total above Retention, up to Limit.
type Layer struct {
	Retention float64
	Limit     float64 // 0 for none
	Share     float64 // 0 for all of it
}

// whole is the layer before its Share is taken.
func (l Layer) whole() collective.Layer {
	return collective.Layer{Retention: l.Retention, Limit: orInfinite(l.Limit)}
}

func (l Layer) share() float64 {
	if l.Share == 0 {
		return 1
	}
	return l.Share
}

// orInfinite turns a limit of 0, which means no limit, into +Inf.
func orInfinite(limit float64) float64 {
	if limit == 0 {
		return math.Inf(1)
	}
	return limit
}

// Claims are a model of the year's total: Total, Collective, Largest, Frequency,
// Policies, History or Summary.
type Claims interface {
	// solve gives the total's moments and the layer's exact payment.
	solve(layer collective.Layer) (solution, error)
	// others gives estimates of the premium that only this model has. The
	// slow ones are included only if thorough is true.
	others(layer collective.Layer, thorough bool) []Estimate
}

type solution struct {
	method  string
	moments dist.Moments
	payment *collective.Payment // nil if the model cannot give it
}

// A Result is a priced cover.
type Result struct {
	// Total describes the year's claims.
	Total dist.Moments
	// Exact is nil where only moments are known. Method says how it was found.
	Exact  *Payment
	Method string
	// Approximations lists every approximation, with its premium or why it does not apply.
	Approximations []Estimate
	// Others are second methods and bounds.
	Others []Estimate
}

// A Payment describes what the insurer pays. Premium and SD may be +Inf.
type Payment struct {
	Premium, SD float64
	Probability float64 // that the total exceeds the retention
}

// An Estimate is the premium by one method, or why that method gives none.
type Estimate struct {
	Key, Name     string
	Premium       float64
	StandardError float64 // of a simulation
	WhyNot        string
}

// estimate makes an Estimate of a premium, or of the error that prevented one.
func estimate(key, name string, premium float64, err error) Estimate {
	if err == nil && (math.IsNaN(premium) || math.IsInf(premium, 0)) {
		err = errors.New("it gives no finite answer here")
	}
	if err != nil {
		return Estimate{Key: key, Name: name, WhyNot: err.Error()}
	}
	return Estimate{Key: key, Name: name, Premium: premium}
}

// Price prices a layer to within 0.1%, or returns an error if it cannot. If
// thorough is true, it also runs the second methods, which may take seconds.
func Price(claims Claims, layer Layer, thorough bool) (Result, error) {
	validRetention := layer.Retention >= 0 && !math.IsInf(layer.Retention, 1)
	validShare := layer.Share >= 0 && layer.Share <= 1
	if valid := validRetention && layer.Limit >= 0 && validShare; !valid {
		return Result{}, errors.New("a layer needs a finite retention and a limit of 0 or more, " +
			"and a share from 0 to 1")
	}
	s, err := claims.solve(layer.whole())
	if err != nil {
		return Result{}, err
	}
	r := Result{
		Total:          s.moments,
		Method:         s.method,
		Approximations: approximate(s.moments, layer.whole()),
	}
	if p := s.payment; p != nil {
		r.Exact = &Payment{
			Premium:     layer.share() * p.First,
			SD:          layer.share() * p.SD(),
			Probability: p.Chance,
		}
	}
	if r.Exact == nil || !math.IsInf(r.Exact.Premium, 1) {
		r.Others = claims.others(layer.whole(), thorough)
	}
	for _, estimates := range [][]Estimate{r.Approximations, r.Others} {
		for i := range estimates {
			estimates[i].Premium *= layer.share()
			estimates[i].StandardError *= layer.share()
		}
	}
	return r, nil
}

// A Refund is an experience refund: what is left of an allowance for claims.
type Refund struct {
	Expected float64 // E[(allowance - total)+]
	// StopLoss is the premium at a retention of the allowance. The two are tied:
	// Expected = allowance - mean + StopLoss (Warder, section V).
	StopLoss float64
	Mean     float64
	// Approximate is true where only moments are known, and a gamma is assumed.
	Approximate bool
}

// ExpectedRefund gives the refund on an allowance, which is a share of the premium.
func ExpectedRefund(claims Claims, allowance float64) (Refund, error) {
	s, err := claims.solve(collective.Layer{Retention: allowance, Limit: math.Inf(1)})
	if err != nil {
		return Refund{}, err
	}
	r := Refund{Mean: s.moments.Mean, Approximate: s.payment == nil}
	if r.Approximate {
		r.StopLoss = gamma(s.moments, allowance)
	} else {
		r.StopLoss = s.payment.First
	}
	r.Expected = allowance - r.Mean + r.StopLoss
	if math.IsInf(r.Mean, 1) && r.Approximate {
		return Refund{}, errors.New("a refund cannot be estimated from an infinite mean")
	}
	if math.IsInf(r.Mean, 1) {
		// The identity fails, but the claims within the allowance are finite.
		s, err = claims.solve(collective.Layer{Limit: allowance})
		if err != nil {
			return Refund{}, err
		}
		r.Expected = allowance - s.payment.First
	}
	r.Expected = max(r.Expected, 0)
	return r, nil
}
