// Package proposal holds the rules for what is offered to a client: a quote with
// its options, the employer's costs, the notices and state minimums, the review
// before it goes out, and its renewal. Pages and screens only format these.
package proposal

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

// A Proposal is a quote and its options, priced on one book.
type Proposal struct {
	Book *ratebook.Book
	// Columns has the quote first, and then each option.
	Columns []Column
	// Stamp is zero unless the proposal is being issued, or needs an approval that it lacks.
	Stamp Stamp
}

// A Stamp is what the client's copy says about its standing.
type Stamp struct {
	Revision int
	// Replaces is the revision before this one, or 0, and ReplacedOn is that revision's date.
	Replaces    int
	ReplacedOn  time.Time
	NotApproved bool
}

// A Column is the quote or one of its options.
type Column struct {
	Number int // 0 for the quote, or the option's number
	*worksheet.Quote
	// Cover is the aggregate coverage. It is nil until WithAggregate has priced it.
	Cover *engine.Aggregate

	name string
}

// Name is the column's heading.
func (c Column) Name() string {
	if c.name != "" {
		return c.name
	}
	if c.Number == 0 {
		return "Quoted"
	}
	return fmt.Sprintf("Option %d", c.Number)
}

// New prices the specific coverage of a worksheet and its options.
func New(sheet *worksheet.Sheet, book *ratebook.Book, today time.Time) *Proposal {
	p := &Proposal{Book: book, Columns: []Column{{Quote: sheet.Price(book, today)}}}
	for i := range worksheet.MaxOptions {
		if sheet.HasOption(i) {
			varied := sheet.Option(i)
			option := Column{Number: i + 1, Quote: varied.Price(book, today)}
			option.name = p.headingFor(option, sheet.OptionName(i))
			p.Columns = append(p.Columns, option)
		}
	}
	return p
}

// headingFor shortens an option's name to fit a column. It adds the option's number if the
// name could be another column's, since the client accepts a column by its heading.
func (p *Proposal) headingFor(option Column, name string) string {
	const longest = 40
	if letters := []rune(name); len(letters) > longest {
		name = string(letters[:longest-1]) + "…"
	}
	isTaken := slices.ContainsFunc(p.Columns, func(c Column) bool {
		return strings.EqualFold(c.Name(), name)
	})
	isReserved := reservedHeading.MatchString(name) && !strings.EqualFold(name, option.Name())
	if isTaken || isReserved {
		return fmt.Sprintf("%s (option %d)", name, option.Number)
	}
	return name
}

var reservedHeading = regexp.MustCompile(`(?i)^(current|option \d)$`)

// HasAggregate tells whether any column asks for aggregate coverage.
func (p *Proposal) HasAggregate() bool {
	return slices.ContainsFunc(p.Columns, func(c Column) bool { return c.WithAggregate })
}

// Quoted is the quote's own column.
func (p *Proposal) Quoted() Column { return p.Columns[0] }

// NameOf gives the heading of the column with a Number.
func (p *Proposal) NameOf(number int) string {
	at := slices.IndexFunc(p.Columns, func(c Column) bool { return c.Number == number })
	return p.Columns[at].Name()
}

// Options are the other columns.
func (p *Proposal) Options() []Column { return p.Columns[1:] }

// Problems lists what keeps the proposal from being printed. The options' problems
// are left out until the quote has none, since the options inherit the quote's.
func (p *Proposal) Problems() []worksheet.Problem {
	if own := p.Quoted().Problems; len(own) > 0 {
		return own
	}
	var problems []worksheet.Problem
	for _, option := range p.Options() {
		for _, problem := range option.Problems {
			problem.Key = fmt.Sprintf("option %d, %s", option.Number, problem.Key)
			problems = append(problems, problem)
		}
	}
	return problems
}

// WithAggregate gives a copy with the aggregate coverage priced, in each column that asks
// for it. An option that has problems gets none. This is apart from New because it
// takes some milliseconds, which a screen cannot spend on every key.
func (p *Proposal) WithAggregate() (*Proposal, error) {
	if !p.HasAggregate() {
		return p, nil
	}
	with := &Proposal{Book: p.Book, Columns: slices.Clone(p.Columns), Stamp: p.Stamp}
	for i, c := range with.Columns {
		if !c.WithAggregate || c.Number > 0 && len(c.Problems) > 0 {
			continue
		}
		cover, err := engine.PriceAggregate(p.Book, c.Terms, c.Aggregate)
		if err != nil {
			return nil, err
		}
		with.Columns[i].Cover = cover
	}
	return with, nil
}

// ValidUntil is the last day on which the quote can be accepted, or zero if none is set.
func (p *Proposal) ValidUntil() time.Time {
	q := p.Quoted()
	days := p.Book.ProposalText().ValidDays
	if q.Proposal.ValidUntil.IsZero() && days > 0 {
		return q.PreparedOn.AddDate(0, 0, days)
	}
	return q.Proposal.ValidUntil
}

// Laser gives a known claimant's own deductible, or 0 if it is not above the group's.
func (c Column) Laser(id string) ratebook.Amount {
	for _, claimant := range c.Terms.Contract.Claimants {
		if strings.EqualFold(claimant.ID, id) && claimant.Laser > c.Terms.Deductible {
			return claimant.Laser
		}
	}
	return 0
}

// Ladder gives what the client would pay a month at each of the book's deductibles
// that can be priced, just as if that deductible were typed on the worksheet.
func Ladder(sheet worksheet.Sheet, book *ratebook.Book) (engine.Ladder, error) {
	var ladder engine.Ladder
	var lastProblem error
	for _, deductible := range book.Choices().Deductibles {
		varied := sheet.WithoutOptions()
		varied.Change(book, worksheet.Deductible, deductible.String())
		p := New(&varied, book, time.Time{})
		if problems := p.Problems(); problems != nil {
			lastProblem = problems[0]
			continue
		}
		p, err := p.WithAggregate()
		if err != nil {
			return nil, err
		}
		rung := engine.Rung{Deductible: deductible, Monthly: p.Quoted().Rates.MonthlyPremium}
		if cover := p.Quoted().Cover; cover != nil {
			rung.Monthly = cover.MonthlyTotal
		}
		ladder = append(ladder, rung)
	}
	if ladder == nil {
		return nil, lastProblem
	}
	return ladder, nil
}
