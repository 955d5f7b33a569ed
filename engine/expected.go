package engine

import (
	"fmt"
	"math"
	"strings"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/collective"
	"example.com/stoploss/engine/internal/people"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// This file finds a contract's expected claims below the specific deductible.

// An outlook is the distribution of those claims.
type outlook struct {
	group people.Model // everyone who is not a known claimant
	known []dist.Atom  // the known claimants' total
}

func (o outlook) withoutUncertainty() outlook {
	o.group.Uncertainty = 0
	return o
}

func (o outlook) chanceAbove(amount decimal.Decimal) float64 {
	layer := collective.Layer{Retention: amount.InexactFloat64(), Limit: math.Inf(1)}
	return o.group.PriceWith(o.known, layer).Chance
}

// An expectation is the claims by the manual, by the book with the group's experience
// and known claimants, and as the quote takes them.
type expectation struct {
	manualModel    people.Model
	manual         decimal.Decimal
	byBook, chosen outlook
	// ofGroup is the group's own figure if there is one, or else manual x the experience factor.
	ofGroup decimal.Decimal
}

// expect sets the expected claims in out, and all that they rest on.
func (a AggregateTerms) expect(book *ratebook.Book, t Terms, out *Aggregate) (expectation, error) {
	e := expectation{manualModel: groupModel(book, a.Basis(t), a.Uncertainty)}
	mean := e.manualModel.Mean()
	e.manual = out.working.add(ManualClaims, cents(mean), "%s",
		manualWorking(e.manualModel, mean, t))
	e.ofGroup = e.manual
	parts := figure.Money(e.manual) + " from the rate book"
	if t.contract().Experience != nil {
		out.Experience = aggregateExperience(book, t, a.Uncertainty)
		out.FromExperience = out.Experience.Usable()
	}
	if out.FromExperience {
		e.ofGroup = e.manual.Mul(out.Experience.Factor).Round(2)
		parts += " x " + figure.Factor(out.Experience.Factor) + " for experience"
	}

	own, held := knownBelowDeductible(book, t, e.manual, out)
	if held.IsPositive() {
		parts += " - " + figure.Money(held) + " already in the experience"
	}
	if own.IsPositive() {
		parts += " + " + figure.Money(own) + " for known claimants"
	}
	rest := e.ofGroup.Sub(held)
	out.BookClaims = out.working.add(BookClaims, rest.Add(own), "%s", parts)
	var reachable bool
	e.byBook.group, reachable = e.scaledTo(rest)
	e.byBook.known = people.KnownTotal(t.knownClaimants(book), float64(t.Deductible))

	if a.ExpectedClaims.Round(2).IsPositive() {
		return e.withOwnFigure(a.ExpectedClaims.Round(2), out)
	}
	if !reachable {
		return e, refuse("aggregate.expected_claims",
			"the group's past claims imply expected claims of %s, but this group's claims below "+
				"the deductible cannot total that much; check the periods of past claims, or "+
				"enter the expected claims here",
			figure.Dollars(rest))
	}
	e.chosen = e.byBook
	out.ExpectedClaims = out.BookClaims
	out.KnownClaims = own
	return e, nil
}

// employeesOnly leaves the dependents out of a group's model.
func employeesOnly(group people.Model) people.Model {
	group.Classes = group.Classes[:1]
	return group
}

// manualWorking splits a group's mean claims between its employees and their dependents.
func manualWorking(group people.Model, mean float64, t Terms) string {
	ofEmployees := employeesOnly(group).Mean()
	working := fmt.Sprintf("%s employees x %s each",
		figure.Whole(t.Lives()), figure.Fixed(ofEmployees/float64(t.Lives()), 4))
	if t.DependentUnits == 0 {
		return working
	}
	ofOneFamily := (mean - ofEmployees) / float64(t.DependentUnits)
	return fmt.Sprintf("%s + %s with dependents x %s for those dependents",
		working, figure.Whole(t.DependentUnits), figure.Fixed(ofOneFamily, 4))
}

// Expected gives the ExpectedClaims that PriceAggregate would, in a fraction of the time.
// The book must have a claim distribution, and be able to price the specific terms.
func (a AggregateTerms) Expected(book *ratebook.Book, t Terms) (decimal.Decimal, error) {
	out := &Aggregate{working: &working{}}
	_, err := a.expect(book, t, out)
	return out.ExpectedClaims, err
}

// withOwnFigure overrules the experience and the known claimants.
func (e expectation) withOwnFigure(given decimal.Decimal, out *Aggregate) (expectation, error) {
	const mostTimesApart = 5
	tooLow := given.Mul(whole(mostTimesApart)).LessThan(e.manual)
	if tooLow || given.GreaterThan(e.manual.Mul(whole(mostTimesApart))) {
		return e, refuse("aggregate.expected_claims",
			"that amount is too far from the rate book's estimate of %s (over five times as "+
				"much, or under one fifth); enter the total claims below the deductible for the "+
				"whole contract, or leave this blank",
			figure.Dollars(e.manual.Round(0)))
	}
	group, reachable := e.scaledTo(given)
	if !reachable {
		return e, refuse("aggregate.expected_claims",
			"%s is too high, because claims below the deductible would total only %s even if "+
				"every claimant reached the deductible; enter a lower amount",
			figure.Dollars(given), figure.Dollars(cents(e.manualModel.MostMean()).Round(0)))
	}
	e.chosen = outlook{group: group, known: people.KnownTotal(nil, 0)}
	e.ofGroup = given
	out.ExpectedClaims = given
	out.FromExperience = false
	return e, nil
}

// scaledTo gives the manual's model with another mean. It changes the size of claims and
// not their number, since there cannot be more claimants than people. If no size gives
// that mean, it gives the model that comes nearest.
func (e expectation) scaledTo(mean decimal.Decimal) (model people.Model, reachable bool) {
	const extreme = 1e6
	if mean.Equal(e.manual) {
		return e.manualModel, true
	}
	scale, reachable := e.manualModel.ScaleFor(mean.InexactFloat64())
	switch {
	case reachable:
	case mean.GreaterThan(e.manual):
		scale = extreme
	default:
		scale = 1 / extreme
	}
	return e.manualModel.Scaled(scale), reachable
}

func (t *Terms) knownClaimants(book *ratebook.Book) (known []people.Known) {
	for _, claimant := range t.contract().Claimants {
		known = append(known, claimant.claims(book))
	}
	return known
}

// knownBelowDeductible gives the known claimants' own expected claims below the group's
// deductible, and how much of that the experience-rated figure already holds. Experience
// holds a claimant's past claims only as far as it is believed:
//
//	held = manual x credibility x past claims / the periods' expected claims, and at most own.
func knownBelowDeductible(
	book *ratebook.Book, t Terms, manual decimal.Decimal, out *Aggregate,
) (own, held decimal.Decimal) {
	var ownParts, heldParts []string
	for _, claimant := range t.contract().Claimants {
		below := claimant.expectedBetween(book, 0, t.Deductible).Round(2)
		own = own.Add(below)
		ownParts = append(ownParts, fmt.Sprintf("%s (%s, expecting %s)",
			figure.Money(below), claimant.ID, claimant.expecting(book)))
		if !out.FromExperience {
			continue
		}
		e := out.Experience
		past := e.pastClaims(t.Contract.Experience, claimant.ID)
		if past.IsZero() {
			continue
		}
		share := decimal.Min(manual.Mul(e.Credibility).Mul(past).DivRound(e.Expected, 2), below)
		held = held.Add(share)
		part := fmt.Sprintf("%s x %s credibility x %s of past claims for %s / %s expected",
			figure.Money(manual), figure.Factor(e.Credibility), figure.Money(past), claimant.ID,
			figure.Money(e.Expected))
		if share.Equal(below) {
			part = fmt.Sprintf("%s (%s, limited to that person's expected claims)",
				figure.Money(below), claimant.ID)
		}
		heldParts = append(heldParts, part)
	}
	if ownParts != nil {
		out.working.add(KnownBelowDeductible, own, "%s", strings.Join(ownParts, " + "))
	}
	if heldParts != nil {
		out.working.add(HeldInExperience, held, "%s", strings.Join(heldParts, " + "))
	}
	return own, held
}
