package riskfile

import (
	"strings"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

func (c *Cover) readLayer(r *intake.Reader, premium float64) {
	basis := "total"
	if r.Has("basis") {
		basis = r.Choice("basis", "total", "large-claims", "largest", "frequency")
	}
	model, isCollective := c.Claims.(cover.Collective)
	if basis != "total" && !isCollective {
		r.Failf("basis", "this basis needs single claims; give [count] and [severity]")
		r.Skip()
		return
	}
	unit := 1.0 // what a retention of 1 stands for
	if _, isHistory := c.Claims.(cover.History); isHistory && premium == 0 {
		premium = 1
	}
	switch basis {
	case "large-claims":
		model.Above = r.Number("above", scales)
		c.Claims = model
	case "largest":
		c.Claims = cover.Largest{Collective: model,
			K: int(r.Number("largest", intake.Range{Low: 1, High: 100, Whole: true}))}
	case "frequency":
		c.Claims = cover.Frequency(model)
		premium = 1
		unit = r.Number("policies", scales)
	}
	amount := func(key string, within intake.Range) float64 {
		if !r.Has(key) || key == "limit" && intake.Fold(r.Text(key)) == "unlimited" {
			return 0
		}
		value := r.Number(key, within)
		if !strings.Contains(r.Text(key), "%") {
			if value > 0 && value < 5 && premium >= 1000 {
				r.Failf(key, "beside that premium, %g looks like a ratio; write \"%.6g%%\", or give dollars", value,
					100*value)
			}
			return value * unit
		}
		if premium == 0 {
			r.Failf(key, "%s is a percentage of premium; add premium to [cover]", figure.Quoted(r.Text(key)))
		}
		return value * premium * unit
	}
	if !r.Has("retention") {
		r.Failf("retention", "this is missing; give an amount, or a percentage of premium like \"110%%\"")
	}
	c.Layer = &cover.Layer{Retention: amount("retention", amounts), Limit: amount("limit", scales),
		Share: r.NumberOr("share", 1, intake.Range{High: 1, OpenLow: true, Percent: true})}
}
