package offer

import (
	"slices"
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
}

type builder struct {
	*Offer
	book    *ratebook.Book
	columns []column
	quoted  int // the quote's column
}

// New makes the client's copy of a proposal that has no problems, with its aggregate coverage priced.
func New(p *proposal.Proposal) *Offer {
	q := p.Quoted().Quote
	carrier := p.Book.Proposal()
	b := &builder{book: p.Book, Offer: &Offer{
		Title:      report.Title(p),
		Client:     q.Client,
		Carrier:    carrier.Carrier,
		Address:    carrier.Address,
		Logo:       carrier.Logo,
		Date:       q.PreparedOn,
		Conditions: carrier.Conditions,
		Source:     "Rates: " + p.Book.Name() + " (" + p.Book.Fingerprint() + ")",
	}}
	if cost, known := p.CurrentCost(); known {
		b.columns = []column{{"Current", proposal.Column{Quote: q}, &q.Proposal.Current, cost}}
		b.quoted = 1
	}
	for _, c := range p.Columns {
		b.columns = append(b.columns, column{name: c.Name(), Column: c, cost: c.Cost()})
		b.Choices = append(b.Choices, c.Name())
	}
	for _, c := range b.columns {
		b.Columns = append(b.Columns, c.name)
	}
	b.head(q, p.ValidUntil())
	b.terms()
	b.rates()
	b.lasers()
	if p.Quoted().Cover != nil {
		b.aggregate()
		b.wholeCost()
	}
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

func (b *builder) head(q *worksheet.Quote, validUntil time.Time) {
	var until string
	if !validUntil.IsZero() {
		until = day(validUntil)
	}
	b.Facts = slices.DeleteFunc([]Fact{
		{"Coverage begins", day(q.Terms.Start.First())}, {"Coverage ends", day(lastDay(q.Terms))},
		{"Broker", q.Proposal.Broker}, {"Administrator", q.Proposal.Administrator},
		{"State of issue", q.Proposal.State},
		{"Quote number", q.Proposal.Number}, {"Prepared on", day(q.PreparedOn)}, {"Prepared by", q.PreparedBy},
		{"Valid until", until},
	}, func(f Fact) bool { return f.Text == "" })
}

func (b *builder) section(title string) { b.Sections = append(b.Sections, Section{Title: title}) }

func (b *builder) cells(cell func(column) Cell) (cells []Cell) {
	for _, c := range b.columns {
		cells = append(cells, cell(c))
	}
	return cells
}

// add leaves out a row with nothing in it.
func (b *builder) add(row Row) {
	if last := &b.Sections[len(b.Sections)-1]; slices.ContainsFunc(row.Cells,
		func(c Cell) bool { return c.Text != "" }) {
		last.Rows = append(last.Rows, row)
	}
}

func (b *builder) row(key, label string, cell func(column) Cell) {
	b.add(Row{Key: key, Label: label, Cells: b.cells(cell)})
}

func (b *builder) total(key, label string, cell func(column) Cell) {
	b.add(Row{Key: key, Label: label, Strong: true, Cells: b.cells(cell)})
}

// term adds a row that marks where an option is not as quoted. It is left out if every column has the usual text.
func (b *builder) term(label, usual string, cell func(column) Cell) {
	cells := b.cells(cell)
	for i := b.quoted + 1; i < len(cells); i++ {
		cells[i].Differs = cells[i].Text != cells[b.quoted].Text
	}
	if slices.ContainsFunc(cells, func(c Cell) bool { return c.Text != usual && c.Text != "" }) {
		b.add(Row{Label: label, IsTerm: true, Cells: cells})
	}
}

// offered is a cell that the current contract leaves blank.
func offered(cell func(column) Cell) func(column) Cell {
	return func(c column) Cell {
		if c.current != nil {
			return Cell{}
		}
		return cell(c)
	}
}

// ifDiffering adds a term only if the options do not all have the quote's.
func (b *builder) ifDiffering(label string, text func(column) string) {
	b.term(label, text(b.columns[b.quoted]), offered(func(c column) Cell { return Cell{Text: text(c)} }))
}
