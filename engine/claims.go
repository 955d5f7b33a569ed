package engine

import (
	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/people"
	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

// This file adjusts the group's claims for the terms of the contract.

// CoveredGroup is Group with the claims that the contract counts: they are
// scaled by its paid share, the plan's value and each factor. The terms must be
// ones that the book can price.
func (t Terms) CoveredGroup(book *ratebook.Book) ratebook.Group {
	g := t.Group()
	g.FamilyMix = t.familyMix(book).InexactFloat64()
	g.Scale = t.paidShare(book) * book.PlanValue(t.OutOfPocket.InexactFloat64())
	for _, f := range book.Factors() {
		g.Scale *= t.ClaimsFactor(book, f)
	}
	return g
}

// share is a value of a table of shares, or 1 if the book lacks it.
func share(book *ratebook.Book, table ratebook.Table, key ratebook.Key) float64 {
	if row, ok := book.Row(table, key); ok {
		return row.Values[0].InexactFloat64()
	}
	return 1
}

func (t *Terms) paidShare(book *ratebook.Book) float64 {
	shortWithoutRunOut := t.PartialYear && t.Period == ratebook.Incurred12Paid12
	if shortWithoutRunOut && book.Has(ratebook.Completion) {
		return share(book, ratebook.Completion, t.key())
	}
	return share(book, ratebook.PaidShare, t.key())
}

// lateShare is the part of the claims incurred in the contract that is paid too late to count.
func (t *Terms) lateShare(book *ratebook.Book) (late float64, known bool) {
	table := ratebook.Completion
	key := t.key()
	if t.Period.HasRunOut() {
		table = ratebook.PaidShare
		key.Period = t.Period.WithoutRunIn()
	}
	_, known = book.Row(table, key)
	return max(1-share(book, table, key), 0), known
}

// groupModel models the group's claims below the deductible. Its first class is
// the employees, and its second is the dependents, if there are any.
func groupModel(book *ratebook.Book, t Terms, uncertainty decimal.Decimal) people.Model {
	return modelOf(book, t.CoveredGroup(book), t.Deductible, uncertainty)
}

// modelOf models a group's claims up to a limit for each person, which may be Unlimited.
func modelOf(
	book *ratebook.Book, g ratebook.Group, limit ratebook.Amount, uncertainty decimal.Decimal,
) people.Model {
	model := people.Model{Limit: finite(limit), Uncertainty: uncertainty.InexactFloat64()}
	employees, dependents := book.People(g)
	for _, alike := range []ratebook.People{employees, dependents} {
		class := people.Class{People: alike.Count}
		for _, c := range alike.Claimants {
			class.Sizes = append(class.Sizes, people.Size{
				Chance:    c.Count / float64(alike.Count),
				Lognormal: dist.NewLognormal(c.Mean, c.SD),
			})
		}
		if class.People > 0 {
			model.Classes = append(model.Classes, class)
		}
	}
	return model
}

// finite gives an amount, with Unlimited as one that no claim can reach.
func finite(amount ratebook.Amount) float64 {
	const beyondAnyClaim = 1e13
	return min(float64(amount), beyondAnyClaim)
}

// countedShare is the part of the plan's claims that the contract counts: its paid
// share, less what is carved out.
func (t Terms) countedShare(book *ratebook.Book) float64 {
	counted := t.paidShare(book)
	for _, f := range book.Factors() {
		if f.CarveOut {
			counted *= t.ClaimsFactor(book, f)
		}
	}
	return counted
}

// ClaimsFactor is what the quote's choice in one of the book's factors multiplies claims by.
func (t Terms) ClaimsFactor(book *ratebook.Book, f ratebook.Factor) float64 {
	choice, _ := t.Choice(f)
	row, _ := book.Between(f.Table, ratebook.Key{Deductible: t.Deductible, Choice: choice.Name})
	if row.Claims.IsZero() {
		return 1
	}
	return row.Claims.InexactFloat64()
}
