package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/proposal"
)

// HandoutTitle names the page that Handout gives.
const HandoutTitle = "Read one quote from top to bottom"

// A Chapter is one part of the handout.
type Chapter struct {
	Title string
	Page  page.Page
}

// Handout gives one plain sentence and the arithmetic for each line of a quote.
func (s Subject) Handout() page.Page {
	p := page.Page{{Style: page.Title, Text: HandoutTitle}}
	for i, chapter := range s.Chapters() {
		p.Add(page.Line{},
			page.Line{Style: page.Title, Text: fmt.Sprintf("%d. %s", i+1, chapter.Title)})
		p.Add(chapter.Page...)
	}
	p.Add(roundingNote...)
	return append(p, report.BookLines(s.Book)...)
}

// Chapters gives the parts of the handout that the quote has.
func (s Subject) Chapters() []Chapter {
	q, reason := s.priced()
	if q == nil {
		return []Chapter{{"The quote is not finished", reason}}
	}
	keys := q.keysInUse()
	afterRate2 := slices.Index(keys, string(engine.AdjustedRate2)) + 1
	atFinalRate := slices.Index(keys, string(engine.FinalRate))
	contract := slices.Clone(keys[afterRate2:atFinalRate])
	if at := slices.Index(contract, string(engine.ExperienceFactor)); at >= 0 {
		contract = slices.Replace(contract, at, at+1, experienceStory...)
	}
	all := []Chapter{
		{"The terms", q.terms()},
		{"From the base rate to adjusted rate #2", s.told(q, keys[:afterRate2]...)},
		{"This group's contract and claims", s.told(q, contract...)},
		{"Expenses and the bill", s.told(q, keys[atFinalRate:]...)},
	}
	if q.WithAggregate {
		all = append(all, Chapter{"Aggregate coverage", s.told(q, aggregateStory...)})
	}
	all = append(all, Chapter{"The options", s.optionStory()})
	return slices.DeleteFunc(all, func(c Chapter) bool { return c.Page == nil })
}

var experienceStory = []string{
	report.PeriodTrend,
	report.PeriodFactor,
	report.PeriodRestated,
	report.PeriodSplit,
	specific + report.ActualRow,
	specific + report.ManualRow,
	specific + report.PartialYearRow,
	specific + report.ExpectedRow,
	specific + report.YearsRow,
	specific,
}

var aggregateStory = []string{
	string(engine.ManualClaims),
	aggregate + report.ActualRow,
	aggregate + report.ExpectedRow,
	aggregate,
	string(engine.KnownBelowDeductible),
	string(engine.HeldInExperience),
	report.ExpectedClaims,
	string(engine.AttachmentPoint),
	string(engine.AggregateNetPremium),
	string(engine.AggregateRate),
	report.AggregatePremium,
	report.MonthlyTotal,
	string(engine.UncoveredClaims),
	string(engine.MaximumCost),
}

// told gives each result's label, the first sentence of its meaning, and its calculation.
func (s Subject) told(q *priced, keys ...string) (p page.Page) {
	for _, key := range keys {
		r, _ := s.findResult(key)
		steps := slices.DeleteFunc(r.work(q), func(l page.Line) bool {
			return l.Style == page.Caption
		})
		if steps != nil {
			p.Add(page.Line{}, page.Header(r.label), page.Line{Text: firstSentence(r.meaning)})
			p.Add(steps...)
		}
	}
	return p
}

func (q *priced) terms() page.Page {
	t := &q.Terms
	limit := "with no maximum"
	if t.MaxBenefit != ratebook.Unlimited {
		limit = "up to " + t.MaxBenefit.Dollars() + " for each person"
	}
	p := page.Page{{}}
	p.Say(page.Body,
		"%s has %s, including %s with dependents. The contract starts in %s and lasts %s.",
		cmp.Or(q.Client, "This group"), figure.Plural(t.Lives(),
			"employee"), figure.Whole(t.DependentUnits),
		t.Start.Name(), figure.Plural(t.Months(), "month"))
	p.Gap()
	p.Say(page.Body, "The employer pays the first %s of each person's claims, and the carrier "+
		"pays the rest, %s. The contract basis is %s.",
		t.Deductible.Dollars(), limit, t.Period)
	for _, claimant := range t.Contract.Claimants {
		if claimant.Laser > t.Deductible {
			p.Say(page.Body,
				"Known claimant %s has a laser, so the employer pays that person's first %s.",
				claimant.ID, claimant.Laser.Dollars())
		}
	}
	p.Gap()
	p.Say(page.Body, "The next sections calculate two monthly rates: one for an employee, and "+
		"one for all of an employee's dependents.")
	return p
}

func (s Subject) optionStory() (p page.Page) {
	offered := proposal.New(&s.Sheet, s.Book, s.Today)
	for _, option := range offered.Options() {
		steps := difference(offered, option)
		if steps == nil {
			continue
		}
		var changes []string
		for _, term := range report.OptionTerms(s.Book, offered.Quoted().Quote, option.Quote) {
			if shown := term.Shown(option.Quote); shown != term.Shown(offered.Quoted().Quote) {
				changes = append(changes, strings.ToLower(term.Label)+" to "+shown)
			}
		}
		told := "This option has the same terms as the quote."
		if changes != nil {
			told = "This option changes the " + strings.Join(changes, ", and the ") + "."
		}
		const afterHeading = 2
		p.Add(slices.Insert(steps, afterHeading, page.Line{Text: told})...)
	}
	return p
}
