package cover

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// groupLife has odd-dollar amounts up to a plan's maximum, and death rates of working ages.
func groupLife(seed uint64, lives int, maximum, deathRate float64) (ps Policies, largest float64) {
	random := rand.New(rand.NewPCG(seed, 0))
	for range lives {
		amount := min(maximum, math.Floor(maximum*(0.05+1.05*random.Float64())))
		ps = append(ps, Policy{amount, deathRate * (0.2 + 2*random.Float64()), 1})
		largest = max(largest, amount)
	}
	return ps, largest
}

// dollarByDollar convolves the policies on every dollar up to the retention, and
// uses E[(S - d)+] = E[S] - d + E[(d - S)+].
func dollarByDollar(ps Policies, retention int) (premium, chance float64) {
	below := make([]float64, retention+1)
	below[0] = 1
	premium = -float64(retention)
	for _, p := range ps {
		premium += p.Amount * p.Probability
		for total := retention; total >= 0; total-- {
			below[total] *= 1 - p.Probability
			if before := total - int(p.Amount); before >= 0 {
				below[total] += p.Probability * below[before]
			}
		}
	}
	chance = 1
	for total, mass := range below {
		premium += mass * float64(retention-total)
		chance -= mass
	}
	return premium, chance
}

func TestGroupLifeWithTheRetentionAtTheLargestAmount(t *testing.T) {
	for seed, c := range []struct {
		lives              int
		maximum, deathRate float64
	}{
		{100, 99_999, 0.002}, {100, 248_317, 0.002}, {100, 499_873, 0.003}, {100, 1_250_417, 0.002},
		{20, 300_001, 0.001}, {400, 350_003, 0.002}, {1200, 250_001, 0.0004},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			ps, largest := groupLife(uint64(seed), c.lives, c.maximum, c.deathRate)
			solved, err := ps.solve(Layer{Retention: largest}.whole())
			if err != nil {
				t.Fatal(err)
			}
			premium, chance := dollarByDollar(ps, int(largest))
			if got := solved.payment.First; math.Abs(got/premium-1) > 1e-3 {
				t.Errorf("the premium is %v by %s, want %v", got, solved.method, premium)
			}
			if got := solved.payment.Chance; math.Abs(got/chance-1) > 1e-3 {
				t.Errorf("the chance is %v by %s, want %v", got, solved.method, chance)
			}
		})
	}
}
