package ledger

import (
	"example.com/stoploss/ratebook"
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
	for _, s := range lags {
		for i, c := range s.cells {
			value, err := figureIn(b.table, c.text, Thousands)
			if p.labels[i].year != 0 && err == nil {
				month := max(p.labels[i].span.First, monthIn(b.table, s.header).span.First)
				paidIn[month] = paidIn[month].Add(value)
			} else if p.labels[i].year != 0 && c.text != "" {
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
		m.warn("The lag table has claims paid in months that have no row of their own. " +
			"Those claims are left out.")
	}
	p.figures = append(p.figures, claims)
	return p
}
