package quote

import (
	"errors"
	"fmt"
	"path/filepath"

	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/offer"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/worksheet/proposal"
	"example.com/stoploss/worksheet/record"
)

var proposalEndings = []string{".pdf", ".xlsx", ".txt"}

const printProposalTitle = "Print the proposal (.pdf, .xlsx or .txt)"

// issue records a revision and prints its proposal. It first lists anything that looks like a
// mistake.
func (s *workspace) issue() {
	s.quote.ReadRecordAgain()
	if s.quote.Record().Status() == record.Sold && s.quote.OtherSubject() == "" {
		s.askAboutSale()
		return
	}
	if _, ok := s.printableProposal(); !ok {
		return
	}
	request := s.quote.Request()
	p, err := s.quote.Record().Propose(request)
	if err != nil {
		s.host.Open(dialog.Failure("Not issued", err))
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
	goOn := func() { s.needApproval(request, p) }
	if items == nil {
		goOn()
		return
	}
	s.host.Open(dialog.Review("Check these before the proposal goes to the client", items,
		dialog.Answer("Print it as it is", goOn)))
}

func (s *workspace) sayHowToSwitchBooks() {
	s.host.Say("Press %s to switch to a carrier's rate book.", keys.Book.Help().Key)
}

func (s *workspace) askAboutSale() {
	answers := []dialog.Item{
		dialog.Answer("Mark it open again, and issue it", func() {
			s.mark(record.Outcome{Status: record.Open}, s.issue)
		}),
		dialog.GoBack,
	}
	if sold, _, err := s.quote.Record().Sale(); err == nil {
		reprint := dialog.Answer("Print the revision that was sold", func() { s.reprint(sold) })
		answers = append([]dialog.Item{reprint}, answers...)
	}
	s.host.Open(dialog.Ask("Already sold", report.Standing(s.quote.Record()), answers...))
}

// needApproval goes on at once, unless a value is outside the book's limits and is not approved.
func (s *workspace) needApproval(request record.Request, p *proposal.Proposal) {
	unapproved := s.quote.Record().Unapproved(p)
	if unapproved == nil {
		s.askWhereToIssue(request)
		return
	}
	approve := func() {
		s.askText("Approval", "Who approved the values that are outside the rate book's limits?",
			func(name string) {
				s.askText("Approval", "What is the reason for the approval?", func(reason string) {
					request.ApprovedBy = name
					request.Reason = reason
					s.askWhereToIssue(request)
				})
			})
	}
	printDraft := func() {
		p.Stamp = proposal.Stamp{NotApproved: true}
		s.clerk.PrintAs(printProposalTitle, s.proposalName("draft"), proposalEndings,
			offer.New(p).File)
	}
	text := ""
	for _, r := range unapproved {
		if r.Column > 0 {
			text += p.NameOf(r.Column) + ". "
		}
		text += r.Text + "\n"
	}
	s.host.Open(dialog.Ask("This proposal needs approval", text,
		dialog.Answer("Record an approval, and issue it", approve),
		dialog.Answer(`Print it marked "Draft: not approved"`, printDraft),
		dialog.GoBack))
}

// askText asks for some text that cannot be left blank.
func (s *workspace) askText(title, question string, then func(string)) {
	s.host.Open(dialog.Prompt(title, question, "", func(text string) (string, func(), error) {
		if text == "" {
			return "", nil, errors.New("an answer is required")
		}
		return "", func() { then(text) }, nil
	}))
}

func (s *workspace) proposalName(ending string) string {
	year := s.quote.Quoted().Terms.Start.First().Year()
	return fmt.Sprintf("%s-%d-proposal-%s.pdf", s.quote.Slug(), year, ending)
}

// askWhereToIssue asks for the proposal's file. The quote and its record are saved before that
// file is written. A quote that has no file yet is saved in the same folder.
func (s *workspace) askWhereToIssue(request record.Request) {
	name := s.proposalName(fmt.Sprint("r", s.quote.Record().NextNumber(request)))
	s.clerk.PrintAfter(printProposalTitle, name, proposalEndings,
		func(path string, print func(files.Press, string)) {
			s.clerk.SaveIn(s.Document(), filepath.Dir(path), func() {
				s.recordAndPrint(request, print)
			})
		})
}

func (s *workspace) recordAndPrint(request record.Request, print func(files.Press, string)) {
	revision, isNew, err := s.quote.Issue(request)
	var document *offer.Offer
	if err == nil {
		document, err = offer.Of(revision)
	}
	if err != nil {
		s.host.Open(dialog.Failure("Not issued", err))
		return
	}
	document.UseLogoOf(s.desk.Book())
	done := fmt.Sprintf("Revision %d is recorded in %s. ", revision.Number,
		filepath.Base(s.quote.Path()))
	if !isNew {
		done = fmt.Sprintf("Nothing on the proposal has changed, so it is still revision %d. ",
			revision.Number)
	}
	print(document.File, done)
}

func (s *workspace) reprint(revision record.Revision) {
	document, err := offer.Of(revision)
	if err != nil {
		s.host.Open(dialog.Failure("Not printed", err))
		return
	}
	document.UseLogoOf(s.desk.Book())
	name := s.proposalName(fmt.Sprint("r", revision.Number))
	s.clerk.PrintAs(printProposalTitle, name, proposalEndings, document.File)
}
