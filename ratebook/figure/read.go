// Package figure reads and writes numbers the way people do: $50,000, 50k,
// 27.5%, 1.234,50. Rate books, quote files and the form all go through it, so
// a figure means the same wherever it is typed.
package figure

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// mostDigits limits the digits that reach the big-number arithmetic.
const mostDigits = 40

var (
	// pointDecimal matches 1234.5, .5 and 1E+06.
	pointDecimal = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?$`)
	// pointGrouped matches 1,234.5 and 1'200.
	pointGrouped = regexp.MustCompile(`^[1-9]\d{0,2}([, '_]\d{3})+(\.\d*)?$`)
	commaDecimal = regexp.MustCompile(`^(\d*,\d+` + // 2,50
		`|[1-9]\d{0,2}([. ']\d{3})+,\d+` + // 1.234,50
		`|[1-9]\d{0,2}(\.\d{3}){2,})$`) // 1.000.000
	// looksGrouped matches 1.200 and 1,2000, whose mark may or may not group thousands.
	looksGrouped = regexp.MustCompile(`^\$?[1-9]\d{0,2}(\.\d{3}|,\d{4,})$`)

	dropGroups    = strings.NewReplacer(",", "", " ", "", "'", "", "_", "")
	commaForPoint = strings.NewReplacer(".", "", " ", "", "'", "", ",", ".")
)

// multiples are the suffixes that multiply a number, each with its power of ten.
var multiples = []struct {
	suffix string
	digits int32
}{{"million", 6}, {"thousand", 3}, {"mil", 6}, {"mm", 6}, {"m", 6}, {"k", 3}}

// Number reads any figure. A percent sign divides by 100, k and M multiply,
// and parentheses make it negative. A comma before exactly three digits groups
// thousands; any other comma is a decimal mark.
func Number(text string) (decimal.Decimal, error) {
	if value, ok := plainNumber(text); ok {
		return value, nil
	}
	digits, negative := cutSign(strings.ToLower(strings.TrimSpace(text)))
	digits, shift := cutScale(digits)
	switch {
	case len(digits) > mostDigits:
		return decimal.Zero, errors.New("that number has too many digits")
	case pointDecimal.MatchString(digits):
	case pointGrouped.MatchString(digits):
		digits = dropGroups.Replace(digits)
	case commaDecimal.MatchString(digits):
		digits = commaForPoint.Replace(digits)
	default:
		return decimal.Zero, notNumber(text)
	}
	value, err := decimal.NewFromString(digits)
	if err != nil {
		return decimal.Zero, notNumber(text)
	}
	if negative {
		value = value.Neg()
	}
	if shift != 0 {
		value = value.Shift(shift)
	}
	return value, nil
}

// Amount reads a sum of dollars that may be in the thousands. It rejects
// 1.200, which is a dollar and twenty cents to some and 1,200 to others.
func Amount(text string) (decimal.Decimal, error) {
	switch {
	case strings.Contains(text, "%"):
		return decimal.Zero, fmt.Errorf("%s is a percentage; enter a dollar amount", Quoted(text))
	case isAmbiguous(text):
		return decimal.Zero, fmt.Errorf("%s could mean dollars or thousands of dollars; write it "+
			"like 1200 or 1,200.00", Quoted(text))
	}
	return Number(text)
}

// isAmbiguous tells whether text matches looksGrouped. A quick test spares most text the pattern.
func isAmbiguous(text string) bool {
	hasEarlyMark := len(text) > 4 && strings.ContainsAny(text[:len(text)-3], ".,")
	return hasEarlyMark && looksGrouped.MatchString(text)
}

// Ratio reads a factor or a share. These are never in the thousands, so the
// comma in 1,148 is a decimal mark.
func Ratio(text string) (decimal.Decimal, error) {
	value, err := Number(strings.Replace(text, ",", ".", 1))
	if err != nil || strings.ContainsAny(text, "$kKmM") {
		return decimal.Zero, notNumber(text)
	}
	return value, nil
}

// Share reads a part of a whole: 25%, .25 and a bare 25 are all a quarter.
// A bare figure from 1 up to 2 is an error, because 1.5 could mean 1.5% or 150%.
func Share(text string) (decimal.Decimal, error) {
	value, err := Ratio(text)
	switch {
	case err != nil:
		return decimal.Zero, fmt.Errorf("%s is not a percentage; "+
			"write it like 25%% or .25", Quoted(text))
	case strings.Contains(text, "%") || value.LessThan(decimal.NewFromInt(1)):
		return value, nil
	case value.LessThan(decimal.NewFromInt(2)):
		return decimal.Zero, fmt.Errorf("%s could mean %s%% or %s; add the %% sign",
			value, value, Percent(value))
	}
	return value.Shift(-2), nil
}

// Count reads a whole number from 0 to most.
func Count(text string, most int) (int, error) {
	if n, ok := smallWhole(text); ok && n <= most {
		return n, nil
	}
	value, err := Amount(text)
	isWhole := err == nil && value.IsInteger() && !value.IsNegative()
	switch {
	case !isWhole || strings.Contains(text, "$"):
		return 0, fmt.Errorf("%s is not a count; enter a whole number, 0 or more", Quoted(text))
	case value.GreaterThan(decimal.NewFromInt(int64(most))):
		return 0, fmt.Errorf("%s is too many; the maximum is %s", Quoted(text), Whole(most))
	}
	return int(value.IntPart()), nil
}

// Quoted puts what someone typed into a message, cut short if it is long.
func Quoted(text string) string {
	const most = 40
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "..."
	}
	return strconv.Quote(text)
}

func notNumber(text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("a number is needed here; enter one")
	}
	return fmt.Errorf("%s is not a number; write it like 1,234.50", Quoted(text))
}

