package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"testing"

	"example.com/stoploss/engine/dist"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

func victoryTrust() *Study {
	lesser, greater := dist.NewPERT95(225000, 250000, 350000), dist.NewPERT95(400000, 450000, 600000)
	quotaShare := Treaty{QuotaShare: 0.5, CedingCommission: 0.1}
	both := quotaShare
	both.ExcessAttachment, both.ExcessLimit, both.ExcessPremium = 1950000, 1000000, 100000
	return &Study{Lives: 20000, Rate: 13.5, Months: 12, Deductible: 200000, Limit: 600000, Count: dist.Poisson(221),
		Trend: dist.NewPERT(0.10, 0.12, 0.18),
		Models: []Model{
			{"Lognormal", dist.Shift(dist.NewLognormal(61591, 76935), 26018)},
			{"Inverse Gaussian", dist.Shift(dist.InverseGaussian{Mean: 64061, Shape: 55311}, 23281)},
			{"Log-logistic", dist.Shift(dist.LogLogistic{Shape: 1.6999, Scale: 36716}, 27475)},
		},
		Known: []dist.Distribution{lesser, lesser, greater, greater}, Allowance: 96248,
		Insurer: Insurer{15000000, 0.35, 100000, 0.055, 0.05, 0}, Treaties: []Treaty{quotaShare, both}}
}

func exact(t testing.TB, s *Study) []*Claims {
	t.Helper()
	claims, err := s.Claims()
	if err != nil {
		t.Fatal(err)
	}
	return claims
}

func within(t *testing.T, what string, got, want, allowed float64) {
	t.Helper()
	if !(math.Abs(got-want) <= allowed) {
		t.Errorf("%s: got %.8g, want %.8g within %.3g", what, got, want, allowed)
	}
}

// Chan and Joaquin simulated 10,000 years, so a mean's standard error is a
// hundredth of the deviation. Each row is mean, deviation, 5th percentile, median
// and 95th; those for capital go on with the chances of gain and of loss.
func TestPublishedTables(t *testing.T) {
	tableA4 := [3][5]float64{{2812580, 732409, 1738961, 2744364, 4136955}, {2652883, 633560, 1697328, 2599551, 3778705},
		{3907983, 1071618, 2267188, 3829923, 5790397}}
	tables2to4 := [3][3][7]float64{
		{{15096990, 476066, 14236050, 15141330, 15794830, .616, .052}, {15200800, 411814, 14468640, 15235360, 15821650,
			.714, .019}, {14384980, 696552, 13160680, 14435680, 15450260, .194, .398}},
		// The first loss is printed as 1.1%, a misprint.
		{{15063380, 238033, 14632910, 15085550, 15412300, .640, .002}, {15115280, 205907, 14749210, 15132560, 15425710,
			.736, .001}, {14707380, 348276, 14095220, 14732720, 15240020, .206, .104}},
		{{15009880, 213237, 14644970, 15020550, 15347300, .535, 0}, {15054320, 195532, 14684210, 15067560, 15360710,
			.625, 0}, {14774610, 196780, 14644970, 14667720, 15175020, .148, .005}},
	}
	compare := func(what string, got Summary, want []float64) {
		standardError := got.SD / 100
		for i, c := range [][2]float64{{got.Mean, 1}, {got.SD, 0.8}, {got.Percentiles[0], 2.5},
			{got.Percentiles[2], 1.5}, {got.Percentiles[4], 2.5}} {
			within(t, fmt.Sprint(what, ", figure ", i), c[0], want[i], 3*c[1]*standardError)
		}
	}
	s := victoryTrust()
	for model, claims := range exact(t, s) {
		compare(fmt.Sprint("Table A4, model ", model+1), claims.Summary, tableA4[model][:])
		for programme, o := range s.Assess(claims) {
			what, want := fmt.Sprint("Table ", programme+2, ", model ", model+1), tables2to4[programme][model]
			compare(what, o.Summary, want[:])
			for i, chance := range []float64{o.Gain, o.Loss} {
				within(t, what, chance, want[5+i], 3*math.Sqrt(chance*(1-chance))/100+0.0005)
			}
		}
	}
}

func TestThePapersEquationGivesAnotherMean(t *testing.T) {
	s := victoryTrust()
	s.Limit, s.Trend = 800000, dist.NewPERT(0.08, 0.12, 0.18)
	for model, want := range []float64{2837910, 2643422, 4136123} {
		within(t, "mean claims", exact(t, s)[model].Mean, want, want/1000)
	}
}

