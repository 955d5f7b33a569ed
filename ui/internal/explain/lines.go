package explain

import (
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/tier"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"github.com/shopspring/decimal"
)

var lineMeanings = map[engine.Line]string{
	engine.BaseRate: "The base rate is the expected monthly cost of claims above " +
		"the deductible, for an average group with a standard health plan. The rate book lists " +
		"it by area, deductible and contract basis.",
	engine.OutOfPocketAdjustment: "This adjustment adds or subtracts dollars if the health " +
		"plan's out-of-pocket maximum differs from the maximum that the base rate assumes. If " +
		"the plan's maximum lies between two rows of the rate book, the adjustment is " +
		"interpolated between those rows.",
	engine.MaxBenefitAdjustment: "This adjustment adds dollars if the maximum benefit is higher " +
		"than the base rate assumes, and subtracts dollars if the maximum benefit is lower.",
	engine.AdjustedRate1: "Adjusted rate #1 is the base rate plus the two adjustments " +
		"above it. The adjustments are dollar amounts, so they are added and not multiplied.",
	engine.ExtendedBenefitsFactor: "This factor raises the rate if disabled people stay covered " +
		"after the health plan ends. Without extended benefits, the factor is 1.000.",
	engine.AgeSexFactor: "This factor compares the employees' ages and sexes with " +
		"those of an average group. A factor of 0.950 means that this group's large claims " +
		"should cost 5% less than average.",
	engine.PaymentPeriodFactor: "This factor adjusts the rate for a contract basis that has no " +
		"base rate of its own. The rate book has base rates only for 12/12, paid-12 and 12/15. " +
		"For example, a 12/18 contract uses the 12/15 base rate multiplied by this factor.",
	engine.TrendFactor: "This factor allows for the growth in medical costs from the " +
		"month that the base rates were set for to the contract's starting month.",
	engine.ManagedCareFactor: "This factor is the discount for a managed care plan. A " +
		"traditional plan has a factor of 1.000.",
	engine.AdjustedRate2: "Adjusted rate #2 is adjusted rate #1 multiplied by the five factors " +
		"above it. The result is the expected monthly cost of claims. It does not yet include " +
		"expenses or any terms from the Contract screen.",
	engine.FinalRate: "The final rate is what the client pays each month: the net rate plus " +
		"expenses. For an employee with dependents, the client pays both the employee rate and " +
		"the dependent rate. The rate page labels the dependent rate \"Composite dependent\", " +
		"because one rate covers all of an employee's dependents.",
	engine.MonthlyPremium: "The monthly premium is the client's monthly bill: each rate " +
		"multiplied by the number of employees who pay that rate.",
	engine.ContractPremium: "The contract premium is the monthly premium multiplied by " +
		"the number of months in the contract.",

	engine.FamilyMixFactor: "This factor compares the group's mix of spouses, children and " +
		"full families with an average mix. A factor of 1.044 means that this group's dependents " +
		"should cost 4.4% more than average.",
	engine.ManualRate: "The manual rate is the rate book's net rate for any group like yours. " +
		"The group's own past claims have not been considered yet.",
	engine.ExperienceFactor: "This factor adjusts the manual rate for the group's own past " +
		"claims. The formula is 1 + credibility x (actual claims / expected claims - 1).",
	engine.UnderwritingFactor: "This factor is the underwriter's own adjustment, for facts that " +
		"the rate book does not consider.",
	engine.GroupRate: "The group rate is the manual rate, adjusted for the group's own claims, " +
		"the underwriter's judgment and any optional features.",
	engine.KnownClaims: "Known claims are what the carrier expects to pay for the known " +
		"claimants during the contract. Each person's claims are uncertain, so the program uses " +
		"a lognormal distribution of possible amounts. Its standard deviation is the person's " +
		"variation multiplied by the expected claims. For each possible amount, the carrier pays " +
		"the part above the person's deductible or laser, and the program averages those " +
		"payments. If the variation is above 0, the average payment is more than the expected " +
		"claims minus the deductible. The reason is that the carrier pays more in a bad year, " +
		"but never gets money back in a good year.",
	engine.ContractCredit: "This credit is the part of the aggregating deductible that the " +
		"employer is expected to pay during the contract. The expected amount comes from the " +
		"rate book's claims model. The credit is limited so that the gross premium never falls " +
		"by more than the aggregating deductible.",
	engine.KnownClaimants: "This line adds the known claimants' expected cost to the monthly " +
		"rates. The employee rate and the dependent rate both rise by the same percent.",
	engine.AggregatingCredit: "The employer pays the aggregating deductible, so the carrier " +
		"expects to pay less. This line turns those expected savings into a monthly credit.",
	engine.NetRate: "The net rate is the expected monthly cost of claims, before " +
		"expenses.",
	engine.TierRates: "These are the rates on the client's bill. With three or four tiers, the " +
		"rate for a tier with dependents is the employee rate plus a share of the dependent " +
		"rate. The rate book's tier weights set each tier's share.",
}

