package engine

import (
	"math"

	"example.com/stoploss/engine/internal/collective"
	"example.com/stoploss/engine/internal/people"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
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
	Commission     decimal.Decimal // a share of the premium, on top of the expenses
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
	// WorstCase is the attachment point plus both premiums and Retained: the
	// most that the employer pays, unless claims run past a maximum.
	WorstCase decimal.Decimal
	// Retained is the aggregating deductible, plus the amount by which each laser
	// exceeds the group's deductible.
	Retained decimal.Decimal
	// LateClaims are expected to be incurred in the contract, but paid too late to
	// count. The value is null if the book lacks the table that it needs.
	LateClaims decimal.NullDecimal
	// KnownClaims is the known claimants' part of ExpectedClaims, if they were
	// added to the book's expected claims.
	KnownClaims decimal.Decimal
	// Experience is nil unless the quote has some.
	Experience *Experience
	// FromExperience is true if ExpectedClaims includes the experience factor. It is
	// false when the group gives its own expected claims, which overrule experience.
	FromExperience bool

	model *people.Model
}

// An AggregateCost is the price of the cover under one model.
type AggregateCost struct {
	Probability  float64 // of a claim
	NetPremium   decimal.Decimal
	SD           decimal.Decimal
	GrossRate    decimal.Decimal // for each employee a month
	GrossPremium decimal.Decimal
}

// Check gives the Refusals that PriceAggregate would for these terms, without pricing them.
func (a AggregateTerms) Check(book *ratebook.Book) error {
	var rs Refusals
	if !book.HasClaims() {
		rs.add("aggregate.included", "this rate book has no claim distribution; "+
			"answer no, or add [claims] to its book.toml")
	}
	if a.Attachment.LessThan(decimal.New(5, -1)) || a.Attachment.GreaterThan(whole(5)) {
		rs.add("aggregate.attachment",
			"%s is out of range; give 50%% to 500%% of expected claims, like 125%%",
			figure.Percent(a.Attachment))
	}
	checkShare(&rs, "aggregate.uncertainty", a.Uncertainty)
	if a.Maximum <= 0 {
		rs.add("aggregate.maximum", "the coverage would pay nothing; give an amount, or unlimited")
	}
	if a.FixedExpenses.IsNegative() {
		rs.add("aggregate.fixed_expenses", "expenses cannot be negative; give 0 or more")
	}
	checkShare(&rs, "aggregate.premium_expenses", a.PremiumExpenses)
	checkCommission(&rs, "aggregate.", a.Commission, a.PremiumExpenses)
	if a.ExpectedClaims.IsNegative() {
		rs.add("aggregate.expected_claims",
			"claims cannot be negative; give dollars, or leave it blank")
	}
	return rs.orNil()
}

// PriceAggregate prices aggregate cover on the claims below a quote's specific
// deductible, by Fuhrer's model: claims are Σ min(Y X, deductible) over its
// people, with one uncertain Y for them all.
func PriceAggregate(book *ratebook.Book, t Terms, a AggregateTerms) (*Aggregate, error) {
	specific, err := Price(book, t)
	if err == nil {
		err = a.Check(book)
	}
	if err != nil {
		return nil, err
	}
	out := &Aggregate{}
	model, expected, err := a.expectedClaims(book, t, out)
	if err != nil {
		return nil, err
	}
	// The attachment point is split between employees and dependents in
	// proportion to their expected claims.
	employees := model
	employees.Classes = model.Classes[:1]
	employeeShare := employees.Mean() / model.Mean()

	out.ExpectedClaims = expected
	out.model = new(model)
	out.AttachmentPoint = out.ExpectedClaims.Mul(a.Attachment).Round(2)
	monthly := out.AttachmentPoint.InexactFloat64() / float64(t.Months())
	out.EmployeeFactor = cents(monthly * employeeShare / float64(t.Lives()))
	if t.DependentUnits > 0 {
		out.DependentFactor = cents(monthly * (1 - employeeShare) / float64(t.DependentUnits))
	}
	// The model leaves out the known claims, which use up part of the attachment point.
	attachment := out.AttachmentPoint.Sub(out.KnownClaims)
	out.Cost = a.cost(model, attachment, t)
	model.Uncertainty = 0
	out.Certain = a.cost(model, attachment, t)
	out.MonthlyTotal = specific.MonthlyPremium.Add(out.Cost.GrossRate.Mul(whole(t.Lives())))
	out.Retained = t.Retained()
	premiums := specific.ContractPremium.Add(out.Cost.GrossPremium)
	out.WorstCase = out.AttachmentPoint.Add(premiums).Add(out.Retained)
	if late, known := t.lateShare(book); known {
		incurred := expected.InexactFloat64() / t.paidShare(book)
		out.LateClaims = decimal.NewNullDecimal(cents(incurred * late))
	}
	return out, nil
}

