package ledger

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A block is a header and the rows under it. A sheet may stack several.
type block struct {
	table  *intake.Table
	titles []string     // the lines above the header
	header []intake.Row // from the top down; it may be empty
	rows   []intake.Row // of figures, and the headings and notes among them
	// context is the sheet's name and the titles that tell this block from the file's others.
	context []string
}

// blocksOf cuts a sheet into blocks. A new one starts at each header.
func blocksOf(table *intake.Table) ([]*block, error) {
	var blocks []*block
	var text []intake.Row // since the last row of figures
	for row, err := range table.Below(intake.Row{}) {
		if err != nil {
			return nil, err
		}
		row = withDatesWrittenOut(table, row)
		if !hasFigures(table, row) {
			text = append(text, row)
			continue
		}
		at := likelyHeader(table, text)
		if at < 0 && blocks == nil { // a sheet's first header need not have words that we know
			at = lastRowWith(text, min(len(row.Cells), 2))
		}
		if at >= 0 || blocks == nil {
			b, below := newBlock(table, text, at)
			blocks = append(blocks, b)
			text = below
		}
		last := blocks[len(blocks)-1]
		last.rows = append(last.rows, text...)
		last.rows = append(last.rows, row)
		text = nil
	}
	if blocks == nil { // the figures may all be missing
		at := likelyHeader(table, text)
		if at < 0 {
			at = lastRowWith(text, 1)
		}
		b, below := newBlock(table, text, at)
		b.rows = below
		return []*block{b}, nil
	}
	last := blocks[len(blocks)-1]
	last.rows = append(last.rows, text...)
	return withoutPreamble(blocks), nil
}

// newBlock starts a block whose header includes text[at], or that has none if at is -1.
// It also gives the text below the header.
func newBlock(table *intake.Table, text []intake.Row, at int) (b *block, below []intake.Row) {
	if at < 0 {
		return &block{table: table, titles: joined(text)}, nil
	}
	from, to := headerAround(table, text, at)
	return &block{table: table, titles: joined(text[:from]), header: text[from:to]}, text[to:]
}

var labelsDate = regexp.MustCompile(
	`(?i)^[a-z ]*\b(from|through|thru|to|as of|start|end|date|period|paid|incurred|year)\w*\W*$`)

// withDatesWrittenOut rewrites the dates in a workbook's title, like "Paid from, 45839, to, 46203".
// A workbook holds a date as a number of days, which would pass for dollars.
func withDatesWrittenOut(table *intake.Table, row intake.Row) intake.Row {
	const mostCells = 5
	texts := filled(row)
	mayBeTitle := len(texts) <= mostCells && slices.ContainsFunc(texts, labelsDate.MatchString)
	if table.Sheet == "" || !mayBeTitle {
		return row
	}
	written := intake.Row{Line: row.Line, Cells: slices.Clone(row.Cells)}
	mayBeDollars := read(texts[0]).Has(money|benefit) && !read(texts[0]).Has(date|year)
	for i, text := range row.Cells {
		if !isFigure(text) {
			continue
		}
		const firstYear, lastYear = 2010, 2035
		label := monthIn(table, text)
		isRecent := label.year >= firstYear && label.year <= lastYear
		looksLikeDollars := mayBeDollars && !label.isPlainMonth()
		if !isRecent || looksLikeDollars {
			return row
		}
		written.Cells[i] = label.span.lastDay.Format("1/2/2006")
	}
	if runsAcross(table, row) || monthIn(table, texts[0]).month != 0 {
		return row
	}
	return written
}

// hasFigures is true of a row of data. Years and months may head columns, so they do not count.
func hasFigures(table *intake.Table, row intake.Row) bool {
	if strings.HasSuffix(row.Cells[0], ":") && !columns.MentionsTotal(row.Cells[0]) {
		return false // a fact about the report, like "Group number:"
	}
	years := 0
	for _, text := range row.Cells {
		if _, isYear := columns.Year(text); isYear {
			years++
		} else if isFigure(text) || isError(text) {
			return !runsAcross(table, row)
		}
	}
	// In a row like "K1,2025" the year may be dollars. In ",2025" or "2025" it is a label.
	startsWithID := hasDigit(row.Cells[0]) && len(filled(row)) > 1
	return years == 1 && startsWithID
}

