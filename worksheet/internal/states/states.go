// Package states knows the US states by their postal codes and their names.
package states

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// Code gives the postal code of a state or the District of Columbia, from its
// code or its name, and "" for anything else.
func Code(text string) string {
	folded := intake.Fold(text)
	for _, state := range all {
		if code, name := state[:2], state[3:]; strings.EqualFold(code, folded) ||
			len(folded) > 2 && intake.Fold(name) == folded {
			return code
		}
	}
	return ""
}

// Names lists them in full.
func Names() (names []string) {
	for _, state := range all {
		names = append(names, state[3:])
	}
	return names
}

var all = []string{
	"AL Alabama", "AK Alaska", "AZ Arizona", "AR Arkansas", "CA California", "CO Colorado", "CT Connecticut",
	"DE Delaware", "FL Florida", "GA Georgia", "HI Hawaii", "ID Idaho", "IL Illinois", "IN Indiana",
	"IA Iowa", "KS Kansas", "KY Kentucky", "LA Louisiana", "ME Maine", "MD Maryland", "MA Massachusetts",
	"MI Michigan", "MN Minnesota", "MS Mississippi", "MO Missouri", "MT Montana", "NE Nebraska", "NV Nevada",
	"NH New Hampshire", "NJ New Jersey", "NM New Mexico", "NY New York", "NC North Carolina", "ND North Dakota",
	"OH Ohio",
	"OK Oklahoma", "OR Oregon", "PA Pennsylvania", "RI Rhode Island", "SC South Carolina", "SD South Dakota",
	"TN Tennessee",
	"TX Texas", "UT Utah", "VT Vermont", "VA Virginia", "WA Washington", "WV West Virginia", "WI Wisconsin",
	"WY Wyoming", "DC District of Columbia",
}
