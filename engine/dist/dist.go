// Package dist holds the distributions of claim sizes and claim counts that
// covers and studies are built from.
package dist

import "math"

// A Distribution describes a random amount. Everything else that pricing needs
// is calculated from these three methods.
type Distribution interface {
	// Survival is P(X > x), accurate far into the tail.
	Survival(x float64) float64
	// Moment is E[X^k] for k from 1 to 3, or +Inf.
	Moment(k int) float64
	// Support gives the least and the greatest amount.
	Support() (low, high float64)
}

// positive is the support of the families that run from 0 without end.
type positive struct{}

func (positive) Support() (low, high float64) { return 0, math.Inf(1) }

// Shift gives the distribution of X + by.
func Shift(d Distribution, by float64) Distribution {
	if table, ok := d.(*Table); ok {
		return table.Map(func(x float64) float64 { return x + by })
	}
	if by == 0 {
		return d
	}
	return shifted{d, by}
}

type shifted struct {
	inner Distribution
	by    float64
}

func (s shifted) Survival(x float64) float64 { return s.inner.Survival(x - s.by) }

func (s shifted) Moment(k int) float64 { return shiftedMoment(k, s.by, s.inner.Moment) }

func (s shifted) Support() (low, high float64) {
	low, high = s.inner.Support()
	return low + s.by, high + s.by
}

// shiftedMoment is E[(X + by)^k], by the binomial theorem.
func shiftedMoment(k int, by float64, moment func(int) float64) float64 {
	total := math.Pow(by, float64(k))
	choose := 1.0
	for j := 1; j <= k; j++ {
		choose *= float64(k-j+1) / float64(j)
		m := moment(j)
		if math.IsInf(m, 1) {
			return m
		}
		total += choose * m * math.Pow(by, float64(k-j))
	}
	return total
}

// Moments describe a random amount. A moment that does not exist is +Inf or NaN.
type Moments struct {
	Mean, SD, Skewness float64
}

// FromCumulants makes Moments from the mean, variance and third central moment.
func FromCumulants(k [3]float64) Moments {
	sd := math.Sqrt(max(k[1], 0))
	if sd == 0 {
		return Moments{k[0], 0, math.NaN()}
	}
	return Moments{k[0], sd, k[2] / sd / sd / sd}
}
