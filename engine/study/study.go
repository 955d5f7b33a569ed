// Package study asks what one specific stop-loss contract could do to the
// insurer's capital, and which reinsurance protects that capital. The model is
// from Chan and Joaquin's simulation study, and is calculated exactly by FFT.
package study

import (
	"math"
	"sort"

	"example.com/stoploss/engine/dist"
)

// A Study is a contract, the models of its claims, and the insurer behind it.
type Study struct {
	Lives  float64
	Rate   float64 // per life per month
	Months int
	// A claim U costs min(((1 + T) U - Deductible)+, Limit). A Limit of 0 means no limit.
	Deductible, Limit float64
	// Trend is T, drawn once for the year. Nil is no trend.
	Trend dist.Distribution
	// Count is the number of claimants not yet known. Each model is one view of
	// what they claim.
	Count  dist.Count
	Models []Model
	// Known claimants cost their total above Allowance.
	Known     []dist.Distribution
	Allowance float64
	// Lasers gives the known claimants, in order, deductibles of their own. A claimant
	// whose laser is missing or lower than Deductible has Deductible.
	Lasers []float64
	// AggregatingDeductible is paid by the employer. Claims are reported before
	// it is subtracted, and capital is calculated after.
	AggregatingDeductible float64
	Insurer               Insurer
	Treaties              []Treaty
}

// A Model is a distribution of a claim, from the ground up.
type Model struct {
	Name string
	Size dist.Distribution
}

// An Insurer is the company that writes the contract.
type Insurer struct {
	Capital, Tax                   float64
	FixedExpenses, PremiumExpenses float64
	// LossThreshold is the share of capital that a year must lose to count as a loss.
	LossThreshold float64
	// Margin is the part of PremiumExpenses, as a share of premium, that the
	// insurer keeps and does not spend.
	Margin float64
}

// A Treaty is a quota share, then an aggregate excess on what is retained.
// The zero Treaty is no reinsurance.
type Treaty struct {
	Name                                         string
	QuotaShare, CedingCommission                 float64
	ExcessAttachment, ExcessLimit, ExcessPremium float64
}

// Premium is the contract's premium.
func (s *Study) Premium() float64 { return s.Rate * float64(s.Months) * s.Lives }

// Programmes lists no reinsurance, then each treaty.
func (s *Study) Programmes() []Treaty {
	return append([]Treaty{{Name: "No reinsurance"}}, s.Treaties...)
}

// income is the year's result before tax. It never rises with the claims.
func (s *Study) income(t *Treaty, claims float64) float64 {
	ceded := t.QuotaShare * (1 - t.CedingCommission) // as a share of premium, net of commission
	kept := s.Premium() * (1 - ceded - s.Insurer.PremiumExpenses + s.Insurer.Margin)
	retained := (1 - t.QuotaShare) * max(claims-s.AggregatingDeductible, 0)
	recovered := min(max(retained-t.ExcessAttachment, 0), t.ExcessLimit)
	return kept - s.Insurer.FixedExpenses - t.ExcessPremium - retained + recovered
}

// Capital is the ending capital after a year with the given total claims. A
// loss earns a tax credit.
func (s *Study) Capital(t Treaty, claims float64) float64 {
	return s.Insurer.Capital + (1-s.Insurer.Tax)*s.income(&t, claims)
}

// ClaimsThatLeave finds the lowest whole dollars of claims at which the ending capital is no
// more than an amount. It reports false if no claims bring the capital that low.
func (s *Study) ClaimsThatLeave(t Treaty, capital float64) (claims float64, ok bool) {
	const most = min(1<<50, math.MaxInt)
	dollars := sort.Search(most, func(claims int) bool {
		return s.Capital(t, float64(claims)) <= capital
	})
	return float64(dollars), dollars < most
}

// levels are the percentiles that a Summary gives.
var levels = [5]float64{0.05, 0.25, 0.5, 0.75, 0.95}

// A Summary describes an amount.
type Summary struct {
	dist.Moments
	Percentiles [5]float64 // the 5th, 25th, 50th, 75th and 95th
}

// An Outcome is the ending capital under one model and one reinsurance program.
type Outcome struct {
	Summary
	Gain float64 // the chance that income is above 0
	Loss float64 // the chance of losing at least the threshold
	// Doubt is how far either chance moved when the grid was last made finer.
	// It is large when a likely total is very close to the cutoff for a gain or a loss.
	Doubt float64
}

// Assess gives the outcome of each reinsurance program. It is quick, so the rate,
// the insurer and the treaties can change without recalculating the claims.
func (s *Study) Assess(c *Claims) []Outcome {
	var outcomes []Outcome
	for _, t := range s.Programmes() {
		o := Outcome{Gain: s.gainChance(&t, c), Loss: s.lossChance(&t, c)}
		o.Moments = c.moments(func(total float64) float64 {
			// This is Capital, without copying the treaty for every piece.
			return s.Insurer.Capital + (1-s.Insurer.Tax)*s.income(&t, total)
		})
		for i, level := range levels {
			o.Percentiles[i] = s.Capital(t, c.Quantile(1-level)) // high claims mean low capital
		}
		if c.coarser != nil {
			gainMoved := math.Abs(o.Gain - s.gainChance(&t, c.coarser))
			lossMoved := math.Abs(o.Loss - s.lossChance(&t, c.coarser))
			o.Doubt = max(gainMoved, lossMoved)
		}
		outcomes = append(outcomes, o)
	}
	return outcomes
}

func (s *Study) gainChance(t *Treaty, c *Claims) float64 {
	return 1 - c.chanceFrom(func(total float64) bool { return s.income(t, total) <= 0 })
}

func (s *Study) lossChance(t *Treaty, c *Claims) float64 {
	loss := s.Insurer.LossThreshold * s.Insurer.Capital
	return c.chanceFrom(func(total float64) bool {
		return (1-s.Insurer.Tax)*s.income(t, total) <= -loss
	})
}

// LowestRate finds the lowest rate, in whole cents, that keeps the chance of
// loss under a tolerance in every model. It reports false if there is no such
// rate, as when expenses and the treaty take all of any extra premium.
func (s *Study) LowestRate(t Treaty, models []*Claims, tolerance float64) (rate float64, ok bool) {
	const mostCents = min(1<<40, math.MaxInt)
	trial := *s
	cents := sort.Search(mostCents, func(cents int) bool {
		trial.Rate = float64(cents) / 100
		for _, c := range models {
			if trial.lossChance(&t, c) >= tolerance {
				return false
			}
		}
		return true
	})
	return float64(cents) / 100, cents < mostCents
}
