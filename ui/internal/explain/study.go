package explain

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/stoploss/engine/study"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
)

// A studied is a study whose results are to be explained.
type studied struct{ *report.Study }

// StudyLine explains the line of a study's results that has a tag.
func StudyLine(s *report.Study, tag string) (title string, p page.Page, ok bool) {
	line, ok := report.ParseStudyLine(tag)
	if !ok {
		return "", nil, false
	}
	title, meaning, steps := studied{s}.explain(line)
	if steps == nil {
		title, meaning, steps = studied{s}.explainTable(line)
	}
	return title, slices.Concat(page.Page{{Text: meaning}, {}}, steps, roundingNote), steps != nil
}

// StudySteps has the explanation of every result of a study.
func StudySteps(s *report.Study) (p page.Page) {
	for _, line := range s.Page() {
		if title, explained, ok := StudyLine(s, line.Tag); ok {
			p.Add(page.Line{}, page.Header(title))
			explained = explained[:len(explained)-len(roundingNote)]
			p.Add(slices.Delete(explained, 1, 2)...)
		}
	}
	return append(p, roundingNote...)
}

func (s studied) explain(line report.StudyLine) (title, meaning string, steps page.Page) {
	switch line.Kind {
	case report.StudyPremium:
		return "Premium", "The premium is what the carrier collects for the whole " +
			"contract.", s.premium()
	case report.StudyChances:
		return "Chance of gain and of loss: " + s.Programmes()[line.Of].Name,
			"The carrier has a gain if its capital grows, and a loss if its capital falls by at " +
				"least the loss threshold. The chance of a gain is the chance that total claims " +
				"stay below the point where the carrier breaks even. The chance of a loss is the " +
				"chance that total claims pass the point where a loss begins.",
			s.chances(line.Of)
	case report.StudyLowestRates:
		return "Lowest rate", "This is the lowest monthly rate that keeps the chance of a loss " +
				"below the tolerance in every model. The tolerance is the highest chance of a " +
				"loss " +
				"that the carrier accepts. The program finds this rate to the cent by trying " +
				"different rates.",
			s.lowestRates()
	case report.StudyClaims:
		return "Claims: " + statistics[line.Row].name, statistics[line.Row].meaning(
			"the carrier's claims"), s.claims(line.Row)
	case report.StudyCapital:
		title = "Ending capital: " + statistics[line.Row].name + ", " + s.Programmes()[line.Of].Name
		return title, statistics[line.Row].meaning(
			"the carrier's capital at the end of the year"), s.capital(line.Of, line.Row)
	}
	return "", "", nil
}

// A statistic is a row of a summary. Its level is 0 unless it is a percentile.
type statistic struct {
	name  string
	level int
	about string
}

var statistics = []statistic{
	{name: "mean", about: "The mean is the average of %s over all possible years."},
	{name: "standard deviation",
		about: "The standard deviation measures how far %s will typically be from the mean."},
	{name: "skewness", about: "Skewness measures how lopsided the distribution of %s is. " +
		"Skewness is 0 if the distribution is symmetric. Skewness is above 0 if the extreme " +
		"results tend to be high, and below 0 if they tend to be low."},
	{name: "5th percentile", level: 5},
	{name: "25th percentile", level: 25},
	{name: "median", level: 50},
	{name: "75th percentile", level: 75},
	{name: "95th percentile", level: 95},
}

func (st statistic) meaning(of string) string {
	if st.level == 0 {
		return fmt.Sprintf(st.about, of)
	}
	return fmt.Sprintf("In %d years out of 100, %s will be this amount or less.", st.level, of)
}

func whole(x float64) string {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return report.Amount(x)
	}
	return figure.Fixed(x, 0)
}

func percent(share float64) string { return figure.Trimmed(100*share, 6) + "%" }

func (s studied) premium() page.Page {
	return page.Page{step("%s a month x %s lives x %d months = %s",
		figure.Trimmed(s.Rate, 6), figure.Trimmed(s.Lives, 2), s.Months, whole(s.Premium()))}
}

