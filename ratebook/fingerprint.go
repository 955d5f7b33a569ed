package ratebook

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"example.com/stoploss/ratebook/internal/claims"
)

// digest must not change between releases: saved quotes hold its result. So
// what a book of format 1 lacks adds nothing to it.
func (b *Book) digest() string {
	text := fmt.Appendf(nil, "%s %t\n", b.baseMonth, b.inDollars)
	for in, t := range b.tables {
		if t.rows == nil {
			continue
		}
		if t.role != requiredTable {
			text = append(text, t.name...)
		}
		for _, key := range b.everyKey(Table(in), t.keys) {
			row, _ := b.Row(Table(in), key)
			for _, d := range t.keys {
				text = append(append(text, d.text(key)...), ',')
			}
			for i := range t.values {
				text = append(append(text, row.Values[i].String()...), ';')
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
	return fmt.Sprintf("%.4x", sha256.Sum256(text))
}

// pricingRules lists the settings of format 2 that can move a price.
func (b *Book) pricingRules() (rules []claims.Setting) {
	add := func(given bool, name, value string) {
		if given {
			rules = append(rules, claims.Setting{Name: name, Value: value})
		}
	}
	add(b.interpolates, "interpolate_deductibles", "true")
	add(b.without != nil, "without", strings.Join(b.without, ", "))
	if e := b.experience; e != nil {
		add(true, "experience", fmt.Sprintf("annual_trend %g, floor %g, cap %g", e.AnnualTrend, e.Floor, e.Cap))
	}
	for _, f := range b.factors {
		add(f.Load, "factor "+f.Name, "a load")
		add(true, "first choice of "+f.Name, f.Choices[0].Name)
		for _, choice := range f.Choices {
			add(choice.Codes != "", "codes of "+f.Name+" "+choice.Name, choice.Codes)
		}
	}
	for _, r := range b.zips {
		add(true, fmt.Sprintf("ZIP codes %03d to %03d", r.from, r.to), r.area+" "+r.state)
	}
	return rules
}