// Lines lists Appendix II's calculated lines in order.
func Lines() []report.RateLine {
	return append(slices.Clone(report.RateLines), premiumLines...)
}

var premiumLines = []report.RateLine{
	{Line: engine.MonthlyPremium, Label: "Monthly premium"},
	{Line: engine.ContractPremium, Label: "Contract premium"},
}

// amountBehind has the amount for the whole contract that a monthly line comes from.
var amountBehind = map[engine.Line]report.RateLine{
	engine.KnownClaimants:    {Line: engine.KnownClaims, Label: "Known claims"},
	engine.AggregatingCredit: {Line: engine.ContractCredit, Label: "Credit for the contract"},
}

// rateResults lists every line that the rate page can have. The book may be nil.
func rateResults(book *ratebook.Book) (all []result) {
	for _, line := range slices.Concat(report.RateLines, report.ContractLines) {
		if amount, ok := amountBehind[line.Line]; ok {
			all = append(all, rateResult(amount, lineMeanings[amount.Line]))
		}
		all = append(all, rateResult(line, lineMeanings[line.Line]))
	}
	if book != nil {
		for i, f := range book.Factors() {
			all = append(all, factorResult(f, report.FactorLine(book, i)))
		}
	}
	all = append(all, result{string(engine.TierRates), "Rates by tier",
		lineMeanings[engine.TierRates], (*priced).tierRates})
	for _, t := range tier.All() {
		all = append(all, result{report.TierRate + t.Name, t.Label + " rate",
			lineMeanings[engine.TierRates], func(q *priced) page.Page {
				return q.tierRate(
					t.Name)
			}})
	}
	for _, line := range premiumLines {
		all = append(all, rateResult(line, lineMeanings[line.Line]))
	}
	return all
}

func rateResult(line report.RateLine, meaning string) result {
	return result{string(line.Line), line.Label, meaning,
		func(q *priced) page.Page { return q.rateSteps(line) }}
}

func factorResult(f ratebook.Factor, line report.RateLine) result {
	meaning := "This factor comes from the rate book, and depends on the quote's choice for " +
		f.Label + ". " + f.Help
	return result{string(line.Line), line.Label, meaning, func(q *priced) page.Page {
		choice, _ := q.Terms.Choice(f) // the quote is priced, so its choice is valid
		return append(page.Page{step("The choice is %q.", choice.Name)}, q.rateSteps(line)...)
	}}
}

// keysInUse are those of the lines on this quote's rate page, in order.
func (q *priced) keysInUse() (keys []string) {
	for _, line := range report.LinesInUse(q.book, q.Quote) {
		if amount, ok := amountBehind[line.Line]; ok {
			keys = append(keys, string(amount.Line))
		}
		keys = append(keys, string(line.Line))
	}
	return append(keys, string(engine.TierRates),
		string(engine.MonthlyPremium), string(engine.ContractPremium))
}

