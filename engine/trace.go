package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// lookUp cannot miss: the book is complete and the terms are among its choices.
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
	if c.tracing && used[1].File != "" && table != ratebook.AgeSex {
		column := c.column
		deductibles := c.book.Choices().Deductibles
		if table == ratebook.Trend {
			column = 0
		}
		i, _ := slices.BinarySearch(deductibles, key.Deductible)
		c.between = append(c.between, fmt.Sprintf("%s at %s and %s at %s give %s", used[0].Values[column],
			deductibles[i-1].Dollars(),
			used[1].Values[column], deductibles[i].Dollars(), row.Values[column]))
	}
	return row.Values
}

// step records how a value was reached, if anyone is asking, and returns it.
func (c *calculation) step(line Line, value decimal.Decimal, working func() string) decimal.Decimal {
	if c.tracing {
		text := strings.ReplaceAll(working(), "+ -", "- ")
		if c.between != nil && len(c.between) <= 3 {
			text = strings.Replace(text, fromTheBook(), "", 1) + " (between the book's deductibles: " +
				strings.Join(c.between, "; ") + ")"
		}
		c.steps = append(c.steps, Step{line, c.column == dependent, c.rows, strings.TrimSpace(text), value})
		c.rows = nil
		c.between = nil
	}
	return value
}

func fromTheBook() string  { return "from the book" }
func doesNotApply() string { return "does not apply" }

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
