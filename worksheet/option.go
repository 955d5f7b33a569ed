package worksheet

import (
	"cmp"
	"slices"
	"strings"
)

// An option holds only what differs from the quote. For most fields that is the whole text.
// For a list it is the changed cells, in rows that are matched by their first cell, the name.
// A blank cell follows the quote, so an option clears a cell with the column's neutral text,
// such as "none" for a laser.

// applyOption returns the text that a field has under an option.
// A neutral cell in the option clears the quote's cell.
func applyOption(f Field, text, option string) string {
	return merge(f, text, option, clearNeutral)
}

// stackOptions returns one option that has the changes of both; over wins where they differ.
// Neutral cells are kept, because the result has yet to be applied to a quote.
func stackOptions(f Field, under, over string) string {
	return merge(f, under, over, keepNeutral)
}

func clearNeutral(c Column, text string) string { return ifElse(text == c.neutral, "", text) }

func keepNeutral(_ Column, text string) string { return text }

// merge lays one text of a field over another. In a list, each changed cell goes through cell.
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

// inverseOption returns the option that takes a field back to text after option has been applied.
// For example, if option gives a laser to a claimant who had none, its inverse has "none" there.
func inverseOption(f Field, text, option string) string {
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
