package report

import (
	"fmt"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet/record"
)

// Day writes a record's date for people.
func Day(d record.Day) string { return d.Time().Format("Jan 2, 2006") }

// Standing says where a quote stands, in a sentence.
func Standing(r *record.Record) string {
	reason := ""
	if r.Outcome.Reason != "" {
		reason = " Reason: " + r.Outcome.Reason
	}
	switch r.Status() {
	case record.Draft:
		return "This quote is a draft, because no proposal has been issued yet."
	case record.Lost:
		return "This quote was marked as lost on " + Day(r.Outcome.Date) + "." + reason
	case record.Sold:
		revision, column, err := r.Sale()
		if err != nil {
			return "This quote is marked as sold. " + page.Sentence(err.Error())
		}
		return fmt.Sprintf("This quote was marked as sold on %s: revision %d, %s.%s",
			Day(r.Outcome.Date), revision.Number, IssuedColumn(column), reason)
	}
	return fmt.Sprintf("This quote is open. Its latest proposal is revision %d.%s", r.Latest(),
		reason)
}

// IssuedColumn names a column of a revision.
func IssuedColumn(c record.Column) string {
	return fmt.Sprintf("%s (%s, $%s)", c.Name, c.Terms, figure.Money(c.Premium))
}

// History lists a quote's revisions, each with what changed from the one before.
func History(r *record.Record) page.Page {
	p := page.Page{{Text: Standing(r)}}
	for _, damage := range r.Damage {
		p.Say(page.Notice, "%s", page.Sentence(damage.Error()))
	}
	for i, revision := range r.Revisions {
		p.Add(page.Line{})
		p.Add(Revision(revision)...)
		if i > 0 {
			p.Add(RevisionChanges(r.Revisions[i-1], revision)...)
		}
	}
	return p
}

// Revision gives the office's account of a revision.
func Revision(r record.Revision) page.Page {
	p := page.Page{page.Header(fmt.Sprintf("REVISION %d, %s", r.Number, Day(r.Date)))}
	add := func(label, text string) {
		if text != "" {
			p.Add(page.Line{Indent: 2, Text: label, Detail: intake.Clean(text)})
		}
	}
	add("Prepared by", r.PreparedBy)
	if r.ValidUntil != "" {
		add("Valid until", Day(r.ValidUntil))
	}
	add("Rate book", r.Book+" ("+r.Fingerprint+")")
	add("Program version", r.Version)
	for _, c := range r.Columns {
		add(c.Name, c.Terms+", specific premium $"+figure.Money(c.Premium))
	}
	add("Approved by", r.ApprovedBy)
	add("Reason", r.Reason)
	for _, referral := range r.Referrals {
		add("Outside a limit", fmt.Sprintf("%s is %s in column %d, and the limit is %s",
			referral.Key, referral.Value, referral.Option, referral.Limit))
	}
	return p
}

// RevisionChanges says what differs between two revisions.
func RevisionChanges(from, to record.Revision) (p page.Page) {
	changes, err := record.Changes(from, to)
	if err != nil {
		return page.OfError(err)
	}
	p.Add(
		page.Header(fmt.Sprintf("Changes from revision %d to revision %d", from.Number, to.Number)))
	for _, c := range changes {
		p.Add(page.Line{Indent: 2, Text: fmt.Sprintf("%s: was %s, now %s", c.What, c.From, c.To)})
	}
	if len(changes) == 0 {
		p.Add(page.Line{Indent: 2, Text: "Only the dates changed."})
	}
	return p
}
