package report

import (
	"fmt"
	"math"
	"strings"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet/riskfile"
)

// A Cover is a cover file and the results that it asks for.
type Cover struct {
	*riskfile.Cover
	thorough    bool
	result      *cover.Result
	refund      *cover.Refund
	ruin        *ruinJSON
	uncertainty *uncertaintyJSON
}

// WorkCover calculates everything that a cover file asks for.
func WorkCover(file *riskfile.Cover, thorough bool) (*Cover, error) {
	c := &Cover{Cover: file, thorough: thorough}
	if file.Layer != nil {
		result, err := cover.Price(file.Claims, *file.Layer, thorough)
		if err != nil {
			return nil, fmt.Errorf("cover: %w", err)
		}
		c.result = &result
	}
	if file.Allowance != nil {
		refund, err := cover.ExpectedRefund(file.Claims, *file.Allowance)
		if err != nil {
			return nil, fmt.Errorf("dividend: %w", err)
		}
		c.refund = &refund
	}
	if err := c.calculateRuin(); err != nil {
		return nil, fmt.Errorf("ruin: %w", err)
	}
	if file.Groups != nil {
		size := file.Severity.NetSize()
		each, mean, err := cover.EstimateUncertainty(file.Groups, size, file.Severity.Limit)
		if err != nil {
			return nil, fmt.Errorf("group: %w", err)
		}
		c.uncertainty = &uncertaintyJSON{Mean: mean, Groups: each}
	}
	return c, nil
}

func (c *Cover) calculateRuin() error {
	if c.Ruin == nil {
		return nil
	}
	c.ruin = &ruinJSON{}
	if c.Ruin.Capital != nil {
		probability, err := c.Ruin.Probability(*c.Ruin.Capital)
		if err != nil {
			return err
		}
		c.ruin.Probability = &probability
	}
	if c.Ruin.Target != nil {
		capital, err := c.Ruin.CapitalFor(*c.Ruin.Target)
		if err != nil {
			return err
		}
		c.ruin.CapitalNeeded = &capital
	}
	return nil
}

// Amount formats a computed amount of any size, to about as many digits as are
// reliable: whole numbers from 10,000 up, and five significant digits below that.
// A huge or tiny amount has an exponent.
func Amount(x float64) string {
	size := math.Abs(x)
	tiny := size > 0 && size < 1e-4
	switch {
	case math.IsInf(x, 0):
		return "infinite"
	case math.IsNaN(x):
		return "undefined"
	case size >= 1e15 || tiny:
		return fmt.Sprintf("%.4g", x)
	case size >= 1e4 || size == 0:
		return figure.Fixed(x, 0)
	}
	return figure.Trimmed(x, 4-int(math.Floor(math.Log10(size))))
}

// Page is the readable report.
func (c *Cover) Page() page.Page {
	p := page.Page{{Style: page.Title, Text: "STOP LOSS COVERAGE"}}
	if c.result != nil {
		p.Add(c.premiumSection()...)
	}
	if c.refund != nil {
		c.addRefund(&p)
	}
	if c.ruin != nil {
		c.addRuin(&p)
	}
	if c.uncertainty != nil {
		c.addUncertainty(&p)
	}
	if c.Paid != nil {
		p.Table(whoPays(c.Paid, c.Treaties)...)
	}
	return p
}

func (c *Cover) addRefund(p *page.Page) {
	r := c.refund
	p.Table(
		page.Header("EXPERIENCE REFUND"),
		page.Row("  Allowance: share x premium", Amount(*c.Allowance)),
		page.Row("  less expected claims", Amount(r.Mean)),
		page.Row("  plus the stop-loss premium above the allowance", Amount(r.StopLoss)),
		page.Strong("Expected refund", Amount(r.Expected)),
	)
	if r.Approximate {
		p.Say(page.Notice, "The file gives only summary figures (moments) for total claims, such "+
			"as the mean. To calculate the refund, the program assumes that total claims follow "+
			"a gamma distribution.")
	}
}

func (c *Cover) addRuin(p *page.Page) {
	lines := []page.Line{page.Header("RUIN, at a loading of " + percent(c.Ruin.Loading))}
	if c.ruin.Probability != nil {
		label := "  Chance of eventual ruin with starting capital of " + Amount(*c.Ruin.Capital)
		lines = append(lines, page.Row(label, percent(*c.ruin.Probability)))
	}
	if c.ruin.CapitalNeeded != nil {
		label := "  Capital needed to limit the chance of ruin to " + percent(*c.Ruin.Target)
		lines = append(lines, page.Row(label, Amount(*c.ruin.CapitalNeeded)))
	}
	p.Table(lines...)
}

