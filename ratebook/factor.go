package ratebook

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// MaxFactors is how many factors of its own a book may have.
const MaxFactors = 12

// A Factor is a table of the book's own, such as one for industry.
type Factor struct {
	Name, Label, Help string
	// Why says why the factor changes the price. It may be empty.
	Why string
	// Load is true if the factor is the price of a contract feature, which the group's
	// experience cannot outweigh. Otherwise the factor describes the group or its plan.
	Load bool
	// DescribesGroup is true of a fact about the employer, such as its industry. A new
	// choice is then a correction, and never a change from the plan that paid past claims.
	DescribesGroup bool
	// CarveOut is true if a choice takes claims out of the stop-loss contract, but not
	// out of the plan. The employer still pays those claims.
	CarveOut bool
	Table    Table
	Choices  []FactorChoice // the first is the default

	aggregate bool
}

// A FactorChoice is a row of a factor. Codes, like "8062-8069 8093", also pick it.
type FactorChoice struct {
	Name, Codes string
}

// Factors lists the book's own factors on the specific rates. The slice is the book's: do not
// change it.
func (b *Book) Factors() []Factor { return b.specificFactors }

// AggregateFactors lists the features of aggregate coverage. A row's two values are a factor on
// the net premium, and dollars to add for each employee a month. Do not change the slice.
func (b *Book) AggregateFactors() []Factor { return b.aggregateFactors }

// AllFactors lists both kinds. Do not change the slice.
func (b *Book) AllFactors() []Factor { return b.factors }

// IsAggregate is true of one of the AggregateFactors.
func (f Factor) IsAggregate() bool { return f.aggregate }

var factorName = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

func (b *Book) readFactors(sections []*intake.Reader) {
	for _, section := range sections {
		f := Factor{
			Name:           section.Text("name"),
			Help:           section.Text("help"),
			Why:            section.Text("why"),
			Load:           readSwitch(section, "load"),
			DescribesGroup: readSwitch(section, "describes_group"),
			CarveOut:       readSwitch(section, "carve_out"),
			Table:          b.nextFactorTable(),
		}
		f.Label = cmp.Or(section.Text("label"), f.Name)
		if section.Has("coverage") {
			f.aggregate = section.Choice("coverage", "specific", "aggregate") == "aggregate"
		}
		switch {
		case f.aggregate && b.format < 3:
			section.Failf("coverage", "%v", errNeedsFormat3)
		case f.aggregate && (f.CarveOut || f.DescribesGroup):
			section.Failf("coverage", "a factor for aggregate coverage changes only the price, "+
				"so it cannot be a carve-out or describe the group; remove carve_out and "+
				"describes_group")
		case !factorName.MatchString(f.Name):
			section.Failf("name", "enter its table's name in lower case, like drug_coverage")
		case slices.ContainsFunc(b.tableNames(), sameWord(f.Name)):
			section.Failf("name", "another table is already named %s; rename this factor", f.Name)
		case len(b.factors) == MaxFactors:
			section.Failf("name", "a rate book can have at most %d factors; remove this factor",
				MaxFactors)
		default:
			b.factors = append(b.factors, f)
		}
	}
}

// nextFactorTable numbers a new factor. A book's own factors follow the standard tables.
func (b *Book) nextFactorTable() Table { return tableCount + Table(len(b.factors)) }

// tableNames lists the names that the standard tables and the factors so far have taken.
func (b *Book) tableNames() []string {
	names := []string{zipTable}
	for _, s := range schemas {
		if !b.predates(s.name) {
			names = append(names, s.name)
		}
	}
	for _, f := range b.factors {
		names = append(names, f.Name)
	}
	return names
}

// Find gives the choice that text names: by its name, the start of just one
// name, or one of its codes. Blank text, or "default", gives the first choice.
func (f Factor) Find(text string) (FactorChoice, error) {
	folded := intake.Fold(text)
	var matches []FactorChoice
	for _, choice := range f.Choices {
		if strings.EqualFold(choice.Name, text) {
			return choice, nil
		}
		startsName := !isDigits(text) && abbreviates(folded, intake.Fold(choice.Name))
		if startsName || hasCode(choice.Codes, text) {
			matches = append(matches, choice)
		}
	}
	switch {
	case text == "" || folded == "default":
		return f.Choices[0], nil
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1:
		return FactorChoice{}, fmt.Errorf("%s matches more than one choice; use %s",
			figure.Quoted(text), oneOfChoices(matches))
	}
	return FactorChoice{}, fmt.Errorf("%s is not among the rate book's choices or codes; use %s",
		figure.Quoted(text), oneOfChoices(f.Choices))
}

func oneOfChoices(choices []FactorChoice) string {
	var names []string
	for _, choice := range choices {
		names = append(names, choice.Name)
	}
	return intake.OneOf(names)
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

var codeRangePattern = regexp.MustCompile(`([[:alnum:]]+)(?:\s*[-–]\s*([[:alnum:]]+))?`)

// A codeRange is like 8062-8069. A single code is both the first and the last.
type codeRange struct {
	first, last string
}

func codeRanges(codes string) (ranges []codeRange) {
	for _, match := range codeRangePattern.FindAllStringSubmatch(codes, -1) {
		ranges = append(ranges, codeRange{first: match[1], last: cmp.Or(match[2], match[1])})
	}
	return ranges
}

func hasCode(codes, code string) bool {
	for _, r := range codeRanges(codes) {
		if compareCodes(r.first, code) <= 0 && compareCodes(code, r.last) <= 0 {
			return true
		}
	}
	return false
}

// startsWithin tells whether any of a choice's ranges of codes starts among another's codes.
func (c FactorChoice) startsWithin(other FactorChoice) bool {
	for _, r := range codeRanges(c.Codes) {
		if hasCode(other.Codes, r.first) {
			return true
		}
	}
	return false
}

func (c FactorChoice) hasCodes() bool { return c.Codes != "" }

// compareCodes ignores leading zeros, which spreadsheets drop.
func compareCodes(a, b string) int {
	a = strings.TrimLeft(strings.ToLower(a), "0")
	b = strings.TrimLeft(strings.ToLower(b), "0")
	return cmp.Or(len(a)-len(b), strings.Compare(a, b))
}
