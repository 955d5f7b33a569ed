package engine

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/collective"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/floats"
)

// AggregateTerms are what aggregate cover adds to a quote's Terms.
type AggregateTerms struct {
	Attachment      decimal.Decimal // times expected claims: 1.25
	Uncertainty     decimal.Decimal // Var(Y): 0.02
	Maximum         ratebook.Amount // reimbursement, or ratebook.Unlimited
	FixedExpenses   decimal.Decimal // dollars for each employee a month
	PremiumExpenses decimal.Decimal
	// ExpectedClaims are the group's own for the contract, below the specific
	// deductible. Zero takes the book's.
	ExpectedClaims decimal.Decimal
}

// An Aggregate is priced aggregate cover. Money is for the whole contract
// unless it says otherwise.
type Aggregate struct {
	ExpectedClaims  decimal.Decimal // below the specific deductible
	AttachmentPoint decimal.Decimal
	// The monthly attachment factors, for an employee and for a dependent unit.
	EmployeeFactor, DependentFactor decimal.Decimal
	// Cost is with parameter uncertainty, and Certain without.
	Cost, Certain AggregateCost
	// MonthlyTotal is the premium for both covers.
	MonthlyTotal decimal.Decimal
	// WorstCase is the attachment point plus both premiums: the most that the
	// employer pays, unless claims run past a maximum.
	WorstCase decimal.Decimal

	model collective.Model
}

// An AggregateCost is the price of the cover under one model.
type AggregateCost struct {
	Probability  float64 // of a claim
	NetPremium   decimal.Decimal
	SD           decimal.Decimal
	GrossRate    decimal.Decimal // for each employee a month
	GrossPremium decimal.Decimal
}

// Check gives the Refusals that PriceAggregate would, without the work.
func (a AggregateTerms) Check(book *ratebook.Book) error {
	var rs Refusals
	if !book.HasClaims() {
		rs.add("aggregate.included", "this rate book has no claim distribution; answer no, or add [claims] to its book.toml")
	}
	if a.Attachment.LessThan(decimal.New(5, -1)) || a.Attachment.GreaterThan(whole(5)) {
		rs.add("aggregate.attachment", "%s will not do; give 50%% to 500%% of expected claims, like 125%%", figure.Percent(a.Attachment))
	}
	checkShare(&rs, "aggregate.uncertainty", a.Uncertainty)
	if a.Maximum <= 0 {
		rs.add("aggregate.maximum", "the cover would pay nothing; give an amount, or unlimited")
	}
	if a.FixedExpenses.IsNegative() {
		rs.add("aggregate.fixed_expenses", "expenses cannot be negative; give 0 or more")
	}
	checkShare(&rs, "aggregate.premium_expenses", a.PremiumExpenses)
	if a.ExpectedClaims.IsNegative() {
		rs.add("aggregate.expected_claims", "claims cannot be negative; give dollars, or leave it blank")
	}
	return rs.orNil()
}

