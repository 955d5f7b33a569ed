package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

func fullBook(t testing.TB) *ratebook.Book {
	t.Helper()
	book, err := ratebook.Load("../ratebook/testdata/full")
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// with gives a copy of some terms, changed, that shares nothing with them.
func with(terms Terms, change func(*Terms, *Contract)) Terms {
	contract := *terms.contract()
	contract.Claimants, contract.Experience = slices.Clone(contract.Claimants), slices.Clone(contract.Experience)
	terms.Contract = &contract
	change(&terms, &contract)
	return terms
}

func everyTerm() Terms {
	return with(marketTerms(), func(t *Terms, c *Contract) {
		t.Area, t.Deductible, t.Period, t.Start = "C: 150, G: 90", 85000, ratebook.Incurred18Paid12,
			ratebook.MonthOf(2027, time.July)
		*c = Contract{Factors: []Choice{{"industry", "8062"}, {"renewal_promise", "no new laser"}},
			Underwriting: d("0.95"),
			Enrollment:   [3]int{150, 110, 250}, Tiers: 4, Commission: d("0.1"), AggregatingDeductible: 400000,
			Claimants: []Claimant{{ID: "C1", Expected: d("300000"), Laser: 150000}}}
		for year := range ratebook.Month(3) {
			c.Experience = append(c.Experience, Period{From: t.Start - 40 + 12*year, Months: 12, EmployeeMonths: 12000,
				Paid:       d("14000000"),
				LargeAbove: d("50000"), Large: []LargeClaim{{"C1", d("400000")}, {"C2", d("900000")}}})
		}
	})
}

func TestTodaysTermsMoveThePremiumTheRightWay(t *testing.T) {
	book, random := embedded(t), rand.New(rand.NewPCG(3, 4))
	for range 150 {
		terms := with(everyTerm(), func(t *Terms, c *Contract) {
			t.Deductible, t.Period = ratebook.Amount(20000+random.IntN(400000)),
				ratebook.Incurred15Paid12+ratebook.Period(random.IntN(2))
			c.Experience, c.AggregatingDeductible = nil, ratebook.Amount(random.IntN(2)*random.IntN(300000))
			c.Claimants[0] = Claimant{ID: "C1", Expected: whole(random.IntN(900000)),
				Laser: ratebook.Amount(random.IntN(500000))}
		})
		more := ratebook.Amount(1 + random.IntN(50000))
		for name, c := range map[string]struct {
			direction int
			change    func(*Terms, *Contract)
		}{
			"a higher deductible":             {-1, func(t *Terms, _ *Contract) { t.Deductible += more }},
			"a higher laser":                  {-1, func(_ *Terms, c *Contract) { c.Claimants[0].Laser += more }},
			"a higher aggregating deductible": {-1, func(_ *Terms, c *Contract) { c.AggregatingDeductible += more }},
			"a longer run-in":                 {+1, func(t *Terms, _ *Contract) { t.Period++ }},
			"another claimant": {+1, func(_ *Terms,
				c *Contract) {
				c.Claimants = append(c.Claimants, Claimant{ID: "C2", Expected: dollars(10 * more)})
			}},
			"two tiers": {0, func(_ *Terms, c *Contract) { c.Tiers = 2 }},
			"one tier":  {0, func(_ *Terms, c *Contract) { c.Tiers = 1 }},
		} {
			before, err := Price(book, terms)
			after, afterErr := Price(book, with(terms, c.change))
			moved := after.MonthlyPremium.Div(before.MonthlyPremium).InexactFloat64() - 1
			const rounding = 0.002 // two factors may each turn over in their third place
			if err != nil || afterErr != nil || moved*float64(c.direction) < -rounding ||
				c.direction == 0 && math.Abs(moved) > rounding/2 {
				t.Fatalf("%s moves %+v, %+v by %g (%v, %v)", name, terms, terms.Contract, moved, err, afterErr)
			}
		}
	}
}

func TestEachLimitIsRefusedJustPastItsEdge(t *testing.T) {
	type change = func(*Terms, *Contract)
	period := func(edit func(*Period)) change { return func(_ *Terms, c *Contract) { edit(&c.Experience[2]) } }
	weigh := func(weight string) change {
		return period(func(p *Period) { p.Weight = decimal.NewNullDecimal(d(weight)) })
	}
	underwrite := func(factor string) change { return func(_ *Terms, c *Contract) { c.Underwriting = d(factor) } }
	deductible := func(a ratebook.Amount) change {
		return func(t *Terms, c *Contract) { t.Deductible, c.AggregatingDeductible = a, 0 }
	}
	start := func(months ratebook.Month) change {
		return func(t *Terms, c *Contract) { t.Start, c.Experience = ratebook.MonthOf(2027, time.January)+months, nil }
	}
	units := func(n int) change {
		return func(t *Terms, c *Contract) { t.DependentUnits, c.Enrollment = n, [3]int{0, 0, n} }
	}
	periods := func(n int) change {
		return func(t *Terms, c *Contract) {
			c.Experience = nil
			for i := range ratebook.Month(n) {
				c.Experience = append(c.Experience, Period{From: t.Start - 1 - i, Months: 1, EmployeeMonths: 1})
			}
		}
	}
	for _, c := range []struct {
		key          string
		last, beyond change
	}{
		{"underwriting", underwrite("0.5"), underwrite("0.499")},
		{"underwriting", underwrite("2"), underwrite("2.001")},
		{"deductible", deductible(5000), deductible(4999)},
		{"deductible", deductible(1000000), deductible(1000001)},
		{"start", start(120), start(121)},
		{"start", start(-120), start(-121)},
		{"dependent_units", units(1000), units(1001)},
		{"dependent_units", units(0), units(-1)},
		{"male", func(t *Terms, _ *Contract) { t.Female[9] = 0 }, func(t *Terms, _ *Contract) { t.Female[9] = -1 }},
		{"commission", func(_ *Terms, c *Contract) { c.Commission = d("0.799") },
			func(_ *Terms, c *Contract) { c.Commission = d("0.8") }},
		{"commission", func(_ *Terms, c *Contract) { c.Commission = d("0") },
			func(_ *Terms, c *Contract) { c.Commission = d("-0.01") }},
		{"tiers", func(_ *Terms, c *Contract) { c.Tiers = 1 }, func(_ *Terms, c *Contract) { c.Tiers = 3 }},
		{"tiers", units(0), func(_ *Terms, c *Contract) { c.Enrollment = [3]int{} }},
		{"enrollment.family", units(1), func(_ *Terms, c *Contract) { c.Enrollment[0]++ }},
		{"enrollment.family", units(1), func(_ *Terms, c *Contract) { c.Enrollment = [3]int{-1, 0, 511} }},
		{"area", func(t *Terms, _ *Contract) { t.Area = "A: 0, C: 1" },
			func(t *Terms, _ *Contract) { t.Area = "A: 0, C: 0" }},
		{"payment_period", units(1), func(t *Terms, _ *Contract) { t.Provision = ratebook.InEffect }},
		{"factors.industry", units(1), func(_ *Terms, c *Contract) { c.Factors = []Choice{{"industry", "piracy"}} }},
		{"factors.luck", units(1), func(_ *Terms, c *Contract) { c.Factors = []Choice{{"luck", "good"}} }},
		{"claimant.2.id", units(1), func(_ *Terms,
			c *Contract) {
			c.Claimants = append(c.Claimants, Claimant{ID: "c1"})
		}},
		{"claimant.1.expected", func(_ *Terms, c *Contract) { c.Claimants[0] = Claimant{ID: "C1"} },
			func(_ *Terms, c *Contract) { c.Claimants[0].Expected = d("-1") }},
		{"claimant.1.laser", units(1), func(_ *Terms, c *Contract) { c.Claimants[0].Laser = ratebook.Unlimited }},
		{"aggregating_deductible", units(1), func(_ *Terms, c *Contract) { c.AggregatingDeductible = -1 }},
		{"aggregating_deductible", units(1), func(_ *Terms, c *Contract) {
			c.AggregatingDeductible, c.Factors = 1e9,
				nil
		}},
		{"experience", periods(5), periods(6)},
		{"experience.3.months", period(func(p *Period) { p.Months = 1 }), period(func(p *Period) { p.Months = 0 })},
		{"experience.3.months", units(1), period(func(p *Period) { p.Months = 13 })},
		{"experience.3.from", period(func(p *Period) { p.From += 4 }), period(func(p *Period) { p.From += 5 })},
		{"experience.3.from", units(1), period(func(p *Period) { p.From-- })},
		{"experience.3.from", period(func(p *Period) { p.From -= 36 }), period(func(p *Period) { p.From -= 35 })},
		{"experience.3.from", period(func(p *Period) { p.From -= 104 }), period(func(p *Period) { p.From -= 105 })},
		{"experience.3.employee_months", period(func(p *Period) { p.EmployeeMonths = 1 }),
			period(func(p *Period) { p.EmployeeMonths = 0 })},
		{"experience.3.paid", period(func(p *Period) { p.Paid = d("1300000") }),
			period(func(p *Period) { p.Paid = d("1299999") })},
		{"experience.3.large_above", period(func(p *Period) { p.LargeAbove, p.Large = d("0"), nil }),
			period(func(p *Period) { p.LargeAbove = d("0") })},
		{"experience.3.large", units(1), period(func(p *Period) {
			p.Large = []LargeClaim{{"a", d("1")},
				{"A", d("2")}}
		})},
		{"experience.3.adjustment", period(func(p *Period) { p.Adjustment = d("2") }),
			period(func(p *Period) { p.Adjustment = d("2.1") })},
		{"experience.3.weight", weigh("0"), weigh("-0.1")},
		{"experience.3.weight", weigh("1"), weigh("1.1")},
	} {
		if _, err := Price(embedded(t), with(everyTerm(), c.last)); err != nil {
			t.Errorf("%s is refused too soon: %v", c.key, err)
		}
		if _, err := Price(embedded(t), with(everyTerm(), c.beyond)); !strings.HasPrefix(fmt.Sprint(err), c.key+": ") {
			t.Errorf("%s: got %v", c.key, err)
		}
	}
}

func TestATermThatNeedsAMissingTableIsRefused(t *testing.T) {
	_, err := Price(bookWith(t), with(everyTerm(), func(t *Terms, _ *Contract) { t.Area, t.Deductible = "A", 55000 }))
	for _, want := range []string{"deductible: $55,000 is not in the rate book; the nearest is $50,000 or $",
		"payment_period: the rate book has no 18/12", "no table industry.csv",
		"tiers: the rate book has no tier weights", "enrollment.family: the rate book has no tier",
		"aggregating_deductible: the rate book has no claims model ([claims]", "experience: the rate book cannot use past claims, because it has no"} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("no %q in:\n%v", want, err)
		}
	}
}

