package report

import (
	"example.com/stoploss/engine/cover"
	"example.com/stoploss/engine/dist"
)

type coverJSON struct {
	*momentsJSON
	*paymentJSON
	// The estimates are keyed by method. A method that does not apply has its
	// reason in NotApplied.
	Approximations map[string]float64 `json:"approximations,omitzero"`
	OtherMethods   map[string]float64 `json:"other_methods,omitempty"`
	NotApplied     map[string]string  `json:"not_applied,omitempty"`
	Dividend       *number            `json:"dividend,omitempty"`
	Ruin           *ruinJSON          `json:"ruin,omitempty"`
	Uncertainty    *uncertaintyJSON   `json:"uncertainty,omitempty"`
	WhoPays        []shareJSON        `json:"who_pays,omitempty"`
	Notes          []string           `json:"notes,omitempty"`
}

type momentsJSON struct {
	Mean     number `json:"mean"`
	SD       number `json:"sd"`
	Skewness number `json:"skewness"`
}

func momentsOf(m dist.Moments) *momentsJSON {
	return &momentsJSON{number(m.Mean), number(m.SD), number(m.Skewness)}
}

type paymentJSON struct {
	Premium     number  `json:"premium"`
	PremiumSD   number  `json:"premium_sd"`
	Probability float64 `json:"probability"`
	Method      string  `json:"method"`
}

type ruinJSON struct {
	Probability   *float64 `json:"probability,omitempty"`
	CapitalNeeded *float64 `json:"capital_needed,omitempty"`
}

type uncertaintyJSON struct {
	Mean   float64   `json:"mean"`
	Groups []float64 `json:"groups"`
}

type shareJSON struct {
	Treaty    string  `json:"treaty"`
	Kept      float64 `json:"kept"`
	Recovered float64 `json:"recovered"`
}

// JSON gives the cover's figures. One that is infinite is null, with a note.
func (c *Cover) JSON() ([]byte, error) {
	out := coverJSON{
		NotApplied:  map[string]string{},
		Ruin:        c.ruin,
		Uncertainty: c.uncertainty,
		WhoPays:     shares(c.Paid, c.Treaties),
		Notes:       c.notes(),
	}
	if r := c.result; r != nil {
		out.momentsJSON = momentsOf(r.Total)
		out.Approximations = premiumsByMethod(r.Approximations, out.NotApplied)
		out.OtherMethods = premiumsByMethod(r.Others, out.NotApplied)
		if r.Exact != nil {
			out.paymentJSON = &paymentJSON{
				Premium:     number(r.Exact.Premium),
				PremiumSD:   number(r.Exact.SD),
				Probability: r.Exact.Probability,
				Method:      r.Method,
			}
		}
	}
	if c.refund != nil {
		out.Dividend = new(number(c.refund.Expected))
	}
	return JSON(out)
}

// premiumsByMethod keys each estimate's premium by its method. For a method that
// does not apply, it adds the reason to notApplied instead.
func premiumsByMethod(estimates []cover.Estimate, notApplied map[string]string) map[string]float64 {
	premiums := map[string]float64{}
	for _, e := range estimates {
		if e.WhyNot != "" {
			notApplied[e.Key] = e.WhyNot
			continue
		}
		premiums[e.Key] = e.Premium
		if e.StandardError > 0 {
			premiums[e.Key+"_standard_error"] = e.StandardError
		}
	}
	return premiums
}
