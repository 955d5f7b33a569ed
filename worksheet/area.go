package worksheet

import (
	"cmp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet/internal/states"
)

var area = kind[string]{
	parse: func(text string, book *ratebook.Book) (string, error) {
		areas := book.Choices().Areas
		if i := slices.IndexFunc(areas, func(area string) bool { return strings.EqualFold(area, text) }); i >= 0 {
			return areas[i], nil
		}
		// Failing that, a word of one area's description will do, such as a state.
		word := cmp.Or(states.Code(text), text)
		var described []string
		for _, area := range areas {
			words := strings.Fields(strings.ReplaceAll(book.DescribeArea(area), ",", " "))
			if slices.ContainsFunc(words, func(w string) bool {
				return len(w) > 1 &&
					(strings.EqualFold(w, word) || strings.EqualFold(w, text))
			}) {
				described = append(described, area)
			}
		}
		if len(described) == 1 {
			return described[0], nil
		}
		return text, nil // the engine refuses it, and lists the areas
	},
	show: asIs, save: asIs, textual: true,
	offer:    func(book *ratebook.Book) []string { return book.Choices().Areas },
	describe: func(area string, book *ratebook.Book) string { return book.DescribeArea(area) },
}
