package quote

import (
	"strings"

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
