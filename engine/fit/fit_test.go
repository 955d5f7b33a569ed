package fit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
)

func draw(d dist.Distribution, above float64, n int) []float64 {
	random, sampler := rand.New(rand.NewPCG(3, 3)), claim.NewSampler(d, above)
	claims := make([]float64, n)
	for i := range claims {
		claims[i] = sampler.Draw(random)
	}
	return claims
}

func TestKnownParametersAreRecovered(t *testing.T) {
	for _, c := range []struct {
		key  string
		d    dist.Distribution
		want []float64
	}{
		{"lognormal", dist.NewLognormal(60000, 75000), []float64{60000, 75000, 10.53, 0.970}},
		{"inverse-gaussian", dist.InverseGaussian{Mean: 64000, Shape: 55000}, []float64{64000, 55000}},
		{"log-logistic", dist.LogLogistic{Shape: 1.7, Scale: 37000}, []float64{1.7, 37000}},
		{"pareto", dist.Pareto{Shape: 2.2, Scale: 50000}, []float64{2.2, 50000}},
		{"weibull", dist.Weibull{Shape: 1.4, Scale: 50000}, []float64{1.4, 50000}},
		{"gamma", dist.NewGamma(50000, 30000), []float64{50000, 30000}},
		{"exponential", dist.NewGamma(40000, 40000), []float64{40000}},
	} {
		for _, options := range []Options{{}, {Threshold: 15000}, {Shifted: true}} {
			d, want := c.d, c.want
			if options.Shifted {
				d, want = dist.Shift(d, 26000), append(slices.Clone(want), 26000)
			}
			r, err := Rank(draw(d, options.Threshold, 30000), options)
			if err != nil {
				t.Fatal(err)
			}
			// The exponential is a case of three other families, which fit as well.
			i := slices.IndexFunc(r.Fits, func(f Fit) bool { return f.Key == c.key })
			if i != 0 && (c.key != "exponential" || i < 0) {
				t.Errorf("%s, %+v: ranked %d, failures %v", c.key, options, i+1, r.Failed)
				continue
			}
			for j, p := range r.Fits[i].Parameters {
				if math.Abs(p.Value/want[j]-1) > 0.06 {
					t.Errorf("%s, %+v: %s is %g, want %g", c.key, options, p.Key, p.Value, want[j])
				}
			}
		}
	}
}

// The exponential's fit above a threshold has a closed form: the mean excess.
func TestLikelihoodIsConditionalOnTheThreshold(t *testing.T) {
	r, err := Rank([]float64{50, 100, 101, 102, 104, 107, 111, 116, 122, 129, 137, 171}, Options{Threshold: 100})
	if err != nil {
		t.Fatal(err)
	}
	f := r.Fits[slices.IndexFunc(r.Fits, func(f Fit) bool { return f.Key == "exponential" })]
	got := fmt.Sprintf("%d %.2f %.4f %.2f", len(r.Claims), f.Parameters[0].Value, f.LogLikelihood, f.ExcessCost(120))
	if want := fmt.Sprintf("10 20.00 %.4f %.2f", -10*(math.Log(20)+1), 20/math.E); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAFitAtTheEdgeIsNotRanked(t *testing.T) {
	for edge, claims := range map[string][]float64{
		"gamma":  draw(dist.Pareto{Shape: 2, Scale: 15000}, 25000, 5000), // its shape runs to 0
		"pareto": draw(dist.NewGamma(90000, 20000), 25000, 5000),         // and this one's to infinity
	} {
		r, err := Rank(claims, Options{Threshold: 25000})
		if err != nil || !slices.ContainsFunc(r.Failed,
			func(f Failure) bool { return f.Key == edge && strings.Contains(f.Reason, "edge") }) {
			t.Errorf("%s: got %+v, %v", edge, r.Failed, err)
		}
	}
}

func TestAListThatWasCutOffIsWarnedOf(t *testing.T) {
	whole, cut := draw(dist.NewLognormal(3e4, 6e4), 0, 300), draw(dist.NewLognormal(3e4, 6e4), 25000, 300)
	for _, c := range []struct {
		claims    []float64
		threshold float64
		warned    bool
	}{{whole, 0, false}, {cut, 25000, false}, {cut, 0, true}} {
		if r, err := Rank(c.claims, Options{Threshold: c.threshold}); err != nil || (r.Warnings != nil) != c.warned {
			t.Errorf("threshold %g: got %q, %v", c.threshold, r.Warnings, err)
		}
	}
}

func TestTooLittleToFit(t *testing.T) {
	for want, claims := range map[string][]float64{"too few claims": {1, 2, 3},
		"too few different": slices.Repeat([]float64{5, 6}, 20)} {
		if _, err := Rank(claims, Options{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleRank() {
	ranking, err := Rank(draw(dist.LogLogistic{Shape: 2, Scale: 40000}, 25000, 5000), Options{Threshold: 25000})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(ranking.Fits[0].Name)
	// Output: Log-logistic
}

// The claims are as many as the Society of Actuaries' of 1991, and shaped like them.
func BenchmarkRank(b *testing.B) {
	claims := draw(dist.Weibull{Shape: 0.21, Scale: 3.09}, 25000, 75789)
	for b.Loop() {
		if _, err := Rank(claims, Options{Threshold: 25000}); err != nil {
			b.Fatal(err)
		}
	}
}

func paretoClaims(seed uint64, count int) (claims []float64) {
	random := rand.New(rand.NewPCG(seed, 9))
	for range count {
		claims = append(claims, 50000*math.Pow(random.Float64(), -1/1.6))
	}
	return claims
}

func TestParetoTailsAlwaysLeaveMoreThanTheExponential(t *testing.T) {
	for seed := range uint64(12) {
		r, err := Rank(paretoClaims(seed, 30+40*int(seed)), Options{Threshold: 50000})
		if err != nil || r.Fits[0].Key == "exponential" {
			t.Errorf("seed %d: got %+v, %v", seed, r.Fits, err)
		}
	}
}

func TestAShiftNeverMakesAFitWorse(t *testing.T) {
	for seed := range uint64(6) {
		options := Options{Threshold: 50000 * float64(seed%2)}
		plain, _ := Rank(paretoClaims(seed, 60), options)
		options.Shifted = true
		shifted, _ := Rank(paretoClaims(seed, 60), options)
		for _, f := range plain.Fits {
			if !slices.ContainsFunc(shifted.Fits, func(g Fit) bool {
				return g.Key == f.Key &&
					g.LogLikelihood >= f.LogLikelihood
			}) {
				t.Errorf("seed %d: the shifted %s is worse, or missing", seed, f.Name)
			}
		}
	}
}

func TestALayerFarFromTheClaimsOwnIsSaid(t *testing.T) {
	r := Ranking{Claims: []float64{100, 300}, Fits: []Fit{{Distribution: dist.Certain(250)}}}
	for deductible, want := range map[float64]string{0: "", 240: "33%", 300: "No claim"} {
		if got := r.LayerWarning(deductible, 1000); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("above %g: got %q", deductible, got)
		}
	}
}
