package engine

import (
	"cmp"
	"strings"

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
	// Period is the contract basis of the aggregate coverage. Zero takes the specific one.
	Period ratebook.Period
}

// Basis gives a quote's terms with the contract basis of the aggregate coverage.
func (a AggregateTerms) Basis(t Terms) Terms {
	t.Period = cmp.Or(a.Period, t.Period)
	return t
}

// An Aggregate is priced aggregate cover. Money is for the whole contract
// unless it says otherwise.
type Aggregate struct {
	ExpectedClaims decimal.Decimal // below the specific deductible
	// BookClaims are the expected claims by the book, after experience and known claimants.
	// They differ from ExpectedClaims only if the quote gives the group's own.
	BookClaims decimal.Decimal
	// ChanceOnBookClaims is the chance of a claim at this attachment point, if BookClaims
	// are right. It is calculated only if the group's own figure is the lower one.
	ChanceOnBookClaims float64
	// AttachmentPoint is the monthly factors of the tiers, times their lives and the months.
	AttachmentPoint decimal.Decimal
	// The monthly attachment factors, for an employee and for a dependent unit.
	EmployeeFactor, DependentFactor decimal.Decimal
	// Cost is with parameter uncertainty, and Certain without.
	Cost, Certain AggregateCost
	// Charge is null unless the book has a table of charges. If it has, the net premium
	// in Cost is Charge x ExpectedClaims, and ModelPremium is what the model would give.
	Charge       decimal.NullDecimal
	ModelPremium decimal.Decimal
	// MonthlyTotal is the premium for both covers.
	MonthlyTotal decimal.Decimal
	// WorstCase is the attachment point plus both premiums and Retained.
	WorstCase decimal.Decimal
	// UncoveredClaims are what the plan is expected to pay that neither coverage counts:
	// claims that are paid too late, carved out, or above the maximum benefit.
	UncoveredClaims decimal.Decimal
	// MaximumCost is WorstCase plus UncoveredClaims.
	MaximumCost decimal.Decimal
	// Retained is the aggregating deductible, plus the amount by which each laser
	// exceeds the group's deductible.
	Retained decimal.Decimal
	// LateClaims are expected to be incurred in the contract, but paid too late to
	// count. The value is null if the book lacks the table that it needs.
	LateClaims decimal.NullDecimal
	// KnownClaims is the known claimants' part of ExpectedClaims. It is zero if
	// the quote gives the group's own expected claims.
	KnownClaims decimal.Decimal
	// Experience is nil unless the quote has some.
	Experience *Experience
	// FromExperience is true if ExpectedClaims includes the experience factor. It is
	// false when the group gives its own expected claims, which overrule experience.
	FromExperience bool

	claims   *outlook
	working  *working
	usedUpAt decimal.Decimal // the claims that use up the maximum, or zero if there is none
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
		rs.add("aggregate.included", "this rate book has no claims model for aggregate coverage; "+
			"choose No, or add [claims] to its book.toml")
	}
	if a.Attachment.LessThan(decimal.New(5, -1)) || a.Attachment.GreaterThan(whole(5)) {
		rs.add("aggregate.attachment",
			"%s is out of range; enter 50%% to 500%% of expected claims, like 125%%",
			figure.Percent(a.Attachment))
	}
	checkShare(&rs, "aggregate.uncertainty", a.Uncertainty)
	if a.Maximum <= 0 {
		rs.add("aggregate.maximum", "with this maximum reimbursement, aggregate coverage would "+
			"pay nothing; enter an amount above 0, or type unlimited")
	}
	if a.FixedExpenses.IsNegative() {
		rs.add("aggregate.fixed_expenses", "expenses cannot be negative; enter 0 or more")
	}
	checkShare(&rs, "aggregate.premium_expenses", a.PremiumExpenses)
	checkCommission(&rs, "aggregate.", a.Commission, a.PremiumExpenses)
	if a.ExpectedClaims.IsNegative() {
		rs.add("aggregate.expected_claims",
			"claims cannot be negative; enter a dollar amount, or leave this blank")
	}
	return rs.orNil()
}

