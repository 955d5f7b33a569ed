package ledger

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
	"github.com/shopspring/decimal"
)

// A List is a report of claims by claimant. It may have a row for each claimant or for each claim.
type List struct {
	Reading
	// Named is true if what tells the claimants apart may be their names.
	Named bool

	rosters []*roster
	entries []entry
	counted float64      // the entries' sum
	used    map[int]bool // of the answers
}

// An entry is an amount, with whose it is and when. A claimant may have several.
type entry struct {
	roster *roster
	row    int
	// claimant is the same for all of one person's entries, and label is how the list shows them.
	claimant, label string
	when            Span
	toDate          bool
	amount          decimal.Decimal
}

// A roster is one table of claimants. A block has several if years stand side by side.
type roster struct {
	block  *block
	strips []*strip
	fields []field // the strips that are not dollars
	series []*series
}

// A field is a column that is not dollars.
type field struct {
	Column
	*strip
	said meaning
}

// ReadList reads a list of claimants or of claims.
func ReadList(file string, data []byte, answers Answers) (*List, error) {
	l := &List{Reading: Reading{file: file, answers: answers}, used: map[int]bool{}}
	l.Table.Roles = []Role{Claims, Claimant, Date, ClaimsToDate, LeftOut}
	if err := l.findRosters(data); err != nil {
		return l, err
	}
	var faults []error
	for _, r := range l.rosters {
		l.assignRoles(r)
		l.describe(r)
		faults = append(faults, l.readRows(r))
	}
	l.leaveOutSummaries()
	hasClaims := slices.ContainsFunc(l.Table.Columns, func(c Column) bool { return c.Role.isClaims() })
	if err := l.checkAnswers(l.used); err != nil {
		return l, err
	}
	if answers.Period != "" && !spanIn(&intake.Table{}, answers.Period).Known() {
		return l, fmt.Errorf("%s is not a period; write it like 2025-26, or 7/1/2025 - 6/30/2026",
			figure.Quoted(answers.Period))
	}
	if !hasClaims {
		return l, l.askFor(Claims, "the amount column, which is what the plan paid")
	}
	l.noteRoles()
	return l, cmp.Or(l.askAboutTheRest(), errors.Join(faults...))
}

func (l *List) findRosters(data []byte) error {
	tables, err := l.openSheets(data)
	if err != nil {
		return err
	}
	var all []*block
	for _, table := range tables {
		blocks, err := blocksOf(table)
		if err != nil {
			return err
		}
		all = append(all, blocks...)
	}
	// A workbook may also hold the monthly report, a summary or notes.
	chosen := all
	for _, isList := range []func(*block) bool{(*block).hasAmounts, (*block).isNotMonthly, (*block).namesPeople} {
		if likely := slices.DeleteFunc(slices.Clone(chosen), func(b *block) bool { return !isList(b) }); len(likely) > 0 {
			chosen = likely
		}
	}
	for _, b := range all {
		if !slices.Contains(chosen, b) {
			l.note("%s is not a list of claimants, and was not read.", b.describe())
		}
	}
	setContexts(chosen)
	for _, b := range chosen {
		l.rosters = append(l.rosters, rostersOf(b)...)
	}
	return nil
}

func (b *block) headerSays(wanted func(meaning) bool) bool {
	return slices.ContainsFunc(b.header, func(row intake.Row) bool {
		return slices.ContainsFunc(row.Cells, func(text string) bool { return wanted(read(text)) })
	})
}

func (b *block) hasAmounts() bool {
	return slices.ContainsFunc(b.rows, func(row intake.Row) bool { return hasFigures(b.table, row) })
}

func (b *block) isNotMonthly() bool {
	return b.listsClaimants() || !b.headerSays(func(m meaning) bool { return m.Only(month) && m.Has(month) })
}

