package report

import (
	"cmp"
	"fmt"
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

// The lines that today's contract adds between adjusted rate #2 and the final rate.

var (
	familyMixLine = RateLine{engine.FamilyMixFactor, "Family mix factor", true,
		func(c *engine.Column) decimal.Decimal { return c.FamilyMixFactor }}
	manualLine = RateLine{engine.ManualRate, "Manual rate", false,
		func(c *engine.Column) decimal.Decimal { return c.ManualRate }}
	experienceLine = RateLine{engine.ExperienceFactor, "Experience factor", true,
		func(c *engine.Column) decimal.Decimal { return c.ExperienceFactor }}
	underwritingLine = RateLine{engine.UnderwritingFactor, "Underwriter's factor", true,
		func(c *engine.Column) decimal.Decimal { return c.UnderwritingFactor }}
	groupLine = RateLine{engine.GroupRate, "Group rate", false,
		func(c *engine.Column) decimal.Decimal { return c.GroupRate }}
	knownLine = RateLine{engine.KnownClaimants, "Known claimants", false,
		func(c *engine.Column) decimal.Decimal { return c.KnownClaimants }}
	creditLine = RateLine{engine.AggregatingCredit, "Aggregating credit", false,
		func(c *engine.Column) decimal.Decimal { return c.AggregatingCredit }}
	netLine = RateLine{engine.NetRate, "Net rate", false,
		func(c *engine.Column) decimal.Decimal { return c.NetRate }}
)

// ContractLines lists all those that are the same in every book.
var ContractLines = []RateLine{familyMixLine, manualLine, experienceLine, underwritingLine, groupLine, knownLine,
	creditLine, netLine}

// FactorLine is the line of one of a book's own factors, by its place among them.
func FactorLine(book *ratebook.Book, i int) RateLine {
	f := book.Factors()[i]
	return RateLine{engine.FactorLine(f), f.Label, true, func(c *engine.Column) decimal.Decimal { return c.Factors[i] }}
}

// A stage is some lines that are in use, each with its term, and the rate that they lead to.
type stage struct {
	lines   []RateLine
	terms   []string
	total   RateLine
	formula string
}

func (st *stage) add(inUse bool, line RateLine, term string) {
	if inUse {
		st.lines = append(st.lines, line)
		st.terms = append(st.terms, term)
	}
}

var one = decimal.NewFromInt(1)

func (s quoteSheet) addFactors(st *stage, loads bool) {
	for i, f := range s.book.Factors() {
		choice, err := s.Terms.Choice(f)
		moves := s.Priced() && !(s.Rates.Employee.Factors[i].Equal(one) && s.Rates.Dependent.Factors[i].Equal(one))
		st.add(f.Load == loads && (err != nil || choice != f.Choices[0] || moves), FactorLine(s.book, i),
			cmp.Or(choice.Name, Unknown))
	}
}

func (s quoteSheet) stages() []stage {
	c := s.Terms.Contract
	manual := stage{total: manualLine, formula: "(#2 x the factors above)"}
	s.addFactors(&manual, false)
	manual.add(c.Enrollment != [3]int{}, familyMixLine,
		fmt.Sprintf("%d, %d and %d by tier", c.Enrollment[0], c.Enrollment[1], c.Enrollment[2]))

	group := stage{total: groupLine, formula: "(the rate before x the factors above)"}
	group.add(c.Experience != nil, experienceLine, figure.Plural(len(c.Experience), "period"))
	group.add(!c.Underwriting.IsZero() && !c.Underwriting.Equal(one), underwritingLine, "")
	s.addFactors(&group, true)

	net := stage{total: netLine, formula: "(the rate before + known claimants - aggregating credit)"}
	net.add(c.Claimants != nil, knownLine, figure.Dollars(s.Rates.KnownClaims))
	net.add(c.AggregatingDeductible > 0, creditLine, "on "+c.AggregatingDeductible.Dollars())
	return slices.DeleteFunc([]stage{manual, group, net}, func(st stage) bool { return st.lines == nil })
}

// LinesInUse lists a quote's lines in the page's order.
func LinesInUse(book *ratebook.Book, q *worksheet.Quote) []RateLine {
	last := len(RateLines) - 1
	lines := slices.Clone(RateLines[:last])
	for _, st := range (quoteSheet{q, book}).stages() {
		lines = append(append(lines, st.lines...), st.total)
	}
	return append(lines, RateLines[last])
}

func (s quoteSheet) contractLines() (lines []page.Line) {
	for _, st := range s.stages() {
		for i, line := range st.lines {
			lines = append(append(lines, s.figuresOf(line, page.Body, line.Label, st.terms[i])),
				s.remarks(line.Line)...)
		}
		lines = append(lines, s.figuresOf(st.total, page.Total, strings.ToUpper(st.total.Label), ""),
			caption(st.formula), page.Line{})
	}
	return lines
}

func (s quoteSheet) remarks(under engine.Line) (lines []page.Line) {
	remark := func(text string) { lines = append(lines, page.Line{Style: page.Caption, Indent: 4, Text: text}) }
	switch under {
	case engine.UnderwritingFactor:
		remark("Reason: " + s.UnderwritingReason)
	case engine.KnownClaimants:
		for _, c := range s.Terms.Contract.Claimants {
			text := c.ID + ": expected " + figure.Dollars(c.Expected)
			if c.Laser > 0 {
				text += ", laser " + c.Laser.Dollars()
			}
			remark(text)
		}
	}
	return lines
}

// expenseLines end with the final rate.
func (s quoteSheet) expenseLines() []page.Line {
	lines := []page.Line{s.term("Fixed expenses", worksheet.FixedExpenses),
		s.term("Percent-of-premium expenses", worksheet.PremiumExpenses)}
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
	if i := slices.IndexFunc(tiers, func(t engine.Tier) bool { return t.Name == name }); i >= 0 {
		return tiers[i], true
	}
	return engine.Tier{}, false
}
