// Package tier is the table of the ways in which rates can be billed. A tier is
// a kind of enrollment with a rate of its own, such as an employee with a spouse.
package tier

import (
	"slices"
	"strconv"

	"example.com/stoploss/ratebook/intake"
)

// A Tier is one kind of enrollment in a Structure.
type Tier struct {
	Name  string // in files and JSON
	Label string // as a broker says it
	Holds Holding
}

// Overlaps tells whether two tiers of different structures can hold the same employee.
func (t Tier) Overlaps(other Tier) bool {
	eitherHoldsAll := t.Holds == Everyone || other.Holds == Everyone
	return eitherHoldsAll || (t.Holds == Singles) == (other.Holds == Singles)
}

// A Holding says which employees are in a tier, and so how its rate is found.
type Holding int

const (
	// Everyone pays the mean of the monthly premium.
	Everyone Holding = iota
	// Singles have no dependents, and pay the employee rate.
	Singles
	// AllWithDependents pay the employee rate plus the dependent rate.
	AllWithDependents
	// SomeWithDependents pay the employee rate plus their weight's share of the
	// dependent rate. The book must give the weight, and the quote the enrollment.
	SomeWithDependents
)

// A Structure is a set of tiers that holds every employee once.
type Structure struct {
	Word  string // its number of tiers, like "four"
	Tiers []Tier
	Whom  string // the dependents by which it counts employees, for a message
}

var employeeOnly = Tier{"employee", "Employee only", Singles}

// structures is the one table. A quote file chooses a row by its number of tiers.
var structures = []Structure{
	{Word: "one", Tiers: []Tier{{"composite", "Composite", Everyone}}},
	{Word: "two", Tiers: []Tier{employeeOnly, {"family", "Family", AllWithDependents}}},
	{Word: "three", Whom: "one dependent, and with two or more", Tiers: []Tier{
		employeeOnly,
		{"plus_one", "Employee + 1", SomeWithDependents},
		{"plus_two", "Employee + 2 or more", SomeWithDependents},
	}},
	{Word: "four", Whom: "a spouse, children and a family", Tiers: []Tier{
		employeeOnly,
		{"spouse", "Employee + spouse", SomeWithDependents},
		{"children", "Employee + children", SomeWithDependents},
		{"family", "Family", SomeWithDependents},
	}},
}

// defaultCount is the rate page's own structure: an employee rate and a family rate.
const defaultCount = 2

// Structures lists them all, from the fewest tiers to the most.
func Structures() []Structure { return slices.Clone(structures) }

// Of finds the structure with so many tiers. A count of 0 gives the default.
func Of(count int) (Structure, bool) {
	if count == 0 {
		count = defaultCount
	}
	for _, s := range structures {
		if len(s.Tiers) == count {
			return s, true
		}
	}
	return Structure{}, false
}

// Counts lists the structures for a message: "1 (composite), 2, 3 or 4".
func Counts() string {
	var counts []string
	for _, s := range structures {
		count := strconv.Itoa(len(s.Tiers))
		if len(s.Tiers) == 1 {
			count += " (" + s.Tiers[0].Name + ")"
		}
		counts = append(counts, count)
	}
	return intake.OneOf(counts)
}

// IsDefault is true of the structure that a quote has unless it asks for another.
func (s Structure) IsDefault() bool { return len(s.Tiers) == defaultCount }

// Weighted lists the tiers that need a weight and an enrollment. There may be none.
func (s Structure) Weighted() (tiers []Tier) {
	for _, t := range s.Tiers {
		if t.Holds == SomeWithDependents {
			tiers = append(tiers, t)
		}
	}
	return tiers
}

// All lists every tier's name once, in the order of a page that compares structures.
func All() (all []Tier) {
	// The larger structure has the last word, so that Family comes after its other tiers.
	for _, s := range structures {
		for _, t := range s.Tiers {
			all = slices.DeleteFunc(all, func(other Tier) bool { return other.Name == t.Name })
			all = append(all, t)
		}
	}
	slices.SortStableFunc(all, func(a, b Tier) int { return int(a.Holds - b.Holds) })
	return all
}
