package lattice

import (
	"math"
	"math/bits"
	"math/cmplx"
	"sync"

	"example.com/stoploss/engine/internal/claim"
	"gonum.org/v1/gonum/dsp/fourier"
)

// Points holds a total's probabilities: Mass[j] is that of First + j.
type Points struct {
	First int
	Mass  []float64
}

// Size gives the power of two that holds so many points. Where they are
// beyond counting, it is too many for any caller.
func Size(points float64) int {
	if !(points < 1<<40) {
		return 1 << 40
	}
	return 1 << bits.Len(uint(max(points, 2))-1)
}

// plans keeps the smaller transforms' tables, which cost more than a transform.
var plans [18]sync.Pool

// A transformer is an FFT of one size, and a circle of that many points.
type transformer struct {
	*fourier.FFT
	circle []float64
}

func withFFT(n int, use func(*transformer)) {
	if i := bits.Len(uint(n)) - 1; i < len(plans) {
		pool := &plans[i]
		t, ok := pool.Get().(*transformer)
		if !ok {
			t = &transformer{fourier.NewFFT(n), make([]float64, n)}
		}
		use(t)
		pool.Put(t)
		return
	}
	use(&transformer{fourier.NewFFT(n), make([]float64, n)})
}

// Transform gives the first half of the transform of masses on a circle of n
// points, n being a power of two.
func Transform(n, offset int, mass []float64) (spectrum []complex128) {
	withFFT(n, func(t *transformer) {
		clear(t.circle)
		for j, m := range mass {
			t.circle[(offset+j)%n] += m
		}
		spectrum = t.Coefficients(nil, t.circle)
	})
	return spectrum
}

// Restore is the inverse of Transform, for the n points from first.
func Restore(spectrum []complex128, first int) Points {
	n := 2 * (len(spectrum) - 1)
	mass := make([]float64, n)
	withFFT(n, func(t *transformer) {
		t.Sequence(t.circle, spectrum)
		for j := range mass {
			mass[j] = t.circle[(first+j)&(n-1)] / float64(n)
		}
	})
	return Points{first, mass}
}

// Spectrum is the transform of the total, tilted by θ and divided by e^norm.
// The count's generating function is taken in logs, so no size of group
// underflows it.
func (s Sum) Spectrum(n int, theta, norm float64) []complex128 {
	logs, rest := s.gather(n, theta)
	for _, p := range rest {
		spectrum := Transform(n, p.Offset, p.tilted(theta))
		for k, z := range spectrum {
			spectrum[k] = claim.ComplexLogPGF(p.Count, z-1)
			if logs != nil {
				spectrum[k] += logs[k]
			}
		}
		logs = spectrum
	}
	for k, log := range logs {
		logs[k] = 0
		if real(log)-norm > -45 {
			logs[k] = cmplx.Exp(log - complex(norm, 0))
		}
	}
	return logs
}

// A Plan is a tilt, and a window wide enough that nothing wraps round.
type Plan struct {
	Theta, Norm float64
	Low, High   float64
}

// Plan aims at accuracy above a point.
func (s Sum) Plan(above float64) Plan {
	p := Plan{Theta: s.Tilt(above)}
	p.Norm = s.CGF(p.Theta)
	p.Low, p.High = s.Window(p.Theta, p.Norm)
	return p
}

// Points is the size of the plan's transform.
func (p Plan) Points() int { return Size(p.High - p.Low + 1) }

// Underflows tells that the chance of reaching a point is too small for a float.
func (p Plan) Underflows(at float64) bool { return p.Norm-p.Theta*at < -680 }

// Invert gives the total's probabilities by FFT. With a tilt, they are good
// only from about the point that the plan aimed at; those before from are 0.
func (s Sum) Invert(p Plan, from float64) Points {
	out := Restore(s.Spectrum(p.Points(), p.Theta, p.Norm), int(p.Low))
	for j := range out.Mass {
		switch x := float64(out.First + j); {
		case x > p.High || p.Theta > 0 && x < from-1:
			out.Mass[j] = 0
		case p.Theta > 0:
			out.Mass[j] *= math.Exp(p.Norm - p.Theta*x)
		}
	}
	return out
}

// At gives the probability of one point.
func (p Points) At(x int) float64 {
	if x < p.First || x >= p.First+len(p.Mass) {
		return 0
	}
	return p.Mass[x-p.First]
}

// Between gives E[(S - origin)^k; from < S <= to] for k = 0, 1 and 2.
func (p Points) Between(from, to, origin float64) (m [3]float64) {
	const slack = 1e-7 // 0.3 / 0.1 is a hair under 3
	after := func(x float64) int {
		return int(max(0, min(math.Floor(x+slack)+1-float64(p.First), float64(len(p.Mass)))))
	}
	for j, end := after(from), after(to); j < end; j++ {
		mass := p.Mass[j]
		x := float64(p.First+j) - origin
		m[0], m[1], m[2] = m[0]+mass, m[1]+mass*x, m[2]+mass*x*x
	}
	return m
}

// Damping is the tilt under which what wraps round a circle of n points is too
// faint to matter, in the circle's first half.
func Damping(n int) float64 { return -20 / float64(n) }

// Undamp takes a tilt out of the first so many points, and drops the rest.
func (p Points) Undamp(theta float64, points int) Points {
	return Points{p.First, Part{Mass: p.Mass[:points]}.tilted(-theta)}
}

// Damped gives masses under a tilt.
func Damped(mass []float64, theta float64) []float64 { return Part{Mass: mass}.tilted(theta) }

// First gives the probabilities of the total's first so many points, however much lies beyond.
func (s Sum) First(points int) Points {
	n := Size(float64(2 * points))
	return Restore(s.Spectrum(n, Damping(n), 0), 0).Undamp(Damping(n), points)
}
