package page

import "strings"

// detailColumn is where terms line up, beside their labels.
const detailColumn = 31

// A TextRow is one row of characters, and the line that it is part of.
type TextRow struct {
	Text  string
	Style Style
	Tag   string
}

// Layout sets the page in rows no wider than width. A figure is never cut:
// a label that would run into the columns moves above them.
func (p Page) Layout(width int) []TextRow {
	const leastWidth = 8
	rows := make([]TextRow, 0, len(p)+8)
	for _, line := range p {
		for _, text := range line.layout(max(width, leastWidth)) {
			rows = append(rows, TextRow{strings.TrimRight(text, " "), line.Style, line.Tag})
		}
	}
	return rows
}

func (l Line) layout(width int) []string {
	switch l.Style {
	case Rule:
		return []string{strings.Repeat("-", width)}
	case Drawing:
		return []string{spaces(l.Indent) + l.Text}
	}
	rows := l.labelRows(width)
	if len(l.Cells) == 0 {
		return rows
	}
	figures := l.figures()
	room := width - Measure(figures)
	if room < 0 {
		return append(rows, Wrap(strings.Join(l.Cells, "  "), width)...)
	}
	// The label may run on into the first column's padding.
	trimmed := strings.TrimLeft(figures, " ")
	last := &rows[len(rows)-1]
	if gap := width - Measure(trimmed) - Measure(*last); gap >= 1 {
		*last += spaces(gap) + trimmed
		return rows
	}
	return append(rows, spaces(room)+figures)
}

// figures gives the line's cells as one string, each at the right of its column.
func (l Line) figures() string {
	var text strings.Builder
	for i, columnWidth := range l.Widths {
		cell := ""
		if i < len(l.Cells) {
			cell = l.Cells[i]
		}
		text.WriteString(spaces(columnWidth-Measure(cell)) + cell)
	}
	return text.String()
}

// labelRows wraps the label and the detail. The detail starts beside the label if there is room.
func (l Line) labelRows(width int) []string {
	indent := min(l.Indent, width/4)
	rows := Wrap(l.Text, width-indent)
	for i := range rows {
		rows[i] = spaces(indent) + rows[i]
	}
	if l.Detail == "" {
		return rows
	}
	column := min(detailColumn, width/2)
	for i, part := range Wrap(l.Detail, width-column) {
		last := &rows[len(rows)-1]
		if i == 0 && Measure(*last) < column {
			*last += spaces(column-Measure(*last)) + part
		} else {
			rows = append(rows, spaces(column)+part)
		}
	}
	return rows
}

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// Text gives the page as a plain text file. A form feed starts each new sheet.
func (p Page) Text() []byte {
	var text []byte
	for _, row := range p.Layout(Width) {
		if row.Style == Break {
			text = append(text, '\f')
		}
		text = append(text, row.Text...)
		text = append(text, '\n')
	}
	return text
}
