package report

import (
	"encoding/json"
	"math"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet/proposal"
)

type aggregateJSON struct {
	Attachment      json.Number `json:"attachment"`
	Uncertainty     json.Number `json:"uncertainty"`
	ExpectedClaims  json.Number `json:"expected_claims"`
	AttachmentPoint json.Number `json:"attachment_point"`
	EmployeeFactor  json.Number `json:"employee_factor"`
	DependentFactor json.Number `json:"dependent_factor"`
	costJSON
	Certain      costJSON     `json:"without_uncertainty"`
	MonthlyTotal json.Number  `json:"monthly_total"`
	WorstCase    json.Number  `json:"worst_case"`
	LateClaims   *json.Number `json:"late_claims"` // null if the book cannot say
	TierFactors  []tierJSON   `json:"tier_factors"`
	Notices      []string     `json:"notices"`

	BookClaims      json.Number `json:"book_expected_claims"`
	UncoveredClaims json.Number `json:"uncovered_claims"`
	MaximumCost     json.Number `json:"maximum_cost"`
	Exhaustion      float64     `json:"exhaustion_probability"`

	PaymentPeriod string      `json:"payment_period"`
	Charge        json.Number `json:"charge,omitempty"`
	ModelPremium  json.Number `json:"model_net_premium"`
}

type costJSON struct {
	Probability  float64     `json:"probability"`
	NetPremium   json.Number `json:"net_premium"`
	SD           json.Number `json:"net_premium_sd"`
	GrossRate    json.Number `json:"gross_rate"`
	GrossPremium json.Number `json:"gross_premium"`
}

func newCostJSON(c engine.AggregateCost) costJSON {
	return costJSON{
		Probability:  c.Probability,
		NetPremium:   moneyJSON(c.NetPremium),
		SD:           moneyJSON(c.SD),
		GrossRate:    moneyJSON(c.GrossRate),
		GrossPremium: moneyJSON(c.GrossPremium),
	}
}

func newAggregateJSON(book *ratebook.Book, column proposal.Column) *aggregateJSON {
	terms := column.Aggregate
	a := column.Cover
	if a == nil {
		return nil
	}
	var late *json.Number
	if a.LateClaims.Valid {
		late = new(moneyJSON(a.LateClaims.Decimal))
	}
	var charge json.Number
	if a.Charge.Valid {
		charge = json.Number(a.Charge.Decimal.String())
	}
	return &aggregateJSON{
		Attachment:      json.Number(terms.Attachment.String()),
		Uncertainty:     json.Number(terms.Uncertainty.String()),
		ExpectedClaims:  moneyJSON(a.ExpectedClaims),
		AttachmentPoint: moneyJSON(a.AttachmentPoint),
		EmployeeFactor:  moneyJSON(a.EmployeeFactor),
		DependentFactor: moneyJSON(a.DependentFactor),
		costJSON:        newCostJSON(a.Cost),
		Certain:         newCostJSON(a.Certain),
		MonthlyTotal:    moneyJSON(a.MonthlyTotal),
		WorstCase:       moneyJSON(a.WorstCase),
		LateClaims:      late,
		TierFactors:     tiersJSON(a.TierFactors(book, column.Terms)),
		Notices:         texts(column.AggregateNotices(book)),
		BookClaims:      moneyJSON(a.BookClaims),
		UncoveredClaims: moneyJSON(a.UncoveredClaims),
		MaximumCost:     moneyJSON(a.MaximumCost),
		Exhaustion:      a.Exhaustion(),
		PaymentPeriod:   terms.Basis(column.Terms).Period.String(),
		Charge:          charge,
		ModelPremium:    moneyJSON(a.ModelPremium),
	}
}

// A number is a computed figure. JSON has no infinity or NaN, so those are written as null.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}
