package record

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// A Request is all that goes into a revision.
type Request struct {
	Sheet   worksheet.Sheet // it must have no problems
	Book    *ratebook.Book
	Today   time.Time
	Version string // the program's
	// ApprovedBy and Reason are needed only for a value outside the book's limits.
	ApprovedBy, Reason string
	// Print makes the client's copy.
	Print func(*proposal.Proposal) (Printed, error)
}

// ErrSold means that a sold quote cannot be issued again.
var ErrSold = errors.New("the quote is marked as sold")

// A NeedsApproval is the error for values outside the limits that nobody has approved.
type NeedsApproval []proposal.Referral

func (n NeedsApproval) Error() string {
	var lines []string
	for _, r := range n {
		where := ""
		if r.Column > 0 {
			where = fmt.Sprintf("option %d, ", r.Column)
		}
		lines = append(lines, where+r.Key+": "+r.Text)
	}
	return strings.Join(lines, "\n")
}

// Issue adds the next revision, dated today. If the latest one is still on offer and nothing
// printed would differ, it gives that one instead, and isNew is false.
func (r *Record) Issue(request Request) (revision Revision, isNew bool, err error) {
	switch {
	case r.Status() == Sold:
		return revision, false, fmt.Errorf(
			"%s cannot be issued, because %w; first mark the quote open again",
			r.name, ErrSold)
	case r.outcomeDamaged:
		return revision, false, r.Damage[len(r.Damage)-1]
	}
	if err := worksheet.CheckLimits(request.Book); err != nil {
		return revision, false, err
	}
	number := r.Latest() + 1
	sheet, p, err := r.propose(request, number, request.Today)
	if err != nil {
		return revision, false, err
	}
	unapproved := r.Unapproved(p)
	isApproved := strings.TrimSpace(request.ApprovedBy) != "" &&
		strings.TrimSpace(request.Reason) != ""
	if unapproved != nil && !isApproved {
		return revision, false, NeedsApproval(unapproved)
	}
	revision, isStanding := r.standing(request)
	isNew = unapproved != nil || !isStanding
	if isNew {
		revision, err = r.add(request, &sheet, p)
	}
	if err == nil && r.Status() == Lost {
		err = r.Mark(Outcome{Status: Open}, request.Today)
	}
	return revision, isNew, err
}

// Propose prices the proposal as its next revision would have it, for a review before it is issued.
func (r *Record) Propose(request Request) (*proposal.Proposal, error) {
	_, p, err := r.propose(request, r.Latest()+1, request.Today)
	return p, err
}

// NextNumber is that of the revision which Issue would give.
func (r *Record) NextNumber(request Request) int {
	p, err := r.Propose(request)
	needsApproval := err == nil && r.Unapproved(p) != nil
	if revision, isStanding := r.standing(request); isStanding && !needsApproval {
		return revision.Number
	}
	return r.Latest() + 1
}

// propose prices a revision with a number and a date. A valid-until date that has passed by
// then gives way to the book's number of days.
func (r *Record) propose(
	request Request, number int, date time.Time,
) (worksheet.Sheet, *proposal.Proposal, error) {
	sheet := request.Sheet
	sheet.Set(worksheet.PreparedOn, string(dayOf(date)))
	p := proposal.New(&sheet, request.Book, date)
	if problems := p.Problems(); problems != nil {
		return sheet, nil, problems[0]
	}
	if until := dayOf(p.ValidUntil()); until != "" && until < dayOf(date) {
		if request.Book.ProposalText().ValidDays == 0 {
			return sheet, nil, fmt.Errorf(
				"valid_until: %s has passed; enter a later date, or leave it blank", until)
		}
		sheet.Set(worksheet.ValidUntil, "")
		p = proposal.New(&sheet, request.Book, date)
	}
	p.Stamp = proposal.Stamp{Revision: number, Replaces: number - 1}
	if earlier, err := r.Revision(number - 1); err == nil {
		p.Stamp.ReplacedOn = earlier.Date.Time()
	}
	p, err := p.WithAggregate()
	return sheet, p, err
}

// standing gives the latest revision, and tells whether it is on offer and would print the same
// today.
func (r *Record) standing(request Request) (Revision, bool) {
	latest, err := r.Revision(r.Latest())
	if err != nil || latest.HasExpired(request.Today) {
		return latest, false
	}
	_, p, err := r.propose(request, latest.Number, latest.Date.Time())
	if err != nil {
		return latest, false
	}
	now, printErr := request.Print(p)
	then, err := latest.Content()
	return latest, printErr == nil && err == nil && now.Text == then.Text
}

