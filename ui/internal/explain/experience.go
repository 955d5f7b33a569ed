package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"github.com/shopspring/decimal"
)

// A periodEffect is what one row of the Experience screen does to the price.
type periodEffect struct {
	why   string
	feeds []string
}

const (
	specific  = report.SpecificExperience
	aggregate = report.AggregateExperience
)

// periodColumns has the effect of each input for a period, by the input's key.
var periodColumns = map[string]periodEffect{
	"from": {"Medical costs rise every year, so the claims of an older period are increased by " +
		"more trend.",
		[]string{report.PeriodTrend}},
	"months": {"In a period of less than 12 months, fewer people reach the deductible, so the " +
		"rate book expects fewer specific claims each month.",
		[]string{specific + report.PartialYearRow, report.PeriodTrend}},
	"employee_months": {"More employee months raise the expected claims, which makes the same " +
		"paid claims look better. They also give the group's own claims more credibility.",
		[]string{specific + report.ExpectedRow, aggregate + report.ExpectedRow,
			specific + report.YearsRow}},
	"paid": {"Higher paid claims raise the expected claims for aggregate coverage. They do not " +
		"change the specific rates, which depend only on the large claimants.",
		[]string{report.PeriodRestated, aggregate + report.ActualRow}},
	"large_above": {"The report shows no claims below its threshold. If the restated threshold " +
		"is above the deductible, only the claims above that threshold can be compared with the " +
		"rate book.",
		[]string{report.PeriodSplit}},
	"large": {"The part of each large claim above the split raises the specific rates. That same " +
		"part is removed from the claims for aggregate coverage.",
		[]string{specific + report.ActualRow, aggregate + report.ActualRow}},
	"first_year": {"In a new plan's first year, some care has not been paid for yet. The paid " +
		"claims are divided by the completion to add those missing bills.",
		[]string{report.PeriodCompletion, report.PeriodFactor}},
	"adjustment": {"The adjustment multiplies all of the period's claims. An adjustment below 1 " +
		"makes the experience look better, which lowers the price.",
		[]string{report.PeriodFactor}},
	"weight": {"The weight multiplies the period's actual claims, expected claims and " +
		"employee-years, so a period with a lower weight has less effect on the price.",
		[]string{specific}},
	"reason": {"The reason does not change the price.", nil},
	"plan": {"Past claims are compared with the manual rate for the health plan that paid them. " +
		"That way, a richer plan next year raises the price in full.",
		[]string{specific + report.ManualRow}},
}

// A period is one period of experience, as one coverage sees it.
type period struct {
	*priced
	given engine.Period
	engine.Restated
	name       string
	isSpecific bool
}

// periods gives nil if the quote has no experience for the coverage.
func (q *priced) periods(coverage string) (all []period, e *engine.Experience) {
	e = q.Rates.Experience
	if coverage == aggregate && e != nil {
		column, err := q.withAggregate()
		if err != nil {
			return nil, nil
		}
		e = column.Cover.Experience
	}
	if e == nil {
		return nil, nil
	}
	for i, given := range q.Terms.Contract.Experience {
		all = append(all,
			period{q, given, e.Periods[i], report.PeriodName(given), coverage == specific})
	}
	return all, e
}

// periodResult makes a result that has one step for each period. A period whose
// working is empty has no step.
func periodResult(key, label, meaning string, working func(period) string) result {
	coverage := specific
	if strings.HasPrefix(key, aggregate) {
		coverage = aggregate
	}
	return result{key, label, meaning, func(q *priced) (steps page.Page) {
		periods, _ := q.periods(coverage)
		for _, p := range periods {
			if p.LeftOut != "" && strings.HasPrefix(key, specific) {
				steps.Add(step("%s does not count, because %s.", p.name, p.LeftOut))
			} else if text := working(p); text != "" {
				steps.Add(step("%s: %s", p.name, text))
			}
		}
		return steps
	}}
}

