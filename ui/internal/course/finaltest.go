package course

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
)

const (
	// TestLength is the number of questions in a final test.
	TestLength   = 15
	reasonsAsked = 6
	// PassMark is the number of first tries that must be right.
	PassMark = 12
)

// FinalTest makes a test of the first-day path. It takes calculations and questions that
// ask why from each topic in turn, so that no topic is left out.
func FinalTest(lessons []Lesson, book *ratebook.Book, number int) Set {
	random := rand.New(rand.NewPCG(uint64(number), 2))
	var calculations, reasons []Step
	for _, lesson := range lessons {
		if !lesson.IsOptional() {
			calculations = append(calculations, lesson.Steps...)
			reasons = append(reasons, lesson.Reasons...)
		}
	}
	calculations = slices.DeleteFunc(calculations, func(s Step) bool { return s.Vary == nil })
	chosen := fromEachTopic(calculations, book, TestLength-reasonsAsked, random)
	chosen = append(chosen, fromEachTopic(reasons, book, TestLength-len(chosen), random)...)
	// A rate book with few terms leaves few questions, so some are asked again with other figures.
	chosen = append(chosen, fromEachTopic(calculations, book, TestLength-len(chosen), random)...)
	order := topicsOf(lessons)
	slices.SortStableFunc(chosen, func(a, b Step) int {
		return slices.Index(order, a.Topic) - slices.Index(order, b.Topic)
	})
	for i := range chosen {
		chosen[i].ID = fmt.Sprint("test-", number, "-", chosen[i].ID)
	}
	return Set{Lesson{Title: fmt.Sprint("Final test ", number), Steps: chosen}, number, book}
}

// fromEachTopic draws questions that apply to a rate book. It takes no topic's second
// question before every topic has had its first.
func fromEachTopic(questions []Step, book *ratebook.Book, count int, random *rand.Rand) []Step {
	if count == 0 {
		return nil
	}
	var pool []Step
	drawn := map[string]int{}
	turn := map[string]int{}
	for _, i := range random.Perm(len(questions)) {
		if step, applies := questions[i].varied(book, random); applies {
			pool = append(pool, step)
			turn[step.ID] = drawn[step.Topic]
			drawn[step.Topic]++
		}
	}
	slices.SortStableFunc(pool, func(a, b Step) int { return turn[a.ID] - turn[b.ID] })
	return pool[:min(count, len(pool))]
}

func topicsOf(lessons []Lesson) (topics []string) {
	for _, lesson := range lessons {
		if !lesson.IsOptional() && !slices.Contains(topics, lesson.Topic) {
			topics = append(topics, lesson.Topic)
		}
	}
	return topics
}

// An Outcome is what became of the first try at a test's question.
type Outcome string

// The outcomes. They are saved in the settings.
const (
	Right    Outcome = "right"
	Wrong    Outcome = "wrong"
	Revealed Outcome = "shown"
)

// Score counts the first tries that were right.
func Score(outcomes []Outcome) (right int) {
	for _, outcome := range outcomes {
		if outcome == Right {
			right++
		}
	}
	return right
}

// Result is the page for a manager. The outcomes are those of the set's first questions, in order.
func (s Set) Result(outcomes []Outcome) page.Page {
	p := page.Page{{Style: page.Title, Text: s.Title + ": result"}}
	score := Score(outcomes)
	verdict := "Not passed"
	if len(outcomes) < len(s.Steps) {
		verdict = "Not finished"
	} else if score >= PassMark {
		verdict = "Passed"
	}
	p.Say(page.Total, "%s: %d of %d right on the first try. The pass mark is %d.", verdict, score,
		len(s.Steps), PassMark)
	lines := []page.Line{page.Header("Topic", "Questions", "Right", "Wrong", "Answer shown")}
	var toReview []string
	for _, topic := range s.topics() {
		asked := 0
		counts := map[Outcome]int{}
		for i, step := range s.Steps {
			if step.Topic != topic {
				continue
			}
			asked++
			if i < len(outcomes) {
				counts[outcomes[i]]++
			}
		}
		lines = append(lines, page.Row(topic, figure.Whole(asked), figure.Whole(counts[Right]),
			figure.Whole(counts[Wrong]), figure.Whole(counts[Revealed])))
		if counts[Wrong]+counts[Revealed] > 0 {
			toReview = append(toReview, topic)
		}
	}
	p.Table(lines...)
	p.Gap()
	if toReview != nil {
		p.Say(page.Body, "Topics to review: %s.", strings.Join(toReview, "; "))
	}
	return p
}

func (s Set) topics() (topics []string) {
	for _, step := range s.Steps {
		topics = append(topics, step.Topic)
	}
	return slices.Compact(topics)
}
