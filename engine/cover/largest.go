package cover

import (
	"errors"
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/collective"
)

// Largest is the total of only the K largest claims of a collective model
// without uncertainty (the article's equation 5).
//
// Rank the claims by u = S(x), which is uniform. The Kth largest has rank u with
// density (K/u) P(exactly K claims rank within u), and given that, the K - 1 above
// it are independent claims from the top u of the distribution. Years with
// fewer than K claims count them all.
type Largest struct {
	Collective
	K int
}

func (l Largest) solve(layer collective.Layer) (solution, error) {
	if err := l.check(); err != nil {
		return solution{}, err
	}
	if l.Uncertainty > 0 || l.K < 1 {
		return solution{}, errors.New(
			"coverage of the largest claims must include at least one claim, and cannot have " +
				"uncertainty")
	}
	l.Size = l.NetSize()
	l.Deductible = 0
	var err error
	payment := l.average(func(kth float64, others collective.Model) collective.Payment {
		if err != nil {
			return collective.Payment{}
		}
		var p collective.Payment
		p, err = pays(kth, others, layer)
		return p
	})
	k := l.cumulants()
	// A moment that is infinite for one claim is infinite for the total, and for
	// an unlimited layer.
	claimMoments := claim.Moments(claim.Capped(l.Size, orInfinite(l.Limit)))
	for i, moment := range claimMoments {
		if math.IsInf(moment, 1) {
			k[i] = moment
		}
	}
	unlimited := math.IsInf(layer.Limit, 1)
	if unlimited && math.IsInf(claimMoments[0], 1) {
		payment.First = math.Inf(1)
	}
	if unlimited && math.IsInf(claimMoments[1], 1) {
		payment.Second = math.Inf(1)
	}
	return solution{"order statistics", dist.FromCumulants(k), &payment}, err
}

// cumulants gives the total's mean, variance and third central moment.
func (l Largest) cumulants() [3]float64 {
	raw := l.average(rawMoments)
	m1 := raw.Chance
	m2 := raw.First
	m3 := raw.Second
	return [3]float64{m1, m2 - m1*m1, m3 - 3*m1*m2 + 2*m1*m1*m1}
}

// rawMoments gives E[S], E[S²] and E[S³], where S is the Kth claim plus the others.
// They are carried in a Payment's three fields, so that average can integrate them.
func rawMoments(kth float64, others collective.Model) collective.Payment {
	k := claim.Cumulants(others.Count, claim.Moments(claim.Capped(others.Size, others.Limit)))
	mean := kth + k[0]
	return collective.Payment{
		Chance: mean,
		First:  k[1] + mean*mean,
		Second: k[2] + 3*mean*k[1] + mean*mean*mean,
	}
}

// pays is the layer's payment on a known amount plus some random claims.
func pays(
	known float64, others collective.Model, layer collective.Layer,
) (collective.Payment, error) {
	sure := layer.Pays(known)
	rest := collective.Layer{Retention: max(layer.Retention-known, 0), Limit: layer.Limit - sure}
	var p collective.Payment
	var err error
	if rest.Limit > 0 && others.Count.Mean > 0 {
		p, err = others.Price(rest)
	}
	if known > layer.Retention {
		p = collective.Payment{
			Chance: 1,
			First:  sure + p.First,
			Second: sure*(sure+2*p.First) + p.Second,
		}
	}
	return p, err
}

// A givenKth gives a payment from the Kth largest claim and a model of the claims
// above it. Where the model holds every claim that counts, kth is 0.
type givenKth func(kth float64, others collective.Model) collective.Payment

// average gives the mean of a payment over the Kth largest claim.
func (l Largest) average(given givenKth) (sum collective.Payment) {
	const (
		negligibleChance  = 1e-14 // of a year with a given number of claims under K
		negligibleDensity = 1e-13 // a node is left out if the density near it is no more
		stepPerWidth      = 1.5   // the step in t is this over √K
		depth             = 16    // the nodes go down to where e^-16 claims are expected
		tolerance         = 3e-5  // of the integral
	)
	if l.K == 1 {
		return given(0, l.exactly(1, claim.Greatest(l.Size, l.Count)))
	}
	for n := 1; n < l.K; n++ {
		if chance := claim.Probability(l.Count, n); chance > negligibleChance {
			sum = sum.Plus(chance, given(0, l.exactly(n, l.Size)))
		}
	}
	// The integral is over t = ln u.
	at := func(t float64) collective.Payment {
		u := math.Exp(t)
		kth := min(claim.Quantile(l.Size, u), orInfinite(l.Limit))
		return given(kth, l.exactly(l.K-1, claim.Largest(l.Size, u)))
	}
	var nodes []collective.Node
	step := stepPerWidth / math.Sqrt(float64(l.K))
	leastDensity := negligibleDensity * min(1, l.Count.Mean*l.Count.Mean)
	for i := math.Ceil((math.Log(max(l.Count.Mean, 1)) + depth) / step); i >= 0; i-- {
		t := -i * step
		nearby := max(l.rankDensity(t-step), l.rankDensity(t), l.rankDensity(min(t+step, 0)))
		if nearby > leastDensity {
			nodes = append(nodes, collective.Node{At: t, Payment: at(t)})
		}
	}
	rest, _ := collective.Integrate(nodes, at, l.rankDensity, tolerance)
	return sum.Plus(1, rest)
}

// exactly is the model of exactly n claims, each subject to the limit.
func (l Largest) exactly(n int, size dist.Distribution) collective.Model {
	return collective.Model{Count: dist.Binomial(n, 1), Size: size, Limit: orInfinite(l.Limit)}
}

// rankDensity is the density of t = ln u, where u is the Kth largest claim's rank.
func (l Largest) rankDensity(t float64) float64 {
	return float64(l.K) * claim.Probability(claim.Thinned(l.Count, math.Exp(t)), l.K)
}

func (Largest) others(collective.Layer, bool) []Estimate { return nil }
