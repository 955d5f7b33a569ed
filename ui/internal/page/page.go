// Package page lays out a list of lines. The live pane, the text file and the
// PDF all draw the same list.
package page

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Width is the width of a printed page, in characters.
const Width = 78

// A Style is a line's role on the page.
type Style int

// The styles.
const (
	Body Style = iota
	Title
	Heading
	Total
	Caption
	Notice
	Rule
	Drawing // never wrapped, and in a fixed-width font
	Break   // starts a new sheet
)

// A Line is a label, perhaps a term beside it, and figures in columns at the right.
type Line struct {
	Style  Style
	Indent int
	Text   string
	Detail string
	Cells  []string
	// Widths are the columns' widths, shared by the lines of a table.
	Widths []int
	// Tag names what the line shows, for marking and explaining it.
	Tag string
}

// A Page is a list of lines.
type Page []Line

// Add appends lines.
func (p *Page) Add(lines ...Line) { *p = append(*p, lines...) }

// Say appends a paragraph.
func (p *Page) Say(style Style, format string, args ...any) {
	p.Add(Line{Style: style, Text: fmt.Sprintf(format, args...)})
}

// Gap appends a blank line, unless the page ends with one.
func (p *Page) Gap() {
	if len(*p) == 0 {
		return
	}
	last := (*p)[len(*p)-1]
	if last.Text != "" || last.Cells != nil {
		p.Add(Line{})
	}
}

// Table appends lines after a gap, with columns as wide as their widest cell.
func (p *Page) Table(lines ...Line) {
	p.Gap()
	p.Add(Align(lines, 0)...)
}

// Align gives lines the same column widths. No column is narrower than least.
func Align(lines []Line, least int) []Line {
	var widths []int
	for _, line := range lines {
		for i, cell := range line.Cells {
			if i == len(widths) {
				widths = append(widths, least)
			}
			widths[i] = max(widths[i], Measure(cell)+2)
		}
	}
	for i := range lines {
		lines[i].Widths = widths
	}
	return lines
}

// Row makes a line of a table.
func Row(text string, cells ...string) Line { return Line{Text: text, Cells: cells} }

// Header makes the heading of a table.
func Header(text string, cells ...string) Line {
	return Line{Style: Heading, Text: text, Cells: cells}
}

// Strong makes a line of a table that stands out.
func Strong(text string, cells ...string) Line {
	return Line{Style: Total, Text: text, Cells: cells}
}

// Measure gives the number of terminal columns that text takes.
func Measure(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

// Wrap breaks text at spaces, and within a word only if it is wider than a line.
func Wrap(text string, width int) []string {
	const widestCharacter = 2
	return wrap(text, float64(max(width, widestCharacter)), measureInColumns)
}

func measureInColumns(text string) float64 { return float64(Measure(text)) }

// wrap breaks text to a width in the units of measure: terminal columns, or points in a PDF.
func wrap(text string, width float64, measure func(string) float64) []string {
	if measure(text) <= width {
		return []string{text}
	}
	var lines []string
	var line strings.Builder
	used := 0.0
	space := measure(" ")
	put := func(piece string, size float64) {
		if used+size > width && used > 0 {
			lines = append(lines, strings.TrimRight(line.String(), " "))
			used = 0
			line.Reset()
		}
		line.WriteString(piece)
		used += size
	}
	for word := range strings.SplitSeq(text, " ") {
		if size := measure(word); size <= width {
			put(word, size)
		} else {
			for clusters := uniseg.NewGraphemes(word); clusters.Next(); {
				put(clusters.Str(), measure(clusters.Str()))
			}
		}
		if used > 0 {
			line.WriteByte(' ')
			used += space
		}
	}
	return append(lines, strings.TrimRight(line.String(), " "))
}

// Draw puts a chart on a page, under a heading.
func Draw(title string, rows []string) Page {
	p := Page{Header(title)}
	for _, row := range rows {
		p.Add(Line{Style: Drawing, Text: row})
	}
	return p
}
