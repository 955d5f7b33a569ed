// Package claims is the distribution of one person's claims for a year. A generated
// book takes its specific rates from the distribution, and every book its aggregate figures.
package claims

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"example.com/stoploss/ratebook/intake"
	"gonum.org/v1/gonum/stat/distuv"
)

// Relative is the range of a cost that is stated against an average of 1.
var Relative = intake.Range{Low: 0.01, High: 100}

// A Size is one lognormal part of the mixture, in dollars of the base month.
type Size struct {
	Share, Mean, SD float64
}

// A Model is a mixture of lognormals and a mass at zero, for a person of cost
// 1. Area, age, trend and plan multiply the claims.
type Model struct {
	Sizes             []Size
	Male, Female      []float64
	DependentCost     float64
	DependentsPerUnit float64
	AnnualTrend       float64
	ManagedCare       float64
	PartYearPower     float64
	Areas             map[string]float64 // by lower-case name
}

// Read reads a [claims] section.
func Read(r *intake.Reader) *Model {
	const rounding = 1e-9
	trendRange := intake.Range{Low: -0.5, High: 0.5, Percent: true}
	m := &Model{
		Male:              ByBand(r, "male", Relative),
		Female:            ByBand(r, "female", Relative),
		DependentCost:     r.Number("dependent_cost", Relative),
		DependentsPerUnit: r.Number("dependents_per_unit", Relative),
		AnnualTrend:       r.Number("annual_trend", trendRange),
		ManagedCare:       r.Number("managed_care", Relative),
		PartYearPower:     r.Number("partial_year_power", intake.Fraction),
		Areas:             map[string]float64{},
	}
	total := 0.0
	for _, size := range r.Sections("size") {
		m.Sizes = append(m.Sizes, Size{
			Share: size.Number("share", intake.Fraction),
			Mean:  size.Number("mean", intake.Positive),
			SD:    size.Number("sd", intake.Positive),
		})
		total += m.Sizes[len(m.Sizes)-1].Share
	}
	if total == 0 || total > 1+rounding {
		r.Failf("size", "the shares in [[claims.size]] add up to %.4g; their total must be above "+
			"0 and at most 1", total)
	}
	return m
}

// ByBand reads a list with a number for each age band.
func ByBand(r *intake.Reader, key string, within intake.Range) []float64 {
	const bands = 10
	values := r.Numbers(key, within)
	if len(values) != bands {
		r.Failf(key, "there are %d numbers; enter one for each of the %d age bands",
			len(values), bands)
	}
	return values
}

// A Setting is one of a model's inputs, for comparing books.
type Setting struct {
	Name, Value string
}

// Settings lists the model's inputs in a fixed order.
func (m *Model) Settings() []Setting {
	if m == nil {
		return nil
	}
	settings := []Setting{
		{"claims.size", fmt.Sprint(m.Sizes)},
		{"claims.male", fmt.Sprint(m.Male)},
		{"claims.female", fmt.Sprint(m.Female)},
		{"claims.dependent_cost", fmt.Sprint(m.DependentCost)},
		{"claims.dependents_per_unit", fmt.Sprint(m.DependentsPerUnit)},
		{"claims.annual_trend", fmt.Sprint(m.AnnualTrend)},
		{"claims.managed_care", fmt.Sprint(m.ManagedCare)},
		{"claims.partial_year_power", fmt.Sprint(m.PartYearPower)},
	}
	for _, area := range slices.Sorted(maps.Keys(m.Areas)) {
		settings = append(settings, Setting{"cost of area " + area, fmt.Sprint(m.Areas[area])})
	}
	return settings
}

// Trended is the growth of claims over a number of months.
func (m *Model) Trended(months int) float64 {
	return math.Pow(1+m.AnnualTrend, float64(months)/12)
}

// PartYear splits a fraction t of a year into fewer claimants and smaller
// claims: chance t^(1-p) and scale t^p, so that expected claims are t of a year's.
func (m *Model) PartYear(months int) (chance, scale float64) {
	t := float64(months) / 12
	return math.Pow(t, 1-m.PartYearPower), math.Pow(t, m.PartYearPower)
}

// Excess is E[(scale X - d)+]. For a lognormal it is
// mean Φ(σ - z) - d Φ(-z), where z = (ln d - μ) / σ.
func (m *Model) Excess(scale, d float64) float64 {
	if math.IsInf(d, 1) {
		return 0
	}
	d = max(d, 0)
	total := 0.0
	for _, size := range m.Sizes {
		sigma, z := size.standardize(d / scale)
		total += size.Share * (scale*size.Mean*phi(sigma-z) - d*phi(-z))
	}
	return total
}

// Survival is P(X > x).
func (m *Model) Survival(x float64) float64 {
	total := 0.0
	for _, size := range m.Sizes {
		_, z := size.standardize(x)
		total += size.Share * phi(-z)
	}
	return total
}

// phi is Φ, the standard normal distribution function.
func phi(z float64) float64 { return distuv.UnitNormal.CDF(z) }

// standardize gives the lognormal's σ, and z = (ln x - μ) / σ.
func (s Size) standardize(x float64) (sigma, z float64) {
	sigma = math.Sqrt(math.Log1p(s.SD * s.SD / (s.Mean * s.Mean)))
	return sigma, math.Log(x/s.Mean)/sigma + sigma/2
}

// LayerMoments gives the first two moments of the part of scale X between two amounts.
func (m *Model) LayerMoments(scale, bottom, top float64) (first, second float64) {
	beyond := m.Excess(scale, top)
	first = m.Excess(scale, bottom) - beyond
	second = m.squaredExcess(scale, bottom) - m.squaredExcess(scale, top) - 2*(top-bottom)*beyond
	return first, second
}

// squaredExcess is E[((scale X - d)+)²]. For a lognormal it is
// E[X²] Φ(2σ - z) - 2 d mean Φ(σ - z) + d² Φ(-z).
func (m *Model) squaredExcess(scale, d float64) float64 {
	total := 0.0
	for _, size := range m.Sizes {
		sigma, z := size.standardize(d / scale)
		mean := scale * size.Mean
		sd := scale * size.SD
		meanSquare := mean*mean + sd*sd
		total += size.Share * (meanSquare*phi(2*sigma-z) - 2*d*mean*phi(sigma-z) + d*d*phi(-z))
	}
	return total
}
