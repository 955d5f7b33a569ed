package explain

import (
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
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
	"from": {"Medical costs rise every year, so claims from an older period are increased more " +
		"to bring them up to next year's costs.",
		[]string{report.PeriodTrend}},
	"months": {"Each person's claims build up during the year, so few people reach the specific " +
		"deductible in the first months. For a period of less than 12 months, the program " +
		"therefore lowers the claims that it expects above the deductible.",
		[]string{specific + report.PartialYearRow, report.PeriodTrend}},
	"employee_months": {"With more employee months, the rate book expects more claims, so the " +
		"group's paid claims look lower by comparison. More employee months also give the " +
		"group's own claims more credibility.",
		[]string{specific + report.ExpectedRow, aggregate + report.ExpectedRow,
			specific + report.YearsRow}},
	"paid": {"Higher paid claims raise the expected claims for aggregate coverage. Paid claims " +
		"do not change the specific rates, which depend only on the large claimants.",
		[]string{report.PeriodRestated, aggregate + report.ActualRow}},
	"large_above": {"The large claimant report lists only people whose claims are above its " +
		"reporting threshold. The program restates that threshold, which means adjusting it to " +
		"the new contract's costs. If the restated threshold is above the deductible, only " +
		"claims above the restated threshold can be compared with the rate book.",
		[]string{report.PeriodSplit}},
	"large": {"Each large claim is divided at a dollar amount called the split. The part above " +
		"the split raises the specific rates, and is left out of the claims for aggregate " +
		"coverage. The split is usually the deductible. But if the large claimant report lists " +
		"only claims above a higher amount, measured at next year's costs, then the split is " +
		"that higher amount.",
		[]string{specific + report.ActualRow, aggregate + report.ActualRow}},
	"first_year": {"At the end of a new health plan's first year, some bills are still unpaid. " +
		"To allow for those bills, the paid claims are divided by the completion, which is the " +
		"share of claims paid so far.",
		[]string{report.PeriodCompletion, report.PeriodFactor}},
	"adjustment": {"All of this period's claims are multiplied by the adjustment. An adjustment " +
		"below 1 reduces the past claims, which lowers the price.",
		[]string{report.PeriodFactor}},
	"weight": {"A period with a lower weight has less effect on the price. The period's actual " +
		"claims, expected claims and employee-years are each multiplied by the weight.",
		[]string{specific}},
	"reason": {"The reason that you enter here does not change the price.", nil},
	"plan": {"Past claims are compared with the manual rate for the health plan that the group " +
		"had at the time. If next year's plan is more generous than the old plan, the full cost " +
		"of the extra benefits is added to the price.",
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
			{report.ExperienceBars, "Restated claims per employee per month",
				"The chart has two bars for each past period. The first bar is the group's own " +
					"claims, restated to the new contract's costs. The bar marked \"manual\" is " +
					"what the rate book would have predicted for the same period.",
				(*priced).experienceBars},
			{report.EmployeeBlend, "Employee rate with experience", blendMeaning,
				func(q *priced) page.Page { return q.blend(q.Rates.Employee.ManualRate) }},
			{report.DependentBlend, "Dependent rate with experience", blendMeaning,
				func(q *priced) page.Page { return q.blend(q.Rates.Dependent.ManualRate) }},
		})
}

const blendMeaning = "This line compares the manual rate with a rate based only on the group's " +
	"own claims. The blended rate lies between those two rates. The higher the credibility, the " +
	"closer the blended rate is to the rate from the group's own claims."

