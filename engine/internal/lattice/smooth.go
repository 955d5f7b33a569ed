package lattice

import (
	"math"
	"math/cmplx"

	"example.com/stoploss/engine/internal/claim"
)

// A Smooth is the density of a total of many claims, as a short Fourier series.
// Its transform dies away within a few dozen frequencies whatever the size of
// the group, so those are worked directly and the grid is never built.
type Smooth struct {
	// Work is what it cost, in the time of so many points of a transform.
	Work int

	plan Plan
	logs []complex128 // K(θ + iω) at each frequency
}

// Smooth finds the series of a one-part sum. It fails if the total is lumpy,
// or if it would take a transform of more than so many points.
func (s Sum) Smooth(plan Plan, mostPoints int) (*Smooth, bool) {
	part := s[0]
	mass := part.tilted(plan.Theta)
	// |E[z^N]| <= E[|z|^N], so a coarse look at one claim's transform shows the
	// last frequency at which the total's could still matter.
	coarse := Transform(Size(float64(2*len(mass))), 0, mass)
	last := len(coarse) - 1
	for last > 0 && claim.LogPGF(part.Count, modulus(coarse[last])-1)-plan.Norm < -negligible {
		last--
	}
	if last > len(coarse)*3/5 {
		return nil, false
	}
	period := plan.High - plan.Low
	transform := func(k float64) complex128 { return polynomial(mass, 2*math.Pi*k/period) }
	out := &Smooth{plan: plan, logs: make([]complex128, 0, 64)}
	// Where many frequencies meet many masses, an FFT is quicker after all.
	if n := plan.Points(); len(mass)*last > 100*len(coarse) {
		if n > mostPoints {
			return nil, false
		}
		spectrum := Transform(n, 0, mass)
		period = float64(n)
		out.plan.High = plan.Low + float64(n)
		out.Work = n
		transform = func(k float64) complex128 { return cmplx.Conj(spectrum[int(k)]) }
	}
	perCoarse := period / float64(2*(len(coarse)-1))
	perTerm := 2
	if out.Work == 0 {
		perTerm += len(mass) / 50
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
		j = j - 1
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
		scale := float64(min(k+1, 2)) / period // each but the first stands for a pair
		for j, integral := range powerIntegrals(z * complex(length, 0)) {
			scale *= length
			m[j] += scale * real(weight*integral)
		}
	}
	gap := from - origin
	return [3]float64{m[0], m[1] + gap*m[0], m[2] + gap*(2*m[1]+gap*m[0])}
}

// powerIntegrals gives ∫ t^k e^(-wt) dt from 0 to 1, for k = 0, 1 and 2.
func powerIntegrals(w complex128) (in [3]complex128) {
	size := real(w)*real(w) + imag(w)*imag(w)
	if size > 0.01 {
		end := cmplx.Exp(-w)
		over := complex(real(w)/size, -imag(w)/size)
		in[0] = (1 - end) * over
		in[1] = (in[0] - end) * over
		in[2] = (2*in[1] - end) * over
		return in
	}
	term := complex(1, 0)
	for n := range 10 {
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
	const faint, fewestFaint = -20, 3
	out := &Smooth{plan: Plan{Low: low, High: high}}
	for k, quiet := 0.0, 0; quiet < fewestFaint && 2*k <= high-low; k++ {
		var log complex128
		for _, part := range s {
			log += claim.ComplexLogPGF(part.Count, polynomial(part.Mass, 2*math.Pi*k/(high-low))-1)
		}
		quiet++
		if real(log) > faint {
			quiet = 0
		}
		out.logs = append(out.logs, log)
	}
	return out
}
