package intake

import (
	"fmt"
	"strings"
	"testing"
)

func TestDocumentErrorsNameThePlaceAndTheMend(t *testing.T) {
	for text, want := range map[string]string{
		"format = 1\nrate = $50,000":            `line 2, column 8`,
		"format = 1\nrate = jul 2027":           `try rate = "jul 2027"`,
		"format = 1\nrate = “5”":                "curly quotes",
		"format = 1\nrate = 1\nRate = 2":        "line 3: Rate is already given on line 2",
		"format = 1\n\nrtae = 1":                "line 3: rtae: unknown key; did you mean rate?",
		"format = 1\nrate = -1":                 "line 2: rate: -1 is too low",
		"format = 1\nrate = nan":                "not a number",
		"format = 1\nrate = [1]":                "enter one value",
		"format = 1\nrate = 1\n[[part]]\nx = 1": "line 4: part.x: unknown key",
		"format = 2":                            "a newer version of stoploss",
		"rate = 1":                              "format line is missing",
	} {
		r, err := OpenDocument("d.toml", []byte(text), 1)
		if err == nil {
			r.Number("rate", Positive)
			r.Sections("part")
			err = r.Err()
		}
		if !strings.Contains(strings.ToLower(fmt.Sprint(err)), strings.ToLower(want)) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

// Whatever is read can be written, and then reads the same.
func FuzzDocument(f *testing.F) {
	f.Add("a = 1_000\nb = \"x\\\\\\\"é\"\nc = [1, 'two', {d = 2027-01-01}]\n[e.f]\ng = true\n[[h]]\n[[h]]\ni = []\n")
	f.Fuzz(func(t *testing.T, text string) {
		first, err := ParseDocument("d", []byte(text))
		if err != nil {
			return
		}
		second, err := ParseDocument("d", []byte(first.String()))
		if err != nil || second.String() != first.String() {
			t.Errorf("%q was written as %q, which gives %v", text, first, err)
		}
	})
}
