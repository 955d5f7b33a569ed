package columns

import (
	"slices"
	"strings"
	"unicode"

	"example.com/stoploss/ratebook/intake"
)

// FindHeader gives the row that scores highest as a header, joined to the row
// above or below it if the header takes two. With none, its Line is 0.
func FindHeader(table *intake.Table, words Vocabulary, score func(cells []string) int) intake.Row {
	head := table.Head()
	best := -1
	most := 0
	for i, row := range head {
		if IsData(row) {
			continue
		}
		if points := score(row.Cells); points > most {
			best = i
			most = points
		}
	}
	if best < 0 {
		return intake.Row{}
	}
	row := head[best]
	adjacent := func(i int) bool {
		return i >= 0 && i < len(head) && head[i].Line-row.Line == i-best && !IsData(head[i])
	}
	if adjacent(best + 1) {
		if both := join(row, head[best+1], words); hasGaps(row, head[best+1]) && score(both.Cells) > most {
			return both
		}
	}
	if adjacent(best-1) && !isTitle(head[best-1]) {
		return join(head[best-1], row, words)
	}
	return row
}

// IsData tells a row that holds a figure or a date. Age bands and years may head columns.
func IsData(row intake.Row) bool {
	years := 0
	for _, cell := range row.Cells {
		if cell == "" || strings.ContainsFunc(cell, unicode.IsLetter) || !strings.ContainsFunc(cell, unicode.IsDigit) {
			continue
		}
		if _, isYear := Year(cell); isYear {
			years++
		} else if len(Words(cell)) != 2 && !strings.ContainsAny(cell, "<+") || strings.ContainsAny(cell, ".,") {
			return true
		}
	}
	return years == 1
}

func isTitle(row intake.Row) bool {
	return len(row.Cells) == 1 || slices.ContainsFunc(row.Cells,
		func(cell string) bool { return strings.HasSuffix(cell, ":") })
}

// hasGaps tells whether one row leaves some column for the other to name.
func hasGaps(upper, lower intake.Row) bool {
	for column, cell := range lower.Cells {
		above := upper.Cell(column)
		if cell != "" && (above == "" || above == upper.Cell(column-1)) || cell == "" && above != "" {
			return true
		}
	}
	return false
}

// join puts each upper heading before the lower ones that it stands over. In a
// text file it is written only over the first of them, and is taken to run on
// over those whose names come more than once.
func join(upper, lower intake.Row, words Vocabulary) intake.Row {
	header := intake.Row{Line: lower.Line}
	group := ""
	for column := range max(len(upper.Cells), len(lower.Cells)) {
		above := upper.Cell(column)
		cell := lower.Cell(column)
		if above != "" {
			group = above
		} else if first := slices.Index(lower.Cells, cell); cell != "" && slices.Contains(lower.Cells[first+1:], cell) {
			above = group
		}
		// An employer's name may stand there too, and Acme Dental is no benefit.
		if above == cell || cell != "" && words.Read(above).Has(Foreign) {
			above = ""
		}
		header.Cells = append(header.Cells, strings.TrimSpace(above+" "+cell))
	}
	return header
}

// Below gives the rows under a header, less any repeats of the rows that it was made from.
func Below(table *intake.Table, header intake.Row) ([]intake.Row, error) {
	var own [][]string
	for _, row := range table.Head() {
		if row.Line == header.Line || row.Line == header.Line-1 && len(row.Cells) > 1 {
			own = append(own, row.Cells)
		}
	}
	var rows []intake.Row
	for row, err := range table.Below(header) {
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(own, func(cells []string) bool { return slices.Equal(cells, row.Cells) }) {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// Named finds the column with a header or a letter, or gives -1.
func Named(header intake.Row, name string) int {
	if column := slices.IndexFunc(header.Cells, func(cell string) bool {
		return cell == name || intake.Fold(cell) == intake.Fold(name) && intake.Fold(name) != ""
	}); column >= 0 {
		return column
	}
	for column := range header.Cells {
		if strings.EqualFold(intake.ColumnName(intake.Row{}, column), name) {
			return column
		}
	}
	return -1
}
