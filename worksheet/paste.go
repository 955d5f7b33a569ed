package worksheet

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
)

var (
	lineEnd = regexp.MustCompile(`\r\n|\r|\n`)
	// Typed or mailed blocks have no tabs. "70 & over" must stay in one piece.
	spacedCell = regexp.MustCompile(`(?i)under 30|< 30|70 (&|and) over|\d\d - \d\d|[^\s;]+`)
	thousands  = regexp.MustCompile(`^\d{1,3},\d{3}$`)
)

// PasteGrid puts a block copied from a spreadsheet into the age/sex grid, from
// the given cell on, and says how many cells it filled. Headers, age labels
// and totals are understood. A block that does not fit changes nothing.
func (s *Sheet) PasteGrid(at Field, block string) (int, error) {
	rows := splitBlock(block)
	if len(rows) <= 3 && len(rows[len(rows)-1]) >= ratebook.Bands {
		rows = transpose(rows)
	}
	rows, columns := cutHeader(rows)
	rows = slices.DeleteFunc(rows, isTotalRow)
	band, sex := gridCell(at)
	if len(rows) == ratebook.Bands {
		band = 0 // a whole column or grid can only go in one place
	}
	pasted := *s
	filled := 0
	if slices.ContainsFunc(rows, func(row []string) bool { return len(row) > 1 }) {
		sex = maleColumn
	}
	for _, row := range rows {
		if labeled, err := ratebook.ParseBand(row[0]); err == nil {
			band = labeled
			row = row[1:]
		}
		if len(row) == 3 && isSum(row) {
			row = row[:2]
		}
		if band >= ratebook.Bands || len(row) > 2 {
			return 0, errors.New("the pasted cells do not fit the grid; copy up to 10 rows of " +
				"male and female counts, move to the age band of the first copied row, and paste " +
				"again")
		}
		for i, text := range row {
			column := sex + i
			if i < len(columns) {
				column = columns[i]
			}
			pasted.Set(gridField(band, column), text)
			filled++
		}
		band++
	}
	if filled == 0 {
		return 0, errors.New("the pasted text has no counts; copy the cells that hold the numbers")
	}
	if filled >= ratebook.Bands {
		pasted.ConfirmAges()
	}
	*s = pasted
	return filled, nil
}

func splitBlock(block string) (rows [][]string) {
	lines := lineEnd.Split(block, -1)
	// The last line end closes a row. Other blank lines are empty cells, up to
	// the height of the grid.
	if len(lines) > 1 && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	for len(lines) > ratebook.Bands && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	for _, line := range lines {
		cells := strings.Split(line, "\t")
		if len(cells) == 1 {
			cells = spacedCell.FindAllString(line, -1)
			if len(cells) < 2 || strings.Contains(line, ", ") {
				cells = strings.Split(line, ",")
			}
			if thousands.MatchString(line) {
				cells = []string{line}
			}
		}
		for i := range cells {
			cells[i] = intake.Clean(cells[i])
		}
		rows = append(rows, cells)
	}
	return rows
}

func transpose(rows [][]string) [][]string {
	columns := make([][]string, len(rows[len(rows)-1]))
	for i := range columns {
		for _, row := range rows {
			columns[i] = append(columns[i], intake.Row{Cells: row}.Cell(i))
		}
	}
	return columns
}

// cutHeader removes a row of headings and gives the sexes in the order it has them.
func cutHeader(rows [][]string) (rest [][]string, columns []int) {
	for _, cell := range rows[0] {
		switch intake.Fold(cell) {
		case "m", "male", "males", "men":
			columns = append(columns, maleColumn)
		case "f", "female", "females", "women":
			columns = append(columns, femaleColumn)
		}
	}
	if len(columns) == 0 {
		return rows, nil
	}
	return rows[1:], columns
}

func isTotalRow(row []string) bool {
	return len(row) > 0 && strings.HasPrefix(intake.Fold(row[0]), "total")
}

// isSum tells whether a row's third cell is the total of the other two.
func isSum(row []string) bool {
	var n [3]int
	for i, text := range row {
		n[i], _ = count.parse(text, nil) // a cell that is not a count adds nothing
	}
	return n[0]+n[1] == n[2]
}
