package cover

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func price(t testing.TB, claims Claims, layer Layer, thorough bool) Result {
	t.Helper()
	r, err := Price(claims, layer, thorough)
	if err != nil {
		t.Fatalf("%+v, %+v: %v", claims, layer, err)
	}
	return r
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s: got %.8g, want %.8g", what, got, want)
	}
}

func table(pairs ...float64) *dist.Table {
	var atoms []dist.Atom
	for i := 0; i < len(pairs); i += 2 {
		atoms = append(atoms, dist.Atom{Amount: pairs[i], Probability: pairs[i+1]})
	}
	return dist.NewTable(atoms...)
}

func group(members float64) (Collective, Layer) {
	return Collective{Count: dist.Poisson(0.9 * members), Size: dist.NewLognormal(8700, 30000), Limit: 50000, Uncertainty: 0.02}, Layer{Retention: 7200 * members}
}

// Warder's section V gives four formulas and a recursion for one premium.
func TestWardersFormulasAgree(t *testing.T) {
	total := table(0, 0.2, 1, 0.25, 2, 0.15, 3, 0.175, 4, 0.1, 5, 0.0625, 6, 0.0625)
	mean := total.Moment(1)
	recursion := mean
	for d := 0.0; d < 6; d++ {
		second, third, fourth := mean-d, 0.0, mean
		for _, a := range total.Atoms() {
			second += max(d-a.Amount, 0) * a.Probability
			if a.Amount >= d {
				third += total.Survival(a.Amount)
			} else {
				fourth -= total.Survival(a.Amount)
			}
		}
		first := price(t, Total{total}, Layer{Retention: d}, false).Exact
		for _, other := range []float64{second, third, fourth, recursion} {
			near(t, fmt.Sprint("retention ", d), other, first.Premium, 1e-12)
		}
		recursion -= total.Survival(d)
		if d == 2 {
			near(t, "the paper's premium", first.Premium, 0.8125, 1e-12)
			near(t, "the paper's variance", first.SD*first.SD, 1.47734375, 1e-12)
		}
	}
}

// A sum of n gamma claims is gamma, so a Poisson number of them is a series.
func gammaSeries(count, shape, d float64) (p Payment) {
	second, spread := 0.0, 45*math.Sqrt(count)+80
	for n := math.Max(1, math.Floor(count-spread)); n < count+spread; n++ {
		a, weight := n*shape, distuv.Poisson{Lambda: count}.Prob(n)
		above := func(extra float64) float64 { return dist.Gamma{Shape: a + extra, Scale: 1}.Survival(d) }
		p.Probability += weight * above(0)
		p.Premium += weight * (a*above(1) - d*above(0))
		second += weight * (a*(a+1)*above(2) - 2*d*a*above(1) + d*d*above(0))
	}
	p.SD = math.Sqrt(second - p.Premium*p.Premium)
	return p
}

func TestAgainstAClosedFormFromOneMemberToAMillion(t *testing.T) {
	for _, count := range []float64{0.01, 1, 12, 300, 1e6} {
		for _, deviations := range []float64{-1e9, -2, 0, 1.5, 5, 12} {
			const shape = 0.6
			d := max(0, count*shape+deviations*math.Sqrt(count*shape*(shape+1)))
			got := price(t, Collective{Count: dist.Poisson(count), Size: dist.Gamma{Shape: shape, Scale: 1}}, Layer{Retention: d}, false).Exact
			want, what := gammaSeries(count, shape, d), fmt.Sprintf("%g claims, retention %g", count, d)
			near(t, what+": premium", got.Premium, want.Premium, 1e-3)
			near(t, what+": probability", got.Probability, want.Probability, 1e-3)
			if count < 1e6 || deviations >= 0 { // else it is the series that cancels
				near(t, what+": deviation", got.SD, want.SD, 1e-3)
			}
		}
	}
}

func TestUncertaintyAgainstPlainQuadrature(t *testing.T) {
	for _, c := range [][3]float64{{2, 0.02, 4}, {150, 0.02, 190}, {150, 0.5, 600}, {150, 0.3, 30}, {150, 1e-8, 190}} {
		count, variance, d := c[0], c[1], c[2]
		y := distuv.Gamma{Alpha: 1 / variance, Beta: 1 / variance}
		want := quad.Fixed(func(at float64) float64 { return y.Prob(at) * at * gammaSeries(count, 1, d/at).Premium }, y.Quantile(1e-9), y.Quantile(1-1e-12), 300, nil, 0)
		r := price(t, Collective{Count: dist.Poisson(count), Size: dist.NewGamma(1, 1), Uncertainty: variance}, Layer{Retention: d}, false)
		near(t, fmt.Sprint(c), r.Exact.Premium, want, 1e-3)
		near(t, fmt.Sprint(c, " deviation of the total"), r.Total.SD, math.Sqrt(2*count*(1+variance)+count*count*variance), 1e-5)
	}
}

