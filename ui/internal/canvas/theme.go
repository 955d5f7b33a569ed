package canvas

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
)

// A Style is a cell's part on the screen.
type Style uint8

// The styles. None may be the only sign of a state, since NO_COLOR strips them all.
const (
	Plain Style = iota
	Faint
	Strong
	Accent
	Heading
	Focus
	Caret
	Wrong
	Warning
	Good
	styleCount
)

// A Theme holds each style's look, and the escape codes that open and close it.
type Theme [styleCount]struct {
	look        lipgloss.Style
	open, close string
}

// NewTheme keeps to the default foreground and to those of the 16 ANSI colours
// that can be read on both light and dark backgrounds.
func NewTheme(renderer *lipgloss.Renderer) *Theme {
	const red, green, magenta, cyan = "1", "2", "5", "6"
	plain := renderer.NewStyle()
	in := func(colour lipgloss.Color) lipgloss.Style { return plain.Foreground(colour) }
	var theme Theme
	for style, look := range [styleCount]lipgloss.Style{
		Plain:   plain,
		Faint:   plain.Faint(true),
		Strong:  plain.Bold(true),
		Accent:  in(cyan),
		Heading: in(cyan).Bold(true),
		Focus:   plain.Reverse(true),
		Caret:   plain.Reverse(true).Bold(true),
		Wrong:   in(red).Bold(true),
		Warning: in(magenta),
		Good:    in(green).Bold(true),
	} {
		theme[style].look = look
		// Rendering a frame's runs one by one would take a millisecond.
		theme[style].open, theme[style].close, _ = strings.Cut(look.Render("x"), "x")
	}
	return &theme
}

// Look gives a style for a Bubbles component to render with.
func (a Area) Look(style Style) lipgloss.Style { return a.canvas.theme[style].look }

// Paint writes a line that was rendered with the theme's looks, and returns the column after it.
func (a Area) Paint(x, y int, line string) int {
	style := Plain
	for {
		text, rest, styled := strings.Cut(line, "\x1b")
		x = a.Put(x, y, text, style)
		if !styled {
			return x
		}
		code, after, _ := strings.Cut(rest, "m")
		style = a.canvas.theme.openedBy("\x1b" + code + "m")
		line = after
	}
}

func (t *Theme) openedBy(code string) Style {
	for style := range styleCount {
		if t[style].open == code {
			return style
		}
	}
	return Plain
}
