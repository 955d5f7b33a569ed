package page

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"
)

// Paper is a US Letter PDF, measured in points, with the font "sans" in regular and bold.
type Paper struct {
	*fpdf.Fpdf
	font    *sfnt.Font
	lacking []rune
}

// NewPaper starts a PDF with no sheets. The same content and date give the same bytes.
func NewPaper(title string, date time.Time) (*Paper, error) {
	font, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		return nil, err
	}
	p := &Paper{Fpdf: fpdf.New("P", "pt", "Letter", ""), font: font}
	p.AddUTF8FontFromBytes("sans", "", liberationsansregular.TTF)
	p.AddUTF8FontFromBytes("sans", "B", liberationsansbold.TTF)
	p.SetTitle(p.Settable(title), true)
	p.SetCreator("stoploss", false)
	p.SetCreationDate(date)
	p.SetModificationDate(date)
	p.SetCatalogSort(true)
	p.SetAutoPageBreak(false, 0)
	return p, nil
}

// Settable replaces each character that the font lacks with "?", and records it for Finish.
func (p *Paper) Settable(text string) string {
	return strings.Map(func(r rune) rune {
		if p.hasGlyph(r) {
			return r
		}
		if !slices.Contains(p.lacking, r) {
			p.lacking = append(p.lacking, r)
		}
		return '?'
	}, text)
}

func (p *Paper) hasGlyph(r rune) bool {
	const largestRune = 0xffff // the PDF library handles only 16-bit characters
	glyph, err := p.font.GlyphIndex(nil, r)
	return err == nil && glyph != 0 && r <= largestRune
}

// Lines breaks text to a width, in the font that is in use.
func (p *Paper) Lines(text string, width float64) []string {
	return wrap(p.Settable(text), width, p.GetStringWidth)
}

// Finish gives the PDF, and the characters that its font lacked.
func (p *Paper) Finish() (data []byte, lacking string, err error) {
	var out bytes.Buffer
	if err := p.Output(&out); err != nil {
		return nil, "", fmt.Errorf("cannot make the PDF: %w", err)
	}
	return out.Bytes(), string(p.lacking), nil
}

// A Color is red, green and blue, each from 0 to 255.
type Color [3]int

// The colors that the office's copy and the client's have in common.
var (
	Ink  = Color{25, 30, 38}
	Navy = Color{23, 55, 94}
	Rust = Color{146, 64, 14}
)

func (c Color) rgb() (red, green, blue int) { return c[0], c[1], c[2] }

// Hex is the color as a workbook names it, such as 17375E.
func (c Color) Hex() string {
	red, green, blue := c.rgb()
	return fmt.Sprintf("%02X%02X%02X", red, green, blue)
}

// WriteIn sets the color of the text that follows.
func (p *Paper) WriteIn(c Color) { p.SetTextColor(c.rgb()) }

// Fill paints a rectangle.
func (p *Paper) Fill(c Color, x, y, width, height float64) {
	p.SetFillColor(c.rgb())
	p.Rect(x, y, width, height, "F")
}
