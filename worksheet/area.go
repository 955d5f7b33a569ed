package worksheet

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
)

var area = kind[string]{
	parse: func(text string, book *ratebook.Book) (string, error) {
		areas := book.Choices().Areas
		if i := slices.IndexFunc(areas, func(area string) bool { return strings.EqualFold(area, text) }); i >= 0 {
			return areas[i], nil
		}
		// Failing that, a word of one area's description will do, such as a state.
		word := text
		if i := slices.IndexFunc(states, func(state string) bool { return intake.Fold(state[3:]) == intake.Fold(text) }); i >= 0 {
			word = states[i][:2]
		}
		var described []string
		for _, area := range areas {
			words := strings.Fields(strings.ReplaceAll(book.DescribeArea(area), ",", " "))
			if slices.ContainsFunc(words, func(w string) bool { return len(w) > 1 && (strings.EqualFold(w, word) || strings.EqualFold(w, text)) }) {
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

// states lets a name be typed where a book describes its areas by postal codes.
var states = []string{
	"AL Alabama", "AK Alaska", "AZ Arizona", "AR Arkansas", "CA California", "CO Colorado", "CT Connecticut",
	"DE Delaware", "FL Florida", "GA Georgia", "HI Hawaii", "ID Idaho", "IL Illinois", "IN Indiana",
	"IA Iowa", "KS Kansas", "KY Kentucky", "LA Louisiana", "ME Maine", "MD Maryland", "MA Massachusetts",
	"MI Michigan", "MN Minnesota", "MS Mississippi", "MO Missouri", "MT Montana", "NE Nebraska", "NV Nevada",
	"NH New Hampshire", "NJ New Jersey", "NM New Mexico", "NY New York", "NC North Carolina", "ND North Dakota", "OH Ohio",
	"OK Oklahoma", "OR Oregon", "PA Pennsylvania", "RI Rhode Island", "SC South Carolina", "SD South Dakota", "TN Tennessee",
	"TX Texas", "UT Utah", "VT Vermont", "VA Virginia", "WA Washington", "WV West Virginia", "WI Wisconsin",
	"WY Wyoming",
}
