package ratebook

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/tier"
)

// project clears the fields of a key for which the table has no column.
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
	return slices.DeleteFunc(keys, func(key Key) bool {
		return !b.sold[contract{key.Provision, key.Period}]
	})
}

// steps lists a dimension's values in order, each as a key with that one field set.
func (b *Book) steps(in Table, d dimension) []Key {
	if in == AggregateCharge || d == byStart {
		return b.tables[in].ownSteps(d)
	}
	var keys []Key
	switch d {
	case byArea:
		for _, area := range b.choices.Areas {
			keys = append(keys, Key{Area: area})
		}
	case byProvision:
		for _, provision := range b.choices.Provisions {
			keys = append(keys, Key{Provision: provision})
		}
	case byDeductible:
		for _, amount := range b.choices.Deductibles {
			keys = append(keys, Key{Deductible: amount})
		}
	case byPeriod:
		periods := b.choices.Periods
		if in == PaidShare {
			periods = b.aggregatePeriods
		}
		for _, period := range periods {
			if in.listsPeriod(period) {
				keys = append(keys, Key{Period: period})
			}
		}
	case byMonths:
		for months := 1; months <= in.lastMonth(); months++ {
			keys = append(keys, Key{Months: months})
		}
	case byOutOfPocket:
		for _, amount := range b.outOfPocketRows(in) {
			keys = append(keys, Key{OutOfPocket: amount})
		}
	case byMaxBenefit:
		for _, amount := range b.choices.MaxBenefits {
			keys = append(keys, Key{MaxBenefit: amount})
		}
	case byBand:
		for band := range Band(Bands) {
			keys = append(keys, Key{Band: band})
		}
	case byTier:
		for _, s := range b.weightedStructures() {
			for _, t := range s.Weighted() {
				keys = append(keys, Key{Choice: t.Name})
			}
		}
	case byChoice:
		for _, choice := range b.tables[in].choices {
			keys = append(keys, Key{Choice: choice.Name})
		}
	}
	return keys
}

// ownSteps is steps for a dimension whose values are whichever the table has.
func (t table) ownSteps(d dimension) []Key {
	seen := map[Key]bool{}
	for key := range t.rows {
		seen[d.with(Key{}, key)] = true
	}
	return slices.SortedFunc(maps.Keys(seen), func(x, y Key) int {
		return d.number(x).Cmp(d.number(y))
	})
}

// weightedStructures lists those for which the book has a weight. It must then have them all.
func (b *Book) weightedStructures() (structures []tier.Structure) {
	for _, s := range tier.Structures() {
		if slices.ContainsFunc(s.Weighted(), b.hasWeight) {
			structures = append(structures, s)
		}
	}
	return structures
}

func (b *Book) hasWeight(t tier.Tier) bool {
	_, ok := b.tables[Tiers].rows[Key{Choice: t.Name}]
	return ok
}

// CanBill tells whether the book has the weights that a structure of tiers needs.
func (b *Book) CanBill(s tier.Structure) bool {
	return s.Weighted() == nil || slices.ContainsFunc(s.Weighted(), b.hasWeight)
}

// lastMonth is the last row of a table by months. A full year needs no partial-year factor.
func (in Table) lastMonth() int {
	if in == Completion {
		return 12
	}
	return 11
}

// outOfPocketRows gives the maximums that a table must have. PlanValue may choose its own.
func (b *Book) outOfPocketRows(in Table) []Amount {
	if in == PlanValue && b.Has(in) {
		return b.planValueRows()
	}
	return b.choices.OutOfPockets
}

// gatherChoices makes the form's choices from the rows that the tables have.
func (b *Book) gatherChoices() {
	base := b.tables[BaseRates]
	b.sold = map[contract]bool{}
	for key := range base.rows {
		b.sold[contract{key.Provision, key.Period}] = true
	}
	c := &b.choices
	c.Areas = distinct(base, Key.area)
	// Area 2 comes before area 10.
	slices.SortStableFunc(c.Areas, func(x, y string) int {
		return cmp.Compare(leadingDigits(x), leadingDigits(y))
	})
	c.Provisions = distinct(base, Key.provision)
	c.Deductibles = distinct(base, Key.deductible)
	c.Periods = distinct(base, Key.period)
	for _, period := range distinct(b.tables[PaymentPeriod], Key.period) {
		if slices.Contains(c.Periods, period.Base()) {
			c.Periods = append(c.Periods, period)
		}
	}
	b.aggregatePeriods = slices.Clone(c.Periods)
	for _, period := range distinct(b.tables[PaidShare], Key.period) {
		if b.format >= 3 && !slices.Contains(c.Periods, period) {
			b.aggregatePeriods = append(b.aggregatePeriods, period)
		}
	}
	b.trendStarts = b.datedTrendStarts()
	c.OutOfPockets = distinct(b.tables[OutOfPocket], Key.outOfPocket)
	c.MaxBenefits = distinct(b.tables[MaxBenefit], Key.maxBenefit)
	for i := range b.factors {
		b.factors[i].Choices = b.tables[b.factors[i].Table].choices
		if f := b.factors[i]; f.aggregate {
			b.aggregateFactors = append(b.aggregateFactors, f)
		} else {
			b.specificFactors = append(b.specificFactors, f)
		}
	}
}

// leadingDigits counts the digits with which a name starts.
func leadingDigits(name string) int {
	return len(name) - len(strings.TrimLeft(name, "0123456789"))
}

// distinct lists, in order, the values that one field of the key takes in a table.
func distinct[T cmp.Ordered](t table, field func(Key) T) []T {
	seen := map[T]bool{}
	for key := range t.rows {
		seen[field(key)] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

func (k Key) area() string         { return k.Area }
func (k Key) provision() Provision { return k.Provision }
func (k Key) deductible() Amount   { return k.Deductible }
func (k Key) period() Period       { return k.Period }
func (k Key) outOfPocket() Amount  { return k.OutOfPocket }
func (k Key) maxBenefit() Amount   { return k.MaxBenefit }
func (k Key) band() Band           { return k.Band }
func (k Key) start() Month         { return k.Start }
