package chart

import (
	"slices"
	"strings"
	"testing"
)

func TestAxesHaveRoundLabels(t *testing.T) {
	for _, c := range []struct {
		low, high float64
		want      string
	}{{0, 1e6, "0 500k 1M"}, {0, 0.7, "0 0.5 1"}, {14.21e6, 15.9e6, "14M 15M 16M"}, {-30, 45, "-50 0 50"}, {5, 5, "5 5.5 6"}} {
		var labels []string
		a := newAxis(c.low, c.high, 3)
		for i := range a.steps() + 1 {
			labels = append(labels, Short(a.tick(i)))
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%g to %g: got %s, want %s", c.low, c.high, got, c.want)
		}
	}
}

func TestBarsAreToScale(t *testing.T) {
	got := Bars([]Bar{{"a", "", 200}, {"b", "*", 75}}, 13, 7)
	want := []string{"200 ┤ ███", "    │ ███", "100 ┤ ███ ▄▄▄", "    │ ███ ███", "  0 ┼────────", "       a   b", "           *"}
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}