// rateSteps shows the trace of one line, and the rate book's rows that the line used.
func (q *priced) rateSteps(line report.RateLine) (p page.Page) {
	var rows []ratebook.Row
	for _, traced := range q.trace {
		if traced.Line != line.Line {
			continue
		}
		column := "Employee: "
		if traced.Dependent {
			column = "Dependent: "
		} else if line.Of == nil {
			column = ""
		}
		p.Add(step("%s%s", column, Working(line, traced)))
		rows = append(rows, traced.Rows...)
	}
	if p == nil {
		return nil
	}
	if _, isSpread := amountBehind[line.Line]; isSpread {
		r := &q.Rates
		p.Add(step("Claims at the group rates: (%s x %s + %s x %s) x %d months = %s",
			figure.Money(r.Employee.GroupRate), figure.Whole(q.Terms.Lives()),
			figure.Money(r.Dependent.GroupRate), figure.Whole(q.Terms.DependentUnits),
			r.ContractMonths, figure.Money(r.GroupClaims)))
	}
	if line.Line == engine.ManualRate && !q.hasStep(line.Line, false) {
		unchanged := step("Employee: %s, because no factor changes adjusted rate #2",
			figure.Money(q.Rates.Employee.ManualRate))
		p = slices.Insert(p, 0, unchanged)
	}
	return append(p, sources(rows)...)
}

func (q *priced) hasStep(line engine.Line, dependent bool) bool {
	return slices.ContainsFunc(q.trace, func(s engine.Step) bool {
		return s.Line == line && s.Dependent == dependent
	})
}

func (q *priced) tierRates() (p page.Page) {
	for _, billed := range q.Rates.Tiers {
		p.Add(q.tierRate(billed.Name)...)
	}
	return p
}

func (q *priced) tierRate(name string) page.Page {
	r := &q.Rates
	split := tierSplit{q.Terms.Structure(), r.Employee.FinalRate, r.Dependent.FinalRate,
		stepsOf(q.trace, engine.TierRates)}
	return split.show(name)
}

// A tierSplit shares a figure for an employee and one for dependents among some tiers.
type tierSplit struct {
	tier.Structure
	employee, dependent decimal.Decimal
	traced              []engine.Step // each starts with its tier's label
}

// show gives nil if the structure has no tier with that name.
func (s tierSplit) show(name string) page.Page {
	at := slices.IndexFunc(s.Tiers, func(t tier.Tier) bool { return t.Name == name })
	if at < 0 {
		return nil
	}
	t := s.Tiers[at]
	for _, traced := range s.traced {
		if strings.HasPrefix(traced.Working, t.Label+":") {
			return page.Page{moneyStep(traced)}
		}
	}
	if t.Holds == tier.Singles {
		return page.Page{step("%s: %s, which is the employee's figure alone",
			t.Label, figure.Money(s.employee))}
	}
	return page.Page{step("%s: %s for the employee + %s for the dependents = %s", t.Label,
		figure.Money(s.employee), figure.Money(s.dependent), figure.Money(
			s.employee.Add(s.dependent)))}
}

func stepsOf(steps []engine.Step, line engine.Line) []engine.Step {
	return slices.DeleteFunc(slices.Clone(steps), func(s engine.Step) bool {
		return s.Line != line
	})
}

func moneyStep(traced engine.Step) page.Line {
	return step("%s", report.WithResult(traced.Working, figure.Money(traced.Value)))
}

// Working writes a step with its result.
func Working(line report.RateLine, step engine.Step) string {
	return report.WithResult(step.Working, line.Text(step.Value))
}

// sources names the book's files and lines that were looked up.
func sources(rows []ratebook.Row) (p page.Page) {
	var files []string
	lines := map[string][]int{}
	for _, row := range rows {
		if lines[row.File] == nil {
			files = append(files, row.File)
		}
		if !slices.Contains(lines[row.File], row.Line) {
			lines[row.File] = append(lines[row.File], row.Line)
		}
	}
	for _, file := range files {
		p.Add(page.Line{Style: page.Caption, Indent: 2,
			Text: "From the rate book: " + filepath.Base(file) + ", " + intake.Lines(lines[file])})
	}
	return p
}
