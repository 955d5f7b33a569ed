package explain

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"github.com/shopspring/decimal"
)

// This file writes out the arithmetic for the results that experience.go lists.

func (p period) trend() string {
	rules, _ := p.book.Experience()
	months := figure.Trimmed(p.TrendMonths, 1)
	return fmt.Sprintf("the middle of the coming year is %s months after the middle of this "+
		"period: (1 + %s%%) ^ (%[1]s / 12) = %[3]s",
		months, figure.Trimmed(100*rules.AnnualTrend, 6), figure.Fixed(p.Trend, 5))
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
		"%s, which is the higher of the %s deductible and the report's %s threshold restated as %s",
		p.Level.Dollars(), p.Terms.Deductible.Dollars(), figure.Dollars(threshold), figure.Dollars(
			threshold.Mul(p.Factor).Ceil()))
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
		text += ". A known claimant's expected claims are priced separately, so only the part of " +
			"that person's past claims above the expected amount counts here."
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
			"is what the claims model expects for this group under that period's health plan, %s.",
			dollars(yearly), figure.Whole(lives), figure.Money(p.Manual), limit)
	}
	basis := p.Specific
	return fmt.Sprintf("(%s x %s employees + %s x %s with dependents) / %[2]s = %[5]s. The two "+
		"rates are the manual rates for that period's health plan at a %s deductible. They "+
		"assume that the actively at work provision is waived and that there are no extended "+
		"benefits.",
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
	isInFull := p.given.Months == 12 && p.Level == p.Terms.Deductible
	if !p.isSpecific || isInFull {
		return figure.Whole(p.given.EmployeeMonths) + " employee months / 12 = " + years
	}
	return fmt.Sprintf("this period counts for less, because fewer claims were expected: %s "+
		"expected claims / (12 x %s a month at the deductible) = %s",
		dollars(p.Expected), figure.Money(p.Specific.ManualAtDeductible), years)
}

func (q *priced) experienceTotals(coverage string) page.Page {
	periods, e := q.periods(coverage)
	if e == nil {
		return nil
	}
	if !e.Usable() {
		return page.Page{step(
			"The experience factor is 1.000, because no period of past claims can be used.")}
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

// experienceBars divides each period's claims, for all of the coverages shown, by its
// employee months.
func (q *priced) experienceBars() (steps page.Page) {
	above, _ := q.periods(specific)
	below, _ := q.periods(aggregate)
	for i, p := range above {
		perEmployee := func(name string, claims func(period) decimal.Decimal) {
			total := claims(p)
			shown := dollars(total)
			if below != nil {
				total = total.Add(claims(below[i]))
				shown = fmt.Sprintf("(%s specific + %s aggregate)", shown,
					dollars(claims(below[i])))
			}
			months := p.given.EmployeeMonths
			steps.Add(step("%s, %s: %s / %s employee months = %s", p.name, name, shown,
				figure.Whole(months), figure.Money(total.DivRound(decimal.NewFromInt(int64(months)),
					2))))
		}
		perEmployee("actual claims", func(p period) decimal.Decimal { return p.Actual })
		perEmployee("manual", func(p period) decimal.Decimal { return p.Expected })
	}
	return steps
}