func restatingResults() []result {
	entered := func(value string) string { return value + ", as entered" }
	return []result{
		periodResult(report.PeriodMonths, "Months",
			"This is the length of each period of past claims.",
			func(p period) string { return entered(strconv.Itoa(p.given.Months)) }),
		periodResult(report.PeriodEmployees, "Employee months",
			"Employee months are the total of each month's enrolled employees. For example, 240 "+
				"employees for 12 months are 2,880 employee months.",
			func(p period) string { return entered(figure.Whole(p.given.EmployeeMonths)) }),
		periodResult(report.PeriodPaid, "Paid claims",
			"These are all of the claims that the health plan paid in each period.",
			func(p period) string { return entered(dollars(p.given.Paid)) }),
		periodResult(report.PeriodTrend, "Trend", "Trend raises past claims to next year's "+
			"costs. The rate book's yearly trend for claims is applied from the middle of the "+
			"past period to the middle of the coming year.",
			period.trend),
		periodResult(report.PeriodPaidShare, "Paid share", "The paid share is the part of a "+
			"year's claims that is paid in time to count under the new contract basis.",
			period.paidShare),
		periodResult(report.PeriodAdjustment, "Adjustment", "The adjustment is a factor that you "+
			"enter to allow for something that has changed since the past period. The adjustment "+
			"is 1 unless you enter another value.",
			func(p period) string { return entered(p.adjustment()) }),
		periodResult(report.PeriodCompletion, "Completion", "Completion is the share of a new "+
			"health plan's claims that had been paid by the end of the plan's first period. Paid "+
			"claims are divided by the completion to allow for the bills that were still unpaid.",
			period.completion),
		periodResult(report.PeriodFactor, "Restating factor", "This factor converts a period's "+
			"paid claims to the new contract's costs and contract basis.",
			period.factor),
		periodResult(report.PeriodRestated, "Restated claims",
			"Restated claims are what the period's claims would have been under the new contract.",
			func(p period) string { return restated(p.given.Paid, p.Factor) }),
		periodResult(report.PeriodWeight, "Weight",
			"The weight, from 0 to 1, sets how much each period of past claims counts in the "+
				"price.",
			func(p period) string { return entered(p.weight()) }),
		periodResult(report.PeriodSplit, "Split", "The split is the dollar amount that divides "+
			"each person's claims between specific and aggregate coverage. Claims above the "+
			"split count as specific, and claims below it count as aggregate. The split is "+
			"usually the deductible. But if the large claimant report lists only claims above a "+
			"higher amount, measured at next year's costs, then the split is that higher amount.",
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
			"Actual claims are the part of the group's past claims that is "+side+" the split. "+
				"The split is the amount that divides each person's claims between aggregate and "+
				"specific coverage. The past claims are first restated to the new contract's "+
				"costs and contract basis.", period.actual),
		periodResult(coverage+report.ManualRow, name+": manual rate a month",
			"This is the rate book's expected cost per employee per month for claims "+side+" "+
				"the split. The cost is an average for this group, and includes dependents. The "+
				"split is the amount that divides each person's claims between aggregate and "+
				"specific coverage.", period.manual),
		periodResult(coverage+report.PartialYearRow, name+": partial-year factor",
			"In a period of less than 12 months, fewer people reach the deductible, so this "+
				"factor lowers the claims that are expected above the deductible.",
			period.partialYear),
		periodResult(coverage+report.ExpectedRow, name+": expected claims",
			"Expected claims are what the rate book would have predicted for each past period, "+
				"counting only claims "+side+" the split. The split is the amount that divides "+
				"each person's claims between aggregate and specific coverage.", period.expected),
		periodResult(coverage+report.YearsRow, name+": employee-years",
			"Employee-years measure how much claims history the group has. One employee covered "+
				"for 12 months is one employee-year. For specific coverage, a period's "+
				"employee-years are reduced if the period is shorter than 12 months. They are "+
				"also reduced if the large claimant report leaves out some claims above the "+
				"deductible.",
			period.years),
		{coverage, name + " experience",
			"The experience factor adjusts the price to partly reflect the group's own past " +
				"claims. The ratio shown here is actual claims divided by expected claims. " +
				"Credibility, from 0 to 1, sets how much that ratio counts.",
			func(q *priced) page.Page { return q.experienceTotals(coverage) }},
	}
}
