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

// colorCode matches a terminal's escape sequence, like the one that turns text red.
var colorCode = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]`)

// Clean makes text safe for a terminal or a page: one trimmed line, accents
// composed, without control characters or invisible formatting.
func Clean(text string) string {
	if strings.ContainsFunc(text, outsidePrintableASCII) {
		text = colorCode.ReplaceAllString(text, "")
		text = strings.Map(cleanRune, text)
		text = norm.NFC.String(text)
	}
	return strings.TrimSpace(text)
}

func outsidePrintableASCII(r rune) bool { return r < ' ' || r > '~' }

// dropRune tells strings.Map to leave a character out.
const dropRune = -1

// cleanRune turns any white space into a plain space, and drops invisible characters.
func cleanRune(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case !unicode.IsGraphic(r):
		return dropRune
	}
	return r
}

// Inert prepares a cell for writing, so that a spreadsheet does not run it as a formula.
func Inert(cell string) string {
	cell = Clean(cell)
	if cell != "" && strings.ContainsRune("=+-@", rune(cell[0])) {
		return "'" + cell
	}
	return cell
}
