package lattice

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
)

// A Part is a random number of claims, each Offset + j with probability Mass[j].
type Part struct {
	Count  dist.Count
	Offset int
	Mass   []float64
}

// A Sum is the total of independent parts.
type Sum []Part

// Compound is a sum of one part.
func Compound(count dist.Count, mass []float64) Sum {
	for len(mass) > 1 && mass[len(mass)-1] == 0 {
		mass = mass[:len(mass)-1]
	}
	return Sum{{Count: count, Mass: mass}}
}

// mgf is E[e^(θX)] for one claim.
func (p Part) mgf(theta float64) float64 {
	ratio := math.Exp(theta)
	total := 0.0
	for j := len(p.Mass) - 1; j >= 0; j-- {
		total = total*ratio + p.Mass[j]
	}
	if p.Offset == 0 {
		return total
	}
	return total * math.Exp(theta*float64(p.Offset))
}

// CGF is K(θ) = ln E[e^(θS)], or +Inf.
func (s Sum) CGF(theta float64) (k float64) {
	for _, p := range s {
		k += claim.LogPGF(p.Count, p.mgf(theta)-1)
	}
	if math.IsNaN(k) || math.IsInf(k, -1) {
		return math.Inf(1) // overflow or underflow: this θ gives no bound
	}
	return k
}

// Moments gives the total's mean and standard deviation.
func (s Sum) Moments() (mean, sd float64) {
	variance := 0.0
	for _, p := range s {
		var m [3]float64
		for j, mass := range p.Mass {
			x := float64(p.Offset + j)
			m[0] += mass * x
			m[1] += mass * x * x
		}
		k := claim.Cumulants(p.Count, m)
		mean += k[0]
		variance += k[1]
	}
	return mean, math.Sqrt(max(variance, 0))
}

// Tilt gives a θ that moves the total most of the way to a point, so that a
// far tail is computed to the same relative accuracy as the middle. Going the
// whole way would gain only a digit or two, and can take a vast window.
func (s Sum) Tilt(at float64) float64 {
	const (
		mostGuess  = 3 // the search starts with the point at most this many deviations out
		slack      = 4 // how far the exponent K(θ) - θ at may stay above its minimum
		bisections = 6
	)
	mean, sd := s.Moments()
	if at <= mean || sd == 0 {
		return 0
	}
	exponent := func(theta float64) float64 { return s.CGF(theta) - theta*at }
	low := 0.0
	high := Minimize(exponent, min((at-mean)/sd, mostGuess)/sd)
	enough := exponent(high) + slack
	if enough > 0 {
		return 0
	}
	for range bisections {
		if middle := (low + high) / 2; exponent(middle) > enough {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// negligible is minus the log of a probability that may be left out.
const negligible = 28

// Window gives points between which the tilted total lies, except for a
// negligible probability, by Chernoff's bound. norm is K(θ).
func (s Sum) Window(theta, norm float64) (low, high float64) {
	_, sd := s.Moments()
	bound := func(sign float64) float64 {
		f := func(t float64) float64 { return (s.CGF(theta+sign*t) - norm + negligible) / t }
		return sign * f(Minimize(f, 4/max(sd, 1)))
	}
	return max(math.Floor(bound(-1))-1, 0), math.Ceil(bound(+1)) + 1
}

// Minimize finds roughly where a function with one valley is least, for positive
// arguments. The function may be +Inf from some point on, and the valley may be
// close to that point.
func Minimize(f func(float64) float64, guess float64) float64 {
	const (
		farthest     = 20 // under a tilt of e^20 a step, nothing is left of the point below
		mostHalvings = 200
	)
	// Halve x and then double it while f falls, to put the valley between x/2 and 2x.
	x := min(guess, farthest/2)
	value := f(x)
	for range mostHalvings {
		lower := f(x / 2)
		if lower >= value && !math.IsInf(value, 1) {
			break
		}
		x /= 2
		value = lower
	}
	for higher := f(2 * x); higher < value && x < farthest/2; higher = f(2 * x) {
		x *= 2
		value = higher
	}
	return goldenSection(f, x, value)
}

// goldenSection narrows in on a minimum between x/2 and 2x, where value is f(x).
// It takes more steps if f is infinite at the top of that bracket.
func goldenSection(f func(float64) float64, x, value float64) float64 {
	const (
		golden     = 0.382 // (3 - √5) / 2
		usualSteps = 8
		steepSteps = 30
	)
	low := x / 2
	high := 2 * x
	steps := usualSteps
	if math.IsInf(f(high), 1) {
		steps = steepSteps
	}
	for range steps {
		probe := x + golden*(high-x)
		if x-low > high-x {
			probe = x - golden*(x-low)
		}
		switch at := f(probe); {
		case at < value && probe > x:
			low = x
			x = probe
			value = at
		case at < value:
			high = x
			x = probe
			value = at
		case probe > x:
			high = probe
		default:
			low = probe
		}
	}
	return x
}

// tilted gives a part's masses times e^(θx).
func (p Part) tilted(theta float64) []float64 {
	out := make([]float64, len(p.Mass))
	weight := math.Exp(theta * float64(p.Offset))
	ratio := math.Exp(theta)
	for j, mass := range p.Mass {
		out[j] = mass * weight
		if math.IsInf(weight, 1) { // the weight overflowed, so multiply in logs
			log := math.Log(math.Abs(mass)) + theta*float64(p.Offset+j)
			out[j] = math.Copysign(math.Exp(log), mass)
		}
		weight *= ratio
	}
	return out
}
