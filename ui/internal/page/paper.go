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
	s := &Paper{Fpdf: fpdf.New("P", "pt", "Letter", ""), font: font}
	s.AddUTF8FontFromBytes("sans", "", liberationsansregular.TTF)
	s.AddUTF8FontFromBytes("sans", "B", liberationsansbold.TTF)
	s.SetTitle(s.Settable(title), true)
	s.SetCreator("stoploss", false)
	s.SetCreationDate(date)
	s.SetModificationDate(date)
	s.SetCatalogSort(true)
	s.SetAutoPageBreak(false, 0)
	return s, nil
}

// Settable puts ? for each character that the font lacks.
func (s *Paper) Settable(text string) string {
	return strings.Map(func(r rune) rune {
		if glyph, err := s.font.GlyphIndex(nil, r); err == nil && glyph != 0 && r <= 0xffff {
			return r
		}
		if !slices.Contains(s.lacking, r) {
			s.lacking = append(s.lacking, r)
		}
		return '?'
	}, text)
}

// Lines breaks text to a width, in the font that is in use.
func (s *Paper) Lines(text string, width float64) []string {
	return wrap(s.Settable(text), width, s.GetStringWidth)
}

// Finish gives the PDF, and the characters that its font lacked.
func (s *Paper) Finish() (data []byte, lacking string, err error) {
	var out bytes.Buffer
	if err := s.Output(&out); err != nil {
		return nil, "", fmt.Errorf("cannot make the PDF: %w", err)
	}
	return out.Bytes(), string(s.lacking), nil
}

// A Color is red, green and blue, each to 255.
type Color [3]int

// The colors that the office's copy and the client's have in common.
var (
	Ink  = Color{25, 30, 38}
	Navy = Color{23, 55, 94}
	Rust = Color{146, 64, 14}
)

// Hex is the color as a workbook names it.
func (c Color) Hex() string { return fmt.Sprintf("%02X%02X%02X", c[0], c[1], c[2]) }

// WriteIn sets the color of the text that follows.
func (s *Paper) WriteIn(c Color) { s.SetTextColor(c[0], c[1], c[2]) }

// Fill paints a rectangle.
func (s *Paper) Fill(c Color, x, y, width, height float64) {
	s.SetFillColor(c[0], c[1], c[2])
	s.Rect(x, y, width, height, "F")
}
