package ledger

import (
	"regexp"
	"slices"

	"example.com/stoploss/ratebook/intake"
)

// A panel is one strip of months with the strips that go with it. A block has several
// if plans or years stand side by side.
type panel struct {
	block  *block
	months *strip
	labels []monthLabel
	years  *strip // or nil
	// incurred is set if the rows give the month incurred as well as the month paid.
	incurred []monthLabel
	keys     []*strip
	figures  []*strip
	counts   map[string]int // of the texts in the strip of months
}

// panelsOf finds a block's months, whichever way they run. It gives none if there are none.
func (m *Monthly) panelsOf(b *block) (panels []*panel) {
	strips := b.columns()
	if at := slices.IndexFunc(b.header, func(row intake.Row) bool { return runsAcross(b.table, row) }); at >= 0 {
		if triangle := m.lagTriangle(b, strips); triangle != nil {
			return []*panel{triangle}
		}
		isMonth := func(text string) bool { return monthIn(b.table, text).month != 0 }
		first := slices.IndexFunc(b.header[at].Cells, isMonth)
		strips = b.rowsAsStrips(firstFigureColumn(strips, first))
	}
	hasYears := slices.ContainsFunc(strips, (*strip).holdsYears)
	p := &panel{block: b}
	panels = []*panel{p}
	for _, s := range strips {
		labels := m.monthsOf(b.table, s, hasYears)
		if labels != nil && p.months != nil && p.figures != nil {
			p = &panel{block: b}
			panels = append(panels, p)
		}
		p.add(s, labels)
	}
	return slices.DeleteFunc(panels, func(p *panel) bool { return p.months == nil || p.figures == nil })
}

// firstFigureColumn is that of the first month, or of a total that stands before the months.
func firstFigureColumn(columns []*strip, firstMonth int) int {
	for firstMonth > 1 && columns[firstMonth-1].holdsFigures() && !isCode(read(columns[firstMonth-1].header)) {
		firstMonth--
	}
	return firstMonth
}

func (p *panel) add(s *strip, labels []monthLabel) {
	said := read(s.header)
	isCounter := said.Has(month) && said.Only(month|year|identifier|count) &&
		s.mostly(func(text string) bool { return len(text) <= 2 && isFigure(text) })
	switch {
	case labels != nil && p.months == nil:
		p.months = s
		p.labels = labels
	case labels != nil && said.Has(paid) && !read(p.months.header).Has(paid):
		p.incurred = p.labels // the month paid decides
		p.months = s
		p.labels = labels
	case labels != nil && said.Has(incurred):
		p.incurred = labels
	case labels != nil, isCounter, said.Has(remark), s.sample() == nil && s.header == "":
	case s.holdsYears() && (s.header == "" || said.Has(year)):
		p.years = s
	case isCode(said), s.holdsCodes():
		p.keys = append(p.keys, s)
	case s.holdsFigures(), s.sample() == nil, said.Has(paid) && !said.Has(kind|status|date):
		p.figures = append(p.figures, s)
	default:
		p.keys = append(p.keys, s)
	}
}

var (
	namesCode   = regexp.MustCompile(`^(plan|group|policy|div|division|loc|location|acct|account|class|sub ?gro?u?p|branch|suffix)$`)
	leadingZero = regexp.MustCompile(`^0\d+$`)
)

// holdsCodes is true of a strip whose numbers name divisions or plans.
func (s *strip) holdsCodes() bool {
	return says(namesCode, s.header) && s.cellsRepeat() || s.mostly(leadingZero.MatchString)
}

func (s *strip) cellsRepeat() bool {
	texts := s.sample()
	return 2*len(slices.Compact(slices.Sorted(slices.Values(texts)))) <= len(texts)
}

// monthPanel reads a block that is all for one month, which its title or its sheet's name gives.
func (b *block) monthPanel() *panel {
	label := monthIn(b.table, b.periodOf(0).Text)
	if label.year == 0 || len(b.rows) == 0 {
		return nil
	}
	label.rest = ""
	months := &strip{}
	p := &panel{block: b, months: months}
	for _, row := range b.rows {
		months.cells = append(months.cells, cell{label.span.Text, row.Line, 0})
		p.labels = append(p.labels, label)
	}
	for _, s := range b.columns() {
		p.add(s, nil)
	}
	return p
}