// smallWhole reads up to nine digits. It is the fast path for the plain counts that fill a batch.
func smallWhole(text string) (n int, ok bool) {
	for _, c := range []byte(text) {
		if c < '0' || c > '9' {
			return 0, false
		}
		n = n*10 + int(c-'0')
	}
	return n, text != "" && len(text) <= 9
}

// plainNumber is the fast path for numbers like -12.345, which fill a rate book.
func plainNumber(text string) (decimal.Decimal, bool) {
	digits, negative := strings.CutPrefix(text, "-")
	whole, places, hasPoint := strings.Cut(digits, ".")
	before, wholeOK := smallWhole(whole)
	after, placesOK := smallWhole(places)
	badPlaces := hasPoint && !placesOK
	if !wholeOK || badPlaces {
		return decimal.Decimal{}, false
	}
	value := int64(before)*int64(math.Pow10(len(places))) + int64(after)
	if negative {
		value = -value
	}
	return decimal.New(value, -int32(len(places))), true
}

// cutSign removes the sign and the currency, in either order.
func cutSign(text string) (rest string, negative bool) {
	text = cutCurrency(text)
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = "-" + strings.TrimSpace(text[1:len(text)-1])
	}
	for _, sign := range []string{"-", "−", "–", "+"} {
		if after, found := strings.CutPrefix(text, sign); found {
			text = strings.TrimSpace(after)
			negative = sign != "+"
			break
		}
	}
	return cutCurrency(text), negative
}

// cutCurrency removes a mark for dollars from either end of lower-case text.
func cutCurrency(text string) string {
	for _, mark := range []string{"usd", "us$", "$"} {
		text = strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(text, mark), mark))
	}
	return text
}

// cutScale removes a percent sign or a multiple, and gives its power of ten.
func cutScale(text string) (rest string, shift int32) {
	if before, found := strings.CutSuffix(text, "%"); found {
		return strings.TrimSpace(before), -2
	}
	for _, m := range multiples {
		if before, found := strings.CutSuffix(text, m.suffix); found {
			return strings.TrimSpace(before), m.digits
		}
	}
	return text, 0
}
