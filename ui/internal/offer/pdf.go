package offer

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"
	"example.com/stoploss/ui/internal/page"
)

// The sheet, in points.
const (
	left   = 46.0
	right  = 566.0
	top    = 42.0
	bottom = 748.0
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

// The weights, as the PDF library names them.
const (
	regular = ""
	bold    = "B"
)

// leading is the height of a line of text.
func (s style) leading() float64 { return 1.25 * s.size }

// The styles that several parts of the proposal share.
var (
	headingStyle = style{bold, 8.5, page.Navy}
	warningStyle = style{regular, 8, page.Rust}
	smallStyle   = style{regular, 7.5, page.Ink}
	captionStyle = style{regular, 7, gray}
)

// A printer prints an offer from the top of a sheet down, and starts new sheets as needed.
type printer struct {
	*page.Paper
	*Offer
	logoPNG []byte
	y       float64
	// The table's text size, and where its columns begin and how wide they are.
	size, labelsEnd, columnWidth float64
	// rowPadding is the space above and below the text of a row.
	rowPadding float64
	// tableSheets is how many sheets were in use when the table ended.
	tableSheets int
}

// PDF gives the offer as a document. The table's rows are set closer together if that
// saves a sheet, or keeps the table on fewer sheets.
func (o *Offer) PDF() (data []byte, lacking string, err error) {
	var logo []byte
	if o.logo != nil {
		logo, err = o.logo()
	}
	if err != nil {
		return nil, "", err
	}
	var best *printer
	for _, rowPadding := range []float64{2.4, 1.4, 0.5} {
		paper, err := page.NewPaper(o.Title, o.Date)
		if err != nil {
			return nil, "", err
		}
		p := &printer{Paper: paper, Offer: o, logoPNG: logo, rowPadding: rowPadding}
		p.print()
		if best == nil || p.shorterThan(best) {
			best = p
		}
		if best.PageCount() == 1 {
			break
		}
	}
	return best.Finish()
}

// shorterThan compares the number of sheets in all, and then the sheets that the table takes.
func (p *printer) shorterThan(other *printer) bool {
	if p.PageCount() != other.PageCount() {
		return p.PageCount() < other.PageCount()
	}
	return p.tableSheets < other.tableSheets
}

func (p *printer) print() {
	p.newSheet()
	p.letterhead()
	p.facts()
	p.table()
	p.tableSheets = p.PageCount()
	p.notes()
	p.conditions()
	p.acceptance()
	for sheet := 1; sheet <= p.PageCount(); sheet++ {
		p.footer(sheet)
	}
}

// footer prints the source and the page number at the bottom of a finished sheet.
func (p *printer) footer(sheet int) {
	const (
		sourceWidth = right - left - 70
		y           = bottom + 12
	)
	p.SetPage(sheet)
	// The library writes a size or a color only when it changes, and each sheet needs its own.
	p.SetFontSize(1)
	p.SetFillColor(0, 0, 0)
	source := p.wrap(p.Source+".  "+p.Title, captionStyle, sourceWidth)
	if len(source) > 1 {
		source = p.Lines(p.Source, sourceWidth)
	}
	p.write(source[:1], captionStyle, left, y)
	number := fmt.Sprintf("Page %d of %d", sheet, p.PageCount())
	p.writeRight([]string{number}, captionStyle, right, y)
}

func (p *printer) newSheet() {
	p.AddPage()
	p.y = top
}

func (p *printer) use(s style) {
	p.SetFont("sans", s.weight, s.size)
	p.WriteIn(s.color)
}

func (p *printer) wrap(text string, s style, width float64) (lines []string) {
	p.use(s)
	for _, line := range strings.Split(text, "\n") {
		lines = append(lines, p.Lines(line, width)...)
	}
	return lines
}

// write sets lines down from y, and gives their height.
func (p *printer) write(lines []string, s style, x, y float64) float64 {
	p.use(s)
	for i, line := range lines {
		p.Text(x, y+float64(i)*s.leading()+0.95*s.size, line)
	}
	return float64(len(lines)) * s.leading()
}

// writeRight is like write, but each line ends at x.
func (p *printer) writeRight(lines []string, s style, x, y float64) float64 {
	p.use(s)
	for i, line := range lines {
		p.write([]string{line}, s, x-p.GetStringWidth(line), y+float64(i)*s.leading())
	}
	return float64(len(lines)) * s.leading()
}

// carrierWidth is the room at the right of the letterhead for the carrier's logo, name and address.
const carrierWidth = 190.0

// letterhead prints the title and the client at the left, and the carrier at the right.
func (p *printer) letterhead() {
	const clientWidth = right - left - carrierWidth - 12
	title := style{bold, 17, page.Navy}
	client := style{bold, 12, page.Ink}
	carrier := style{bold, 10.5, page.Navy}
	address := style{regular, 8, gray}

	if p.Draft != "" {
		p.y += p.write([]string{p.Draft}, style{bold, 14, page.Rust}, left, p.y)
	}
	y := p.y + p.write([]string{"Stop Loss Proposal"}, title, left, p.y)
	y += p.write(p.wrap(p.Client, client, clientWidth), client, left, y)
	if p.Caution != "" {
		y += p.write(p.wrap(p.Caution, warningStyle, clientWidth), warningStyle, left, y)
	}

	p.printLogo()
	p.y += p.writeRight(p.wrap(p.Carrier, carrier, carrierWidth), carrier, right, p.y)
	p.y += p.writeRight(p.wrap(p.Address, address, carrierWidth), address, right, p.y)

	p.y = max(p.y, y) + 3
	p.Fill(page.Navy, left, p.y, right-left, 1.2)
	p.y += 5
}

// printLogo prints the carrier's logo, if there is one, scaled to fit.
func (p *printer) printLogo() {
	const greatestHeight = 34.0
	if p.logoPNG == nil {
		return
	}
	options := fpdf.ImageOptions{ImageType: "PNG"}
	logo := p.RegisterImageOptionsReader("logo", options, bytes.NewReader(p.logoPNG))
	if logo == nil {
		return
	}
	scale := min(carrierWidth/logo.Width(), greatestHeight/logo.Height())
	width := scale * logo.Width()
	height := scale * logo.Height()
	p.ImageOptions("logo", right-width, p.y, width, height, false, options, 0, "")
	p.y += height + 3
}

// facts prints the offer's facts in rows, each under its label.
func (p *printer) facts() {
	const (
		perRow = 5
		width  = (right - left) / perRow
	)
	text := style{regular, 8.5, page.Ink}
	for facts := range slices.Chunk(p.Facts, perRow) {
		height := 0.0
		for i, fact := range facts {
			x := left + float64(i)*width
			labelHeight := p.write([]string{fact.Label}, captionStyle, x, p.y)
			textHeight := p.write(p.wrap(fact.Text, text, width-8), text, x, p.y+labelHeight)
			height = max(height, labelHeight+textHeight)
		}
		p.y += height + 3
	}
	p.y += 3
}
