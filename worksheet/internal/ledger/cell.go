package ledger

import (
	"regexp"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// A cell is some text, and where it stands in its sheet.
type cell struct {
	text         string
	line, column int
}

var (
	// footnoteMark matches the end of 222,053* or of Paid (1). It does not match (1) alone.
	footnoteMark = regexp.MustCompile(
		`^(.*[\w)].*?)\s*([*†‡¹²³⁴]+|\(\d\)|\([a-e]\)|\[\w\]|\s[a-e])$`)
	creditMark = regexp.MustCompile(`(?i)^(.*\d)\s*(-|cr)$`)
)

func withoutFootnote(text string) string {
	return strings.TrimRight(footnoteMark.ReplaceAllString(text, "$1"), "* ")
}

// figureIn reads a cell's number. A dash is zero.
func figureIn(table *intake.Table, text string, units Units) (decimal.Decimal, error) {
	parse := figure.Amount
	if units != Dollars {
		parse = figure.Number // 41.322 thousand has only one meaning
	}
	value, err := parse(table.Figure(text))
	switch {
	case err == nil:
		return value, nil
	case isDash(text):
		return decimal.Zero, nil
	}
	plain := creditMark.ReplaceAllString(withoutFootnote(text), "-$1")
	if value, again := parse(table.Figure(plain)); again == nil {
		return value, nil
	}
	return decimal.Zero, err
}

func isDash(text string) bool {
	return strings.ContainsAny(text, "-–—") && strings.Trim(text, "$ -–—") == ""
}

// isFigure is true of any number, a percentage included.
func isFigure(text string) bool {
	if !hasDigit(text) {
		return false
	}
	_, err := figureIn(&intake.Table{}, text, Thousands)
	return err == nil
}

// isGarbled is true of an error, or of a mistyped figure like 7O000.
func isGarbled(text string) bool {
	isMistyped := hasDigit(text) && !isFigure(text)
	return isMistyped || isError(text)
}

var (
	leadingDigits  = regexp.MustCompile(`^[-($ ]*\d{1,3}$`)
	trailingDigits = regexp.MustCompile(`^\d{3}(\.\d\d?)?\)?$`)
)

// mayBeCut tells whether a cell and the next would make one figure, with a comma between them.
func mayBeCut(row intake.Row, column int) bool {
	return leadingDigits.MatchString(row.Cell(column)) &&
		trailingDigits.MatchString(row.Cell(column+1))
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// isError is true of a spreadsheet's error, such as #REF!, or of a column too narrow to show.
func isError(text string) bool {
	isMarked := strings.HasPrefix(text, "#") && strings.ContainsAny(text[1:], "!?/#")
	return isMarked && !strings.Contains(text, " ")
}

var (
	inThousands = regexp.MustCompile(
		`(?i)\bthousands\b|[($]\s*\$?'?000'?s?\b|(^|[^,\d])000'?s\b|` +
			`\(\$?k\)|\$k\b|\bin \$?1,?000'?s`)
	inMillions = regexp.MustCompile(`(?i)\bmillions\b|\(\$mm?\)|\$mm\b`)
)

// unitsIn finds the first of some labels that states its units.
func unitsIn(labels ...string) Units {
	for _, label := range labels {
		switch {
		case inMillions.MatchString(label):
			return Millions
		case inThousands.MatchString(label):
			return Thousands
		}
	}
	return Dollars
}

// zeros is the power of ten that turns the units into dollars.
func (u Units) zeros() int32 {
	switch u {
	case Thousands:
		return 3
	case Millions:
		return 6
	}
	return 0
}
