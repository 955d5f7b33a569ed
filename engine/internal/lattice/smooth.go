package lattice

import (
	"math"
	"math/cmplx"

	"example.com/stoploss/engine/internal/claim"
)

// A Smooth is the density of a total of many claims, as a short Fourier series.
// Its transform dies away within a few dozen frequencies whatever the size of
// the group, so those are calculated directly and the grid is never built.
type Smooth struct {
	// Work is the time that the series took, as an equivalent number of FFT points.
	Work int

	plan Plan
	logs []complex128 // K(θ + iω) at each frequency
}

// Smooth finds the series of a one-part sum. It fails if the total is lumpy,
// or if it would take a transform of more than mostPoints points.
func (s Sum) Smooth(plan Plan, mostPoints int) (*Smooth, bool) {
	const (
		fftBreakEven  = 100 // masses × frequencies, per point of the coarse transform
		workPerTerm   = 2   // in FFT points, apart from summing the masses
		massesPerWork = 50  // masses summed in the time of one FFT point
	)
	part := s[0]
	mass := part.tilted(plan.Theta)
	// |E[z^N]| <= E[|z|^N], so a coarse look at one claim's transform shows the
	// last frequency at which the total's could still matter.
	coarse := Transform(Size(float64(2*len(mass))), 0, mass)
	last := part.lastFrequency(coarse, plan.Norm)
	if lumpy := last > len(coarse)*3/5; lumpy {
		return nil, false
	}
	period := plan.High - plan.Low
	transform := func(k float64) complex128 { return polynomial(mass, 2*math.Pi*k/period) }
	out := &Smooth{plan: plan, logs: make([]complex128, 0, 64)}
	// Where many frequencies meet many masses, an FFT is quicker after all.
	if n := plan.Points(); len(mass)*last > fftBreakEven*len(coarse) {
		if n > mostPoints {
			return nil, false
		}
		spectrum := Transform(n, 0, mass)
		period = float64(n)
		out.plan.High = plan.Low + float64(n)
		out.Work = n
		transform = func(k float64) complex128 { return cmplx.Conj(spectrum[int(k)]) }
	}
	perCoarse := period / float64(2*(len(coarse)-1)) // frequencies per coarse frequency
	perTerm := workPerTerm
	if out.Work == 0 {
		perTerm += len(mass) / massesPerWork
	}
	for k := 0.0; k <= float64(last+1)*perCoarse; k++ {
		out.Work += perTerm
		if out.Work > 2*mostPoints {
			return nil, false
		}
		log := claim.ComplexLogPGF(part.Count, transform(k)-1)
		if real(log)-plan.Norm < -negligible && k >= float64(last)*perCoarse {
			break
		}
		out.logs = append(out.logs, log)
	}
	return out, true
}

// lastFrequency gives the last index of one claim's spectrum at which the
// total's transform, divided by e^norm, may be more than negligible.
func (p Part) lastFrequency(spectrum []complex128, norm float64) int {
	last := len(spectrum) - 1
	for last > 0 && claim.LogPGF(p.Count, modulus(spectrum[last])-1)-norm < -negligible {
		last--
	}
	return last
}

func modulus(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }

// polynomial is Σ mass[j] e^(iωj), by Horner's rule on the even and the odd
// terms at once, which the processor can overlap.
func polynomial(mass []float64, omega float64) complex128 {
	sin, cos := math.Sincos(omega)
	turn := complex(cos, sin)
	twice := turn * turn
	var even, odd complex128
	j := len(mass) - 1
	if j%2 == 0 {
		even = complex(mass[j], 0)
		j--
	}
	for ; j > 0; j -= 2 {
		odd = odd*twice + complex(mass[j], 0)
		even = even*twice + complex(mass[j-1], 0)
	}
	return even + odd*turn
}

// Between gives E[(S - origin)^k; from < S <= to] for k = 0, 1 and 2, by
// integrating the series term by term.
func (s *Smooth) Between(from, to, origin float64) (m [3]float64) {
	from = max(from, s.plan.Low)
	to = min(to, s.plan.High)
	if to <= from {
		return m
	}
	period := s.plan.High - s.plan.Low
	length := to - from
	for k, log := range s.logs {
		if real(log)-s.plan.Norm < -2*negligible {
			continue
		}
		z := complex(s.plan.Theta, 2*math.Pi*float64(k)/period)
		weight := cmplx.Exp(log - z*complex(from, 0))
		// Each frequency except the first stands for a conjugate pair.
		scale := float64(min(k+1, 2)) / period
		for j, integral := range powerIntegrals(z * complex(length, 0)) {
			scale *= length
			m[j] += scale * real(weight*integral)
		}
	}
	gap := from - origin
	return [3]float64{m[0], m[1] + gap*m[0], m[2] + gap*(2*m[1]+gap*m[0])}
}

// powerIntegrals gives ∫ t^k e^(-wt) dt from 0 to 1, for k = 0, 1 and 2. It
// integrates by parts, except for a small w, where it sums the Taylor series.
func powerIntegrals(w complex128) (in [3]complex128) {
	const (
		taylorUpTo  = 0.01 // in |w|²
		taylorTerms = 10
	)
	size := real(w)*real(w) + imag(w)*imag(w)
	if size > taylorUpTo {
		end := cmplx.Exp(-w)
		reciprocal := complex(real(w)/size, -imag(w)/size)
		in[0] = (1 - end) * reciprocal
		in[1] = (in[0] - end) * reciprocal
		in[2] = (2*in[1] - end) * reciprocal
		return in
	}
	term := complex(1, 0)
	for n := range taylorTerms {
		for k := range in {
			in[k] += term * complex(1/float64(n+k+1), 0)
		}
		term *= -w * complex(1/float64(n+1), 0)
	}
	return in
}

// Series finds the series of a total of many parts' claims that lies within a
// window. It stops where the transform has died away, so any lumps are smoothed over.
func (s Sum) Series(low, high float64) *Smooth {
	// The series stops after fewestFaint terms in a row with logs of faint or less.
	const (
		faint       = -20
		fewestFaint = 3
	)
	out := &Smooth{plan: Plan{Low: low, High: high}}
	period := high - low
	faintInARow := 0
	for k := 0.0; faintInARow < fewestFaint && 2*k <= period; k++ {
		omega := 2 * math.Pi * k / period
		var log complex128
		for _, part := range s {
			log += claim.ComplexLogPGF(part.Count, polynomial(part.Mass, omega)-1)
		}
		faintInARow++
		if real(log) > faint {
			faintInARow = 0
		}
		out.logs = append(out.logs, log)
	}
	return out
}
