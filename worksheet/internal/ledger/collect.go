package ledger

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// This file turns the panels of a monthly report into series that share one run of months.

// A run is one strip's cells for one plan.
type run struct {
	panel *panel
	strip *strip
	keys  []string
	cells map[ratebook.Month]cell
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
	case len(runs) == 0:
		return fmt.Errorf("%s: the file has no months with figures; check that this file is the "+
			"monthly claims report", m.file)
	case len(runs) > mostSeries || months[len(months)-1]-months[0] > mostMonths:
		return fmt.Errorf("%s is too large: it has over %d columns of figures across all plans, "+
			"or over %d months; ask for a summary with one row for each month", m.file, mostSeries,
			mostMonths)
	}
	m.first = months[0]
	for _, r := range runs {
		cells := make([]cell, months[len(months)-1]-m.first+1)
		for month, c := range r.cells {
			cells[month-m.first] = c
		}
		b := r.panel.block
		labels := slices.Concat([]string{r.strip.name()}, r.keys, b.notes())
		units := cmp.Or(m.answers.Units, unitsIn(labels...))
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

// setKeys gives each series a key from its labels. Those that share labels and months are numbered.
func (m *Monthly) setKeys() {
	for i, x := range m.series {
		x.Key = digest(x.Name)
		hasSameKey := func(y *series) bool { return digest(y.Name) == x.Key }
		twins := having(x.rivals(m.series[:i]), hasSameKey)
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
		at := slices.IndexFunc(groups, func(rows []int) bool {
			return slices.Equal(slots[rows[0]].keys, s.keys)
		})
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
			isOnlyPlan := len(groups) == 1 && len(r.cells) > 0
			if r.hasText() || isOnlyPlan {
				runs = append(runs, r)
			}
		}
	}
	m.keepStrays(p, slots, monthOfRow)
	m.markPaidThrough(p.block)
	return runs, nil
}

func (r run) hasText() bool {
	for _, c := range r.cells {
		if c.text != "" {
			return true
		}
	}
	return false
}

// checkWidth catches an amount that a comma has cut in two.
func (p *panel) checkWidth(row int) error {
	b := p.block
	runsDown := len(p.months.cells) == len(b.rows) && p.months.cells[row].line == b.rows[row].Line
	if !runsDown || len(b.header) == 0 {
		return nil
	}
	byWidth := func(x, y intake.Row) int { return len(x.Cells) - len(y.Cells) }
	widest := slices.MaxFunc(b.header, byWidth)
	if cells := b.rows[row].Cells; isFigure(cells[len(cells)-1]) {
		if err := b.table.CheckWidth(widest, b.rows[row]); err != nil {
			return err
		}
	}
	for _, s := range p.figures {
		if err := b.checkCut(s.cells[row], b.rows[row]); err != nil {
			return place{b.table, s.cells[row]}.errorf("%v", err)
		}
	}
	return nil
}

// put stores a row's cell under its month.
func (m *Monthly) put(r run, month ratebook.Month, row int, s *slot) error {
	p := r.panel
	label := place{p.block.table, p.months.cells[row]}
	_, isTaken := r.cells[month]
	isCarried := p.labels[row].month == 0
	isGrandTotal := isCarried && (isTaken || p.isLoneTotal(row)) // under the last month
	switch {
	case s.stray != "":
	case isGrandTotal:
		s.stray = cmp.Or(p.textOf(row), "no label")
	case r.cells[month].text != "" && p.hasFigures(row):
		return label.errorf("%s is repeated; enter each month once, or name the plan on each row",
			month.Name())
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
	return alike < p.manyMonths()
}

// monthsFor gives the months of some rows. A month without a year takes it from the user's
// answer, the column's header, the nearest label of a year, or the titles, in that order.
func (m *Monthly) monthsFor(
	p *panel, s *strip, slots []slot, rows []int,
) ([]ratebook.Month, error) {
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
		for len(rows) > 0 {
			next := slots[rows[0]]
			if next.year != 0 || next.period.Text != first.period.Text {
				break
			}
			named = append(named, next.month)
			rows = rows[1:]
		}
		period := cmp.Or(spanIn(b.table, s.name()), first.period, spanIn(b.table, m.answers.Period))
		if !period.Known() {
			period = b.periodOf(read(s.name()))
		}
		if !period.Known() {
			m.Table.NeedsPeriod = true
			return nil, b.table.Errorf(intake.Row{}, p.months.cells[0].line, -1,
				"the report's months have no year; enter the year in which the report starts")
		}
		dated := withYears(named, period, m.anniversary)
		m.note("The report's months have no year. Based on %s, they are assumed to start in %s.",
			figure.Quoted(period.Text), slices.Min(dated).Name())
		months = append(months, dated...)
	}
	return months, nil
}

// markPaidThrough finds a note such as "Paid through 9/8/2026".
func (m *Monthly) markPaidThrough(b *block) {
	for _, note := range b.notes() {
		s := spanIn(b.table, note)
		saysEnd := endsPeriod.MatchString(note) || s.isRange || notAPeriod.MatchString(note)
		if saysEnd && endsEarly(s.lastDay) {
			m.partial[s.Last] = true
		}
	}
}
