package quote

import (
	"fmt"
	"strings"

	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/offer"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// whole gives the proposal with all that it has priced, or else shows what is in the way.
func (s *shared) whole() (*report.Proposal, bool) {
	s.quote.Reprice() // the date may have turned
	if !s.needRates() {
		return nil, false
	}
	proposal := s.quote.Proposal()
	err := error(nil)
	for _, column := range proposal.Columns() {
		if len(column.Problems) > 0 {
			p := column.Problems[0]
			s.goTo(column.Number, p.Field, p.Key)
			s.host.Warn("Not printed. Fix or clear %s%s first.", strings.ToLower(p.Field.Label()),
				either(column.Number > 0, " in "+strings.ToLower(column.Name()), ""))
			return nil, false
		}
	}
	proposal, err = proposal.WithAggregate()
	if err != nil {
		s.goTo(0, worksheet.ExpectedClaims, "")
		s.host.Warn("Not printed. %s", report.InLabels(err))
		return nil, false
	}
	s.quote.RememberName()
	return proposal, true
}

func (s *shared) print(ending string) {
	if proposal, ok := s.whole(); ok {
		s.clerk.Print(proposal.Title(), s.quote.FileName(ending), proposal.Page())
	}
}

// printClientCopy has one review first, if anything looks like a slip.
func (s *shared) printClientCopy() {
	proposal, ok := s.whole()
	if !ok {
		return
	}
	goAhead := func() {
		document := offer.New(proposal)
		name := fmt.Sprintf("%s-%d-proposal", s.quote.Slug(), proposal.Quote.Terms.Start.First().Year())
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
	for _, slip := range offer.Review(proposal, s.desk.Now()) {
		items = append(items, dialog.Answer(slip.Text, func() { s.goTo(slip.Column, slip.Field, "") }))
		if slip.Text == report.Illustrative {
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