func TestTheWorkingCanBeFollowedOnACalculator(t *testing.T) {
	steps, err := Trace(fullBook(t), with(plainTerms(), func(t *Terms, c *Contract) {
		t.Deductible, t.DependentUnits, t.Male[0], t.PremiumExpenses = 9000, 4, 1, d("0.2")
		*c = Contract{Enrollment: [3]int{1, 1, 2}, Tiers: 4, Commission: d("0.1"),
			Claimants: []Claimant{{ID: "C1", Expected: d("30000"), Laser: 20000}}, Factors: []Choice{{"industry", "offices"}}}
	}))
	var text string
	for _, step := range steps {
		text += fmt.Sprintf("%s %t %d rows: %s\n", step.Line, step.Dependent, len(step.Rows), step.Working)
	}
	for _, want := range []string{
		"base_rate false 2 rows: (between the rate book's deductibles: 490.35 at $5,000 and 219.4 at $25,000 give 436.16)\n",
		"base_rate true 2 rows: (between the rate book's deductibles: 690.11 at $5,000 and 308.94 at $25,000 give 613.88)\n",
		"trend_factor true 2 rows: (1 + 8.5%) ^ (0 / 12) (between the rate book's deductibles: 0.085 at $5,000 and 0.085 at $25,000 give 0.085)\n",
		"age_sex_factor false 4 rows: (1 x 0.456 + 10 x ", ") / 11\n", "factors.industry false 1 rows: from the rate book\n",
		"family_mix_factor true 3 rows: (1 x 0.796 + 1 x 0.591 + 2 x 1.456) / 4\n",
		"10,000.00 (C1, expecting $30,000 over a deductible of $20,000)",
		"+ 0.00) / (1 - 20% - 10%)", " x 0.796 tier weight / 1.075 average weight\n", " x 7 + ",
	} {
		if !strings.Contains(text, want) || err != nil {
			t.Errorf("no %q in:\n%s%v", want, text, err)
		}
	}
	for _, unused := range []string{"factors.drugs", "aggregating_credit", "experience", "underwriting", "group_rate",
		"family_mix_factor false"} {
		if strings.Contains(text, unused) {
			t.Errorf("%s is traced, but not in use", unused)
		}
	}
}

