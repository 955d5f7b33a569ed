package cover

import (
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/collective"
)

// byListing suits odd amounts, which no grid holds: it keeps a total that
// lands on the retention from passing it. It declines over mostPolicies.
func (ps Policies) byListing(layer collective.Layer, mostPolicies int) (collective.Payment, bool) {
	var each Policies
	for _, p := range ps {
		if len(each)+p.Count > mostPolicies {
			return collective.Payment{}, false
		}
		each = append(each, slices.Repeat(Policies{{p.Amount, p.Probability, 1}}, p.Count)...)
	}
	at := func(bins float64) collective.Payment {
		p := each.listedExcess(layer.Retention, bins)
		if !math.IsInf(layer.Limit, 1) {
			p = collective.Difference(p, each.listedExcess(layer.Retention+layer.Limit, bins), layer.Limit)
		}
		return p
	}
	fine := at(1 << 14)
	return fine, at(1<<12).Agrees(fine, 3e-4)
}

// listedExcess adds one policy at a time to a list of the totals up to a
// retention. A total that passes it is paid in full, with the policies still to come.
func (ps Policies) listedExcess(retention, bins float64) (paid collective.Payment) {
	totals := []dist.Atom{{Probability: 1}}
	toCome := ps.cumulantsAfterEach()
	for i, p := range ps {
		rest := toCome[i]
		next := make([]dist.Atom, 0, 2*len(totals))
		passed := 0 // the totals without this claim that have been listed
		keep := func(upTo float64) {
			for ; passed < len(totals) && totals[passed].Amount <= upTo; passed++ {
				next = append(next, dist.Atom{Amount: totals[passed].Amount,
					Probability: totals[passed].Probability * (1 - p.Probability)})
			}
		}
		for _, total := range totals {
			with := dist.Atom{Amount: total.Amount + p.Amount, Probability: total.Probability * p.Probability}
			if with.Amount <= retention*(1+1e-12) {
				keep(with.Amount)
				next = append(next, with)
			} else {
				mean := with.Amount - retention + rest[0]
				paid = paid.Plus(with.Probability, collective.Payment{Chance: 1, First: mean,
					Second: mean*mean + rest[1]})
			}
		}
		keep(math.Inf(1))
		totals = pooled(next, retention/bins, int(bins))
	}
	return paid
}

// cumulantsAfterEach gives the mean and variance of the policies after each one.
func (ps Policies) cumulantsAfterEach() [][2]float64 {
	after := make([][2]float64, len(ps))
	for i := len(ps) - 1; i > 0; i-- {
		own, _ := ps[i : i+1].cumulants()
		after[i-1] = [2]float64{after[i][0] + own[0], after[i][1] + own[1]}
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
		if both := last.Probability + total.Probability; math.Ceil(total.Amount/width) != math.Ceil(last.Amount/width) {
			out = append(out, total)
		} else if both > 0 {
			*last = dist.Atom{Amount: last.Amount + (total.Amount-last.Amount)*total.Probability/both,
				Probability: both}
		}
	}
	return out
}
