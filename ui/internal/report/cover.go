package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet/riskfile"
)

// A Cover is a cover file with all that it asks worked out.
type Cover struct {
	*riskfile.Cover
	thorough bool
	result   *cover.Result
	refund   *cover.Refund
	ruin     *ruinJSON
	variance *uncertaintyJSON
}

// WorkCover does the work of a cover file.
func WorkCover(file *riskfile.Cover, thorough bool) (*Cover, error) {
	c := &Cover{Cover: file, thorough: thorough}
	if file.Layer != nil {
		result, err := cover.Price(file.Claims, *file.Layer, thorough)
		c.result = &result
		if err != nil {
			return nil, fmt.Errorf("cover: %w", err)
		}
	}
	if file.Allowance != nil {
		refund, err := cover.ExpectedRefund(file.Claims, *file.Allowance)
		c.refund = &refund
		if err != nil {
			return nil, fmt.Errorf("dividend: %w", err)
		}
	}
	if err := c.workRuin(); err != nil {
		return nil, fmt.Errorf("ruin: %w", err)
	}
	if file.Groups != nil {
		each, mean, err := cover.EstimateUncertainty(file.Groups, file.Severity.NetSize(), file.Severity.Limit)
		c.variance = (&uncertaintyJSON{mean, each})
		if err != nil {
			return nil, fmt.Errorf("group: %w", err)
		}
	}
	return c, nil
}

func (c *Cover) workRuin() error {
	if c.Ruin == nil {
		return nil
	}
	c.ruin = &ruinJSON{}
	var errs [2]error
	if c.Ruin.Capital != nil {
		c.ruin.Probability = new(float64)
		*c.ruin.Probability, errs[0] = c.Ruin.Probability(*c.Ruin.Capital)
	}
	if c.Ruin.Target != nil {
		c.ruin.CapitalNeeded = new(float64)
		*c.ruin.CapitalNeeded, errs[1] = c.Ruin.CapitalFor(*c.Ruin.Target)
	}
	return cmp.Or(errs[:]...)
}

// Amount writes a computed amount of any size, to about as many digits as are good.
func Amount(x float64) string {
	size := math.Abs(x)
	switch {
	case math.IsInf(x, 0):
		return "infinite"
	case math.IsNaN(x):
		return "undefined"
	case size >= 1e15 || size < 1e-4 && size > 0:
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
		p.Add(c.priced()...)
	}
	if r := c.refund; r != nil {
		p.Table(page.Header("EXPERIENCE REFUND"), page.Row("  Allowance: share x premium", Amount(*c.Allowance)),
			page.Row("  less expected claims", Amount(r.Mean)),
			page.Row("  plus the stop-loss premium above the allowance", Amount(r.StopLoss)),
			page.Strong("Expected refund", Amount(r.Expected)))
		if r.Approximate {
			p.Say(page.Notice, "Only moments are known, so the refund takes the total to be gamma.")
		}
	}
	if r := c.ruin; r != nil {
		lines := []page.Line{page.Header("RUIN, at a loading of " + percent(c.Ruin.Loading))}
		if r.Probability != nil {
			lines = append(lines, page.Row("  Chance of ultimate ruin from capital of "+Amount(*c.Ruin.Capital),
				percent(*r.Probability)))
		}
		if r.CapitalNeeded != nil {
			lines = append(lines, page.Row("  Capital needed for a chance of "+percent(*c.Ruin.Target),
				Amount(*r.CapitalNeeded)))
		}
		p.Table(lines...)
	}
	if v := c.variance; v != nil {
		lines := []page.Line{page.Header("PARAMETER UNCERTAINTY", "Uncertainty")}
		for i, each := range v.Groups {
			lines = append(lines, page.Row(fmt.Sprintf("  Group %d, over %s", i+1,
				Plural(len(c.Groups[i].LossRatios), "year")), Amount(each)))
		}
		p.Table(append(lines, page.Strong("Mean", Amount(v.Mean)))...)
		p.Say(page.Caption, "Below 0 means that the loss ratios varied less than chance alone would make them.")
	}
	if c.Paid != nil {
		p.Table(whoPays(c.Paid, c.Treaties)...)
	}
	return p
}

// whoPays is a table of how some claims are shared under each treaty.
func whoPays(claims []cover.Claim, treaties []riskfile.NamedTreaty) []page.Line {
	lines := []page.Line{page.Header("WHO PAYS", "Ceding party", "Reinsurer")}
	for _, s := range shares(claims, treaties) {
		lines = append(lines, page.Row("  "+s.Treaty, Amount(s.Kept), Amount(s.Recovered)))
	}
	return lines
}

func shares(claims []cover.Claim, treaties []riskfile.NamedTreaty) (all []shareJSON) {
	total := cover.Proportional{Share: 1}.Recovers(claims)
	for _, t := range treaties {
		recovered := t.Recovers(claims)
		all = append(all, shareJSON{t.Name, total - recovered, recovered})
	}
	return all
}

func (c *Cover) priced() (p page.Page) {
	r := c.result
	layer := c.Layer
	limit := "none"
	if layer.Limit > 0 {
		limit = Amount(layer.Limit)
	}
	lines := []page.Line{page.Header("THE COVERAGE"), page.Row("  Retention", Amount(layer.Retention)),
		page.Row("  Limit", limit),
		page.Row("  Insurer's share", percent(layer.Share))}
	if r.Exact != nil {
		lines = append(lines, page.Strong("Net premium, by "+r.Method, Amount(r.Exact.Premium)),
			page.Row("  Its standard deviation", Amount(r.Exact.SD)),
			page.Row("  Chance that claims pass the retention", percent(r.Exact.Probability)))
	}
	p.Table(append(lines, page.Line{}, page.Header("THE YEAR'S CLAIMS"), page.Row("  Mean", Amount(r.Total.Mean)),
		page.Row("  Standard deviation", Amount(r.Total.SD)), page.Row("  Skewness", Amount(r.Total.Skewness)))...)
	if history, ok := c.Claims.(cover.History); ok {
		var ratios []string
		for _, ratio := range history.Restated() {
			ratios = append(ratios, figure.Fixed(100*ratio, 1)+"%")
		}
		p.Say(page.Caption, "Loss ratios at the last year's level: %s.", strings.Join(ratios, ", "))
	}
	for _, note := range c.notes() {
		p.Say(page.Notice, "%s", note)
	}
	p.Add(Estimates("APPROXIMATIONS", r.Approximations, r.Exact)...)
	p.Add(Estimates("OTHER METHODS AND BOUNDS", r.Others, r.Exact)...)
	if _, isCollective := c.Claims.(cover.Collective); isCollective && !c.thorough {
		p.Gap()
		p.Say(page.Caption, "--thorough adds Esscher, Gerber and Jones's bounds, Panjer and a simulation.")
	}
	return p
}

func (c *Cover) notes() (notes []string) {
	if c.result == nil {
		return nil
	}
	switch total, exact := c.result.Total, c.result.Exact; {
	case math.IsInf(total.Mean, 1):
		notes = append(notes, "The claims' mean is infinite, and so is unlimited coverage's premium.")
	case math.IsInf(total.SD, 1):
		notes = append(notes, "The claims' variance is infinite, and so is unlimited coverage's.")
	case math.IsInf(total.Skewness, 1):
		notes = append(notes, "The claims' skewness is infinite.")
	case exact != nil && exact.Probability == 0:
		notes = append(notes, "The retention is out of reach, or so nearly that the premium is too small to show.")
	}
	return notes
}
