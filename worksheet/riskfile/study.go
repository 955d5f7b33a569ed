package riskfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/stoploss/engine/fit"
	"example.com/stoploss/engine/study"
	"example.com/stoploss/ratebook/intake"
)

const studyFormat = 1

// The most of each that a study may have.
const (
	mostModels   = 10
	mostKnown    = 100
	mostTreaties = 10
)

// A Study is a study file.
type Study struct {
	Name string
	// Note is shown with the results, to say where the inputs came from.
	Note string
	// Tolerance is the chance of loss that the lowest rate must keep under.
	Tolerance float64
	// Study lacks its count and models if they are to come from experience.
	study.Study

	list       string // the claim list's path, as written
	picks      Picks
	experience study.Experience
	quote      *quoted // nil unless the study was made from one
}

// ParseStudy reads a study file. The name is for messages.
func ParseStudy(name string, data []byte) (*Study, error) {
	r, err := OpenStudy(name, data)
	if err != nil {
		return nil, err
	}
	s := ReadStudy(r)
	return s, r.Err()
}

// OpenStudy parses a study file as far as its format.
func OpenStudy(name string, data []byte) (*intake.Reader, error) {
	return intake.OpenDocument(name, data, studyFormat)
}

// IsStudy tells a study from a quote.
func IsStudy(root *intake.Node) bool {
	// A quote's experience is a list of periods, and a study's is one section.
	experience := root.Get("experience")
	return cmp.Or(root.Get("lives"), root.Get("insurer"), root.Get("model"), experience.Get("claims"),
		experience.Get("year")) != nil
}

// ReadStudy reads a study from a document that is being edited. The study is
// usable only if the reader then has no problems.
func ReadStudy(r *intake.Reader) *Study {
	_ = r.Format(studyFormat) // checked when the document was opened
	s := &Study{Name: r.Text("name"), Note: r.Text("note")}
	s.Lives = r.Number("lives", intake.Range{High: 1e9, OpenLow: true})
	s.Rate = r.Number("rate", intake.Range{High: 1e9})
	s.Months = int(r.NumberOr("months", 12, intake.Range{Low: 1, High: 12, Whole: true}))
	s.Deductible = r.Number("deductible", amounts)
	if intake.Fold(r.Text("limit")) != "unlimited" {
		s.Limit = r.NumberOr("limit", 0, scales)
	}
	s.AggregatingDeductible = r.NumberOr("aggregating_deductible", 0, amounts)
	if trend := r.Section("trend"); trend.Node() != nil {
		s.Trend = readDistribution(trend, growthRates)
	}
	s.readModels(r)
	known := r.Section("known")
	s.Allowance = known.NumberOr("allowance", 0, amounts)
	for _, claimant := range atMost(known, "claimant", mostKnown) {
		claimant.Text("name") // for the reader of the file only
		s.Known = append(s.Known, readDistribution(claimant, amounts))
	}
	insurer := r.Section("insurer")
	belowAll := intake.Range{High: 1, OpenHigh: true, Percent: true}
	s.Insurer = study.Insurer{Capital: insurer.Number("capital", amounts), Tax: insurer.NumberOr("tax", 0, belowAll),
		FixedExpenses:   insurer.NumberOr("fixed_expenses", 0, amounts),
		PremiumExpenses: insurer.NumberOr("premium_expenses", 0, belowAll),
		LossThreshold:   insurer.NumberOr("loss_threshold", 0.05, shares)}
	s.Insurer.Margin = insurer.NumberOr("margin", 0, belowAll)
	if s.Insurer.Margin > s.Insurer.PremiumExpenses {
		insurer.Failf("margin", "this is part of the premium expenses, so give no more than they are")
	}
	s.followQuote(r)
	belowAll.OpenLow = true
	s.Tolerance = insurer.NumberOr("tolerance", 0.01, belowAll)
	for i, treaty := range atMost(r, "reinsurance", mostTreaties) {
		s.Treaties = append(s.Treaties, readTreaty(treaty, i))
	}
	return s
}

