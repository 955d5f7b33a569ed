package ratebook

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/internal/claims"
	"gonum.org/v1/gonum/floats"
)

// A File is one file of a generated book.
type File struct {
	Name string
	Data []byte
}

// Build generates a book from an assumptions file. docs/embedded-book.md
// gives the model.
func Build(name string, assumptions []byte) ([]File, error) {
	r, err := intake.OpenDocument(name, assumptions, bookFormat)
	if err != nil {
		return nil, err
	}
	g := readGenerator(r)
	if err := r.Err(); err != nil {
		return nil, err
	}
	settings := r.Node()
	settings.Remove(settings.Get("specific"))
	settings.Remove(settings.Get("contract"))
	for _, factor := range settings.Get("factor").Items() {
		factor.Remove(factor.Get("choices"))
	}
	files := []File{{settingsFile, []byte("# Generated from the assumptions by `stoploss book build`.\n" +
		settings.String())}}
	for in := range tableCount {
		if slices.Contains(g.book.without, schemas[in].name) || in > ManagedCare && g.contract == nil {
			continue
		}
		file, err := g.file(in)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		files = append(files, file)
	}
	return slices.Concat(files, g.factorFiles, g.zipFile()), nil
}

// A generator prices layers of the claim distribution.
type generator struct {
	book             *Book // the settings and choices; it has no rows
	basis            layer // the terms at which adjustments are 0
	census           []float64
	waiver, extended float64
	paid             []float64 // by period
	trendLeverage    float64
	ageLeverage      float64
	areaLeverage     float64
	contract         *contractAssumptions // nil for Appendix I alone
	factorFiles      []File
}

// A layer is the cover above a deductible, on claims times a scale.
type layer struct {
	scale, deductible float64
	outOfPocket       Amount
	maxBenefit        Amount
}

func (l layer) times(scale float64) layer {
	l.scale *= scale
	return l
}

func readGenerator(top *intake.Reader) *generator {
	book := &Book{}
	factors := book.readSettings(top)
	if book.claims == nil {
		top.Failf("claims", "this is missing; the rates are made from [claims]")
	}
	if book.inDollars {
		top.Failf("adjustments", `a generated book holds shares; write "share"`)
	}
	r := top.Section("specific")
	whole := intake.Range{High: 1e9, Whole: true}
	g := &generator{
		book: book,
		basis: layer{scale: 1,
			outOfPocket: Amount(r.Number("base_out_of_pocket", whole)),
			maxBenefit:  Amount(r.Number("base_max_benefit", intake.Range{Low: 1, High: 1e9, Whole: true}))},
		census:        claims.ByBand(r, "standard_census", intake.Positive),
		waiver:        r.Number("waiver", claims.Relative),
		extended:      r.Number("extended_benefits", claims.Relative),
		paid:          r.Numbers("share_paid", claims.Relative),
		trendLeverage: r.Number("trend_leverage", intake.Fraction),
		ageLeverage:   r.Number("age_leverage", intake.Fraction),
		areaLeverage:  r.NumberOr("area_leverage", 1, intake.Fraction),
	}
	if len(g.paid) != len(periodNames) && len(g.paid) != int(Incurred12Unlimited) {
		r.Failf("share_paid", "give a share for each of %s; the last three may be left out",
			strings.Join(periodNames, ", "))
	}
	g.contract = readContractAssumptions(top.Section("contract"))
	for _, factor := range factors {
		g.factorFiles = append(g.factorFiles, factorFile(factor))
	}
	book.choices = Choices{
		Provisions:   []Provision{InEffect, Waived},
		Deductibles:  readAmounts(r, "deductibles", false),
		OutOfPockets: readAmounts(r, "out_of_pocket_maximums", false),
		MaxBenefits:  readAmounts(r, "max_benefits", true),
	}
	for _, area := range top.Node().Get("area").Items() {
		book.choices.Areas = append(book.choices.Areas, area.Value("name"))
	}
	if len(book.choices.Areas) == 0 {
		top.Failf("area", "this is missing; add an [[area]] with a name and a cost")
	}
	book.checkAreaCosts(top)
	book.sold = map[contract]bool{}
	for period := Incurred12Paid12; int(period) <= min(len(g.paid), len(periodNames)); period++ {
		book.choices.Periods = append(book.choices.Periods, period)
		book.sold[contract{Waived, period}] = true
		book.sold[contract{InEffect, period}] = period.Base() != PaidIn12
	}
	return g
}

