package dist

// A Count is the distribution of a number of claims. Its variance is
// Mean (1 + Contagion), and its generating function
//
//	E[z^N] = (1 - Contagion (z - 1))^(-Mean / Contagion),
//
// which is the Poisson at 0, the negative binomial above and the binomial below.
type Count struct {
	Mean, Contagion float64
}

// Poisson has a variance equal to its mean.
func Poisson(mean float64) Count { return Count{Mean: mean} }

// NegativeBinomial has a variance above its mean.
func NegativeBinomial(mean, variance float64) Count { return Count{mean, variance/mean - 1} }

// Binomial counts the trials that claim.
func Binomial(trials int, probability float64) Count {
	return Count{float64(trials) * probability, -probability}
}
