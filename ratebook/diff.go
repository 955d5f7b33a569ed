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
			changes = append(changes, diffTable(t.name, from, to)...)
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
		setting("proposal.covered_benefits", p.CoveredBenefits),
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

func diffTable(name string, from, to *Book) (changes []Change) {
	columns := columnsToCompare(name, from, to)
	for _, key := range keysToCompare(name, from, to) {
		for _, column := range columns {
			was := from.comparedValue(name, key.Key, column)
			is := to.comparedValue(name, key.Key, column)
			if was.text == is.text {
				continue
			}
			change := Change{
				File:  name + ".csv",
				Place: key.description + ": " + column,
				Old:   was.text,
				New:   is.text,
			}
			if was.text != "" && is.text != "" {
				change.By = was.kind.movement(was.value, is.value)
			}
			changes = append(changes, change)
		}
	}
	return changes
}

// withTable gives those of the books that have a table.
func withTable(name string, books []*Book) []*Book {
	lacksTable := func(b *Book) bool { return !b.Has(b.tableNamed(name)) }
	return slices.DeleteFunc(slices.Clone(books), lacksTable)
}

func columnsToCompare(name string, books ...*Book) (columns []string) {
	for _, b := range withTable(name, books) {
		for _, column := range b.tables[b.tableNamed(name)].values {
			if !slices.Contains(columns, column) {
				columns = append(columns, column)
			}
		}
	}
	return append(columns, claimsHeader)
}

type describedKey struct {
	Key
	description string
}

// keysToCompare lists, once each, the keys that a table has in any of the books. If only one book
// varies the table by deductible, the books are compared at each deductible.
func keysToCompare(name string, books ...*Book) (keys []describedKey) {
	books = withTable(name, books)
	variesByDeductible := slices.ContainsFunc(books, func(b *Book) bool {
		return slices.Contains(b.tables[b.tableNamed(name)].columns, byDeductible)
	})
	seen := map[Key]bool{}
	for _, b := range books {
		in := b.tableNamed(name)
		columns := b.tables[in].columns
		if variesByDeductible && in != AggregateCharge && !slices.Contains(columns, byDeductible) {
			columns = append([]dimension{byDeductible}, columns...)
		}
		for _, key := range b.everyKey(in, columns) {
			if !seen[key] {
				seen[key] = true
				keys = append(keys, describedKey{key, describe(columns, key)})
			}
		}
	}
	return keys
}

// A comparedValue is one value of a table. Its text is "" if the book has no such value.
type comparedValue struct {
	value decimal.Decimal
	text  string
	kind  valueKind
}

func (b *Book) comparedValue(name string, key Key, header string) comparedValue {
	in := b.tableNamed(name)
	row, ok := b.Row(in, key)
	if !ok || !b.Has(in) {
		return comparedValue{}
	}
	t := b.tables[in]
	column := slices.Index(t.values, header)
	if header == claimsHeader && !row.Claims.IsZero() {
		column = len(t.values)
	}
	// An annual trend holds for every start, so it is compared only where the key has none.
	isOtherLayout := key.Start != 0 && !slices.Contains(t.columns, byStart)
	if column < 0 || isOtherLayout {
		return comparedValue{}
	}
	value := t.valueAt(row, column)
	return comparedValue{value, t.kindAt(column).text(value), t.kindAt(column)}
}
