package intake

import (
	"strconv"
	"strings"
	"unicode"

	"example.com/stoploss/ratebook/figure"
)

// Fold reduces a header or a code to its lower-case letters and digits, so
// that "Date of Birth" and "date_of_birth" compare equal.
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// Suggest ends a message about an unknown word: it offers the known word that
// was probably meant, or else lists them.
func Suggest(word string, known []string) string {
	if meant := Nearest(word, known); meant != "" {
		return "did you mean " + meant + "?"
	}
	return "use " + OneOf(known)
}

// Nearest gives the known word that a word looks like a slip for, or "".
func Nearest(word string, known []string) string {
	word = Fold(word[:min(len(word), 60)])
	best := ""
	fewest := (len(word)+1)/3 + 2
	for _, candidate := range known {
		folded := Fold(candidate)
		edits := editDistance(word, folded)
		if len(word) >= 3 && (strings.Contains(folded, word) || strings.Contains(word, folded)) {
			edits = min(edits, 2)
		}
		if edits < fewest {
			best = candidate
			fewest = edits
		}
	}
	return best
}

// OneOf lists alternatives: "A, B or C".
func OneOf(words []string) string {
	const most = 20
	switch {
	case len(words) > most:
		return strings.Join(words[:most], ", ") + " and so on"
	case len(words) > 1:
		return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
	}
	return strings.Join(words, "")
}

// editDistance is Levenshtein's, kept one row at a time.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// Lines lists line numbers for a message: "lines 4, 9".
func Lines(lines []int) string {
	const most = 20
	var numbers []string
	for _, line := range lines[:min(len(lines), most)] {
		numbers = append(numbers, strconv.Itoa(line))
	}
	switch list := strings.Join(numbers, ", "); {
	case len(lines) == 1:
		return "line " + list
	case len(lines) > most:
		return "lines " + list + " and " + figure.Whole(len(lines)-most) + " more"
	default:
		return "lines " + list
	}
}
