package dist

import (
	"math"
	"testing"
)

// The survivals are from R 4.2 and its actuar package.
func TestSurvival(t *testing.T) {
	for _, c := range []struct {
		d       Distribution
		x, want float64
	}{
		{NewLognormal(8700, 30000), 5e4, 0.0291697344774},
		{NewLognormal(8700, 30000), 1e12, 1.19195823686e-35},
		{NewGamma(2e4, 3e4), 1e6, 1.95442059886e-11},
		{InverseGaussian{Mean: 64061, Shape: 55311}, 2e5, 0.0473742967056},
		{InverseGaussian{Mean: 1, Shape: 5000}, 1.05, 0.000272622212932},
		{Shift(LogLogistic{Shape: 1.6999, Scale: 36716}, 27475), 2e5, 0.0672132969425},
		{Pareto{Shape: 2.5, Scale: 1e4}, 1e6, 9.75431026576e-06},
		{Weibull{Shape: 0.3, Scale: 100}, 1e5, 0.000355039201707},
		{NewPERT(0.10, 0.12, 0.18), 0.15, 0.0692138671875},
		{NewUniform(2, 10), 4, 0.75},
	} {
		if got := c.d.Survival(c.x); math.Abs(got/c.want-1) > 1e-8 {
			t.Errorf("%+v at %g: got %.10g, want %.10g", c.d, c.x, got, c.want)
		}
	}
}

func TestLogSurvivalGoesPastUnderflow(t *testing.T) {
	for _, c := range []struct{ got, want float64 }{
		{Lognormal{Sigma: 0.1}.LogSurvival(100), -1065.12879632},
		{Gamma{Shape: 3, Scale: 2}.LogSurvival(4000), -1985.49034226},
		{InverseGaussian{Mean: 1, Shape: 2}.LogSurvival(2000), -2009.97496773},
	} {
		if math.Abs(c.got/c.want-1) > 1e-7 {
			t.Errorf("got %.10g, want %.10g", c.got, c.want)
		}
	}
}

func TestPERTByPercentile(t *testing.T) {
	for _, mode := range []float64{225000, 250000, 349000} {
		if got := NewPERT95(225000, mode, 350000).Survival(350000); math.Abs(got-0.05) > 1e-9 {
			t.Errorf("mode %g: %g is above the 95th percentile", mode, got)
		}
	}
}
