package report

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/tier"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// A Proposal is a quote with everything that goes out with it.
type Proposal struct {
	Book    *ratebook.Book
	Quote   *worksheet.Quote
	Options []Option
	// Aggregate is nil except from WithAggregate.
	Aggregate *engine.Aggregate
}

// An Option is a variation of the quote, priced.
type Option struct {
	Number int // from 1
	*worksheet.Quote
	// Cover is its aggregate cover, as Proposal.Aggregate is the quote's.
	Cover *engine.Aggregate
}

// Name is the option's at the head of a column. Number 0 is the quote itself.
func (o Option) Name() string {
	if o.Number == 0 {
		return "Quoted"
	}
	return fmt.Sprintf("Option %d", o.Number)
}

// Columns gives the quote, and then its options.
func (p *Proposal) Columns() []Option {
	return append([]Option{{0, p.Quote, p.Aggregate}}, p.Options...)
}

// Propose prices a worksheet and its options.
func Propose(sheet *worksheet.Sheet, book *ratebook.Book, today time.Time) *Proposal {
	p := &Proposal{Book: book, Quote: sheet.Price(book, today)}
	for i := range worksheet.MaxOptions {
		if sheet.HasOption(i) {
			varied := sheet.Option(i)
			p.Options = append(p.Options, Option{Number: i + 1, Quote: varied.Price(book, today)})
		}
	}
	return p
}

// Problems lists what keeps the proposal from being printed.
func (p *Proposal) Problems() []worksheet.Problem {
	if len(p.Quote.Problems) > 0 {
		return p.Quote.Problems
	}
	var problems []worksheet.Problem
	for _, option := range p.Options {
		for _, problem := range option.Problems {
			problem.Key = fmt.Sprintf("option %d, %s", option.Number, problem.Key)
			problems = append(problems, problem)
		}
	}
	return problems
}

// WithAggregate gives the proposal with aggregate cover priced, for the quote
// and each priced option, if the quote has it. It is apart from Propose because
// it takes some milliseconds.
func (p *Proposal) WithAggregate() (*Proposal, error) {
	q := p.Quote
	with := *p
	if !q.WithAggregate {
		return p, nil
	}
	var err error
	with.Options = slices.Clone(p.Options)
	with.Aggregate, err = engine.PriceAggregate(p.Book, q.Terms, q.Aggregate)
	for i, option := range with.Options {
		if err == nil && len(option.Problems) == 0 {
			with.Options[i].Cover, err = engine.PriceAggregate(p.Book, option.Terms, option.Aggregate)
		}
	}
	return &with, err
}

// Title names the proposal, for a PDF's properties and foot.
func (p *Proposal) Title() string {
	return strings.TrimSuffix("Stop loss proposal for "+p.Quote.Client, " for ")
}

// Page is the office's copy: the calculation, then a sheet for the rest.
func (p *Proposal) Page() page.Page {
	s := quoteSheet{p.Quote, p.Book}
	var rest page.Page
	if len(p.Options) > 0 {
		rest.Add(p.options()...)
	}
	if p.Aggregate != nil {
		rest.Add(p.aggregate()...)
	}
	return slices.Concat(Quote(p.Book, p.Quote), s.nextSheet(rest), s.nextSheet(p.experienceSheet()))
}

// nextSheet starts a sheet that can stand alone.
func (s quoteSheet) nextSheet(content page.Page) page.Page {
	if len(content) == 0 {
		return nil
	}
	return slices.Concat(page.Page{{Style: page.Break}}, s.head("STOP LOSS PROPOSAL"), content, s.signature())
}

func (p *Proposal) options() page.Page {
	quotes := []*worksheet.Quote{p.Quote}
	lines := []page.Line{page.Header("OPTIONS", "Quoted")}
	for _, option := range p.Options {
		quotes = append(quotes, option.Quote)
		lines[0].Cells = append(lines[0].Cells, option.Name())
	}
	var long page.Page // values that would stretch a column
	for i, term := range OptionTerms(p.Book, quotes...) {
		line := page.Row(term.Label)
		for _, q := range quotes {
			line.Cells = append(line.Cells, term.Shown(q))
		}
		if i >= 3 && len(slices.Compact(slices.Clone(line.Cells))) == 1 {
			continue
		}
		for column, cell := range line.Cells {
			if page.Measure(cell) > 24 {
				line.Cells[column] = "see below"
				long.Say(page.Caption, "%s, %s: %s", lines[0].Cells[column], strings.ToLower(term.Label), cell)
			}
		}
		lines = append(lines, line)
	}
	lines = append(append(lines, page.Line{}), Comparison(quotes)...)
	if p.Aggregate != nil {
		covers := []*engine.Aggregate{p.Aggregate}
		for _, option := range p.Options {
			covers = append(covers, option.Cover)
		}
		lines = slices.Concat(lines, []page.Line{{}, page.Header("With aggregate coverage")},
			AggregateComparison(covers))
	}
	var out page.Page
	out.Add(page.Line{})
	out.Add(inGroups(lines, page.Width)...)
	out.Gap()
	out.Add(long...)
	for _, option := range p.Options {
		if text := BreakEven(p.Quote, option); text != "" {
			out.Say(page.Caption, "%s", text)
		}
		if notices := Notices(p.Book, option.Quote); len(notices) > 0 {
			out.Say(page.Notice, "Notice on option %d: %s", option.Number, strings.Join(notices, " "))
		}
	}
	return out
}

