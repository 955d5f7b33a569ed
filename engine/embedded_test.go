package engine

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
)

func embedded(t testing.TB) *ratebook.Book {
	t.Helper()
	book, err := ratebook.Embedded()
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func marketTerms() Terms {
	census := [10]int{105, 60, 60, 60, 55, 55, 50, 40, 10, 5}
	return Terms{Area: "F", Provision: ratebook.Waived, Deductible: 100000, Period: ratebook.PaidIn12,
		OutOfPocket: d("1200"), MaxBenefit: ratebook.Unlimited,
		Male: census, Female: census, DependentUnits: 510, Start: ratebook.MonthOf(2025, time.January),
		PremiumExpenses: d("0.2")}
}

// The figures are from the Aegis Risk Medical Stop-Loss Premium Survey.
func TestMarketCheck(t *testing.T) {
	for _, c := range []struct {
		year       int
		deductible ratebook.Amount
		survey     float64
	}{{2025, 100000, 229.40}, {2025, 500000, 50.98}, {2023, 100000, 193.16}, {2023, 500000, 43.76},
		{2023, 1000000, 14}} {
		terms := marketTerms()
		terms.Deductible, terms.Start = c.deductible, ratebook.MonthOf(c.year, time.January)
		rates, err := Price(embedded(t), terms)
		got := rates.MonthlyPremium.InexactFloat64() / 1000
		if t.Logf("%d at %s: %.2f against %.2f", c.year, c.deductible.Dollars(), got, c.survey); err != nil ||
			math.Abs(got/c.survey-1) > 0.10 {
			t.Errorf("more than 10%% off (%v)", err)
		}
	}
}

// Every area and deductible is tried, each with seeded draws of the other terms.
func TestRatesMoveTheRightWayOverTheWholeBook(t *testing.T) {
	book := embedded(t)
	c := book.Choices()
	random := rand.New(rand.NewPCG(1, 2))
	for a, area := range c.Areas {
		for i, deductible := range c.Deductibles {
			for range 12 {
				m := random.IntN(len(c.MaxBenefits))
				terms := Terms{Area: area, Deductible: deductible, Provision: ratebook.InEffect,
					MaxBenefit: c.MaxBenefits[m],
					Period:     []ratebook.Period{1, 3, 4, 5}[random.IntN(4)], OutOfPocket: whole(random.IntN(14000)),
					ManagedCare: true,
					Start:       ratebook.MonthOf(2017+random.IntN(20), time.Month(2+random.IntN(11))),
					PartialYear: random.IntN(2) == 0}
				terms.Male[random.IntN(10)], terms.Female[random.IntN(10)] = 1+random.IntN(50), random.IntN(50)
				for name, raise := range map[string]func(*Terms){
					"a lower deductible": func(t *Terms) { t.Deductible = c.Deductibles[max(i-1, 0)] },
					"less out of pocket": func(t *Terms) { t.OutOfPocket = t.OutOfPocket.Div(whole(2)) },
					"a costlier area":    func(t *Terms) { t.Area = c.Areas[min(a+1, len(c.Areas)-1)] },
					"a longer run-out":   func(t *Terms) { t.Period = max(t.Period+1, ratebook.Incurred12Paid15) },
					"a higher maximum": func(t *Terms) {
						t.MaxBenefit = c.MaxBenefits[min(m+1,
							len(c.MaxBenefits)-1)]
					},
					"the waiver":        func(t *Terms) { t.Provision = ratebook.Waived },
					"extended benefits": func(t *Terms) { t.ExtendedBenefits = true },
					"a start one year later": func(t *Terms) {
						t.Start = min(t.Start+12,
							t.Start+(book.BaseMonth()+120-t.Start)/12*12)
					},
					"a full year":        func(t *Terms) { t.PartialYear = false },
					"a traditional plan": func(t *Terms) { t.ManagedCare = false },
				} {
					raised := terms
					raise(&raised)
					low, err := Price(book, terms)
					high, raisedErr := Price(book, raised)
					if err != nil || raisedErr != nil || !low.Employee.FinalRate.IsPositive() ||
						!low.Dependent.FinalRate.IsPositive() ||
						high.Employee.FinalRate.LessThan(low.Employee.FinalRate) ||
						high.Dependent.FinalRate.LessThan(low.Dependent.FinalRate) {
						t.Fatalf("%s: %+v\ngave %v, %v\nthen %v, %v", name, terms, low, err, high, raisedErr)
					}
				}
			}
		}
	}
}

func BenchmarkPrice(b *testing.B) {
	book, terms := embedded(b), marketTerms()
	for b.Loop() {
		if _, err := Price(book, terms); err != nil {
			b.Fatal(err)
		}
	}
}
