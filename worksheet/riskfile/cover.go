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
		c.Severity = cover.Collective{Size: readDistribution(severity, amounts),
			Deductible: severity.NumberOr("deductible", 0, amounts),
			Limit:      severity.NumberOr("limit", 0, scales), Uncertainty: severity.NumberOr("uncertainty", 0, variance)}
	}
	premium := terms.NumberOr("premium", 0, scales)
	c.readClaims(r, premium)
	if dividend := r.Section("dividend"); dividend.Node() != nil {
		c.Allowance = new(dividend.Number("premium", scales) * dividend.Number("share", shares))
	}
	if c.Claims == nil && (terms.Node() != nil || c.Allowance != nil) {
		r.Failf("cover", "there are no claims to cover; add [total], [count] with [severity], [[policy]], [moments] or [history]")
	}
	if terms.Node() != nil {
		c.readLayer(terms, premium)
	} else if c.Claims != nil && c.Allowance == nil && !r.Has("ruin") {
		r.Failf("cover", "this is missing; add [cover] with a retention")
	}
	c.readRuin(r)
	c.readGroups(r)
	c.readWhoPays(r)
	if c.Claims == nil && c.Ruin == nil && c.Groups == nil && c.Paid == nil {
		r.Failf("cover", "there is nothing to work out; `stoploss example` lists a sample of each kind of file")
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	if frequency, ok := c.Claims.(cover.Frequency); ok {
		c.Layer.Retention *= frequency.MeanClaim()
		c.Layer.Limit *= frequency.MeanClaim()
	}
	return c, nil
}

func (c *Cover) readClaims(r *intake.Reader, premium float64) {
	var given []string
	found := func(key string, claims cover.Claims) {
		given = append(given, key)
		c.Claims = claims
		if len(given) > 1 {
			r.Failf(key, "the claims are already given by %s; keep one of them", given[0])
		}
	}
	if total := r.Section("total"); total.Node() != nil {
		if total.Has("distribution") {
			total.Choice("distribution", "table")
		}
		found("total", cover.Total{Table: readTable(total, amounts)})
	}
	if count := r.Section("count"); count.Node() != nil {
		c.Severity.Count = readCount(count)
		if found("count", c.Severity); c.Severity.Size == nil {
			r.Failf("count", "this needs the size of a claim too; add [severity]")
		}
	}
	if sections := r.Sections("policy"); sections != nil {
		var policies cover.Policies
		for _, p := range sections {
			policies = append(policies, cover.Policy{Amount: p.Number("amount", amounts),
				Probability: p.Number("probability", intake.Fraction),
				Count:       int(p.NumberOr("count", 1, intake.Range{High: cover.MostClaims, Whole: true}))})
		}
		found("policy", policies)
	}
	if m := r.Section("moments"); m.Node() != nil {
		found("moments", cover.Summary{Mean: m.Number("mean", scales), SD: m.Number("sd", scales),
			Skewness: m.NumberOr("skewness", math.NaN(), intake.Range{Low: -1e3, High: 1e3})})
	}
	if h := r.Section("history"); h.Node() != nil {
		found("history", readHistory(h, premium))
	}
}

var lossRatios = intake.Range{High: 20}

func readHistory(r *intake.Reader, premium float64) cover.History {
	h := cover.History{LossRatios: r.Numbers("loss_ratios", lossRatios), Trend: r.NumberOr("trend", 0, rates),
		Premium: cmp.Or(premium, 1)}
	if len(h.LossRatios) < 2 {
		r.Failf("loss_ratios", "give at least two years")
	}
	if r.Has("rate_changes") {
		h.RateChanges = r.Numbers("rate_changes", rates)
		if len(h.RateChanges) == len(h.LossRatios)-1 {
			h.RateChanges = append([]float64{0}, h.RateChanges...) // the first year has none before it
		} else if len(h.RateChanges) != len(h.LossRatios) {
			r.Failf("rate_changes", "there are %d for %d years; give each year's change from the year before",
				len(h.RateChanges), len(h.LossRatios))
		}
	}
	return h
}

func (c *Cover) readRuin(top *intake.Reader) {
	r := top.Section("ruin")
	if r.Node() == nil {
		return
	}
	c.Ruin = &Ruin{Ruin: cover.Ruin{Size: c.Severity.NetSize(), Limit: c.Severity.Limit,
		Loading: r.Number("loading", intake.Range{High: 10, OpenLow: true, Percent: true})}}
	if r.Has("capital") {
		c.Ruin.Capital = new(r.Number("capital", amounts))
	}
	if r.Has("target") {
		c.Ruin.Target = new(r.Number("target", intake.Range{Low: 1e-30, High: 1}))
	}
	switch {
	case c.Severity.Size == nil:
		r.Failf("", "this needs the size of a claim; add [severity]")
	case c.Severity.Uncertainty > 0 || c.Severity.Count.Contagion != 0:
		r.Failf("", "ruin is worked for Poisson claims without uncertainty; put it in a file of its own")
	case c.Ruin.Capital == nil && c.Ruin.Target == nil:
		r.Failf("capital", "give a capital, a target chance of ruin, or both")
	}
}

func (c *Cover) readGroups(top *intake.Reader) {
	for _, r := range top.Sections("group") {
		group := cover.Group{LossRatios: r.Numbers("loss_ratios", lossRatios), Claims: r.Number("claims", scales)}
		c.Groups = append(c.Groups, group)
		if len(group.LossRatios) < 2 {
			r.Failf("loss_ratios", "give at least two years")
		}
	}
	if c.Groups != nil && c.Severity.Size == nil {
		top.Failf("group", "this needs the size of a claim; add [severity]")
	}
}
