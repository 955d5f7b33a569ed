package ledger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// This file finds a list's columns of dollars, and gives them their roles.

// A roster is one table of claimants. A block has several if years stand side by side.
type roster struct {
	block  *block
	strips []*strip
	fields []field // the strips that are not dollars
	series []*series
}

// rostersOf cuts a block where its first header comes again.
func rostersOf(b *block) (rosters []*roster) {
	for _, s := range b.columns() {
		if s.header == "" && s.sample() == nil {
			continue
		}
		last := len(rosters) - 1
		if last < 0 || s.header == rosters[last].strips[0].header && s.header != "" && !read(s.header).Has(money) {
			rosters = append(rosters, &roster{block: b})
			last++
		}
		rosters[last].strips = append(rosters[last].strips, s)
	}
	return rosters
}

// assignRoles gives each of a roster's columns its role.
func (l *List) assignRoles(r *roster) {
	b := r.block
	for _, s := range r.strips {
		c := Column{Place: s.place, Name: s.name(), Header: s.header, Key: digest(b.table.Sheet, s.name(), s.place)}
		role, isAnswered := l.answers.answerFor(c, l.used)
		if role.isClaims() || r.holdsDollars(s) && (!isAnswered || role == LeftOut) {
			units := cmp.Or(l.answers.Units, unitsIn(append([]string{s.name()}, b.notes()...)...))
			x := newSeries(b, s, nil, s.cells, units)
			x.Column = c
			r.series = append(r.series, x)
			continue
		}
		c.Role = role
		if isAnswered {
			c.Why = whyAnswer
		}
		r.fields = append(r.fields, field{c, s, read(s.header)})
	}
	l.answers.apply(r.series, l.used)
	r.assignDollars()
	l.answers.leaveOutTheRest(r.series)
	r.findClaimants()
	r.findDates(l.answers.Period != "")
	for i := range r.fields {
		r.fields[i].Role = cmp.Or(r.fields[i].Role, LeftOut)
	}
}

// holdsDollars tells a column of amounts from one of IDs, ages, dates or years.
func (r *roster) holdsDollars(s *strip) bool {
	m := read(s.header)
	isPeriod := spanIn(r.block.table, s.header).Known()
	saysDollars := m.Has(amount|total|running|benefit) || m.Has(paid) && !m.Has(date|month|year|status) || isPeriod
	switch {
	case s.header == "" && len(r.strips) > 1 && len(r.block.header) > 0 && s.cells[0].column > 0:
		return false // a note beside a row; checkRow looks for an amount that a comma has cut
	case s.mostly(func(text string) bool { return strings.Contains(text, "$") && (isFigure(text) || isDash(text)) }):
		return true
	case m.Has(identifier|rank|personal|event|status|relationship|name) && !m.Has(amount|paid|total):
		return false
	case m.Has(date) && !m.Has(amount|total|running) && !isPeriod:
		return false
	case m.Has(month|year) && !saysDollars && reasonIn(m) == "":
		return !s.holdsYears() && s.holdsFigures() && !s.mostly(r.isDateOrSmall) && m.Has(paid|claim|prior|current)
	case namesPerson(m) > 0, m.Only(plan|kind) && s.header != "" && !isPeriod:
		return false
	}
	return (s.holdsFigures() || s.sample() == nil && saysDollars) && (saysDollars || !s.holdsYears())
}

// isDateOrSmall is true of a month's number, or of a month such as 202507.
func (r *roster) isDateOrSmall(text string) bool {
	return len(text) <= 2 && text != "0" && !isDash(text) || monthIn(r.block.table, text).isPlainMonth()
}

// assignDollars is the general rule, applied to each period's columns in turn.
func (r *roster) assignDollars() {
	var periods []string
	for _, x := range r.series {
		x.own &^= large
		x.near &^= large
		x.far &^= rate | budget | fee | reimbursed // a list's title speaks of its threshold
		x.period = r.periodOfColumn(x)
		if x.period.Known() {
			x.part = fmt.Sprint(x.period.First, x.period.Last, x.period.Year)
			periods = append(periods, x.part)
		}
	}
	for _, x := range r.series {
		if periods != nil && !slices.Contains(periods, x.part) && x.Role == "" {
			x.near |= total // beside columns for periods, one without a period is for them all
		}
		if x.own.Only(year|month|date|prior|current|running) && x.strip.header != "" {
			x.own |= paid
		}
		isThisMonth := x.own.Has(month) && !x.own.Has(running) && !spanIn(r.block.table, x.Header).Known()
		if isThisMonth && slices.ContainsFunc(r.series, func(y *series) bool { return y != x && y.own.Has(running|total|year) }) {
			x.take(LeftOut, whyRepeated)
			x.answered = true
		}
		if x.own.Has(prior) && !x.period.Known() {
			x.take(LeftOut, whyPrior)
			x.answered = true
		}
	}
	assignDollars(r.series, nil, false)
	for _, x := range withRole(r.series, Claims) {
		if (x.own | x.near).Has(running) {
			x.take(ClaimsToDate, "it is claims to date, so only each claimant's latest figure counts")
		}
	}
}

// periodOfColumn gives the period that a column's own labels state.
func (r *roster) periodOfColumn(x *series) Span {
	if s := spanIn(r.block.table, x.strip.name()); s.Known() {
		return s
	}
	if m := x.own | x.near; m.Has(prior|current) && !m.Has(month) && r.hasPriorColumn() {
		return r.block.periodOf(m)
	}
	return Span{}
}

func (r *roster) hasPriorColumn() bool {
	return slices.ContainsFunc(r.series, func(x *series) bool { return (x.own | x.near).Has(prior) })
}
