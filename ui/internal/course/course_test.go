package course

import (
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/worksheet"
)

func steps(t *testing.T) (all []Step) {
	t.Helper()
	lessons, err := Lessons()
	if err != nil || len(lessons) != 12 {
		t.Fatal(len(lessons), err)
	}
	for _, lesson := range lessons {
		all = append(all, lesson.Steps...)
	}
	return all
}

func try(t *testing.T, step Step, settings Settings) *Trial {
	t.Helper()
	trial, err := step.Try(settings)
	if err != nil {
		t.Fatalf("%.40s with %v: %v", step.Text[0], settings, err)
	}
	return trial
}

func TestEveryFigureIsComputedAndEveryKnobMovesSomething(t *testing.T) {
	for _, step := range steps(t) {
		trial := try(t, step, nil)
		texts := append(slices.Clone(step.Text), step.Because, step.Hint)
		for _, slip := range step.Slips {
			texts = append(texts, slip.Say)
		}
		for _, text := range texts {
			if strings.Contains(trial.Fill(text), "{") || strings.Contains(text, "$") || strings.Contains(text, "%") {
				t.Errorf("a figure is typed in, or unknown: %s", trial.Fill(text))
			}
		}
		for _, knob := range trial.Knobs {
			seen := map[string]bool{}
			for _, value := range knob.Values {
				seen[string(try(t, step, Settings{knob.Key: value}).Watch.Text())] = true
			}
			if !slices.Contains(knob.Values, trial.Settings[knob.Key]) || len(seen) < 2 {
				t.Errorf("%s starts at %q of %q, and shows %d things", knob.Key, trial.Settings[knob.Key], knob.Values,
					len(seen))
			}
		}
	}
}

func TestEachSlipGetsItsOwnReply(t *testing.T) {
	for _, step := range steps(t) {
		trial := try(t, step, nil)
		for _, slip := range step.Slips {
			wrong, known := trial.figures[slip.Figure]
			if right, say := trial.Mark(figure.Fixed(wrong.value, 6)); !known || right ||
				!strings.Contains(say, trial.Fill(slip.Say)) {
				t.Errorf("%s, %s: got %t, %q", step.ID, slip.Figure, right, say)
			}
		}
	}
}

// These answers are printed in Warder's paper.
func TestAnswersFromThePaper(t *testing.T) {
	want := map[string]string{"proportional": "$80,000", "catastrophe": "$3,000,000", "new-years-eve": "$10,000",
		"new-years-day": "$0",
		"net-premium":   "0.8125", "variance": "1.47734375", "retention": "no"}
	for _, step := range steps(t) {
		if answer, ok := want[step.ID]; ok && try(t, step, nil).Solution() == answer {
			delete(want, step.ID)
		}
	}
	if len(want) > 0 {
		t.Errorf("not so answered: %v", want)
	}
}

func rightAnswers(b *Brief) (answers []string) {
	for _, line := range explain.Lines() {
		answers = append(answers, line.Text(b.step(line.Line, false).Value))
	}
	return answers
}

func TestEveryBriefCanBeWorkedFromWhatItGives(t *testing.T) {
	for number := range 300 {
		b, err := NewBrief(number)
		if err != nil {
			t.Fatal(number, err)
		}
		if !b.MarkByHand(rightAnswers(b)).Done || !b.MarkWorksheet(b.quote).Done {
			t.Errorf("brief %d: the right answers were marked wrong", number)
		}
		printed := string(b.Printed().Text())
		for _, step := range b.steps {
			for _, row := range step.Rows {
				if text := strings.TrimRight(row.Values[0].String(), "0."); step.Line != engine.TrendFactor &&
					!strings.Contains(printed, text) {
					t.Errorf("brief %d lacks %s for %s", number, text, step.Line)
				}
			}
		}
	}
}

func TestMarkingFindsTheFirstWrongLineAndWhy(t *testing.T) {
	b, _ := NewBrief(3) // 147.39 net, with 10.00 and 15% of expenses
	answers := rightAnswers(b)
	answers[10], answers[11] = "181.00", "1"
	if v := b.MarkByHand(answers); v.At != "final_rate" || !strings.Contains(v.Say, "multiplying by 1 + expenses") {
		t.Errorf("got %+v", v)
	}
	sheet := b.sheet
	sheet.Set(worksheet.ManagedCare, "2")
	sheet.Set(worksheet.FixedExpenses, "1")
	if v := b.MarkWorksheet(sheet.Price(b.Book, time.Time{})); v.At != "managed_care" ||
		!strings.Contains(v.Say, "Nobody reviews hospital stays") {
		t.Errorf("got %+v", v)
	}
}

// These were worked by hand from each question's own words.
func TestAnswersOnTodaysTerms(t *testing.T) {
	want := map[string]string{"run-in": "$60,000", "family-mix": "1.066", "laser": "$90,000", "aggregating": "$100,000",
		"credibility": "0.302", "experience-factor": "1.151"}
	for _, step := range steps(t) {
		if answer, ok := want[step.ID]; ok && try(t, step, nil).Solution() == answer {
			delete(want, step.ID)
		}
	}
	if len(want) > 0 {
		t.Errorf("these were not the answers: %v", want)
	}
}

func TestEveryPracticeSetCanBeWorked(t *testing.T) {
	lessons, _ := Lessons()
	seen := map[string]bool{}
	for number := range 20 {
		for _, step := range Drill(lessons, number).Steps {
			trial := try(t, step, nil)
			question := trial.Fill(strings.Join(step.Text, " "))
			if right, _ := trial.Mark(trial.Solution()); !right || strings.Contains(question, "{") {
				t.Errorf("%s cannot be answered: %s", step.ID, question)
			}
			seen[question] = true
		}
	}
	if len(seen) < 60 {
		t.Errorf("there are only %d different questions", len(seen))
	}
}
