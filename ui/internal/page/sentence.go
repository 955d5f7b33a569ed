package page

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/stoploss/ratebook/intake"
)

// Sentence gives an error's text a capital letter and a period. The first word is
// capitalized only if it is all lowercase letters, so a name like acme.toml is kept.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	firstWord, _, _ := strings.Cut(text, " ")
	if strings.Trim(firstWord, "abcdefghijklmnopqrstuvwxyz") == "" {
		text = Capital(text)
	}
	if !strings.HasSuffix(text, "?") && !strings.HasSuffix(text, ".") {
		text += "."
	}
	return text
}

// OfError gives a notice for each line of an error.
func OfError(err error) (p Page) {
	for line := range strings.Lines(err.Error()) {
		p.Say(Notice, "! %s", Sentence(intake.Clean(line)))
	}
	return p
}

// Capital gives text with its first letter in upper case.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Opening wraps as many whole sentences from the start of text as fit in so many rows.
// The first sentence is always there, even if it needs more rows.
func Opening(text string, width, rows int) []string {
	lines := Wrap(text, width)
	for len(lines) > rows {
		end := strings.LastIndex(text, ". ")
		if end < 0 {
			break
		}
		text = text[:end+1]
		lines = Wrap(text, width)
	}
	return lines
}
