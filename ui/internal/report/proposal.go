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
)

// Title names a proposal, for a PDF's properties and foot.
func Title(p *proposal.Proposal) string {
	return strings.TrimSuffix("Stop loss proposal for "+p.Quoted().Client, " for ")
}

// OfficeCopy is the rate page, then a sheet for the options and aggregate coverage, and then
// a sheet for the experience.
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
	pageBreak := page.Page{{Style: page.Break}}
	return slices.Concat(pageBreak, s.head("STOP LOSS PROPOSAL"), content, s.signature())
}

// optionsTable sets the options' terms and rates side by side. A value that would stretch its
// column is given in the footnotes instead.
func optionsTable(p *proposal.Proposal) (lines, footnotes page.Page) {
	const widestCell = 24
	var quotes []*worksheet.Quote
	var covers []*engine.Aggregate
	header := page.Header("OPTIONS")
	for _, column := range p.Columns {
		quotes = append(quotes, column.Quote)
		covers = append(covers, column.Cover)
		header.Cells = append(header.Cells, column.Name())
	}
	lines = page.Page{header}
	for i, term := range OptionTerms(p.Book, quotes...) {
		line := tagged(term.ID(), page.Row(term.Label))
		for _, q := range quotes {
			line.Cells = append(line.Cells, term.Shown(q))
		}
		isUsual := i < len(usualOptionFields)
		allSame := len(slices.Compact(slices.Clone(line.Cells))) == 1
		if allSame && !isUsual {
			continue
		}
		for column, cell := range line.Cells {
			if page.Measure(cell) > widestCell {
				line.Cells[column] = "see below"
				label := strings.ToLower(term.Label)
				footnotes.Say(page.Caption, "%s, %s: %s", header.Cells[column], label, cell)
			}
		}
		lines = append(lines, line)
	}
	lines = append(lines, page.Line{})
	lines = append(lines, Comparison(quotes)...)
	if p.HasAggregate() {
		lines = append(lines, page.Line{}, page.Header("With aggregate coverage"))
		lines = append(lines, AggregateComparison(covers)...)
	}
	return lines, footnotes
}

func options(p *proposal.Proposal) page.Page {
	lines, footnotes := optionsTable(p)
	var out page.Page
	out.Add(page.Line{})
	out.Add(InGroups(lines, page.Width)...)
	out.Gap()
	out.Add(footnotes...)
	for _, sentence := range p.Exclusions() {
		out.Say(page.Caption, "%s", sentence)
	}
	for _, option := range p.Options() {
		if text := BreakEven(p, option); text != "" {
			out.Say(page.Caption, "%s", text)
		}
		if notices := optionNotices(p, option); len(notices) > 0 {
			text := strings.Join(notices, " ")
			out.Say(page.Notice, "Notice on option %d: %s", option.Number, text)
		}
	}
	return out
}

// optionNotices leaves out the notices that the quoted column has too.
func optionNotices(p *proposal.Proposal, option proposal.Column) []string {
	notices := func(c proposal.Column) []string {
		return texts(slices.Concat(c.SpecificNotices(p.Book), c.AggregateNotices(p.Book)))
	}
	quoted := notices(p.Quoted())
	return slices.DeleteFunc(notices(option), func(text string) bool {
		return slices.Contains(quoted, text)
	})
}

// appendColumn adds one cell to the end of each line.
func appendColumn(lines []page.Line, cells ...string) {
	for i, cell := range cells {
		lines[i].Cells = append(lines[i].Cells, cell)
	}
}

