package ratebook

import (
	"fmt"
	"maps"
	"slices"

	"example.com/stoploss/ratebook/figure"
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
	for in := range tableCount {
		changes = append(changes, diffTable(in, from, to)...)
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
	return append(settings, b.claims.Settings()...)
}

func diffSettings(from, to []claims.Setting) (changes []Change) {
	valueIn := func(settings []claims.Setting, name string) string {
		if i := slices.IndexFunc(settings, func(s claims.Setting) bool { return s.Name == name }); i >= 0 {
			return settings[i].Value
		}
		return ""
	}
	for _, setting := range slices.Concat(from, to) {
		change := Change{File: settingsFile, Place: setting.Name, Old: valueIn(from, setting.Name), New: valueIn(to, setting.Name)}
		if change.Old != change.New && !slices.Contains(changes, change) {
			changes = append(changes, change)
		}
	}
	return changes
}

func diffTable(in Table, from, to *Book) (changes []Change) {
	// Where only one book varies a table by deductible, compare at each.
	columns := from.tables[in].keys
	if len(to.tables[in].keys) > len(columns) {
		columns = to.tables[in].keys
	}
	seen := map[Key]bool{}
	for _, key := range slices.Concat(from.everyKey(in, columns), to.everyKey(in, columns)) {
		if seen[key] {
			continue
		}
		seen[key] = true
		before, had := from.Row(in, key)
		after, has := to.Row(in, key)
		for i, column := range schemas[in].values {
			change := Change{File: schemas[in].name + ".csv", Place: describe(columns, key) + ": " + column}
			if had {
				change.Old = schemas[in].kind.text(before.Values[i])
			}
			if has {
				change.New = schemas[in].kind.text(after.Values[i])
			}
			if had && has {
				change.By = schemas[in].kind.movement(before.Values[i], after.Values[i])
			}
			if change.Old != change.New {
				changes = append(changes, change)
			}
		}
	}
	return changes
}

func (k valueKind) text(value decimal.Decimal) string {
	if k == rate && value.Equal(value.Round(2)) {
		return value.StringFixed(2)
	}
	return figure.Factor(value)
}

// movement is a percentage for what is always positive, else a difference.
func (k valueKind) movement(from, to decimal.Decimal) string {
	sign := ""
	if to.GreaterThan(from) {
		sign = "+"
	}
	if k == rate || k == factor {
		return sign + to.Sub(from).Shift(2).Div(from).StringFixed(1) + "%"
	}
	return sign + k.text(to.Sub(from))
}
