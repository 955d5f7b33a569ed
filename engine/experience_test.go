package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// simulateYear draws each person's claims for a year, at a level that the rating does not know.
func simulateYear(random *rand.Rand, book *ratebook.Book, terms Terms, level float64) (claims []float64) {
	employees, dependents := book.People(terms.CoveredGroup(book))
	for _, alike := range []ratebook.People{employees, dependents} {
		for range alike.Count {
			pick := random.Float64() * float64(alike.Count)
			for _, c := range alike.Claimants {
				pick -= c.Count
				if pick < 0 {
					variance := math.Log1p(c.SD * c.SD / c.Mean / c.Mean)
					claims = append(claims, level*c.Mean*math.Exp(math.Sqrt(variance)*random.NormFloat64()-variance/2))
					break
				}
			}
		}
	}
	return claims
}

func pastYear(claims []float64, from ratebook.Month, lives int) Period {
	const threshold = 40000
	p := Period{From: from, Months: 12, EmployeeMonths: 12 * lives, Paid: cents(floats.Sum(claims)), Listed: true,
		LargeAbove: whole(threshold)}
	for i, claim := range claims {
		if claim > threshold {
			p.Large = append(p.Large, LargeClaim{strconv.Itoa(i), cents(claim)})
		}
	}
	return p
}

// Each group has two years behind it and one ahead. Errors are of next year's
// claims over the manual's.
func TestTheBlendPredictsBetterThanTheManualOrTheRawExperience(t *testing.T) {
	const groups = 600
	if testing.Short() {
		t.Skip("it simulates")
	}
	book, random := embedded(t), rand.New(rand.NewPCG(5, 6))
	var squares [2][3]float64 // by coverage: manual, raw, blend
	for range groups {
		terms := marketTerms()
		terms.Start, terms.Period, terms.Provision, terms.Deductible = book.BaseMonth(), ratebook.Incurred12Unlimited,
			ratebook.Waived, 75000
		level, contract := distuv.Gamma{Alpha: 50, Beta: 50, Src: random}.Rand(), &Contract{}
		for back := range ratebook.Month(2) {
			then := terms
			then.Start -= 12 * (back + 1)
			contract.Experience = append(contract.Experience,
				pastYear(simulateYear(random, book, then, level), then.Start, terms.Lives()))
		}
		var next [2]float64
		for _, claim := range simulateYear(random, book, terms, level) {
			next[0], next[1] = next[0]+max(claim-75000, 0), next[1]+min(claim, 75000)
		}
		terms.Contract = contract
		for i, e := range []*Experience{specificExperience(book, terms), aggregateExperience(book, terms, d("0.02"))} {
			actual := next[i] / (e.Periods[0].Manual.InexactFloat64() * 12 * float64(terms.Lives()))
			for j, guess := range []decimal.Decimal{one, e.Ratio, e.Factor} {
				squares[i][j] += math.Pow(actual-guess.InexactFloat64(), 2) / groups
			}
		}
	}
	for i, s := range squares {
		t.Logf("%s: root mean square error of the manual %.3f, raw experience %.3f, blend %.3f",
			[]string{"specific", "aggregate"}[i], math.Sqrt(s[0]), math.Sqrt(s[1]), math.Sqrt(s[2]))
		if s[2] >= min(s[0], s[1]) {
			t.Error("the blend is not the best")
		}
	}
}

func TestExperienceAtItsBounds(t *testing.T) {
	for want, change := range map[string]func(p *Period){
		"0.65 1 + 0.989 x (0.000 - 1), raised to the rate book's minimum": func(p *Period) {
			p.Large, p.Listed,
				p.EmployeeMonths = nil, true, 1000000
		},
		"2 1 + ":                  func(p *Period) { p.Large = []LargeClaim{{"X", d("13000000")}} },
		"1 no period can be used": func(p *Period) { p.LargeAbove = d("1000000") },
	} {
		rates, err := Price(embedded(t), with(everyTerm(), func(t *Terms, c *Contract) {
			for i := range c.Experience {
				t.Deductible = 100000
				change(&c.Experience[i])
			}
		}))
		if err != nil {
			t.Fatal(err)
		} else if got := fmt.Sprint(rates.Experience.Factor, " ", rates.Experience.Working()); !strings.HasPrefix(got,
			want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAListMayStartAtTheBooksHighestDeductible(t *testing.T) {
	for above, counts := range map[string]bool{"1000000": true, "1000001": false} {
		terms := with(everyTerm(), func(t *Terms, c *Contract) {
			// Twelve months of trend and this adjustment cancel out, so the factor is 1.000.
			t.Period = ratebook.Incurred12Unlimited
			c.Experience = []Period{{From: t.Start - 12, Months: 12, EmployeeMonths: 100, Adjustment: d("0.9268"),
				Listed: true, LargeAbove: d(above)}}
		})
		if rates, err := Price(embedded(t), terms); err != nil || rates.Experience.Usable() != counts {
			t.Errorf("above %s: got %+v, %v", above, rates.Experience, err)
		}
	}
}