func (c *Cover) addUncertainty(p *page.Page) {
	lines := []page.Line{page.Header("PARAMETER UNCERTAINTY", "Uncertainty")}
	for i, uncertainty := range c.uncertainty.Groups {
		years := figure.Plural(len(c.Groups[i].LossRatios), "year")
		label := fmt.Sprintf("  Group %d, over %s", i+1, years)
		lines = append(lines, page.Row(label, Amount(uncertainty)))
	}
	lines = append(lines, page.Strong("Mean", Amount(c.uncertainty.Mean)))
	p.Table(lines...)
	p.Say(page.Caption,
		"A value below 0 means that the loss ratios varied less than chance alone would explain.")
}

// whoPays is a table of how some claims are shared under each treaty.
func whoPays(claims []cover.Claim, treaties []riskfile.NamedTreaty) []page.Line {
	lines := []page.Line{page.Header("WHO PAYS", "Ceding company", "Reinsurer")}
	for _, s := range shares(claims, treaties) {
		lines = append(lines, page.Row("  "+s.Treaty, Amount(s.Kept), Amount(s.Recovered)))
	}
	return lines
}

// shares splits the claims' total between the two parties, under each treaty.
func shares(claims []cover.Claim, treaties []riskfile.NamedTreaty) (all []shareJSON) {
	total := cover.Proportional{Share: 1}.Recovers(claims)
	for _, t := range treaties {
		recovered := t.Recovers(claims)
		all = append(all, shareJSON{Treaty: t.Name, Kept: total - recovered, Recovered: recovered})
	}
	return all
}

// coverageTable gives the layer, its premium and the moments of the year's claims.
func (c *Cover) coverageTable() []page.Line {
	r := c.result
	limit := "none"
	if c.Layer.Limit > 0 {
		limit = Amount(c.Layer.Limit)
	}
	lines := []page.Line{
		page.Header("THE COVERAGE"),
		page.Row("  Retention", Amount(c.Layer.Retention)),
		page.Row("  Limit", limit),
		page.Row("  Carrier's share", percent(c.Layer.Share)),
	}
	if r.Exact != nil {
		lines = append(lines,
			page.Strong("Net premium, by "+r.Method, Amount(r.Exact.Premium)),
			page.Row("  Its standard deviation", Amount(r.Exact.SD)),
			page.Row("  Chance that claims pass the retention", percent(r.Exact.Probability)),
		)
	}
	return append(lines,
		page.Line{},
		page.Header("THE YEAR'S CLAIMS"),
		page.Row("  Mean", Amount(r.Total.Mean)),
		page.Row("  Standard deviation", Amount(r.Total.SD)),
		page.Row("  Skewness", Amount(r.Total.Skewness)),
	)
}

// premiumSection is the coverage, its notes, and its premium by the other methods.
func (c *Cover) premiumSection() (p page.Page) {
	r := c.result
	p.Table(c.coverageTable()...)
	if history, ok := c.Claims.(cover.History); ok {
		var ratios []string
		for _, ratio := range history.Restated() {
			ratios = append(ratios, figure.Fixed(100*ratio, 1)+"%")
		}
		p.Say(page.Caption,
			"After adjustment to the latest year's rates and costs, the loss ratios are %s.",
			strings.Join(ratios, ", "))
	}
	for _, note := range c.notes() {
		p.Say(page.Notice, "%s", note)
	}
	p.Add(Estimates("APPROXIMATIONS", r.Approximations, r.Exact)...)
	p.Add(Estimates("OTHER METHODS AND BOUNDS", r.Others, r.Exact)...)
	if _, isCollective := c.Claims.(cover.Collective); isCollective && !c.thorough {
		p.Gap()
		p.Say(page.Caption,
			"Add --thorough to see Esscher's approximation, Gerber and Jones's bounds, Panjer's "+
				"recursion and a simulation.")
	}
	return p
}

// notes explain a figure that is infinite, or a premium of 0.
func (c *Cover) notes() []string {
	if c.result == nil {
		return nil
	}
	total := c.result.Total
	exact := c.result.Exact
	switch {
	case math.IsInf(total.Mean, 1):
		return []string{"The claims have an infinite mean, so the premium for unlimited coverage " +
			"is infinite too."}
	case math.IsInf(total.SD, 1):
		return []string{"The claims have an infinite variance, so the payment under unlimited " +
			"coverage has an infinite variance too."}
	case math.IsInf(total.Skewness, 1):
		return []string{"The claims have infinite skewness."}
	case exact != nil && exact.Probability == 0:
		return []string{"The premium is too small to show, because claims rarely or never reach " +
			"the retention."}
	}
	return nil
}
