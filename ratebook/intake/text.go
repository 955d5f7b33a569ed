// Package intake reads files as people, Windows and spreadsheets save them.
// It is the one table reader and the one TOML reader behind books, quotes,
// censuses, batches, covers and studies, and its errors name their place.
package intake

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var colourCode = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]`)

// Clean makes text safe for a terminal or a page: one trimmed line, accents
// composed, without control characters or invisible formatting.
func Clean(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return strings.TrimSpace(text)
	}
	return strings.TrimSpace(norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return -1
		}
		return r
	}, colourCode.ReplaceAllString(text, ""))))
}

// Inert keeps a spreadsheet from taking a cell that we write for a formula.
func Inert(cell string) string {
	cell = Clean(cell)
	if cell != "" && strings.ContainsRune("=+-@", rune(cell[0])) {
		return "'" + cell
	}
	return cell
}
