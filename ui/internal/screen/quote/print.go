package quote

import (
	"fmt"
	"strings"

	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/offer"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// whole gives the proposal with all that it has priced, or else shows what is in the way.
func (s *shared) whole() (*proposal.Proposal, bool) {
	s.quote.Reprice() // the date may have turned
	if !s.needRates() {
		return nil, false
	}
	p := s.quote.Proposal()
	for _, column := range p.Columns {
		if len(column.Problems) > 0 {
			problem := column.Problems[0]
			s.goTo(column.Number, problem.Field, problem.Key)
			s.host.Warn("Not printed. Fix or clear %s%s first.", strings.ToLower(problem.Field.Label()),
				either(column.Number > 0, " in "+strings.ToLower(column.Name()), ""))
			return nil, false
		}
	}
	p, err := p.WithAggregate()
	if err != nil {
		s.goTo(0, worksheet.ExpectedClaims, "")
		s.host.Warn("Not printed. %s", report.InLabels(err))
		return nil, false
	}
	s.quote.RememberName()
	return p, true
}

func (s *shared) print(ending string) {
	if p, ok := s.whole(); ok {
		s.clerk.Print(report.Title(p), s.quote.FileName(ending), report.OfficeCopy(p))
	}
}

// printClientCopy has one review first, if anything looks like a mistake.
func (s *shared) printClientCopy() {
	p, ok := s.whole()
	if !ok {
		return
	}
	goAhead := func() {
		document := offer.New(p)
		name := fmt.Sprintf("%s-%d-proposal", s.quote.Slug(), p.Quoted().Terms.Start.First().Year())
		s.clerk.PrintAs("Print the proposal (.pdf, .xlsx or .txt)", name+".pdf", []string{".pdf", ".xlsx", ".txt"},
			func(ending string) ([]byte, string, error) {
				switch ending {
				case ".pdf":
					return document.PDF()
				case ".xlsx":
					data, err := document.Workbook()
					return data, "", err
				}
				return document.Page().Text(), "", nil
			})
	}
	var items []dialog.Item
	for _, notice := range p.Review(s.desk.Now()) {
		items = append(items, dialog.Answer(notice.Text, func() { s.goTo(notice.Column, notice.Field, "") }))
		if notice.Text == proposal.Illustrative {
			items[len(items)-1].Run = func() {
				s.host.Say("%s switches to a carrier's rate book.",
					keys.Book.Help().Key)
			}
		}
	}
	if items == nil {
		goAhead()
		return
	}
	s.host.Open(dialog.Review("Before it goes to the client", items, dialog.Answer("Print it as it is", goAhead)))
}
