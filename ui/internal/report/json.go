package report

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
)

// JSON writes a result for scripts.
func JSON[T any](result T) ([]byte, error) {
	data, err := json.MarshalIndent(result, "", "  ")
	return append(data, '\n'), err
}

// moneyJSON and factorJSON write a number with the same digits that the page shows.
func moneyJSON(amount decimal.Decimal) json.Number { return json.Number(amount.StringFixed(2)) }

func factorJSON(factor decimal.Decimal) json.Number { return json.Number(figure.Factor(factor)) }

type columnJSON struct {
	*engine.Column
	book *ratebook.Book
}

func (c columnJSON) MarshalJSON() ([]byte, error) {
	var pairs, factors []string
	for _, line := range slices.Concat(RateLines, ContractLines) {
		text := moneyJSON(line.Of(c.Column))
		if line.Factor {
			text = factorJSON(line.Of(c.Column))
		}
		pairs = append(pairs, fmt.Sprintf("%q:%s", line.Line, text))
	}
	for i, f := range c.book.Factors() {
		factors = append(factors, fmt.Sprintf("%q:%s", f.Name, factorJSON(c.Factors[i])))
	}
	lineList := strings.Join(pairs, ",")
	factorList := strings.Join(factors, ",")
	return fmt.Appendf(nil, `{%s,"factors":{%s}}`, lineList, factorList), nil
}

type tierJSON struct {
	Tier  string      `json:"tier"`
	Lives int         `json:"lives"`
	Rate  json.Number `json:"rate"`
}

func tiersJSON(tiers []engine.Tier) (out []tierJSON) {
	for _, tier := range tiers {
		out = append(out, tierJSON{Tier: tier.Name, Lives: tier.Lives, Rate: moneyJSON(tier.Rate)})
	}
	return out
}

type ratesJSON struct {
	Option            int                  `json:"option,omitempty"`
	Name              string               `json:"name"`
	Terms             termsJSON            `json:"terms"`
	Employee          columnJSON           `json:"employee"`
	Dependent         columnJSON           `json:"dependent"`
	SingleRate        json.Number          `json:"single_rate"`
	FamilyRate        json.Number          `json:"family_rate"`
	MonthlyPremium    json.Number          `json:"monthly_premium"`
	ContractMonths    int                  `json:"contract_months"`
	ContractPremium   json.Number          `json:"contract_premium"`
	Notices           []string             `json:"notices"`
	Aggregate         *aggregateJSON       `json:"aggregate,omitempty"`
	KnownClaims       json.Number          `json:"known_claims"`
	AggregatingCredit json.Number          `json:"aggregating_credit"`
	Tiers             []tierJSON           `json:"tiers"`
	Experience        *ratedExperienceJSON `json:"experience,omitempty"`
}

type termsJSON struct {
	Area           string       `json:"area"`
	Deductible     int64        `json:"deductible"`
	PaymentPeriod  string       `json:"payment_period"`
	MaxBenefit     *json.Number `json:"max_benefit"` // null if unlimited
	Start          string       `json:"start"`
	Lives          int          `json:"lives"`
	DependentUnits int          `json:"dependent_units"`
}

type bookJSON struct {
	Name         string `json:"name"`
	Fingerprint  string `json:"fingerprint"`
	Illustrative bool   `json:"illustrative"`
}

type proposalJSON struct {
	Client     string   `json:"client"`
	PreparedBy string   `json:"prepared_by"`
	PreparedOn string   `json:"prepared_on"`
	Book       bookJSON `json:"book"`
	ratesJSON
	Options   []ratesJSON    `json:"options,omitempty"`
	Steps     []stepJSON     `json:"steps,omitempty"`
	Referrals []referralJSON `json:"referrals"`
}

type referralJSON struct {
	Key    string      `json:"key"`
	Option int         `json:"option"`
	Value  json.Number `json:"value"`
	Limit  json.Number `json:"limit"`
}

type stepJSON struct {
	Line      engine.Line `json:"line"`
	Dependent bool        `json:"dependent"`
	Working   string      `json:"working"`
	Value     json.Number `json:"value"`
	Rows      []rowJSON   `json:"rows,omitempty"`
}

type rowJSON struct {
	File string `json:"file"`
	Line int    `json:"line"`
}

// ProposalJSON gives a proposal's figures, and if asked, the steps of its calculation.
func ProposalJSON(p *proposal.Proposal, withSteps bool) ([]byte, error) {
	q := p.Quoted()
	out := proposalJSON{
		Client:     q.Client,
		PreparedBy: q.PreparedBy,
		PreparedOn: q.PreparedOn.Format(time.DateOnly),
		Book: bookJSON{
			Name:         p.Book.Name(),
			Fingerprint:  p.Book.Fingerprint(),
			Illustrative: p.Book.Illustrative(),
		},
		ratesJSON: newRatesJSON(p.Book, q),
	}
	for _, option := range p.Options() {
		out.Options = append(out.Options, newRatesJSON(p.Book, option))
	}
	out.Referrals = []referralJSON{}
	for _, r := range p.Referrals() {
		value := json.Number(r.Value.String())
		out.Referrals = append(out.Referrals,
			referralJSON{r.Key, r.Column, value, json.Number(r.Limit.String())})
	}
	if !withSteps {
		return JSON(out)
	}
	steps, err := engine.Trace(p.Book, q.Terms)
	if err != nil {
		return nil, err
	}
	if q.Cover != nil {
		steps = append(steps, q.Cover.Steps()...)
	}
	for _, step := range steps {
		out.Steps = append(out.Steps, newStepJSON(step))
	}
	return JSON(out)
}

func newStepJSON(step engine.Step) stepJSON {
	out := stepJSON{
		Line:      step.Line,
		Dependent: step.Dependent,
		Working:   step.Working,
		Value:     json.Number(step.Value.String()),
	}
	for _, row := range step.Rows {
		out.Rows = append(out.Rows, rowJSON{File: filepath.Base(row.File), Line: row.Line})
	}
	return out
}

func newTermsJSON(t engine.Terms) termsJSON {
	out := termsJSON{
		Area:           t.Area,
		Deductible:     int64(t.Deductible),
		PaymentPeriod:  t.Period.String(),
		Start:          t.Start.String(),
		Lives:          t.Lives(),
		DependentUnits: t.DependentUnits,
	}
	if t.MaxBenefit != ratebook.Unlimited {
		out.MaxBenefit = new(json.Number(t.MaxBenefit.String()))
	}
	return out
}

func newRatesJSON(book *ratebook.Book, option proposal.Column) ratesJSON {
	r := option.Rates
	return ratesJSON{
		Option:            option.Number,
		Name:              option.Name(),
		Terms:             newTermsJSON(option.Terms),
		Employee:          columnJSON{Column: &r.Employee, book: book},
		Dependent:         columnJSON{Column: &r.Dependent, book: book},
		SingleRate:        moneyJSON(r.Employee.FinalRate),
		FamilyRate:        moneyJSON(r.Family()),
		MonthlyPremium:    moneyJSON(r.MonthlyPremium),
		ContractMonths:    r.ContractMonths,
		ContractPremium:   moneyJSON(r.ContractPremium),
		Notices:           texts(option.SpecificNotices(book)),
		Aggregate:         newAggregateJSON(book, option),
		KnownClaims:       moneyJSON(r.KnownClaims),
		AggregatingCredit: moneyJSON(r.AggregatingCredit),
		Tiers:             tiersJSON(r.Tiers),
		Experience:        ratedExperience(option.Quote, option.Cover),
	}
}
