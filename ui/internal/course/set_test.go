package course

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
)

// bareBook has base rates and nothing else.
func bareBook(t *testing.T) string {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"book.toml": `format = 3
name = "Bare"
base_month = "2026-01"
illustrative = false
adjustments = "dollars"
without = ["partial_year", "out_of_pocket", "max_benefit", "extended_benefits", "age_sex", "payment_period", "trend", "managed_care"]`,
		"base_rates.csv": "area,actively_at_work,deductible,payment_period,employee,dependent\n" +
			"North,in-effect,35000,12/12,90,120\nNorth,in-effect,45000,12/12,70,100\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func books(t *testing.T) map[string]*ratebook.Book {
	all := map[string]*ratebook.Book{"built-in": builtIn(t)}
	for name, dir := range map[string]string{
		"format 1": "../../../ratebook/testdata/book",
		"full":     "../../../ratebook/testdata/full",
		"filed":    "../command/testdata/terms/book",
		"bare":     bareBook(t),
	} {
		book, err := ratebook.Load(dir)
		if err != nil {
			t.Fatal(err)
		}
		all[name] = book
	}
	return all
}

// answerAll checks that each question takes its own solution, and gives the questions.
func answerAll(t *testing.T, set Set) (questions []string) {
	t.Helper()
	for _, step := range set.Steps {
		trial, err := step.Try(set.Book, nil)
		if err != nil {
			t.Fatal(step.ID, err)
		}
		question := string(trial.Page().Text())
		if right, _, _ := trial.Mark(trial.Solution()); !right || strings.Contains(question, "{") {
			t.Errorf("%s cannot be answered: %s", step.ID, question)
		}
		questions = append(questions, question)
	}
	return questions
}

func TestEveryRateBookGivesAWholeTestAndPractice(t *testing.T) {
	lessons, _ := Lessons()
	for name, book := range books(t) {
		t.Run(name, func(t *testing.T) {
			for number := range 3 {
				test := FinalTest(lessons, book, number)
				questions := answerAll(t, test)
				if different := slices.Compact(slices.Sorted(slices.Values(questions))); len(different) != TestLength {
					t.Errorf("test %d has %d different questions", number, len(different))
				}
				if !slices.Equal(questions, answerAll(t, FinalTest(lessons, book, number))) {
					t.Errorf("test %d is not the same each time", number)
				}
				if answerAll(t, Practice(lessons, book, number)) == nil {
					t.Errorf("practice set %d is empty", number)
				}
			}
			for number := range 40 {
				b, err := NewBrief(book, number)
				if err != nil {
					t.Fatal(number, err)
				}
				if !b.MarkByHand(rightAnswers(b)).Done || b.MarkByHand(slices.Repeat([]string{"7"}, 13)).Right {
					t.Errorf("brief %d is marked wrongly:\n%s", number, b.Key().Text())
				}
				if printed := string(b.Printed().Text()); !strings.Contains(printed, "Base rate: ") {
					t.Errorf("brief %d has no base rate:\n%s", number, printed)
				}
			}
		})
	}
}

func TestATestCoversEveryTopicAndAsksWhy(t *testing.T) {
	lessons, _ := Lessons()
	seen := map[string]bool{}
	for number := range 10 {
		test := FinalTest(lessons, builtIn(t), number)
		why := 0
		for _, question := range answerAll(t, test) {
			seen[question] = true
			if strings.Contains(strings.ToLower(question), "why") {
				why++
			}
		}
		if len(test.topics()) != 7 || why != 6 {
			t.Errorf("test %d has %d questions that ask why, on %v", number, why, test.topics())
		}
	}
	if len(seen) < 70 {
		t.Errorf("there are only %d different questions", len(seen))
	}
}

func TestNothingIsAskedAboutATermThatTheRateBookLacks(t *testing.T) {
	lessons, _ := Lessons()
	book := books(t)["bare"]
	var text strings.Builder
	for number := range 10 {
		text.WriteString(strings.Join(answerAll(t, FinalTest(lessons, book, number)), " "))
		text.WriteString(strings.Join(answerAll(t, Practice(lessons, book, number)), " "))
		brief, _ := NewBrief(book, number)
		text.Write(slices.Concat(brief.Printed(), brief.PrintedWorksheet()).Text())
	}
	asked := strings.ToLower(strings.Join(strings.Fields(text.String()), " "))
	for _, term := range []string{
		"managed care", "extended benefits", "hospital stays", "trend factor", "age/sex factor", "family mix",
		"aggregating deductible", "credibility", "restat", "attachment point", "12/15", "24/12", "partial", "waiv",
	} {
		if at := strings.Index(asked, term); at >= 0 {
			t.Errorf("%q is in: %s", term, asked[max(0, at-80):at+30])
		}
	}
}

func TestTheResultIsByTopic(t *testing.T) {
	set := Set{Lesson: Lesson{Title: "Final test 1"}}
	for i := range TestLength {
		set.Steps = append(set.Steps, Step{Topic: []string{"Expenses", "Lasers"}[i/10]})
	}
	outcomes := append(slices.Repeat([]Outcome{Right}, 12), Wrong, Revealed, Wrong)
	for _, c := range []struct {
		outcomes []Outcome
		want     string
	}{
		{outcomes, "Passed: 12 of 15"},
		{outcomes, "Expenses 10 10 0 0 Lasers 5 2 2 1 Topics to review: Lasers."},
		{append([]Outcome{Revealed}, outcomes[1:]...), "Not passed: 11 of 15"},
		{outcomes[:12], "Not finished"},
	} {
		if got := strings.Join(strings.Fields(string(set.Result(c.outcomes).Text())), " "); !strings.Contains(got, c.want) {
			t.Errorf("no %q in %s", c.want, got)
		}
	}
}
