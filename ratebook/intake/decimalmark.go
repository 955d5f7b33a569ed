package intake

import (
	"regexp"
	"strings"
)

var (
	figureCell  = regexp.MustCompile(`^[-+($ ]*[\d., ]*\d[ $%)]*$`)
	surelyComma = regexp.MustCompile(`,(\d{1,2}|\d{4,})\D*$|(^\D*0|\d{4}|\.\d{3}),\d+\D*$`)
	surelyPoint = regexp.MustCompile(`^[^.]*\.(\d{1,2}|\d{4,})\D*$|(^\D*0|\d{4}|,\d{3})\.\d+\D*$`)
	threePlaces = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)
	dotGrouped  = regexp.MustCompile(`^\D*[1-9]\d{0,2}(\.\d{3})+(,\d+)?\D*$`)
)

// settleDecimalMark lets the figures that can be read only one way decide how
// to read those such as 1,148 that can be read in two.
func (t *Table) settleDecimalMark() {
	var comma, point bool
	for _, row := range t.head {
		for _, cell := range row.Cells {
			if !point && strings.ContainsAny(cell, ".,") && figureCell.MatchString(cell) {
				comma = comma || surelyComma.MatchString(cell)
				point = surelyPoint.MatchString(cell)
			}
		}
	}
	t.groupingDots = comma && !point
	t.decimalPoint = point && !comma
	t.decimalComma = (t.decimalComma || comma) && !point
}

// Figure rewrites a numeric cell with a decimal point where this table uses
// decimal commas. Other text comes back as it is.
func (t *Table) Figure(cell string) string {
	if t.decimalPoint && len(cell) > 4 && cell[len(cell)-4] == '.' && threePlaces.MatchString(cell) {
		return cell + "0" // no longer to be mistaken for thousands
	}
	if !t.decimalComma || !strings.ContainsAny(cell, ".,") || !figureCell.MatchString(cell) {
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