// filled gives a row's texts, with a merged cell's only once.
func filled(row intake.Row) []string {
	return slices.Compact(slices.DeleteFunc(slices.Clone(row.Cells), isBlank))
}

func isBlank(text string) bool { return text == "" }

func joined(rows []intake.Row) (lines []string) {
	for _, row := range rows {
		lines = append(lines, strings.Join(filled(row), " "))
	}
	return lines
}

// withoutPreamble turns a first block of facts, such as the group's number, into titles.
func withoutPreamble(blocks []*block) []*block {
	const mostFacts = 12
	for len(blocks) > 1 {
		first := blocks[0]
		if len(first.rows) > mostFacts || !first.isPreamble(blocks[1]) {
			break
		}
		blocks = blocks[1:]
		blocks[0].titles = slices.Concat(
			first.titles, joined(first.header), joined(first.rows), blocks[0].titles)
	}
	return blocks
}

func (b *block) isPreamble(next *block) bool {
	if len(b.header) == 0 {
		return true
	}
	header := b.header[len(b.header)-1]
	if runsAcross(b.table, header) {
		return false
	}
	startsRows := read(header.Cells[0]).Has(claimant | member | month | rank | identifier | name)
	isLabelAndValue := len(header.Cells) <= 2 && !startsRows
	if isLabelAndValue && next.width() > 2 {
		return true
	}
	return !slices.ContainsFunc(b.header, namesColumns) && b.width() < next.width()
}

func (b *block) width() (width int) {
	for _, row := range slices.Concat(b.header, b.rows) {
		width = max(width, len(row.Cells))
	}
	return width
}

// checkCut catches an amount that a comma has cut in two, which pushes the rest of its row
// past the header or into a column of remarks.
func (b *block) checkCut(c cell, row intake.Row) error {
	if b.table.Sheet != "" || len(b.header) != 1 {
		return nil
	}
	header := b.header[0]
	if !mayBeCut(row, c.column) {
		return nil
	}
	isTooWide := len(row.Cells) > len(header.Cells)
	if isTooWide || read(header.Cell(c.column+1)).Has(remark) {
		return errors.New("a comma may have split this amount into two cells; put quotation " +
			"marks around the amount, or remove the row's extra cell")
	}
	return nil
}

// lastHeader is the header's lowest row, or an empty row.
func (b *block) lastHeader() intake.Row {
	if len(b.header) == 0 {
		return intake.Row{}
	}
	return b.header[len(b.header)-1]
}

// notes gives the titles, and the lines of text under the header.
func (b *block) notes() []string {
	notes := slices.Clone(b.titles)
	for _, row := range b.rows {
		if len(row.Cells) == 1 && !isFigure(row.Cells[0]) {
			notes = append(notes, row.Cells[0])
		}
	}
	return append(notes, b.table.Sheet)
}

var startsNote = regexp.MustCompile(`(?i)^([*†(\[¹²]|notes?\b|source\b|page \d)|\b(ex|in)clud|\.$`)

// isNote tells a sentence about the table from a heading in it.
func isNote(text string) bool {
	const mostWords = 9
	return startsNote.MatchString(text) || len(strings.Fields(withoutDates(text))) > mostWords
}

// setContexts finds what tells each block from the others, such as the name of a plan.
// What all the blocks share, such as the employer's name, says nothing about any of them.
func setContexts(blocks []*block) {
	const mostTitles = 3
	for i, b := range blocks {
		titles := slices.DeleteFunc(slices.Clone(b.titles), isNote)
		own := mostTitles
		// A sheet's first block has the sheet's titles too, so take only as many as the next has.
		if i+1 < len(blocks) && blocks[i+1].table == b.table {
			own = min(own, max(len(blocks[i+1].titles), 1))
		}
		b.context = append([]string{b.table.Sheet}, titles[max(len(titles)-own, 0):]...)
	}
	shared := slices.Clone(blocks[0].context)
	for _, b := range blocks {
		isMissing := func(text string) bool { return !slices.Contains(b.context, text) }
		shared = slices.DeleteFunc(shared, isMissing)
	}
	for _, b := range blocks {
		b.context = slices.DeleteFunc(b.context, func(text string) bool {
			return text == "" || slices.Contains(shared, text)
		})
	}
}
