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
	return strings.Map(foldRune, text)
}

func foldRune(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return unicode.ToLower(r)
	}
	return dropRune
}

// Suggest ends a message about an unknown word: it offers the known word that
// was probably meant, or else lists them.
func Suggest(word string, known []string) string {
	if meant := Nearest(word, known); meant != "" {
		return "did you mean " + meant + "?"
	}
	return "use " + OneOf(known)
}

// Nearest gives the known word of which word is probably a misspelling, or "".
func Nearest(word string, known []string) string {
	const (
		longestWord = 60 // bytes; the rest is not compared
		// When one word contains the other, they count as at most partialEdits apart,
		// provided that the unknown word has at least shortestPartial bytes.
		partialEdits    = 2
		shortestPartial = 3
	)
	word = Fold(word[:min(len(word), longestWord)])
	best := ""
	mostEdits := (len(word)+1)/3 + 1 // one edit, and one more for about every three letters
	fewest := mostEdits + 1
	for _, candidate := range known {
		folded := Fold(candidate)
		edits := editDistance(word, folded)
		overlaps := strings.Contains(folded, word) || strings.Contains(word, folded)
		if overlaps && len(word) >= shortestPartial {
			edits = min(edits, partialEdits)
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

// editDistance is the Levenshtein distance: the fewest bytes to insert, delete or
// replace to turn a into b. Only one row of the usual table is kept at a time.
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
			above := row[j+1]
			row[j+1] = min(diagonal, row[j]+1, above+1)
			diagonal = above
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
	list := strings.Join(numbers, ", ")
	switch {
	case len(lines) == 1:
		return "line " + list
	case len(lines) > most:
		return "lines " + list + " and " + figure.Whole(len(lines)-most) + " more"
	default:
		return "lines " + list
	}
}
