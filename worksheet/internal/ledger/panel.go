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
	hasMonths := func(row intake.Row) bool { return runsAcross(b.table, row) }
	if at := slices.IndexFunc(b.header, hasMonths); at >= 0 {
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
		if labels != nil && p.isComplete() {
			p = &panel{block: b}
			panels = append(panels, p)
		}
		p.add(s, labels)
	}
	return slices.DeleteFunc(panels, func(p *panel) bool { return !p.isComplete() })
}

func (p *panel) isComplete() bool {
	return p.months != nil && p.figures != nil
}

// firstFigureColumn is that of the first month, or of a total that stands before the months.
func firstFigureColumn(columns []*strip, firstMonth int) int {
	for firstMonth > 1 {
		before := columns[firstMonth-1]
		if !before.holdsFigures() || isCode(read(before.header)) {
			break
		}
		firstMonth--
	}
	return firstMonth
}

// add takes a strip. Its labels are nil unless it holds months.
func (p *panel) add(s *strip, labels []monthLabel) {
	if labels != nil {
		p.addMonths(s, labels)
		return
	}
	said := read(s.header)
	namesMonth := said.Has(month) && said.Only(month|year|identifier|count)
	isCounter := namesMonth && s.mostly(isSmallNumber)
	isEmpty := s.sample() == nil
	mayBeYears := s.header == "" || said.Has(year)
	saysPaid := said.Has(paid) && !said.Has(kind|status|date)
	isFootnoted := said.Has(money|benefit|people) && s.holdsFigures() // like "Rx (see note)"
	isRemark := said.Has(remark) && !isFootnoted
	switch {
	case isCounter, isRemark, isEmpty && s.header == "":
	case mayBeYears && s.holdsYears():
		p.years = s
	case isCode(said), s.holdsCodes():
		p.keys = append(p.keys, s)
	case s.holdsFigures(), isEmpty, saysPaid:
		p.figures = append(p.figures, s)
	default:
		p.keys = append(p.keys, s)
	}
}

func isSmallNumber(text string) bool { return len(text) <= 2 && isFigure(text) }

// addMonths takes a strip of months. Of two such strips, the month paid decides.
func (p *panel) addMonths(s *strip, labels []monthLabel) {
	said := read(s.header)
	switch {
	case p.months == nil:
		p.months = s
		p.labels = labels
	case said.Has(paid) && !read(p.months.header).Has(paid):
		p.incurred = p.labels
		p.months = s
		p.labels = labels
	case said.Has(incurred):
		p.incurred = labels
	}
}

var (
	namesCode = regexp.MustCompile(`^(plan|group|policy|div|division|loc|location|` +
		`acct|account|class|sub ?gro?u?p|branch|suffix)$`)
	leadingZero = regexp.MustCompile(`^0\d+$`)
)

// holdsCodes is true of a strip whose numbers name divisions or plans.
func (s *strip) holdsCodes() bool {
	isNamedAsCodes := says(namesCode, s.header) && s.cellsRepeat()
	return isNamedAsCodes || s.mostly(leadingZero.MatchString)
}

func (s *strip) cellsRepeat() bool {
	texts := s.sample()
	return 2*len(distinct(texts)) <= len(texts)
}

// distinct gives each text once, in order.
func distinct(texts []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(texts)))
}

// monthPanel reads a block that is all for one month, which its title or its sheet's name gives.
func (b *block) monthPanel() *panel {
	label := monthIn(b.table, b.period().Text)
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