// endingCapital writes out Study.Capital for one total of claims.
func (s studied) endingCapital(t study.Treaty, claims float64) string {
	carrier := s.Insurer
	premium := s.Premium()
	afterAggregating := max(claims-s.AggregatingDeductible, 0)
	paid := whole(claims) + " claims"
	if s.AggregatingDeductible > 0 {
		paid += " + " + whole(claims-afterAggregating) + " paid by the employer"
	}
	income := whole(premium) + " premium - " + paid
	if t.QuotaShare > 0 {
		income = fmt.Sprintf("(%s) x %s kept + %s ceding commission",
			income, percent(1-t.QuotaShare), whole(t.QuotaShare*t.CedingCommission*premium))
	}
	if t.ExcessLimit > 0 || t.ExcessPremium > 0 {
		recovered := min(max((1-t.QuotaShare)*afterAggregating-t.ExcessAttachment, 0),
			t.ExcessLimit)
		income += " + " + whole(recovered) + " excess recovery - " + whole(t.ExcessPremium) +
			" excess premium"
	}
	return fmt.Sprintf("%s capital + (%s - %s expenses) x (1 - %s tax) = %s",
		whole(carrier.Capital), income, whole(s.totalExpenses()), percent(carrier.Tax),
		whole(s.Capital(t, claims)))
}

func (s studied) totalExpenses() float64 {
	carrier := s.Insurer
	return carrier.FixedExpenses + (carrier.PremiumExpenses-carrier.Margin)*s.Premium()
}

func (s studied) expenses() page.Line {
	carrier := s.Insurer
	return step("Expenses: %s fixed expenses + (%s premium expenses and commission - %s profit "+
		"margin) x %s premium = %s",
		whole(carrier.FixedExpenses), percent(carrier.PremiumExpenses), percent(carrier.Margin),
		whole(s.Premium()), whole(s.totalExpenses()))
}

func (s studied) chances(program int) page.Page {
	t := s.Programmes()[program]
	capital := s.Insurer.Capital
	p := page.Page{s.expenses()}
	p.Add(s.turningPoint(t, "The carrier breaks even", capital)...)
	p.Add(s.turningPoint(t, "A loss begins", capital*(1-s.Insurer.LossThreshold))...)
	for model, m := range s.Models {
		o := s.Outcomes[model][program]
		claims := s.Worked.Claims[model]
		p.Add(step("%s: claims have a mean of %s and a standard deviation of %s. The chance of a "+
			"gain is %s, and the chance of a loss is %s.",
			m.Name, whole(claims.Mean), whole(claims.SD), figure.Chance(o.Gain), figure.Chance(
				o.Loss)))
	}
	return p
}

func (s studied) turningPoint(t study.Treaty, event string, capital float64) page.Page {
	claims, ok := s.ClaimsThatLeave(t, capital)
	if !ok {
		return page.Page{step("Capital does not fall to %s, however high the claims are.",
			whole(capital))}
	}
	return page.Page{step("%s when claims reach %s: %s", event, whole(claims),
		s.endingCapital(t, claims))}
}

func (s studied) lowestRates() (p page.Page) {
	worst := 0.0
	for _, claims := range s.Worked.Claims {
		worst = max(worst, claims.Quantile(1-s.Tolerance))
	}
	floor := s.Insurer.Capital * (1 - s.Insurer.LossThreshold)
	p.Add(step("In the model with the highest claims, the chance that claims pass %s is %s. If "+
		"claims reach that amount, the rate must still be high enough to keep capital above %s.",
		whole(worst), percent(s.Tolerance), whole(floor)))
	for i, t := range s.Programmes() {
		if math.IsNaN(s.LowestRates[i]) {
			p.Add(step("%s: no rate is high enough.", t.Name))
			continue
		}
		atRate := *s.Study
		atRate.Rate = s.LowestRates[i]
		p.Add(step("%s, at a rate of %s: %s", t.Name, figure.Fixed(atRate.Rate, 2),
			studied{&atRate}.endingCapital(t, worst)))
	}
	return p
}

