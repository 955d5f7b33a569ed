package course

import (
	"cmp"
	"math"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
)

// A lab calculates figures from settings, and returns a page for the student to watch.
type lab func(*bench) page.Page

var labs = map[string]lab{
	"quote":       quoteLab,
	"employer":    employerLab,
	"treaties":    treatiesLab,
	"catastrophe": catastropheLab,
	"layer":       layerLab,
	"timeline":    timelineLab,
	"table":       tableLab,
	"aggregate":   aggregateLab,
	"ruin":        ruinLab,
	"capital":     capitalLab,
	"contract":    contractLab,
	"aggregating": aggregatingLab,
	"restating":   restatingLab,
	"cover":       coverLab,
	"handout":     handoutLab,
}

// A bench holds a lab's settings and the figures that the lab records. It keeps
// the first error, so that a lab does not have to check after every call.
type bench struct {
	book     *ratebook.Book
	chapter  int
	settings Settings
	figures  figures
	knobs    []Knob
	err      error
}

func (b *bench) check(err error) { b.err = cmp.Or(b.err, err) }

// number parses a setting, and records it as a figure with the text that was typed.
func (b *bench) number(key string) float64 {
	value, err := figure.Number(b.settings[key])
	b.check(err)
	b.figures[key] = result{text: b.settings[key], value: value.InexactFloat64()}
	return value.InexactFloat64()
}

// Each of the methods below records a figure, and returns the figure's text.

func (b *bench) dollars(key string, amount float64) string {
	return b.record(key, result{text: "$" + figure.Fixed(amount, 0), value: amount, within: 1})
}

// decimal accepts an answer that is right to the given number of places. When more than
// three places are asked for, a value that ends within eight places is shown in full.
func (b *bench) decimal(key string, value float64, places int) string {
	text := figure.Fixed(value, places)
	scaled := value * 1e8
	endsWithinEightPlaces := math.Abs(scaled-math.Round(scaled)) < 1e-4
	if endsWithinEightPlaces && places > 3 {
		text = figure.Trimmed(value, 8)
	}
	return b.record(key, result{text: text, value: value, within: 0.5 * math.Pow10(-places)})
}

func (b *bench) percent(key string, share float64) string {
	text := strings.Replace(figure.Chance(share), ".0%", "%", 1)
	return b.record(key, result{text: text, value: share, within: 0.0005, kind: percentage})
}

func (b *bench) truth(key string, holds bool) string {
	if holds {
		return b.record(key, result{text: "yes", value: 1, kind: yesOrNo})
	}
	return b.record(key, result{text: "no", value: 0, kind: yesOrNo})
}

func (b *bench) record(key string, r result) string {
	b.figures[key] = r
	return r.text
}

func table(lines ...page.Line) page.Page { return page.Align(lines, 12) }
