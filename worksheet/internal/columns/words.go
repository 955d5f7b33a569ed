// Package columns finds what a table's columns are about, from the words of
// their headers and from their values. Censuses and claim reports share it.
package columns

import (
	"strings"
	"unicode"
)

// Words splits text at punctuation, at digits, and where a capital follows a lowercase
// letter. It gives the parts in lower case: "birthDate2" gives "birth", "date" and "2".
// The marks #, % and + are words themselves.
func Words(text string) (words []string) {
	var word []rune
	for _, char := range text {
		isMark := !unicode.IsLetter(char) && !unicode.IsDigit(char)
		if len(word) > 0 && (isMark || startsNewWord(word, char)) {
			words = append(words, strings.ToLower(string(word)))
			word = word[:0]
		}
		switch {
		case !isMark:
			word = append(word, char)
		case strings.ContainsRune("#%+", char):
			words = append(words, string(char))
		}
	}
	if len(word) > 0 {
		words = append(words, strings.ToLower(string(word)))
	}
	return words
}

// startsNewWord tells whether a letter or a digit cannot go on the end of a word.
func startsNewWord(word []rune, char rune) bool {
	const shortestBeforeCapital = 3 // so that "DoB" and "McCoy" stay whole
	last := word[len(word)-1]
	if unicode.IsDigit(char) != unicode.IsDigit(last) {
		return true
	}
	isCamelCase := unicode.IsUpper(char) && unicode.IsLower(last)
	return isCamelCase && len(word) >= shortestBeforeCapital
}

// A Meaning is a set of things that words are about, one bit for each.
type Meaning uint64

// Every vocabulary has these two meanings, in the top two bits. Its own use the lower bits.
const (
	// Filler is a word that says nothing, such as "of".
	Filler Meaning = 1 << (62 + iota)
	// Foreign is a word that the vocabulary lacks.
	Foreign
)

// Has tells whether any of some meanings is present.
func (m Meaning) Has(some Meaning) bool { return m&some != 0 }

// HasAll tells whether each of some meanings is present.
func (m Meaning) HasAll(some Meaning) bool { return m&some == some }

// Only tells whether there is no meaning other than these and Filler.
func (m Meaning) Only(some Meaning) bool { return m&^(some|Filler) == 0 }

// A Vocabulary gives the meanings of words.
type Vocabulary struct {
	words map[string]Meaning
}

// NewVocabulary takes the words for each meaning, with spaces between them.
// A phrase is written as one word: "optout".
func NewVocabulary(lists map[Meaning]string) Vocabulary {
	v := Vocabulary{map[string]Meaning{}}
	for meaning, list := range lists {
		for word := range strings.FieldsSeq(list) {
			v.words[word] |= meaning
		}
	}
	return v
}

// Read gives all the meanings of a header. Text in parentheses is ignored as a hint, such as
// "(M/F)", unless it is the whole header or one known word, as in "Tier (dental)".
func (v Vocabulary) Read(header string) Meaning {
	main, aside, _ := strings.Cut(header, "(")
	aside, after, _ := strings.Cut(aside, ")")
	meaning := v.ReadAll(main + " " + after)
	extra := v.ReadAll(aside)
	isQualifier := len(Words(aside)) == 1 && !extra.Has(Foreign)
	if meaning == 0 || isQualifier {
		meaning |= extra
	}
	return meaning
}

// ReadAll gives all the meanings of some text. The longest known phrase wins, so "opt out"
// is read as "optout" and not as two words.
func (v Vocabulary) ReadAll(text string) (meaning Meaning) {
	const longestPhrase = 4
	for words := Words(text); len(words) > 0; {
		n := min(len(words), longestPhrase)
		for n > 1 && v.words[strings.Join(words[:n], "")] == 0 {
			n--
		}
		meaning |= v.word(strings.Join(words[:n], ""))
		words = words[n:]
	}
	return meaning
}

// word gives the meaning of one word, of its plural, or of several that are run together.
func (v Vocabulary) word(word string) Meaning {
	const shortestStem = 3
	if meaning := v.words[word]; meaning != 0 {
		return meaning
	}
	if unicode.IsDigit(rune(word[0])) {
		return Filler
	}
	if stem, plural := strings.CutSuffix(word, "s"); plural && len(stem) >= shortestStem {
		if meaning := v.words[stem]; meaning != 0 {
			return meaning
		}
	}
	return v.compound(word)
}

// compound reads known words that have been run together, as in TERMDATE.
func (v Vocabulary) compound(word string) Meaning {
	const (
		shortest     = 5 // a shorter word would split into known parts by chance
		longest      = 40
		shortestPart = 2
	)
	if len(word) < shortest || len(word) > longest {
		return Foreign
	}
	// upTo[i] is what word[:i] means, if it can be cut into known words.
	upTo := make([]Meaning, len(word)+1)
	upTo[0] = Filler
	for end := shortestPart; end <= len(word); end++ {
		for start := 0; start+shortestPart <= end && upTo[end] == 0; start++ {
			if part := v.words[word[start:end]]; part != 0 && upTo[start] != 0 {
				upTo[end] = upTo[start] | part
			}
		}
	}
	if upTo[len(word)] == 0 {
		return Foreign
	}
	return upTo[len(word)]
}

// summing is the meaning of a word such as "total" in summaryWords.
const summing Meaning = 1

var summaryWords = NewVocabulary(map[Meaning]string{
	summing: "total subtotal sum count average avg mean median summary totaling",
	Filler: "grand all of for the by and in to date ytd # year years plan policy contract " +
		"claim claimant large paid amount employee member lives enrolled covered subscriber " +
		"ee group tier age male female number active waived month period medical rx " +
		"dependent report overall annual rolling py fy quarter q",
})

// IsTotal tells whether a cell is the label of a total. "2024 Total" is one, but
// "Total knee replacement" is not.
func IsTotal(cell string) bool {
	const (
		shortest = len("sum")
		longest  = 60
	)
	if len(cell) < shortest || len(cell) > longest {
		return false
	}
	meaning := summaryWords.ReadAll(cell)
	return meaning.Has(summing) && meaning.Only(summing)
}

// MentionsTotal tells whether a cell has the word "total" anywhere in it.
func MentionsTotal(cell string) bool { return strings.Contains(strings.ToLower(cell), "total") }
