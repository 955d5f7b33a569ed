package cover

import (
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/collective"
)

// byListing prices a layer by listing the possible totals. That suits odd amounts,
// which fit no grid, because a total that equals the retention does not count as
// passing it. It declines if there are more than mostPolicies policies, or if a
// coarse and a fine listing disagree.
func (ps Policies) byListing(layer collective.Layer, mostPolicies int) (collective.Payment, bool) {
	const (
		coarseBins = 1 << 12
		fineBins   = 1 << 14
		tolerance  = 3e-4
	)
	var each Policies
	for _, p := range ps {
		if len(each)+p.Count > mostPolicies {
			return collective.Payment{}, false
		}
		each = append(each, slices.Repeat(Policies{{p.Amount, p.Probability, 1}}, p.Count)...)
	}
	fine := each.listedLayer(layer, fineBins)
	coarse := each.listedLayer(layer, coarseBins)
	return fine, coarse.Agrees(fine, tolerance)
}

// listedLayer is a layer's payment on single policies, with totals pooled into bins.
func (ps Policies) listedLayer(layer collective.Layer, bins float64) collective.Payment {
	p := ps.listedExcess(layer.Retention, bins)
	if math.IsInf(layer.Limit, 1) {
		return p
	}
	return collective.Difference(p, ps.listedExcess(layer.Retention+layer.Limit, bins), layer.Limit)
}

// listedExcess adds one policy at a time to a list of the totals up to a
// retention. A total that passes it is paid in full, with the policies still to come.
func (ps Policies) listedExcess(retention, bins float64) (paid collective.Payment) {
	const rounding = 1e-12 // a total this close to the retention does not pass it
	totals := []dist.Atom{{Probability: 1}}
	toCome := ps.cumulantsAfterEach()
	for i, p := range ps {
		rest := toCome[i]
		// Merge the totals with this policy's claim and those without it, in order.
		next := make([]dist.Atom, 0, 2*len(totals))
		unlisted := totals // those without the claim that are not yet in next
		for _, total := range totals {
			claimed := p.withClaim(total)
			if claimed.Amount <= retention*(1+rounding) {
				for len(unlisted) > 0 && unlisted[0].Amount <= claimed.Amount {
					next = append(next, p.withoutClaim(unlisted[0]))
					unlisted = unlisted[1:]
				}
				next = append(next, claimed)
				continue
			}
			mean := claimed.Amount - retention + rest.mean
			excess := collective.Payment{Chance: 1, First: mean, Second: mean*mean + rest.variance}
			paid = paid.Plus(claimed.Probability, excess)
		}
		for _, total := range unlisted {
			next = append(next, p.withoutClaim(total))
		}
		totals = pooled(next, retention/bins, int(bins))
	}
	return paid
}

// withClaim is the outcome in which a total is followed by this policy's claim.
func (p Policy) withClaim(total dist.Atom) dist.Atom {
	total.Amount += p.Amount
	total.Probability *= p.Probability
	return total
}

// withoutClaim is the outcome in which this policy adds nothing to a total.
func (p Policy) withoutClaim(total dist.Atom) dist.Atom {
	total.Probability *= 1 - p.Probability
	return total
}

type meanAndVariance struct {
	mean, variance float64
}

// cumulantsAfterEach gives the mean and variance of the policies after each one.
func (ps Policies) cumulantsAfterEach() []meanAndVariance {
	after := make([]meanAndVariance, len(ps))
	for i := len(ps) - 1; i > 0; i-- {
		own, _ := ps[i : i+1].cumulants()
		after[i-1] = meanAndVariance{after[i].mean + own[0], after[i].variance + own[1]}
	}
	return after
}

// pooled shortens a long list by joining totals that share a bin, at their mean.
// A total of 0 stays apart, so that a year with one claim is exact.
func pooled(totals []dist.Atom, width float64, most int) []dist.Atom {
	if len(totals) <= most {
		return totals
	}
	out := totals[:1]
	for _, total := range totals[1:] {
		last := &out[len(out)-1]
		if math.Ceil(total.Amount/width) != math.Ceil(last.Amount/width) {
			out = append(out, total)
			continue
		}
		if both := last.Probability + total.Probability; both > 0 {
			last.Amount += (total.Amount - last.Amount) * total.Probability / both
			last.Probability = both
		}
	}
	return out
}
