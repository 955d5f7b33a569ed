package claimlist

import (
	"slices"

	"example.com/stoploss/worksheet/internal/columns"
)

func isYear(cell string) bool {
	_, ok := columns.Year(cell)
	return ok
}

// findAmounts goes from the surest reading to the least sure.
func (l *layout) findAmounts(picked string) error {
	if picked != "" {
		l.amounts = []int{columns.Named(l.header, picked)}
		if l.amounts[0] < 0 {
			return l.doubt("amount", nil)
		}
		return nil
	}
	const notDollars = NotPaid | Count | ID | Name | Beside | Enrollment
	const dollars = Paid | Amount | Incurred | Total | Medical | Drugs | OtherPart | Claim
	possible := l.having(func(p *columns.Profile) bool {
		m := p.Meaning
		named := m.Has(dollars) && (!m.Has(Date|Year|Month) || m.Has(Amount|Total|Running) || hasYear(p.Header))
		unnamed := m.Only(columns.Foreign) && len(l.profiles) == 1 || hasYear(p.Header) && m.Only(Year)
		counts := m.Only(Claim|Total) && (p.CountsUp() || p.All(func(cell string) bool { return len(cell) < 4 }))
		return (named || unnamed) && !m.Has(notDollars) && !counts && l.holdsDollars(p) && !p.All(isYear)
	})
	keep := func(test func(p *columns.Profile) bool) []int {
		return slices.DeleteFunc(slices.Clone(possible), func(i int) bool { return !test(&l.profiles[i]) })
	}
	// "Net paid" is after discounts in one report and after reimbursement in the next.
	if gross := keep(func(p *columns.Profile) bool { return !p.Meaning.Has(Net) }); len(gross) > 0 {
		possible = gross
	}
	isPart := func(p *columns.Profile) bool {
		return p.Meaning.Has(Medical|Drugs|OtherPart) && !p.Meaning.HasAll(Medical|Drugs)
	}
	wholes := keep(func(p *columns.Profile) bool { return !isPart(p) })
	parts := keep(isPart)
	years := keep(func(p *columns.Profile) bool { return hasYear(p.Header) && !isPart(p) })
	paid := keep(func(p *columns.Profile) bool { return !isPart(p) && p.Meaning.Has(Paid) })
	switch sum := l.sumAmong(wholes, possible); {
	case len(years) > 1:
		l.amounts = years
		l.byYear = true
	case len(wholes) == 1:
		l.amounts = wholes
	case sum >= 0:
		l.amounts = []int{sum}
	case len(paid) == 1 && len(keep(func(p *columns.Profile) bool { return p.Meaning.Has(Incurred) })) == 0:
		l.amounts = paid
	case len(wholes) == 0 && len(parts) > 0 && l.sumAmong(parts, parts) < 0 &&
		len(parts) <= 2+len(keep(func(p *columns.Profile) bool { return p.Meaning.Has(OtherPart) })):
		l.amounts = parts
	default:
		return l.doubt("amount", possible)
	}
	return nil
}

func hasYear(header string) bool {
	_, ok := YearIn(header)
	return ok
}

// sumAmong finds a column that is the sum of two or more others, or gives -1.
func (l *layout) sumAmong(candidates, all []int) int {
	for _, candidate := range candidates {
		adds := len(all) > 2
		for _, row := range l.rows[:min(len(l.rows), 50)] {
			rest, err := Dollars(l.table, row.Cell(candidate))
			for _, other := range all {
				if part, _ := Dollars(l.table, row.Cell(other)); other != candidate {
					rest = rest.Sub(part)
				}
			}
			adds = adds && (err != nil || rest.Abs().InexactFloat64() <= 1) // each may be rounded
		}
		if adds {
			return candidate
		}
	}
	return -1
}
