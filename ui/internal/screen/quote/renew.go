package quote

import (
	"strings"

	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/record"
)

// renew starts from what was sold. If the quote was issued and no sale is recorded, it asks for
// one.
func (s *workspace) renew() {
	s.quote.ReadRecordAgain()
	leave := func() { s.clerk.BeforeLeaving(s.Document(), s.openRenewal) }
	switch s.quote.Record().Status() {
	case record.Sold:
		leave()
	case record.Open, record.Lost:
		s.askWhatWasSold(leave)
	default:
		if s.needRates() {
			leave()
		}
	}
}

// openRenewal replaces the open quote with its renewal.
func (s *workspace) openRenewal() {
	const title = "Renewed as a new quote"
	warning, err := s.quote.Renew()
	if err != nil {
		s.host.Open(dialog.Failure("Not renewed", err))
		return
	}
	s.worksheet.focus(worksheet.Start)
	change := s.quote.RenewalChange()
	if problem, _ := s.quote.Quoted().Problem(worksheet.Claimants); problem.Missing {
		s.goTo(quoteColumn, problem.Field, problem.Key)
		change = "Enter each known claimant's expected claims again, this time for a full year."
	}
	text := strings.TrimSpace(warning + "\n" + change)
	goOn := func() { s.sayChanged(title + ".") }
	answers := []dialog.Item{dialog.Answer("Continue", goOn)}
	if s.quote.Sheet().Text(worksheet.Experience) != "" {
		text += "\nThe periods of past claims have been copied to the new quote."
		answers = []dialog.Item{
			dialog.Answer("Import the newest reports", s.importReports),
			dialog.Answer("Not now", goOn),
		}
	}
	s.host.Open(dialog.Ask(title, strings.TrimSpace(text+"\n"+s.sideEffects()), answers...))
}

func (s *workspace) confirmCarriedOver() {
	s.quote.Edit(newUndoStep, (*worksheet.Sheet).ConfirmCarriedOver)
	s.host.Say("The underwriter's factor and the known claimants are confirmed for this year.")
}
