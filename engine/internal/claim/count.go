package claim

import (
	"math"
	"math/cmplx"

	"example.com/stoploss/engine/dist"
	"gonum.org/v1/gonum/stat/distuv"
)

// tiny stands in for 0 as a divisor, a width or the argument of a logarithm.
const tiny = 1e-300

// LogPGF is the log of the generating function, ln E[(1 + w)^N], or +Inf if that diverges.
func LogPGF(n dist.Count, w float64) float64 {
	switch beta := n.Contagion; {
	case n.Mean == 0:
		return 0
	case beta == 0:
		return n.Mean * w
	case beta*w >= 1 && beta > 0:
		return math.Inf(1)
	default:
		return -n.Mean / beta * math.Log1p(max(-beta*w, -1))
	}
}

// ComplexLogPGF is LogPGF for a complex w, such as a claim's Fourier transform less 1.
func ComplexLogPGF(n dist.Count, w complex128) complex128 {
	if n.Contagion == 0 {
		return complex(n.Mean*real(w), n.Mean*imag(w))
	}
	x := -n.Contagion * real(w)
	y := -n.Contagion * imag(w)
	power := -n.Mean / n.Contagion
	logModulus := math.Log1p(x*(2+x)+y*y) / 2 // keeps its digits near w = 0
	if x < -0.5 {
		logModulus = math.Log(max(cmplx.Abs(complex(1+x, y)), tiny))
	}
	return complex(power*logModulus, power*math.Atan2(y, 1+x))
}

// Others is the number of other claims, given that one claim has happened.
func Others(n dist.Count) dist.Count {
	return dist.Count{Mean: max(n.Mean+n.Contagion, 0), Contagion: n.Contagion}
}

// Thinned is the number of claims left when each is kept with a probability.
func Thinned(n dist.Count, kept float64) dist.Count {
	return dist.Count{Mean: n.Mean * kept, Contagion: n.Contagion * kept}
}

// Most is the greatest possible count. It is +Inf unless the count is binomial or always 0.
func Most(n dist.Count) float64 {
	if n.Contagion < 0 || n.Mean == 0 {
		return math.Round(n.Mean / max(-n.Contagion, tiny))
	}
	return math.Inf(1)
}

// Probability is P(N = k).
func Probability(n dist.Count, k int) float64 {
	x := float64(k)
	beta := n.Contagion
	switch {
	case x > Most(n):
		return 0
	case n.Mean == 0 || beta == -1:
		return math.Floor((x + 1) / (Most(n) + 1)) // the count is certain: 1 there and 0 below
	case beta == 0:
		return distuv.Poisson{Lambda: n.Mean}.Prob(x)
	case beta < 0:
		return distuv.Binomial{N: Most(n), P: -beta}.Prob(x)
	}
	log := LogPGF(n, -1)
	for i := range k {
		log += math.Log((n.Mean + float64(i)*beta) / (1 + beta) / float64(i+1))
	}
	return math.Exp(log)
}

// Cumulants gives the mean, variance and third central moment of the sum of N
// claims, from a claim's raw moments.
func Cumulants(n dist.Count, m [3]float64) (k [3]float64) {
	if n.Mean == 0 {
		return k
	}
	b := n.Contagion
	k = [3]float64{
		n.Mean * m[0],
		n.Mean * (m[1] + b*m[0]*m[0]),
		n.Mean * (m[2] + 3*b*m[0]*m[1] + 2*b*b*m[0]*m[0]*m[0]),
	}
	for i := range k {
		if math.IsInf(m[i], 1) {
			k[i] = m[i]
		}
	}
	return k
}
