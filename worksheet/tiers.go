package worksheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/tier"
	"github.com/shopspring/decimal"
)

// enrollments has a field for each weighted tier.
var enrollments = []struct {
	field             Field
	tier, label, whom string
	tiers             int // how many its structure has
}{
	{Spouses, "spouse", "Employee + spouse", "a spouse only", 4},
	{Children, "children", "Employee + children", "children only", 4},
	{Families, "family", "Employee + family", "a spouse and children", 4},
	{PlusOne, "plus_one", "Employee + 1", "exactly one dependent", 3},
	{PlusTwo, "plus_two", "Employee + 2 or more", "two or more dependents", 3},
}

// currentRates has the fields of the current contract's rates, in the order of Current.rate.
var currentRates = []struct {
	field Field
	label string
	tiers []string // that the field serves; the first names it
}{
	{CurrentEmployeeRate, "Employee rate", []string{"employee", "composite"}},
	{CurrentSpouseRate, "Spouse rate", []string{"spouse"}},
	{CurrentChildrenRate, "Children rate", []string{"children"}},
	{CurrentFamilyRate, "Family rate", []string{"family"}},
	{CurrentPlusOneRate, "Employee + 1 rate", []string{"plus_one"}},
	{CurrentPlusTwoRate, "Employee + 2 rate", []string{"plus_two"}},
}

// rate counts Rates and then ThreeTierRates.
func (c *Current) rate(i int) *decimal.Decimal {
	if i < len(c.Rates) {
		return &c.Rates[i]
	}
	return &c.ThreeTierRates[i-len(c.Rates)]
}

// currentRateOf gives a tier's place in currentRates. A test checks that every tier has one.
func currentRateOf(name string) int {
	for i, rate := range currentRates {
		if slices.Contains(rate.tiers, name) {
			return i
		}
	}
	return -1
}

func withTiers(all [fieldCount]spec) [fieldCount]spec {
	all[Tiers] = spec{
		key: "tiers", label: "Rate tiers", part: contractTerms, fallback: "2",
		feeds: feeds(engine.TierRates, engine.MonthlyPremium),
		help: "How many different rates the client is billed: " + tier.Counts() +
			". With two tiers, there is one rate for employee only and one for family.",
		why: "The number of tiers decides how the total premium is divided among the " +
			"employees. The total stays the same, except for rounding.",
		entry: bind(tierCount, func(q *Quote) *int { return &q.Terms.Contract.Tiers }),
	}
	for _, e := range enrollments {
		structure, _ := tier.Of(e.tiers)
		all[e.field] = spec{
			key: "enrollment." + e.tier, label: e.label, part: contractTerms,
			fallback: "0", movesClaims: true, inFormat3: e.tiers == 3,
			offered: func(book *ratebook.Book) bool { return book.CanBill(structure) },
			feeds:   feeds(engine.FamilyMixFactor),
			help: "With " + structure.Word + " tiers, enter how many employees cover " + e.whom +
				". The employees in all tiers with dependents must add up to the number in the " +
				"Worksheet's \"With dependents\" field.",
			why: "The rate book's dependent rate assumes an average mix of families. The " +
				"dependent rate is higher if more employees cover both a spouse and children. " +
				"The dependent rate is lower if more employees cover only children.",
			entry: bind(count, func(q *Quote) *int { return q.Terms.Contract.CountOf(e.tier) }),
		}
	}
	for i, rate := range currentRates {
		name := rate.tiers[0]
		place := func(q *Quote) *decimal.Decimal { return q.Proposal.Current.rate(i) }
		all[rate.field] = spec{
			key:       "current." + name + "_rate",
			label:     rate.label,
			inFormat3: i >= len(Current{}.Rates),
			part:      currentContract,
			help: "The whole monthly rate that the client pays now for this tier. Fill in " +
				"only the tiers that the current contract has. If every employee is billed the " +
				"same rate (a composite rate), fill in only the employee rate.",
			entry: bind(orBlank(positive(cents)), place),
		}
	}
	return all
}

var tierCount = kind[int]{
	parse: anyBook(parseTierCount), show: showTierCount, save: saveTierCount, offer: tierCounts,
}

