package claim

import (
	"math"
	"math/rand/v2"
	"sort"

	"example.com/stoploss/engine/dist"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Sampler draws amounts by inverting the survival function, which it keeps
// as straight pieces that are true to one part in a hundred thousand. That
// serves every family alike, and can skip the claims too small to matter.
type Sampler struct {
	amounts, survivals []float64
	// Chance is the share of all claims that are above the sampler's floor.
	Chance float64
}

// NewSampler draws amounts given that they are above a floor.
func NewSampler(d dist.Distribution, floor float64) *Sampler {
	const omittedTail = 1e-14 // the share of draws that would lie beyond the last knot
	s := &Sampler{Chance: d.Survival(floor)}
	if table, ok := d.(*dist.Table); ok {
		for _, a := range table.Atoms() {
			if above := d.Survival(a.Amount); a.Amount > floor {
				s.addKnot(a.Amount, above+a.Probability)
				s.addKnot(a.Amount, above)
			}
		}
		return s
	}
	low, _ := d.Support()
	from := max(low, floor)
	to := Quantile(d, omittedTail*s.Chance)
	s.addKnot(from, d.Survival(from))
	s.refine(d, from, max(to, from), d.Survival(from), d.Survival(to), 0)
	return s
}

func (s *Sampler) addKnot(amount, survival float64) {
	s.amounts = append(s.amounts, amount)
	s.survivals = append(s.survivals, survival)
}

// refine adds the knots after a and up to b, halving that piece until it is
// straight enough. atA and atB are the survivals at its ends.
func (s *Sampler) refine(d dist.Distribution, a, b, atA, atB float64, depth int) {
	const (
		relativeTolerance = 1e-5  // of the survival at the midpoint
		absoluteTolerance = 1e-12 // of the sampler's Chance
		fewestPieces      = 100
		mostDepth         = 150
		narrowest         = 1e-12 // the least width to split, relative to the amount
	)
	middle := (a + b) / 2
	atMiddle := d.Survival(middle)
	bent := math.Abs(atMiddle-(atA+atB)/2) > relativeTolerance*atMiddle+absoluteTolerance*s.Chance
	// An S-shaped piece can pass through its own midpoint, so no piece may be large.
	large := atA-atB > s.Chance/fewestPieces
	needsSplit := bent || large
	canSplit := depth < mostDepth && b-a > narrowest*math.Abs(b)
	if needsSplit && canSplit {

		s.refine(d, a, middle, atA, atMiddle, depth+1)
		s.refine(d, middle, b, atMiddle, atB, depth+1)
		return
	}
	s.addKnot(b, atB)
}

// Draw gives one amount. The sampler's Chance must not be 0.
func (s *Sampler) Draw(random *rand.Rand) float64 {
	u := random.Float64() * s.Chance
	i := sort.Search(len(s.survivals), func(i int) bool { return s.survivals[i] <= u })
	if i == 0 || i == len(s.amounts) {
		return s.amounts[max(i-1, 0)]
	}
	along := (s.survivals[i-1] - u) / (s.survivals[i-1] - s.survivals[i])
	return s.amounts[i-1] + along*(s.amounts[i]-s.amounts[i-1])
}

// DrawCount gives a number of claims. The negative binomial is a Poisson whose
// mean is gamma.
func DrawCount(n dist.Count, random *rand.Rand) int {
	mean := n.Mean
	switch {
	case mean == 0 || n.Contagion <= -1:
		return int(math.Round(mean))
	case n.Contagion < 0:
		return int(distuv.Binomial{N: Most(n), P: -n.Contagion, Src: random}.Rand())
	case n.Contagion > 0:
		mean = distuv.Gamma{Alpha: mean / n.Contagion, Beta: 1 / n.Contagion, Src: random}.Rand()
	}
	return int(distuv.Poisson{Lambda: mean, Src: random}.Rand())
}
