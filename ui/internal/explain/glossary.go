package explain

import (
	_ "embed"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
)

//go:embed glossary.txt
var glossary string

// Glossary gives the trade's terms, in order.
func Glossary() (p page.Page) {
	for line := range strings.Lines(glossary) {
		term, meaning, _ := strings.Cut(strings.TrimSpace(line), ": ")
		p.Add(page.Line{Text: term, Detail: meaning})
	}
	return p
}

func lookUp(term string) (page.Line, bool) {
	for _, line := range Glossary() {
		if intake.Fold(line.Text) == intake.Fold(term) {
			return line, true
		}
	}
	return page.Line{}, false
}
