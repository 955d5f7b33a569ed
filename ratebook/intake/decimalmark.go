package intake

import (
	"regexp"
	"strings"
)

var (
	// figureCell matches a number with any sign, currency or percent marks: ($1,200.50).
	figureCell = regexp.MustCompile(`^[-+($ ]*[\d., ]*\d[ $%)]*$`)
	// surelyComma matches a number whose decimal mark must be a comma: 1,5 or 1.234,567.
	surelyComma = regexp.MustCompile(`,(\d{1,2}|\d{4,})\D*$|(^\D*0|\d{4}|\.\d{3}),\d+\D*$`)
	// surelyPoint matches a number whose decimal mark must be a point: 1.5 or 1,234.567.
	surelyPoint = regexp.MustCompile(`^[^.]*\.(\d{1,2}|\d{4,})\D*$|(^\D*0|\d{4}|,\d{3})\.\d+\D*$`)
	// threePlaces matches a number whose point could also mark thousands: 1.148.
	threePlaces = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)
	// dotGrouped matches a number with dots between its thousands: 1.234.567,89.
	dotGrouped = regexp.MustCompile(`^\D*[1-9]\d{0,2}(\.\d{3})+(,\d+)?\D*$`)
)

// chooseDecimalMark lets the figures that can be read only one way decide how
// to read those such as 1,148 that can be read in two.
func (t *Table) chooseDecimalMark() {
	var comma, point bool
	for _, row := range t.head {
		for _, cell := range row.Cells {
			if !point && isMarkedFigure(cell) {
				comma = comma || surelyComma.MatchString(cell)
				point = surelyPoint.MatchString(cell)
			}
		}
	}
	t.groupingDots = comma && !point
	t.decimalPoint = point && !comma
	t.decimalComma = (t.decimalComma || comma) && !point
}

// isMarkedFigure tells whether a cell is a number with a point or a comma in it.
func isMarkedFigure(cell string) bool {
	return strings.ContainsAny(cell, ".,") && figureCell.MatchString(cell)
}

// hasThreePlaces tells whether a cell is like 1.148. Most cells fail the quick
// test for the point, and never reach the slower regular expression.
func hasThreePlaces(cell string) bool {
	point := len(cell) - len(".000")
	return point > 0 && cell[point] == '.' && threePlaces.MatchString(cell)
}

// Figure rewrites a numeric cell with a decimal point where this table uses
// decimal commas. Other text comes back as it is.
func (t *Table) Figure(cell string) string {
	if t.decimalPoint && hasThreePlaces(cell) {
		return cell + "0" // 1.1480 cannot be mistaken for 1,148
	}
	if !t.decimalComma || !isMarkedFigure(cell) {
		return cell
	}
	if t.groupingDots && dotGrouped.MatchString(cell) {
		cell = strings.ReplaceAll(cell, ".", "")
	}
	if strings.Count(cell, ",") == 1 && !strings.Contains(cell, ".") {
		return strings.Replace(cell, ",", ".", 1)
	}
	return cell
}
