package ledger

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// This file turns the panels of a monthly report into series that share one run of months.

// A run is one strip's cells for one plan.
type run struct {
	panel *panel
	strip *strip
	keys  []string
	cells map[ratebook.Month]cell
}

// A stray is a row of figures that is no month's, such as a total.
type stray struct {
	panel *panel
	row   int
	label string
	after ratebook.Month // the month above it, or else the first
}

func (m *Monthly) collect(panels []*panel) error {
	var runs []run
	for _, p := range panels {
		more, err := m.runsOf(p)
		if err != nil {
			return err
		}
		runs = append(runs, more...)
	}
	months := slices.Sorted(maps.Keys(m.places))
	switch {
	case len(months) == 0:
		return fmt.Errorf("%s: no months were found that have figures; check that this is the monthly report", m.file)
	case len(runs) > mostSeries || months[len(months)-1]-months[0] > mostMonths:
		return fmt.Errorf("%s has over %d columns of figures or %d months, counting each plan's; "+
			"ask for a summary with one row for each month", m.file, mostSeries, mostMonths)
	}
	m.first = months[0]
	for _, r := range runs {
		cells := make([]cell, months[len(months)-1]-m.first+1)
		for month, c := range r.cells {
			cells[month-m.first] = c
		}
		b := r.panel.block
		units := cmp.Or(m.answers.Units, unitsIn(slices.Concat([]string{r.strip.name()}, r.keys, b.notes())...))
		x := newSeries(b, r.strip, r.keys, cells, units)
		x.markOtherYear(r)
		m.series = append(m.series, x)
	}
	m.setKeys()
	return nil
}

// markOtherYear takes "2025 paid" beside the months of 2026 for a prior year's figure.
func (x *series) markOtherYear(r run) {
	named := yearIn(r.strip.name())
	if named.twoYears {
		named.Year++
	}
	first := slices.Min(slices.Collect(maps.Keys(r.cells)))
	if yearsBack := first.First().Year() - named.Year; yearsBack == 1 || yearsBack == 2 {
		x.own |= prior
	}
}

// setKeys gives each series a key from its labels. Two with the same labels and months are numbered.
func (m *Monthly) setKeys() {
	for i, x := range m.series {
		x.Key = digest(x.Name)
		twins := having(m.series[:i], func(y *series) bool { return digest(y.Name) == x.Key && x.overlaps(y) })
		if twins != nil {
			x.Key += strconv.Itoa(len(twins))
		}
	}
}

func (m *Monthly) runsOf(p *panel) (runs []run, err error) {
	slots := p.slots()
	var groups [][]int // the rows of each plan
	for row, s := range slots {
		if s.month == 0 {
			continue
		}
		if err := p.checkWidth(row); err != nil {
			return nil, err
		}
		at := slices.IndexFunc(groups, func(rows []int) bool { return slices.Equal(slots[rows[0]].keys, s.keys) })
		if at < 0 {
			at = len(groups)
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], row)
	}
	monthOfRow := map[int]ratebook.Month{}
	for _, rows := range groups {
		for _, s := range p.figures {
			months, err := m.monthsFor(p, s, slots, rows)
			if err != nil {
				return nil, err
			}
			r := run{p, s, slots[rows[0]].keys, map[ratebook.Month]cell{}}
			for i, row := range rows {
				monthOfRow[row] = months[i]
				if err := m.put(r, months[i], row, &slots[row]); err != nil {
					return nil, err
				}
			}
			if r.hasText() || len(groups) == 1 && len(r.cells) > 0 {
				runs = append(runs, r)
			}
		}
	}
	m.keepStrays(p, slots, monthOfRow)
	m.markPaidThrough(p.block)
	return runs, nil
}

func (r run) hasText() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(r.cells)), func(c cell) bool { return c.text != "" })
}

// checkWidth catches an amount that a comma has cut in two.
func (p *panel) checkWidth(row int) error {
	b := p.block
	runsDown := len(p.months.cells) == len(b.rows) && p.months.cells[row].line == b.rows[row].Line
	if !runsDown || len(b.header) == 0 || !isFigure(b.rows[row].Cells[len(b.rows[row].Cells)-1]) {
		return nil
	}
	widest := slices.MaxFunc(b.header, func(x, y intake.Row) int { return len(x.Cells) - len(y.Cells) })
	return b.table.CheckWidth(widest, b.rows[row])
}

// put stores a row's cell under its month.
func (m *Monthly) put(r run, month ratebook.Month, row int, s *slot) error {
	p := r.panel
	label := place{p.block.table, p.months.cells[row]}
	_, isTaken := r.cells[month]
	isCarried := p.labels[row].month == 0
	switch {
	case s.stray != "":
	case isCarried && (isTaken || p.isLoneTotal(row)): // a grand total, under the last month
		s.stray = cmp.Or(p.textOf(row), "no label")
	case isTaken && p.hasFigures(row) && r.cells[month].text != "":
		return label.errorf("%s is repeated; give each month once, or name the plan on each row", month.Name())
	case !isTaken || p.hasFigures(row):
		r.cells[month] = r.strip.cells[row]
		m.places[month] = label
		m.partial[month] = m.partial[month] || s.isPartial()
	}
	return nil
}