func TestAThinnerContractDoesNotLookSafer(t *testing.T) {
	for period, late := range map[ratebook.Period]float64{ratebook.Incurred12Paid12: 0.143 / 0.857,
		ratebook.Incurred12Paid15: 0.015 / 0.985, ratebook.Incurred24Paid12: 0.143 / 0.989} {
		terms := marketTerms()
		terms.Period = period
		if a := aggregate(t, terms, usualAggregate()); math.Abs(a.LateClaims.Decimal.Div(a.ExpectedClaims).InexactFloat64()-late) > 1e-6 {
			t.Errorf("%v: %v are late, of %v", period, a.LateClaims, a.ExpectedClaims)
		}
	}
}

func BenchmarkEveryTerm(b *testing.B) {
	book, terms := embedded(b), everyTerm()
	for b.Loop() {
		if _, err := Price(book, terms); err != nil {
			b.Fatal(err)
		}
	}
}

func TestTheTiersFactorsMultiplyOutToTheAttachmentPoint(t *testing.T) {
	for _, tiers := range []int{1, 2, 4} {
		terms := with(everyTerm(), func(_ *Terms, c *Contract) { c.Tiers = tiers })
		a, total := aggregate(t, terms, usualAggregate()), decimal.Zero
		for _, tier := range a.TierFactors(embedded(t), terms) {
			total = total.Add(tier.Rate.Mul(whole(12 * tier.Lives)))
		}
		if !total.Equal(a.AttachmentPoint) {
			t.Errorf("%d tiers come to %v, not %v", tiers, total, a.AttachmentPoint)
		}
	}
}

