package ledger

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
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
	claims := l.Table.labels(func(c Column) bool { return c.Role.isClaims() })
	if err := l.checkAnswers(l.used); err != nil {
		return l, err
	}
	if answers.Period != "" && !spanIn(&intake.Table{}, answers.Period).Known() {
		return l, fmt.Errorf("%s is not a period; write it like 2025-26, or 7/1/2025 - 6/30/2026",
			figure.Quoted(answers.Period))
	}
	if claims == nil {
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
	tests := []func(*block) bool{(*block).hasAmounts, (*block).isNotMonthly, (*block).namesPeople}
	for _, isList := range tests {
		if likely := having(chosen, isList); likely != nil {
			chosen = likely
		}
	}
	for _, b := range all {
		if !slices.Contains(chosen, b) {
			l.note("%s is not a list of claimants, and was not read.", b.describe())
		}
	}
	setContexts(chosen)
	periods := map[*intake.Table]Span{}
	for _, b := range chosen {
		periods[b.table] = cmp.Or(b.period(), periods[b.table])
		for _, r := range rostersOf(b) {
			r.stated = periods[b.table]
			l.rosters = append(l.rosters, r)
		}
	}
	return nil
}

func (b *block) headerSays(wanted func(meaning) bool) bool {
	return slices.ContainsFunc(b.header, func(row intake.Row) bool {
		return slices.ContainsFunc(row.Cells, func(text string) bool { return wanted(read(text)) })
	})
}

func (b *block) hasAmounts() bool {
	return slices.ContainsFunc(b.rows, func(row intake.Row) bool {
		return hasFigures(b.table, row)
	})
}

func (b *block) isNotMonthly() bool {
	saysMonth := func(m meaning) bool { return m.Only(month) && m.Has(month) }
	return b.listsClaimants() || !b.headerSays(saysMonth)
}

func (b *block) namesPeople() bool {
	saysPerson := func(m meaning) bool { return namesPerson(m) > 0 || m.Has(rank) }
	return b.listsClaimants() || b.headerSays(saysPerson)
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
			at = slices.IndexFunc(r.fields, func(f field) bool { return f.strip == s })
			c = r.fields[at].Column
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
