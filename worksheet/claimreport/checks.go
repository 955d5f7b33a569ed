package claimreport

import (
	"slices"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet/internal/ledger"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/stat"
)

// This file checks what was read, as an underwriter would.

func (e *Experience) checkMonths(months []ledger.Month) {
	const (
		leastUsual = 100 // dollars for each employee a month
		mostUsual  = 5000
	)
	perEmployee := make([]float64, len(months))
	employees := make([]float64, len(months))
	for i, m := range months {
		employees[i] = float64(m.Employees)
		perEmployee[i] = m.Paid.InexactFloat64() / employees[i]
	}
	if mean := stat.Mean(perEmployee, employees); mean < leastUsual || mean > mostUsual {
		e.warn("Paid claims come to $%s per employee per month, but most plans pay $%d to $%s. "+
			"Check whether the amounts are in thousands, and whether the right columns are "+
			"counted.",
			figure.Fixed(mean, 2), leastUsual, figure.Whole(mostUsual))
	}

	// A whole month is seldom below this share of the usual one.
	const partlyPaid, newPlan = 0.35, 0.25
	const enoughMonths = 4
	last := len(months) - 1
	usual := stat.Quantile(0.5, stat.Empirical, slices.Sorted(slices.Values(perEmployee)), nil)
	if len(months) >= enoughMonths && perEmployee[last] < partlyPaid*usual {
		e.warn("%s has far lower claims than the other months, so that month may be only partly "+
			"paid. If so, remove that month from the report.", months[last].Month.Name())
	}
	if len(months) >= enoughMonths && perEmployee[0] < newPlan*usual {
		e.note("The first month's claims are very low. If the health plan began in that month, " +
			"set First year to Yes for that period of experience.")
	}
}

// checkThreshold takes the claimants' amounts, and the threshold that the user gave or zero.
func (e *Experience) checkThreshold(amounts []decimal.Decimal, o Options) {
	if o.LargeAbove.IsZero() {
		smallest := slices.MinFunc(amounts, decimal.Decimal.Cmp)
		if o.Deductible > 0 && smallest.GreaterThan(decimal.NewFromInt(int64(o.Deductible))) {
			e.warn("The program guessed a reporting threshold of %s, which is above the "+
				"deductible of %s. Claims between those two amounts would not be counted, so "+
				"enter the report's real threshold.",
				figure.Dollars(smallest), o.Deductible.Dollars())
		}
		return
	}
	const many = 3
	farBelow := 0
	for _, amount := range amounts {
		if amount.Add(amount).LessThan(o.LargeAbove) {
			farBelow++
		}
	}
	if farBelow >= many {
		e.warn("%d claimants have claims below half of the reporting threshold of %s. One "+
			"person's claims may be split over several rows, so check which column identifies "+
			"the claimants.",
			farBelow, figure.Dollars(o.LargeAbove))
	}
}
