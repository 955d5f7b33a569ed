package worksheet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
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
			return "", fmt.Errorf("the book has no ZIP code %s; %s", share.Area,
				ifElse(book.HasZIPs(), "check its five digits, or give the state", "give the area"))
		}
		if share.Area == text {
			return text, nil
		}
		parts = append(parts, cmp.Or(area, share.Area)+": "+share.Weight.String())
	}
	return strings.Join(parts, ", "), err
}

var looksLikeZIP = regexp.MustCompile(`^\d{4,5}(-?\d{4})?$`)

// Place gives the book's area for an area, a state or a ZIP code, and the state if that is known. Either may be "".
func Place(book *ratebook.Book, text string) (area, state string) {
	areas := book.Choices().Areas
	if i := slices.IndexFunc(areas, func(area string) bool { return strings.EqualFold(area, text) }); i >= 0 {
		return areas[i], ""
	} else if area, state, ok := book.ZIP(text); ok {
		return area, state
	}
	// Failing those, a word of one area's description will do, such as a state.
	state = states.Code(text)
	var described []string
	for _, area := range areas {
		words := strings.Fields(strings.ReplaceAll(book.DescribeArea(area), ",", " "))
		if slices.ContainsFunc(words, func(w string) bool {
			return len(w) > 1 &&
				(strings.EqualFold(w, state) || strings.EqualFold(w, text))
		}) {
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