func experienceResults() []result {
	return slices.Concat(restatingResults(), coverageResults(specific, "Specific"),
		coverageResults(aggregate, "Aggregate"), []result{
			{report.EmployeeBlend, "Employee rate with experience", blendMeaning,
				func(q *priced) page.Page { return q.blend(q.Rates.Employee.ManualRate) }},
			{report.DependentBlend, "Dependent rate with experience", blendMeaning,
				func(q *priced) page.Page { return q.blend(q.Rates.Dependent.ManualRate) }},
		})
}

const blendMeaning = "This line compares the manual rate with the rate that the group's own " +
	"claims alone would give. The blended rate is between the two, and credibility decides how " +
	"close it is to each."

func restatingResults() []result {
	entered := func(value string) string { return value + ", as entered" }
	return []result{
		periodResult(report.PeriodMonths, "Months",
			"This is the length of each period of past claims.",
			func(p period) string { return entered(strconv.Itoa(p.given.Months)) }),
		periodResult(report.PeriodEmployees, "Employee months",
			"Employee months are the enrolled employees in each month, added up.",
			func(p period) string { return entered(figure.Whole(p.given.EmployeeMonths)) }),
		periodResult(report.PeriodPaid, "Paid claims",
			"These are all of the claims that the health plan paid in each period.",
			func(p period) string { return entered(dollars(p.given.Paid)) }),
		periodResult(report.PeriodTrend, "Trend", "Trend raises past claims to next year's "+
			"costs. It runs from the middle of the past period to the middle of the coming year, "+
			"at the rate book's yearly trend for claims.",
			period.trend),
		periodResult(report.PeriodPaidShare, "Paid share", "The paid share is the share of a "+
			"year's claims that the new contract's basis will count.",
			period.paidShare),
		periodResult(report.PeriodAdjustment, "Adjustment", "The adjustment is your own factor "+
			"for a change since the period. It is 1 unless you enter another value.",
			func(p period) string { return entered(p.adjustment()) }),
		periodResult(report.PeriodCompletion, "Completion", "Completion is the share of a new "+
			"plan's claims that was paid by the end of its first period. Dividing by completion "+
			"adds the bills that were still unpaid.",
			period.completion),
		periodResult(report.PeriodFactor, "Restating factor", "This factor converts a period's "+
			"paid claims to the new contract's costs and contract basis.",
			period.factor),
		periodResult(report.PeriodRestated, "Restated claims",
			"Restated claims are what the period's claims would have been under the new contract.",
			func(p period) string { return restated(p.given.Paid, p.Factor) }),
		periodResult(report.PeriodWeight, "Weight",
			"The weight is how much each period counts, from 0 to 1.",
			func(p period) string { return entered(p.weight()) }),
		periodResult(report.PeriodSplit, "Split", "The split divides each person's claims "+
			"between the two coverages: the part above the split is specific, and the part below "+
			"is aggregate. The split is the deductible or the restated reporting threshold, "+
			"whichever is higher.",
			period.split),
	}
}

func coverageResults(coverage, name string) []result {
	side := "above"
	if coverage == aggregate {
		side = "below"
	}
	return []result{
		periodResult(coverage+report.ActualRow, name+": actual claims",
			"Actual claims are the group's restated claims "+side+" the split.", period.actual),
		periodResult(coverage+report.ManualRow, name+": manual rate a month",
			"This is the monthly cost of claims "+side+" the split that the rate book expects "+
				"for an average employee of this group, including dependents.", period.manual),
		periodResult(coverage+report.PartialYearRow, name+": partial-year factor",
			"In a period of less than 12 months, fewer people reach the deductible, so this "+
				"factor lowers the expected specific claims.", period.partialYear),
		periodResult(coverage+report.ExpectedRow, name+": expected claims",
			"Expected claims are what the rate book would have predicted "+side+" the "+
				"split.", period.expected),
		periodResult(coverage+report.YearsRow, name+": employee-years",
			"Employee-years measure how much experience there is. For specific coverage, a short "+
				"period or a high split counts for less, because fewer claims are expected.",
			period.years),
		{coverage, name + " experience",
			"The experience factor moves the price part of the way toward the group's own " +
				"claims. The ratio is actual claims divided by expected claims, and credibility " +
				"is the weight that the ratio gets.",
			func(q *priced) page.Page { return q.experienceTotals(coverage) }},
	}
}

