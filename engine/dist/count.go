package dist

// A Count is the distribution of a number of claims. Its variance is
// Mean (1 + Contagion), and its generating function
//
//	E[z^N] = (1 - Contagion (z - 1))^(-Mean / Contagion),
//
// The count is Poisson if Contagion is 0, negative binomial if it is positive,
// and binomial if it is negative.
type Count struct {
	Mean, Contagion float64
}

// Poisson has a variance equal to its mean.
func Poisson(mean float64) Count { return Count{Mean: mean} }

// NegativeBinomial has a variance above its mean.
func NegativeBinomial(mean, variance float64) Count { return Count{mean, variance/mean - 1} }

// Binomial is the number of claims among trials that each claim with a probability.
func Binomial(trials int, probability float64) Count {
	return Count{float64(trials) * probability, -probability}
}
