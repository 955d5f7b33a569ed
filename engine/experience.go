package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// Experience is a group's own claims set against the manual, for one coverage.
// docs/methods/experience.md gives the method.
type Experience struct {
	Periods []Restated
	// Actual, Expected and Years are weighted sums over the periods. Years are employee-years.
	Actual, Expected decimal.Decimal
	Years            float64
	// Credibility is Years / (Years + K), and Factor is 1 + Credibility x (Ratio - 1),
	// kept within the book's bounds.
	K, Ratio, Credibility, Factor decimal.Decimal
	// AtFloor and AtCap are true if that bound has changed the factor.
	AtFloor, AtCap bool
}

// A Restated is a period as it would be under the coming contract.
type Restated struct {
	// Factor is Trend x PaidShare x the period's adjustment / Completion.
	Factor                       decimal.Decimal
	Trend, PaidShare, Completion float64
	Paid                         decimal.Decimal
	Large                        []LargeClaim
	// Level is the claim size that divides the two coverages: a claimant's total counts
	// toward aggregate experience up to Level, and toward specific experience above it.
	// It is the higher of the deductible and the restated reporting threshold, or
	// Unlimited if the period has no list of large claimants.
	Level ratebook.Amount
	// LeftOut says why the period does not count, or is empty.
	LeftOut string
	// Expected is Manual, for an employee a month, x the employee months x PartialYear.
	Manual, PartialYear, Actual, Expected decimal.Decimal
	Years                                 float64
	// TrendMonths run from the middle of the period to the middle of the coming year.
	TrendMonths float64
	// Specific is set only for specific coverage, in a period that counts.
	Specific SpecificBasis
}

// A SpecificBasis has the figures behind a period's actual and expected specific claims.
type SpecificBasis struct {
	// Manual is (EmployeeRate x the quote's employees + DependentRate x DependentUnits) / the
	// quote's employees. The rates are manual rates on the period's plan, at its Level.
	EmployeeRate, DependentRate, DependentUnits decimal.Decimal
	// ManualAtDeductible is Manual at the quote's deductible, which measures the Years.
	ManualAtDeductible decimal.Decimal
	// CountsAbove has, for each large claim, the amount above which it is part of Actual.
	CountsAbove []decimal.Decimal
}

// Usable tells whether any period counts.
func (e *Experience) Usable() bool { return e.Expected.IsPositive() }

// Working is the arithmetic of the factor.
func (e *Experience) Working() string {
	if !e.Usable() {
		return "no period can be used"
	}
	working := fmt.Sprintf("1 + %s x (%s - 1)",
		figure.Factor(e.Credibility), figure.Factor(e.Ratio))
	switch {
	case e.AtFloor:
		working += ", raised to the rate book's minimum"
	case e.AtCap:
		working += ", lowered to the rate book's maximum"
	}
	return working
}

// Unbounded is the factor before the book's floor and cap.
func (e *Experience) Unbounded() decimal.Decimal {
	return one.Add(e.Credibility.Mul(e.Ratio.Sub(one))).Round(3)
}

// fullYear is the quote that experience is compared with.
func (t Terms) fullYear() Terms {
	t.PartialYear = false
	return t
}

// restate brings each period to the middle of the coming year.
func restate(book *ratebook.Book, t Terms) *Experience {
	rules, _ := book.Experience()
	e := &Experience{}
	for _, p := range t.Contract.Experience {
		e.Periods = append(e.Periods, p.restated(book, t, rules.AnnualTrend))
	}
	return e
}

func (p Period) restated(book *ratebook.Book, t Terms, annualTrend float64) Restated {
	months := float64(t.Start-p.From) + 6 - float64(p.Months)/2
	r := Restated{
		Trend:       math.Pow(1+annualTrend, months/12),
		PaidShare:   t.paidShare(book),
		Completion:  1,
		Level:       ratebook.Unlimited,
		PartialYear: one,
		TrendMonths: months,
	}
	if p.FirstYear {
		r.Completion = share(book, ratebook.Completion, ratebook.Key{Months: p.Months})
	}
	adjustment := cmp.Or(p.Adjustment.InexactFloat64(), 1)
	r.Factor = thousandths(r.Trend * r.PaidShare * adjustment / r.Completion)
	r.Paid = p.Paid.Mul(r.Factor).Round(2)
	for _, large := range p.Large {
		r.Large = append(r.Large, LargeClaim{large.ID, large.Amount.Mul(r.Factor).Round(2)})
	}
	if p.hasList() {
		r.Level = max(t.Deductible, ratebook.Amount(p.LargeAbove.Mul(r.Factor).Ceil().IntPart()))
	}
	return r
}

// thousandths rounds to three places as a calculator would. Rounding to 11 places
// first restores a tie, like 1.3225, that floating point has slightly missed.
func thousandths(x float64) decimal.Decimal { return decimal.NewFromFloat(x).Round(11).Round(3) }

