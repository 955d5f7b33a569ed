package explain

import (
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// choices gives the final rates at each of a field's other values.
func (s Subject) choices(f worksheet.Field) (p page.Page) {
	now := s.price()
	if !now.Priced() || len(f.Feeds()) == 0 {
		return nil
	}
	variations, current := s.variations(f, now)
	return compare(name(f), now, variations, current)
}

func (s Subject) factorChoices(term report.Term) page.Page {
	now := s.price()
	if !now.Priced() {
		return nil
	}
	variations, current := s.factorVariations(term, now)
	return compare(term.Label, now, variations, current)
}

func compare(name string, now *worksheet.Quote, variations []variation, current int) page.Page {
	if len(variations) == 0 {
		return nil
	}
	lines := []page.Line{page.Header(name+": final rates", "Employee", "Dependent", "Premium")}
	for i, v := range variations {
		line := page.Row("  "+v.label, "not offered", "", "")
		if r := v.quote.Rates; v.quote.Priced() {
			line.Cells = []string{
				figure.Money(r.Employee.FinalRate),
				figure.Money(r.Dependent.FinalRate),
				report.Movement(now.Rates.MonthlyPremium, r.MonthlyPremium),
			}
		}
		if i == current {
			line.Style = page.Total
			line.Text = "> " + v.label
			line.Cells[2] = "now"
		}
		lines = append(lines, line)
	}
	return append(page.Page{{}}, page.Align(lines, 0)...)
}