// PriceAggregate prices aggregate cover on the claims below a quote's specific
// deductible, by Fuhrer's model: claims are Σ min(Y X, deductible) over its
// people, with one uncertain Y for them all.
func PriceAggregate(book *ratebook.Book, t Terms, a AggregateTerms) (*Aggregate, error) {
	specific, err := Price(book, t)
	if err == nil {
		err = cmp.Or(a.Check(book), a.CheckWith(book, t))
	}
	if err != nil {
		return nil, err
	}
	out := &Aggregate{working: &working{}}
	claims, err := a.expect(book, t, out)
	if err != nil {
		return nil, err
	}
	out.claims = &claims.chosen
	// The price is for the attachment point before the factors are rounded, a few dollars away.
	attachment := out.ExpectedClaims.Mul(a.Attachment).Round(2)
	out.attach(book, t, attachment)

	a.price(book, t, attachment, out)
	if out.ExpectedClaims.LessThan(out.BookClaims) {
		out.ChanceOnBookClaims = claims.byBook.chanceAbove(attachment)
	}
	if a.Maximum != ratebook.Unlimited {
		out.usedUpAt = attachment.Add(dollars(a.Maximum))
	}
	out.MonthlyTotal = specific.MonthlyPremium.Add(out.Cost.GrossRate.Mul(whole(t.Lives())))

	out.UncoveredClaims = a.uncoveredClaims(book, t, claims, out.working)
	out.addUpCosts(t, specific.ContractPremium)
	onBasis := a.Basis(t)
	if late, known := onBasis.lateShare(book); known {
		incurred := out.ExpectedClaims.InexactFloat64() / onBasis.paidShare(book)
		out.LateClaims = decimal.NewNullDecimal(cents(incurred * late))
	}
	return out, nil
}

// Exhaustion is the chance that claims pass the attachment point plus the maximum.
// It takes a few milliseconds to calculate.
func (a *Aggregate) Exhaustion() float64 {
	if a.usedUpAt.IsZero() {
		return 0
	}
	return a.claims.chanceAbove(a.usedUpAt)
}

// Deviations gives the standard deviation of the contract's claims below the deductible,
// without parameter uncertainty and with it.
func (a *Aggregate) Deviations() (without, with float64) {
	_, without = a.claims.withoutUncertainty().group.MomentsWith(a.claims.known)
	_, with = a.claims.group.MomentsWith(a.claims.known)
	return without, with
}

// attach sets the monthly factors for an attachment point, and then the point that they
// multiply out to. Employees and dependents share it as they share the expected claims.
func (a *Aggregate) attach(book *ratebook.Book, t Terms, attachment decimal.Decimal) {
	employeeShare := employeesOnly(a.claims.group).Mean() / a.claims.group.Mean()
	monthly := attachment.InexactFloat64() / float64(t.Months())
	factor := func(whose string, share float64, lives int) decimal.Decimal {
		return a.working.add(AttachmentFactors, cents(monthly*share/float64(lives)),
			"%s: %s x %s share of expected claims / %d months / %s", whose,
			figure.Money(attachment), figure.Fixed(share, 7), t.Months(), figure.Whole(lives))
	}
	a.EmployeeFactor = factor("Employees", employeeShare, t.Lives())
	if t.DependentUnits > 0 {
		a.DependentFactor = factor("Dependents", 1-employeeShare, t.DependentUnits)
	}
	traced := &calculation{book: book, Terms: t, tracing: true}
	tiers := traced.split(a.EmployeeFactor, a.DependentFactor, t.meanWeight(book))
	for _, step := range traced.steps {
		a.working.add(AttachmentFactors, step.Value, "%s", step.Working)
	}

	var eachMonth decimal.Decimal
	var parts []string
	for _, tier := range tiers {
		eachMonth = eachMonth.Add(tier.Rate.Mul(whole(tier.Lives)))
		parts = append(parts, figure.Money(tier.Rate)+" x "+figure.Whole(tier.Lives))
	}
	a.AttachmentPoint = a.working.add(AttachmentPoint, eachMonth.Mul(whole(t.Months())),
		"%s is split into monthly attachment factors, which add up to (%s) x %d",
		figure.Money(attachment), strings.Join(parts, " + "), t.Months())
}

