package census

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// exampleHit looks for a template's example among the first rows.
func (r *reader) exampleHit(row intake.Row, in section) (hit, bool) {
	const firstRows = 10
	if row.Line <= in.examplesTo {
		return hit{exampleRule, true, false}, true
	}
	if row.Line > r.rows[min(firstRows, len(r.rows))-1].Line {
		return hit{}, false
	}
	for i, cell := range row.Cells {
		c := &r.columns[i]
		says := valueWords().ReadAll(cell)
		words := columns.Words(cell)
		marked := says.Has(saysExample) && (says.Only(saysExample|saysEmployee|saysSpouse|saysChild) ||
			isOneOf(words[0], "example eg") && !strings.Contains(cell, "@") ||
			strings.HasPrefix(strings.ToLower(cell), "e.g") ||
			strings.Contains(strings.ToLower(cell), "(example") || strings.Contains(strings.ToLower(cell), "(sample"))
		if marked && len(cell) > 2 && (c.Counts[cell] < len(r.rows)/2 || c.Counts[cell] == 1) {
			// Sample is also a surname.
			return hit{exampleRule, true, c.role == name && intake.Fold(cell) == "sample"}, true
		}
	}
	names := " "
	for _, c := range r.byRole[name] {
		names += strings.Join(columns.Words(c.read(row)), " ") + " "
	}
	isDoe := strings.Contains(names, " doe ") &&
		(strings.Contains(names, " john ") || strings.Contains(names, " jane "))
	return hit{exampleRule, false, true}, isDoe
}
