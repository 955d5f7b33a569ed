package ledger

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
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
	claims := &strip{place: lags[0].place + "-" + lags[len(lags)-1].place, header: "Claims by month paid"}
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
		m.warn("The lag table has claims paid in months that have no row of their own. Those claims are left out.")
	}
	p.figures = append(p.figures, claims)
	return p
}

// A slot is a row of a panel: a month for one plan, or else a stray row such as a total.
type slot struct {
	monthLabel
	keys   []string
	period Span   // the nearest label of a year, for a month that has none
	stray  string // the label of a row that is no month's
}

// slots reads each row's month and keys, carrying down labels that are written once.
func (p *panel) slots() []slot {
	slots := make([]slot, len(p.labels))
	repeats := p.monthsRepeat()
	var month monthLabel
	var heading string
	var period Span
	carried := make([]string, len(p.keys))
	for i, label := range p.labels {
		text := p.months.cells[i].text
		if p.years != nil && spanIn(p.block.table, p.years.cells[i].text).Known() {
			period = spanIn(p.block.table, p.years.cells[i].text)
		}
		inner := label.rest
		switch {
		case label.month != 0:
			month = label
		case !p.hasFigures(i):
			text = p.textOf(i)
			if s := periodIn(p.block.table, []string{text}); s.Known() && !isNote(text) {
				period = s
			}
			if !isNote(text) && !isNote(p.textOf(i)) && !read(text).Only(year) {
				heading = text
			}
			continue
		case month.month != 0 && p.continuesMonth(text):
			inner = text
		default:
			slots[i].stray = cmp.Or(p.textOf(i), "no label")
			if named := yearIn(text); named.Known() && read(text).Only(year) {
				period = named // a year, on the row of its totals
			} else if !read(text).Has(total|rate|running) && text != "" && repeats {
				heading = text // a plan's name, on the row of its totals
			}
			continue
		}
		slots[i] = slot{monthLabel: month, period: period}
		keys := slices.Concat([]string{heading}, p.keysOf(i, carried, read(inner).Has(total)), []string{inner})
		if p.incurred != nil && p.incurred[i].year != 0 {
			keys = append(keys, fmt.Sprint("lag ", int(month.span.First-p.incurred[i].span.First)))
		}
		for _, key := range keys {
			if key != "" && (repeats || reasonIn(read(key)) != "" && isKnown(read(key))) {
				slots[i].keys = append(slots[i].keys, key)
			}
		}
	}
	return slots
}

func (p *panel) hasFigures(row int) bool {
	return slices.ContainsFunc(p.figures, func(s *strip) bool {
		return isFigure(s.cells[row].text) || isError(s.cells[row].text)
	})
}

// textOf joins the labels of a row.
func (p *panel) textOf(row int) string {
	var texts []string
	for _, s := range slices.Concat([]*strip{p.years, p.months}, p.keys) {
		if s != nil && s.cells[row].text != "" {
			texts = append(texts, s.cells[row].text)
		}
	}
	return strings.Join(slices.Compact(texts), " ")
}

func (p *panel) countMonths() (months int) {
	for _, label := range p.labels {
		if label.month != 0 {
			months++
		}
	}
	return months
}

// continuesMonth is true of a blank or a plan's name that comes under most of the months.
func (p *panel) continuesMonth(text string) bool {
	if p.counts == nil {
		p.counts = map[string]int{}
		for i, c := range p.months.cells {
			if p.hasFigures(i) {
				p.counts[c.text]++
			}
		}
	}
	return p.counts[text] >= max(2, p.countMonths()/3)
}

// monthsRepeat is true if a month can have several rows, as when there is one for each plan.
func (p *panel) monthsRepeat() bool {
	seen := map[[2]int]bool{}
	for i, label := range p.labels {
		month := [2]int{label.year, int(label.month)}
		if label.month != 0 && seen[month] || label.month == 0 && p.hasFigures(i) && p.continuesMonth(p.months.cells[i].text) {
			return true
		}
		seen[month] = true
	}
	return false
}

// keysOf reads a row's keys. A blank key is as above where the key was written once for a run
// of months, or for the keys to its right. Otherwise the row is a subtotal, and has no such key.
func (p *panel) keysOf(row int, carried []string, isTotal bool) []string {
	isOwnMonth := func(other int) bool {
		return other < 0 || other >= len(p.labels) || p.months.cells[other].text != p.months.cells[row].text &&
			(p.months.cells[other].text != "" || !p.continuesMonth(""))
	}
	inRunOfMonths := p.labels[row].month != 0 && isOwnMonth(row-1) && isOwnMonth(row+1)
	isNew := false
	for k, s := range p.keys {
		text := s.cells[row].text
		hasInnerKey := slices.ContainsFunc(p.keys[k+1:], func(s *strip) bool { return s.cells[row].text != "" })
		if text != "" || isNew || isTotal || !inRunOfMonths && !hasInnerKey {
			isNew = isNew || text != carried[k]
			carried[k] = text
		}
	}
	return slices.Clone(carried)
}
