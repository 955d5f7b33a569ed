package riskfile

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/claimlist"
	"github.com/shopspring/decimal"
)

// A ClaimList is a table of large claims.
type ClaimList struct {
	Amounts []float64
	Years   []int // of each amount; nil if the table has none
	// Notes say which columns were taken and which rows were not.
	Notes []string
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

// ReadClaims reads a claim list. One claimant's rows in one year are one claim.
// With withYears, every claim must have a year or a date.
func ReadClaims(name string, data []byte, picks Picks, withYears bool) (*ClaimList, error) {
	read, err := claimlist.Read(name, data, claimlist.Picks(picks), withYears)
	if doubt, ok := errors.AsType[*claimlist.Doubt](err); ok {
		return nil, &Doubt{doubt.Kind, doubt.Choices, doubt.Err}
	}
	if err != nil {
		return nil, err
	}
	claims, added := addUp(read, withYears)
	if err := read.Faults.Err(read.Table, read.Header); err != nil {
		return nil, err
	}
	list := &ClaimList{}
	leftOut := read.PassedOver
	for _, c := range claims {
		if !c.amount.IsPositive() {
			leftOut = append(leftOut, c.line)
			continue
		}
		list.Amounts = append(list.Amounts, c.amount.InexactFloat64())
		if withYears {
			list.Years = append(list.Years, c.year)
		}
	}
	if len(list.Amounts) == 0 {
		const noColumn = -1
		return nil, read.Table.Errorf(read.Header, read.Header.Line, noColumn,
			"there are no claims below this header; check that this is the right file")
	}
	list.Notes = readingNotes(read, len(list.Amounts), added, leftOut)
	return list, nil
}

// readingNotes says how many claims were read, which lines were added to an
// earlier claim, and which lines were left out. It sorts leftOut.
func readingNotes(read *claimlist.List, claims int, added, leftOut []int) []string {
	file := filepath.Base(read.Table.File)
	notes := []string{
		fmt.Sprintf("%s claims were read from %s of %s.", figure.Whole(claims), read.Amounts, file),
	}
	if added != nil {
		lines := intake.Lines(added)
		notes = append(notes, "Added to the same claimant's row for the year: "+lines+".")
	}
	if leftOut != nil {
		slices.Sort(leftOut)
		lines := intake.Lines(leftOut)
		notes = append(notes, "Left out as totals, notes or amounts of 0 or less: "+lines+".")
	}
	return append(notes, read.Notes...)
}

// A claim is one claimant's total for a year. Its line is that of its first row.
type claim struct {
	line, year int
	amount     decimal.Decimal
}

// addUp totals each claimant's rows by year. It also gives the lines that were
// added to an earlier line.
func addUp(list *claimlist.List, withYears bool) (claims []claim, added []int) {
	type claimantYear struct {
		claimant string
		year     int
	}
	indexOf := map[claimantYear]int{}
	for _, entry := range list.Entries {
		year, ok := readYear(list.Table, entry.When)
		if !ok && withYears {
			list.Faults.Add(entry.Line, list.WhenColumn,
				"%s is not a year or a date; write it like 2025", figure.Quoted(entry.When))
		}
		key := claimantYear{entry.Claimant, year}
		if at, seen := indexOf[key]; seen {
			claims[at].amount = claims[at].amount.Add(entry.Amount)
			added = append(added, entry.Line)
		} else {
			indexOf[key] = len(claims)
			claims = append(claims, claim{entry.Line, year, entry.Amount})
		}
	}
	return claims, added
}

// A date before earliestClaimYear is not accepted. A two-digit year stands for
// latestClaimYear at most.
const (
	earliestClaimYear = 1950
	latestClaimYear   = 2069
)

// readYear gives a date's year, or the year in which a plan year begins.
func readYear(table *intake.Table, text string) (int, bool) {
	if year, ok := claimlist.YearIn(text); ok {
		return year, true
	}
	// The year is the same whichever of day and month comes first.
	for _, dayFirst := range []bool{false, true} {
		dates := intake.Dates{
			DayFirst:    dayFirst,
			Serials1904: table.Serials1904,
			LatestYear:  latestClaimYear,
		}
		if day, ok := dates.Day(text); ok && day.Year() >= earliestClaimYear {
			return day.Year(), true
		}
		if month, ok := dates.Month(text); ok && month.Year() >= earliestClaimYear {
			return month.Year(), true
		}
	}
	return 0, false
}
