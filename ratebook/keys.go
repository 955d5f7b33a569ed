package ratebook

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

func (t *table) project(key Key) Key {
	var projected Key
	for _, d := range t.columns {
		projected = d.with(projected, key)
	}
	return projected
}

// everyKey lists, in order, the keys that a table with these columns must have.
func (b *Book) everyKey(in Table, columns []dimension) []Key {
	keys := []Key{{}}
	for _, d := range columns {
		steps := b.steps(in, d)
		crossed := make([]Key, 0, len(keys)*len(steps))
		for _, key := range keys {
			for _, step := range steps {
				crossed = append(crossed, d.with(key, step))
			}
		}
		keys = crossed
	}
	if in != BaseRates {
		return keys
	}
	// A carrier need not sell every period under both provisions.
	return slices.DeleteFunc(keys, func(key Key) bool { return !b.sold[contract{key.Provision, key.Period}] })
}

// steps lists a dimension's values in order, each as a key.
func (b *Book) steps(in Table, d dimension) []Key {
	c := b.choices
	switch d {
	case byArea:
		return keysOf(c.Areas, func(area string) Key { return Key{Area: area} })
	case byProvision:
		return keysOf(c.Provisions, func(p Provision) Key { return Key{Provision: p} })
	case byDeductible:
		return keysOf(c.Deductibles, func(a Amount) Key { return Key{Deductible: a} })
	case byPeriod:
		own := slices.DeleteFunc(slices.Clone(c.Periods),
			func(p Period) bool { return !in.listsPeriod(p) })
		return keysOf(own, func(p Period) Key { return Key{Period: p} })
	case byTier:
		return keysOf(TierNames(), func(tier string) Key { return Key{Choice: tier} })
	case byChoice:
		return keysOf(b.tables[in].choices, func(c FactorChoice) Key { return Key{Choice: c.Name} })
	case byOutOfPocket:
		if in == PlanValue && b.Has(in) {
			c.OutOfPockets = b.planValueRows()
		}
		return keysOf(c.OutOfPockets, func(a Amount) Key { return Key{OutOfPocket: a} })
	case byMaxBenefit:
		return keysOf(c.MaxBenefits, func(a Amount) Key { return Key{MaxBenefit: a} })
	}
	var keys []Key
	for months := 1; d == byMonths && (months < 12 || months == 12 && in == Completion); months++ {
		keys = append(keys, Key{Months: months})
	}
	for band := Band(0); d == byBand && band < Bands; band++ {
		keys = append(keys, Key{Band: band})
	}
	return keys
}

func keysOf[T any](values []T, key func(T) Key) []Key {
	keys := make([]Key, len(values))
	for i, value := range values {
		keys[i] = key(value)
	}
	return keys
}

// gatherChoices makes the form's choices from whatever the tables have.
func (b *Book) gatherChoices() {
	b.sold = map[contract]bool{}
	for key := range b.tables[BaseRates].rows {
		b.sold[contract{key.Provision, key.Period}] = true
	}
	c := &b.choices
	c.Areas = distinct(b.tables[BaseRates], func(k Key) string { return k.Area })
	// Area 2 comes before area 10.
	slices.SortStableFunc(c.Areas, func(x, y string) int {
		return cmp.Compare(len(x)-len(strings.TrimLeft(x, "0123456789")), len(y)-len(strings.TrimLeft(y, "0123456789")))
	})
	c.Provisions = distinct(b.tables[BaseRates], func(k Key) Provision { return k.Provision })
	c.Deductibles = distinct(b.tables[BaseRates], func(k Key) Amount { return k.Deductible })
	c.Periods = distinct(b.tables[BaseRates], func(k Key) Period { return k.Period })
	for _, period := range distinct(b.tables[PaymentPeriod], func(k Key) Period { return k.Period }) {
		if slices.Contains(c.Periods, period.Base()) {
			c.Periods = append(c.Periods, period)
		}
	}
	for i := range b.factors {
		b.factors[i].Choices = b.tables[b.factors[i].Table].choices
	}
	c.OutOfPockets = distinct(b.tables[OutOfPocket], func(k Key) Amount { return k.OutOfPocket })
	c.MaxBenefits = distinct(b.tables[MaxBenefit], func(k Key) Amount { return k.MaxBenefit })
}

func distinct[T cmp.Ordered](t table, part func(Key) T) []T {
	seen := map[T]bool{}
	for key := range t.rows {
		seen[part(key)] = true
	}
	return slices.Sorted(maps.Keys(seen))
}
