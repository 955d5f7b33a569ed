package census

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A broker's template often comes with example rows, which nobody deleted.

// lastExampleLine gives the last line under a heading such as "Example:" on row i. The
// examples run to the next empty line or heading, if that is near. Otherwise there is one.
func (r *reader) lastExampleLine(i int) int {
	const rowsToSearch = 6
	for j := i + 1; j <= i+rowsToSearch && j < len(r.rows); j++ {
		if r.followsGap(j) || soleText(r.rows[j]) != "" {
			return r.rows[j-1].Line
		}
	}
	return r.rows[i].Line + 1
}

// exampleHit tells whether a row looks like a template's example. Apart from those under a
// heading, only the first rows of a table are suspected.
func (r *reader) exampleHit(row intake.Row, in section) (h hit, found bool) {
	const firstRows = 10
	if row.Line <= in.examplesTo {
		return exampleRule.excludes(), true
	}
	if row.Line > r.rows[min(firstRows, len(r.rows))-1].Line {
		return hit{}, false
	}
	for i, cell := range row.Cells {
		c := &r.columns[i]
		// A value on half of the rows is data, such as the employer "Example Corp".
		isRare := c.Counts[cell] < len(r.rows)/2 || c.Counts[cell] == 1
		if !isRare || !marksExample(cell) {
			continue
		}
		if c.role == name && intake.Fold(cell) == "sample" { // Sample is also a surname
			return exampleRule.likelyExcludes(), true
		}
		return exampleRule.excludes(), true
	}
	return exampleRule.mightExclude(), r.isJohnOrJaneDoe(row)
}

// marksExample tells whether a cell labels its row as an example.
func marksExample(cell string) bool {
	const shortestLabel = 3 // "EX" may be a code or someone's initials
	says := valueWords().ReadAll(cell)
	if !says.Has(saysExample) || len(cell) < shortestLabel {
		return false
	}
	lower := strings.ToLower(cell)
	isEmail := strings.Contains(cell, "@")
	switch {
	case says.Only(saysExample | saysEmployee | saysSpouse | saysChild): // "Sample employee"
		return true
	case isOneOf(columns.Words(cell)[0], "example eg") && !isEmail: // "Example: Pat Smith"
		return true
	case strings.HasPrefix(lower, "e.g"): // "e.g. Pat Smith"
		return true
	}
	return strings.Contains(lower, "(example") || strings.Contains(lower, "(sample")
}

func (r *reader) isJohnOrJaneDoe(row intake.Row) bool {
	var names []string
	for _, c := range r.byRole[name] {
		names = append(names, columns.Words(c.read(row))...)
	}
	isJohnOrJane := slices.Contains(names, "john") || slices.Contains(names, "jane")
	return isJohnOrJane && slices.Contains(names, "doe")
}
