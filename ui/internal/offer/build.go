package offer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// A column is the current contract, the quote or an option.
type column struct {
	name string
	proposal.Column
	current *worksheet.Current // nil except in the current contract's column
	cost    proposal.Cost
	// base is what a change is measured from: the current contract on this column's enrollment,
	// or else the quote.
	base proposal.Cost
}

func (c column) isCurrent() bool { return c.current != nil }

// A builder fills in an Offer, one row at a time.
type builder struct {
	*Offer
	book    *ratebook.Book
	columns []column
	quoted  int // the index of the quote's column
}

// New makes the client's copy of a proposal. The proposal must have no problems, and its
// aggregate coverage must already be priced.
func New(p *proposal.Proposal) *Offer {
	q := p.Quoted().Quote
	carrier := p.Book.ProposalText()
	b := &builder{book: p.Book, Offer: &Offer{
		Title:      report.Title(p),
		Client:     q.Client,
		Carrier:    carrier.Carrier,
		Address:    carrier.Address,
		logo:       p.Book.Logo,
		Date:       q.PreparedOn,
		Conditions: slices.Concat(q.Conditions, carrier.Conditions),
		Source:     "Rates: " + p.Book.Name(),
	}}
	if cost, known := p.CurrentCost(); known {
		b.columns = []column{{
			name:    "Current",
			Column:  proposal.Column{Quote: q},
			current: &q.Proposal.Current,
			cost:    cost,
		}}
		b.quoted = 1
	}
	for _, c := range p.Columns {
		base, known := c.CurrentCost()
		if !known {
			base = p.Quoted().Cost()
		}
		b.columns = append(b.columns, column{name: c.Name(), Column: c, cost: c.Cost(), base: base})
		b.Choices = append(b.Choices, c.Name())
	}
	for _, c := range b.columns {
		b.Columns = append(b.Columns, c.name)
	}
	b.head(q, p.ValidUntil(), p.Stamp)
	b.terms()
	b.rates()
	b.lasers()
	b.specificTotal()
	if p.HasAggregate() {
		b.aggregate()
		b.wholeCost()
	}
	b.Notes = append(b.Notes, p.Exclusions()...)
	if p.Book.Illustrative() {
		b.Caution = proposal.Illustrative
	}
	for _, notice := range p.ClientNotices() {
		b.Notices = append(b.Notices, notice.Text)
	}
	return b.Offer
}

func day(t time.Time) string { return t.Format("January 2, 2006") }

func lastDay(t engine.Terms) time.Time {
	return (t.Start + ratebook.Month(t.Months())).First().AddDate(0, 0, -1)
}

func (b *builder) head(q *worksheet.Quote, validUntil time.Time, stamp proposal.Stamp) {
	if stamp.NotApproved {
		b.Draft = "Draft: not approved"
	}
	var until string
	if !validUntil.IsZero() {
		until = day(validUntil)
	}
	facts := []Fact{
		{"Coverage begins", day(q.Terms.Start.First())},
		{"Coverage ends", day(lastDay(q.Terms))},
		{"Broker", q.Proposal.Broker},
		{"TPA", q.Proposal.Administrator},
		{"State of issue", q.Proposal.State},
		{"Quote number", q.Proposal.Number},
		{"Revision", revisionOf(stamp)},
		{"Replaces", replacedBy(stamp)},
		{"Prepared on", day(q.PreparedOn)},
		{"Prepared by", q.PreparedBy},
		{"Valid until", until},
		{"Offer", firmnessOf(q)},
	}
	b.Facts = slices.DeleteFunc(facts, func(f Fact) bool { return f.Text == "" })
}

func firmnessOf(q *worksheet.Quote) string {
	if q.Proposal.Firmness == worksheet.Contingent {
		return "Contingent: see the conditions"
	}
	return q.Proposal.Firmness
}

func revisionOf(stamp proposal.Stamp) string {
	if stamp.Revision == 0 {
		return ""
	}
	return strconv.Itoa(stamp.Revision)
}

func replacedBy(stamp proposal.Stamp) string {
	switch {
	case stamp.Replaces == 0:
		return ""
	case stamp.ReplacedOn.IsZero():
		return fmt.Sprint("Revision ", stamp.Replaces)
	}
	return fmt.Sprintf("Revision %d of %s", stamp.Replaces, stamp.ReplacedOn.Format(shortDate))
}

func (b *builder) section(title string) { b.Sections = append(b.Sections, Section{Title: title}) }

func (b *builder) cells(cell func(column) Cell) (cells []Cell) {
	for _, c := range b.columns {
		cells = append(cells, cell(c))
	}
	return cells
}

// add appends a row to the last section, unless all of its cells are blank.
func (b *builder) add(row Row) {
	if slices.ContainsFunc(row.Cells, Cell.hasText) {
		last := &b.Sections[len(b.Sections)-1]
		last.Rows = append(last.Rows, row)
	}
}

func (b *builder) row(key, label string, cell func(column) Cell) {
	b.add(Row{Key: key, Label: label, Cells: b.cells(cell)})
}

func (b *builder) total(key, label string, cell func(column) Cell) {
	b.add(Row{Key: key, Label: label, Strong: true, Cells: b.cells(cell)})
}

// changeRow adds a row that compares each later column with the first.
func (b *builder) changeRow(change func(c, first column) Cell) {
	first := b.columns[0]
	b.row("", "Change from "+strings.ToLower(first.name), func(c column) Cell {
		if c.name == first.name {
			return Cell{}
		}
		return change(c, first)
	})
}

// term adds a row for a contract term, and marks each option that differs from the quote.
// The row is left out if every cell is blank or has the usual text.
func (b *builder) term(label, usual string, cell func(column) Cell) {
	cells := b.cells(cell)
	for i := b.quoted + 1; i < len(cells); i++ {
		cells[i].Differs = cells[i].Text != cells[b.quoted].Text
	}
	if slices.ContainsFunc(cells, func(c Cell) bool { return c.Text != usual && c.hasText() }) {
		b.add(Row{Label: label, IsTerm: true, Cells: cells})
	}
}

// offered leaves a cell blank in the current contract's column.
func offered(cell func(column) Cell) func(column) Cell {
	return func(c column) Cell {
		if c.isCurrent() {
			return Cell{}
		}
		return cell(c)
	}
}

// ifDiffering adds a term only if some option differs from the quote.
func (b *builder) ifDiffering(label string, cell func(column) Cell) {
	asQuoted := cell(b.columns[b.quoted]).Text
	b.term(label, asQuoted, offered(cell))
}