func (s studied) claims(row int) (p page.Page) {
	known := s.KnownMean()
	for model, m := range s.Models {
		claims := s.Worked.Claims[model]
		if row == report.MeanRow && s.Count.Mean > 0 {
			p.Add(step("%s: %s claimants x %s average payment + %s for known claimants = %s",
				m.Name,
				figure.Trimmed(s.Count.Mean, 6), figure.Fixed((claims.Mean-known)/s.Count.Mean,
					4), whole(known), whole(claims.Mean)))
		} else {
			p.Add(step("%s: %s", m.Name, statisticOf(claims.Summary, row)))
		}
	}
	return append(p, s.claimsInputs()...)
}

func statisticOf(summary study.Summary, row int) string {
	switch row {
	case report.MeanRow:
		return whole(summary.Mean)
	case report.DeviationRow:
		return whole(summary.SD)
	case report.SkewnessRow:
		if math.IsInf(summary.Skewness, 0) || math.IsNaN(summary.Skewness) {
			return report.Amount(summary.Skewness)
		}
		return figure.Fixed(summary.Skewness, 2)
	}
	return whole(summary.Percentiles[row-report.FirstPercentileRow])
}

func (s studied) claimsInputs() page.Page {
	var sizes []string
	for _, m := range s.Models {
		sizes = append(sizes, whole(m.Size.Moment(1))+" ("+m.Name+")")
	}
	limit := "with no limit"
	if s.Limit > 0 {
		limit = "up to " + whole(s.Limit)
	}
	trend := 0.0
	if s.Trend != nil {
		trend = s.Trend.Moment(1)
	}
	return page.Page{
		step("The model expects %s people, including dependents, to have a claim of any size, "+
			"plus %s. The average claim is %s, including the part below the deductible. Trend "+
			"then adds about %s%% to each claim. The carrier pays the part of each claim above "+
			"%s, %s.",
			report.Amount(s.Count.Mean), figure.Plural(len(s.Known),
				"known claimant"), strings.Join(sizes, " or "),
			figure.Fixed(100*trend, 1), whole(s.Deductible), limit),
		step("The program finds how likely each yearly total of claims is. To do so, it combines " +
			"every possible claim count, claim size and trend."),
	}
}

func (s studied) capital(program, row int) page.Page {
	t := s.Programmes()[program]
	// Without these two terms, every extra dollar of claims costs the carrier the same.
	isLinear := t.ExcessLimit == 0 && s.AggregatingDeductible == 0
	var p page.Page
	for model, m := range s.Models {
		claims := s.Worked.Claims[model]
		outcome := statisticOf(s.Outcomes[model][program].Summary, row)
		switch level := statistics[row].level; {
		case level > 0:
			p.Add(step("%s, when claims are higher than in %d years out of 100: %s", m.Name,
				100-level,
				s.endingCapital(t, claims.Quantile(1-float64(level)/100))))
		case !isLinear:
			p.Add(step("%s: %s, calculated from the ending capital at every possible total of "+
				"claims. For example, when claims equal their mean: %s",
				m.Name, outcome, s.endingCapital(t, claims.Mean)))
		case row == report.MeanRow:
			p.Add(step("%s: %s", m.Name, s.endingCapital(t, claims.Mean)))
		case row == report.DeviationRow:
			p.Add(step("%s: %s for claims x %s kept x (1 - %s tax) = %s",
				m.Name, whole(claims.SD), percent(1-t.QuotaShare), percent(s.Insurer.Tax), outcome))
		default:
			p.Add(step("%s: %s, which is the skewness of claims with its sign reversed, because "+
				"higher claims mean lower capital", m.Name, outcome))
		}
	}
	return append(p, s.expenses())
}
