package report

import (
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

// A Term is one thing that an option can vary: a field, a choice in a factor, or a laser.
type Term struct {
	Field worksheet.Field
	Label string
	// For a term in a list, such as a laser, Name picks the row and Column picks the cell.
	Name   string
	Column int
	Factor *ratebook.Factor
}

// FactorTerms makes a term of each of some of the book's own factors.
func FactorTerms(factors []ratebook.Factor) (terms []Term) {
	const choiceColumn = 1
	for i, f := range factors {
		terms = append(terms, Term{
			Field:  worksheet.Factors,
			Label:  f.Label,
			Name:   f.Name,
			Column: choiceColumn,
			Factor: &factors[i],
		})
	}
	return terms
}

// usualOptionFields are the fields that options vary most often.
var usualOptionFields = []worksheet.Field{
	worksheet.Deductible, worksheet.Period, worksheet.MaxBenefit,
}

// OptionTerms lists what the options of some quotes can vary, the usual fields first.
// Quotes may be nil.
func OptionTerms(book *ratebook.Book, quotes ...*worksheet.Quote) (terms []Term) {
	const laserColumn = 2
	fields := slices.Clone(usualOptionFields)
	for _, f := range worksheet.Fields() {
		canVary := f.Variable() && f.Offered(book) && !f.InAggregate()
		if canVary && !slices.Contains(fields, f) {
			fields = append(fields, f)
		}
	}
	for _, f := range fields {
		switch f {
		case worksheet.Factors:
			terms = append(terms, FactorTerms(book.Factors())...)
		case worksheet.Claimants:
			for _, id := range ClaimantIDs(quotes) {
				laser := Term{Field: f, Label: "Laser on " + id, Name: id, Column: laserColumn}
				terms = append(terms, laser)
			}
		default:
			terms = append(terms, Term{Field: f, Label: f.Label()})
		}
	}
	return append(terms, aggregateTerms(book, quotes)...)
}

// aggregateTerms has only the choice to include that coverage, until some quote includes it.
func aggregateTerms(book *ratebook.Book, quotes []*worksheet.Quote) (terms []Term) {
	isIncluded := slices.ContainsFunc(quotes, func(q *worksheet.Quote) bool {
		return q != nil && q.WithAggregate
	})
	if isIncluded || book.HasClaims() {
		terms = []Term{{Field: worksheet.AggregateIncluded, Label: "Aggregate coverage"}}
	}
	if !isIncluded {
		return terms
	}
	for _, f := range worksheet.Fields() {
		isTerm := f.InAggregate() && f != worksheet.AggregateIncluded
		if isTerm && f.Variable() && f.Offered(book) {
			terms = append(terms, Term{Field: f, Label: "Aggregate " + strings.ToLower(f.Label())})
		}
	}
	return append(terms, FactorTerms(book.AggregateFactors())...)
}

// ClaimantIDs lists the known claimants of some quotes, once each.
func ClaimantIDs(quotes []*worksheet.Quote) (ids []string) {
	for _, q := range quotes {
		if q == nil {
			continue
		}
		for _, c := range q.Terms.Contract.Claimants {
			sameID := func(id string) bool { return strings.EqualFold(id, c.ID) }
			if c.ID != "" && !slices.ContainsFunc(ids, sameID) {
				ids = append(ids, c.ID)
			}
		}
	}
	return ids
}

// Row is where a claimant's term is in a quote's list, or -1.
func (t Term) Row(q *worksheet.Quote) int {
	return slices.IndexFunc(q.Terms.Contract.Claimants,
		func(c engine.Claimant) bool { return strings.EqualFold(c.ID, t.Name) })
}

// Shown is the term's value for a narrow column.
func (t Term) Shown(q *worksheet.Quote) string {
	switch {
	case t.Factor != nil:
		choice, _ := q.Terms.Choice(*t.Factor) // an invalid choice has no name
		return choice.Name
	case t.Field == worksheet.Factors: // the book has no such factor
		return ""
	case t.Name != "" && t.Row(q) < 0:
		return "None"
	case t.Name != "":
		return q.ShownCell(t.Field, t.Row(q), t.Column)
	case t.Field.InAggregate() && t.Field != worksheet.AggregateIncluded && !q.WithAggregate:
		return "None"
	case t.Field == worksheet.Start && q.Shown(t.Field) != "":
		return q.Terms.Start.First().Format("Jan 2006")
	}
	return q.Shown(t.Field)
}

// ID names the term's cell on a form.
func (t Term) ID() string { return strings.TrimSuffix(t.Field.Key()+"."+t.Name, ".") }
