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
	character   = (right - margin) / Width
)

var (
	grey  = Color{100, 108, 120}
	tint  = Color{234, 240, 248}
	ruled = Color{190, 198, 210}
)

type look struct {
	font, weight  string
	size, leading float64
	color         Color
}

var looks = [...]look{
	Body:    {"sans", "", 9.5, 13.5, Ink},
	Title:   {"sans", "B", 16, 24, Navy},
	Heading: {"sans", "B", 9, 14, Navy},
	Total:   {"sans", "B", 9.5, 15, Ink},
	Caption: {"sans", "", 8, 11, grey},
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
	s := &setter{Paper: paper, title: paper.Settable(title)}
	if slices.ContainsFunc(p, func(l Line) bool { return l.Style == Drawing }) {
		s.AddUTF8FontFromBytes("mono", "", liberationmonoregular.TTF)
	}
	s.newSheet()
	for _, line := range p {
		s.set(line)
	}
	return s.Finish()
}

// A setter sets lines down the sheets.
type setter struct {
	*Paper
	title string
	y     float64
}

func (s *setter) use(l look) {
	s.SetFont(l.font, l.weight, l.size)
	s.WriteIn(l.color)
}

func (s *setter) band(c Color, y, height float64) {
	s.Fill(c, margin-4, y, right-margin+8, height)
}

func (s *setter) newSheet() {
	s.AddPage()
	s.band(Navy, 38, 3)
	s.use(looks[Caption])
	number := fmt.Sprintf("Page %d", s.PageNo())
	s.Text(margin, sheetHeight-34, wrap(s.title, right-margin-60, s.GetStringWidth)[0])
	s.Text(right-s.GetStringWidth(number), sheetHeight-34, number)
	s.y = 48
}

func (s *setter) set(line Line) {
	look := looks[line.Style]
	switch {
	case line.Style == Break:
		s.newSheet()
		return
	case line.Style == Rule:
		s.band(ruled, s.y+look.leading/2, 0.6)
		s.y += look.leading
		return
	case line.Text == "" && line.Detail == "" && line.Cells == nil:
		s.y += 7
		return
	}
	s.use(look)
	left := margin + float64(line.Indent)*character
	detailAt := margin + detailColumn*character
	edges, room := s.columns(line)
	labels := wrap(s.Settable(line.Text), room-left, s.GetStringWidth)
	if line.Style == Drawing {
		labels = []string{s.Settable(line.Text)}
	}
	var details []string
	if line.Detail != "" {
		details = wrap(s.Settable(line.Detail), max(room-detailAt, 60), s.GetStringWidth)
	}
	height := float64(max(len(labels), len(details))) * look.leading
	if s.y+height > sheetHeight-50 {
		s.newSheet()
		s.use(look)
	}
	if line.Style == Total && line.Cells != nil {
		s.band(tint, s.y+0.5, height-1)
	}
	baseline := func(row int) float64 { return s.y + (float64(row)+0.5)*look.leading + 0.35*look.size }
	for row, text := range labels {
		s.Text(left, baseline(row), text)
	}
	for row, text := range details {
		s.Text(detailAt, baseline(row), text)
	}
	for i, cell := range line.Cells {
		cell = s.Settable(cell)
		s.Text(edges[i]-s.GetStringWidth(cell), baseline(0), cell)
	}
	s.y += height
}

// columns gives each column's right edge, and where the label must end.
func (s *setter) columns(line Line) (edges []float64, room float64) {
	if len(line.Cells) == 0 {
		return nil, right
	}
	total := 0
	for _, width := range line.Widths {
		total += width
	}
	unit := min(character, 0.8*(right-margin)/float64(total))
	edge := right - float64(total)*unit
	for _, width := range line.Widths {
		edge += float64(width) * unit
		edges = append(edges, edge)
	}
	return edges, edges[0] - s.GetStringWidth(s.Settable(line.Cells[0])) - character
}