func (p period) trend() string {
	rules, _ := p.book.Experience()
	return fmt.Sprintf("(1 + %s%%) ^ (%s months / 12) = %s",
		figure.Trimmed(100*rules.AnnualTrend, 6),
		figure.Trimmed(p.TrendMonths, 1), figure.Fixed(p.Trend, 5))
}

func (p period) paidShare() string {
	if !p.book.Has(ratebook.PaidShare) {
		return "1, because the rate book has no table of paid shares"
	}
	return figure.Trimmed(p.PaidShare, 5) + ", from the rate book for " + p.Terms.Period.String()
}

func (p period) adjustment() string {
	if p.given.Adjustment.IsZero() {
		return "1.000"
	}
	return figure.Factor(p.given.Adjustment)
}

func (p period) weight() string {
	if !p.given.Weight.Valid {
		return "1"
	}
	return p.given.Weight.Decimal.String()
}

func (p period) completion() string {
	if !p.given.FirstYear {
		return "1, because the health plan was not new"
	}
	return figure.Trimmed(p.Completion, 5) + ", from the rate book for " +
		figure.Plural(p.given.Months, "month")
}

func (p period) factor() string {
	return fmt.Sprintf("%s trend x %s paid share x %s adjustment / %s completion = %s",
		figure.Fixed(p.Trend, 5), figure.Trimmed(p.PaidShare, 5), p.adjustment(),
		figure.Trimmed(p.Completion, 5), figure.Factor(p.Factor))
}

func restated(paid, factor decimal.Decimal) string {
	return fmt.Sprintf("%s paid x %s restating factor = %s",
		figure.Dollars(paid), figure.Factor(factor), dollars(paid.Mul(factor).Round(2)))
}

func (p period) split() string {
	if p.Level == ratebook.Unlimited {
		return "there is no large claimant report, so all claims count as aggregate claims"
	}
	threshold := p.given.LargeAbove
	return fmt.Sprintf(
		"the deductible is %s, and the threshold of %s is restated as %s, so the split is %s",
		p.Terms.Deductible.Dollars(), figure.Dollars(threshold),
		figure.Dollars(threshold.Mul(p.Factor).Ceil()), p.Level.Dollars())
}

func (p period) actual() string {
	var parts []string
	hasKnown := false
	for i, large := range p.Large {
		from := decimal.NewFromInt(int64(p.Level))
		if p.isSpecific {
			hasKnown = hasKnown ||
				large.Amount.GreaterThan(from) && p.Specific.CountsAbove[i].GreaterThan(from)
			from = p.Specific.CountsAbove[i]
		}
		excess := large.Amount.Sub(from)
		isCapped := p.isSpecific &&
			excess.GreaterThan(decimal.NewFromInt(int64(p.Terms.MaxBenefit)))
		if isCapped {
			parts = append(parts, p.Terms.MaxBenefit.Dollars()+" maximum benefit for "+large.ID)
		} else if excess.IsPositive() {
			parts = append(parts,
				fmt.Sprintf("(%s for %s - %s)", dollars(large.Amount), large.ID, dollars(from)))
		}
	}
	if !p.isSpecific {
		parts = slices.Insert(parts, 0, dollars(p.Paid)+" restated claims")
		return strings.Join(parts, " - ") + " = " + dollars(p.Actual)
	}
	text := strings.Join(parts, " + ") + " = " + dollars(p.Actual)
	if parts == nil {
		text = "0, because no claim is large enough to count"
	}
	if hasKnown {
		text += ". A known claimant counts only above the expected claims that you entered."
	}
	return text
}

