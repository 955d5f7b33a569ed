package ledger

import (
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// lagTriangle reads a table with months incurred one way and months paid the other. A claim
// is never paid before it is incurred, so each cell belongs to the later of its two months.
func (m *Monthly) lagTriangle(b *block, strips []*strip) *panel {
	p := &panel{block: b}
	var lags []*strip
	for _, s := range strips {
		switch {
		case monthIn(b.table, s.header).year != 0:
			lags = append(lags, s)
		case !read(s.header).Has(total|paid) || p.months == nil:
			p.add(s, m.monthsOf(b.table, s, false))
		}
	}
	if p.months == nil || lags == nil {
		return nil
	}
	paidIn := map[ratebook.Month]decimal.Decimal{}
	var lost []int // the lines with amounts and no month
	for _, s := range lags {
		for i, c := range s.cells {
			value, err := figureIn(b.table, c.text, Thousands)
			label := p.textOf(i)
			isDated := p.labels[i].year != 0
			// A row like "Prior" has no month, so its cells go to those of their columns.
			isEarlier := read(label).Has(prior) && !read(label).Has(total)
			isPlaced := isDated || isEarlier
			isLost := !isPlaced && !value.IsZero() && !read(label).Has(total|running|rate|people)
			if isLost && !slices.Contains(lost, c.line) {
				lost = append(lost, c.line)
			}
			if isPlaced && err == nil {
				month := max(p.labels[i].span.First, monthIn(b.table, s.header).span.First)
				paidIn[month] = paidIn[month].Add(value)
			} else if isDated && c.text != "" {
				return nil
			}
		}
	}
	letters := lags[0].place + "-" + lags[len(lags)-1].place
	claims := &strip{place: letters, header: "Claims by month paid"}
	for i, label := range p.labels {
		c := lags[0].cells[i]
		c.text = ""
		if value, found := paidIn[label.span.First]; found {
			c.text = value.StringFixed(2)
			delete(paidIn, label.span.First)
		}
		claims.cells = append(claims.cells, c)
	}
	if len(paidIn) > 0 {
		m.warn("The lag table (claims by month of care and month of payment) has claims paid in " +
			"months that have no row of their own. Those claims are left out.")
	}
	if lost != nil {
		m.warn("Some amounts in the lag table (claims by month of care and month of payment) "+
			"have no month, so they are left out. See %s.",
			intake.Lines(lost))
	}
	p.figures = append(p.figures, claims)
	return p
}
