package claim

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/stoploss/engine/dist"
)

var families = []dist.Distribution{
	dist.NewLognormal(8700, 30000), dist.NewLognormal(1000, 0.5), dist.NewGamma(2e4, 3e4), dist.InverseGaussian{Mean: 6e4, Shape: 5e4},
	dist.Pareto{Shape: 1.05, Scale: 1e4}, dist.Pareto{Shape: 3.2, Scale: 1e4}, dist.Shift(dist.LogLogistic{Shape: 2.1, Scale: 4e4}, 3e4),
	dist.Weibull{Shape: 0.3, Scale: 100}, dist.NewUniform(100, 200), dist.NewPERT(1, 2, 9),
	dist.NewTable(dist.Atom{Amount: 0, Probability: 0.2}, dist.Atom{Amount: 3, Probability: 0.5}, dist.Atom{Amount: 10, Probability: 0.3}),
}

// The integrals know only the survival function, so they check each family's
// formula for its moments, and it checks them.
func TestIntegralsGiveTheMoments(t *testing.T) {
	for _, d := range families {
		for k, integral := range Integrals(d, 0, math.Inf(1)) {
			if got, want := float64(k+1)*integral, d.Moment(k+1); got != want && !(math.Abs(got/want-1) < 2e-6) {
				t.Errorf("%+v, moment %d: got %.9g, want %.9g", d, k+1, got, want)
			}
		}
	}
}

func TestSamplerFollowsTheDistributionAboveItsFloor(t *testing.T) {
	const draws = 40000
	random := rand.New(rand.NewPCG(1, 1))
	for _, d := range families {
		floor, far := Quantile(d, 0.85), Quantile(d, 0.31)
		sampler, above := NewSampler(d, floor), 0.0
		for range draws {
			if sampler.Draw(random) > far {
				above++
			}
		}
		if want := d.Survival(far) / d.Survival(floor); math.Abs(above/draws-want) > 4*math.Sqrt(want*(1-want)/draws) {
			t.Errorf("%+v: %g were above %g, want %g", d, above/draws, far, want)
		}
	}
}