func TestWhatAQuoteSaysBesideItsFigures(t *testing.T) {
	terms := plainTerms()
	terms.Start += 121
	if _, err := Price(bookWith(t), terms); !strings.HasSuffix(fmt.Sprint(err), "enter January 2017 to January 2037") {
		t.Errorf("got %v", err)
	}
	terms = plainTerms()
	rates, _ := Price(bookWith(t, "age_sex.csv",
		"age_band,male,female\n<30,1,1\n30-34,1,1\n35-39,1,1\n40-44,1,1\n45-49,99,1\n50-54,1,1\n55-59,1,1\n60-64,1,1\n65-69,1,1\n70+,1,1"), terms)
	if len(rates.Unusual) != 1 || rates.Unusual[0].Line != 6 {
		t.Errorf("the mistyped rows are %v", rates.Unusual)
	}
	terms.Area, terms.Deductible = "A: 1, B: 1, C: 1", 9000
	if steps, _ := Trace(fullBook(t), terms); strings.Count(steps[0].Working, " give ") != 3 {
		t.Errorf("the base rate is %s", steps[0].Working)
	}
}

func TestAMaximumBenefitBetweenTheRows(t *testing.T) {
	book, _ := ratebook.Embedded()
	terms := Terms{Area: "F", Provision: ratebook.Waived, Deductible: 100_000, Period: ratebook.Incurred12Paid15,
		OutOfPocket: whole(1200), Male: [10]int{40}, Start: book.BaseMonth()}
	adjustment := func(maximum ratebook.Amount) float64 {
		terms.MaxBenefit = maximum
		rates, err := Price(book, terms)
		if err != nil {
			return math.NaN()
		}
		return rates.Employee.MaxBenefitAdjustment.InexactFloat64()
	}
	// The adjustment is 0 at $1,000,000.
	if got, want := adjustment(1_825_000), 0.825*adjustment(2_000_000); !(math.Abs(got-want) < 0.01) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := adjustment(6_000_000); !math.IsNaN(got) {
		t.Errorf("above the highest amount it gives %v", got)
	}
}
