package worksheet

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet/internal/states"
)

var area = kind[string]{
	parse: parseArea, show: asIs, save: asIs, textual: true,
	offer:    func(book *ratebook.Book) []string { return book.Choices().Areas },
	describe: func(area string, book *ratebook.Book) string { return book.DescribeArea(area) },
}

// parseArea gives an area or a mix in the book's own names. What it cannot
// place is left for the engine, which refuses it and lists the areas.
func parseArea(text string, book *ratebook.Book) (string, error) {
	if area, _ := Place(book, text); area != "" {
		return area, nil
	}
	mix, err := ratebook.ParseMix(text)
	var parts []string
	for _, share := range mix {
		area, _ := Place(book, share.Area)
		if area == "" && looksLikeZIP.MatchString(share.Area) {
			advice := "enter the area"
			if book.HasZIPs() {
				advice = "check its five digits, or enter the state"
			}
			return "", fmt.Errorf("the rate book has no ZIP code %s; %s", share.Area, advice)
		}
		if share.Area == text {
			return text, nil
		}
		parts = append(parts, cmp.Or(area, share.Area)+": "+share.Weight.String())
	}
	return strings.Join(parts, ", "), err
}

var looksLikeZIP = regexp.MustCompile(`^\d{4,5}(-?\d{4})?$`)

// Place gives the book's area for an area, a state or a ZIP code, and the state if that is known.
// Either may be "".
func Place(book *ratebook.Book, text string) (area, state string) {
	areas := book.Choices().Areas
	for _, area := range areas {
		if strings.EqualFold(area, text) {
			return area, ""
		}
	}
	if area, state, ok := book.ZIP(text); ok {
		return area, state
	}
	// Otherwise accept a word, such as a state, that is in only one area's description.
	state = states.Code(text)
	var described []string
	for _, area := range areas {
		description := book.DescribeArea(area)
		if hasWord(description, state) || hasWord(description, text) {
			described = append(described, area)
		}
	}
	if len(described) == 1 {
		return described[0], state
	}
	if state != "" {
		return book.StateArea(state), state
	}
	return "", ""
}

// hasWord tells whether a description has a word, in any case. Single letters do not count.
func hasWord(description, word string) bool {
	for _, w := range strings.Fields(strings.ReplaceAll(description, ",", " ")) {
		if len(w) > 1 && strings.EqualFold(w, word) {
			return true
		}
	}
	return false
}