func TestHeavyTails(t *testing.T) {
	// One sure claim has the Pareto's own excess, (d + scale) S(d) / (shape - 1).
	for _, shape := range []float64{1.1, 2.5} {
		size := dist.Pareto{Shape: shape, Scale: 1000}
		for _, d := range []float64{10, 5000, 1e9} {
			p := price(t, Collective{Count: dist.Binomial(1, 1), Size: size}, Layer{Retention: d}, false).Exact
			near(t, fmt.Sprint(shape, d), p.Premium, (d+1000)*size.Survival(d)/(shape-1), 1e-3)
			if math.IsInf(p.SD, 1) != (shape < 2) {
				t.Errorf("shape %g: the deviation is %g", shape, p.SD)
			}
		}
	}
	wild := Collective{Count: dist.Poisson(5), Size: dist.Pareto{Shape: 0.8, Scale: 1000}}
	r := price(t, wild, Layer{Retention: 1e5}, false)
	if !math.IsInf(r.Exact.Premium, 1) || slices.ContainsFunc(r.Approximations, func(e Estimate) bool { return e.WhyNot == "" }) {
		t.Errorf("an infinite mean gave %+v", r)
	}
}

func TestSecondMethodsAgreeAndBoundsEnclose(t *testing.T) {
	small, _ := group(10)
	for _, c := range []struct {
		claims Collective
		layer  Layer
	}{
		{small, Layer{Retention: 100000}},
		{Collective{Count: dist.Poisson(4), Size: dist.Pareto{Shape: 0.8, Scale: 1000}}, Layer{Retention: 5e4, Limit: 2e6}},
		{Collective{Count: dist.NegativeBinomial(20, 70), Size: dist.Weibull{Shape: 0.7, Scale: 900}}, Layer{Retention: 30000, Share: 0.8}},
		{Collective{Count: dist.Binomial(30, 0.3), Size: dist.NewPERT(100, 200, 900), Limit: 500}, Layer{Retention: 3000, Limit: 40}},
		{Collective{Count: dist.Poisson(30), Size: dist.NewLognormal(9000, 28000), Above: 20000}, Layer{Retention: 300000}},
		{Collective{Count: dist.Poisson(3), Size: table(100, 0.7, 450, 0.3), Limit: 500, Uncertainty: 0.02}, Layer{Retention: 1000}},
	} {
		r := price(t, c.claims, c.layer, true)
		exact, compared := r.Exact.Premium, 0
		for _, e := range append(r.Others, r.Approximations...) {
			holds, isCheck := map[string]bool{
				"panjer":             math.Abs(e.Premium/exact-1) < 1e-3,
				"simulation":         math.Abs(e.Premium-exact) < 4*e.StandardError,
				"gerber_jones_lower": e.Premium <= exact*1.0005,
				"gerber_jones_upper": e.Premium >= exact*0.9995,
				"bowers_bound":       e.Premium >= exact,
				"esscher":            math.Abs(e.Premium/exact-1) < 0.1,
			}[e.Key]
			if isCheck && e.WhyNot == "" {
				compared++
				if !holds {
					t.Errorf("%+v: %s gives %g against %g", c, e.Key, e.Premium, exact)
				}
			}
		}
		if compared < 3 {
			t.Errorf("%+v: only %d methods applied", c, compared)
		}
	}
}

func TestPremiumIsConvexInTheRetention(t *testing.T) {
	for _, members := range []float64{1, 100, 20000, 1e6} {
		claims, _ := group(members)
		total := price(t, claims, Layer{}, false).Total
		var before Payment
		// Steps this fine also cross the point where all of a large group's years are above.
		for step, d := total.SD/9, max(0, total.Mean-3*total.SD); d < total.Mean+3*total.SD; d += step {
			now := *price(t, claims, Layer{Retention: d}, false).Exact
			// The slope lies between the chances at the two ends, which is convexity.
			if slope := (before.Premium - now.Premium) / step; before != (Payment{}) && (slope > before.Probability*1.001 || slope < now.Probability*0.999) {
				t.Errorf("%g members at %g: slope %g is outside %g to %g", members, d, slope, now.Probability, before.Probability)
			}
			before = now
		}
	}
}

func TestYearsWithEveryClaimAtTheLimitAreNotAboveIt(t *testing.T) {
	// Half of all claims are at the limit, so P(total <= limit) is e^-1 (1 + 1 + the
	// chance that two or more small ones stay within it), a series in the uniform.
	want := 2.0
	for n := 2.0; n < 20; n++ {
		want += math.Pow(0.5, n) / math.Gamma(n+1) / math.Gamma(n+1)
	}
	p := price(t, Collective{Count: dist.Poisson(1), Size: dist.NewUniform(0, 2), Limit: 1}, Layer{Retention: 1}, false).Exact
	near(t, "probability", p.Probability, 1-want/math.E, 1e-3)
}

