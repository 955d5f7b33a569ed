package riskfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet/claimreport"
	"example.com/stoploss/worksheet/internal/ledger"
)

// A ClaimList is a table of large claims.
type ClaimList struct {
	Amounts []float64
	Years   []int // of each amount; nil if the table has none
	// Notes say which columns were taken and which rows were not. They end with the Warnings.
	Notes []string
	// Warnings say what looks wrong with the list.
	Warnings []string
}

// Picks name a claim list's sheet and columns, for a file that leaves them unclear.
type Picks struct {
	Sheet, Amount, Year string
}

// A Doubt is an error that setting one of the Picks would fix.
type Doubt struct {
	Kind    string // sheet, amount or year
	Choices []string
	error
}

// With gives a copy of the picks that answers a doubt with one of the doubt's choices.
func (p Picks) With(d *Doubt, choice string) Picks {
	letter, _, _ := strings.Cut(choice, " ") // a column is offered like "C (paid)"
	switch d.Kind {
	case "sheet":
		p.Sheet = choice
	case "amount":
		p.Amount = letter
	default:
		p.Year = letter
	}
	return p
}

// AddTo gives some answers with the picks added to them.
func (p Picks) AddTo(a claimreport.Answers) claimreport.Answers {
	if p.Sheet != "" {
		a.Sheets = []string{p.Sheet}
	}
	picks := []ledger.Answer{
		{Column: p.Amount, Role: ledger.Claims},
		{Column: p.Year, Role: ledger.Date},
	}
	for _, pick := range picks {
		if pick.Column != "" {
			pick.Only = true
			a.Roles = append(slices.Clip(a.Roles), pick)
		}
	}
	return a
}

// ReadClaims reads a claim list. One claimant's rows in one year are one claim.
// With withYears, every claim must have a year or a date.
func ReadClaims(name string, data []byte, picks Picks, withYears bool) (*ClaimList, error) {
	list, _, err := PreviewClaims(name, data, picks.AddTo(claimreport.Answers{}), withYears)
	return list, err
}

// PreviewClaims is ReadClaims for any answers. It also shows how the list was read, even
// after most errors.
func PreviewClaims(
	name string, data []byte, answers claimreport.Answers, withYears bool,
) (*ClaimList, claimreport.Table, error) {
	read, err := ledger.ReadList(name, data, answers)
	var claims []ledger.Claim
	if err == nil {
		yearOf := yearIfKnown
		if withYears {
			yearOf = requiredYear
		} else if read.IsOneYear() { // a plan year's claims must not be cut at January
			yearOf = func(ledger.Span) (int, error) { return 0, nil }
		}
		claims, err = read.AddUp(yearOf)
	}
	if err != nil {
		return nil, read.Table, asDoubt(err)
	}
	list := &ClaimList{Warnings: read.Warnings}
	for _, c := range claims {
		if !c.Amount.IsPositive() {
			continue
		}
		list.Amounts = append(list.Amounts, c.Amount.InexactFloat64())
		if withYears {
			list.Years = append(list.Years, c.Period)
		}
	}
	if len(list.Amounts) == 0 {
		return nil, read.Table, fmt.Errorf("%s: there are no claims below this header; "+
			"check that this is the right file, and that it has an amount column", name)
	}
	list.Notes = append(read.Notes,
		fmt.Sprintf("After the rows are added up for each claimant and year, the list has %s.",
			figure.Plural(len(list.Amounts), "claim")))
	if dropped := len(claims) - len(list.Amounts); dropped > 0 {
		list.Notes = append(list.Notes,
			fmt.Sprintf("The list leaves out %s with total claims of 0 or less.",
				figure.Plural(dropped, "claimant")))
	}
	list.Notes = append(list.Notes, list.Warnings...)
	return list, read.Table, nil
}

func asDoubt(err error) error {
	q, ok := errors.AsType[*ledger.Question](err)
	switch {
	case !ok:
		return err
	case q.About == "":
		return &Doubt{"sheet", q.Choices, q.Err}
	case q.About == ledger.Date:
		return &Doubt{"year", q.Choices, q.Err}
	}
	return &Doubt{"amount", q.Choices, q.Err}
}

func yearIfKnown(when ledger.Span) (int, error) { return when.StartYear(), nil }

// requiredYear gives a date's year, or the year in which a plan year begins.
func requiredYear(when ledger.Span) (int, error) {
	switch {
	case when.Known():
		return when.StartYear(), nil
	case when.Text == "":
		return 0, ledger.ErrNoPeriod
	}
	return 0, fmt.Errorf("%s is not a year or a date; write it like 2025", figure.Quoted(when.Text))
}
