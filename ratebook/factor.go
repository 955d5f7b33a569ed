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
	// Load is true of the price of a contract feature, which experience cannot
	// outweigh. Otherwise the factor describes the group.
	Load    bool
	Table   Table
	Choices []FactorChoice // the first is the default
}

// A FactorChoice is a row of a factor. Codes, like "8062-8069 8093", also pick it.
type FactorChoice struct {
	Name, Codes string
}

// Factors lists the book's own factors. The slice is the book's: do not change it.
func (b *Book) Factors() []Factor { return b.factors }

var factorName = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

func (b *Book) readFactors(sections []*intake.Reader) {
	for _, section := range sections {
		f := Factor{Name: section.Text("name"), Help: section.Text("help"), Table: tableCount + Table(len(b.factors)),
			Load: readSwitch(section, "load")}
		f.Label = cmp.Or(section.Text("label"), f.Name)
		same := sameWord(f.Name)
		switch {
		case !factorName.MatchString(f.Name):
			section.Failf("name", "give its table's name in lower case, like drug_coverage")
		case same(zipTable) || slices.ContainsFunc(schemas[:], func(s schema) bool { return same(s.name) }) ||
			slices.ContainsFunc(b.factors, func(other Factor) bool { return same(other.Name) }):
			section.Failf("name", "another table is called %s; rename this one", f.Name)
		case len(b.factors) == MaxFactors:
			section.Failf("name", "a book has at most %d factors; remove this one", MaxFactors)
		default:
			b.factors = append(b.factors, f)
		}
	}
}

// Find gives the choice that text names: by its name, the start of just one
// name, or one of its codes. Blank, or "default", is the first.
func (f Factor) Find(text string) (FactorChoice, error) {
	folded := intake.Fold(text)
	var names []string
	var near []FactorChoice
	for _, choice := range f.Choices {
		if strings.EqualFold(choice.Name, text) {
			return choice, nil
		}
		names = append(names, choice.Name)
		if hasCode(choice.Codes, text) || !isDigits(text) && folded != "" &&
			strings.HasPrefix(intake.Fold(choice.Name), folded) {
			near = append(near, choice)
		}
	}
	if text == "" || folded == "default" {
		return f.Choices[0], nil
	}
	if len(near) == 1 {
		return near[0], nil
	}
	fault := "is not among the book's choices or codes"
	if near != nil {
		fault = "could be more than one choice"
		names = nil
		for _, choice := range near {
			names = append(names, choice.Name)
		}
	}
	return FactorChoice{}, fmt.Errorf("%s %s; use %s", figure.Quoted(text), fault,
		intake.OneOf(names))
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

var codeRange = regexp.MustCompile(`([[:alnum:]]+)(?:\s*[-–]\s*([[:alnum:]]+))?`)

// codeRanges gives each range's ends.
func codeRanges(codes string) (ranges [][2]string) {
	for _, match := range codeRange.FindAllStringSubmatch(codes, -1) {
		ranges = append(ranges, [2]string{match[1], cmp.Or(match[2], match[1])})
	}
	return ranges
}

func hasCode(codes, code string) bool {
	return slices.ContainsFunc(codeRanges(codes), func(ends [2]string) bool {
		return compareCodes(ends[0], code) <= 0 && compareCodes(code, ends[1]) <= 0
	})
}

// compareCodes overlooks leading zeros, which spreadsheets drop.
func compareCodes(a, b string) int {
	a = strings.TrimLeft(strings.ToLower(a), "0")
	b = strings.TrimLeft(strings.ToLower(b), "0")
	return cmp.Or(len(a)-len(b), strings.Compare(a, b))
}