func TestPoliciesAgainstEveryOutcome(t *testing.T) {
	for _, policies := range []Policies{
		{{10, 0.1, 3}, {25, 0.3, 4}, {40, 0.05, 2}},
		{{10, 0.9, 3}, {25, 1, 1}, {0.3, 0.6, 5}},
		{{1234.56, 0.2, 4}, {98765.43, 0.1, 3}},
		{{1e-9, 0.2, 2}, {70000, 0.1, 3}},
		{{math.Pi, 1, 1}, {1e6 * math.Sqrt2, 1, 1}},
	} {
		outcomes := []dist.Atom{{Probability: 1}}
		for _, p := range policies {
			for range p.Count {
				for i, o := range outcomes {
					outcomes = append(outcomes, dist.Atom{Amount: o.Amount + p.Amount, Probability: o.Probability * p.Probability})
					outcomes[i].Probability *= 1 - p.Probability
				}
			}
		}
		total := dist.NewTable(outcomes...)
		_, most := total.Support()
		for _, layer := range []Layer{{Retention: 0.31 * most}, {Retention: 0.52 * most, Limit: 0.1 * most}, {Retention: 0.993 * most}, {Retention: most + 1}} {
			got, want := price(t, policies, layer, false).Exact, price(t, Total{total}, layer, false).Exact
			near(t, fmt.Sprint(policies, layer), got.Premium, want.Premium, 1e-3)
			near(t, fmt.Sprint(policies, layer, " probability"), got.Probability, want.Probability, 1e-3)
		}
	}
}

// The answer is a double sum over the two binomials, worked in R.
func TestPoliciesWhoseSmallestAmountIsNotTheirSpan(t *testing.T) {
	p := price(t, Policies{{10000, 0.01, 300}, {25000, 0.02, 100}}, Layer{Retention: 120000, Limit: 50000}, false).Exact
	near(t, "premium", p.Premium, 3467.80, 1e-5)
}

func TestARetentionOutOfReachCostsNothing(t *testing.T) {
	for _, members := range []float64{20000, 1e6} {
		claims, layer := group(members)
		layer.Retention *= 8
		if got := price(t, claims, layer, false).Exact; got.Premium != 0 || got.Probability != 0 {
			t.Errorf("%v members: got %+v", members, got)
		}
	}
}

// Amounts set by salary are all different. The answers are from convolving the
// policies one by one, in R.
func TestPoliciesThatAreAllDifferent(t *testing.T) {
	var policies Policies
	for i := range 1500 {
		policies = append(policies, Policy{float64(10000 + i*7919%50001), 0.001 * float64(1+i%9), 1})
	}
	for _, c := range []struct{ retention, premium, probability float64 }{{330000, 17203.071, 0.24239328}, {900000, 0.028220548, 8.7539271e-7}} {
		got := price(t, policies, Layer{Retention: c.retention}, false).Exact
		near(t, "premium", got.Premium, c.premium, 1e-3)
		near(t, "probability", got.Probability, c.probability, 1e-3)
	}
}

func TestDePrilStartsWhereNoClaimsWouldUnderflow(t *testing.T) {
	r := price(t, Policies{{1, 0.01, 300000}, {3, 0.02, 100000}}, Layer{Retention: 9200}, true)
	near(t, r.Method, r.Exact.Premium, r.Others[len(r.Others)-1].Premium, 1e-6)
	if r.Method != "De Pril's recursion" {
		t.Errorf("the method was %s", r.Method)
	}
}

func TestLargestClaimsAgainstSimulation(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, l := range []Largest{
		{Collective{Count: dist.Poisson(40), Size: dist.NewLognormal(10, 15)}, 1},
		{Collective{Count: dist.NegativeBinomial(3, 6), Size: dist.NewGamma(20, 20), Limit: 60}, 3},
		{Collective{Count: dist.Poisson(6), Size: table(5, 0.6, 20, 0.3, 50, 0.1)}, 2},
	} {
		sizes, totals, paid := claim.NewSampler(l.Size, -1), make([]float64, 60000), make([]float64, 60000)
		for year := range totals {
			claims := make([]float64, claim.DrawCount(l.Count, random))
			for i := range claims {
				claims[i] = min(sizes.Draw(random), orInfinite(l.Limit))
			}
			slices.Sort(claims)
			for _, amount := range claims[max(0, len(claims)-l.K):] {
				totals[year] += amount
			}
			paid[year] = max(totals[year]-62, 0)
		}
		r := price(t, l, Layer{Retention: 62}, false)
		near(t, fmt.Sprint("premium of ", l.K), r.Exact.Premium, stat.Mean(paid, nil), 4*r.Exact.SD/r.Exact.Premium/245)
		near(t, fmt.Sprint("mean of ", l.K), r.Total.Mean, stat.Mean(totals, nil), 4*r.Total.SD/r.Total.Mean/245)
	}
}

func BenchmarkPremium(b *testing.B) {
	for _, members := range []float64{1, 10, 100, 2000, 20000, 1e6} {
		claims, layer := group(members)
		b.Run(fmt.Sprintf("members=%.0f", members), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := claims.model().Price(layer.whole()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
