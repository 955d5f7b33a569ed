package offer

import (
	"fmt"
	"strings"

	"example.com/stoploss/ui/internal/page"
)

const padding = 4.0

// fitColumns makes the type smaller, if it must, until no figure needs two lines.
func (p *printer) fitColumns() {
	const leastLabels = 142.0
	p.columnWidth = min((right-left-leastLabels)/float64(len(p.Columns)), 112)
	p.labelsEnd = right - p.columnWidth*float64(len(p.Columns))
	p.size = 8.5
	p.use(style{"B", p.size, page.Ink})
	widest := 0.0
	for _, section := range p.Sections {
		for _, row := range section.Rows {
			for _, cell := range row.Cells {
				if cell.Kind != Text {
					widest = max(widest, p.GetStringWidth(cell.Text))
				}
			}
		}
	}
	p.size *= min(1, (p.columnWidth-padding-1)/widest)
}

// A setRow is a row with its text broken into lines.
type setRow struct {
	Row
	style  style
	label  []string
	cells  [][]string
	height float64
}

func (p *printer) measure(row Row) setRow {
	s := setRow{Row: row, style: style{"", p.size, page.Ink}}
	if row.Strong {
		s.style.weight = "B"
	}
	s.label = p.broken(row.Label, s.style, p.labelsEnd-left-padding)
	lines := len(s.label)
	for _, cell := range row.Cells {
		s.cells = append(s.cells, p.broken(cell.Text, s.style, p.columnWidth-padding))
		lines = max(lines, len(s.cells[len(s.cells)-1]))
	}
	s.height = float64(lines)*s.style.leading() + 2*p.airy
	return s
}

func (p *printer) edge(column int) float64 { return p.labelsEnd + float64(column+1)*p.columnWidth }

func (p *printer) columnHeads() {
	const height = 15
	p.Fill(page.Navy, left, p.y, right-left, height)
	for i, name := range p.Columns {
		p.writeRight([]string{name}, style{"B", 8.5, white}, p.edge(i)-padding, p.y+2)
	}
	p.y += height
}

func (p *printer) sectionHead(title string) float64 {
	s := style{"B", 8.5, page.Navy}
	height := s.leading() + 2*p.airy + 1
	p.Fill(tint, left, p.y, right-left, height)
	p.write([]string{title}, s, left+padding, p.y+p.airy+0.5)
	return height
}

// table keeps each section on one sheet, unless it is longer than most of one.
func (p *printer) table() {
	p.fitColumns()
	p.columnHeads()
	turn := func() {
		p.newSheet()
		p.columnHeads()
	}
	for _, section := range p.Sections {
		var rows []setRow
		height := 18.0
		for _, row := range section.Rows {
			rows = append(rows, p.measure(row))
			height += rows[len(rows)-1].height
		}
		if height > (bottom-top)/2 {
			height = 80
		}
		if p.y+height > bottom {
			turn()
		}
		p.y += p.sectionHead(section.Title)
		for _, row := range rows {
			if p.y+row.height > bottom {
				turn()
				p.y += p.sectionHead(section.Title + ", continued")
			}
			p.row(row)
		}
	}
}

func (p *printer) row(row setRow) {
	p.write(row.label, row.style, left+padding, p.y+p.airy)
	for i, lines := range row.cells {
		s := row.style
		if row.Cells[i].Differs {
			p.Fill(amber, p.edge(i)-p.columnWidth+1, p.y+0.3, p.columnWidth-1, row.height-0.3)
		}
		p.writeRight(lines, s, p.edge(i)-padding, p.y+p.airy)
	}
	p.y += row.height
	p.Fill(ruled, left, p.y-0.15, right-left, 0.3)
}

func (p *printer) paragraph(mark, text string, s style) {
	indent := 0.0
	if mark != "" {
		indent = 12
	}
	for i, line := range p.broken(text, s, right-left-indent) {
		if p.y+s.leading() > bottom {
			p.newSheet()
		}
		if i == 0 {
			p.write([]string{mark}, s, left, p.y)
		}
		p.y += p.write([]string{line}, s, left+indent, p.y)
	}
	p.y += 1
}

func (p *printer) foot() {
	const acceptance = 62.0
	title := style{"B", 8.5, page.Navy}
	small := style{"", 7.5, page.Ink}
	p.y += 3
	notes := p.Notes
	if p.anyDiffers() {
		notes = append([]string{shadedNote}, notes...)
	}
	p.paragraph("", strings.Join(notes, " "), style{"", 7, gray})
	for _, notice := range p.Notices {
		p.paragraph("", notice, style{"", 8, page.Rust})
	}
	// The signature never stands on a sheet without the conditions that it accepts.
	needed := acceptance + 20
	for _, condition := range p.Conditions {
		needed += float64(len(p.broken(condition, small, right-left-12)))*small.leading() + 1
	}
	if p.y+min(needed, (bottom-top)/2) > bottom {
		p.newSheet()
	}
	p.y += 4
	if p.Conditions != nil {
		p.paragraph("", "Conditions", title)
	}
	for i, condition := range p.Conditions {
		p.paragraph(fmt.Sprint(i+1, "."), condition, small)
	}
	if p.y+acceptance > bottom {
		p.newSheet()
	}
	p.acceptance(title, small)
}

func (p *printer) acceptance(title, small style) {
	p.y += 4
	p.paragraph("", acceptPrompt, title)
	for i, name := range p.Choices {
		if x := left + float64(i)*80; len(p.Choices) > 1 {
			p.Rect(x, p.y+2, 7.5, 7.5, "D")
			p.write([]string{name}, small, x+11, p.y+1)
		}
	}
	p.y += 34
	x := left
	for i, label := range []string{"Signature", "Name and title", "Date"} {
		width := []float64{200, 200, 96}[i]
		p.Fill(gray, x, p.y, width, 0.5)
		p.write([]string{label}, style{"", 7, gray}, x, p.y+1)
		x += width + 12
	}
}
