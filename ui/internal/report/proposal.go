package report

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/tier"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
)

// Title names a proposal, for a PDF's properties and foot.
func Title(p *proposal.Proposal) string {
	return strings.TrimSuffix("Stop loss proposal for "+p.Quoted().Client, " for ")
}

// OfficeCopy is the rate page, and then a sheet each for the rest of the proposal and the experience.
func OfficeCopy(p *proposal.Proposal) page.Page {
	quoted := p.Quoted()
	s := quoteSheet{quoted.Quote, p.Book}
	var rest page.Page
	if len(p.Options()) > 0 {
		rest.Add(options(p)...)
	}
	if quoted.Cover != nil {
		rest.Add(aggregateSheet(p.Book, quoted)...)
	}
	return slices.Concat(
		Quote(p.Book, quoted.Quote), s.nextSheet(rest), s.nextSheet(experienceSheet(quoted)))
}

// nextSheet starts a sheet that can stand alone.
func (s quoteSheet) nextSheet(content page.Page) page.Page {
	if len(content) == 0 {
		return nil
	}
	return slices.Concat(page.Page{{Style: page.Break}}, s.head("STOP LOSS PROPOSAL"), content, s.signature())
}

func options(p *proposal.Proposal) page.Page {
	var quotes []*worksheet.Quote
	var covers []*engine.Aggregate
	lines := []page.Line{page.Header("OPTIONS")}
	for _, column := range p.Columns {
		quotes = append(quotes, column.Quote)
		covers = append(covers, column.Cover)
		lines[0].Cells = append(lines[0].Cells, column.Name())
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
	if p.Quoted().Cover != nil {
		lines = slices.Concat(lines, []page.Line{{}, page.Header("With aggregate coverage")},
			AggregateComparison(covers))
	}
	var out page.Page
	out.Add(page.Line{})
	out.Add(inGroups(lines, page.Width)...)
	out.Gap()
	out.Add(long...)
	for _, option := range p.Options() {
		if text := BreakEven(p, option); text != "" {
			out.Say(page.Caption, "%s", text)
		}
		if notices := texts(option.SpecificNotices(p.Book)); len(notices) > 0 {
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
func BreakEven(p *proposal.Proposal, option proposal.Column) string {
	trade, ok := p.BreakEven(option)
	if !ok {
		return ""
	}
	return fmt.Sprintf("Option %d saves %s in specific premium. "+
		"Each claimant over %s costs the employer %s more, so %s would use that up.",
		option.Number, figure.Dollars(trade.Saving.Round(0)), option.Terms.Deductible.Dollars(),
		figure.Dollars(trade.EachClaimant), figure.Plural(trade.Claimants, "such claimant"))
}
