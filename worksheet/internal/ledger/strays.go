package ledger

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// This file accounts for the rows of a monthly report that are no month's.

// A stray is a row of figures that is no month's, such as a total.
type stray struct {
	panel *panel
	row   int
	label string
	after ratebook.Month // the month above it, or else the first
}

func (m *Monthly) keepStrays(p *panel, slots []slot, monthOfRow map[int]ratebook.Month) {
	if len(monthOfRow) == 0 {
		return
	}
	after := slices.Min(slices.Collect(maps.Values(monthOfRow)))
	for row, s := range slots {
		if s.stray != "" {
			m.strays = append(m.strays, stray{p, row, s.stray, after})
		} else if month, found := monthOfRow[row]; found {
			after = month
		}
	}
}

// judgeStrays accounts for the claims on each row that is no month's. Such a row becomes a
// series of its own, unless arithmetic shows it to be a total.
func (m *Monthly) judgeStrays(used map[int]bool) {
	regular := m.series
	for _, s := range m.strays {
		amount, isSum, from := s.claims(regular)
		if from == nil {
			continue
		}
		x := m.seriesOf(s, amount, from)
		m.answers.apply([]*series{x}, used)
		isSummary := x.isNamedAsSummary(s.label)
		switch why := reasonIn(x.own); {
		case isSum:
			x.take(Total, whyTotal)
		case why != "" && why != whyRefund:
			x.take(LeftOut, why)
		case isSummary && x.own.Has(prior):
			x.take(LeftOut, whyPrior)
		case isSummary:
			x.take(Total, "its label says so")
			m.warn("%s looks like a total, but its amount of %s is not the sum of any "+
				"consecutive months. Check that no month or plan is missing.", x.Label(),
				figure.Dollars(x.sum()))
		case m.answers.isOnly(Claims):
			x.take(LeftOut, whyAnswer)
		default:
			x.take(NotUnderstood, "it has claims that belong to no month")
		}
		rest := s.dollars(regular).Sub(x.sum())
		if x.Role == Total {
			m.Table.addToSums(Total, "", x.sum().Add(rest))
		} else {
			m.Table.addToSums(LeftOut, "other figures on rows without a month", rest)
			m.series = append(m.series, x)
		}
	}
}

// seriesOf puts a stray row's claims in the month above it. They are written like those of from.
func (m *Monthly) seriesOf(s stray, amount float64, from *series) *series {
	labels := s.panel.months.cells
	at := labels[s.row]
	at.text = strconv.FormatFloat(amount, 'f', 2, 64)
	cells := make([]cell, len(from.cells))
	cells[max(s.after-m.first, 0)] = at
	name := &strip{place: fmt.Sprint("line ", at.line), header: s.label}
	monthsRunAcross := len(labels) > 1 && labels[0].line == labels[1].line
	if monthsRunAcross {
		name.place = "column " + intake.ColumnName(intake.Row{}, at.column)
	}
	x := newSeries(from.block, name, nil, cells, from.units)
	x.Key = digest(x.Place, x.Name)
	x.IsRow = true
	return x
}

// isNamedAsSummary is true of a stray row with a label like "Total", "Q1" or "2025".
func (x *series) isNamedAsSummary(label string) bool {
	isYear := spanIn(x.block.table, label).Known() && x.own.Only(year|paid)
	return isYear || x.own.Has(total|running) || summaryLabel.MatchString(label)
}

var summaryLabel = regexp.MustCompile(`(?i)\b(q[1-4]|[1-4]q|qtr|quarter|months|h[12])`)

// dollars adds up all of a stray row's cells that are dollars.
func (s stray) dollars(all []*series) (sum decimal.Decimal) {
	for _, strip := range s.panel.figures {
		inStrip := having(all, func(x *series) bool { return x.strip == strip && x.isDollars() })
		value, err := figureIn(s.panel.block.table, strip.cells[s.row].text, Thousands)
		if inStrip != nil && err == nil {
			sum = sum.Add(value.Shift(inStrip[0].units.zeros()))
		}
	}
	return sum
}

// claims adds up a stray row's cells in the strips of claims, and tells whether each of them is
// a sum of months. It also gives one of those strips' series, or nil if the cells are empty.
func (s stray) claims(all []*series) (amount float64, isSum bool, from *series) {
	isSum = true
	for _, role := range []Role{Claims, Total} {
		for _, strip := range s.panel.figures {
			inStrip := having(all, func(x *series) bool { return x.strip == strip && !x.headcount })
			counted := withRole(inStrip, role)
			value, err := figureIn(s.panel.block.table, strip.cells[s.row].text, Thousands)
			hasAmount := err == nil && !value.IsZero()
			if counted == nil || !hasAmount {
				continue
			}
			from = counted[0]
			amount += toFloat(value)
			sameHeader := having(withRole(all, role), func(x *series) bool {
				return x.Header == from.Header
			})
			isSum = isSum && isSumOfMonths(toFloat(value), inStrip, counted, sameHeader)
		}
		if from != nil {
			break
		}
	}
	return amount, isSum, from
}

// isSumOfMonths tells whether a value is the sum of consecutive months: of any one series
// in the first set, or of all the series in any set.
func isSumOfMonths(value float64, sets ...[]*series) bool {
	for _, x := range sets[0] {
		sets = append(sets, []*series{x})
	}
	for _, set := range sets {
		for first := range set[0].values {
			sum := 0.0
			for i := first; i < len(set[0].values); i++ {
				for _, x := range set {
					sum += x.values[i]
				}
				if math.Abs(sum-value) <= tolerance(set[0], (i-first+1)*len(set)) {
					return true
				}
			}
		}
	}
	return false
}
