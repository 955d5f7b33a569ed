package riskfile

import (
	"cmp"
	"fmt"
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// quoted is a study's [quote] section: what it must know so as not to contradict the quote that it came from.
type quoted struct {
	start ratebook.Month
	// The count and the fixed expenses are for so many lives times months.
	lifeMonths float64
	// netRate is the book's cost for each life a month, for this layer.
	deductible, limit, netRate float64
	leftOut                    string
}

// followQuote scales what grows with the group, and carries a claim list on to the contract.
func (s *Study) followQuote(root *intake.Reader) {
	r := root.Section("quote")
	if r.Node() == nil {
		return
	}
	q := &quoted{lifeMonths: r.Number("life_months", scales), deductible: r.Number("deductible", amounts),
		limit: r.NumberOr("limit", 0, amounts), netRate: r.Number("net_rate", amounts), leftOut: r.Text("left_out")}
	var err error
	q.start, err = ratebook.ParseMonth(r.Text("start"))
	if err != nil {
		r.Failf("start", "%v", err)
	}
	s.quote = q
	scale := s.Lives * float64(s.Months) / cmp.Or(q.lifeMonths, 1)
	s.Insurer.FixedExpenses *= scale
	if s.Count.Contagion < 0 { // a binomial has whole trials
		trials := -1 / s.Count.Contagion
		s.Count = dist.Binomial(int(math.Round(trials*scale)), s.Count.Mean/trials)
	} else {
		s.Count.Mean *= scale
	}
	if years := s.experience.Years; years != nil {
		last := years[len(years)-1]
		start := q.start.First()
		middle := float64(start.Year()) + (float64(start.Month()-1)+float64(s.Months)/2)/12
		s.experience.Onward = math.Pow(1+last.Trend, middle-(float64(last.Year)+0.5)) - 1
	}
}

// LeftOut says what of its quote the study does not model. It is empty if there is no quote.
func (s *Study) LeftOut() string {
	if s.quote == nil {
		return ""
	}
	return s.quote.leftOut
}

// againstQuote says where the study has parted from its quote.
func (s *Study) againstQuote(w *Worked) (warnings []string) {
	q := s.quote
	if q == nil {
		return nil
	}
	lifeMonths := s.Lives * float64(s.Months)
	sameLayer := s.Deductible == q.deductible && s.Limit == q.limit
	if !sameLayer {
		warnings = append(warnings, "The deductible or limit is not the quote's, and the rate does not follow it.")
	}
	if scale := lifeMonths / q.lifeMonths; scale != 1 {
		warnings = append(warnings, "Claims and fixed expenses are scaled to "+figure.Trimmed(scale,
			2)+" times the quote's group.")
	}
	if w.Analysis != nil {
		believed := "The list's " + figure.Whole(w.Analysis.Overall.Claims) + " claims are believed in full"
		if sameLayer {
			believed += fmt.Sprintf(": they give expected claims of %s, where the rate book expects %s",
				figure.Fixed(w.Claims[0].Mean, 0), figure.Fixed(q.netRate*lifeMonths, 0))
		}
		warnings = append(warnings, believed+".")
	}
	return warnings
}
