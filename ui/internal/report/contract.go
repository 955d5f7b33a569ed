package report

import (
	"cmp"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/tier"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// These lines come between adjusted rate #2 and the final rate, when a quote uses them.
var (
	familyMixLine = RateLine{
		Line:   engine.FamilyMixFactor,
		Label:  "Family mix factor",
		Factor: true,
		Of:     func(c *engine.Column) decimal.Decimal { return c.FamilyMixFactor },
	}
	manualLine = RateLine{
		Line:  engine.ManualRate,
		Label: "Manual rate",
		Of:    func(c *engine.Column) decimal.Decimal { return c.ManualRate },
	}
	experienceLine = RateLine{
		Line:   engine.ExperienceFactor,
		Label:  "Experience factor",
		Factor: true,
		Of:     func(c *engine.Column) decimal.Decimal { return c.ExperienceFactor },
	}
	underwritingLine = RateLine{
		Line:   engine.UnderwritingFactor,
		Label:  "Underwriter's factor",
		Factor: true,
		Of:     func(c *engine.Column) decimal.Decimal { return c.UnderwritingFactor },
	}
	groupLine = RateLine{
		Line:  engine.GroupRate,
		Label: "Group rate",
		Of:    func(c *engine.Column) decimal.Decimal { return c.GroupRate },
	}
	knownLine = RateLine{
		Line:  engine.KnownClaimants,
		Label: "Known claimants",
		Of:    func(c *engine.Column) decimal.Decimal { return c.KnownClaimants },
	}
	creditLine = RateLine{
		Line:  engine.AggregatingCredit,
		Label: "Aggregating credit",
		Of:    func(c *engine.Column) decimal.Decimal { return c.AggregatingCredit },
	}
	netLine = RateLine{
		Line:  engine.NetRate,
		Label: "Net rate",
		Of:    func(c *engine.Column) decimal.Decimal { return c.NetRate },
	}
)

// ContractLines lists the lines between adjusted rate #2 and the final rate, except those of
// a book's own factors.
var ContractLines = []RateLine{
	familyMixLine, manualLine, experienceLine, underwritingLine, groupLine,
	knownLine, creditLine, netLine,
}

// FactorLine is the line of one of a book's own factors, by its place among them.
func FactorLine(book *ratebook.Book, i int) RateLine {
	f := book.Factors()[i]
	return RateLine{
		Line:   engine.FactorLine(f),
		Label:  f.Label,
		Factor: true,
		Of:     func(c *engine.Column) decimal.Decimal { return c.Factors[i] },
	}
}

// A stage is a run of lines that a quote uses, and the rate that they lead to.
type stage struct {
	lines   []RateLine
	terms   []string // the text shown beside each line
	total   RateLine
	formula string
}

func (st *stage) add(inUse bool, line RateLine, term string) {
	if inUse {
		st.lines = append(st.lines, line)
		st.terms = append(st.terms, term)
	}
}

func (st stage) isEmpty() bool { return st.lines == nil }

var one = decimal.NewFromInt(1)

// addFactors adds the book's own factors to their stages: loads to the group rate, and the others
// to the manual rate. A factor is left out if it has its first choice and changes no rate.
func (s quoteSheet) addFactors(manual, group *stage) {
	for i, f := range s.book.Factors() {
		st := manual
		if f.Load {
			st = group
		}
		choice, err := s.Terms.Choice(f)
		isDefault := err == nil && choice == f.Choices[0]
		inUse := !isDefault || s.factorMovesRate(i)
		st.add(inUse, FactorLine(s.book, i), cmp.Or(choice.Name, Unknown))
	}
}

func (s quoteSheet) factorMovesRate(i int) bool {
	if !s.Priced() {
		return false
	}
	return !s.Rates.Employee.Factors[i].Equal(one) || !s.Rates.Dependent.Factors[i].Equal(one)
}

func (s quoteSheet) stages() []stage {
	c := s.Terms.Contract
	manual := stage{total: manualLine, formula: "(#2 x the factors above)"}
	group := stage{total: groupLine, formula: "(the rate above x the factors above)"}
	group.add(c.Experience != nil, experienceLine, figure.Plural(len(c.Experience), "period"))
	group.add(!c.Underwriting.IsZero() && !c.Underwriting.Equal(one), underwritingLine, "")
	s.addFactors(&manual, &group)
	var counts []string
	for _, t := range s.Terms.MixTiers() {
		counts = append(counts, figure.Whole(s.Terms.Enrolled(t)))
	}
	if last := len(counts) - 1; last > 0 {
		byTier := strings.Join(counts[:last], ", ") + " and " + counts[last] + " by tier"
		manual.add(true, familyMixLine, byTier)
	}

	net := stage{
		total:   netLine,
		formula: "(the rate above + known claimants - aggregating credit)",
	}
	net.add(c.Claimants != nil, knownLine, figure.Dollars(s.Rates.KnownClaims))
	net.add(c.AggregatingDeductible > 0, creditLine, "on "+c.AggregatingDeductible.Dollars())
	return slices.DeleteFunc([]stage{manual, group, net}, stage.isEmpty)
}

// LinesInUse lists a quote's lines in the page's order.
func LinesInUse(book *ratebook.Book, q *worksheet.Quote) []RateLine {
	last := len(RateLines) - 1
	lines := slices.Clone(RateLines[:last])
	for _, st := range (quoteSheet{q, book}).stages() {
		lines = append(lines, st.lines...)
		lines = append(lines, st.total)
	}
	return append(lines, RateLines[last])
}

func (s quoteSheet) contractLines() (lines []page.Line) {
	for _, st := range s.stages() {
		for i, line := range st.lines {
			lines = append(lines, s.figuresOf(line, page.Body, line.Label, st.terms[i]))
			lines = append(lines, s.remarks(line.Line)...)
		}
		total := s.figuresOf(st.total, page.Total, strings.ToUpper(st.total.Label), "")
		lines = append(lines, total, caption(st.formula), page.Line{})
	}
	return lines
}

func (s quoteSheet) remarks(under engine.Line) (lines []page.Line) {
	switch under {
	case engine.UnderwritingFactor:
		lines = append(lines, remarkLine("Reason: "+s.UnderwritingReason))
	case engine.KnownClaimants:
		for _, c := range s.Terms.Contract.Claimants {
			text := c.ID + ": expected " + figure.Dollars(c.Expected)
			if variation := c.VariationOn(s.book); variation.IsPositive() {
				text += " with " + figure.Percent(variation) + " variation"
			}
			if c.Laser > 0 {
				text += ", laser " + c.Laser.Dollars()
			}
			lines = append(lines, remarkLine(text))
		}
	}
	return lines
}

func remarkLine(text string) page.Line {
	return page.Line{Style: page.Caption, Indent: 4, Text: text}
}

// expenseLines gives the expenses and then the final rate.
func (s quoteSheet) expenseLines() []page.Line {
	lines := []page.Line{
		s.term("Fixed expenses", worksheet.FixedExpenses),
		s.term("Percent-of-premium expenses", worksheet.PremiumExpenses),
	}
	rate := "adjusted rate #2"
	shares := "percent-of-premium expenses"
	if stages := s.stages(); len(stages) > 0 {
		rate = strings.ToLower(stages[len(stages)-1].total.Label)
	}
	if !s.Terms.Contract.Commission.IsZero() {
		lines = append(lines, s.term("Commission", worksheet.Commission))
		shares = "premium expenses - commission"
	}
	return append(lines, s.figures(engine.FinalRate, page.Total, "FINAL RATE", ""),
		caption("("+rate+" + fixed expenses) / (1 - "+shares+")"))
}

// TierLabel names a tier as a broker does.
func TierLabel(name string) string {
	all := tier.All()
	return all[slices.IndexFunc(all, func(t tier.Tier) bool { return t.Name == name })].Label
}

// TermsInUse names what a quote has beyond Appendix I.
func TermsInUse(book *ratebook.Book, q *worksheet.Quote) (names []string) {
	c := q.Terms.Contract
	if !q.Terms.Structure().IsDefault() {
		names = append(names, strings.ToLower(q.Shown(worksheet.Tiers)))
	}
	for _, st := range (quoteSheet{q, book}).stages() {
		for _, line := range st.lines {
			names = append(names, strings.ToLower(strings.TrimSuffix(line.Label, " factor")))
		}
	}
	if !c.Commission.IsZero() {
		names = append(names, "commission")
	}
	return names
}

// FindTier picks a tier by its name.
func FindTier(tiers []engine.Tier, name string) (engine.Tier, bool) {
	for _, t := range tiers {
		if t.Name == name {
			return t, true
		}
	}
	return engine.Tier{}, false
}
