package page

import (
	"fmt"
	"slices"
	"time"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
)

// US Letter, in points.
const (
	sheetWidth  = 612.0
	sheetHeight = 792.0
	margin      = 60.0
	right       = sheetWidth - margin
	top         = 48.0
	bottom      = sheetHeight - 50
	// characterWidth is the room for one column of the text page.
	characterWidth = (right - margin) / Width
)

var (
	gray  = Color{100, 108, 120}
	tint  = Color{234, 240, 248}
	ruled = Color{190, 198, 210}
)

// A look is how a style is printed. Its leading is the height of a line, in points.
type look struct {
	font, weight  string
	size, leading float64
	color         Color
}

// baseline gives the y at which to write a row of text, in a block that starts at blockTop.
func (l look) baseline(blockTop float64, row int) float64 {
	return blockTop + (float64(row)+0.5)*l.leading + 0.35*l.size
}

var looks = [...]look{
	Body:    {"sans", "", 9.5, 13.5, Ink},
	Title:   {"sans", "B", 16, 24, Navy},
	Heading: {"sans", "B", 9, 14, Navy},
	Total:   {"sans", "B", 9.5, 15, Ink},
	Caption: {"sans", "", 8, 11, gray},
	Notice:  {"sans", "", 9, 12.5, Rust},
	Rule:    {"sans", "", 9, 9, ruled},
	Drawing: {"mono", "", 10, 11, Ink},
	Break:   {"sans", "", 9, 0, Ink},
}

// PDF gives the page as a PDF. The same page and date give the same bytes.
// Characters that the font lacks are set as "?" and returned in lacking.
func (p Page) PDF(title string, date time.Time) (data []byte, lacking string, err error) {
	paper, err := NewPaper(title, date)
	if err != nil {
		return nil, "", err
	}
	s := &typesetter{Paper: paper, title: paper.Settable(title)}
	if slices.ContainsFunc(p, Line.isDrawing) {
		s.AddUTF8FontFromBytes("mono", "", liberationmonoregular.TTF)
	}
	s.newSheet()
	for _, line := range p {
		s.set(line)
	}
	return s.Finish()
}

func (l Line) isDrawing() bool { return l.Style == Drawing }

func (l Line) isBlank() bool { return l.Text == "" && l.Detail == "" && l.Cells == nil }

// A typesetter prints lines from the top of a sheet down, and starts new sheets as needed.
type typesetter struct {
	*Paper
	title string
	y     float64
}

func (s *typesetter) use(l look) {
	s.SetFont(l.font, l.weight, l.size)
	s.WriteIn(l.color)
}

// band paints a stripe across the sheet, a little wider than the text.
func (s *typesetter) band(c Color, y, height float64) {
	s.Fill(c, margin-4, y, right-margin+8, height)
}

func (s *typesetter) newSheet() {
	const (
		footerBaseline = sheetHeight - 34
		numberWidth    = 60
	)
	s.AddPage()
	s.band(Navy, 38, 3)
	s.use(looks[Caption])
	titleLines := wrap(s.title, right-margin-numberWidth, s.GetStringWidth)
	number := fmt.Sprintf("Page %d", s.PageNo())
	s.Text(margin, footerBaseline, titleLines[0])
	s.Text(right-s.GetStringWidth(number), footerBaseline, number)
	s.y = top
}

func (s *typesetter) set(line Line) {
	const gapHeight = 7
	switch {
	case line.Style == Break:
		s.newSheet()
	case line.Style == Rule:
		leading := looks[Rule].leading
		s.band(ruled, s.y+leading/2, 0.6)
		s.y += leading
	case line.isBlank():
		s.y += gapHeight
	default:
		s.setText(line)
	}
}

// setText prints a line's label, detail and figures, all on the same sheet.
func (s *typesetter) setText(line Line) {
	const leastDetailWidth = 60
	look := looks[line.Style]
	s.use(look)
	left := margin + float64(line.Indent)*characterWidth
	detailAt := margin + detailColumn*characterWidth
	edges, labelEnd := s.columns(line)
	labels := s.Lines(line.Text, labelEnd-left)
	if line.isDrawing() {
		labels = []string{s.Settable(line.Text)}
	}
	var details []string
	if line.Detail != "" {
		details = s.Lines(line.Detail, max(labelEnd-detailAt, leastDetailWidth))
	}
	height := float64(max(len(labels), len(details))) * look.leading
	if s.y+height > bottom {
		s.newSheet()
		s.use(look)
	}
	if line.Style == Total && line.Cells != nil {
		s.band(tint, s.y+0.5, height-1)
	}
	for row, text := range labels {
		s.Text(left, look.baseline(s.y, row), text)
	}
	for row, text := range details {
		s.Text(detailAt, look.baseline(s.y, row), text)
	}
	for i, cell := range line.Cells {
		cell = s.Settable(cell)
		s.Text(edges[i]-s.GetStringWidth(cell), look.baseline(s.y, 0), cell)
	}
	s.y += height
}

// columns gives each column's right edge, and where the label must end.
func (s *typesetter) columns(line Line) (edges []float64, labelEnd float64) {
	if len(line.Cells) == 0 {
		return nil, right
	}
	total := 0
	for _, width := range line.Widths {
		total += width
	}
	// Columns are squeezed, if need be, to leave a fifth of the line for the label.
	unit := min(characterWidth, 0.8*(right-margin)/float64(total))
	edge := right - float64(total)*unit
	for _, width := range line.Widths {
		edge += float64(width) * unit
		edges = append(edges, edge)
	}
	return edges, edges[0] - s.GetStringWidth(s.Settable(line.Cells[0])) - characterWidth
}