// MovedTo carries aggregate terms from one quote to a variation of it. The
// group's own expected claims move as the book's do. Both quotes must be ones
// that the book can price.
func (a AggregateTerms) MovedTo(book *ratebook.Book, from, to Terms) AggregateTerms {
	if a.ExpectedClaims.IsPositive() && a.Check(book) == nil {
		after := groupModel(book, to, a.Uncertainty).Mean()
		before := groupModel(book, from, a.Uncertainty).Mean()
		a.ExpectedClaims = cents(a.ExpectedClaims.InexactFloat64() * after / before)
	}
	return a
}

// expectedClaims gives a model of the group's claims, and the expected claims for the
// contract. Those are the first of these that the quote has:
//   - the group's own figure;
//   - the book's figure times the experience factor;
//   - the book's figure plus the known claimants' claims.
//
// In the first two cases the model is scaled to match. It changes the size of claims and
// not their number, since there cannot be more claimants than people.
// It also sets Experience, FromExperience and KnownClaims in out.
func (a AggregateTerms) expectedClaims(
	book *ratebook.Book, t Terms, out *Aggregate,
) (people.Model, decimal.Decimal, error) {
	model := groupModel(book, t, a.Uncertainty)
	manual := cents(model.Mean())
	expected := a.ExpectedClaims.Round(2)
	if t.contract().Experience != nil {
		out.Experience = aggregateExperience(book, t, a.Uncertainty)
	}
	switch {
	case expected.IsPositive():
		if overFiveTimesApart(expected, manual) {
			return model, expected, refuse("aggregate.expected_claims",
				"that is over five times from the book's %s; "+
					"give the whole contract's claims below the deductible, or leave it blank",
				figure.Dollars(manual.Round(0)))
		}
	case out.Experience != nil && out.Experience.Usable():
		expected = manual.Mul(out.Experience.Factor).Round(2)
		out.FromExperience = true
	default:
		for _, claimant := range t.contract().Claimants {
			belowDeductible := decimal.Min(claimant.Expected, dollars(t.Deductible))
			out.KnownClaims = out.KnownClaims.Add(belowDeductible)
		}
		return model, manual.Add(out.KnownClaims), nil
	}
	scale, ok := model.ScaleFor(expected.InexactFloat64())
	if !ok {
		return model, expected, refuse("aggregate.expected_claims",
			"%s is out of reach: if every claimant met the deductible, claims would be only %s; "+
				"give a lower figure",
			figure.Dollars(expected), figure.Dollars(cents(model.MostMean()).Round(0)))
	}
	return model.Scaled(scale), expected, nil
}

func overFiveTimesApart(a, b decimal.Decimal) bool {
	return a.Mul(whole(5)).LessThan(b) || a.GreaterThan(b.Mul(whole(5)))
}

// Retained is the most that the employer keeps of the claims above the
// deductible: the aggregating deductible, and what each laser adds.
func (t Terms) Retained() decimal.Decimal {
	retained := dollars(t.contract().AggregatingDeductible)
	for _, claimant := range t.contract().Claimants {
		retained = retained.Add(dollars(max(claimant.Laser-t.Deductible, 0)))
	}
	return retained
}

func (a AggregateTerms) cost(
	model people.Model, attachment decimal.Decimal, t Terms,
) AggregateCost {
	layer := collective.Layer{Retention: attachment.InexactFloat64(), Limit: float64(a.Maximum)}
	if a.Maximum == ratebook.Unlimited {
		layer.Limit = math.Inf(1)
	}
	payment := model.Price(layer)
	employeeMonths := t.Lives() * t.Months()
	net := cents(payment.First)
	fixed := a.FixedExpenses.Round(2).Mul(whole(employeeMonths))
	rate := grossUp(net.Add(fixed), a.PremiumExpenses.Add(a.Commission), employeeMonths)
	return AggregateCost{
		Probability:  payment.Chance,
		NetPremium:   net,
		SD:           cents(payment.SD()),
		GrossRate:    rate,
		GrossPremium: rate.Mul(whole(employeeMonths)),
	}
}

func cents(amount float64) decimal.Decimal { return decimal.NewFromFloat(amount).Round(2) }

// Histogram gives the chances of the contract's claims in equal bins, over a
// range that takes in the likely years and the attachment point.
func (a *Aggregate) Histogram(bins int) (from, to float64, chances []float64) {
	mean, sd := a.model.Moments()
	from = max(0, mean-3.5*sd)
	to = mean + 4.5*sd
	known := a.KnownClaims.InexactFloat64()
	attachment := a.AttachmentPoint.InexactFloat64() - known
	from = max(0, min(from, attachment-sd))
	to = max(to, attachment+sd)
	return from + known, to + known, a.model.Histogram(from, to, bins)
}
