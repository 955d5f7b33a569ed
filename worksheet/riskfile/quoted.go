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

// A sourceQuote is a study's [quote] section. It holds what the study must know
// to stay consistent with the quote that it came from.
type sourceQuote struct {
	start ratebook.Month
	// lifeMonths is the lives times months that the count and the fixed expenses are for.
	lifeMonths float64
	deductible float64
	limit      float64
	// netRate is the book's cost for each life a month, at this deductible and limit.
	netRate float64
	leftOut string
}

func readSourceQuote(r *intake.Reader) *sourceQuote {
	q := &sourceQuote{
		lifeMonths: r.Number("life_months", scales),
		deductible: r.Number("deductible", amounts),
		limit:      r.NumberOr("limit", 0, amounts),
		netRate:    r.Number("net_rate", amounts),
		leftOut:    r.Text("left_out"),
	}
	start, err := ratebook.ParseMonth(r.Text("start"))
	if err != nil {
		r.Failf("start", "%v", err)
	}
	q.start = start
	return q
}

// followQuote reads any [quote] section, and adjusts the study to the quote's
// group and contract.
func (s *Study) followQuote(root *intake.Reader) {
	r := root.Section("quote")
	if r.Node() == nil {
		return
	}
	s.quote = readSourceQuote(r)
	s.scaleGroup(s.Lives * float64(s.Months) / cmp.Or(s.quote.lifeMonths, 1))
	if s.experience.Years != nil {
		s.experience.Onward = s.trendToContract()
	}
}

// scaleGroup scales what grows with the group: the fixed expenses and the number of claims.
func (s *Study) scaleGroup(scale float64) {
	s.Insurer.FixedExpenses *= scale
	isBinomial := s.Count.Contagion < 0
	if !isBinomial {
		s.Count.Mean *= scale
		return
	}
	// A binomial must have a whole number of trials.
	trials := -1 / s.Count.Contagion
	s.Count = dist.Binomial(int(math.Round(trials*scale)), s.Count.Mean/trials)
}

// trendToContract is the growth of claims, at the last year's trend, from the
// middle of the last year of experience to the middle of the quote's contract.
func (s *Study) trendToContract() float64 {
	last := s.experience.Years[len(s.experience.Years)-1]
	start := s.quote.start.First()
	contractMiddle := float64(start.Year()) + (float64(start.Month()-1)+float64(s.Months)/2)/12
	lastYearMiddle := float64(last.Year) + 0.5
	return math.Pow(1+last.Trend, contractMiddle-lastYearMiddle) - 1
}

// LeftOut says which parts of its quote the study does not model. It is empty
// if there is no quote.
func (s *Study) LeftOut() string {
	if s.quote == nil {
		return ""
	}
	return s.quote.leftOut
}

// quoteWarnings says where the study differs from its quote.
func (s *Study) quoteWarnings(w *Worked) (warnings []string) {
	q := s.quote
	if q == nil {
		return nil
	}
	lifeMonths := s.Lives * float64(s.Months)
	sameLayer := s.Deductible == q.deductible && s.Limit == q.limit
	if !sameLayer {
		warnings = append(warnings,
			"The study's deductible or limit now differs from the quote's, but the rate has not "+
				"been changed to match.")
	}
	if scale := lifeMonths / q.lifeMonths; scale != 1 {
		times := figure.Trimmed(scale, 2)
		warnings = append(warnings,
			"Claims and fixed expenses are adjusted for a group that is "+times+" times the size "+
				"of the quoted group.")
	}
	if w.Analysis != nil {
		claims := figure.Whole(w.Analysis.Overall.Claims)
		believed := "The " + claims + " claims in the list are given full credibility"
		if sameLayer {
			believed += fmt.Sprintf(
				". Based on the list, expected claims are %s, while the rate book expects %s",
				figure.Fixed(w.Claims[0].Mean, 0), figure.Fixed(q.netRate*lifeMonths, 0))
		}
		warnings = append(warnings, believed+".")
	}
	return warnings
}
