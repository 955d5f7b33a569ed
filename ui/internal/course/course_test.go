package course

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
)

func builtIn(t *testing.T) *ratebook.Book {
	t.Helper()
	book, err := ratebook.Embedded()
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func steps(t *testing.T) (all []Step) {
	t.Helper()
	lessons, err := Lessons()
	if err != nil || len(lessons) != 13 {
		t.Fatal(len(lessons), err)
	}
	for _, lesson := range lessons {
		all = slices.Concat(all, lesson.Steps, lesson.Reasons)
	}
	return all
}

func try(t *testing.T, step Step, settings Settings) *Trial {
	t.Helper()
	trial, err := step.Try(builtIn(t), settings)
	if err != nil {
		t.Fatalf("%.40s with %v: %v", step.Text[0], settings, err)
	}
	return trial
}

func TestEveryFigureIsComputedAndEveryKnobMovesSomething(t *testing.T) {
	for _, step := range steps(t) {
		trial := try(t, step, nil)
		texts := append(slices.Clone(step.Text), step.Because, step.Hint)
		for _, mistake := range step.Mistakes {
			texts = append(texts, mistake.Say)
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

func TestEachMistakeGetsItsOwnReply(t *testing.T) {
	for _, step := range steps(t) {
		trial := try(t, step, nil)
		for _, mistake := range step.Mistakes {
			wrong, known := trial.figures[mistake.Figure]
			if right, say, _ := trial.Mark(figure.Fixed(wrong.value, 6)); !known || right ||
				!strings.Contains(say, trial.Fill(mistake.Say)) {
				t.Errorf("%s, %s: got %t, %q", step.ID, mistake.Figure, right, say)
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
	for _, line := range b.Lines() {
		answers = append(answers, line.Text(b.step(line.Line, false).Value))
	}
	return answers
}

func TestEveryBriefCanBeWorkedFromWhatItGives(t *testing.T) {
	for number := range 300 {
		b, err := NewBrief(builtIn(t), number)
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
	b, _ := NewBrief(builtIn(t), 3) // 147.39 net, with 10.00 and 15% of expenses
	answers := rightAnswers(b)
	answers[10], answers[11] = "181.00", "1"
	if v := b.MarkByHand(answers); v.At != "final_rate" || !strings.Contains(v.Say, "multiplied by (1 + premium expenses") {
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
	want := map[string]string{"run-in": "$65,000", "family-mix": "1.066", "laser": "$90,000", "aggregating": "$115,000",
		"credibility": "0.335", "experience-factor": "1.151", "specific-pays": "$140,000", "both-treaties": "$2,250,000"}
	for _, step := range steps(t) {
		if answer, ok := want[step.ID]; ok && try(t, step, nil).Solution() == answer {
			delete(want, step.ID)
		}
	}
	if len(want) > 0 {
		t.Errorf("these were not the answers: %v", want)
	}
}

// screens gives the text of everything that a step can show, at every setting of its knobs.
func screens(t *testing.T, step Step) (all []string) {
	trial := try(t, step, nil)
	settings := []Settings{{}}
	for _, knob := range trial.Knobs {
		var grown []Settings
		for _, value := range knob.Values {
			for _, before := range settings {
				with := maps.Clone(before)
				with[knob.Key] = value
				grown = append(grown, with)
			}
		}
		settings = grown
	}
	for _, setting := range settings {
		shown := try(t, step, setting)
		all = append(all, string(slices.Concat(shown.Page(), shown.Watch).Text()))
	}
	return all
}

func TestNoAnswerIsOnTheScreenBeforeItsQuestion(t *testing.T) {
	lessons, _ := Lessons()
	for _, lesson := range lessons {
		var seen []string
		for _, step := range lesson.Steps {
			trial := try(t, step, nil)
			seen = append(seen, screens(t, step)...)
			answer := trial.Solution()
			tooCommon := answer == "yes" || answer == "no" || answer == "$0" || step.ID == "layer" // its maximum
			asWhole := regexp.MustCompile(`(^|[^\d,.-])` + regexp.QuoteMeta(answer) + `($|[^\d,])`)
			if step.IsQuestion() && !tooCommon && slices.ContainsFunc(seen, asWhole.MatchString) {
				t.Errorf("%s: %s was shown before the question", step.ID, answer)
			}
			seen = append(seen, trial.Fill(step.Because))
		}
	}
}

func TestEachTermIsDefinedWhereItIsFirstUsed(t *testing.T) {
	definitions := map[string]string{
		"premium": "The premium is the price", "carrier": "is called the carrier", "TPA": "third-party administrator",
		"rate book": "the rate book, which is", "dependent": "A dependent is", "paid share": "The paid share is",
		"restated": "restated, which means", "deductible": "called the deductible", "laser": "a laser, which is",
		"attachment point": "called the attachment point", "credibility": "Credibility is the weight",
		"manual rate": "is called the manual rate", "net rate": "is called a net rate", "tier": "A tier is",
		"run-out": "called run-out", "trend": "is called trend", "commission": "Commission is the broker's pay",
		"factor": "a factor, which is", "corridor": "is called the corridor",
	}
	for _, step := range steps(t) {
		trial := try(t, step, nil)
		text := strings.Join(strings.Fields(string(slices.Concat(trial.Page(), trial.Watch).Text())), " ")
		for term, definition := range definitions {
			if !strings.Contains(strings.ToLower(text), strings.ToLower(term)) {
				continue
			}
			if !strings.Contains(text, definition) {
				t.Errorf("%q is used before it is defined: %s", term, text)
			}
			delete(definitions, term)
		}
	}
	if len(definitions) > 0 {
		t.Errorf("these are never used: %v", definitions)
	}
}

// Progress is saved under these IDs, so a released question must keep its own.
func TestReleasedQuestionsKeepTheirIDs(t *testing.T) {
	released := strings.Fields(`aggregate-pays proportional catastrophe layer share between-rows adjusted-rate-1
		new-years-eve new-years-day waiver age-sex adjusted-rate-2 leverage trend-factor partial-premium gross-up
		monthly-premium net-premium variance refund attachment large-group retention both-treaties run-in family-mix
		tier-rate laser aggregating credibility experience-factor`)
	lessons, _ := Lessons()
	var ids []string
	for _, lesson := range lessons {
		ids = append(ids, lesson.Questions()...)
	}
	for _, id := range released {
		if !slices.Contains(ids, id) {
			t.Errorf("there is no question %s", id)
		}
	}
	want := []string{"drill-1-run-in", "drill-1-family-mix", "drill-1-tier-rate", "drill-1-laser",
		"drill-1-aggregating", "drill-1-credibility", "drill-1-experience-factor"}
	if got := Practice(lessons, builtIn(t), 1).Questions(); !slices.Equal(got, want) {
		t.Errorf("the first practice set has %v", got)
	}
}
