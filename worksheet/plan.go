package worksheet

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// A period's plan is one cell, like "out_of_pocket_max: 4000; factors.drugs: covered".
// This file reads and writes that text. plans.go keeps it up to date.

const (
	planKey           = "plan"
	withDependentsKey = "with_dependents"
	familyMixKey      = "family_mix"
	outOfPocketKey    = "out_of_pocket_max"
	managedCareKey    = "managed_care"
	factorsPrefix     = "factors."
)

var planKeys = []string{outOfPocketKey, managedCareKey, withDependentsKey, familyMixKey}

// A planEntry is one key of a plan, as typed.
type planEntry struct{ key, value string }

type planEntries []planEntry

func splitPlan(text string) (entries planEntries, err error) {
	for part := range strings.SplitSeq(text, ";") {
		if strings.TrimSpace(part) == "" {
			continue
		}
		at := strings.IndexAny(part, ":=")
		if at < 0 {
			return nil, errors.New(
				"enter each key with its value, like out_of_pocket_max: 4000; drugs: covered")
		}
		entry := planEntry{strings.TrimSpace(part[:at]), strings.TrimSpace(part[at+1:])}
		entries = append(entries, entry)
	}
	return entries, nil
}

func (entries planEntries) String() string {
	var parts []string
	for _, e := range entries {
		parts = append(parts, e.key+": "+e.value)
	}
	return strings.Join(parts, "; ")
}

// foldKey makes drugs, Drugs and factors.drugs the same.
func foldKey(key string) string {
	return intake.Fold(strings.TrimPrefix(strings.ToLower(key), factorsPrefix))
}

// find gives the place of a key, or -1.
func (entries planEntries) find(key string) int {
	return slices.IndexFunc(entries, func(e planEntry) bool {
		return foldKey(e.key) == foldKey(key)
	})
}

// value gives a key's text, or "".
func (entries planEntries) value(key string) string {
	if at := entries.find(key); at >= 0 {
		return entries[at].value
	}
	return ""
}

func (entries planEntries) without(key string) planEntries {
	if at := entries.find(key); at >= 0 {
		return slices.Delete(slices.Clone(entries), at, at+1)
	}
	return entries
}

// entriesOf writes a plan's values in their standard form.
func entriesOf(p engine.Plan) (entries planEntries) {
	if p.OutOfPocket.Valid {
		entries = append(entries, planEntry{outOfPocketKey, p.OutOfPocket.Decimal.String()})
	}
	if p.ManagedCare != nil {
		entries = append(entries, planEntry{managedCareKey, strconv.FormatBool(*p.ManagedCare)})
	}
	if p.WithDependents.Valid {
		entries = append(entries, planEntry{withDependentsKey, p.WithDependents.Decimal.String()})
	}
	if p.FamilyMix.Valid {
		entries = append(entries, planEntry{familyMixKey, p.FamilyMix.Decimal.String()})
	}
	for _, choice := range p.Factors {
		// A choice is found by its letters, so it can do without the mark that ends an entry.
		name := strings.ReplaceAll(choice.Name, ";", "")
		entries = append(entries, planEntry{factorsPrefix + choice.Factor, name})
	}
	return entries
}

func readPlan(text string, book *ratebook.Book, q *Quote, row int) error {
	entries, err := splitPlan(text)
	for i, e := range entries {
		if entries.find(e.key) < i {
			return fmt.Errorf("%s is given twice; remove one", e.key)
		}
		if err := e.read(book, &periodAt(q, row).Plan); err != nil {
			return fmt.Errorf("%s: %w", e.key, err)
		}
	}
	return err
}

func (e planEntry) read(book *ratebook.Book, p *engine.Plan) (err error) {
	var value decimal.Decimal
	switch foldKey(e.key) {
	case foldKey(outOfPocketKey):
		value, err = outOfPocket.parse(e.value, book)
		p.OutOfPocket = decimal.NewNullDecimal(value)
	case foldKey(managedCareKey):
		p.ManagedCare = new(bool)
		*p.ManagedCare, err = plan.parse(e.value, book)
	case foldKey(withDependentsKey):
		value, err = figure.Ratio(e.value)
		p.WithDependents = decimal.NewNullDecimal(value)
	case foldKey(familyMixKey):
		value, err = figure.Ratio(e.value)
		p.FamilyMix = decimal.NewNullDecimal(value)
	default:
		return e.readFactor(book, p)
	}
	return err
}

func (e planEntry) readFactor(book *ratebook.Book, p *engine.Plan) error {
	known := slices.Clone(planKeys)
	for _, f := range book.Factors() {
		if foldKey(f.Name) == foldKey(e.key) {
			choice, err := f.Find(e.value)
			p.Factors = append(p.Factors, engine.Choice{Factor: f.Name, Name: choice.Name})
			return err
		}
		if !f.Load {
			known = append(known, f.Name)
		}
	}
	return errors.New("this key is not part of a health plan; " + intake.Suggest(e.key, known))
}

// readPlanTable gives the cell for a file's plan = { … }.
func readPlanTable(parent *intake.Reader, key string) string {
	table := parent.Section(key)
	table.Skip() // a wrong key is reported when the quote is priced, and can be fixed on the screen
	var entries planEntries
	for _, item := range table.Node().Items() {
		if !strings.EqualFold(item.Key+".", factorsPrefix) {
			entries = append(entries, planEntry{item.Key, table.Text(item.Key)})
			continue
		}
		for _, factor := range namedValues(table.Section(item.Key)) {
			entries = append(entries, planEntry{factorsPrefix + factor.Key, factor.Text})
		}
	}
	return entries.String()
}

// writePlanTable tells whether a table can hold the text, which may be half typed.
func writePlanTable(parent *intake.Node, key, text string) bool {
	entries, _ := splitPlan(text)
	table := parent.Section(key)
	for _, e := range entries {
		if factor, ok := strings.CutPrefix(e.key, factorsPrefix); ok {
			table.Section(strings.TrimSuffix(factorsPrefix, ".")).Section(factor).SetText(e.value)
		} else {
			table.Section(e.key).Set(e.value)
		}
	}
	// A file has a table's values before its sections, so it is what comes back that counts.
	written, err := intake.ParseDocument("", []byte(table.String()))
	if err != nil {
		return false
	}
	*table = *written
	table.Key = key
	return readPlanTable(intake.NewReader("", parent), key) == text
}
