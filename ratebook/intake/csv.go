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

// longestLine keeps a file that is all commas from becoming one huge row.
const longestLine = 1 << 20

// How many bytes at the start of a file are searched for markup, and for the delimiter.
const (
	markupSample    = 400
	delimiterSample = 64 << 10
)

// markup matches a web page or an XML file.
var markup = regexp.MustCompile(
	`(?i)^\s*<(\?xml|!doctype|!--|div|meta|style|head|body)|<(html|table)[ >]`)

// separatorLine matches a first line that declares the delimiter, like sep=;
var separatorLine = regexp.MustCompile(`(?i)^"?sep=([,;\t|])"?\n`)

// textTables reads a CSV or TSV file, which always holds one table.
func textTables(name string, data []byte) ([]*Table, error) {
	text, err := Decode(name, data)
	if err != nil {
		return nil, err
	}
	if markup.Match(text[:min(len(text), markupSample)]) {
		return nil, fmt.Errorf("%s is a web page or XML; "+
			"open it in a spreadsheet and use Save As to make an .xlsx or CSV file", name)
	}
	table := &Table{File: name}
	for line := range bytes.Lines(text) {
		table.lines++
		if len(line) > longestLine {
			return nil, table.Errorf(Row{}, table.lines, noColumn,
				"the line is over 1 MB long; check that this is the right file")
		}
	}
	if isAligned(text) {
		rows := alignedRows(text)
		table.rows = func(yield func(Row, error) bool) {
			for i := 0; i < len(rows) && yield(rows[i], nil); i++ {
			}
		}
		return []*Table{table}, nil
	}
	delimiter := findDelimiter(text)
	if declared := separatorLine.FindSubmatch(text); declared != nil {
		delimiter = rune(declared[1][0])
		// The declaration's line end stays, so that line numbers still match the file.
		text = text[len(declared[0])-1:]
	}
	// Semicolons are what spreadsheets use where the comma is the decimal mark.
	table.decimalComma = delimiter == ';'
	table.rows = func(yield func(Row, error) bool) { readRows(table, text, delimiter, yield) }
	return []*Table{table}, nil
}

// newCSVReader allows rows of any width, and stray quotation marks.
func newCSVReader(text []byte, delimiter rune) *csv.Reader {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = delimiter != '\t'
	return reader
}

// paddedQuote finds spaces between a closing quote and the end of its cell.
var paddedQuote = regexp.MustCompile(`(?m)([^"])" +([,;\t|]|$)`)

// readRows yields each row that is not blank, and stops after the first error.
func readRows(table *Table, text []byte, delimiter rune, yield func(Row, error) bool) {
	if bytes.Contains(text, []byte(`" `)) {
		text = paddedQuote.ReplaceAll(text, []byte(`$1"$2`))
	}
	reader := newCSVReader(text, delimiter)
	for {
		start := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return
		}
		if err != nil {
			yield(Row{}, table.Errorf(Row{}, noLine, noColumn, "%v", err))
			return
		}
		line, _ := reader.FieldPos(0)
		source := text[start:reader.InputOffset()]
		if column := unclosedQuoteColumn(cells, source, delimiter); column != noColumn {
			yield(Row{}, table.Errorf(Row{}, line, column,
				"a quotation mark opens here and is not closed; close it or remove it"))
			return
		}
		if row := newRow(line, cells); len(row.Cells) > 0 && !yield(row, nil) {
			return
		}
	}
}

// unclosedQuoteColumn finds a cell whose open quotation mark has taken in the
// rows below, or gives noColumn. Stray quotes are allowed within a line, but a
// row that spans lines must be well formed.
func unclosedQuoteColumn(cells []string, source []byte, delimiter rune) int {
	for column, cell := range cells {
		if !strings.Contains(cell, "\n") {
			continue
		}
		strict := newCSVReader(source, delimiter)
		strict.LazyQuotes = false
		if _, err := strict.Read(); err != nil {
			return column
		}
		break
	}
	return noColumn
}

// findDelimiter picks the character that splits the most lines into the same
// number of cells. A comma must also split a line with words. Otherwise a single
// column of amounts like 1,234.50 would be read as two columns.
func findDelimiter(text []byte) rune {
	text = text[:min(len(text), delimiterSample)]
	best := '\t'
	bestScore := 0
	for _, delimiter := range "\t;,|" {
		if !bytes.ContainsRune(text, delimiter) {
			continue
		}
		score, splitsWords := scoreDelimiter(text, delimiter)
		mayBeInNumbers := delimiter == ',' && !splitsWords
		if score > bestScore && !mayBeInNumbers {
			best = delimiter
			bestScore = score
		}
	}
	return best
}

// scoreDelimiter scores a delimiter by the most lines that it splits into the
// same number of cells. The number of cells breaks a tie. splitsWords is true if
// the delimiter splits a line that has letters or has only empty cells.
func scoreDelimiter(text []byte, delimiter rune) (score int, splitsWords bool) {
	const pointsPerRow = 1000 // a cell is worth 1, so one more row beats any number of cells
	reader := newCSVReader(text, delimiter)
	reader.ReuseRecord = true
	rowsOfWidth := map[int]int{}
	for range headRows {
		cells, err := reader.Read()
		if err != nil {
			break
		}
		width := len(cells)
		if width <= 1 {
			continue
		}
		rowsOfWidth[width]++
		score = max(score, rowsOfWidth[width]*pointsPerRow+min(width, pointsPerRow-1))
		if !splitsWords {
			all := strings.Join(cells, "")
			splitsWords = all == "" || strings.ContainsFunc(all, unicode.IsLetter)
		}
	}
	return score, splitsWords
}