// parseTierCount takes the start of "composite", "four tiers" or "4 tiers".
func parseTierCount(text string) (int, error) {
	typed := intake.Fold(text)
	for _, s := range tier.Structures() {
		count := len(s.Tiers)
		name := s.Word + "tiers"
		if count == 1 {
			name = s.Tiers[0].Name
		}
		inDigits := fmt.Sprint(count, "tiers")
		begins := strings.HasPrefix(name, typed) || strings.HasPrefix(inDigits, typed)
		if typed != "" && begins {
			return count, nil
		}
	}
	return 0, fmt.Errorf("%s is not a choice; enter %s", figure.Quoted(text), tier.Counts())
}

func showTierCount(count int) string {
	s, _ := tier.Of(count)
	if len(s.Tiers) == 1 {
		return s.Tiers[0].Label
	}
	return saveTierCount(count) + " tiers"
}

func saveTierCount(count int) string {
	if s, ok := tier.Of(count); ok {
		count = len(s.Tiers)
	}
	return strconv.Itoa(count)
}

// tierCounts leaves out the structures that need weights, if the book has none.
func tierCounts(book *ratebook.Book) (counts []int) {
	for _, s := range tier.Structures() {
		if book.CanBill(s) {
			counts = append(counts, len(s.Tiers))
		}
	}
	return counts
}

func isEnrollment(f Field) bool {
	for _, e := range enrollments {
		if e.field == f {
			return true
		}
	}
	return false
}

// UsesEnrollment tells whether the quote or an option is billed in tiers that need an
// enrollment, or has had any enrollment typed in.
func (s *Sheet) UsesEnrollment(*ratebook.Book) bool {
	return slices.ContainsFunc(tier.Structures(), s.UsesEnrollmentOf)
}

// UsesEnrollmentOf is UsesEnrollment for one structure of tiers.
func (s *Sheet) UsesEnrollmentOf(structure tier.Structure) bool {
	if structure.Weighted() == nil {
		return false
	}
	for _, e := range enrollments {
		if e.tiers == len(structure.Tiers) && s.text[e.field] != "" {
			return true
		}
	}
	return slices.ContainsFunc(append([]entries{s.text}, s.options[:]...), func(e entries) bool {
		count, _ := parseTierCount(e[Tiers])
		return count == len(structure.Tiers)
	})
}

// Tiers sets the current rates against the quote's enrollment.
func (c Current) Tiers(t engine.Terms) (tiers []engine.Tier) {
	for _, in := range c.structure().Tiers {
		rate := *c.rate(currentRateOf(in.Name))
		tiers = append(tiers, engine.Tier{Name: in.Name, Lives: t.Enrolled(in), Rate: rate})
	}
	return tiers
}

// structure is the one with the fewest tiers that has a place for every rate that is known.
func (c Current) structure() tier.Structure {
	var known []Field
	for i, rate := range currentRates {
		if !c.rate(i).IsZero() {
			known = append(known, rate.field)
		}
	}
	return structureWith(known)
}

func structureWith(rates []Field) (s tier.Structure) {
	for _, s = range tier.Structures() {
		own := currentRateFields(s)
		if !slices.ContainsFunc(rates, func(f Field) bool { return !slices.Contains(own, f) }) {
			break
		}
	}
	return s
}

func currentRateFields(s tier.Structure) (fields []Field) {
	for _, t := range s.Tiers {
		fields = append(fields, currentRates[currentRateOf(t.Name)].field)
	}
	return fields
}

// checkCurrentRates wants the rest of the structure that the typed rates belong to.
func (s *Sheet) checkCurrentRates(q *Quote) {
	var typed []Field
	for _, rate := range currentRates {
		if s.text[rate.field] != "" {
			typed = append(typed, rate.field)
		}
	}
	if typed == nil {
		return
	}
	structure := structureWith(typed)
	for _, f := range typed {
		if !slices.Contains(currentRateFields(structure), f) {
			q.fail(f, f.Key(), "this rate belongs to a three-tier contract, but other current "+
				"rates belong to a two-tier or four-tier contract; keep only the rates for the "+
				"tiers that the current contract has")
			return
		}
	}
	message := fmt.Sprintf("%s tiers need all %[1]s rates; enter this rate too", structure.Word)
	if structure.IsDefault() {
		message = "enter this rate too, or clear the family rate"
	}
	for _, f := range currentRateFields(structure) {
		if !slices.Contains(typed, f) {
			q.want(f, f.Key(), message)
		}
	}
	if q.Terms.LacksEnrollment(structure) {
		first := currentRates[currentRateOf(structure.Weighted()[0].Name)].field
		q.fail(first, first.Key(), structure.Word+" current rates need the number of employees "+
			"in each tier; enter those numbers, or keep only the employee and family rates")
	}
}
