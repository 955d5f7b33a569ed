package ratebook

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// An AreaShare is one area of a mix, with its weight.
type AreaShare struct {
	Area   string
	Weight decimal.Decimal
}

// mixPart matches one area and its weight, like "A: 150". A comma before exactly three digits is
// part of the weight, as in "A: 1,500". A comma before a five-digit ZIP code ends the part.
var mixPart = regexp.MustCompile(`^\s*([^:=]+?)\s*[:=]\s*` + // the area
	`(-?\d{1,3}(?:,\d{3})+\b|-?[\d.]+)\s*%?` + // the weight
	`\s*(?:[,;]|$|\s)`)

// ParseMix reads places with weights, like "A: 150, C: 90". Text without a
// colon is one place. It does not check the places.
func ParseMix(text string) ([]AreaShare, error) {
	if !strings.ContainsAny(text, ":=") {
		return []AreaShare{{text, one}}, nil
	}
	var mix []AreaShare
	var total decimal.Decimal
	for rest := text; strings.TrimSpace(rest) != ""; {
		part := mixPart.FindStringSubmatch(rest)
		if part == nil || strings.ContainsAny(part[1], ",;") {
			return nil, fmt.Errorf("%s is not a mix of areas; enter the number of employees in "+
				"each area, like A: 150, C: 90", figure.Quoted(text))
		}
		area := part[1]
		number := part[2]
		weight, err := decimal.NewFromString(strings.ReplaceAll(number, ",", ""))
		if err != nil || weight.IsNegative() {
			return nil, fmt.Errorf(
				"%s is not a number of employees; enter how many employees are in %s",
				figure.Quoted(number), area)
		}
		mix = append(mix, AreaShare{area, weight})
		total = total.Add(weight)
		rest = rest[len(part[0]):]
	}
	if total.IsZero() {
		return nil, errors.New(
			"the areas have 0 employees in total; enter the number of employees in each area")
	}
	return mix, nil
}

var one = decimal.NewFromInt(1)

// Mix reads one of the book's areas, or a mix of them.
func (b *Book) Mix(text string) ([]AreaShare, error) {
	if slices.Contains(b.choices.Areas, text) {
		return []AreaShare{{text, one}}, nil
	}
	mix, err := ParseMix(text)
	for _, share := range mix {
		if !slices.Contains(b.choices.Areas, share.Area) {
			return nil, fmt.Errorf("the rate book has no area %s; use %s",
				figure.Quoted(share.Area), intake.OneOf(b.choices.Areas))
		}
	}
	return mix, err
}

// areaCost is the weighted mean of a mix's costs.
func (b *Book) areaCost(text string) float64 {
	mix, err := b.Mix(text)
	if err != nil {
		return b.claims.Areas[strings.ToLower(text)]
	}
	var cost, total float64
	for _, share := range mix {
		weight := share.Weight.InexactFloat64()
		cost += weight * b.claims.Areas[strings.ToLower(share.Area)]
		total += weight
	}
	return cost / total
}
