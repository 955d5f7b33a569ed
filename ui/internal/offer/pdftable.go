package offer

import (
	"example.com/stoploss/ui/internal/page"
)

// padding is the space between a cell's text and its left or right edge, in points.
const padding = 4.0

// fitColumns makes the type smaller, if it must, until no figure needs two lines.
func (p *printer) fitColumns() {
	const (
		leastLabelWidth = 142.0
		widestColumn    = 112.0
	)
	p.columnWidth = min((right-left-leastLabelWidth)/float64(len(p.Columns)), widestColumn)
	p.labelsEnd = right - p.columnWidth*float64(len(p.Columns))
	p.size = 8.5
	p.use(style{bold, p.size, page.Ink})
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

// A wrappedRow is a row with its text wrapped into lines.
type wrappedRow struct {
	Row
	style  style
	label  []string
	cells  [][]string
	height float64
}

func (p *printer) wrapRow(row Row) wrappedRow {
	s := wrappedRow{Row: row, style: style{regular, p.size, page.Ink}}
	if row.Strong {
		s.style.weight = bold
	}
	s.label = p.wrap(row.Label, s.style, p.labelsEnd-left-padding)
	lines := len(s.label)
	for _, cell := range row.Cells {
		wrapped := p.wrap(cell.Text, s.style, p.columnWidth-padding)
		s.cells = append(s.cells, wrapped)
		lines = max(lines, len(wrapped))
	}
	s.height = float64(lines)*s.style.leading() + 2*p.rowPadding
	return s
}

// edge gives the right edge of a column.
func (p *printer) edge(column int) float64 { return p.labelsEnd + float64(column+1)*p.columnWidth }

func (p *printer) columnHeads() {
	s := style{bold, 8.5, white}
	var heads [][]string
	height := 0.0
	for _, name := range p.Columns {
		lines := p.wrap(name, s, p.columnWidth-padding)
		heads = append(heads, lines)
		height = max(height, float64(len(lines))*s.leading()+padding)
	}
	p.Fill(page.Navy, left, p.y, right-left, height)
	for i, lines := range heads {
		p.writeRight(lines, s, p.edge(i)-padding, p.y+2)
	}
	p.y += height
}

// sectionHead prints a section's title on a tinted band, and gives the band's height.
func (p *printer) sectionHead(title string) float64 {
	height := headingStyle.leading() + 2*p.rowPadding + 1
	p.Fill(tint, left, p.y, right-left, height)
	p.write([]string{title}, headingStyle, left+padding, p.y+p.rowPadding+0.5)
	return height
}

func (p *printer) table() {
	p.fitColumns()
	p.columnHeads()
	for _, section := range p.Sections {
		p.section(section)
	}
}

// section keeps a section on one sheet, unless it is longer than half a sheet.
func (p *printer) section(section Section) {
	const (
		headHeight  = 18.0
		roomToStart = 80.0 // for the head and first rows of a long section
	)
	var rows []wrappedRow
	needed := headHeight
	for _, row := range section.Rows {
		wrapped := p.wrapRow(row)
		rows = append(rows, wrapped)
		needed += wrapped.height
	}
	if needed > (bottom-top)/2 {
		needed = roomToStart
	}
	if p.y+needed > bottom {
		p.continueTable()
	}
	p.y += p.sectionHead(section.Title)
	for _, row := range rows {
		if p.y+row.height > bottom {
			p.continueTable()
			p.y += p.sectionHead(section.Title + ", continued")
		}
		p.row(row)
	}
}

// continueTable starts a new sheet, and repeats the column heads.
func (p *printer) continueTable() {
	p.newSheet()
	p.columnHeads()
}

func (p *printer) row(row wrappedRow) {
	p.write(row.label, row.style, left+padding, p.y+p.rowPadding)
	for i, lines := range row.cells {
		if row.Cells[i].Differs {
			p.Fill(amber, p.edge(i)-p.columnWidth+1, p.y+0.3, p.columnWidth-1, row.height-0.3)
		}
		p.writeRight(lines, row.style, p.edge(i)-padding, p.y+p.rowPadding)
	}
	p.y += row.height
	p.Fill(ruled, left, p.y-0.15, right-left, 0.3)
}
