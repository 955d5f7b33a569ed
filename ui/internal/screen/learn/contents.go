package learn

import (
	"fmt"
	"slices"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/report"
)

// listContents rebuilds the contents, with the current scores.
func (s *learnScreen) listContents() {
	s.listedFor = s.practiceBook()
	path := []dialog.Item{{Label: "First-day path"}}
	optional := []dialog.Item{{Label: "Optional lessons"}}
	for i, lesson := range s.lessons {
		if lesson.IsOptional() {
			optional = append(optional, s.lessonItem(i))
		} else {
			path = append(path, s.lessonItem(i))
		}
	}
	practice := []dialog.Item{
		{Label: "Practice"},
		s.setItem(),
		s.practiceItem(onWorksheet, "Fill in the worksheet from a broker's brief"),
		s.practiceItem(byHand, "Calculate a rate page by hand"),
		{Label: indent + "Print a line-by-line handout for your open quote",
			Run: s.printOwnHandout},
	}
	if s.desk.Book().Fingerprint() != s.builtIn.Fingerprint() {
		practice = append(practice, dialog.Item{
			Label: indent + "Switch the rate book for practice and the test",
			Note:  s.practiceBook().Name(),
			Run:   s.switchBook,
		})
	}
	s.contents.Items = slices.Concat(path, []dialog.Item{s.testItem()}, practice, optional)
}

// indent lines up an item that has no number with the lessons' titles.
const indent = "    "

func lessonLabel(index int, l course.Lesson) string {
	return fmt.Sprintf("%2d  %s", index+1, l.Title)
}

// goToFirstUnfinished moves along the first-day path, which ends with the test.
func (s *learnScreen) goToFirstUnfinished() {
	const heading = 1
	at := slices.IndexFunc(s.lessons, func(l course.Lesson) bool {
		return l.IsOptional() || !s.isFinished(l)
	})
	s.contents.At = heading + max(at, 0)
}

// marksOf gives the IDs that record a lesson. A lesson without questions has one for being read.
func marksOf(l course.Lesson) []string {
	if ids := l.Questions(); ids != nil {
		return ids
	}
	return []string{readID(l)}
}

func readID(l course.Lesson) string { return "read-" + intake.Fold(l.Title) }

func (s *learnScreen) isFinished(l course.Lesson) bool {
	return !slices.ContainsFunc(marksOf(l), func(id string) bool {
		return !s.progress.IsSettled(id)
	})
}

// score describes the answers to a lesson or a practice set.
func (s *learnScreen) score(l course.Lesson) string {
	var right, shown int
	for _, id := range marksOf(l) {
		if s.progress.IsRight(id) {
			right++
		} else if s.progress.IsRevealed(id) {
			shown++
		}
	}
	total := len(marksOf(l))
	switch {
	case right == total:
		return "done"
	case l.Questions() == nil:
		return "not read"
	case shown > 0:
		return fmt.Sprintf("%d of %d right, %d shown", right, total, shown)
	}
	return fmt.Sprintf("%d of %d right", right, total)
}

func (s *learnScreen) lessonItem(index int) dialog.Item {
	l := s.lessons[index]
	run := &series{
		set:   course.Set{Lesson: l, Book: s.builtIn},
		title: fmt.Sprintf("Lesson %d: %s", index+1, l.Title),
		file:  fmt.Sprint("lesson-", index+1),
	}
	return dialog.Item{Label: lessonLabel(index, l), Note: s.score(l),
		Run: func() { s.goToStep(run, 0) }}
}

// setItem opens the first practice set that has a question left.
func (s *learnScreen) setItem() dialog.Item {
	done := 0
	set := course.Practice(s.lessons, s.practiceBook(), 1)
	for set.Steps != nil && s.isFinished(set.Lesson) {
		if s.score(set.Lesson) == "done" {
			done++
		}
		set = course.Practice(s.lessons, s.practiceBook(), set.Number+1)
	}
	run := &series{set: set, title: set.Title, file: fmt.Sprint("practice-set-", set.Number)}
	return dialog.Item{
		Label: indent + "Questions on contract terms and experience",
		Note:  fmt.Sprintf("%d done", done),
		Run:   func() { s.goToStep(run, 0) },
	}
}

func (s *learnScreen) practiceItem(kind practiceKind, label string) dialog.Item {
	return dialog.Item{
		Label: indent + label,
		Note:  fmt.Sprintf("%d done", s.progress.CountRight(kind.idPrefix())),
		Run:   func() { s.startPractice(kind) },
	}
}

func (s *learnScreen) switchBook() {
	s.onBuiltIn = !s.onBuiltIn
	s.listContents()
}

func (s *learnScreen) printOwnHandout() {
	if q := s.desk.Quote.Quoted(); !q.Priced() {
		s.host.Warn("First finish the quote on the Worksheet. %s.", report.Waiting(q))
		return
	}
	subject := explain.Subject{Book: s.desk.Book(), Sheet: *s.desk.Quote.Sheet(),
		Today: s.desk.Now()}
	s.clerk.Print(explain.HandoutTitle, "handout.pdf", subject.Handout())
}
