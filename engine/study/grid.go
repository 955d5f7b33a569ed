package study

import (
	"math"
	"sort"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// A grid is one model's. It starts with the likely totals, and goes on into the
// tail in ever wider stretches, so a heavy tail costs the bulk no fineness.
type grid struct {
	*Study
	size               dist.Distribution
	low, width         float64 // of the first stretch
	points, trendCells int
	// smooth is true if there are claims enough for masses that keep their variance.
	smooth bool
}

func (s *Study) newGrid(model Model) grid {
	const manyClaims, cells = 50, 200
	least, most := s.trendRange()
	costing := func(trend float64) float64 { return s.Count.Mean * s.cost(model.Size, trend).Survival(0) }
	g := grid{Study: s, size: model.Size, points: 1 << 10, smooth: costing(least) >= manyClaims}
	// The bulk is the total with claims capped at a size that one year in four sees.
	large := claim.Quantile(s.cost(model.Size, most), min(costing(most), 1)/4/max(s.Count.Mean, 1e-300))
	bulk := func(trend float64) dist.Distribution { return claim.Capped(s.cost(model.Size, trend), large) }
	var below, above [3]float64
	if costing(most) > 1e-12 && large > 0 {
		below = claim.Cumulants(s.Count, claim.Moments(bulk(least)))
		above = claim.Cumulants(s.Count, claim.Moments(bulk(most)))
		g.width = above[0] + 8*math.Sqrt(max(above[1], 0)) + 2*large
	}
	if g.smooth {
		mass, _ := lattice.Discretise(bulk(least), 0, large/cells, cells)
		low, _ := lattice.Compound(s.Count, mass).Window(0, 0)
		g.low = low * large / cells
		g.width -= g.low
	}
	if s.knownCount(most) {
		for _, size := range s.Known {
			cost := s.cost(size, most)
			g.width += 1.5 * claim.Quantile(cost, cost.Survival(0)/10)
		}
		g.width = max(g.width, s.Allowance/4)
	}
	g.width = max(g.width, 1)
	// The trend needs about a value for each deviation by which it can move the total.
	moves := (above[0] - below[0]) / max(math.Sqrt(max(above[1], 0)), 1e-9*g.width)
	g.trendCells = 2 * int(2+min(moves/2, 32))
	return g
}

// work gives the claims at this fineness, and the points that it transformed.
func (g grid) work() (*Claims, int) {
	const negligible, mostStretches = 1e-6, 8
	var pieces []piece
	work := 0
	left := 1.0
	top := math.Inf(-1)
	trends := g.trendPoints(g.trendCells)
	for i := 0; left > negligible && i < mostStretches; i++ {
		s := g.stretch(g.width*math.Pow(8, float64(i)), trends)
		more, beyond := s.pieces(s.total(trends))
		work += 2 * g.points * len(trends) * (1 + len(g.Known))
		// What lies past the last stretch is known from that one. This one says how it is shared out.
		more = after(more, top)
		whole := beyond
		for _, p := range more {
			whole += p.chance
		}
		if whole == 0 {
			break
		}
		for _, p := range more {
			pieces = append(pieces, piece{p.from, p.to, p.chance * left / whole})
		}
		left = beyond * left / whole
		top = (float64(s.first+g.points) - 1.5) * s.step
	}
	if left > 1e-9 {
		pieces = append(pieces, piece{top, top, left})
	}
	return newClaims(pieces), work
}

// after keeps what lies past an amount.
func after(pieces []piece, amount float64) []piece {
	pieces = pieces[sort.Search(len(pieces), func(i int) bool { return pieces[i].to > amount }):]
	if len(pieces) > 0 && pieces[0].from < amount {
		p := pieces[0]
		pieces[0] = piece{amount, p.to, p.chance * (p.to - amount) / (p.to - p.from)}
	}
	return pieces
}

// stretch picks a step on which the limit falls, and if it can, every set amount.
func (g grid) stretch(width float64, trends []dist.Atom) stretch {
	s := stretch{grid: g, step: width / float64(g.points)}
	amounts := []float64{g.Limit, g.Allowance}
	allSet := true
	for _, trend := range trends {
		for _, size := range append([]dist.Distribution{g.size}, g.Known...) {
			table, set := g.cost(size, trend.Amount).(*dist.Table)
			allSet = allSet && set
			if set {
				for _, atom := range table.Atoms() {
					amounts = append(amounts, atom.Amount)
				}
			}
		}
	}
	if span := lattice.Span(amounts...); span >= s.step {
		s.step = span / math.Floor(span/s.step)
		s.onPoints = allSet
	} else if span := lattice.Span(amounts[2:]...); span >= s.step {
		s.step = span / math.Floor(span/s.step)
	} else if g.Limit >= s.step {
		s.step = g.Limit / math.Floor(g.Limit/s.step)
	}
	s.first = int(g.low / s.step)
	return s
}
