package census

import (
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A printed report has subtotals and page marks between its people.

var (
	// subtotalLabel matches "Plant Total", "Division count: 6", "6 employees" and
	// "Employees in Plant: 6".
	subtotalLabel = regexp.MustCompile(`(?i)\b((sub)?totals?|(head)?count|average|avg)\b` +
		`|^\d+ (employees|subscribers|members|lives|contracts|records)\b` +
		`|\b(employees|subscribers|members|lives|contracts|records)\b.*[:=] *\d*$`)
	// pageMark matches "Page 1 of 2", "(continued)" and "Run date: 6/1/2027".
	pageMark = regexp.MustCompile(`(?i)\bpage:? \d+|^\W*continued\b[^:]*$` +
		`|^(run|print|report) date\b|^printed\b`)
)

// isSubtotal tells whether a row sums up a group of people. The row may have an average age,
// but nobody's sex or birth date.
func (r *reader) isSubtotal(row intake.Row) bool {
	if isSex(r.cell(row, Sex)) || r.isDate(r.birthText(row)) {
		return false
	}
	for i, cell := range row.Cells {
		// A value on half of the rows is data, such as the employer "Total Logistics".
		count := r.columns[i].Counts[cell]
		isRare := count <= 1 || count < len(r.rows)/2
		if isRare && subtotalLabel.MatchString(cell) {
			return true
		}
	}
	return false
}

// isPageBreak tells whether a row has a page's number, or repeats a title above the header.
// Such a row does not end the section that it interrupts.
func (r *reader) isPageBreak(row intake.Row) bool {
	first := row.Cells[slices.IndexFunc(row.Cells, isFilled)]
	if headingStanding(first).isNotable() || headsAdjustments(first) {
		return false
	}
	if slices.ContainsFunc(row.Cells, pageMark.MatchString) {
		return true
	}
	for _, above := range r.Table.Head() {
		// The line just over the header may be the first section's heading, and not a title.
		isTitle := above.Line < r.Header.Line-1
		if isTitle && strings.EqualFold(above.Cell(0), first) {
			return true
		}
	}
	return false
}
