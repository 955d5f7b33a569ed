package ratebook

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/internal/claims"
	"example.com/stoploss/ratebook/tier"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// contractAssumptions are the [contract] section of an assumptions file, from
// which the optional tables are made.
type contractAssumptions struct {
	weights                  map[Key]Row // of the tiers
	completion               []float64
	memberShare, uncertainty float64
	dependentUnits           float64 // for each employee
	zips                     []zipRange
}

// zipAssumption matches a range of ZIP prefixes and its state, like "010-027 MA".
var zipAssumption = regexp.MustCompile(`^(\d{3})(?:-(\d{3}))? ([A-Z]{2})$`)

func readContractAssumptions(r *intake.Reader) *contractAssumptions {
	if r.Node() == nil {
		return nil
	}
	a := &contractAssumptions{
		weights:        map[Key]Row{},
		completion:     r.Numbers("completion", intake.Fraction),
		memberShare:    r.Number("member_share", intake.Range{Low: 0.01, High: 0.9}),
		uncertainty:    r.Number("uncertainty", intake.Range{Low: 0.001, High: 0.1}),
		dependentUnits: r.Number("dependent_units", intake.Fraction),
	}
	a.readWeights(r, "tier_weights", 4)
	if r.Has("three_tier_weights") {
		a.readWeights(r, "three_tier_weights", 3)
	}
	if len(a.completion) != 12 {
		r.Failf("completion", "enter a share for each of 1 to 12 months")
	}
	for _, item := range r.List("zip_prefixes") {
		match := zipAssumption.FindStringSubmatch(item.Text)
		if match == nil {
			r.Failf("zip_prefixes", "%q is not a range of ZIP code prefixes followed by a state; "+
				"write it like \"010-027 MA\"", item.Text)
			continue
		}
		from, _ := strconv.Atoi(match[1])
		to, _ := strconv.Atoi(cmp.Or(match[2], match[1]))
		a.zips = append(a.zips, zipRange{from: from, to: to, state: match[3]})
	}
	return a
}

func (a *contractAssumptions) readWeights(r *intake.Reader, key string, tiers int) {
	structure, _ := tier.Of(tiers)
	weighted := structure.Weighted()
	weights := r.Numbers(key, claims.Relative)
	if len(weights) != len(weighted) {
		r.Failf(key, "enter %d weights, for employees with %s", len(weighted), structure.Whom)
		return
	}
	for i, t := range weighted {
		weight := decimal.NewFromFloat(weights[i])
		a.weights[Key{Choice: t.Name}] = Row{Values: [2]decimal.Decimal{weight}}
	}
}

// contractValue calculates one entry of an optional table.
func (g *generator) contractValue(in Table, key Key, column int) float64 {
	switch in {
	case Tiers:
		return g.contract.weights[key].Values[0].InexactFloat64()
	case PaidShare:
		return g.sharePaid(key.Period)
	case Completion:
		return g.contract.completion[key.Months-1]
	case PlanValue:
		return g.planPays(key.OutOfPocket) / g.planPays(g.basis.outOfPocket)
	}
	// Credibility: specific coverage is the layer above the deductible, and aggregate is below it.
	deductible := float64(key.Deductible)
	if column == specificColumn {
		return g.credibility(deductible, deductible+float64(g.basis.maxBenefit))
	}
	return g.credibility(0, deductible)
}

// planPays is the plan's expected cost for one person. The member pays a share of each claim,
// until those payments reach the out-of-pocket maximum.
func (g *generator) planPays(outOfPocket Amount) float64 {
	m := g.book.claims
	share := g.contract.memberShare
	return (1-share)*m.Excess(1, 0) + share*m.Excess(1, float64(outOfPocket)/share)
}

// credibility is Bühlmann's k for a layer: the mean variance of one
// employee-year, over the variance of its mean as Fuhrer's Y varies.
func (g *generator) credibility(bottom, top float64) float64 {
	const nodes = 24
	a := g.contract
	m := g.book.claims
	y := distuv.Gamma{Alpha: 1 / a.uncertainty, Beta: 1 / a.uncertainty}
	levels := make([]float64, nodes)
	weights := make([]float64, nodes)
	quad.Legendre{}.FixedLocations(levels, weights, y.Quantile(1e-6), y.Quantile(1-1e-6))
	means := make([]float64, nodes)
	variances := make([]float64, nodes)
	for i, level := range levels {
		add := func(people, cost float64) {
			first, second := m.LayerMoments(level*cost, bottom, top)
			means[i] += people * first
			variances[i] += people * (second - first*first)
		}
		for band, lives := range g.census {
			add(lives/2/floats.Sum(g.census), m.Male[band])
			add(lives/2/floats.Sum(g.census), m.Female[band])
		}
		add(a.dependentUnits*m.DependentsPerUnit, m.DependentCost)
		weights[i] *= y.Prob(level)
	}
	return stat.Mean(variances, weights) / stat.PopVariance(means, weights)
}

// factorFile writes out a factor's choices, which are assumed and not derived.
func factorFile(r *intake.Reader) File {
	records := [][]string{{"choice", "employee", "dependent", claimsHeader, codesHeader}}
	isAggregate := sameWord("aggregate")(r.Text("coverage"))
	if isAggregate {
		records[0] = []string{"choice", "factor", "add"}
	}
	for _, choice := range r.Sections("choices") {
		rate := strconv.FormatFloat(choice.Number("rate", claims.Relative), 'f', 3, 64)
		name := intake.Inert(choice.Text("name"))
		if isAggregate {
			add := choice.NumberOr("add", 0, intake.Range{High: 1000})
			records = append(records, []string{name, rate, strconv.FormatFloat(add, 'f', 2, 64)})
			continue
		}
		cost := strconv.FormatFloat(choice.NumberOr("claims", 1, claims.Relative), 'f', 3, 64)
		codes := intake.Inert(choice.Text("codes"))
		records = append(records, []string{name, rate, rate, cost, codes})
	}
	if len(records) == 1 {
		r.Failf("choices", "this value is missing; give each choice a name and a rate")
	}
	return csvFile(r.Text("name"), records)
}

// zipFile puts each prefix in the area whose description has its state.
func (g *generator) zipFile() []File {
	if g.contract == nil || g.contract.zips == nil {
		return nil
	}
	records := [][]string{zipColumns}
	for _, r := range g.contract.zips {
		for _, area := range g.book.choices.Areas {
			if slices.Contains(strings.Fields(g.book.DescribeArea(area)), r.state) {
				r.area = intake.Inert(area)
				records = append(records, r.cells())
			}
		}
	}
	return []File{csvFile(zipTable, records)}
}
