package course

import (
	"cmp"
	"math"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
)

// A lab computes figures from settings, and gives something to watch.
type lab func(*bench) page.Page

var labs = map[string]lab{
	"quote": quoteLab, "employer": employerLab, "treaties": treatiesLab, "catastrophe": catastropheLab,
	"layer":    layerLab,
	"timeline": timelineLab, "table": tableLab, "aggregate": aggregateLab, "ruin": ruinLab, "capital": capitalLab,
	"contract": contractLab, "aggregating": aggregatingLab,
}

// A bench is what a lab works at. It keeps the first error, so that labs need
// not stop to check.
type bench struct {
	settings Settings
	figures  figures
	knobs    []Knob
	err      error
}

func (b *bench) check(err error) { b.err = cmp.Or(b.err, err) }

// number reads a setting, which is then a figure too, as it was written.
func (b *bench) number(key string) float64 {
	value, err := figure.Number(b.settings[key])
	b.check(err)
	b.figures[key] = result{text: b.settings[key], value: value.InexactFloat64()}
	return value.InexactFloat64()
}

// Each of these records a figure, and gives its text.

func (b *bench) dollars(key string, amount float64) string {
	return b.record(key, result{"$" + figure.Fixed(amount, 0), amount, 0.5, plainNumber})
}

// decimal is right to so many places, and shows them all if there are no more than eight.
func (b *bench) decimal(key string, value float64, places int) string {
	text := figure.Fixed(value, places)
	if scaled := value * 1e8; math.Abs(scaled-math.Round(scaled)) < 1e-4 && places > 3 {
		text = figure.Trimmed(value, 8)
	}
	return b.record(key, result{text, value, 0.5 * math.Pow10(-places), plainNumber})
}

func (b *bench) percent(key string, share float64) string {
	return b.record(key, result{strings.Replace(report.Chance(share), ".0%", "%", 1), share, 0.0005, percentage})
}

func (b *bench) truth(key string, holds bool) string {
	if holds {
		return b.record(key, result{"yes", 1, 0, yesOrNo})
	}
	return b.record(key, result{"no", 0, 0, yesOrNo})
}

func (b *bench) record(key string, r result) string {
	b.figures[key] = r
	return r.text
}

func table(lines ...page.Line) page.Page { return page.Align(lines, 12) }
