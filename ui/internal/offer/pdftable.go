package offer

import (
	"fmt"
	"strings"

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

// A wrappedRow is a row with its text wrap into lines.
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
	const height = 15
	p.Fill(page.Navy, left, p.y, right-left, height)
	for i, name := range p.Columns {
		p.writeRight([]string{name}, style{bold, 8.5, white}, p.edge(i)-padding, p.y+2)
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

// hangingIndent is the room for the number of a numbered paragraph.
const hangingIndent = 12.0

// paragraph prints text across the sheet. A mark, such as "1.", hangs at its left.
func (p *printer) paragraph(mark, text string, s style) {
	indent := 0.0
	if mark != "" {
		indent = hangingIndent
	}
	for i, line := range p.wrap(text, s, right-left-indent) {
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

// notes prints the notes and notices under the table.
func (p *printer) notes() {
	p.y += 3
	notes := p.Notes
	if p.anyDiffers() {
		notes = append([]string{shadedNote}, notes...)
	}
	p.paragraph("", strings.Join(notes, " "), captionStyle)
	for _, notice := range p.Notices {
		p.paragraph("", notice, warningStyle)
	}
}

// acceptanceHeight is the room for the prompt, the check boxes and the signature lines.
const acceptanceHeight = 62.0

func (p *printer) conditions() {
	// The signature never stands on a sheet without the conditions that it accepts.
	needed := acceptanceHeight + 20
	for _, condition := range p.Conditions {
		lines := p.wrap(condition, smallStyle, right-left-hangingIndent)
		needed += float64(len(lines))*smallStyle.leading() + 1
	}
	if p.y+min(needed, (bottom-top)/2) > bottom {
		p.newSheet()
	}
	p.y += 4
	if p.Conditions != nil {
		p.paragraph("", "Conditions", headingStyle)
	}
	for i, condition := range p.Conditions {
		p.paragraph(fmt.Sprint(i+1, "."), condition, smallStyle)
	}
}

// signatureBlanks are the lines that the client fills in.
var signatureBlanks = []struct {
	label string
	width float64
}{
	{"Signature", 200},
	{"Name and title", 200},
	{"Date", 96},
}

// acceptance prints a check box for each choice, if there are several, and the lines to sign.
func (p *printer) acceptance() {
	const (
		choiceWidth = 80
		boxSize     = 7.5
	)
	if p.y+acceptanceHeight > bottom {
		p.newSheet()
	}
	p.y += 4
	p.paragraph("", acceptPrompt, headingStyle)
	if len(p.Choices) > 1 {
		for i, name := range p.Choices {
			x := left + float64(i)*choiceWidth
			p.Rect(x, p.y+2, boxSize, boxSize, "D")
			p.write([]string{name}, smallStyle, x+11, p.y+1)
		}
	}
	p.y += 34
	x := left
	for _, blank := range signatureBlanks {
		p.Fill(gray, x, p.y, blank.width, 0.5)
		p.write([]string{blank.label}, captionStyle, x, p.y+1)
		x += blank.width + 12
	}
}
