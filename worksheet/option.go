package worksheet

import (
	"cmp"
	"slices"
	"strings"
)

// combined is one option's text on top of another's. In a list, an option has only the cells that differ.
func combined(f Field, under, over string) string {
	return merge(f, under, over, func(_ Column, text string) string { return text })
}

// overlaid is a field's text with an option's on it.
func overlaid(f Field, text, option string) string {
	return merge(f, text, option, func(c Column, text string) string { return either(text == c.neutral, "", text) })
}

func merge(f Field, under, over string, cell func(Column, string) string) string {
	l := specs[f].list
	if l == nil {
		return cmp.Or(over, under)
	}
	rows := RowsOf(under)
	places := map[string]int{} // of the rows, by name in lower case
	for at, row := range slices.Backward(rows) {
		places[strings.ToLower(row[0])] = at
	}
	for _, changes := range RowsOf(over) {
		name := strings.ToLower(changes[0])
		at, found := places[name]
		if !found {
			at = len(rows)
			places[name] = at
			rows = append(rows, changes[:1])
		}
		rows[at] = l.changed(rows[at], changes, cell)
	}
	return rows.String()
}

// changed gives a row with the cells that are not blank in changes. A row that is
// left with only its name becomes blank.
func (l *list) changed(row, changes []string, cell func(Column, string) string) []string {
	cells := make([]string, max(len(row), len(l.columns)))
	copy(cells, row)
	cells[0] = cmp.Or(cells[0], changes[0])
	for i := 1; i < min(len(changes), len(l.columns)); i++ {
		if changes[i] != "" {
			cells[i] = cell(l.columns[i], changes[i])
		}
	}
	if strings.Join(cells[1:], "") == "" {
		return []string{""}
	}
	return cells
}

// undoing is the option that would take a field back to its text, after another has been laid on it.
func undoing(f Field, text, option string) string {
	l := specs[f].list
	if l == nil {
		return cmp.Or(text, specs[f].fallback)
	}
	old := RowsOf(text)
	rows := RowsOf(option)
	for _, row := range rows {
		for i := 1; i < min(len(row), len(l.columns)); i++ {
			if row[i] != "" {
				row[i] = cmp.Or(old.Cell(old.Find(row[0]), i), l.columns[i].neutral)
			}
		}
	}
	return rows.String()
}
