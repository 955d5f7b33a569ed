package course

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/worksheet"
)

// A Set is a numbered list of questions on one rate book: a practice set or a test.
// The same number and rate book always give the same questions.
type Set struct {
	Lesson
	Number int
	Book   *ratebook.Book
}

// Practice makes a practice set.
func Practice(lessons []Lesson, book *ratebook.Book, number int) Set {
	random := rand.New(rand.NewPCG(uint64(number), 1))
	set := Set{Lesson{Title: fmt.Sprint("Practice set ", number)}, number, book}
	for _, lesson := range lessons {
		for _, step := range lesson.Steps {
			if !step.InPractice {
				continue
			}
			if varied, ok := step.varied(book, random); ok {
				varied.ID = fmt.Sprint("drill-", number, "-", step.ID)
				set.Steps = append(set.Steps, varied)
			}
		}
	}
	return set
}

// varied gives the question with other figures. It reports false if the rate book
// lacks what the question asks about.
func (s Step) varied(book *ratebook.Book, random *rand.Rand) (Step, bool) {
	const mostTries = 8
	for range mostTries {
		varied := s
		varied.Set = Settings{}
		maps.Copy(varied.Set, s.Set)
		for _, key := range slices.Sorted(maps.Keys(s.Vary)) {
			values := s.Vary[key]
			if len(values) == 0 {
				values = usualChoices(book, key)
			}
			varied.Set[key] = pick(random, values...)
		}
		if varied.appliesTo(book) {
			return varied, true
		}
	}
	return s, false
}

// usualChoices leaves out the lowest and highest quarter of a field's choices.
func usualChoices(book *ratebook.Book, key string) (texts []string) {
	f, _ := worksheet.FieldByKey(key) // a test checks the lessons' keys
	choices := f.Choices(book)
	for _, choice := range choices[len(choices)/4 : len(choices)-len(choices)/4] {
		texts = append(texts, choice.Text)
	}
	return texts
}

func (s Step) appliesTo(book *ratebook.Book) bool {
	trial, err := s.Try(book, nil)
	if err != nil {
		return false
	}
	lacksFigure := strings.Contains(string(trial.Page().Text())+trial.Explained(), "{")
	return !lacksFigure && trial.needsAreOffered(book)
}

func (t *Trial) needsAreOffered(book *ratebook.Book) bool {
	if t.Needs == nil {
		return true
	}
	sheet, err := sample.Worksheet(book)
	for _, need := range t.Needs {
		key, value, _ := strings.Cut(t.Fill(need), "=")
		err = cmp.Or(err, sheet.SetKey(key, value))
	}
	q := sheet.Price(book, time.Time{})
	if q.WithAggregate {
		err = cmp.Or(err, q.Aggregate.Check(book))
	}
	return err == nil && len(q.Problems) == 0
}

// Printed is the set to hand out, with a line for each answer.
func (s Set) Printed() (page.Page, error) {
	return s.print(s.Title, func(*Trial) string { return "Answer: ______________" })
}

// Key is the set with its answers.
func (s Set) Key() (page.Page, error) {
	return s.print(s.Title+": answer key", (*Trial).Explained)
}

func (s Set) print(title string, answer func(*Trial) string) (page.Page, error) {
	p := page.Page{{Style: page.Title, Text: title}}
	for i, step := range s.Steps {
		trial, err := step.Try(s.Book, nil)
		if err != nil {
			return nil, err
		}
		p.Add(page.Line{}, page.Header(fmt.Sprintf("Question %d", i+1)))
		p.Add(trial.Page()...)
		p.Add(page.Line{}, page.Line{Style: page.Total, Text: answer(trial)})
	}
	p.Gap()
	return append(p, report.BookLines(s.Book)...), nil
}