func (b *block) namesPeople() bool {
	return b.listsClaimants() || b.headerSays(func(m meaning) bool { return namesPerson(m) > 0 || m.Has(rank) })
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

// namesPerson scores a header as the one that tells claimants apart, or gives 0.
func namesPerson(m meaning) int {
	if !m.Only(claimant | member | employee | dependent | identifier | name | latest | count | large | columns.Foreign) {
		return 0
	}
	if m.Has(columns.Foreign) && !m.Has(claimant|member|employee) || m.Has(count) && !m.Has(identifier) {
		return 0
	}
	for score, wanted := range []meaning{claimant, member, employee, name, identifier} {
		if m.Has(wanted) {
			return 5 - score
		}
	}
	return 0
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

// findClaimants takes the columns that tell one claimant from another.
func (r *roster) findClaimants() {
	if len(r.withRole(Claimant)) > 0 {
		return
	}
	best := 0
	for _, f := range r.fields {
		if f.Role == "" && f.tellsPeopleApart() {
			best = max(best, namesPerson(f.said))
		}
	}
	for i, f := range r.fields {
		// A family shares its employee's ID, so a name or a dependent's number is needed too.
		splitsFamily := best == namesPerson(employee) && f.said.Has(name|dependent) && !f.said.Has(columns.Foreign|plan|event)
		isBest := best > 0 && namesPerson(f.said) == best && f.tellsPeopleApart()
		if f.Role == "" && (isBest || splitsFamily) {
			r.fields[i].Role = Claimant
		}
	}
}

// tellsPeopleApart is false of a column that says only "Redacted" or "Spouse".
func (f field) tellsPeopleApart() bool {
	texts := f.sample()
	distinct := len(slices.Compact(slices.Sorted(slices.Values(texts))))
	isWord := func(text string) bool { return !hasDigit(text) && (read(text).Has(people) || hidden.MatchString(text)) }
	return distinct > 0 && !f.mostly(isWord) && (f.mostly(hasDigit) || distinct > min(3, len(texts)/4))
}

var hidden = regexp.MustCompile(`(?i)redacted|withheld|confidential|masked|^[x*]+$|^n/?a$`)

// findDates takes the column that says which period a row is for. A plan year or a paid date
// decides. Any other date is used only if no title gives the period.
func (r *roster) findDates(isPeriodGiven bool) {
	if len(r.withRole(Date)) > 0 {
		return
	}
	stated := r.block.periodOf(0)
	isStated := isPeriodGiven || stated.Known() && stated.Last-stated.First < 12
	tests := []func(m meaning) bool{
		func(m meaning) bool { return m.Has(year) && !m.Has(incurred|date) },
		func(m meaning) bool { return m.Has(paid) && m.Has(date|month) && !m.Has(latest) },
		func(m meaning) bool { return m.Has(month|date) && m.Only(month|date|year) && !isStated },
		func(m meaning) bool { return m.Has(paid) && m.Has(date|month) && !isStated },
		func(m meaning) bool { return m.Has(month|date|year|incurred) && !isStated },
	}
	isDate := func(text string) bool { return spanIn(r.block.table, text).Known() }
	for rank, test := range tests {
		for i, f := range r.fields {
			isUsable := f.Role == "" && !f.said.Has(event|personal|reimbursed) && (f.mostly(isDate) || rank == 0 && !f.holdsFigures())
			if isUsable && test(f.said) && !(rank == 2 && serviceDate.MatchString(f.header) && r.hasOtherDate(i)) {
				r.fields[i].Role = Date
				return
			}
		}
	}
}

var serviceDate = regexp.MustCompile(`(?i)service|\bdos\b`)

func (r *roster) hasOtherDate(than int) bool {
	return slices.ContainsFunc(r.fields[than+1:], func(f field) bool {
		return f.said.Has(date|month) && !f.said.Has(event|personal) && !serviceDate.MatchString(f.header)
	})
}

func (r *roster) withRole(role Role) []field {
	return slices.DeleteFunc(slices.Clone(r.fields), func(f field) bool { return f.Role != role })
}

// describe adds a roster's columns to the Table, unless an earlier roster has the same.
func (l *List) describe(r *roster) {
	const shownRows = 200
	var keys []string
	l.Table.Units = cmp.Or(l.Table.Units, Dollars)
	for _, s := range r.strips {
		var c Column
		if at := slices.IndexFunc(r.series, func(x *series) bool { return x.strip == s }); at >= 0 {
			c = r.series[at].Column
			if c.Role.isClaims() {
				l.Table.Units = r.series[at].units
			}
		} else {
			c = r.fields[slices.IndexFunc(r.fields, func(f field) bool { return f.strip == s })].Column
		}
		for _, cell := range s.cells[:min(len(s.cells), shownRows)] {
			c.Cells = append(c.Cells, cell.text)
		}
		isShown := func(shown Column) bool { return shown.Key == c.Key && shown.Role == c.Role }
		if !slices.ContainsFunc(l.Table.Columns, isShown) {
			l.Table.Columns = append(l.Table.Columns, c)
		}
		keys = append(keys, c.Key)
	}
	if r == l.rosters[0] {
		l.Table.Layout = digest(keys...)
		for _, row := range r.block.rows[:min(len(r.block.rows), shownRows)] {
			l.Table.Rows = append(l.Table.Rows, fmt.Sprint("line ", row.Line))
		}
	}
}

func (l *List) noteRoles() {
	claims := l.Table.labels(func(c Column) bool { return c.Role.isClaims() })
	l.note("%s of claims were read from %s of %s.",
		figure.Plural(len(l.entries), "amount"), shortList(claims), filepath.Base(l.file))
	l.noteLeftOut()
	unused := l.Table.labels(func(c Column) bool { return c.Role == LeftOut && c.Why == "" })
	if unused != nil {
		l.note("These columns hold no dollars, and are not used: %s.", shortList(unused))
	}
	var counted meaning
	for _, r := range l.rosters {
		for _, x := range withRole(r.series, Claims, ClaimsToDate) {
			counted |= cmp.Or(x.all()&benefit, medical|drugs)
		}
	}
	l.noteBenefits(counted)
}