// isLoneTotal is true of a row of totals that does not come in every month.
func (p *panel) isLoneTotal(row int) bool {
	text := p.textOf(row)
	if text != "" && !read(text).Has(total|rate|running) {
		return false
	}
	alike := 0
	for other := range p.labels {
		if p.textOf(other) == text && p.hasFigures(other) {
			alike++
		}
	}
	return alike < max(2, p.countMonths()/3)
}

// monthsFor gives the months of some rows. A month without a year takes it from the user's
// answer, the column's header, the nearest label of a year, or the titles, in that order.
func (m *Monthly) monthsFor(p *panel, s *strip, slots []slot, rows []int) ([]ratebook.Month, error) {
	b := p.block
	months := make([]ratebook.Month, 0, len(rows))
	for len(rows) > 0 {
		first := slots[rows[0]]
		if first.year != 0 {
			months = append(months, ratebook.MonthOf(first.year, first.month))
			rows = rows[1:]
			continue
		}
		var named []time.Month
		for len(rows) > 0 && slots[rows[0]].year == 0 && slots[rows[0]].period.Text == first.period.Text {
			named = append(named, slots[rows[0]].month)
			rows = rows[1:]
		}
		period := cmp.Or(spanIn(b.table, s.name()), first.period, spanIn(b.table, m.answers.Period))
		if !period.Known() {
			period = b.periodOf(read(s.name()))
		}
		if !period.Known() {
			m.Table.NeedsPeriod = true
			return nil, b.table.Errorf(intake.Row{}, p.months.cells[0].line, -1,
				"no months were found with a year; give the year in which the report starts")
		}
		dated := withYears(named, period, m.anniversary)
		m.note("The months have no year of their own. From %s, they are taken to start in %s.",
			figure.Quoted(period.Text), slices.Min(dated).Name())
		months = append(months, dated...)
	}
	return months, nil
}

// periodOf gives the period that the titles or the sheet's name state. For a column that is
// headed Prior or Current, a title with the same word decides.
func (b *block) periodOf(header meaning) Span {
	titles := append([]string{b.table.Sheet}, b.titles...)
	var priors, others []string
	for _, title := range titles {
		for _, part := range splitAtPrior(title) {
			if read(part).Has(prior) {
				priors = append(priors, part)
			} else {
				others = append(others, part)
			}
		}
	}
	current := periodIn(b.table, others)
	earlier := periodIn(b.table, priors)
	switch {
	case !header.Has(prior):
		return cmp.Or(current, earlier)
	case earlier.Known() || !current.Known() || !header.Has(year):
		return earlier
	case current.Year != 0:
		current.Year--
	default:
		current.First -= 12
		current.Last -= 12
	}
	return current
}

var priorOrCurrent = regexp.MustCompile(`(?i)\b(prior|previous|current)\b`)

// splitAtPrior parts a title that gives both the current period and the prior one.
func splitAtPrior(title string) []string {
	if at := priorOrCurrent.FindAllStringIndex(title, 2); len(at) == 2 {
		return []string{title[:at[1][0]], title[at[1][0]:]}
	}
	return []string{title}
}

// markPaidThrough finds a note such as "Paid through 9/8/2026".
func (m *Monthly) markPaidThrough(b *block) {
	for _, note := range b.notes() {
		s := spanIn(b.table, note)
		if endsEarly(s.lastDay) && (endsPeriod.MatchString(note) || s.isRange || notAPeriod.MatchString(note)) {
			m.partial[s.Last] = true
		}
	}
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
		at := s.panel.months.cells[s.row]
		cells := make([]cell, len(from.cells))
		cells[max(s.after-m.first, 0)] = cell{strconv.FormatFloat(amount, 'f', 2, 64), at.line, at.column}
		name := &strip{place: fmt.Sprint("line ", at.line), header: s.label}
		if at.line == s.panel.months.cells[0].line && len(s.panel.labels) > 1 && s.panel.months.cells[1].line == at.line {
			name.place = "column " + intake.ColumnName(intake.Row{}, at.column)
		}
		x := newSeries(from.block, name, nil, cells, from.units)
		x.Key = digest(x.Place, x.Name)
		x.IsRow = true
		m.answers.apply([]*series{x}, used)
		isSummary := x.own.Has(total|running) || summaryLabel.MatchString(s.label) || spanIn(from.block.table, s.label).Known() && x.own.Only(year|paid)
		switch why := reasonIn(x.own); {
		case isSum:
			x.take(Total, "it adds up other figures")
		case why != "" && why != whyRefund:
			x.take(LeftOut, why)
		case isSummary && x.own.Has(prior):
			x.take(LeftOut, whyPrior)
		case isSummary:
			x.take(Total, "its label says so")
			m.warn("%s is %s, which is not the sum of any run of months. Check that no month or plan is missing.",
				x.Label(), figure.Dollars(x.sum()))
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
			if counted == nil || err != nil || value.IsZero() {
				continue
			}
			from = counted[0]
			amount += toFloat(value)
			sameHeader := having(all, func(x *series) bool { return x.Header == from.Header && x.Role == role })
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
