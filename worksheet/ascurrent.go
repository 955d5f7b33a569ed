package worksheet

import (
	"cmp"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// This file makes a priced quote the current contract of its renewal.

// SetCurrent makes a priced quote the current contract. Its tiers and aggregate
// coverage, which may be nil, are given apart, since they may be as they were issued.
func (s *Sheet) SetCurrent(q *Quote, tiers []engine.Tier, cover *engine.Aggregate) {
	s.clearPart(currentContract)
	s.Set(CurrentDeductible, q.Terms.Deductible.String())
	s.Set(CurrentPeriod, q.Terms.Period.String())
	if kept := q.Terms.Contract.AggregatingDeductible; kept > 0 {
		s.Set(CurrentAggregating, kept.String())
	}
	for _, tier := range tiers {
		s.Set(currentRates[currentRateOf(tier.Name)].field, tier.Rate.StringFixed(2))
	}
	s.Set(CurrentMaxBenefit, q.Terms.MaxBenefit.String())
	s.Set(CurrentLasers, string(q.Lasers()))
	s.Set(CurrentCommission, figure.Percent(q.Terms.Contract.Commission))
	promise := q.Promise()
	if promise.NoNewLaser {
		s.Set(CurrentNoNewLaser, "true")
	}
	if promise.RateCap > 0 {
		s.Set(CurrentRateCap, figure.Percent(decimal.NewFromFloat(promise.RateCap)))
	}
	if cover != nil {
		s.setCurrentAggregate(q, cover)
	}
}

func (s *Sheet) setCurrentAggregate(q *Quote, cover *engine.Aggregate) {
	if cover.Cost.GrossRate.IsPositive() {
		s.Set(CurrentAggregateRate, cover.Cost.GrossRate.StringFixed(2))
	}
	if !q.Terms.PartialYear { // the current contract's amounts are for a year
		s.Set(CurrentAttachment, cover.AttachmentPoint.String())
		s.Set(CurrentUncovered, cover.UncoveredClaims.String())
	}
	if q.book != nil {
		var factors []NamedAmount
		for _, tier := range cover.TierFactors(q.book, q.Terms) {
			if tier.Rate.IsPositive() {
				factors = append(factors, NamedAmount{tier.Name, tier.Rate})
			}
		}
		s.Set(CurrentAttachmentFactors, string(amountsOf(factors)))
	}
	s.Set(CurrentAttachmentPercent, figure.Percent(q.Aggregate.Attachment))
	s.Set(CurrentAggregatePeriod, q.Aggregate.Basis(q.Terms).Period.String())
	s.Set(CurrentAggregateMaximum, q.Aggregate.Maximum.String())
	s.Set(CurrentAggregateCommission, figure.Percent(q.Aggregate.Commission))
}

// Lasers gives the known claimants' deductibles that are above the group's.
func (q *Quote) Lasers() Amounts {
	var lasers []NamedAmount
	for _, c := range cmp.Or(q.Terms.Contract, &engine.Contract{}).Claimants {
		if c.Laser > q.Terms.Deductible {
			lasers = append(lasers, NamedAmount{c.ID, decimal.NewFromInt(int64(c.Laser))})
		}
	}
	return amountsOf(lasers)
}

// Promise gives what the quote's choices promise about its renewal. Of two caps, the lower holds.
func (q *Quote) Promise() (all ratebook.Promise) {
	if q.book == nil {
		return all
	}
	for _, f := range q.book.AllFactors() {
		choice, _ := q.Terms.Choice(f)
		promise := q.book.PromiseOf(f, choice)
		all.NoNewLaser = all.NoNewLaser || promise.NoNewLaser
		if promise.RateCap > 0 && (all.RateCap == 0 || promise.RateCap < all.RateCap) {
			all.RateCap = promise.RateCap
		}
	}
	return all
}

// A Setting is a field's key and its text.
type Setting struct {
	Key, Text string
}

// CurrentSettings gives the fields of the current contract that are filled in.
func (s *Sheet) CurrentSettings() (settings []Setting) {
	for f := range fieldCount {
		if specs[f].part == currentContract && s.text[f] != "" {
			settings = append(settings, Setting{f.Key(), s.text[f]})
		}
	}
	return settings
}

// ReplaceCurrent makes some CurrentSettings the whole of the current contract.
func (s *Sheet) ReplaceCurrent(settings []Setting) error {
	s.clearPart(currentContract)
	for _, setting := range settings {
		if err := s.SetKey(setting.Key, setting.Text); err != nil {
			return err
		}
	}
	return nil
}
