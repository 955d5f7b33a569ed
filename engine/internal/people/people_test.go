package people

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/collective"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

func group(employees, dependents int, limit, uncertainty float64) Model {
	class := func(people int, cost float64) Class {
		return Class{people, []Size{{0.781, dist.NewLognormal(4200*cost, 8000*cost)},
			{0.1, dist.NewLognormal(45000*cost, 48000*cost)},
			{0.003, dist.NewLognormal(400000*cost, 420000*cost)}}}
	}
	m := Model{[]Class{class(employees, 1.1)}, limit, uncertainty}
	if dependents > 0 {
		m.Classes = append(m.Classes, class(dependents, 0.8))
	}
	return m
}

// bruteForce shares nothing with the model: it rounds each claim to a fine step,
// convolves on one long circle, and takes Y at evenly spaced values.
func bruteForce(m Model, layer collective.Layer, step float64) (p collective.Payment) {
	const points = 1 << 17
	fft, cells := fourier.NewFFT(points), int(math.Round(m.Limit/step))
	step = m.Limit / float64(cells)
	given := func(weight, y float64) {
		spectrum := make([]complex128, points/2+1)
		for i, class := range m.Classes {
			mass := make([]float64, points)
			mass[0] = 1
			for j := 1; j <= cells; j++ {
				for _, size := range class.Sizes {
					above := size.Chance * distuv.LogNormal{Mu: size.Mu + math.Log(y),
						Sigma: size.Sigma}.Survival((float64(j)-0.5)*step)
					mass[j-1], mass[j] = mass[j-1]-above, mass[j]+above
				}
			}
			for k, z := range fft.Coefficients(nil, mass) {
				if power := cmplx.Pow(z, complex(float64(class.People), 0)); i == 0 {
					spectrum[k] = power
				} else {
					spectrum[k] *= power
				}
			}
		}
		for j, mass := range fft.Sequence(nil, spectrum) {
			paid := layer.Pays(float64(j) * step)
			above := max(0, min(float64(j)+0.5-layer.Retention/step, 1))
			p = p.Plus(weight*mass/points, collective.Payment{Chance: above, First: paid, Second: paid * paid})
		}
	}
	if m.Uncertainty == 0 {
		given(1, 1)
		return p
	}
	const width = 0.06
	for y := 0.4; y < 2.1; y += width {
		given(width*distuv.Gamma{Alpha: 1 / m.Uncertainty, Beta: 1 / m.Uncertainty}.Prob(y), y)
	}
	return p
}

func TestAgainstBruteForce(t *testing.T) {
	for _, c := range []struct {
		employees, dependents                     int
		limit, uncertainty, attachment, top, step float64
	}{
		{1, 0, 5000, 0.02, 1.25, 1e6, 1}, {1, 2, 1e6, 0, 1.25, 1e6, 25}, {2, 0, 5000, 0, 1.25, 2000, 1},
		{5, 4, 25000, 0.02, 2, 1e6, 3}, {25, 24, 40000, 0, 1.25, 1e6, 12}, {25, 24, 1e6, 0.02, 1.25, 1e6, 60},
		{40, 30, 5000, 0, 1.25, 1e6, 4}, {60, 60, 1e5, 0, 1.5, 2e5, 30}, {150, 140, 1e6, 0.02, 1.1, 1e6, 110},
		{240, 230, 75000, 0, 1.25, 1e6, 45}, {240, 230, 5e5, 0.02, 0.9, 1e6, 100},
		{500, 0, 10000, 0, 1.1, math.Inf(1), 20},
	} {
		m := group(c.employees, c.dependents, c.limit, c.uncertainty)
		layer := collective.Layer{Retention: c.attachment * m.Mean(), Limit: c.top}
		if got, want := m.Price(layer), bruteForce(m, layer, c.step); !got.Agrees(want, 1e-3) {
			t.Errorf("%+v: got %+v, want %+v", c, got, want)
		}
	}
}

// With one class the total is a binomial sum, which the collective model prices by other means.
func TestOneClassAgainstTheCollectiveModel(t *testing.T) {
	for _, c := range []struct {
		people                              int
		limit, uncertainty, attachment, top float64
	}{
		{3, 5000, 0.3, 1.1, 1e6}, {61, 1e5, 0.9, 0.5, 1e6}, {300, 5000, 0.001, 1.02, 1e5},
		{2000, 1e6, 0.3, 2, math.Inf(1)}, {50000, 1e5, 0.02, 1.25, 1e6},
	} {
		m := group(c.people, 0, c.limit, c.uncertainty)
		sizes := &dist.Mixture{}
		for _, size := range m.Classes[0].Sizes {
			sizes.Weights, sizes.Parts = append(sizes.Weights, size.Chance/0.884), append(sizes.Parts, size.Lognormal)
		}
		other := collective.Model{Count: dist.Binomial(c.people, 0.884), Size: sizes, Limit: c.limit,
			Uncertainty: c.uncertainty}
		layer := collective.Layer{Retention: c.attachment * other.Moments().Mean, Limit: c.top}
		want, err := other.Price(layer)
		if got := m.Price(layer); err != nil || !got.Agrees(want, 1e-3) {
			t.Errorf("%+v: got %+v, want %+v, %v", c, got, want, err)
		}
	}
}

func TestTwoPeopleCannotPassTwoDeductibles(t *testing.T) {
	if got := group(2, 0, 5000, 0.02).Price(collective.Layer{Retention: 10800,
		Limit: 1e6}); got != (collective.Payment{}) {
		t.Errorf("got %+v", got)
	}
}

func TestAScaleReachesAnyMeanBelowEveryoneAtTheLimit(t *testing.T) {
	m := group(10, 0, 5000, 0.02)
	for mean, reachable := range map[float64]bool{500: true, 30000: true, 44100: true, 44201: false} {
		if scale, ok := m.ScaleFor(mean); ok != reachable || ok && math.Abs(m.Scaled(scale).Mean()-mean) > 1e-4 {
			t.Errorf("%g: got %g, %v", mean, scale, ok)
		}
	}
}

func TestTheHistogramHasTheMean(t *testing.T) {
	for _, m := range []Model{group(2, 0, 5000, 0.02), group(25, 24, 5e4, 0), group(5000, 4000, 2e5, 0.02)} {
		const bins = 200
		mean, sd := m.Moments()
		to, got := mean+8*sd, 0.0
		heights := m.Histogram(0, to, bins)
		for i, height := range heights {
			got += height * (float64(i) + 0.5) * to / bins
		}
		if math.Abs(floats.Sum(heights)-1) > 1e-4 || math.Abs(got-mean) > to/bins/2 {
			t.Errorf("the chances add up to %g with mean %g, want %g", floats.Sum(heights), got, mean)
		}
	}
}

func BenchmarkPrice(b *testing.B) {
	for _, employees := range []int{1, 10, 25, 60, 130, 240, 2000, 50000} {
		for _, limit := range []float64{5000, 1e5, 1e6} {
			m := group(employees, employees, limit, 0.02)
			layer := collective.Layer{Retention: 1.25 * m.Mean(), Limit: 1e6}
			b.Run(fmt.Sprint(employees, "/", limit), func(b *testing.B) {
				for b.Loop() {
					m.Price(layer)
				}
			})
		}
	}
}