func readAmounts(r *intake.Reader, key string, mayBeUnlimited bool) []Amount {
	const most = 200
	var amounts []Amount
	for _, item := range r.List(key) {
		amount, err := ParseAmount(item.Text)
		if err != nil || amount == Unlimited && !mayBeUnlimited {
			r.Failf(key, "%q is not valid; give whole dollars", item.Text)
		}
		amounts = append(amounts, amount)
	}
	if len(amounts) == 0 || len(amounts) > most {
		r.Failf(key, "give a list of 1 to %d amounts", most)
	}
	slices.Sort(amounts)
	return slices.Compact(amounts)
}

func (g *generator) file(in Table) (File, error) {
	schema := schemas[in]
	places := [...]int{rate: 2, factor: 3, adjustment: 5, growth: 4, constant: 0}[schema.kind]
	var header []string
	for _, d := range schema.keys {
		header = append(header, d.String())
	}
	records := [][]string{append(header, schema.values...)}
	for _, key := range g.book.everyKey(in, schema.keys) {
		var record []string
		for _, d := range schema.keys {
			record = append(record, intake.Inert(d.text(key)))
		}
		for column := range schema.values {
			text := strconv.FormatFloat(g.value(in, key, column), 'f', places, 64)
			if _, err := schema.kind.parse(text, false); err != nil {
				return File{}, fmt.Errorf("%s for %s comes to %s; drop that choice, or give [claims] a longer tail",
					schema.name, describe(schema.keys, key), text)
			}
			record = append(record, text)
		}
		records = append(records, record)
	}
	return csvFile(schema.name, records), nil
}

func csvFile(name string, records [][]string) File {
	var data bytes.Buffer
	_ = csv.NewWriter(&data).WriteAll(records) // into memory, which cannot fail
	return File{name + ".csv", data.Bytes()}
}

// value is a table's entry: a base rate is a layer's monthly cost, and all
// else is the ratio of a changed layer to the standard one.
func (g *generator) value(in Table, key Key, column int) float64 {
	if in > ManagedCare {
		return g.contractValue(in, key, column)
	}
	m := g.book.claims
	cost := [...]func(layer) float64{g.employeeCost, g.dependentCost}[column]
	standard := g.basis
	standard.deductible = float64(key.Deductible)
	changed := standard
	switch in {
	case BaseRates:
		changed = standard.times(g.paid[key.Period-1])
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
		index := [...][]float64{m.Male, m.Female}[column][key.Band]
		return g.personCost(standard, index) / g.employeeCost(standard)
	case Trend:
		return levered(cost, standard, 1+m.AnnualTrend, g.trendLeverage)/cost(standard) - 1
	case PaymentPeriod:
		changed = standard.times(g.paid[key.Period-1])
		standard = standard.times(g.paid[key.Period.Base()-1])
	case ExtendedBenefits:
		changed = standard.times(g.extended)
	case ManagedCare:
		changed = standard.times(m.ManagedCare)
	}
	return cost(changed) / cost(standard)
}

// levered is a layer's cost when claims are scaled. At a leverage of 0 it just
// follows the scale; at 1 it has all the gearing that the deductible gives.
func levered(cost func(layer) float64, l layer, scale, leverage float64) float64 {
	return math.Pow(scale*cost(l), 1-leverage) * math.Pow(cost(l.times(scale)), leverage)
}

// personCost is for someone at a point of the age/sex index.
func (g *generator) personCost(l layer, index float64) float64 {
	return levered(g.layerCost, l, index, g.ageLeverage)
}

// layerCost is a year's expected claims in the layer. What a member pays out
// of pocket is not the plan's claim, so more of it acts as a higher deductible.
func (g *generator) layerCost(l layer) float64 {
	bottom := l.deductible + float64(l.outOfPocket-g.basis.outOfPocket)
	top := bottom + float64(l.maxBenefit)
	if l.maxBenefit == Unlimited {
		top = math.Inf(1)
	}
	return g.book.claims.Excess(l.scale, bottom) - g.book.claims.Excess(l.scale, top)
}

// employeeCost averages over the standard census, whose age/sex factor is so 1.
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
