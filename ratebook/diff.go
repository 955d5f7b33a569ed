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
			names = append(names, t.name)
			changes = append(changes, diffTable(t.schema, from, to)...)
		}
	}
	return changes
}

// settings lists, as text, everything that is compared other than the tables.
func (b *Book) settings() []claims.Setting {
	adjustments := "share"
	if b.inDollars {
		adjustments = "dollars"
	}
	settings := []claims.Setting{
		setting("name", b.name),
		setting("illustrative", fmt.Sprint(b.illustrative)),
		setting("base_month", b.baseMonth.String()),
		setting("adjustments", adjustments),
	}
	if b.minimums != (Minimums{}) {
		settings = append(settings, setting("minimums", fmt.Sprintf("%+v", b.minimums)))
	}
	for _, area := range slices.Sorted(maps.Keys(b.areaNotes)) {
		settings = append(settings, setting("description of area "+area, b.areaNotes[area]))
	}
	for _, d := range b.defaults {
		settings = append(settings, setting("defaults."+d.Key, d.Text))
	}
	for _, rule := range b.states {
		settings = append(settings, setting("state "+rule.State, fmt.Sprintf("%+v", rule)))
	}
	for _, limit := range b.limits {
		settings = append(settings,
			setting("limit on "+limit.Key, "min "+limit.Min+", max "+limit.Max))
	}
	for _, p := range b.promises {
		settings = append(settings, setting("promise of "+p.choice, fmt.Sprintf("%+v", p.Promise)))
	}
	return slices.Concat(settings,
		b.proposal.settings(), b.pricingRules(), b.format3Rules(), b.claims.Settings())
}

func (p Proposal) settings() []claims.Setting {
	validDays := ""
	if p.ValidDays != 0 {
		validDays = strconv.Itoa(p.ValidDays)
	}
	return []claims.Setting{
		setting("proposal.carrier", strings.TrimSpace(p.Carrier+" "+p.Address)),
		setting("proposal.valid_days", validDays),
		setting("proposal.conditions", strings.Join(p.Conditions, " ")),
	}
}

func diffSettings(from, to []claims.Setting) (changes []Change) {
	for _, s := range slices.Concat(from, to) {
		change := Change{
			File:  settingsFile,
			Place: s.Name,
			Old:   settingValue(from, s.Name),
			New:   settingValue(to, s.Name),
		}
		if change.Old != change.New && !slices.Contains(changes, change) {
			changes = append(changes, change)
		}
	}
	return changes
}

func settingValue(settings []claims.Setting, name string) string {
	for _, s := range settings {
		if s.Name == name {
			return s.Value
		}
	}
	return ""
}

func diffTable(s schema, from, to *Book) (changes []Change) {
	columns, keys := keysToCompare(s.name, from, to)
	names := append(slices.Clone(s.values), claimsHeader)
	for _, key := range keys {
		for column, name := range names {
			oldValue, oldText := from.comparedValue(s, key, column)
			newValue, newText := to.comparedValue(s, key, column)
			if oldText == newText {
				continue
			}
			change := Change{
				File:  s.name + ".csv",
				Place: describe(columns, key) + ": " + name,
				Old:   oldText,
				New:   newText,
			}
			if oldText != "" && newText != "" {
				change.By = s.kind.movement(oldValue, newValue)
			}
			changes = append(changes, change)
		}
	}
	return changes
}

// keysToCompare lists, once each, the keys that a table has in any of the books. If only one book
// varies the table by deductible, the books are compared at each deductible.
func keysToCompare(name string, books ...*Book) (columns []dimension, keys []Key) {
	for _, b := range books {
		if in := b.tableNamed(name); b.Has(in) && len(b.tables[in].columns) > len(columns) {
			columns = b.tables[in].columns
		}
	}
	seen := map[Key]bool{}
	for _, b := range books {
		in := b.tableNamed(name)
		if !b.Has(in) {
			continue
		}
		for _, key := range b.everyKey(in, columns) {
			if !seen[key] {
				seen[key] = true
				keys = append(keys, key)
			}
		}
	}
	return columns, keys
}

// comparedValue gives one value of a table and its text. The text is "" if the book has no value.
func (b *Book) comparedValue(s schema, key Key, column int) (value decimal.Decimal, text string) {
	in := b.tableNamed(s.name)
	row, ok := b.Row(in, key)
	if !ok || !b.Has(in) {
		return value, ""
	}
	value = s.valueAt(row, column)
	if isClaims := column == len(s.values); isClaims && value.IsZero() {
		return value, ""
	}
	return value, s.kind.text(value)
}
