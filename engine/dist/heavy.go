package dist

import "math"

// Pareto is of the second kind: its survival is (1 + x / Scale)^-Shape.
// Moments exist only below the Shape.
type Pareto struct {
	positive
	Shape, Scale float64
}

// Survival is P(X > x).
func (d Pareto) Survival(x float64) float64 { return math.Exp(d.LogSurvival(x)) }

// LogSurvival is the log of Survival.
func (d Pareto) LogSurvival(x float64) float64 { return -d.Shape * math.Log1p(max(x, 0)/d.Scale) }

// LogProb is the log of the density.
func (d Pareto) LogProb(x float64) float64 {
	return math.Log(d.Shape/(x+d.Scale)) + d.LogSurvival(x)
}

// Moment is k! Scale^k / ((Shape - 1) ... (Shape - k)).
func (d Pareto) Moment(k int) float64 {
	if d.Shape <= float64(k) {
		return math.Inf(1)
	}
	moment := 1.0
	for i := 1.0; i <= float64(k); i++ {
		moment *= i * d.Scale / (d.Shape - i)
	}
	return moment
}

// LogLogistic has survival 1 / (1 + (x / Scale)^Shape). Moments exist only
// below the Shape.
type LogLogistic struct {
	positive
	Shape, Scale float64
}

// Survival is P(X > x).
func (d LogLogistic) Survival(x float64) float64 { return 1 / (1 + math.Exp(d.logOdds(x))) }

func (d LogLogistic) logOdds(x float64) float64 { return d.Shape * math.Log(max(x, 0)/d.Scale) }

// LogSurvival is the log of Survival.
func (d LogLogistic) LogSurvival(x float64) float64 {
	odds := d.logOdds(x)
	return -max(odds, 0) - math.Log1p(math.Exp(-math.Abs(odds)))
}

// LogProb is the log of the density.
func (d LogLogistic) LogProb(x float64) float64 {
	return math.Log(d.Shape/x) + d.logOdds(x) + 2*d.LogSurvival(x)
}

// Moment is Scale^k b / sin b, where b = kπ / Shape.
func (d LogLogistic) Moment(k int) float64 {
	if d.Shape <= float64(k) {
		return math.Inf(1)
	}
	b := float64(k) * math.Pi / d.Shape
	return math.Pow(d.Scale, float64(k)) * b / math.Sin(b)
}