func specificExperience(book *ratebook.Book, t Terms) *Experience {
	t = t.fullYear()
	e := restate(book, t)
	for i, p := range t.Contract.Experience {
		r := &e.Periods[i]
		plan := t.onPlan(book, p.Plan)
		atDeductible, basis := plan.manualAt(book, t.Deductible)
		r.Manual = atDeductible
		if r.Level == ratebook.Unlimited {
			r.LeftOut = "the period has no large claimant report"
			continue
		}
		if r.Level > slices.Max(book.Choices().Deductibles) {
			r.LeftOut = "its reporting threshold is above the rate book's highest deductible"
			continue
		}
		if r.Level > t.Deductible {
			r.Manual, basis = plan.manualAt(book, r.Level)
		}
		if !r.Manual.IsPositive() || !atDeductible.IsPositive() {
			r.LeftOut = "the rate book has no rate at its reporting threshold"
			continue
		}
		for _, large := range r.Large {
			from := dollars(r.Level)
			if known := t.Contract.claimant(large.ID); known != nil {
				// A known claimant is priced separately, up to the expected amount.
				from = decimal.Max(from, known.Expected)
			}
			r.Actual = r.Actual.Add(t.above(large.Amount, from))
			basis.CountsAbove = append(basis.CountsAbove, from)
		}
		basis.ManualAtDeductible = atDeductible
		r.Specific = basis
		if p.Months < 12 {
			key := ratebook.Key{Deductible: r.Level, Months: p.Months}
			row, _ := book.Between(ratebook.PartialYear, key)
			r.PartialYear = row.Values[employee]
		}
		r.Expected = r.Manual.Mul(whole(p.EmployeeMonths)).Mul(r.PartialYear).Round(2)
		r.Years = r.Expected.InexactFloat64() / (12 * atDeductible.InexactFloat64())
	}
	e.weigh(book, t, specificCoverage)
	return e
}

func aggregateExperience(book *ratebook.Book, t Terms, uncertainty decimal.Decimal) *Experience {
	t = t.fullYear()
	e := restate(book, t)
	for i, p := range t.Contract.Experience {
		r := &e.Periods[i]
		r.Actual = r.Paid
		for _, large := range r.Large {
			r.Actual = r.Actual.Sub(decimal.Max(large.Amount.Sub(dollars(r.Level)), decimal.Zero))
		}
		model := modelOf(book, t.onPlan(book, p.Plan).coveredGroup(book), r.Level, uncertainty)
		r.Manual = cents(model.Mean() / float64(12*t.Lives()))
		r.Expected = r.Manual.Mul(whole(p.EmployeeMonths))
		r.Years = float64(p.EmployeeMonths) / 12
	}
	e.weigh(book, t, aggregateCoverage)
	return e
}

// A coverage is specific or aggregate. Its value is its column in the credibility table.
type coverage int

const (
	specificCoverage  coverage = 0
	aggregateCoverage coverage = 1
)

// weigh adds up the periods by weight, and then calculates the coverage's credibility and factor.
func (e *Experience) weigh(book *ratebook.Book, t Terms, covered coverage) {
	for i, r := range e.Periods {
		weight := t.Contract.Experience[i].weight()
		e.Actual = e.Actual.Add(r.Actual.Mul(weight))
		e.Expected = e.Expected.Add(r.Expected.Mul(weight))
		e.Years += r.Years * weight.InexactFloat64()
	}
	row, _ := book.Between(ratebook.Credibility, t.key())
	e.Actual = e.Actual.Round(2)
	e.Expected = e.Expected.Round(2)
	e.K = row.Values[covered]
	e.Factor = one
	if !e.Usable() {
		return
	}
	rules, _ := book.Experience()
	e.Ratio = e.Actual.DivRound(e.Expected, 3)
	e.Credibility = thousandths(e.Years / (e.Years + e.K.InexactFloat64()))
	e.Factor = e.Unbounded()
	// The cap guards against one shock claim. Claims below the deductible have none, unless
	// a period has no list to take it out by. A cap there would set the attachment point
	// below the claims that the group is known to have.
	mayHoldShock := slices.ContainsFunc(t.Contract.Experience, Period.hidesLargeClaims)
	capped := covered == specificCoverage || mayHoldShock
	floor := thousandths(rules.Floor)
	limit := thousandths(rules.Cap)
	switch {
	case e.Factor.LessThan(floor):
		e.Factor = floor
		e.AtFloor = true
	case e.Factor.GreaterThan(limit) && capped:
		e.Factor = limit
		e.AtCap = true
	}
}

// hidesLargeClaims is true of a period that counts, but has no list of large claimants.
func (p Period) hidesLargeClaims() bool { return !p.hasList() && p.weight().IsPositive() }

// pastClaims adds up, by the periods' weights, a claimant's restated claims below each level.
func (e *Experience) pastClaims(periods []Period, id string) (past decimal.Decimal) {
	for i, r := range e.Periods {
		for _, large := range r.Large {
			if strings.EqualFold(large.ID, id) {
				belowLevel := decimal.Min(large.Amount, dollars(r.Level))
				past = past.Add(belowLevel.Mul(periods[i].weight()))
			}
		}
	}
	return past
}
