package ledger

import (
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A strip is a block's column or, where the months run across, its row. Turning such a
// block on its side lets one reader serve both ways.
type strip struct {
	place  string   // a column's letter or a row's line
	groups []string // the labels above the header, from the top down
	header string
	cells  []cell
}

func (s *strip) name() string { return strings.Join(append(slices.Clone(s.groups), s.header), " ") }

// newStrip takes the last of some labels for the header.
func newStrip(place string, labels []string, cells []cell) *strip {
	labels = slices.Compact(slices.DeleteFunc(labels, isBlank))
	s := &strip{place: place, cells: cells}
	if last := len(labels) - 1; last >= 0 {
		s.groups = labels[:last]
		s.header = withoutFootnote(labels[last])
	}
	return s
}

// mostColumns is far more than any report has.
const mostColumns = 400

// columns gives the block's columns.
func (b *block) columns() (strips []*strip) {
	width := min(b.width(), mostColumns)
	var header [][]string
	for i := range b.header {
		header = append(header, b.spread(i, width))
	}
	for column := range width {
		var labels []string
		for _, row := range header {
			labels = append(labels, row[column])
		}
		cells := make([]cell, len(b.rows))
		for i, row := range b.rows {
			cells[i] = cell{row.Cell(column), row.Line, column}
		}
		strips = append(strips, newStrip(intake.ColumnName(intake.Row{}, column), labels, cells))
	}
	return strips
}

// spread gives a row of the header, with each group's name over all of the group's columns.
func (b *block) spread(level, width int) []string {
	row := b.header[level]
	labels := make([]string, width)
	copy(labels, row.Cells)
	if level == len(b.header)-1 || !b.namesGroups(row) {
		return labels
	}
	for column := 1; column < width; column++ {
		startsOuterGroup := level > 0 && b.header[level-1].Cell(column) != "" &&
			!b.table.Merged(b.header[level-1].Line, column)
		lacksGroup := labels[column] == "" && b.lastHeader().Cell(column) != ""
		if lacksGroup && !startsOuterGroup {
			labels[column] = labels[column-1]
		}
	}
	return labels
}

// namesGroups tells a row of group names from the first line of headers that take two lines.
// Merged cells have been spread already.
func (b *block) namesGroups(row intake.Row) bool {
	crowded := 0
	for column, text := range row.Cells {
		if b.table.Merged(row.Line, column) && row.Cell(column-1) == text {
			return false
		}
		if text != "" && row.Cell(column+1) != "" {
			crowded++
		}
	}
	return 2*crowded <= len(filled(row))
}

// rowsAsStrips turns a block on its side. The header's rows come first, and then each row of
// figures, labeled by the heading above it and by its cells to the left of the first month.
func (b *block) rowsAsStrips(firstMonth int) (strips []*strip) {
	width := min(b.width(), mostColumns)
	across := func(row intake.Row, texts []string) (cells []cell) {
		for column := firstMonth; column < width; column++ {
			cells = append(cells, cell{intake.Row{Cells: texts}.Cell(column), row.Line, column})
		}
		return cells
	}
	for level, row := range b.header {
		cells := across(row, b.spread(level, width))
		strips = append(strips, newStrip(strconv.Itoa(row.Line), nil, cells))
	}

	section := b.cornerHeading(firstMonth)
	var outer string // a heading directly above another
	labels := make([]string, firstMonth)
	for i, row := range b.rows {
		followsText := i > 0 && !hasFigures(b.table, b.rows[i-1])
		if !hasFigures(b.table, row) {
			heading := strings.Join(filled(row), " ")
			if !isNote(heading) && !hasAny(row, firstMonth, isDash) {
				if followsText {
					outer = section
				}
				section = heading
				clear(labels)
			}
			continue
		}
		followsBlank := i > 0 && row.Line > b.rows[i-1].Line+1
		if followsBlank && !followsText { // a blank line ends a section
			section = ""
		}
		carryLabels(labels, row)
		all := slices.Concat([]string{outer, section}, labels)
		strips = append(strips, newStrip(strconv.Itoa(row.Line), all, across(row, row.Cells)))
	}
	return strips
}

func hasAny(row intake.Row, from int, wanted func(string) bool) bool {
	return slices.ContainsFunc(row.Cells[min(from, len(row.Cells)):], wanted)
}

// cornerHeading is the text to the left of the months, if that names the rows below it.
func (b *block) cornerHeading(firstMonth int) string {
	corner := strings.Join(b.lastHeader().Cells[:min(firstMonth, len(b.lastHeader().Cells))], " ")
	if firstMonth > 1 || read(corner).Has(month|date|kind|year) {
		return ""
	}
	return corner
}

// carryLabels reads a row's labels. A blank one is as above, unless one to its left is new.
func carryLabels(labels []string, row intake.Row) {
	isNew := false
	for column := range labels {
		text := row.Cell(column)
		isAsAbove := text == "" && !isNew && column < len(labels)-1
		if !isAsAbove {
			isNew = isNew || text != labels[column]
			labels[column] = text
		}
	}
}

const sampleSize = 300

// sample gives some of the strip's texts, enough to tell what kind they are.
func (s *strip) sample() (texts []string) {
	for _, c := range s.cells {
		if c.text != "" {
			texts = append(texts, c.text)
		}
		if len(texts) == sampleSize {
			break
		}
	}
	return texts
}

// mostly tells whether at least half of the strip's texts pass a test.
func (s *strip) mostly(test func(string) bool) bool {
	texts := s.sample()
	passed := 0
	for _, text := range texts {
		if test(text) {
			passed++
		}
	}
	return passed > 0 && 2*passed >= len(texts)
}

func (s *strip) holdsFigures() bool {
	return s.mostly(func(text string) bool {
		return isFigure(text) || isDash(text) || isError(text)
	})
}

// isCode is true of a header whose numbers are names, such as "Division" or "Group number".
func isCode(m meaning) bool {
	measures := money | benefit | people | total | rate
	isMeasure := m.Has(measures) || reasonIn(m) != ""
	return m.Has(identifier|rank|personal) && !isMeasure
}
