package course

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"github.com/shopspring/decimal"
)

// A brief leaves the rate book's own factors at their default choices. A default whose
// factor is not 1 adds a line between adjusted rate #2 and the final rate.

// factorsBefore names the rate book's own factors that lead to a line, like "1.070 for Network".
func (b *Brief) factorsBefore(line engine.Line) (named []string) {
	for i, f := range b.Book.Factors() {
		leadsTo := engine.ManualRate
		if f.Load {
			leadsTo = engine.GroupRate
		}
		factor := b.quote.Rates.Employee.Factors[i]
		if leadsTo == line && !factor.Equal(decimal.NewFromInt(1)) {
			named = append(named, figure.Factor(factor)+" for "+f.Label)
		}
	}
	return named
}

// ownLines lists the lines that the rate book's own factors add.
func (b *Brief) ownLines() (lines []report.RateLine) {
	for _, line := range report.ContractLines {
		if b.factorsBefore(line.Line) != nil {
			lines = append(lines, line)
		}
	}
	return lines
}

// ownFactors tells the student how to calculate each of ownLines.
func (b *Brief) ownFactors() (p page.Page) {
	for _, line := range b.ownLines() {
		text := fmt.Sprintf("Before you add expenses, multiply the rate by %s. Round the result "+
			"to the cent to get the %s.",
			strings.Join(b.factorsBefore(line.Line), " and by "), strings.ToLower(line.Label))
		p.Add(page.Line{Tag: string(engine.FinalRate), Text: text})
	}
	return p
}

// printedLines is Lines, with ownLines before the final rate.
func (b *Brief) printedLines() []report.RateLine {
	lines := b.Lines()
	final := slices.IndexFunc(lines, func(line report.RateLine) bool {
		return line.Line == engine.FinalRate
	})
	return slices.Insert(lines, final, b.ownLines()...)
}
