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
	// stated is the period in the block's titles, or else in those of the nearest block above.
	stated Span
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
		mayStartRoster := s.header != "" && !read(s.header).Has(money)
		startsAgain := last >= 0 && mayStartRoster && s.header == rosters[last].strips[0].header
		if last < 0 || startsAgain {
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
		key := digest(b.table.Sheet, s.name(), s.place)
		c := Column{Key: key, Place: s.place, Name: s.name(), Header: s.header}
		role, isAnswered := l.answers.answerFor(c, l.used)
		mayBeDollars := !isAnswered || role == LeftOut
		looksLikeDollars := mayBeDollars && r.holdsDollars(s)
		if role.isClaims() || looksLikeDollars {
			labels := append([]string{s.name()}, b.notes()...)
			units := cmp.Or(l.answers.Units, unitsIn(labels...))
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
	r.findDates(l.answers.Period)
	for i := range r.fields {
		r.fields[i].Role = cmp.Or(r.fields[i].Role, LeftOut)
	}
}

// holdsDollars tells a column of amounts from one of IDs, ages, dates or years.
func (r *roster) holdsDollars(s *strip) bool {
	m := read(s.header)
	isPeriod := spanIn(r.block.table, s.header).Known()
	saysPaid := m.Has(paid) && !m.Has(date|month|year|status)
	saysDollars := m.Has(amount|total|running|benefit) || saysPaid || isPeriod
	lacksHeader := s.header == "" && len(r.block.header) > 0
	isBesideRow := lacksHeader && len(r.strips) > 1 && s.cells[0].column > 0
	saysDate := m.Has(date) && !m.Has(amount|total|running) && !isPeriod
	saysOnlyWhen := m.Has(month|year) && !saysDollars && reasonIn(m) == ""
	saysKind := m.Only(plan|kind) && s.header != "" && !isPeriod
	switch {
	case isBesideRow:
		return false // it is a note, or else isCutByComma finds it
	case s.mostly(hasDollarSign):
		return true
	case m.Has(identifier|rank|personal|event|status|relationship|name) &&
		!m.Has(amount|paid|total):
		return false
	case saysDate:
		return false
	case saysOnlyWhen:
		holdsAmounts := s.holdsFigures() && !s.holdsYears() && !s.mostly(r.isDateOrSmall)
		return holdsAmounts && m.Has(paid|claim|prior|current)
	case namesPerson(m) > 0, saysKind:
		return false
	case saysDollars:
		return s.holdsFigures() || s.sample() == nil
	}
	return s.holdsFigures() && !s.holdsYears()
}

func hasDollarSign(text string) bool {
	return strings.Contains(text, "$") && (isFigure(text) || isDash(text))
}

// isDateOrSmall is true of a month's number, or of a month such as 202507.
func (r *roster) isDateOrSmall(text string) bool {
	isZero := text == "0" || isDash(text)
	isSmall := len(text) <= 2 && !isZero
	return isSmall || monthIn(r.block.table, text).isPlainMonth()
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
		isBesidePeriods := periods != nil && !slices.Contains(periods, x.part)
		if isBesidePeriods && x.Role == "" {
			x.near |= total // beside columns for periods, one without a period is for them all
		}
		if x.own.Only(year|month|date|prior|current|running) && x.strip.header != "" {
			x.own |= paid
		}
		saysMonth := x.own.Has(month) && !x.own.Has(running)
		isThisMonth := saysMonth && !spanIn(r.block.table, x.Header).Known()
		isLonger := func(y *series) bool { return y != x && y.own.Has(running|total|year) }
		if isThisMonth && slices.ContainsFunc(r.series, isLonger) {
			x.take(LeftOut, whyRepeated)
			x.answered = true
		}
		if x.own.Has(prior) && !x.period.Known() {
			x.take(LeftOut, whyPrior)
			x.answered = true
		}
	}
	assignDollars(r.series, nil, byClaimant)
	for _, x := range withRole(r.series, Claims) {
		if (x.own | x.near).Has(running) {
			x.take(ClaimsToDate,
				"it holds claims to date, so only each claimant's latest figure counts")
		}
	}
}

// periodOfColumn gives the period that a column's own labels state.
func (r *roster) periodOfColumn(x *series) Span {
	if s := spanIn(r.block.table, x.strip.name()); s.Known() {
		return s
	}
	m := x.own | x.near
	saysWhichYear := m.Has(prior|current) && !m.Has(month)
	if saysWhichYear && r.hasPriorColumn() {
		return r.block.periodOf(m)
	}
	return Span{}
}

func (r *roster) hasPriorColumn() bool {
	return slices.ContainsFunc(r.series, func(x *series) bool {
		return (x.own | x.near).Has(prior)
	})
}
