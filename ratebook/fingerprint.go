package ratebook

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/internal/claims"
)

// digest calculates the fingerprint. Saved quotes hold the result, so a table or
// setting that a book lacks must add nothing to the text.
func (b *Book) digest() string {
	text := b.format2Text()
	for _, rule := range append(b.areaDescriptions(), b.format3Rules()...) {
		text = fmt.Append(text, rule)
	}
	return shortDigest(text)
}

func shortDigest(text []byte) string { return fmt.Sprintf("%.4x", sha256.Sum256(text)) }

// format2Text is all that earlier releases took into the fingerprint. It must never change.
func (b *Book) format2Text() []byte {
	text := fmt.Appendf(nil, "%s %t\n", b.baseMonth, b.inDollars)
	for in, t := range b.tables {
		if t.rows == nil {
			continue
		}
		if t.role != requiredTable {
			text = append(text, t.name...) // the required tables are known by their order
		}
		for _, key := range b.everyKey(Table(in), t.keys) {
			row, _ := b.Row(Table(in), key)
			for _, d := range t.keys {
				text = append(append(text, d.text(key)...), ',')
			}
			for i := range t.values {
				text = append(append(text, t.valueAt(row, i).String()...), ';')
			}
			if !row.Claims.IsZero() {
				text = append(text, row.Claims.String()...)
			}
		}
	}
	if b.claims != nil {
		text = fmt.Append(text, b.claims.Settings())
	}
	if rules := b.pricingRules(); rules != nil {
		text = fmt.Append(text, rules)
	}
	return text
}

// areaDescriptions can move a price, because a state or a city that is typed as a
// quote's area is looked for among their words.
func (b *Book) areaDescriptions() (descriptions []claims.Setting) {
	for _, area := range slices.Sorted(maps.Keys(b.areaNotes)) {
		words := strings.Fields(strings.ToLower(strings.ReplaceAll(b.areaNotes[area], ",", " ")))
		slices.Sort(words)
		if len(words) > 0 {
			descriptions = append(descriptions, setting(area, strings.Join(words, " ")))
		}
	}
	return descriptions
}

// format3Rules lists the settings of format 3 that can move a price.
func (b *Book) format3Rules() (rules []claims.Setting) {
	if b.variation > 0 {
		rules = append(rules, setting("claimants.variation", fmt.Sprint(b.variation)))
	}
	if b.interpolatesMax {
		rules = append(rules, setting("interpolate_max_benefits", "true"))
	}
	for _, f := range b.factors {
		if f.aggregate {
			rules = append(rules, setting("coverage of "+f.Name, "aggregate"))
		}
		if f.DescribesGroup {
			rules = append(rules, setting("describes_group of "+f.Name, "true"))
		}
		if f.CarveOut {
			rules = append(rules, setting("carve_out of "+f.Name, "true"))
		}
	}
	return rules
}

// pricingRules lists the settings of format 2 that can move a price.
func (b *Book) pricingRules() (rules []claims.Setting) {
	if b.interpolates {
		rules = append(rules, setting("interpolate_deductibles", "true"))
	}
	if b.without != nil {
		rules = append(rules, setting("without", strings.Join(b.without, ", ")))
	}
	if e := b.experience; e != nil {
		text := fmt.Sprintf("annual_trend %g, floor %g, cap %g", e.AnnualTrend, e.Floor, e.Cap)
		rules = append(rules, setting("experience", text))
	}
	for _, f := range b.factors {
		if f.Load {
			rules = append(rules, setting("factor "+f.Name, "a load"))
		}
		rules = append(rules, setting("first choice of "+f.Name, f.Choices[0].Name))
		for _, choice := range f.Choices {
			if choice.Codes != "" {
				rules = append(rules, setting("codes of "+f.Name+" "+choice.Name, choice.Codes))
			}
		}
	}
	for _, r := range b.zips {
		name := fmt.Sprintf("ZIP codes %03d to %03d", r.from, r.to)
		rules = append(rules, setting(name, r.area+" "+r.state))
	}
	return rules
}

func setting(name, value string) claims.Setting { return claims.Setting{Name: name, Value: value} }
