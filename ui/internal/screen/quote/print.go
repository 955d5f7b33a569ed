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

// printableProposal gives the proposal with every option and its aggregate coverage priced.
// If something cannot be priced, it goes to the field at fault, warns, and returns false.
func (s *workspace) printableProposal() (*proposal.Proposal, bool) {
	s.quote.Reprice() // the date may have changed
	if !s.needRates() {
		return nil, false
	}
	p := s.quote.Proposal()
	for _, column := range p.Columns {
		if len(column.Problems) > 0 {
			problem := column.Problems[0]
			s.goTo(column.Number, problem.Field, problem.Key)
			where := either(column.Number > quoteColumn, " in "+strings.ToLower(column.Name()), "")
			label := strings.ToLower(problem.Field.Label())
			s.host.Warn("Not printed. Fix or clear %s%s first.", label, where)
			return nil, false
		}
	}
	p, err := p.WithAggregate()
	if err != nil {
		s.goTo(quoteColumn, worksheet.ExpectedClaims, "")
		s.host.Warn("Not printed. %s", report.InLabels(err))
		return nil, false
	}
	s.quote.RememberName()
	return p, true
}

func (s *workspace) printText() { s.printOfficeCopy(".txt") }

func (s *workspace) printPDF() { s.printOfficeCopy(".pdf") }

func (s *workspace) printOfficeCopy(ending string) {
	if p, ok := s.printableProposal(); ok {
		s.clerk.Print(report.Title(p), s.quote.FileName(ending), report.OfficeCopy(p))
	}
}

// printClientCopy prints the proposal. It first lists anything that looks like a mistake.
func (s *workspace) printClientCopy() {
	p, ok := s.printableProposal()
	if !ok {
		return
	}
	var items []dialog.Item
	for _, notice := range p.Review(s.desk.Now()) {
		fix := func() { s.goTo(notice.Column, notice.Field, "") }
		if notice.Text == proposal.Illustrative {
			fix = s.sayHowToSwitchBooks
		}
		items = append(items, dialog.Answer(notice.Text, fix))
	}
	if items == nil {
		s.printProposal(p)
		return
	}
	printAnyway := dialog.Answer("Print it as it is", func() { s.printProposal(p) })
	s.host.Open(dialog.Review("Before it goes to the client", items, printAnyway))
}

func (s *workspace) sayHowToSwitchBooks() {
	s.host.Say("%s switches to a carrier's rate book.", keys.Book.Help().Key)
}

// printProposal asks for a file name, whose ending picks the format.
func (s *workspace) printProposal(p *proposal.Proposal) {
	document := offer.New(p)
	render := func(ending string) ([]byte, string, error) {
		switch ending {
		case ".pdf":
			return document.PDF()
		case ".xlsx":
			data, err := document.Workbook()
			return data, "", err
		}
		return document.Page().Text(), "", nil
	}
	name := fmt.Sprintf("%s-%d-proposal.pdf", s.quote.Slug(), p.Quoted().Terms.Start.First().Year())
	endings := []string{".pdf", ".xlsx", ".txt"}
	s.clerk.PrintAs("Print the proposal (.pdf, .xlsx or .txt)", name, endings, render)
}
