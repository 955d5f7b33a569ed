package ratebook

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// A layer is the coverage above a deductible, on claims that are multiplied by a scale.
type layer struct {
	scale, deductible float64
	outOfPocket       Amount
	maxBenefit        Amount
}

func (l layer) times(scale float64) layer {
	l.scale *= scale
	return l
}

// value calculates one entry of a table. A base rate is a layer's monthly cost. Every other
// required table compares the cost of a changed layer with that of the standard layer.
func (g *generator) value(in Table, key Key, column int) float64 {
	if schemas[in].role == optionalTable {
		return g.contractValue(in, key, column)
	}
	m := g.book.claims
	cost := g.employeeCost
	if column == dependentColumn {
		cost = g.dependentCost
	}
	standard := g.basis
	standard.deductible = float64(key.Deductible)
	changed := standard
	switch in {
	case BaseRates:
		changed = standard.times(g.sharePaid(key.Period))
		if key.Provision == Waived {
			changed = changed.times(g.waiver)
		}
		return levered(cost, changed, m.Areas[strings.ToLower(key.Area)], g.areaLeverage) / 12
	case PartialYear:
		chance, scale := m.PartYear(key.Months)
		return chance * cost(standard.times(scale)) / cost(standard) * 12 / float64(key.Months)
	case OutOfPocket:
		changed.outOfPocket = key.OutOfPocket
		return cost(changed)/cost(standard) - 1
	case MaxBenefit:
		changed.maxBenefit = key.MaxBenefit
		return cost(changed)/cost(standard) - 1
	case AgeSex:
		index := m.Male[key.Band]
		if column == femaleColumn {
			index = m.Female[key.Band]
		}
		return g.personCost(standard, index) / g.employeeCost(standard)
	case Trend:
		return levered(cost, standard, 1+m.AnnualTrend, g.trendLeverage)/cost(standard) - 1
	case PaymentPeriod:
		changed = standard.times(g.sharePaid(key.Period))
		standard = standard.times(g.sharePaid(key.Period.Base()))
	case ExtendedBenefits:
		changed = standard.times(g.extended)
	case ManagedCare:
		changed = standard.times(m.ManagedCare)
	}
	return cost(changed) / cost(standard)
}

// levered is a layer's cost when claims are scaled. At a leverage of 0, the cost is in proportion
// to the scale. At 1, the cost has the full leverage of the fixed deductible.
func levered(cost func(layer) float64, l layer, scale, leverage float64) float64 {
	return math.Pow(scale*cost(l), 1-leverage) * math.Pow(cost(l.times(scale)), leverage)
}

// personCost is a layer's cost for someone with a given age/sex index.
func (g *generator) personCost(l layer, index float64) float64 {
	return levered(g.layerCost, l, index, g.ageLeverage)
}

// layerCost is a year's expected claims in the layer. What a member pays out of pocket is not
// the plan's claim, so a higher out-of-pocket maximum acts as a higher deductible.
func (g *generator) layerCost(l layer) float64 {
	bottom := l.deductible + float64(l.outOfPocket-g.basis.outOfPocket)
	top := bottom + float64(l.maxBenefit)
	if l.maxBenefit == Unlimited {
		top = math.Inf(1)
	}
	return g.book.claims.Excess(l.scale, bottom) - g.book.claims.Excess(l.scale, top)
}

// employeeCost is a layer's average cost over the standard census, half men and half women.
// That census therefore has an age/sex factor of 1.
func (g *generator) employeeCost(l layer) float64 {
	m := g.book.claims
	total := 0.0
	for band, lives := range g.census {
		total += lives * (g.personCost(l, m.Male[band]) + g.personCost(l, m.Female[band]))
	}
	return total / (2 * floats.Sum(g.census))
}

func (g *generator) dependentCost(l layer) float64 {
	return g.book.claims.DependentsPerUnit * g.personCost(l, g.book.claims.DependentCost)
}
