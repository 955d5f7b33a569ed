package app

import (
	"fmt"
	"html"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"example.com/stoploss/ui/internal/canvas"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

func TestGoldenScreens(t *testing.T) {
	for name, keys := range map[string]string{
		"worksheet":  "down down down down",
		"error":      "down down down down 2k",
		"page":       "ctrl+f",
		"menu":       "esc",
		"explain":    "down down down down down ?",
		"moves":      "alt+w",
		"options":    "alt+4 tab",
		"aggregate":  "alt+5",
		"risk":       "alt+6 alt+l",
		"lesson":     "alt+7 down down enter",
		"practice":   "alt+7 end enter enter down",
		"contract":   "alt+2 alt+k",
		"experience": "alt+3",
		"review":     "alt+c",
	} {
		example := "proposal"
		if name == "contract" || name == "experience" {
			example = "renewal"
		}
		u := withBuiltIn(t, example).keys(keys)
		golden(t, "testdata/"+name+".txt", u.m.View()+"\n\n"+u.resize(120, 30).m.View()+"\n\n"+u.resize(160,
			50).m.View()+"\n")
	}
}

func inColour() *canvas.Canvas {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI)
	return canvas.New(canvas.NewTheme(renderer))
}

func TestREADMEShowsTheRealScreen(t *testing.T) {
	u := newUser(t).keys("alt+l down down down down")
	readme, err := os.ReadFile("../../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	screen := regexp.MustCompile("(?s)```text\n.*?\n```")
	golden(t, "../../../README.md", screen.ReplaceAllLiteralString(string(readme), "```text\n"+u.m.View()+"\n```"))
	u.m.canvas = inColour()
	golden(t, "../../../docs/images/worksheet.svg", picture(u.resize(150, 47).m.View(), 150, 47))
}

// picture draws a frame as SVG, each word placed on its own columns.
func picture(view string, width, height int) string {
	const cell, line = 8.4, 18
	looks := map[string]string{"1": ` font-weight="bold"`, "2": ` fill="#8c959f"`, "36": ` fill="#0e7490"`,
		"1;36": ` fill="#0e7490" font-weight="bold"`,
		"35":   ` fill="#a21caf"`, "7": ` fill="#fff"`}
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %d" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#1f2328">`+
		"\n"+`<rect width="100%%" height="100%%" rx="6" fill="#fbfbfa"/>`+"\n", float64(width+2)*cell, (height+1)*line)
	pieces := regexp.MustCompile(`\x1b\[([\d;]*)m|[^\x1b ]+(?: [^\x1b ]+)*| +`)
	for y, text := range strings.Split(view, "\n") {
		x, style := 1, ""
		for _, piece := range pieces.FindAllStringSubmatch(text, -1) {
			if strings.HasPrefix(piece[0], "\x1b") {
				style = piece[1]
				continue
			}
			left, length := float64(x)*cell, float64(len([]rune(piece[0])))*cell
			x += len([]rune(piece[0]))
			if style == "7" {
				fmt.Fprintf(&out, `<rect x="%.1f" y="%d" width="%.1f" height="%d"/>`, left, y*line+9, length, line)
			}
			if piece[0][0] != ' ' {
				fmt.Fprintf(&out, `<text x="%.1f" y="%d" textLength="%.1f"%s>%s</text>`, left, y*line+23, length,
					looks[style], html.EscapeString(piece[0]))
			}
		}
		out.WriteByte('\n')
	}
	return out.String() + "</svg>\n"
}
