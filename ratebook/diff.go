package ratebook

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/internal/claims"
	"github.com/shopspring/decimal"
)

// A Change is one difference between two books.
type Change struct {
	File     string
	Place    string // the row and column, or the setting
	Old, New string // "" where that book lacks it
	By       string // how much it moved, for a value that both have
}

// Diff lists what differs from one book to another, file by file.
func Diff(from, to *Book) []Change {
	changes := diffSettings(from.settings(), to.settings())
	var names []string
	for _, t := range slices.Concat(from.tables, to.tables) {
		if !slices.Contains(names, t.name) {
			names, changes = append(names, t.name), append(changes, diffTable(t.schema, from, to)...)
		}
	}
	return changes
}

func (b *Book) settings() []claims.Setting {
	adjustments := "share"
	if b.inDollars {
		adjustments = "dollars"
	}
	settings := []claims.Setting{
		{Name: "name", Value: b.name},
		{Name: "illustrative", Value: fmt.Sprint(b.illustrative)},
		{Name: "base_month", Value: b.baseMonth.String()},
		{Name: "adjustments", Value: adjustments},
	}
	if b.minimums != (Minimums{}) {
		settings = append(settings, claims.Setting{Name: "minimums", Value: fmt.Sprintf("%+v", b.minimums)})
	}
	for _, area := range slices.Sorted(maps.Keys(b.areaNotes)) {
		settings = append(settings, claims.Setting{Name: "description of area " + area, Value: b.areaNotes[area]})
	}
	for _, d := range b.defaults {
		settings = append(settings, claims.Setting{Name: "defaults." + d.Key, Value: d.Text})
	}
	for _, rule := range b.states {
		settings = append(settings, claims.Setting{Name: "state " + rule.State, Value: fmt.Sprintf("%+v", rule)})
	}
	p := b.proposal
	settings = append(settings, claims.Setting{Name: "proposal.carrier",
		Value: strings.TrimSpace(p.Carrier + " " + p.Address)},
		claims.Setting{Name: "proposal.valid_days", Value: strings.TrimPrefix(strconv.Itoa(p.ValidDays), "0")},
		claims.Setting{Name: "proposal.conditions", Value: strings.Join(p.Conditions, " ")})
	return slices.Concat(settings, b.pricingRules(), b.claims.Settings())
}

func diffSettings(from, to []claims.Setting) (changes []Change) {
	valueIn := func(settings []claims.Setting, name string) string {
		if i := slices.IndexFunc(settings, func(s claims.Setting) bool { return s.Name == name }); i >= 0 {
			return settings[i].Value
		}
		return ""
	}
	for _, setting := range slices.Concat(from, to) {
		change := Change{File: settingsFile, Place: setting.Name, Old: valueIn(from, setting.Name),
			New: valueIn(to, setting.Name)}
		if change.Old != change.New && !slices.Contains(changes, change) {
			changes = append(changes, change)
		}
	}
	return changes
}

func diffTable(s schema, from, to *Book) (changes []Change) {
	books := [2]*Book{from, to}
	var in [2]Table // past the end where a book has no such factor
	var columns []dimension
	for i, b := range books {
		for in[i] = 0; int(in[i]) < len(b.tables) && b.tables[in[i]].name != s.name; {
			in[i]++
		}
		// Where only one book varies a table by deductible, compare at each.
		if b.Has(in[i]) && len(b.tables[in[i]].columns) > len(columns) {
			columns = b.tables[in[i]].columns
		}
	}
	var keys []Key
	for i, b := range books {
		if b.Has(in[i]) {
			keys = append(keys, b.everyKey(in[i], columns)...)
		}
	}
	seen := map[Key]bool{}
	for _, key := range keys {
		if seen[key] {
			continue
		}
		seen[key] = true
		for column, name := range append(slices.Clone(s.values), "claims") {
			var values [2]decimal.Decimal
			var texts [2]string
			for i, b := range books {
				row, ok := b.Row(in[i], key)
				values[i] = row.Claims
				if column < len(s.values) {
					values[i] = row.Values[column]
				}
				if ok && b.Has(in[i]) && (column < len(s.values) || !row.Claims.IsZero()) {
					texts[i] = s.kind.text(values[i])
				}
			}
			change := Change{File: s.name + ".csv", Place: describe(columns, key) + ": " + name, Old: texts[0],
				New: texts[1]}
			if change.Old != "" && change.New != "" {
				change.By = s.kind.movement(values[0], values[1])
			}
			if change.Old != change.New {
				changes = append(changes, change)
			}
		}
	}
	return changes
}
