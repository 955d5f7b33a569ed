package people

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// A total is the sum of a model's claims at one value of Y.
type total struct {
	Model
	moments
	// The total lies between low and high, except with a chance of e^-tailExponent.
	low, high float64
	series    law // nil until upTo first needs it
}

// tailExponent sets the chance that is ignored in each tail: e^-23 is about 1e-10.
const tailExponent = 23

// fewPeople is the size of the largest group whose total is treated as lumpy, not smooth.
const fewPeople = 60

// given gives the total at Y = 1. Its upper bound is from Bernstein's inequality,
// and its lower bound from Maurer's.
func (m Model) given() *total {
	t := &total{Model: m, moments: m.moments()}
	lean := tailExponent * m.Limit / 3
	t.low = max(t.mean-math.Sqrt(2*tailExponent*t.squares), 0)
	bernstein := t.mean + lean + math.Sqrt(lean*lean+2*tailExponent*t.variance)
	t.high = min(bernstein, float64(t.people)*m.Limit)
	return t
}

// A law gives E[(S - d)^k; S <= d] for k = 0, 1 and 2.
type law interface {
	below(d float64) [3]float64
}

// upTo gives the total's law as far as an amount.
func (t *total) upTo(top float64) law {
	const (
		fewestPoints    = 500
		mostPoints      = 1020 // above this a series is used, unless the group is small
		mostLumpyPoints = 1 << 14
	)
	personSD := math.Sqrt(t.variance / float64(t.people))
	points := top / min(personSD/12, t.Limit/8)
	if points <= mostPoints || t.people <= fewPeople {
		points = min(max(points, fewestPoints), mostLumpyPoints)
		return t.onGrid(top, float64(lattice.Size(points+sparePoints)-sparePoints))
	}
	if t.series == nil {
		t.series = t.asSeries(personSD)
	}
	return t.series
}

// A series is a smooth total, as a short Fourier series.
type series struct {
	*lattice.Smooth
	step float64
}

func (t *total) asSeries(personSD float64) series {
	cells := 2 * int(max(16, min(math.Ceil(8*t.Limit/personSD), 2000)))
	s := series{step: t.Limit / float64(cells)}
	var sum lattice.Sum
	for _, class := range t.Classes {
		_, matched := lattice.Discretize(claim.Capped(class, t.Limit), 0, s.step, cells)
		sum = append(sum, lattice.Compound(dist.Binomial(class.People, 1), matched)...)
	}
	s.Smooth = sum.Series(t.low/s.step, t.high/s.step)
	return s
}

func (s series) below(d float64) [3]float64 {
	m := s.Between(math.Inf(-1), d/s.step, d/s.step)
	return [3]float64{m[0], m[1] * s.step, m[2] * s.step * s.step}
}

// sparePoints is how many points a grid has beyond the amount that it must reach.
const sparePoints = 4

// A grid is a total on evenly spaced points. The chance of each claim amount is
// shared between the two points beside that amount.
type grid struct {
	*total
	lattice.Points
	step float64
	// blur is the variance that the sharing adds, in squared steps.
	blur float64
}

func (t *total) onGrid(top, points float64) grid {
	g := grid{total: t, step: max(top, 1) / points}
	// A claim past the top need only stay past it. Otherwise the limit must fall on a point.
	cells := 2 * int(points/2+2)
	if t.Limit < float64(cells)*g.step {
		cells = 2 * int(max(t.Limit/g.step/2, 1))
		g.step = t.Limit / float64(cells)
	}
	var sum lattice.Sum
	for _, class := range t.Classes {
		dispersed, matched := lattice.Discretize(claim.Capped(class, t.Limit), 0, g.step, cells)
		for j := range dispersed {
			g.blur += float64(class.People*j*j) * (dispersed[j] - matched[j])
		}
		sum = append(sum, lattice.Compound(dist.Binomial(class.People, 1), dispersed)...)
	}
	g.Points = sum.First(int(top/g.step) + sparePoints)
	return g
}

// below corrects for the blur, which to first order has added blur/2 times the second derivative.
func (g grid) below(d float64) [3]float64 {
	d /= g.step
	m := g.Between(-1, d, d)
	nearest := math.Round(d)
	density := g.smoothChance(nearest)
	if nearest > d+1e-7 {
		m[0] += density * (d - nearest + 0.5)
	} else {
		m[0] -= density * (nearest + 0.5 - d)
	}
	// A very small group has almost no blur, and no smooth density.
	if g.people > fewPeople/4 {
		slope := (g.smoothChance(nearest+1) - g.smoothChance(nearest-1)) / 2
		m[0] -= g.blur / 2 * slope
		m[1] += g.blur / 2 * density
	}
	return [3]float64{m[0], m[1] * g.step, (m[2] - g.blur*m[0]) * g.step * g.step}
}

// smoothChance is the part of a point's chance that stands for the half step on either
// side. It leaves out the years in which every claim is at the limit, whose total is exact.
func (g grid) smoothChance(point float64) float64 {
	return g.At(int(point)) - g.allAtLimit(point*g.step)
}

// allAtLimit is the chance that the total is exactly an amount, with every person
// at either 0 or the limit.
func (t *total) allAtLimit(amount float64) float64 {
	k := int(math.Round(amount / t.Limit))
	notMultipleOfLimit := k < 0 || math.Abs(amount/t.Limit-float64(k)) > 1e-9
	if notMultipleOfLimit || t.people > 2*fewPeople {
		return 0
	}
	chances := make([]float64, k+1) // chances[j] is for j people at the limit so far
	chances[0] = 1
	for _, class := range t.Classes {
		none := 1 - class.Survival(0)
		atLimit := class.Survival(t.Limit)
		for range class.People {
			for j := k; j > 0; j-- {
				chances[j] = chances[j]*none + chances[j-1]*atLimit
			}
			chances[0] *= none
		}
	}
	return chances[k]
}
