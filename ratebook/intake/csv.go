package intake

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"
)

// longestLine keeps a file that is all commas from becoming one vast row.
const longestLine = 1 << 20

var markup = regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|!--|div|meta|style|head|body)|<(html|table)[ >]`)

var separatorLine = regexp.MustCompile(`(?i)^"?sep=([,;\t|])"?\n`)

func textTables(name string, data []byte) ([]*Table, error) {
	text, err := decode(name, data)
	if err != nil {
		return nil, err
	}
	if markup.Match(text[:min(len(text), 400)]) {
		return nil, fmt.Errorf("%s is a web page or XML; open it in a spreadsheet and use Save As to make an .xlsx or CSV file", name)
	}
	table := &Table{File: name}
	for line := range bytes.Lines(text) {
		table.lines++
		if len(line) > longestLine {
			return nil, table.Errorf(Row{}, table.lines, -1,
				"the line is over 1 MB long; check that this is the right file")
		}
	}
	delimiter := findDelimiter(text)
	if declared := separatorLine.FindSubmatch(text); declared != nil {
		delimiter = rune(declared[1][0])
		text = text[len(declared[0])-1:] // its line end stays, to keep the count
	}
	// Semicolons are what spreadsheets use where the comma is the decimal mark.
	table.decimalComma = delimiter == ';'
	table.rows = func(yield func(Row, error) bool) { readRows(table, text, delimiter, yield) }
	return []*Table{table}, nil
}

func newReader(text []byte, delimiter rune) *csv.Reader {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = delimiter != '\t'
	return reader
}

// paddedQuote finds spaces between a closing quote and the end of its cell.
var paddedQuote = regexp.MustCompile(`(?m)([^"])" +([,;\t|]|$)`)

func readRows(table *Table, text []byte, delimiter rune, yield func(Row, error) bool) {
	if bytes.Contains(text, []byte(`" `)) {
		text = paddedQuote.ReplaceAll(text, []byte(`$1"$2`))
	}
	reader := newReader(text, delimiter)
	for {
		start := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return
		}
		if err != nil {
			yield(Row{}, table.Errorf(Row{}, 0, -1, "%v", err))
			return
		}
		line, _ := reader.FieldPos(0)
		if column := runawayCell(cells, text[start:reader.InputOffset()], delimiter); column >= 0 {
			yield(Row{}, table.Errorf(Row{}, line, column,
				"a quotation mark opens here and is not closed; close it or remove it"))
			return
		}
		if row := newRow(line, cells); len(row.Cells) > 0 && !yield(row, nil) {
			return
		}
	}
}

// runawayCell finds a cell that has swallowed the rows below it. Stray quotes
// are forgiven within a line, but a row that spans lines must be well formed.
func runawayCell(cells []string, source []byte, delimiter rune) int {
	for column, cell := range cells {
		if strings.Contains(cell, "\n") {
			strict := newReader(source, delimiter)
			strict.LazyQuotes = false
			if _, err := strict.Read(); err != nil {
				return column
			}
			break
		}
	}
	return -1
}

// findDelimiter picks the mark that cuts the most lines into the same number
// of cells. It must also cut a line with words, or a lone column of 1,234.50
// would be taken for two.
func findDelimiter(text []byte) rune {
	text = text[:min(len(text), 64<<10)]
	best := '\t'
	bestScore := 0
	for _, delimiter := range "\t;,|" {
		if !bytes.ContainsRune(text, delimiter) {
			continue
		}
		reader := newReader(text, delimiter)
		reader.ReuseRecord = true
		rowsOfWidth := map[int]int{}
		score := 0
		cutsWords := false
		for range headRows {
			cells, err := reader.Read()
			if err != nil {
				break
			}
			if len(cells) > 1 {
				rowsOfWidth[len(cells)]++
				// Between marks that cut as many lines, more cells win.
				score = max(score, rowsOfWidth[len(cells)]*1000+min(len(cells), 999))
			}
			if len(cells) > 1 && !cutsWords {
				all := strings.Join(cells, "")
				cutsWords = all == "" || strings.ContainsFunc(all, unicode.IsLetter)
			}
		}
		if score > bestScore && (cutsWords || delimiter != ',') {
			best = delimiter
			bestScore = score
		}
	}
	return best
}
