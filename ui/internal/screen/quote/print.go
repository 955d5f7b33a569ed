package quote

import (
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
)

func (s *shared) print(ending string, content func(*report.Proposal) page.Page) {
	s.quote.Reprice() // the date may have turned
	if !s.needRates() {
		return
	}
	if problems := s.quote.Proposal().Problems(); len(problems) > 0 {
		s.host.Warn("Not printed; mend or clear %v.", problems[0])
		return
	}
	proposal, err := s.quote.Proposal().WithAggregate()
	if err != nil {
		s.host.Warn("Not printed; mend or leave out the aggregate cover: %v.", err)
		return
	}
	s.quote.RememberName()
	s.clerk.Print(proposal.Title(), s.quote.FileName(ending), content(proposal))
}

// printClientCopy asks first if there are no expenses, since that copy would not show it.
func (s *shared) printClientCopy() {
	goAhead := func() { s.print("-client.pdf", (*report.Proposal).ClientPage) }
	if !s.quote.Priced().Priced() || !s.quote.Proposal().HasNoExpenses() {
		goAhead()
		return
	}
	s.host.Open(dialog.Ask("No expenses", "Specific or aggregate cover is priced with no expenses or commission.",
		dialog.GoBack, dialog.Answer("Print it anyway", goAhead)))
}