// inGroups aligns a table, in two parts if it is too wide for one.
func inGroups(lines []page.Line, room int) page.Page {
	const labels = 17
	width := labels
	for _, w := range page.Align(lines, 11)[0].Widths {
		width += w
	}
	columns := len(lines[0].Cells)
	if width <= room || columns < 2 {
		return lines
	}
	first := slices.Clone(lines)
	second := slices.Clone(lines)
	for i, line := range lines {
		half := min((columns+1)/2, len(line.Cells))
		first[i].Cells = line.Cells[:half]
		second[i].Cells = line.Cells[half:]
	}
	return slices.Concat(inGroups(first, room), page.Page{{}}, inGroups(second, room))
}

// Comparison gives the rates of quotes side by side, and how each differs from
// the first. A nil quote leaves its column empty.
func Comparison(quotes []*worksheet.Quote) []page.Line {
	current := quotes[0]
	row := func(style page.Style, label string, cell func(*worksheet.Quote) string) page.Line {
		line := page.Line{Style: style, Text: label, Cells: make([]string, len(quotes))}
		for i, q := range quotes {
			if q != nil && q.Priced() {
				line.Cells[i] = cell(q)
			} else if q != nil {
				line.Cells[i] = Unknown
			}
		}
		return line
	}
	against := func(cell func(from, to decimal.Decimal) string) func(*worksheet.Quote) string {
		return func(q *worksheet.Quote) string {
			if q == current || !current.Priced() {
				return ""
			}
			return cell(current.Rates.MonthlyPremium, q.Rates.MonthlyPremium)
		}
	}
	rates := []page.Line{
		row(page.Body, "Single rate", func(q *worksheet.Quote) string { return figure.Money(q.Rates.Employee.FinalRate) }),
		row(page.Body, "Dependent rate", func(q *worksheet.Quote) string { return figure.Money(q.Rates.Dependent.FinalRate) }),
		row(page.Body, "Family rate", func(q *worksheet.Quote) string { return figure.Money(q.Rates.Family()) }),
	}
	if slices.ContainsFunc(quotes, func(q *worksheet.Quote) bool {
		return q != nil && q.Priced() &&
			!q.Terms.Structure().IsDefault()
	}) {
		rates = nil
		for _, in := range tier.All() {
			line := row(page.Body, strings.Replace(in.Label, "Employee +", "With", 1),
				func(q *worksheet.Quote) string {
					if billed, ok := FindTier(q.Rates.Tiers, in.Name); ok {
						return figure.Money(billed.Rate)
					}
					return ""
				})
			if strings.Trim(strings.Join(line.Cells, ""), "-") != "" {
				rates = append(rates, line)
			}
		}
	}
	return append(rates, []page.Line{
		row(page.Total, "Monthly premium", func(q *worksheet.Quote) string { return figure.Money(q.Rates.MonthlyPremium) }),
		row(page.Body, "  difference", against(func(from, to decimal.Decimal) string { return Signed(to.Sub(from)) })),
		row(page.Body, "  in percent", against(Movement)),
		row(page.Body, "Contract premium", func(q *worksheet.Quote) string { return figure.Money(q.Rates.ContractPremium) }),
	}...)
}

// BreakEven says how many large claimants would use up the saving from a
// higher deductible, or gives "" where there is no such trade.
func BreakEven(current *worksheet.Quote, option Option) string {
	if !current.Priced() || !option.Priced() || option.Terms.Months() != current.Terms.Months() {
		return ""
	}
	if c := option.Terms.Contract; c.Claimants != nil ||
		c.AggregatingDeductible+current.Terms.Contract.AggregatingDeductible > 0 {
		return "" // the trade is then not one for one
	}
	step := option.Terms.Deductible - current.Terms.Deductible
	saving := current.Rates.ContractPremium.Sub(option.Rates.ContractPremium)
	if step <= 0 || !saving.IsPositive() {
		return ""
	}
	claimants := int(saving.Div(decimal.NewFromInt(int64(step))).Ceil().IntPart())
	return fmt.Sprintf("Option %d saves %s in specific premium. Each claimant over %s costs the employer %s more, so %s would use that up.",
		option.Number, figure.Dollars(saving.Round(0)), option.Terms.Deductible.Dollars(), step.Dollars(),
		Plural(claimants, "such claimant"))
}
