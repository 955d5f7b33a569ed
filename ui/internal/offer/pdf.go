package offer

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"codeberg.org/go-pdf/fpdf"
	"example.com/stoploss/ui/internal/page"
)

// The sheet, in points.
const (
	left, right = 46.0, 566.0
	top, bottom = 42.0, 748.0
)

var (
	gray  = page.Color{96, 104, 116}
	white = page.Color{255, 255, 255}
	tint  = page.Color{232, 239, 248}
	amber = page.Color{255, 243, 205}
	ruled = page.Color{205, 211, 220}
)

// A style is a font's weight, size and color.
type style struct {
	weight string
	size   float64
	color  page.Color
}

func (s style) leading() float64 { return 1.25 * s.size }

// A printer sets an offer down the sheets.
type printer struct {
	*page.Paper
	*Offer
	y float64
	// The table's text size, and where its columns begin and how wide they are.
	size, labelsEnd, columnWidth float64
	// airy is the space above and below the text of a row.
	airy        float64
	tableSheets int
}

// PDF gives the offer as a document. It is set closer if that saves a sheet, or keeps the table on fewer.
func (o *Offer) PDF() (data []byte, lacking string, err error) {
	var best *printer
	for _, airy := range []float64{2.4, 1.4, 0.5} {
		paper, err := page.NewPaper(o.Title, o.Date)
		if err != nil {
			return nil, "", err
		}
		p := &printer{Paper: paper, Offer: o, airy: airy}
		if p.print(); best == nil || cmp.Or(p.PageCount()-best.PageCount(), p.tableSheets-best.tableSheets) < 0 {
			best = p
		}
		if best.PageCount() == 1 {
			break
		}
	}
	return best.Finish()
}

func (p *printer) print() {
	p.newSheet()
	p.head()
	p.table()
	p.tableSheets = p.PageCount()
	p.foot()
	for sheet := 1; sheet <= p.PageCount(); sheet++ {
		p.SetPage(sheet)
		// The library writes a size or a color only when it changes, and each sheet needs its own.
		p.SetFontSize(1)
		p.SetFillColor(0, 0, 0)
		small := style{"", 7, gray}
		p.use(small)
		foot := p.Lines(p.Source+".  "+p.Title, right-left-70)
		if len(foot) > 1 {
			foot = p.Lines(p.Source, right-left-70)
		}
		p.write(foot[:1], small, left, bottom+12)
		p.writeRight([]string{fmt.Sprintf("Page %d of %d", sheet, p.PageCount())}, small, right, bottom+12)
	}
}

func (p *printer) newSheet() {
	p.AddPage()
	p.y = top
}

func (p *printer) use(s style) {
	p.SetFont("sans", s.weight, s.size)
	p.WriteIn(s.color)
}

func (p *printer) broken(text string, s style, width float64) []string {
	p.use(s)
	return p.Lines(text, width)
}

// write sets lines down from y, and gives their height.
func (p *printer) write(lines []string, s style, x, y float64) float64 {
	p.use(s)
	for i, line := range lines {
		p.Text(x, y+float64(i)*s.leading()+0.95*s.size, line)
	}
	return float64(len(lines)) * s.leading()
}

func (p *printer) writeRight(lines []string, s style, x, y float64) float64 {
	p.use(s)
	for i, line := range lines {
		p.write([]string{line}, s, x-p.GetStringWidth(line), y+float64(i)*s.leading())
	}
	return float64(len(lines)) * s.leading()
}

func (p *printer) head() {
	const carrierWidth, logoHeight = 190.0, 34.0
	title := style{"B", 17, page.Navy}
	client := style{"B", 12, page.Ink}
	carrier := style{"B", 10.5, page.Navy}
	address := style{"", 8, gray}
	y := p.y + p.write([]string{"Stop Loss Proposal"}, title, left, p.y)
	y += p.write(p.broken(p.Client, client, right-left-carrierWidth-12), client, left, y)
	if caution := (style{"", 8, page.Rust}); p.Caution != "" {
		y += p.write(p.broken(p.Caution, caution, right-left-carrierWidth-12), caution, left, y)
	}
	if p.Logo != nil {
		options := fpdf.ImageOptions{ImageType: "PNG"}
		if logo := p.RegisterImageOptionsReader("logo", options, bytes.NewReader(p.Logo)); logo != nil {
			scale := min(carrierWidth/logo.Width(), logoHeight/logo.Height())
			p.ImageOptions("logo", right-scale*logo.Width(), p.y, scale*logo.Width(), scale*logo.Height(), false,
				options, 0, "")
			p.y += scale*logo.Height() + 3
		}
	}
	p.y += p.writeRight(p.broken(p.Carrier, carrier, carrierWidth), carrier, right, p.y)
	p.y += p.writeRight(p.broken(p.Address, address, carrierWidth), address, right, p.y)
	p.y = max(p.y, y) + 3
	p.Fill(page.Navy, left, p.y, right-left, 1.2)
	p.y += 5

	label := style{"", 7, gray}
	text := style{"", 8.5, page.Ink}
	for facts := range slices.Chunk(p.Facts, 5) {
		const width = (right - left) / 5
		height := 0.0
		for i, fact := range facts {
			x := left + float64(i)*width
			below := p.write([]string{fact.Label}, label, x, p.y)
			height = max(height, below+p.write(p.broken(fact.Text, text, width-8), text, x, p.y+below))
		}
		p.y += height + 3
	}
	p.y += 3
}
