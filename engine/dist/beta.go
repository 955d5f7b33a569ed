package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// A beta distribution, stretched from low to high.
type beta struct {
	low, high, a, b float64
}

// NewUniform is the uniform distribution from low to high.
func NewUniform(low, high float64) Distribution {
	if high <= low {
		return Certain(low)
	}
	return beta{low, high, 1, 1}
}

// NewPERT is the beta distribution with mean (low + 4 mode + high) / 6.
func NewPERT(low, mode, high float64) Distribution {
	if high <= low {
		return Certain(low)
	}
	lean := 4 * (mode - low) / (high - low)
	return beta{low, high, 1 + lean, 5 - lean}
}

// NewPERT95 is the PERT distribution with a given 95th percentile, which must
// be above its mode. It finds the distribution's upper end by bisection.
func NewPERT95(low, mode, p95 float64) Distribution {
	const (
		// The most stretched PERT has its 95th percentile 45% of the way along.
		leastShare = 0.45
		aboveP95   = 0.05
		bisections = 42
	)
	least := p95
	most := low + (p95-low)/leastShare
	for range bisections {
		high := (least + most) / 2
		if NewPERT(low, mode, high).Survival(p95) < aboveP95 {
			least = high
		} else {
			most = high
		}
	}
	return NewPERT(low, mode, most)
}

func (d beta) Survival(x float64) float64 {
	shareAbove := max(0, min((d.high-x)/(d.high-d.low), 1))
	if d.a == 1 && d.b == 1 {
		return shareAbove
	}
	return mathext.RegIncBeta(d.b, d.a, shareAbove)
}

func (d beta) Moment(k int) float64 {
	return shiftedMoment(k, d.low, d.momentAboveLow)
}

// momentAboveLow is E[(X - low)^k].
func (d beta) momentAboveLow(k int) float64 {
	moment := math.Pow(d.high-d.low, float64(k))
	for i := range k {
		moment *= (d.a + float64(i)) / (d.a + d.b + float64(i))
	}
	return moment
}

func (d beta) Support() (low, high float64) { return d.low, d.high }