// PriceAggregate prices aggregate cover on the claims below a quote's specific
// deductible, by Fuhrer's model: claims are Σ min(Y X, deductible), with one
// uncertain Y for the whole group.
func PriceAggregate(book *ratebook.Book, t Terms, a AggregateTerms) (*Aggregate, error) {
	specific, err := Price(book, t)
	if err == nil {
		err = a.Check(book)
	}
	if err != nil {
		return nil, err
	}
	model := groupModel(book, t, a)
	expected := model.Moments().Mean
	// Employees' and dependents' claims share the attachment as they share the cost.
	alone := t
	alone.DependentUnits = 0
	employeeShare := groupModel(book, alone, a).Moments().Mean / expected
	if own := a.ExpectedClaims.InexactFloat64(); own > 0 {
		if own < expected/5 || own > expected*5 {
			return nil, Refusals{{[]string{"aggregate.expected_claims"}, "that is over five times from the book's " + figure.Dollars(cents(expected).Round(0)) +
				"; give the whole contract's claims below the deductible, or leave it blank"}}
		}
		// The group is taken to have more claimants or fewer, of the same sizes.
		model.Count.Mean, expected = model.Count.Mean*own/expected, own
	}

	out := &Aggregate{ExpectedClaims: cents(expected), model: model}
	out.AttachmentPoint = out.ExpectedClaims.Mul(a.Attachment).Round(2)
	monthly := out.AttachmentPoint.InexactFloat64() / float64(t.Months())
	if out.EmployeeFactor = cents(monthly * employeeShare / float64(t.Lives())); t.DependentUnits > 0 {
		out.DependentFactor = cents(monthly * (1 - employeeShare) / float64(t.DependentUnits))
	}
	if out.Cost, err = a.cost(model, out.AttachmentPoint, t); err != nil {
		return nil, err
	}
	model.Uncertainty = 0
	if out.Certain, err = a.cost(model, out.AttachmentPoint, t); err != nil {
		return nil, err
	}
	out.MonthlyTotal = specific.MonthlyPremium.Add(out.Cost.GrossRate.Mul(whole(t.Lives())))
	out.WorstCase = out.AttachmentPoint.Add(specific.ContractPremium).Add(out.Cost.GrossPremium)
	return out, nil
}

// MovedTo carries aggregate terms from one quote to a variation of it. The
// group's own expected claims move as the book's do. Both quotes must be ones
// that the book can price.
func (a AggregateTerms) MovedTo(book *ratebook.Book, from, to Terms) AggregateTerms {
	if a.ExpectedClaims.IsPositive() && a.Check(book) == nil {
		a.ExpectedClaims = cents(a.ExpectedClaims.InexactFloat64() * groupModel(book, to, a).Moments().Mean / groupModel(book, from, a).Moments().Mean)
	}
	return a
}

func groupModel(book *ratebook.Book, t Terms, a AggregateTerms) collective.Model {
	var count float64
	sizes := &dist.Mixture{}
	for _, c := range book.Claims(t.Group()) {
		count += c.Count
		sizes.Weights, sizes.Parts = append(sizes.Weights, c.Count), append(sizes.Parts, dist.NewLognormal(c.Mean, c.SD))
	}
	floats.Scale(1/count, sizes.Weights)
	return collective.Model{Count: dist.Poisson(count), Size: sizes, Limit: float64(t.Deductible), Uncertainty: a.Uncertainty.InexactFloat64()}
}

func (a AggregateTerms) cost(model collective.Model, attachment decimal.Decimal, t Terms) (AggregateCost, error) {
	layer := collective.Layer{Retention: attachment.InexactFloat64(), Limit: float64(a.Maximum)}
	if a.Maximum == ratebook.Unlimited {
		layer.Limit = math.Inf(1)
	}
	payment, err := model.Price(layer)
	if err != nil {
		return AggregateCost{}, err
	}
	units := t.Lives() * t.Months()
	c := AggregateCost{Probability: payment.Chance, NetPremium: cents(payment.First), SD: cents(payment.SD())}
	c.GrossRate = grossUp(c.NetPremium.Add(a.FixedExpenses.Round(2).Mul(whole(units))), a.PremiumExpenses, units)
	c.GrossPremium = c.GrossRate.Mul(whole(units))
	return c, nil
}

func cents(amount float64) decimal.Decimal { return decimal.NewFromFloat(amount).Round(2) }

// Histogram gives the chances of the contract's claims in equal bins, over a
// range that takes in the likely years and the attachment point.
func (a *Aggregate) Histogram(bins int) (from, to float64, chances []float64) {
	m := a.model.Moments()
	from, to = max(0, m.Mean-3.5*m.SD), m.Mean+4.5*m.SD
	attachment := a.AttachmentPoint.InexactFloat64()
	from, to = max(0, min(from, attachment-m.SD)), max(to, attachment+m.SD)
	return from, to, a.model.Histogram(from, to, bins)
}
