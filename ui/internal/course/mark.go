package course

import (
	"fmt"
	"slices"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// A Verdict is the marking of some practice.
type Verdict struct {
	// Right is true if nothing is wrong so far, and Done if nothing is left.
	Right, Done bool
	// At is the key of the field or the line to go back to.
	At  string
	Say string
}

// MarkWorksheet finds the first line of the page that differs from the
// brief's, and the field behind it.
func (b *Brief) MarkWorksheet(q *worksheet.Quote) Verdict {
	if !q.Priced() {
		return Verdict{At: q.Problems[0].Field.Key(), Say: "The worksheet is not finished. " + report.Waiting(q) + "."}
	}
	theirs, err := newWork(b.Book, q)
	if err != nil {
		return Verdict{Say: err.Error()}
	}
	differs := func(f worksheet.Field) bool { return len(f.Feeds()) > 0 && q.Shown(f) != b.quote.Shown(f) }
	fields := worksheet.Fields()
	blame := func(f worksheet.Field) string {
		return fmt.Sprintf("%s is %s, but the brief says: %s", f.Label(), q.Shown(f), b.Fact(f))
	}
	for _, line := range explain.Lines() {
		got := theirs.step(line.Line, false).Value
		want := b.step(line.Line, false).Value
		i := slices.IndexFunc(fields, func(f worksheet.Field) bool { return differs(f) && slices.Contains(f.Feeds(), line.Line) })
		if !got.Equal(want) && i >= 0 {
			return Verdict{At: fields[i].Key(), Say: fmt.Sprintf("The first wrong line is %s: %s for %s. %s", line.Label, line.Text(got), line.Text(want), blame(fields[i]))}
		}
	}
	if i := slices.IndexFunc(fields, differs); i >= 0 {
		return Verdict{At: fields[i].Key(), Say: blame(fields[i])}
	}
	return b.allRight()
}

// MarkByHand takes a figure for each of explain.Lines, and finds the first that is wrong.
func (b *Brief) MarkByHand(answers []string) Verdict {
	for i, line := range explain.Lines() {
		wrong := func(format string, args ...any) Verdict {
			return Verdict{At: string(line.Line), Say: fmt.Sprintf(format, args...)}
		}
		if answers[i] == "" && i == 0 {
			return wrong("Start with the base rate.")
		}
		if answers[i] == "" {
			return Verdict{Right: true, At: string(line.Line), Say: "Right so far. " + line.Label + " is next."}
		}
		number, err := figure.Number(answers[i])
		if err != nil {
			return wrong("%s: %v.", line.Label, err)
		}
		// The page's own rounding is part of the exercise.
		if got := number.InexactFloat64(); !number.Round(places(line)).Equal(b.step(line.Line, false).Value) {
			return wrong("The first wrong line is %s. %s", line.Label, b.diagnose(line.Line, got, tolerance(line)))
		}
	}
	return b.allRight()
}

func places(line report.RateLine) int32 {
	if line.Factor {
		return 3
	}
	return 2
}

func (b *Brief) allRight() Verdict {
	return Verdict{Right: true, Done: true, Say: "Every line is right: the monthly premium is " + figure.Money(b.quote.Rates.MonthlyPremium) + "."}
}
