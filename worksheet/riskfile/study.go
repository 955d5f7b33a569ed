package riskfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/stoploss/engine/fit"
	"example.com/stoploss/engine/study"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/claimreport"
)

const studyFormat = 1

// The most of each that a study may have.
const (
	mostModels   = 10
	mostKnown    = 100
	mostTreaties = 10
	mostYears    = 100
)

// The values of keys that a study leaves blank.
const (
	defaultMonths        = 12
	defaultLossThreshold = 0.05
	defaultTolerance     = 0.01
)

// The ranges of the numbers that only a study has.
var (
	groupSizes     = intake.Range{High: 1e9, OpenLow: true}
	monthlyRates   = intake.Range{High: 1e9}
	contractMonths = intake.Range{Low: 1, High: 12, Whole: true}
	sharesBelowAll = intake.Range{High: 1, OpenHigh: true, Percent: true}
	tolerances     = intake.Range{High: 1, OpenLow: true, OpenHigh: true, Percent: true}
	calendarYears  = intake.Range{Low: 1900, High: 2200, Whole: true}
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

	listPath   string // the claim list's path, as written
	answers    claimreport.Answers
	experience study.Experience
	quote      *sourceQuote // nil unless the study was made from a quote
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

// OpenStudy parses a study file and checks only its format number.
func OpenStudy(name string, data []byte) (*intake.Reader, error) {
	return intake.OpenDocument(name, data, studyFormat)
}

// IsStudy tells a study from a quote.
func IsStudy(root *intake.Node) bool {
	// A quote's experience is a list of periods, and a study's is one section.
	experience := root.Get("experience")
	hasStudyKey := cmp.Or(root.Get("lives"), root.Get("insurer"), root.Get("model")) != nil
	hasStudyExperience := cmp.Or(experience.Get("claims"), experience.Get("year")) != nil
	return hasStudyKey || hasStudyExperience
}

// ReadStudy reads a study from a document that is being edited. The study is
// usable only if the reader then has no problems.
func ReadStudy(r *intake.Reader) *Study {
	_ = r.Format(studyFormat) // checked when the document was opened
	s := &Study{Name: r.Text("name"), Note: r.Text("note")}
	s.Lives = r.Number("lives", groupSizes)
	s.Rate = r.Number("rate", monthlyRates)
	s.Months = int(r.NumberOr("months", defaultMonths, contractMonths))
	s.Deductible = r.Number("deductible", amounts)
	if !isUnlimited(r, "limit") {
		s.Limit = r.NumberOr("limit", 0, scales)
	}
	s.AggregatingDeductible = r.NumberOr("aggregating_deductible", 0, amounts)
	if trend := r.Section("trend"); trend.Node() != nil {
		s.Trend = readDistribution(trend, growthRates)
	}
	s.readModels(r)
	s.readKnown(r.Section("known"))
	insurer := r.Section("insurer")
	s.Insurer = readInsurer(insurer)
	s.followQuote(r)
	s.Tolerance = insurer.NumberOr("tolerance", defaultTolerance, tolerances)
	for i, treaty := range atMost(r, "reinsurance", mostTreaties) {
		s.Treaties = append(s.Treaties, readTreaty(treaty, i+1))
	}
	return s
}

// atMost gives a reader for each [[key]], and records a problem if there are too many.
func atMost(r *intake.Reader, key string, most int) []*intake.Reader {
	sections := r.Sections(key)
	if len(sections) > most {
		r.Failf(key, "there are %d of these sections, but a study can have at most %d; remove "+
			"the extra sections", len(sections), most)
	}
	return sections
}

// readKnown reads the known claimants and their allowance.
func (s *Study) readKnown(r *intake.Reader) {
	s.Allowance = r.NumberOr("allowance", 0, amounts)
	for _, claimant := range atMost(r, "claimant", mostKnown) {
		claimant.Text("name") // allowed, but only for people who read the file
		s.Known = append(s.Known, readDistribution(claimant, amounts))
		s.Lasers = append(s.Lasers, claimant.NumberOr("laser", 0, amounts))
	}
}

func readInsurer(r *intake.Reader) study.Insurer {
	insurer := study.Insurer{
		Capital:         r.Number("capital", amounts),
		Tax:             r.NumberOr("tax", 0, sharesBelowAll),
		FixedExpenses:   r.NumberOr("fixed_expenses", 0, amounts),
		PremiumExpenses: r.NumberOr("premium_expenses", 0, sharesBelowAll),
		LossThreshold:   r.NumberOr("loss_threshold", defaultLossThreshold, shares),
		Margin:          r.NumberOr("margin", 0, sharesBelowAll),
	}
	if insurer.Margin > insurer.PremiumExpenses {
		r.Failf("margin",
			"the margin is part of premium expenses, so it cannot be larger than they are")
	}
	return insurer
}

// readTreaty reads a [[reinsurance]] section. The number names a treaty that has no name.
func readTreaty(r *intake.Reader, number int) study.Treaty {
	t := study.Treaty{
		Name:             cmp.Or(r.Text("name"), fmt.Sprintf("Treaty %d", number)),
		QuotaShare:       r.NumberOr("quota_share", 0, shares),
		CedingCommission: r.NumberOr("ceding_commission", 0, shares),
		ExcessAttachment: r.NumberOr("excess_attachment", 0, amounts),
		ExcessPremium:    r.NumberOr("excess_premium", 0, amounts),
	}
	hasAttachment := r.Has("excess_attachment")
	defaultLimit := 0.0
	if hasAttachment {
		defaultLimit = math.Inf(1)
	}
	t.ExcessLimit = r.NumberOr("excess_limit", defaultLimit, amounts)
	if !hasAttachment && t.ExcessLimit+t.ExcessPremium > 0 {
		r.Failf("excess_attachment",
			"this value is missing; enter the total of the carrier's own claims at which the "+
				"reinsurer starts to pay")
	}
	return t
}

// readModels reads the study's claims: either [experience], or [count] and [[model]].
func (s *Study) readModels(r *intake.Reader) {
	count := r.Section("count")
	models := atMost(r, "model", mostModels)
	experience := r.Section("experience")
	if experience.Node() != nil {
		hasQuote := r.Has("quote")
		s.readExperience(experience, hasQuote)
		if count.Node() != nil || models != nil {
			r.Failf("experience",
				"a study cannot have [experience] together with [count] or [[model]]; remove one "+
					"of them")
		}
	} else if count.Node() == nil || models == nil {
		r.Failf("model", "the study has no claims; import a claim list as [experience], or add "+
			"both [count] and [[model]]")
	}
	if count.Node() != nil {
		s.Count = readCount(count)
	}
	for i, model := range models {
		name := cmp.Or(model.Text("name"), fmt.Sprintf("Model %d", i+1))
		s.Models = append(s.Models, study.Model{Name: name, Size: readDistribution(model, amounts)})
	}
}

// readExperience reads the [experience] section. Each year needs a trend to the
// next. The last year needs one only in a study of a quote, to reach the contract.
func (s *Study) readExperience(r *intake.Reader, hasQuote bool) {
	s.listPath = r.Text("claims")
	picks := Picks{
		Sheet:  r.Text("sheet"),
		Amount: r.Text("amount_column"),
		Year:   r.Text("year_column"),
	}
	s.answers = picks.AddTo(readAnswers(r))
	s.experience.Options = fit.Options{
		Threshold: r.NumberOr("threshold", 0, amounts),
		Shifted:   r.Has("shifted") && r.Choice("shifted", "true", "false") == "true",
	}
	s.experience.FindThreshold = !r.Has("threshold")
	sections := atMost(r, "year", mostYears)
	for i, section := range sections {
		needsTrend := hasQuote || i < len(sections)-1
		s.addYear(section, needsTrend)
	}
	if s.listPath == "" && !slices.ContainsFunc(s.experience.Years, listsClaims) {
		r.Failf("claims", `this value is missing; name the claim list, like claims = "claims.csv"`)
	}
	if sections == nil {
		r.Failf("year", "this value is missing; add an [[experience.year]] with year, exposure "+
			"and trend for each year")
	}
}

// addYear reads an [[experience.year]], which must follow the last year that was added.
func (s *Study) addYear(r *intake.Reader, needsTrend bool) {
	year := study.Year{
		Year:     int(r.Number("year", calendarYears)),
		Exposure: r.Number("exposure", scales),
		Trend:    r.NumberOr("trend", 0, growthRates),
	}
	if needsTrend && !r.Has("trend") {
		r.Failf("trend", "this value is missing; enter the growth of claims from this year to "+
			"the next, like 8%%")
	}
	if earlier := s.experience.Years; len(earlier) > 0 {
		next := earlier[len(earlier)-1].Year + 1
		if year.Year != next {
			r.Failf("year", "the years must be in order with no gaps; enter %d here", next)
		}
	}
	if r.Has("amounts") {
		year.Claims = r.Numbers("amounts", amounts)
	}
	s.experience.Years = append(s.experience.Years, year)
}

func listsClaims(year study.Year) bool { return year.Claims != nil }
