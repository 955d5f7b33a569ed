package riskfile

import (
	"strings"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

var (
	largestCounts = intake.Range{Low: 1, High: 100, Whole: true}
	layerShares   = intake.Range{High: 1, OpenLow: true, Percent: true}
)

// Beside a premium of at least dollarPremium, a retention or limit below
// ratioCeiling is probably a ratio to premium, like 1.1, and not dollars.
const (
	dollarPremium = 1000
	ratioCeiling  = 5
)

// readLayer reads the [cover] section. A basis other than total also changes
// which of the claims the layer applies to. A premium of 0 means that none is given.
func (c *Cover) readLayer(r *intake.Reader, premium float64) {
	basis := "total"
	if r.Has("basis") {
		basis = r.Choice("basis", "total", "large-claims", "largest", "frequency")
	}
	model, isCollective := c.Claims.(cover.Collective)
	if basis != "total" && !isCollective {
		r.Failf("basis",
			"this basis needs the number and size of individual claims; add [count] and [severity]")
		r.Skip()
		return
	}
	unit := 1.0 // what a retention of 1 stands for
	if _, isHistory := c.Claims.(cover.History); isHistory && premium == 0 {
		premium = 1 // the claims are loss ratios, so 110% is 1.1
	}
	switch basis {
	case "large-claims":
		model.Above = r.Number("above", scales)
		c.Claims = model
	case "largest":
		c.Claims = cover.Largest{Collective: model, K: int(r.Number("largest", largestCounts))}
	case "frequency":
		c.Claims = cover.Frequency(model)
		premium = 1
		unit = r.Number("policies", scales)
	}
	if !r.Has("retention") {
		r.Failf("retention",
			"this value is missing; enter an amount, or a percentage of premium like \"110%%\"")
	}
	c.Layer = &cover.Layer{}
	c.Layer.Retention = readLayerAmount(r, "retention", amounts, premium, unit)
	if !isUnlimited(r, "limit") {
		c.Layer.Limit = readLayerAmount(r, "limit", scales, premium, unit)
	}
	c.Layer.Share = r.NumberOr("share", 1, layerShares)
}

// readLayerAmount reads an amount or a percentage of premium, and multiplies it
// by unit. It gives 0 if the key is absent.
func readLayerAmount(r *intake.Reader, key string, in intake.Range, premium, unit float64) float64 {
	if !r.Has(key) {
		return 0
	}
	value := r.Number(key, in)
	text := r.Text(key)
	if strings.Contains(text, "%") {
		if premium == 0 {
			r.Failf(key, "%s is a percentage of the premium, but the file gives no premium; add "+
				"premium to [cover]",
				figure.Quoted(text))
		}
		return value * premium * unit
	}
	looksLikeRatio := value > 0 && value < ratioCeiling && premium >= dollarPremium
	if looksLikeRatio {
		r.Failf(key, "the amount %g is so small compared with the premium that it looks like a "+
			"ratio; write \"%.6g%%\", or enter the full amount in dollars", value, 100*value)
	}
	return value * unit
}

// isUnlimited tells whether a key's value is the word "unlimited".
func isUnlimited(r *intake.Reader, key string) bool {
	return intake.Fold(r.Text(key)) == "unlimited"
}