// InGroups aligns a table. If it is wider than room, its columns are halved until each part fits.
func InGroups(lines []page.Line, room int) page.Page {
	const (
		labelWidth     = 17
		leastCellWidth = 11
	)
	width := labelWidth
	for _, w := range page.Align(lines, leastCellWidth)[0].Widths {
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
	return slices.Concat(InGroups(first, room), page.Page{{}}, InGroups(second, room))
}

// Comparison gives the rates of quotes side by side, and how each differs from
// the first. A nil quote leaves its column empty.
func Comparison(quotes []*worksheet.Quote) []page.Line {
	rates := []page.Line{
		comparedRow(TierRate+"employee", "Employee only"),
		comparedRow(engine.FinalRate, "Dependent rate"),
		comparedRow(TierRate+"family", "Family"),
	}
	premiums := []page.Line{
		comparedRow(engine.MonthlyPremium, "Monthly premium"),
		comparedRow(PremiumDifference, "  difference"),
		comparedRow(PercentDifference, "  in percent"),
		comparedRow(engine.ContractPremium, "Contract premium"),
	}
	premiums[0].Style = page.Total
	for _, q := range quotes {
		if !isPriced(q) {
			appendUnpricedColumn(rates, q)
			appendUnpricedColumn(premiums, q)
			continue
		}
		r := &q.Rates
		appendColumn(rates,
			figure.Money(r.Employee.FinalRate),
			figure.Money(r.Dependent.FinalRate),
			figure.Money(r.Family()),
		)
		difference, inPercent := premiumChange(quotes[0], q)
		appendColumn(premiums,
			figure.Money(r.MonthlyPremium), difference, inPercent, figure.Money(r.ContractPremium))
	}
	if slices.ContainsFunc(quotes, hasOtherTiers) {
		rates = tierRateLines(quotes)
	}
	return append(rates, premiums...)
}

func isPriced(q *worksheet.Quote) bool { return q != nil && q.Priced() }

// hasOtherTiers reports whether a quote is priced in tiers other than the default ones.
func hasOtherTiers(q *worksheet.Quote) bool {
	return isPriced(q) && !q.Terms.Structure().IsDefault()
}

// unpricedCell is blank for a nil quote, and Unknown for a quote that cannot be priced.
func unpricedCell(q *worksheet.Quote) string {
	if q == nil {
		return ""
	}
	return Unknown
}

func appendUnpricedColumn(lines []page.Line, q *worksheet.Quote) {
	for i := range lines {
		lines[i].Cells = append(lines[i].Cells, unpricedCell(q))
	}
}

// premiumChange compares q's monthly premium with the first quote's. Both results are blank
// if q is the first quote, or if the first is not priced.
func premiumChange(first, q *worksheet.Quote) (difference, inPercent string) {
	if q == first || !first.Priced() {
		return "", ""
	}
	from := first.Rates.MonthlyPremium
	to := q.Rates.MonthlyPremium
	return Signed(to.Sub(from)), Movement(from, to)
}

// tierRateLines gives a line for each tier that any of the quotes bills.
func tierRateLines(quotes []*worksheet.Quote) (lines []page.Line) {
	for _, t := range tier.All() {
		line := comparedRow(TierRate+t.Name, strings.Replace(t.Label, "Employee +", "With", 1))
		line.Cells = make([]string, len(quotes))
		anyBilled := false
		for i, q := range quotes {
			if !isPriced(q) {
				line.Cells[i] = unpricedCell(q)
			} else if billed, ok := FindTier(q.Rates.Tiers, t.Name); ok {
				line.Cells[i] = figure.Money(billed.Rate)
				anyBilled = true
			}
		}
		if anyBilled {
			lines = append(lines, line)
		}
	}
	return lines
}

// BreakEven says how many large claimants would use up the saving from a
// higher deductible, or gives "" where there is no such trade.
func BreakEven(p *proposal.Proposal, option proposal.Column) string {
	trade, ok := p.BreakEven(option)
	if !ok {
		return ""
	}
	return fmt.Sprintf("%s saves %s in specific premium. Each claimant over %s "+
		"costs the employer %s more, so %s would erase the savings.",
		option.Name(), figure.Dollars(trade.Saving.Round(0)), option.Terms.Deductible.Dollars(),
		figure.Dollars(trade.EachClaimant), figure.Plural(trade.Claimants, "such claimant"))
}
