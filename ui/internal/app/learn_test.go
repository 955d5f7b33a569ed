package app

import (
	"cmp"
	"strings"
	"testing"

	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/explain"
)

func TestEveryLessonByKeystrokes(t *testing.T) {
	u := withSample(t, "quote").keys("alt+7")
	lessons, err := course.Lessons()
	if err != nil {
		t.Fatal(err)
	}
	for _, lesson := range lessons {
		u.keys("enter")
		for _, step := range lesson.Steps {
			trial, err := step.Try(nil)
			if err != nil {
				t.Fatal(err)
			}
			u.sees(trial.Fill(strings.Join(trial.Text, " ")))
			if trial.ID == "" {
				u.sees(string(trial.Watch.Text())) // all of it fits at 80 by 24
				before := u.m.View()
				if u.keys("right").m.View() == before && u.keys("left").m.View() == before {
					t.Errorf("nothing moves on:\n%s", before)
				}
				u.keys("enter")
				continue
			}
			wrong := map[string]string{"yes": "no", "no": "yes"}[trial.Solution()]
			u.keys(cmp.Or(wrong, "987654") + " enter").sees("Not quite").keys(trial.Solution() +
				" enter").sees("Right. " + trial.Fill(trial.Because))
			u.keys("enter")
		}
	}
	u.keys("alt+1").sees(sampleRates, "(saved)")
	if got := strings.Count(u.start("").keys("alt+7").m.View(), "done"); got != 12+3 {
		t.Errorf("progress was not remembered: %d", got)
	}
}

func TestAShownAnswerIsNotCountedAsRight(t *testing.T) {
	newUser(t).keys("alt+7 enter enter alt+a").sees("The answer is $150,000").keys("enter ctrl+o").sees("Who pays 0 of 3")
}

func TestPracticeByHand(t *testing.T) {
	u := newUser(t).keys("alt+7 end enter 3 enter").sees("Practice brief 3").keys("enter")
	answers := strings.Fields("93.63 -2.96 0 90.67 1.086 1.366 1.026 1.068 1 147.39 181.00 42232.30 506787.60")
	if len(answers) != len(explain.Lines()) {
		t.Fatal("the page has other lines now")
	}
	u.keys(strings.Join(answers, " enter ")+" ctrl+r").sees("The first wrong line is Final rate", "1 + expenses")
	u.keys("185.16 ctrl+r").sees("Every line is right").keys("alt+p enter ctrl+o").sees("by hand 1 done")
	if !strings.Contains(u.file("brief-3-key.txt"), "185.16") {
		t.Error("the key was not printed")
	}
}

func TestPracticeOnTheWorksheet(t *testing.T) {
	u := newUser(t).keys("alt+7 end up enter backspace 3 enter enter")
	u.keys("enter enter ME enter 1 enter 150k enter 5 enter 7000 enter enter y enter")
	u.click("35-39").keys("36 tab 14").click("50-54").keys("27 tab 12").click("60-64").keys("22 tab 29")
	u.click("With dependents").keys("86 enter 9/2027 enter enter enter 10 enter 15 ctrl+r").sees("The first wrong line is Payment period factor", "whenever they are paid")
	u.keys("6 ctrl+r").sees("Every line is right").keys("alt+1").sees("Still needed: Area")
}

func TestAPracticeSetIsRemembered(t *testing.T) {
	u := newUser(t).keys("alt+7 end up up enter").sees("Practice set 1 (step 1 of 7)")
	lessons, _ := course.Lessons()
	for _, step := range course.Drill(lessons, 1).Steps {
		trial, _ := step.Try(nil)
		u.keys(trial.Solution() + " enter").sees("Right.").keys("enter")
	}
	u.sees("and experience 1 done").keys("enter").sees("Practice set 2")
}
