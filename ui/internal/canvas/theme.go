package canvas

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
)

// A Style is a cell's role on the screen, which the theme turns into a look.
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

// NewTheme keeps to the default foreground and to those of the 16 ANSI colors
// that can be read on both light and dark backgrounds.
func NewTheme(renderer *lipgloss.Renderer) *Theme {
	const (
		red     = lipgloss.Color("1")
		green   = lipgloss.Color("2")
		magenta = lipgloss.Color("5")
		cyan    = lipgloss.Color("6")
	)
	plain := renderer.NewStyle()
	var theme Theme
	for style, look := range [styleCount]lipgloss.Style{
		Plain:   plain,
		Faint:   plain.Faint(true),
		Strong:  plain.Bold(true),
		Accent:  plain.Foreground(cyan),
		Heading: plain.Foreground(cyan).Bold(true),
		Focus:   plain.Reverse(true),
		Caret:   plain.Reverse(true).Bold(true),
		Wrong:   plain.Foreground(red).Bold(true),
		Warning: plain.Foreground(magenta),
		Good:    plain.Foreground(green).Bold(true),
	} {
		theme[style].look = look
		// Keep the escape codes, since calling Render for each run of text in a frame
		// would take a millisecond.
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

// openedBy finds the style that an escape code opens. Any other code means Plain.
func (t *Theme) openedBy(code string) Style {
	for style := range styleCount {
		if t[style].open == code {
			return style
		}
	}
	return Plain
}
