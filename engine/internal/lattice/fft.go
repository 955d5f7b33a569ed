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

// Size gives the power of two that holds a number of points. For an enormous
// number or NaN, it gives a size that is too large for any caller to accept.
func Size(points float64) int {
	const tooMany = 1 << 40
	if !(points < tooMany) {
		return tooMany
	}
	return 1 << bits.Len(uint(max(points, 2))-1)
}

// transformers[i] pools the transformers of size 2^i, whose tables cost more to
// build than a transform does. Larger sizes are not kept.
var transformers [18]sync.Pool

// A transformer is an FFT of one size, and a circle of that many points.
type transformer struct {
	*fourier.FFT
	circle []float64
}

// borrowTransformer gives a transformer of size n. Call release when done with it.
func borrowTransformer(n int) *transformer {
	if pool := poolFor(n); pool != nil {
		if t, ok := pool.Get().(*transformer); ok {
			return t
		}
	}
	return &transformer{fourier.NewFFT(n), make([]float64, n)}
}

func (t *transformer) release() {
	if pool := poolFor(len(t.circle)); pool != nil {
		pool.Put(t)
	}
}

// poolFor gives the pool for transformers of size n, or nil if they are not kept.
func poolFor(n int) *sync.Pool {
	if i := bits.Len(uint(n)) - 1; i < len(transformers) {
		return &transformers[i]
	}
	return nil
}

// Transform gives the first half of the transform of masses on a circle of n
// points, n being a power of two.
func Transform(n, offset int, mass []float64) (spectrum []complex128) {
	t := borrowTransformer(n)
	defer t.release()
	clear(t.circle)
	for j, m := range mass {
		t.circle[(offset+j)%n] += m
	}
	return t.Coefficients(nil, t.circle)
}

// Restore is the inverse of Transform, for the n points from first.
func Restore(spectrum []complex128, first int) Points {
	n := 2 * (len(spectrum) - 1)
	mass := make([]float64, n)
	t := borrowTransformer(n)
	defer t.release()
	t.Sequence(t.circle, spectrum)
	for j := range mass {
		mass[j] = t.circle[(first+j)&(n-1)] / float64(n)
	}
	return Points{first, mass}
}

// Spectrum is the transform of the total, tilted by θ and divided by e^norm.
// The count's generating function is taken in logs, so no size of group
// underflows it.
func (s Sum) Spectrum(n int, theta, norm float64) []complex128 {
	const leastLog = -45 // a coefficient whose log is no more than this counts as 0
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
		if real(log)-norm > leastLog {
			logs[k] = cmplx.Exp(log - complex(norm, 0))
		}
	}
	return logs
}

// A Plan says how to transform a total: with what tilt, and over what window.
type Plan struct {
	// The total is tilted by e^(θx). Norm is K(θ), its cumulant generating function.
	Theta, Norm float64
	// The window is wide enough that nothing wraps around the circle.
	Low, High float64
}

// Plan chooses a tilt and a window that make the total accurate above a point.
func (s Sum) Plan(above float64) Plan {
	p := Plan{Theta: s.Tilt(above)}
	p.Norm = s.CGF(p.Theta)
	p.Low, p.High = s.Window(p.Theta, p.Norm)
	return p
}

// Points is the size of the plan's transform.
func (p Plan) Points() int { return Size(p.High - p.Low + 1) }

// Underflows reports whether the chance of reaching a point is too small for a
// float, by Chernoff's bound P(S >= at) <= exp(K(θ) - θ at).
func (p Plan) Underflows(at float64) bool {
	const leastLog = -680
	return p.Norm-p.Theta*at < leastLog
}

// Invert gives the total's probabilities by FFT. With a tilt, they are good
// only from about the point that the plan aimed at; those before from are 0.
func (s Sum) Invert(p Plan, from float64) Points {
	out := Restore(s.Spectrum(p.Points(), p.Theta, p.Norm), int(p.Low))
	for j := range out.Mass {
		x := float64(out.First + j)
		belowAim := p.Theta > 0 && x < from-1
		switch {
		case x > p.High || belowAim:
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
	end := p.indexAfter(to)
	for j := p.indexAfter(from); j < end; j++ {
		mass := p.Mass[j]
		x := float64(p.First+j) - origin
		m[0] += mass
		m[1] += mass * x
		m[2] += mass * x * x
	}
	return m
}

// indexAfter gives the index of the first point above x, from 0 to len(p.Mass).
func (p Points) indexAfter(x float64) int {
	const slack = 1e-7 // for rounding: in floats, 0.3 / 0.1 is just under 3
	index := math.Floor(x+slack) + 1 - float64(p.First)
	return int(max(0, min(index, float64(len(p.Mass)))))
}

// Damping is a negative tilt for a circle of n points. Probability that wraps
// around the circle shrinks by e^-20, too faint to matter in the first half.
func Damping(n int) float64 {
	const logShrinkPerTurn = -20
	return logShrinkPerTurn / float64(n)
}

// Undamp removes a tilt from the given number of leading points, and drops the rest.
func (p Points) Undamp(theta float64, points int) Points {
	return Points{p.First, Part{Mass: p.Mass[:points]}.tilted(-theta)}
}

// Damped gives each mass[j] times e^(θj).
func Damped(mass []float64, theta float64) []float64 { return Part{Mass: mass}.tilted(theta) }

// First gives P(S = 0) to P(S = points - 1), however much probability lies beyond.
func (s Sum) First(points int) Points {
	n := Size(float64(2 * points))
	return Restore(s.Spectrum(n, Damping(n), 0), 0).Undamp(Damping(n), points)
}
