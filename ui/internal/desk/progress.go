package desk

import (
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/store"
)

// Progress is what a student has done in the course. It is kept in the settings.
type Progress struct {
	desk *Desk
	kept store.Settings
}

// Progress reads what has been saved so far.
func (d *Desk) Progress() *Progress { return &Progress{d, d.Settings()} }

// change applies to the copy in memory too, so that the course works where nothing can be saved.
func (p *Progress) change(change func(*store.Settings)) {
	change(&p.kept)
	p.desk.Remember(change)
}

// IsRight tells whether a question or a brief was answered correctly.
func (p *Progress) IsRight(id string) bool { return slices.Contains(p.kept.Answered, id) }

// IsRevealed tells whether an answer was shown before the student found it.
func (p *Progress) IsRevealed(id string) bool { return slices.Contains(p.kept.Revealed, id) }

// IsSettled is true if nothing more can be gained from a question or a brief.
func (p *Progress) IsSettled(id string) bool { return p.IsRight(id) || p.IsRevealed(id) }

// CountRight counts the correct answers whose IDs start with a prefix.
func (p *Progress) CountRight(prefix string) (count int) {
	for _, id := range p.kept.Answered {
		if strings.HasPrefix(id, prefix) {
			count++
		}
	}
	return count
}

// RecordRight remembers a correct answer, unless that answer was revealed first.
func (p *Progress) RecordRight(id string) {
	p.change(func(s *store.Settings) {
		if !slices.Contains(s.Answered, id) && !slices.Contains(s.Revealed, id) {
			s.Answered = append(s.Answered, id)
		}
	})
}

// RecordRevealed remembers that some answers were shown. One that is already right stays right.
func (p *Progress) RecordRevealed(ids ...string) {
	p.change(func(s *store.Settings) {
		for _, id := range ids {
			if !slices.Contains(s.Answered, id) && !slices.Contains(s.Revealed, id) {
				s.Revealed = append(s.Revealed, id)
			}
		}
	})
}

// Tests lists the final tests that have been started, oldest first.
func (p *Progress) Tests() []store.Test { return p.kept.Tests }

// Test gives the first tries so far at one test.
func (p *Progress) Test(number int, book *ratebook.Book) store.Test {
	if at := findTest(p.kept.Tests, number, book); at >= 0 {
		return p.kept.Tests[at]
	}
	return store.Test{Number: number, Book: book.Fingerprint()}
}

func findTest(tests []store.Test, number int, book *ratebook.Book) int {
	return slices.IndexFunc(tests, func(t store.Test) bool {
		return t.Number == number && t.Book == book.Fingerprint()
	})
}

// RecordTry remembers the first try at a test's question, counted from 0. It ignores a later try.
func (p *Progress) RecordTry(number int, book *ratebook.Book, question int, outcome string) {
	p.change(func(s *store.Settings) {
		if findTest(s.Tests, number, book) < 0 {
			s.Tests = append(s.Tests, store.Test{Number: number, Book: book.Fingerprint()})
		}
		test := &s.Tests[findTest(s.Tests, number, book)]
		if question == len(test.Outcomes) {
			test.Outcomes = append(test.Outcomes, outcome)
			test.Date = p.desk.Now().Format(time.DateOnly)
		}
	})
}
