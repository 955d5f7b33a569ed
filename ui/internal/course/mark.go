package course

import (
	"fmt"
	"slices"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// A Verdict is the result of checking a student's work on a brief.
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
		say := "The worksheet is not finished. " + report.Waiting(q) + "."
		return Verdict{At: q.Problems[0].Field.Key(), Say: say}
	}
	theirs, err := newWork(b.Book, q)
	if err != nil {
		return Verdict{Say: err.Error()}
	}
	wrongFields := b.wrongFields(q)
	for _, line := range explain.Lines() {
		got := theirs.step(line.Line, employeeColumn).Value
		want := b.step(line.Line, employeeColumn).Value
		if got.Equal(want) {
			continue
		}
		for _, f := range wrongFields {
			if slices.Contains(f.Feeds(), line.Line) {
				say := fmt.Sprintf("The first wrong line is %s, which is %s instead of %s. %s",
					line.Label, line.Text(got), line.Text(want), b.correction(q, f))
				return Verdict{At: f.Key(), Say: say}
			}
		}
	}
	if len(wrongFields) > 0 {
		return Verdict{At: wrongFields[0].Key(), Say: b.correction(q, wrongFields[0])}
	}
	return b.allRight()
}

// wrongFields lists the fields that affect the price and differ from the brief's.
func (b *Brief) wrongFields(q *worksheet.Quote) (wrong []worksheet.Field) {
	for _, f := range worksheet.Fields() {
		if len(f.Feeds()) > 0 && q.Shown(f) != b.quote.Shown(f) {
			wrong = append(wrong, f)
		}
	}
	return wrong
}

// correction sets what the student entered in a field beside what the brief says.
func (b *Brief) correction(q *worksheet.Quote, f worksheet.Field) string {
	return fmt.Sprintf("You entered %[2]s for %[1]s, but the brief says: %[3]s", f.Label(),
		q.Shown(f), b.Fact(f))
}

// MarkByHand takes a figure for each of the brief's Lines, and finds the first that is wrong.
func (b *Brief) MarkByHand(answers []string) Verdict {
	for i, line := range b.Lines() {
		at := string(line.Line)
		if answers[i] == "" && i == 0 {
			return Verdict{At: at, Say: "Start with the base rate."}
		}
		if answers[i] == "" {
			return Verdict{Right: true, At: at, Say: "Right so far. " + line.Label + " is next."}
		}
		number, err := figure.Number(answers[i])
		if err != nil {
			return Verdict{At: at, Say: fmt.Sprintf("%s: %v.", line.Label, err)}
		}
		// Rounding each line as the rate page does is part of the exercise.
		want := b.step(line.Line, employeeColumn).Value
		if !number.Round(places(line)).Equal(want) {
			reason := b.diagnose(line.Line, number.InexactFloat64(), tolerance(line))
			return Verdict{At: at, Say: "The first wrong line is " + line.Label + ". " + reason}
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
	premium := figure.Money(b.quote.Rates.MonthlyPremium)
	say := "Every line is right: the monthly premium is " + premium + "."
	return Verdict{Right: true, Done: true, Say: say}
}
