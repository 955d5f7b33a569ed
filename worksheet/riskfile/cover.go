package riskfile

import (
	"cmp"
	"math"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/ratebook/intake"
)

const coverFormat = 1

// A Cover is a cover file. Each part is nil or empty if the file lacks it.
type Cover struct {
	Claims cover.Claims
	Layer  *cover.Layer
	// Allowance is share × premium, for the experience refund.
	Allowance *float64
	Ruin      *Ruin
	// Groups are for estimating Var(Y), with the claims of Severity.
	Groups   []cover.Group
	Severity cover.Collective
	// Paid are claims that have happened, to be shared under each treaty.
	Paid     []cover.Claim
	Treaties []NamedTreaty
}

// Ruin asks for the chance of ruin from a capital, or the capital for a target.
type Ruin struct {
	cover.Ruin
	Capital, Target *float64
}

// ParseCover reads a cover file. The name is for messages.
func ParseCover(name string, data []byte) (*Cover, error) {
	r, err := intake.OpenDocument(name, data, coverFormat)
	if err != nil {
		return nil, err
	}
	c := &Cover{}
	severity := r.Section("severity")
	terms := r.Section("cover")
	if severity.Node() != nil {
		c.Severity = readSeverity(severity)
	}
	premium := terms.NumberOr("premium", 0, scales)
	c.readClaims(r, premium)
	if dividend := r.Section("dividend"); dividend.Node() != nil {
		c.Allowance = new(dividend.Number("premium", scales) * dividend.Number("share", shares))
	}
	needsClaims := terms.Node() != nil || c.Allowance != nil
	if needsClaims && c.Claims == nil {
		r.Failf("cover", "the file does not describe any claims; add one of these: [total], both "+
			"[count] and [severity], [[policy]], [moments] or [history]")
	}
	if terms.Node() != nil {
		c.readLayer(terms, premium)
	} else if c.needsLayer(r) {
		r.Failf("cover", "this value is missing; add [cover] with a retention")
	}
	c.readRuin(r)
	c.readGroups(r)
	c.readWhoPays(r)
	if c.isEmpty() {
		r.Failf("cover", "the file has nothing to calculate; run `stoploss example` to list a "+
			"sample of each kind of file")
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	if frequency, ok := c.Claims.(cover.Frequency); ok {
		// The layer was read as numbers of claims. Convert it to dollars.
		c.Layer.Retention *= frequency.MeanClaim()
		c.Layer.Limit *= frequency.MeanClaim()
	}
	return c, nil
}

// needsLayer tells whether the file gives claims that no dividend or [ruin] uses.
func (c *Cover) needsLayer(top *intake.Reader) bool {
	return c.Claims != nil && c.Allowance == nil && !top.Has("ruin")
}

// isEmpty tells whether the file gives nothing to calculate.
func (c *Cover) isEmpty() bool {
	return c.Claims == nil && c.Ruin == nil && c.Groups == nil && c.Paid == nil
}

func readSeverity(r *intake.Reader) cover.Collective {
	return cover.Collective{
		Size:        readDistribution(r, amounts),
		Deductible:  r.NumberOr("deductible", 0, amounts),
		Limit:       r.NumberOr("limit", 0, scales),
		Uncertainty: r.NumberOr("uncertainty", 0, variances),
	}
}

// readClaims reads the year's claims, which a file may give in only one of five ways.
func (c *Cover) readClaims(r *intake.Reader, premium float64) {
	firstKey := ""
	use := func(key string, claims cover.Claims) {
		c.Claims = claims
		if firstKey == "" {
			firstKey = key
			return
		}
		r.Failf(key, "the claims are already described by %s; keep only one of the two sections",
			firstKey)
	}
	if total := r.Section("total"); total.Node() != nil {
		use("total", readTotal(total))
	}
	if count := r.Section("count"); count.Node() != nil {
		c.Severity.Count = readCount(count)
		use("count", c.Severity)
		if c.Severity.Size == nil {
			r.Failf("count", "this section also needs a claim size distribution; add [severity]")
		}
	}
	if policies := r.Sections("policy"); policies != nil {
		use("policy", readPolicies(policies))
	}
	if moments := r.Section("moments"); moments.Node() != nil {
		use("moments", readSummary(moments))
	}
	if history := r.Section("history"); history.Node() != nil {
		use("history", readHistory(history, premium))
	}
}

// The ranges of the numbers that only a cover file has.
var (
	variances    = intake.Range{High: 100}
	policyCounts = intake.Range{High: cover.MostClaims, Whole: true}
	skewnesses   = intake.Range{Low: -1e3, High: 1e3}
	lossRatios   = intake.Range{High: 20}
	loadings     = intake.Range{High: 10, OpenLow: true, Percent: true}
	ruinChances  = intake.Range{Low: 1e-30, High: 1}
)

func readTotal(r *intake.Reader) cover.Total {
	if r.Has("distribution") {
		r.Choice("distribution", "table") // the key is optional, and has only this one value
	}
	return cover.Total{Table: readTable(r, amounts)}
}

func readPolicies(sections []*intake.Reader) (policies cover.Policies) {
	for _, r := range sections {
		policies = append(policies, cover.Policy{
			Amount:      r.Number("amount", amounts),
			Probability: r.Number("probability", intake.Fraction),
			Count:       int(r.NumberOr("count", 1, policyCounts)),
		})
	}
	return policies
}

func readSummary(r *intake.Reader) cover.Summary {
	return cover.Summary{
		Mean:     r.Number("mean", scales),
		SD:       r.Number("sd", scales),
		Skewness: r.NumberOr("skewness", math.NaN(), skewnesses),
	}
}

func readHistory(r *intake.Reader, premium float64) cover.History {
	h := cover.History{
		LossRatios: r.Numbers("loss_ratios", lossRatios),
		Trend:      r.NumberOr("trend", 0, growthRates),
		Premium:    cmp.Or(premium, 1),
	}
	years := len(h.LossRatios)
	if years < 2 {
		r.Failf("loss_ratios", "enter at least two years")
	}
	if !r.Has("rate_changes") {
		return h
	}
	h.RateChanges = r.Numbers("rate_changes", growthRates)
	changes := len(h.RateChanges)
	if changes == years-1 {
		// The first year has no earlier year to change from.
		h.RateChanges = append([]float64{0}, h.RateChanges...)
	} else if changes != years {
		r.Failf("rate_changes", "there are %d rate changes for %d years; enter one change for "+
			"each year, measured from the year before", changes, years)
	}
	return h
}

func (c *Cover) readRuin(top *intake.Reader) {
	r := top.Section("ruin")
	if r.Node() == nil {
		return
	}
	c.Ruin = &Ruin{Ruin: cover.Ruin{
		Size:    c.Severity.NetSize(),
		Limit:   c.Severity.Limit,
		Loading: r.Number("loading", loadings),
	}}
	if r.Has("capital") {
		c.Ruin.Capital = new(r.Number("capital", amounts))
	}
	if r.Has("target") {
		c.Ruin.Target = new(r.Number("target", ruinChances))
	}
	switch {
	case c.Severity.Size == nil:
		r.Failf("", "this section needs a claim size distribution; add [severity]")
	case c.Severity.Uncertainty > 0 || c.Severity.Count.Contagion != 0:
		r.Failf("", "ruin can be calculated only for Poisson claims without uncertainty; put "+
			"[ruin] in a separate file")
	case c.Ruin.Capital == nil && c.Ruin.Target == nil:
		r.Failf("capital", "enter a capital, a target chance of ruin, or both")
	}
}

func (c *Cover) readGroups(top *intake.Reader) {
	for _, r := range top.Sections("group") {
		group := cover.Group{
			LossRatios: r.Numbers("loss_ratios", lossRatios),
			Claims:     r.Number("claims", scales),
		}
		c.Groups = append(c.Groups, group)
		if len(group.LossRatios) < 2 {
			r.Failf("loss_ratios", "enter at least two years")
		}
	}
	if c.Groups != nil && c.Severity.Size == nil {
		top.Failf("group", "this section needs a claim size distribution; add [severity]")
	}
}