func TestCapitalNeedsNoSimulation(t *testing.T) {
	s := victoryTrust()
	within(t, "alone", s.Capital(Treaty{}, 2916000), 15029770, 1e-6)
	within(t, "quota share", s.Capital(s.Treaties[0], 2916000), 15029770, 1e-6)
	within(t, "both, at the attachment", s.Capital(s.Treaties[1], 3900000), 14644970, 1e-6)
	within(t, "both, at the limit", s.Capital(s.Treaties[1], 5900000), 14644970, 1e-6)
}

func simulate(t testing.TB, s *Study, years int) *Simulation { return simulateModel(t, s, 0, years) }

func simulateModel(t testing.TB, s *Study, model, years int) *Simulation {
	t.Helper()
	simulation, err := s.Simulate(context.Background(), model, years, 7, func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	return simulation
}

func TestSimulationAgrees(t *testing.T) {
	const years = 60000
	for name, change := range map[string]func(*Study){
		"as published": func(*Study) {},
		"small and unlimited": func(s *Study) {
			s.Count, s.Known, s.Limit, s.Trend, s.Lives, s.Insurer.Capital = dist.Binomial(40, 0.3), nil, 0, nil, 1800,
				1e6
		},
		"the allowance bites": func(s *Study) {
			s.Count, s.Allowance, s.Rate = dist.NegativeBinomial(20, 90), 950000,
				2
		},
		"a heavy tail without limit": func(s *Study) {
			s.Models[0].Size, s.Limit, s.Count = dist.LogLogistic{Shape: 4.5, Scale: 150000}, 0, dist.Poisson(70)
		},
		"set amounts under a trend": func(s *Study) {
			s.Models[0].Size, s.Count, s.Known, s.Lives = dist.Certain(333333), dist.Poisson(2), s.Known[:1], 3500
		},
		"lasers on two of the claimants": func(s *Study) {
			s.Count, s.Lasers, s.Rate = dist.Poisson(10), []float64{0, 300000, 500000}, 3
		},
		"large, with a wide trend": func(s *Study) {
			s.Count, s.Trend, s.Rate = dist.Poisson(900), dist.Shift(dist.NewLognormal(0.1, 0.04), -0.05), 36
		},
	} {
		s := victoryTrust()
		s.Models = s.Models[:1]
		change(s)
		claims, simulated := exact(t, s)[0], simulate(t, s, years).Claims
		within(t, name+": mean", simulated.Mean, claims.Mean, 4*claims.SD/math.Sqrt(years))
		within(t, name+": deviation", simulated.SD, claims.SD, 0.04*claims.SD)
		for i, o := range s.Assess(claims) {
			got := s.Assess(simulated)[i]
			for _, c := range [][2]float64{{got.Gain, o.Gain}, {got.Loss, o.Loss}} {
				within(t, name+": chance", c[0], c[1], 4*math.Sqrt(c[1]*(1-c[1])/years)+0.001)
			}
		}
	}
}

func TestBetasAreThePapers(t *testing.T) {
	betas := map[string]float64{}
	for _, input := range simulate(t, victoryTrust(), 40000).Inputs {
		betas[input.Name] = input.Betas[0]
	}
	within(t, "count", betas["Number of claims"], -0.17, 0.02)
	within(t, "third known claimant", betas["Known claimant 3"], -0.085, 0.01)
}

func TestSimulationIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := simulate(t, victoryTrust(), 15000)
	if runtime.GOMAXPROCS(5); !reflect.DeepEqual(one, simulate(t, victoryTrust(), 15000)) {
		t.Error("one core and five differ")
	}
}

func TestSimulationStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	if _, err := victoryTrust().Simulate(ctx, 0, 1e8, 1, func(int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestLowestRateIsLowestToTheCent(t *testing.T) {
	s := victoryTrust()
	claims := exact(t, s)
	for i, treaty := range s.Programmes() {
		rate, _ := s.LowestRate(treaty, claims, 0.01)
		worst := func(rate float64) (chance float64) {
			s.Rate = rate
			for _, c := range claims {
				chance = max(chance, s.Assess(c)[i].Loss)
			}
			return chance
		}
		if worst(rate) >= 0.01 || worst(rate-0.01) < 0.01 {
			t.Errorf("programme %d: %g gives %g, and a cent less %g", i, rate, worst(rate), worst(rate-0.01))
		}
	}
	if _, ok := s.LowestRate(Treaty{QuotaShare: 1, ExcessPremium: 2e6}, claims, 0.01); ok {
		t.Error("a rate was found although all of it is ceded")
	}
}

// The trends and the counts are those of the paper's appendix.
func TestExperienceIsTrendedToTheLastYear(t *testing.T) {
	var e Experience
	for i, count := range []int{96, 142, 123, 225, 159, 150} {
		year := Year{Year: 2000 + i, Exposure: []float64{10, 11, 12, 14, 16, 18}[i] * 1000,
			Trend: []float64{.11, .12, .13, .13, .12, .5}[i]}
		for j := range count {
			year.Claims = append(year.Claims, 30000+500*float64(j%97))
		}
		e.Years = append(e.Years, year)
	}
	e.Years[0].Claims[0] = 114775
	s := victoryTrust()
	a, err := s.Learn(e)
	if err != nil {
		t.Fatal(err)
	}
	within(t, "2000", a.Years[0].Factor*114775, 204063, 1)
	within(t, "2003", a.Years[3].Factor*120064, 151953, 1)
	within(t, "cost in 2000", a.Years[0].Cost, 4063.0/10000/12, 1e-5)
	within(t, "count", s.Count.Mean, 220.99, 0.005)
	within(t, "models", float64(len(s.Models)), 3, 0)
}

func BenchmarkVictoryTrust(b *testing.B) {
	s := victoryTrust()
	for b.Loop() {
		for _, claims := range exact(b, s) {
			s.Assess(claims)
		}
	}
}

func BenchmarkSimulate100kYears(b *testing.B) {
	for b.Loop() {
		simulate(b, victoryTrust(), 100000)
	}
}

// A Poisson number of exponential claims has P(S > x) = Σ P(N = n) Q(n, x / mean).
func TestChancesAgainstTheGammaSeries(t *testing.T) {
	for _, count := range []float64{0.3, 4, 80, 200000} {
		s := &Study{Count: dist.Poisson(count), Models: []Model{{"", dist.Gamma{Shape: 1, Scale: 5000}}}}
		c := exact(t, s)[0]
		for i, x := range c.Percentiles {
			above, spread := 0.0, 8*math.Sqrt(count)+10
			for n := math.Ceil(max(count-spread, 1)); n < count+spread; n++ {
				above += distuv.Poisson{Lambda: count}.Prob(n) * mathext.GammaIncRegComp(n, x/5000)
			}
			if x > 0 {
				within(t, fmt.Sprint(count, " claims, past ", x), 1-levels[i], above, 2e-4)
			}
		}
	}
}

func TestAnInfiniteVarianceSpoilsOnlyItself(t *testing.T) {
	s := victoryTrust()
	s.Limit, s.Treaties[1].ExcessLimit = 0, math.Inf(1)
	claims := exact(t, s)
	outcomes := s.Assess(claims[2])
	if !math.IsInf(claims[2].SD, 1) || !math.IsInf(outcomes[0].SD, 1) || !(outcomes[2].SD < 1e6) ||
		!(claims[0].SD < 1e6) {
		t.Errorf("got %+v and %+v", claims[2].Summary, outcomes)
	}
	within(t, "chance of loss", outcomes[0].Loss, simulateModel(t, s, 2, 40000).Claims.chanceFrom(
		func(x float64) bool { return s.Capital(Treaty{}, x) <= 0.95*s.Insurer.Capital }), 0.01)
}

func TestOneCertainClaimHasNoDeviation(t *testing.T) {
	s := &Study{Deductible: 100000, Models: []Model{{"", dist.Certain(1000)}},
		Known: []dist.Distribution{dist.Certain(400000)}}
	c := exact(t, s)[0]
	within(t, "deviation", c.SD, 0, 0.01)
	within(t, "5th percentile", c.Percentiles[0], 300000, 0.01)
}

// The expected figures are from the closed form for a lognormal's partial moments.
func TestALaserKeepsTheSpreadOfAClaimantsCost(t *testing.T) {
	ill := dist.NewLognormal(300000, 120000)
	s := &Study{Deductible: 100000, Models: []Model{{"", dist.Certain(1000)}},
		Known: []dist.Distribution{ill}, Lasers: []float64{250000}}
	c := exact(t, s)[0]
	within(t, "mean", c.Mean, 71551.41, 1)
	within(t, "deviation", c.SD, 100216.92, 1)
	within(t, "95th percentile", c.Percentiles[4], 274926, 300)

	// A second claimant has the same claims, and a laser too low to matter.
	s.Known = append(s.Known, ill)
	s.Lasers = append(s.Lasers, 50000)
	c = exact(t, s)[0]
	within(t, "mean of two", c.Mean, 271593.39, 1)
	within(t, "deviation of two", c.SD, 156287.76, 1)
	simulated := simulate(t, s, 60000).Claims
	within(t, "median of two", c.Percentiles[2], simulated.Percentiles[2], 3000)
}