func atMost(r *intake.Reader, key string, most int) []*intake.Reader {
	sections := r.Sections(key)
	if len(sections) > most {
		r.Failf(key, "there are %d; a study takes at most %d", len(sections), most)
	}
	return sections
}

func readTreaty(r *intake.Reader, i int) study.Treaty {
	t := study.Treaty{Name: cmp.Or(r.Text("name"), fmt.Sprintf("Treaty %d", i+1)),
		QuotaShare: r.NumberOr("quota_share", 0, shares), CedingCommission: r.NumberOr("ceding_commission", 0, shares),
		ExcessAttachment: r.NumberOr("excess_attachment", 0, amounts),
		ExcessPremium:    r.NumberOr("excess_premium", 0, amounts)}
	if r.Has("excess_attachment") {
		t.ExcessLimit = math.Inf(1)
	}
	t.ExcessLimit = r.NumberOr("excess_limit", t.ExcessLimit, amounts)
	if !r.Has("excess_attachment") &&
		t.ExcessLimit+t.ExcessPremium > 0 {
		r.Failf("excess_attachment", "this is missing; give the retained claims at which the excess coverage starts")
	}
	return t
}

func (s *Study) readModels(r *intake.Reader) {
	count := r.Section("count")
	models := atMost(r, "model", mostModels)
	experience := r.Section("experience")
	if experience.Node() != nil {
		if s.readExperience(experience, r.Has("quote")); count.Node() != nil || models != nil {
			r.Failf("experience", "this stands in place of [count] and [[model]]; keep one or the other")
		}
	} else if count.Node() == nil || models == nil {
		r.Failf("model", "the claims are missing; import a claim list as [experience], or give [count] and [[model]]")
	}
	if count.Node() != nil {
		s.Count = readCount(count)
	}
	for i, model := range models {
		name := cmp.Or(model.Text("name"), fmt.Sprintf("Model %d", i+1))
		s.Models = append(s.Models, study.Model{Name: name, Size: readDistribution(model, amounts)})
	}
}

// readExperience needs the last year's trend too if it is to go on to a quote's contract.
func (s *Study) readExperience(r *intake.Reader, onward bool) {
	s.list = r.Text("claims")
	s.picks = Picks{r.Text("sheet"), r.Text("amount_column"), r.Text("year_column")}
	s.experience.Options = fit.Options{Threshold: r.NumberOr("threshold", 0, amounts), Shifted: r.Has("shifted") &&
		r.Choice("shifted", "true", "false") == "true"}
	s.experience.FindThreshold = !r.Has("threshold")
	sections := atMost(r, "year", 100)
	for i, section := range sections {
		year := study.Year{Year: int(section.Number("year", intake.Range{Low: 1900, High: 2200, Whole: true})),
			Exposure: section.Number("exposure", scales)}
		year.Trend = section.NumberOr("trend", 0, growthRates)
		if (onward || i < len(sections)-1) && !section.Has("trend") {
			section.Failf("trend", "this is missing; give the growth of claims from this year to the next, like 8%%")
		}
		if i > 0 && year.Year != s.experience.Years[i-1].Year+1 {
			section.Failf("year", "the years must run in order without gaps; %d comes next",
				s.experience.Years[i-1].Year+1)
		}
		if section.Has("amounts") {
			year.Claims = section.Numbers("amounts", amounts)
		}
		s.experience.Years = append(s.experience.Years, year)
	}
	if s.list == "" && !slices.ContainsFunc(s.experience.Years, func(y study.Year) bool { return y.Claims != nil }) {
		r.Failf("claims", `this is missing; name the claim list, like claims = "claims.csv"`)
	}
	if sections == nil {
		r.Failf("year", "this is missing; add an [[experience.year]] with year, exposure and trend for each year")
	}
}