// uncoveredClaims takes what the two coverages count out of all that the plan pays. It
// then scales the rest as the group's claims are scaled, leaving out the known claimants.
func (a AggregateTerms) uncoveredClaims(
	book *ratebook.Book, t Terms, claims expectation, w *working,
) decimal.Decimal {
	meanUpTo := func(model people.Model, limit float64) float64 {
		model.Limit = limit
		return model.Mean()
	}
	specific := groupModel(book, t, a.Uncertainty) // on the specific contract basis
	all := cents(meanUpTo(specific, finite(ratebook.Unlimited)) / t.countedShare(book))
	toMaximum := cents(meanUpTo(specific, float64(t.Deductible)+finite(t.MaxBenefit)))
	layer := toMaximum.Sub(cents(specific.Mean()))
	rest := decimal.Max(all.Sub(claims.manual).Sub(layer), decimal.Zero)
	parts := figure.Money(all) + " of all claims - " + figure.Money(claims.manual) +
		" below the deductible - " + figure.Money(layer) + " paid by specific coverage"
	if !claims.ofGroup.Equal(claims.manual) {
		parts = "(" + parts + ") x " + figure.Money(claims.ofGroup) + " / " +
			figure.Money(claims.manual)
	}
	return w.add(UncoveredClaims, rest.Mul(claims.ofGroup).DivRound(claims.manual, 2), "%s", parts)
}

func (a *Aggregate) addUpCosts(t Terms, specificPremium decimal.Decimal) {
	a.Retained = t.Retained()
	premiums := specificPremium.Add(a.Cost.GrossPremium)
	a.WorstCase = a.AttachmentPoint.Add(premiums).Add(a.Retained)
	parts := figure.Money(a.AttachmentPoint) + " attachment point + " +
		figure.Money(premiums) + " of premiums + "
	if a.Retained.IsPositive() {
		parts += figure.Money(a.Retained) + " of lasers and aggregating deductible + "
	}
	a.MaximumCost = a.working.add(MaximumCost, a.WorstCase.Add(a.UncoveredClaims),
		"%s%s uncovered", parts, figure.Money(a.UncoveredClaims))
}

// MovedTo carries aggregate terms from one quote to a variation of it. The
// group's own expected claims move as the book's do. Both quotes must be ones
// that the book can price. If either has its own aggregate basis, give its Basis.
func (a AggregateTerms) MovedTo(book *ratebook.Book, from, to Terms) AggregateTerms {
	if a.ExpectedClaims.IsPositive() && a.Check(book) == nil {
		after := groupModel(book, to, a.Uncertainty).Mean()
		before := groupModel(book, from, a.Uncertainty).Mean()
		a.ExpectedClaims = cents(a.ExpectedClaims.InexactFloat64() * after / before)
	}
	return a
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

func cents(amount float64) decimal.Decimal { return decimal.NewFromFloat(amount).Round(2) }

// Histogram gives the chances of the contract's claims in equal bins, over a
// range that takes in the likely years and the attachment point.
func (a *Aggregate) Histogram(bins int) (from, to float64, chances []float64) {
	mean, sd := a.claims.group.MomentsWith(a.claims.known)
	attachment := a.AttachmentPoint.InexactFloat64()
	from = max(a.claims.known[0].Amount, min(mean-3.5*sd, attachment-sd))
	to = max(mean+4.5*sd, attachment+sd)
	return from, to, a.claims.group.HistogramWith(a.claims.known, from, to, bins)
}
