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
// density (K/u) P(just K claims rank within u), and given that, the K - 1 above
// it are independent claims from the top u of the distribution. Years with
// fewer than K claims count them all.
type Largest struct {
	Collective
	K int
}

func (l Largest) solve(layer collective.Layer) (solution, error) {
	if err := l.check(); err != nil {
		return solution{}, err
	} else if l.Uncertainty > 0 || l.K < 1 {
		return solution{}, errors.New("coverage on the largest claims needs at least one of them, and no uncertainty")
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
	// The same average gives the raw moments, carried in a Payment's three places.
	raw := l.average(func(kth float64, others collective.Model) collective.Payment {
		k := claim.Cumulants(others.Count, claim.Moments(claim.Capped(others.Size, others.Limit)))
		mean := kth + k[0]
		return collective.Payment{Chance: mean, First: k[1] + mean*mean, Second: k[2] + 3*mean*k[1] + mean*mean*mean}
	})
	m1 := raw.Chance
	m2 := raw.First
	m3 := raw.Second
	k := [3]float64{m1, m2 - m1*m1, m3 - 3*m1*m2 + 2*m1*m1*m1}
	unlimited := math.IsInf(layer.Limit, 1)
	for i, moment := range claim.Moments(claim.Capped(l.Size, orInfinite(l.Limit))) {
		if !math.IsInf(moment, 1) {
			continue
		}
		k[i] = moment
		if unlimited && i < 2 {
			*[]*float64{&payment.First, &payment.Second}[i] = moment
		}
	}
	return solution{"order statistics", dist.FromCumulants(k), &payment}, err
}

// pays is the layer's payment on a known amount plus some random claims.
func pays(known float64, others collective.Model, layer collective.Layer) (collective.Payment, error) {
	sure := layer.Pays(known)
	rest := collective.Layer{Retention: max(layer.Retention-known, 0), Limit: layer.Limit - sure}
	var p collective.Payment
	var err error
	if rest.Limit > 0 && others.Count.Mean > 0 {
		p, err = others.Price(rest)
	}
	if known > layer.Retention {
		p = collective.Payment{Chance: 1, First: sure + p.First, Second: sure*(sure+2*p.First) + p.Second}
	}
	return p, err
}

func (l Largest) average(given func(kth float64, others collective.Model) collective.Payment) (sum collective.Payment) {
	limit := orInfinite(l.Limit)
	some := func(n int, size dist.Distribution) collective.Model {
		return collective.Model{Count: dist.Binomial(n, 1), Size: size, Limit: limit}
	}
	if l.K == 1 {
		return given(0, some(1, claim.Greatest(l.Size, l.Count)))
	}
	for n := 1; n < l.K; n++ {
		if chance := claim.Probability(l.Count, n); chance > 1e-14 {
			sum = sum.Plus(chance, given(0, some(n, l.Size)))
		}
	}
	// The integral is over t = ln u.
	density := func(t float64) float64 {
		return float64(l.K) * claim.Probability(claim.Thinned(l.Count, math.Exp(t)), l.K)
	}
	at := func(t float64) collective.Payment {
		u := math.Exp(t)
		return given(min(claim.Quantile(l.Size, u), limit), some(l.K-1, claim.Largest(l.Size, u)))
	}
	var nodes []collective.Node
	step := 1.5 / math.Sqrt(float64(l.K))
	for i := math.Ceil((math.Log(max(l.Count.Mean, 1)) + 16) / step); i >= 0; i-- {
		if t := -i * step; max(density(t-step), density(t), density(min(t+step, 0))) > 1e-13*min(1,
			l.Count.Mean*l.Count.Mean) {
			nodes = append(nodes, collective.Node{At: t, Payment: at(t)})
		}
	}
	rest, _ := collective.Integrate(nodes, at, density, 3e-5)
	return sum.Plus(1, rest)
}

func (Largest) others(collective.Layer, bool) []Estimate { return nil }
