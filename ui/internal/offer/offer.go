// Package offer is the client's copy of a quote, as text, PDF and workbook. All
// three are made from an Offer, which has no field for the office's internal figures.
package offer

import (
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/report"
	"github.com/shopspring/decimal"
)

// An Offer is everything that the client's copy says.
type Offer struct {
	Title, Client    string
	Caution          string // printed under the title
	Carrier, Address string
	Date             time.Time
	Facts            []Fact
	Columns          []string
	// Choices are the columns that the client can accept.
	Choices                    []string
	Sections                   []Section
	Notices, Conditions, Notes []string
	Source                     string
	// Draft is set if the offer needs an approval that it lacks.
	Draft string

	issuedText string
	// logo gives a PNG, or nil. It is called only for a PDF, and may itself be nil.
	logo func() ([]byte, error)
}

// A Fact is a labeled line above the table, such as the broker or the quote number.
type Fact struct {
	Label, Text string
}

// A Section is a titled part of the table.
type Section struct {
	Title string
	Rows  []Row
}

// A Row has a cell for each column.
type Row struct {
	Key    string // the name that formulas use for the row
	Label  string
	Strong bool
	IsTerm bool // true for a contract term, false for a figure calculated from the terms
	Cells  []Cell
}

// A Cell is text, or a number with its text.
type Cell struct {
	Text   string
	Kind   Kind
	Number decimal.Decimal
	// Formula gives the number from earlier rows. {key} is the cell of that row in this column,
	// and {$key} is the cell of that row in the first column.
	Formula string
	// Differs is true if an option's term differs from the quote's.
	Differs bool
}

// A Kind is how a cell's number is written.
type Kind int

// The kinds.
const (
	Text Kind = iota
	Count
	Dollars
	Cents
	Share
	Change
)

func number(kind Kind, value decimal.Decimal) Cell {
	cell := Cell{Kind: kind, Number: value}
	switch kind {
	case Count:
		cell.Text = figure.Whole(int(value.IntPart()))
	case Dollars:
		cell.Text = figure.Dollars(value.Round(0))
	case Cents:
		cell.Text = "$" + figure.Money(value)
	case Share:
		cell.Text = figure.Percent(value)
	case Change:
		one := decimal.NewFromInt(1)
		cell.Text = report.Movement(one, value.Add(one))
	}
	return cell
}

func whole(n int) decimal.Decimal { return decimal.NewFromInt(int64(n)) }

func amount(a ratebook.Amount) Cell {
	if a == ratebook.Unlimited {
		return Cell{Text: "Unlimited"}
	}
	if a == 0 {
		return Cell{Text: "None"}
	}
	return number(Dollars, decimal.NewFromInt(int64(a)))
}

func (c Cell) hasText() bool { return c.Text != "" }

func (c Cell) withFormula(formula string) Cell {
	c.Formula = formula
	return c
}
