package intake

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// This file reads text whose columns are lined up with spaces, as when it is copied from a PDF.

var (
	// delimited matches what only a CSV or TSV file has: a quote, or a delimiter that is neither
	// inside a number nor followed by one space, as in a sentence.
	delimited = regexp.MustCompile(`[\t"|;]| ,|,($|  |[^ \d])|[^\d],\d|\d,(\d{1,2}(\D|$)|\d{4})`)
	ruleLine  = regexp.MustCompile(`^[-=_+ ]*[-=_]{3}[-=_+ ]*$`)
	phrase    = regexp.MustCompile(`(\$ +)?\S+( \S+)*`)
	word      = regexp.MustCompile(`\S+`)
	// twoFigures matches the one space between two figures that fill their columns.
	twoFigures = regexp.MustCompile(`[\d)%]-? [$(]*\d`)
)

// A piece is some text on a line, and the positions where it starts and ends.
type piece struct {
	text     string
	from, to int
}

func piecesOf(line string, pattern *regexp.Regexp) (pieces []piece) {
	for _, at := range pattern.FindAllStringIndex(line, -1) {
		from := utf8.RuneCountInString(line[:at[0]])
		text := line[at[0]:at[1]]
		pieces = append(pieces, piece{text, from, from + utf8.RuneCountInString(text)})
	}
	return pieces
}

// cellsOf parts a line wherever it has two spaces, or one between figures.
func cellsOf(line string) (cells []piece) {
	phrases := piecesOf(line, phrase)
	for _, p := range phrases {
		for at := twoFigures.FindStringIndex(p.text); at != nil && len(phrases) > 1; {
			space := at[0] + strings.IndexByte(p.text[at[0]:], ' ')
			width := utf8.RuneCountInString(p.text[:space])
			cells = append(cells, piece{p.text[:space], p.from, p.from + width})
			p = piece{p.text[space+1:], p.from + width + 1, p.to}
			at = twoFigures.FindStringIndex(p.text)
		}
		cells = append(cells, p)
	}
	return cells
}

// isAligned is true if most lines have columns of spaces, and few look delimited.
func isAligned(text []byte) bool {
	var lines, spaced, others int
	for line := range strings.Lines(string(text[:min(len(text), delimiterSample)])) {
		line = strings.TrimSpace(line)
		if line == "" || ruleLine.MatchString(line) {
			continue
		}
		lines++
		if delimited.MatchString(line) {
			others++
		} else if strings.Contains(line, "  ") {
			spaced++
		}
	}
	isMostlySpaced := spaced >= 2 && 3*spaced > lines
	return isMostlySpaced && 4*others < spaced
}

// alignedRows cuts each table in the text into columns. A header after figures starts a new table.
func alignedRows(text []byte) (rows []Row) {
	var table [][]piece
	var numbers []int
	afterFigures := false
	for i, line := range strings.Split(strings.ReplaceAll(string(text), "\f", ""), "\n") {
		cells := cellsOf(line)
		if len(cells) == 0 || ruleLine.MatchString(line) {
			continue
		}
		isHeader := len(cells) > 1 && !hasFigureCell(cells)
		if isHeader && afterFigures {
			rows = append(rows, inColumns(table, numbers)...)
			table = nil
			numbers = nil
		}
		if len(cells) > 1 {
			afterFigures = hasFigureCell(cells)
		}
		table = append(table, cells)
		numbers = append(numbers, i+1)
	}
	return append(rows, inColumns(table, numbers)...)
}

func hasFigureCell(cells []piece) bool {
	return slices.ContainsFunc(cells[1:], func(p piece) bool {
		return figureCell.MatchString(p.text)
	})
}

// inColumns takes the columns from the lines that have the most cells, and puts each cell of
// the other lines in the column that is nearest.
func inColumns(table [][]piece, numbers []int) (rows []Row) {
	var columns []piece
	for _, cells := range table {
		if len(cells) > len(columns) {
			columns = slices.Clone(cells)
		}
		for i := 0; len(cells) == len(columns) && i < len(cells); i++ {
			columns[i].from = min(columns[i].from, cells[i].from)
			columns[i].to = max(columns[i].to, cells[i].to)
		}
	}
	for i, cells := range table {
		texts := make([]string, len(columns))
		isAboveFigures := i+1 < len(table) && hasFigureCell(table[i+1])
		isLastHeader := isAboveFigures && !hasFigureCell(cells)
		isFull := len(cells) == len(columns)
		isAlone := len(cells) == 1
		runsTogether := isLastHeader && !isFull && !isAlone // as headers that fill their columns do
		if runsTogether {
			cells = wordsOf(cells)
		}
		for at, cell := range cells {
			if !isFull && !isAlone {
				at = nearestColumn(columns, cell)
			}
			texts[at] = strings.TrimSpace(texts[at] + " " + cell.text)
		}
		if row := newRow(numbers[i], texts); len(row.Cells) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

func wordsOf(cells []piece) (words []piece) {
	for _, cell := range cells {
		for _, w := range piecesOf(cell.text, word) {
			words = append(words, piece{w.text, cell.from + w.from, cell.from + w.to})
		}
	}
	return words
}

// nearestColumn gives the first column that a cell overlaps, or else the next to its right,
// since a long header sticks out to the left of its figures.
func nearestColumn(columns []piece, cell piece) int {
	at := slices.IndexFunc(columns, func(column piece) bool { return column.to > cell.from })
	if at < 0 {
		return len(columns) - 1
	}
	isNearerToLeft := at > 0 && cell.from-columns[at-1].to < min(columns[at].from-cell.to, 2)
	if isNearerToLeft {
		return at - 1
	}
	return at
}
