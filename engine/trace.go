package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// lookUp gives a row's values, and notes the book's rows that they came from. It
// cannot fail, because the book is complete and the terms are among its choices.
func (c *calculation) lookUp(table ratebook.Table, key ratebook.Key) [2]decimal.Decimal {
	row, used := c.book.Between(table, key)
	for _, from := range used {
		if from.Unusual && c.column == employee {
			c.unusual = append(c.unusual, from)
		}
		if c.tracing && from.File != "" {
			c.rows = append(c.rows, from)
		}
	}
	interpolated := used[1].File != ""
	if c.tracing && interpolated && table != ratebook.AgeSex {
		column := c.column
		if table == ratebook.Trend {
			column = 0 // one trend serves both columns
		}
		deductibles := c.book.Choices().Deductibles
		i, _ := slices.BinarySearch(deductibles, key.Deductible)
		c.between = append(c.between, fmt.Sprintf("%s at %s and %s at %s give %s",
			used[0].Values[column], deductibles[i-1].Dollars(),
			used[1].Values[column], deductibles[i].Dollars(),
			row.Values[column]))
	}
	if table == ratebook.AgeSex && c.column == dependent {
		return row.ForDependents
	}
	return row.Values
}

// mostInterpolations is how many interpolations a step's working can show. A
// step that has more shows none.
const mostInterpolations = 3

// step returns the value. When tracing, it also records how the value was reached.
// The working is a function so that Price does not spend time formatting text.
func (c *calculation) step(
	line Line, value decimal.Decimal, working func() string,
) decimal.Decimal {
	if c.tracing {
		text := strings.ReplaceAll(working(), "+ -", "- ")
		if c.between != nil && len(c.between) <= mostInterpolations {
			text = strings.Replace(text, fromTheBook(), "", 1)
			text += " (between the rate book's deductibles: " + strings.Join(c.between, "; ") + ")"
		}
		c.steps = append(c.steps, Step{
			Line:      line,
			Dependent: c.column == dependent,
			Rows:      c.rows,
			Working:   strings.TrimSpace(text),
			Value:     value,
		})
		c.rows = nil
		c.between = nil
	}
	return value
}

func fromTheBook() string  { return "from the rate book" }
func doesNotApply() string { return "does not apply" }

// meanWorking writes a mean over lives, like "(10 x 0.800 + 5 x 1.200) / 15".
func meanWorking(parts []string, lives int) string {
	return "(" + strings.Join(parts, " + ") + ") / " + figure.Whole(lives)
}

// exactMoney writes dollars and cents, or more places if the amount has them.
func exactMoney(amount decimal.Decimal) string {
	if amount.Equal(amount.Round(2)) {
		return figure.Money(amount)
	}
	return amount.String()
}

func join(write func(decimal.Decimal) string, operator string, values ...decimal.Decimal) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = write(value)
	}
	return strings.Join(texts, operator)
}
