package app

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/store"
)

func lessons(t *testing.T) []course.Lesson {
	all, err := course.Lessons()
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func trialOf(t *testing.T, step course.Step, book *ratebook.Book) *course.Trial {
	trial, err := step.Try(book, nil)
	if err != nil {
		t.Fatal(err)
	}
	return trial
}

func wrongAnswer(trial *course.Trial) string {
	opposite := map[string]string{"yes": "no", "no": "yes", "A": "B", "B": "A", "C": "A", "D": "A"}
	return cmp.Or(opposite[trial.Solution()], "987654")
}

func TestEveryLessonByKeystrokes(t *testing.T) {
	u := withSample(t, "quote").keys("alt+7")
	book, _ := ratebook.Embedded()
	for _, lesson := range lessons(t) {
		if lesson.IsOptional() {
			u.keys("end").click(lesson.Title)
		} else {
			u.keys("enter")
		}
		for i, step := range lesson.Steps {
			trial := trialOf(t, step, book)
			place := fmt.Sprintf("(step %d of %d)", i+1, len(lesson.Steps))
			u.sees(string(trial.Page().Text()), place, "Illustrative book")
			switch {
			case trial.IsQuestion():
				u.keys(wrongAnswer(trial) + " enter").sees("Not quite")
				u.keys(trial.Solution() + " enter").sees("Right. " + trial.Fill(trial.Because))
			case trial.Chapter > 0:
				u.keys("end").sees(trial.Watch[len(trial.Watch)-1].Text)
			case trial.Knobs != nil:
				u.sees(string(trial.Watch.Text())) // all of it fits at 80 by 24
				before := u.m.View()
				if u.keys("right").m.View() == before && u.keys("left").m.View() == before {
					t.Errorf("nothing moves on:\n%s", before)
				}
			}
			u.keys("enter")
		}
	}
	u.keys("alt+1").sees(sampleRates, "(saved)")
	u.start("").resize(80, 40).keys("alt+7").sees("> Final test").doesNotSee("right").doesNotSee("not read")
}

func TestAShownAnswerNeverCountsAsRight(t *testing.T) {
	u := newUser(t).keys("alt+7 enter enter enter enter alt+a").sees("The answer is $140,000")
	u.keys("140000 enter").sees("does not count as right").keys("ctrl+o").sees("0 of 2 right, 1 shown")
	u.start("").keys("alt+7 enter enter enter enter 140000 enter ctrl+o").sees("0 of 2 right, 1 shown")
}

func TestProgressFromAnEarlierReleaseIsKept(t *testing.T) {
	u := newUser(t)
	u.m.desk.Remember(func(s *store.Settings) {
		s.Answered = strings.Fields("laser aggregating aggregate-pays by-hand-3 worksheet-1 worksheet-2")
	})
	u = u.start("").resize(80, 40).keys("alt+7")
	u.sees("aggregating deductible done", "What stop loss is 1 of 2 right", "by hand 1 done", "brief 2 done")
}

func TestTheFinalTestKeepsTheFirstTryAndPrintsAResult(t *testing.T) {
	u := newUser(t).keys("alt+7").click("Final test").keys("enter")
	book, _ := ratebook.Embedded()
	for i, step := range course.FinalTest(lessons(t), book, 1).Steps {
		trial := trialOf(t, step, book)
		u.sees(string(trial.Page().Text()))
		switch i {
		case 0:
			u.keys("ctrl+n").sees("Answer this question first")
			u.keys(wrongAnswer(trial)+" enter").sees("not right", "The answer is "+trial.Solution()).doesNotSee(trial.Fill(trial.Because))
			u.keys(trial.Solution()).sees("not right")
		case 1:
			u.keys("alt+a").sees("does not count")
		case 2:
			u = u.start("").keys("alt+7").sees("2 of 15 answered").click("Final test").keys("enter")
			u.keys("what enter") // a reply that cannot be read is not a try
			fallthrough
		default:
			u.keys(trial.Solution() + " enter").sees("Right.")
		}
		u.keys("enter")
	}
	u.sees("Passed: 13 of 15 right on the first try", "Topics to review: What stop loss is")
	u.keys("alt+a").sees("step 1 of 15", "not right").keys(strings.Repeat("enter ", course.TestLength))
	u.keys("ctrl+p Pat enter result.txt enter")
	if printed := u.file("result.txt"); !strings.Contains(printed, "Taken by Pat") || !strings.Contains(printed, "13 of 15") {
		t.Errorf("printed:\n%s", printed)
	}
}

func TestLearnNamesTheRateBookOfItsFigures(t *testing.T) {
	u := newUser(t)
	u.book = "../../../ratebook/testdata/book"
	u = u.start("").resize(80, 40).keys("alt+l")
	own := u.m.desk.Book().Name()
	u.keys("alt+7").sees(own).keys("enter").sees("Illustrative book").doesNotSee(own)
	u.keys("ctrl+o").click("Calculate a rate page").keys("enter").sees("Practice brief 1", own)
	u.keys("ctrl+o").click("Switch the rate book").click("Final test").keys("enter").sees("Illustrative book")
	u.keys("ctrl+o").click("Print a line-by-line").keys("handout.txt enter")
	if printed := u.file("handout.txt"); !strings.Contains(printed, "Monthly premium") || !strings.Contains(printed, own) {
		t.Errorf("printed:\n%s", printed)
	}
}

func TestPracticeByHand(t *testing.T) {
	u := newUser(t).keys("alt+7 end").click("Calculate a rate page").keys("3 enter").sees("Practice brief 3").keys("enter")
	answers := strings.Fields("93.63 -2.96 0 90.67 1.086 1.366 1.026 1.068 1 147.39 181.00 42232.30 506787.60")
	if len(answers) != len(explain.Lines()) {
		t.Fatal("the page has other lines now")
	}
	u.keys(strings.Join(answers, " enter ")+" ctrl+r").sees("The first wrong line is Final rate", "1 + premium expenses")
	u.keys("185.16 ctrl+r").sees("Every line is right").keys("alt+p enter ctrl+o").sees("by hand 1 done")
	if !strings.Contains(u.file("brief-3-key.txt"), "185.16") {
		t.Error("the key was not printed")
	}
}

func TestPracticeOnTheWorksheet(t *testing.T) {
	u := newUser(t).keys("alt+7 end").click("Fill in the worksheet").keys("3 enter enter")
	u.keys("enter enter ME enter 1 enter 150k enter 5 enter 7000 enter enter y enter")
	u.click("35-39").keys("36 tab 14").click("50-54").keys("27 tab 12").click("60-64").keys("22 tab 29")
	u.click("With dependents").keys("86 enter 9/2027 enter enter enter 10 enter 15 ctrl+r").sees("The first wrong line is Payment period factor", "no matter when it is paid")
	u.keys("6 ctrl+r").sees("Every line is right").keys("alt+1").sees("Still needed: Area")
}

func TestAPracticeSetIsRemembered(t *testing.T) {
	u := newUser(t).keys("alt+7 end").click("Questions on contract").sees("Practice set 1 (step 1 of 7)")
	book, _ := ratebook.Embedded()
	for _, step := range course.Practice(lessons(t), book, 1).Steps {
		trial := trialOf(t, step, book)
		u.keys(trial.Solution() + " enter").sees("Right.").keys("enter")
	}
	u.sees("and experience 1 done").click("Questions on contract").sees("Practice set 2")
}

func TestEnterReadsTheWholeHandout(t *testing.T) {
	u := newUser(t).keys("alt+7").click("Read one quote").keys("enter enter")
	var seen strings.Builder
	for presses := 0; !strings.Contains(u.m.View(), "First-day path") && presses < 60; presses++ {
		seen.WriteString(u.m.View())
		u.keys("enter")
	}
	for _, want := range []string{"= 116.98", "= 128.32", "= 875,943.84", "5,161,479.60", "= -5.7%"} {
		if !strings.Contains(seen.String(), want) {
			t.Errorf("%s was never on the screen", want)
		}
	}
}

func TestTypingSearchesTheGlossary(t *testing.T) {
	u := newUser(t).keys("ctrl+g quota").sees("Glossary: quota", "Quota share").doesNotSee("Actively at work A")
	u.keys("zz").sees("Nothing matches").keys("esc").sees("> Client name [ ]")
}
