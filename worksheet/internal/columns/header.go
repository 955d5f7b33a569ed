package columns

import (
	"slices"
	"strings"
	"unicode"

	"example.com/stoploss/ratebook/intake"
)

// FindHeader gives the row that scores highest as a header, joined to the row
// above or below it if the header takes two. With no header, the Line is 0.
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
	if below, ok := neighbor(head, best, best+1); ok && hasGaps(row, below) {
		if both := join(row, below, words); score(both.Cells) > most {
			return both
		}
	}
	if above, ok := neighbor(head, best, best-1); ok && !isTitle(above) {
		return join(above, row, words)
	}
	return row
}

// neighbor gives row i, if it could be the other half of the header on row at. No empty line
// may come between the two, and row i must not be data.
func neighbor(rows []intake.Row, at, i int) (intake.Row, bool) {
	if i < 0 || i >= len(rows) {
		return intake.Row{}, false
	}
	touches := rows[i].Line-rows[at].Line == i-at
	return rows[i], touches && !IsData(rows[i])
}

// IsData tells whether a row holds a figure or a date. Age bands may head columns, and so may
// several years, but a single year is data.
func IsData(row intake.Row) bool {
	years := 0
	for _, cell := range row.Cells {
		hasDigits := strings.ContainsFunc(cell, unicode.IsDigit)
		if !hasDigits || strings.ContainsFunc(cell, unicode.IsLetter) {
			continue
		}
		if _, isYear := Year(cell); isYear {
			years++
		} else if !looksLikeRange(cell) {
			return true
		}
	}
	return years == 1
}

// looksLikeRange tells whether a cell of digits is like 30-34, <30 or 70+, and not like 1,200.
func looksLikeRange(cell string) bool {
	if strings.ContainsAny(cell, ".,") {
		return false
	}
	hasTwoEnds := len(Words(cell)) == 2
	return hasTwoEnds || strings.ContainsAny(cell, "<+")
}

// isTitle tells whether a row is a single cell, or has a label such as "Group:".
func isTitle(row intake.Row) bool {
	for _, cell := range row.Cells {
		if strings.HasSuffix(cell, ":") {
			return true
		}
	}
	return len(row.Cells) == 1
}

// hasGaps tells whether one row leaves some column for the other to name.
func hasGaps(upper, lower intake.Row) bool {
	for column, cell := range lower.Cells {
		above := upper.Cell(column)
		// A merged heading repeats in each column that it spans.
		noOwnHeading := above == "" || above == upper.Cell(column-1)
		onlyLower := cell != "" && noOwnHeading
		onlyUpper := cell == "" && above != ""
		if onlyLower || onlyUpper {
			return true
		}
	}
	return false
}

// join puts each upper heading before the lower ones that it stands over: "Spouse" over "DOB"
// gives "Spouse DOB". A text file has an upper heading only over the first of its columns,
// so the heading is carried on to the later columns whose names come more than once.
func join(upper, lower intake.Row, words Vocabulary) intake.Row {
	header := intake.Row{Line: lower.Line}
	group := ""
	for column := range max(len(upper.Cells), len(lower.Cells)) {
		above := upper.Cell(column)
		cell := lower.Cell(column)
		if above != "" {
			group = above
		} else if cell != "" && comesTwice(lower.Cells, cell) {
			above = group
		}
		// The upper row may hold an employer's name, and "Acme Dental" is not a benefit.
		mayBeEmployer := cell != "" && words.Read(above).Has(Foreign)
		if above == cell || mayBeEmployer {
			above = ""
		}
		header.Cells = append(header.Cells, strings.TrimSpace(above+" "+cell))
	}
	return header
}

// comesTwice tells whether a name is in more than one of the cells.
func comesTwice(cells []string, name string) bool {
	first := slices.Index(cells, name)
	return slices.Contains(cells[first+1:], name)
}

// Below gives the rows under a header. It leaves out any copies of the header's own rows,
// as at the top of each page of a report.
func Below(table *intake.Table, header intake.Row) ([]intake.Row, error) {
	var headerRows [][]string
	for _, row := range table.Head() {
		mayBeUpperHalf := row.Line == header.Line-1 && len(row.Cells) > 1
		if row.Line == header.Line || mayBeUpperHalf {
			headerRows = append(headerRows, row.Cells)
		}
	}
	var rows []intake.Row
	for row, err := range table.Below(header) {
		if err != nil {
			return nil, err
		}
		if !isAmong(row.Cells, headerRows) {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

func isAmong(cells []string, rows [][]string) bool {
	for _, row := range rows {
		if slices.Equal(row, cells) {
			return true
		}
	}
	return false
}

// Named finds the column with a header or a letter, or gives -1.
func Named(header intake.Row, name string) int {
	folded := intake.Fold(name)
	for column, cell := range header.Cells {
		sameLetters := folded != "" && intake.Fold(cell) == folded
		if cell == name || sameLetters {
			return column
		}
	}
	for column := range header.Cells {
		letter := intake.ColumnName(intake.Row{}, column)
		if strings.EqualFold(letter, name) {
			return column
		}
	}
	return -1
}