func (p period) manual() string {
	if !p.isSpecific {
		limit := "with no limit for each person"
		if p.Level != ratebook.Unlimited {
			limit = "with each person's claims limited to " + p.Level.Dollars()
		}
		lives := p.Terms.Lives()
		yearly := p.Manual.Mul(decimal.NewFromInt(int64(12 * lives)))
		return fmt.Sprintf("about %s a year / 12 months / %s employees = %s. The yearly amount "+
			"is the claims model's average for the quoted group on that period's plan, %s.",
			dollars(yearly), figure.Whole(lives), figure.Money(p.Manual), limit)
	}
	basis := p.Specific
	return fmt.Sprintf("(%s x %s employees + %s x %s with dependents) / %[2]s = %[5]s. Those are "+
		"the manual rates for that period's plan, at a %s deductible, with actively at work "+
		"waived and no extended benefits.",
		figure.Money(basis.EmployeeRate), figure.Whole(p.Terms.Lives()), figure.Money(
			basis.DependentRate),
		figure.Exact(basis.DependentUnits), figure.Money(p.Manual), p.Level.Dollars())
}

func (p period) partialYear() string {
	if !p.isSpecific {
		return ""
	}
	if p.given.Months == 12 {
		return "1.000, because the period is a full year"
	}
	return figure.Factor(p.PartialYear) + ", from the rate book for " +
		figure.Plural(p.given.Months, "month")
}

func (p period) expected() string {
	text := fmt.Sprintf("%s a month x %s employee months", figure.Money(p.Manual),
		figure.Whole(p.given.EmployeeMonths))
	if p.isSpecific && p.given.Months < 12 {
		text += " x " + figure.Factor(p.PartialYear) + " for a partial year"
	}
	return text + " = " + dollars(p.Expected)
}

func (p period) years() string {
	years := figure.Fixed(p.Years, 1)
	if !p.isSpecific {
		return figure.Whole(p.given.EmployeeMonths) + " employee months / 12 = " + years
	}
	return fmt.Sprintf("%s expected claims / (12 x %s a month at the deductible) = %s",
		dollars(p.Expected), figure.Money(p.Specific.ManualAtDeductible), years)
}

func (q *priced) experienceTotals(coverage string) page.Page {
	periods, e := q.periods(coverage)
	if e == nil {
		return nil
	}
	if !e.Usable() {
		return page.Page{step("The factor is 1.000, because no period can be used.")}
	}
	sum := func(value func(period) string) string {
		var parts []string
		for _, p := range periods {
			if p.LeftOut == "" {
				parts = append(parts, strings.TrimSuffix(value(p)+" x "+p.weight(), " x 1"))
			}
		}
		return strings.Join(parts, " + ")
	}
	years := figure.Fixed(e.Years, 1)
	return page.Page{
		step("Actual claims: %s = %s", sum(func(p period) string { return dollars(p.Actual) }),
			dollars(e.Actual)),
		step("Expected claims: %s = %s", sum(func(p period) string { return dollars(p.Expected) }),
			dollars(e.Expected)),
		step("Ratio: %s / %s = %s", dollars(e.Actual), dollars(e.Expected), figure.Factor(e.Ratio)),
		step("Employee-years: %s = %s",
			sum(func(p period) string { return figure.Fixed(p.Years, 1) }), years),
		step("Credibility: %s / (%[1]s + %s from the rate book) = %s", years, figure.Exact(e.K),
			figure.Factor(e.Credibility)),
		step("Factor: %s = %s", e.Working(), figure.Factor(e.Factor)),
	}
}

func (q *priced) blend(manual decimal.Decimal) page.Page {
	e := q.Rates.Experience
	if e == nil {
		return nil
	}
	return page.Page{
		step("Own claims: %s manual rate x %s ratio = %s", figure.Money(manual),
			figure.Factor(e.Ratio), figure.Money(manual.Mul(e.Ratio))),
		step("Blended: %s manual rate x %s experience factor = %s", figure.Money(manual),
			figure.Factor(e.Factor), figure.Money(manual.Mul(e.Factor))),
	}
}

func largeClaimantResult(id string) result {
	const meaning = "These are one large claimant's past claims, restated to the new contract's " +
		"costs and contract basis."
	return periodResult(report.LargeClaimant+id, "Large claimant "+id, meaning,
		func(p period) string {
			for _, large := range p.given.Large {
				if strings.EqualFold(large.ID, id) {
					return restated(large.Amount, p.Factor)
				}
			}
			return ""
		})
}
