// Package columns works out what a table's columns are about, from the words of
// their headers and from their values. Censuses and claim reports share it.
package columns

import (
	"strings"
	"unicode"
)

// Words splits text at marks, at digits, and where a capital follows a small
// letter, and gives the parts in lower case. Some marks are words themselves.
func Words(text string) (words []string) {
	var word []rune
	end := func() {
		if len(word) > 0 {
			words = append(words, strings.ToLower(string(word)))
			word = nil
		}
	}
	for _, char := range text {
		if !unicode.IsLetter(char) && !unicode.IsDigit(char) {
			end()
			if strings.ContainsRune("#%+", char) {
				words = append(words, string(char))
			}
			continue
		}
		if n := len(word); n > 0 && (unicode.IsDigit(char) != unicode.IsDigit(word[n-1]) ||
			unicode.IsUpper(char) && unicode.IsLower(word[n-1]) && n > 2) {
			end()
		}
		word = append(word, char)
	}
	end()
	return words
}

// A Meaning is a set of things that words speak of, one bit for each.
type Meaning uint64

// Every vocabulary has these two; its own meanings are the bits below.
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

// Only tells whether there is no meaning but these.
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

// Read gives all that a header speaks of. What is in brackets is taken for a
// hint, such as "(M/F)", unless it is one word that qualifies the rest: "Tier (dental)".
func (v Vocabulary) Read(header string) Meaning {
	main, aside, _ := strings.Cut(header, "(")
	aside, after, _ := strings.Cut(aside, ")")
	meaning := v.ReadAll(main + " " + after)
	extra := v.ReadAll(aside)
	if meaning == 0 || len(Words(aside)) == 1 && !extra.Has(Foreign) {
		meaning |= extra
	}
	return meaning
}

// ReadAll gives all that some text speaks of. The longest phrase wins.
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

// word also reads words that have been run together, as in TERMDATE.
func (v Vocabulary) word(word string) Meaning {
	const longest = 40
	if meaning := v.words[word]; meaning != 0 {
		return meaning
	}
	if unicode.IsDigit(rune(word[0])) {
		return Filler
	}
	if stem, plural := strings.CutSuffix(word, "s"); plural && len(stem) > 2 && v.words[stem] != 0 {
		return v.words[stem]
	}
	if len(word) > longest {
		return Foreign
	}
	// upTo[i] is what word[:i] means, if it can be cut into known words.
	upTo := make([]Meaning, len(word)+1)
	upTo[0] = Filler
	for end := 2; end <= len(word); end++ {
		for start := 0; start+2 <= end && upTo[end] == 0; start++ {
			if part := v.words[word[start:end]]; part != 0 && upTo[start] != 0 {
				upTo[end] = upTo[start] | part
			}
		}
	}
	if upTo[len(word)] == 0 || len(word) < 5 {
		return Foreign
	}
	return upTo[len(word)]
}

const summing Meaning = 1

var summaryWords = NewVocabulary(map[Meaning]string{
	summing: "total subtotal sum count average avg mean median summary totaling",
	Filler: "grand all of for the by and in to date ytd # year years plan policy contract claim claimant large paid amount " +
		"employee member lives enrolled covered subscriber ee group tier age male female number active waived " +
		"month period medical rx dependent report overall annual rolling py fy quarter q",
})

// IsTotal tells the label of a total, such as "2024 Total", from words such as "Total knee replacement".
func IsTotal(cell string) bool {
	if len(cell) < 3 || len(cell) > 60 {
		return false
	}
	meaning := summaryWords.ReadAll(cell)
	return meaning.Has(summing) && meaning.Only(summing)
}

// MentionsTotal tells whether a cell has the word at all.
func MentionsTotal(cell string) bool { return strings.Contains(strings.ToLower(cell), "total") }