func (r *Record) add(
	request Request, sheet *worksheet.Sheet, p *proposal.Proposal,
) (Revision, error) {
	quoted := p.Quoted()
	revision := Revision{
		Number:      p.Stamp.Revision,
		Date:        dayOf(request.Today),
		ValidUntil:  dayOf(p.ValidUntil()),
		Client:      quoted.Client,
		PreparedBy:  quoted.PreparedBy,
		Version:     request.Version,
		Book:        request.Book.Name(),
		Fingerprint: request.Book.Fingerprint(),
	}
	r.recordApproval(&revision, request, p)
	content := Content{Inputs: string(sheet.EncodePriced(request.Book, quoted.Quote))}
	for _, c := range p.Columns {
		revision.Columns = append(revision.Columns, columnOf(c))
		var renewal worksheet.Sheet
		renewal.SetCurrent(c.Quote, c.Rates.Tiers, c.Cover)
		content.AsCurrent = append(content.AsCurrent, renewal.CurrentSettings())
	}
	var err error
	content.Printed, err = request.Print(p)
	if err == nil {
		revision.Packed, err = pack(content)
	}
	if err != nil {
		return revision, err
	}
	text, err := revision.encode()
	if err == nil {
		revision, err = decodeRevision(text) // a record that cannot be read back is worse than none
	}
	if err != nil {
		return revision, fmt.Errorf("the revision could not be recorded: %w", err)
	}
	r.Revisions = append(r.Revisions, revision)
	r.blocks = append(r.blocks, block{number: revision.Number, text: text})
	return revision, nil
}

func columnOf(c proposal.Column) Column {
	return Column{
		Option:        c.Number,
		Name:          c.Name(),
		Terms:         c.Terms.Deductible.Dollars() + " " + c.Terms.Period.String(),
		Start:         c.Terms.Start.String(),
		Months:        c.Terms.Months(),
		EmployeeRate:  c.Rates.Employee.FinalRate,
		DependentRate: c.Rates.Dependent.FinalRate,
		Monthly:       c.Rates.MonthlyPremium,
		Premium:       c.Rates.ContractPremium,
	}
}

// recordApproval gives a revision the request's approval, or else the earlier one that covers it.
func (r *Record) recordApproval(revision *Revision, request Request, p *proposal.Proposal) {
	for _, referral := range p.Referrals() {
		revision.Referrals = append(revision.Referrals,
			Referral{referral.Key, referral.Column, referral.Value, referral.Limit})
		if earlier := r.approvalOf(revision.Client, referral); earlier != nil {
			revision.ApprovedBy = earlier.ApprovedBy
			revision.Reason = earlier.Reason
		}
	}
	if revision.Referrals != nil && request.ApprovedBy != "" && request.Reason != "" {
		revision.ApprovedBy = intake.Clean(request.ApprovedBy)
		revision.Reason = intake.Clean(request.Reason)
	}
}

// Unapproved lists the values that go further outside a limit than any revision has been approved
// for.
func (r *Record) Unapproved(p *proposal.Proposal) []proposal.Referral {
	referrals := slices.DeleteFunc(p.Referrals(), func(referral proposal.Referral) bool {
		return r.approvalOf(p.Quoted().Client, referral) != nil
	})
	if len(referrals) == 0 {
		return nil
	}
	return referrals
}

// approvalOf finds the latest revision for the same client that went at least as far, or gives nil.
func (r *Record) approvalOf(client string, now proposal.Referral) *Revision {
	wentAsFar := func(then Referral) bool {
		if then.Key != now.Key {
			return false
		}
		if now.IsBelow() {
			return then.Value.LessThan(then.Limit) && then.Value.LessThanOrEqual(now.Value)
		}
		return then.Value.GreaterThan(then.Limit) && then.Value.GreaterThanOrEqual(now.Value)
	}
	for i, revision := range slices.Backward(r.Revisions) {
		if intake.Fold(revision.Client) == intake.Fold(client) &&
			slices.ContainsFunc(revision.Referrals, wentAsFar) {
			return &r.Revisions[i]
		}
	}
	return nil
}
