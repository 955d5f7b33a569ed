package quote

import (
	"errors"
	"fmt"
	"slices"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/record"
)

const historyTitle = "Revisions and outcome"

// showHistory offers all that can be done with a quote that has been issued.
func (s *workspace) showHistory() {
	s.quote.ReadRecordAgain()
	r := s.quote.Record()
	answers := []dialog.Item{
		dialog.Answer("Mark it sold...", func() { s.askWhatWasSold(func() {}) }),
		dialog.Answer("Mark it lost...", s.askWhyLost),
	}
	if r.Status() != record.Open {
		reopen := func() { s.mark(record.Outcome{Status: record.Open}, func() {}) }
		answers = []dialog.Item{dialog.Answer("Mark it open again", reopen)}
	}
	answers = append(answers,
		dialog.Answer("See the revisions, and what changed", func() {
			s.host.Open(dialog.Read(historyTitle, report.History(r)))
		}),
		dialog.Answer("Print a revision again...", func() {
			s.pickRevision("Print which revision?", s.reprint)
		}),
		dialog.Answer("Go back to a revision's inputs...", func() {
			s.pickRevision("Go back to which revision's inputs?", s.goBackTo)
		}))
	if len(r.Revisions) > 2 {
		answers = append(answers, dialog.Answer("Compare two revisions...", s.compareRevisions))
	}
	s.host.Open(dialog.Ask(historyTitle, report.Standing(r), answers...))
}

// pickRevision lists the newest first. It asks nothing if there is only one.
func (s *workspace) pickRevision(question string, then func(record.Revision)) {
	r := s.quote.Record()
	switch {
	case r.Revisions == nil:
		s.host.Open(dialog.Failure("No revision can be read", errors.Join(r.Damage...)))
		return
	case r.Latest() == 1:
		then(r.Revisions[0])
		return
	}
	var answers []dialog.Item
	for _, revision := range slices.Backward(r.Revisions) {
		answers = append(answers, dialog.Item{
			Label: fmt.Sprintf("Revision %d, %s", revision.Number, report.Day(revision.Date)),
			Note:  revision.Columns[0].Terms + "  $" + figure.Money(revision.Columns[0].Premium),
			Run:   func() { then(revision) },
		})
	}
	s.host.Open(dialog.Ask(historyTitle, question, answers...))
}

func (s *workspace) compareRevisions() {
	s.pickRevision("Compare from which revision?", func(from record.Revision) {
		s.pickRevision("Compare to which revision?", func(to record.Revision) {
			s.host.Open(dialog.Read(historyTitle, report.RevisionChanges(from, to)))
		})
	})
}

func (s *workspace) goBackTo(revision record.Revision) {
	if err := s.quote.GoBackTo(revision); err != nil {
		s.host.Open(dialog.Failure("Not restored", err))
		return
	}
	s.host.Say(
		"The worksheet now has the inputs of revision %d, priced with the current rate book. "+
			"Press %s to undo.",
		revision.Number, keys.Undo.Help().Key)
}

// askWhatWasSold records a sale, and then calls then.
func (s *workspace) askWhatWasSold(then func()) {
	s.pickRevision("Which revision was sold?", func(revision record.Revision) {
		var answers []dialog.Item
		for _, column := range revision.Columns {
			sale := record.Outcome{Status: record.Sold, Revision: revision.Number,
				Option: column.Option}
			answers = append(answers, dialog.Answer(report.IssuedColumn(column), func() {
				s.mark(sale, then)
			}))
		}
		question := fmt.Sprintf("Which column of revision %d did the client buy?", revision.Number)
		s.host.Open(dialog.Ask(historyTitle, question, append(answers, dialog.GoBack)...))
	})
}

func (s *workspace) askWhyLost() {
	s.host.Open(dialog.Prompt(historyTitle, "Why was the quote lost? You can leave this blank.", "",
		func(reason string) (string, func(), error) {
			return "", func() {
				s.mark(record.Outcome{Status: record.Lost, Reason: reason},
					func() {})
			}, nil
		}))
}

func (s *workspace) mark(outcome record.Outcome, then func()) {
	if err := s.quote.Mark(outcome); err != nil {
		s.host.Open(dialog.Failure("Not recorded", err))
		return
	}
	s.host.Say("%s", report.Standing(s.quote.Record()))
	then()
}
