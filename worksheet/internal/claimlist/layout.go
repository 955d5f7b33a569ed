// Package claimlist reads a list of large claims as an administrator sends it.
// The amount is what the plan paid, not what was billed, counted or reimbursed.
package claimlist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// Picks name a list's sheet and columns, where they cannot be told.
type Picks struct {
	Sheet, Amount, Year string
}

// A Doubt is an error that one of the Picks would mend.
type Doubt struct {
	Kind    string // sheet, amount or year
	Choices []string
	Err     error
}

func (d *Doubt) Error() string { return d.Err.Error() }

// A layout says what the columns of a list are taken for.
type layout struct {
	table    *intake.Table
	header   intake.Row
	rows     []intake.Row
	profiles []columns.Profile
	// amounts are added up, unless byYear: each is then a year's own.
	amounts []int
	byYear  bool
	when    int // -1 if there is no year or date
	who     []int
}

func headerScore(picked string) func([]string) int {
	return func(cells []string) (score int) {
		for _, cell := range cells {
			if m := Words().Read(cell); len(cell) < 45 && !m.Only(columns.Foreign) ||
				picked != "" && intake.Fold(cell) == intake.Fold(picked) {
				score += 2
			}
		}
		// Of a title and a header of words that we lack, the header is the wider.
		return score + len(cells)
	}
}

func open(table *intake.Table, picks Picks) (*layout, error) {
	l := &layout{table: table, header: columns.FindHeader(table, Words(), headerScore(picks.Amount))}
	// Of two rows that score alike, the one just above the figures is the header.
	for _, row := range table.Head() {
		if row.Line > l.header.Line && len(row.Cells) == 1 && len(l.header.Cells) == 1 && !columns.IsData(row) &&
			Words().Read(row.Cells[0]).Only(Paid|Amount|Claim|Total) {
			l.header = row
		} else if columns.IsData(row) {
			if row.Line < l.header.Line && len(row.Cells) >= len(l.header.Cells) {
				l.header = intake.Row{} // that was a total or a note, and there is none
			}
			break
		}
	}
	var err error
	l.rows, err = columns.Below(table, l.header)
	if l.header.Line == 0 && len(l.rows) > 0 {
		l.header.Cells = make([]string, len(l.rows[0].Cells))
	}
	l.profiles = columns.Profiles(l.header, l.rows, Words())[:len(l.header.Cells)]
	return l, err
}

func chooseSheet(tables []*intake.Table, picks Picks) (*layout, error) {
	var likely []*layout
	var sheets []string
	for _, table := range tables {
		l, err := open(table, picks)
		if err != nil {
			return nil, err
		}
		ok := slices.ContainsFunc(l.profiles, func(p columns.Profile) bool { return p.Meaning.Has(Paid|Amount|Incurred) && l.holdsDollars(&p) })
		if picks.Sheet != "" {
			ok = intake.Fold(table.Sheet) == intake.Fold(picks.Sheet)
		}
		sheets = append(sheets, table.Sheet)
		if ok || len(tables) == 1 {
			likely = append(likely, l)
		}
	}
	// A workbook may hold the monthly report too.
	if named := slices.DeleteFunc(slices.Clone(likely), func(l *layout) bool {
		return !slices.ContainsFunc(l.profiles, func(p columns.Profile) bool { return p.Meaning.Has(Claimant) })
	}); len(named) == 1 {
		likely = named
	}
	if len(likely) != 1 {
		return nil, &Doubt{"sheet", sheets, fmt.Errorf("%s: cannot tell which sheet holds the claims: %s",
			tables[0].File, intake.OneOf(sheets))}
	}
	return likely[0], nil
}

func (l *layout) holdsDollars(p *columns.Profile) bool {
	return p.Filled == 0 || p.Share(func(cell string) bool {
		_, err := Dollars(l.table, cell)
		return err == nil || cell == intake.Unsaved
	}) >= 0.5
}

func (l *layout) having(test func(p *columns.Profile) bool) (found []int) {
	for i := range l.profiles {
		if test(&l.profiles[i]) {
			found = append(found, i)
		}
	}
	return found
}

func (l *layout) findWhen(picked string, needed bool) error {
	l.when = -1
	if picked != "" {
		l.when = columns.Named(l.header, picked)
		if l.when < 0 {
			return l.doubt("year", nil)
		}
		return nil
	}
	for _, likely := range []columns.Meaning{Year, Date | Paid, Month | Paid, Date, Month} {
		found := l.having(func(p *columns.Profile) bool {
			return p.Meaning.HasAll(likely) && !p.Meaning.Has(Beside|Amount|Total|Running|NotPaid|Count) &&
				!slices.Contains(l.amounts, p.Index)
		})
		if len(found) > 1 && needed {
			return l.doubt("year", found)
		}
		if len(found) > 0 {
			l.when = found[0]
			return nil
		}
	}
	hasHeadings := slices.ContainsFunc(l.rows, func(row intake.Row) bool { return l.headingYear(row) != "" })
	if needed && !l.byYear && !hasHeadings && PeriodOf(l.table, l.header.Line) == "" {
		return l.doubt("year", nil)
	}
	return nil
}

// findWho takes the columns that tell one claimant from another.
func (l *layout) findWho() {
	isOwn := func(p *columns.Profile) bool {
		hasDigits := p.Mostly(func(cell string) bool { return strings.ContainsAny(cell, "0123456789") })
		// "Redacted" or "Spouse" is no one in particular.
		return p.Filled > 0 && !slices.Contains(l.amounts, p.Index) && p.Index != l.when && len(p.Values) > 1 &&
			(hasDigits || len(p.Values) > min(3, p.Filled/4))
	}
	for _, wanted := range []columns.Meaning{Claimant, Member, Employee, Name, ID} {
		l.who = l.having(func(p *columns.Profile) bool {
			return p.Meaning.Has(wanted) && p.Meaning.Only(Claimant|Member|Employee|Name|ID|Claim) && isOwn(p)
		})
		if len(l.who) == 0 {
			continue
		}
		// An ID comes before a name, since it is what a quote may keep.
		slices.SortStableFunc(l.who, func(a, b int) int {
			return cmp.Compare(l.profiles[a].Meaning&Name,
				l.profiles[b].Meaning&Name)
		})
		// A family shares its ID.
		l.who = append(l.who, l.having(func(p *columns.Profile) bool {
			return p.Meaning.Has(Relationship) || wanted == Employee && p.Meaning.Only(Name) && isOwn(p)
		})...)
		return
	}
}

func (l *layout) doubt(kind string, likely []int) error {
	var names []string
	for _, column := range slices.Concat(likely,
		l.having(func(p *columns.Profile) bool { return !slices.Contains(likely, p.Index) })) {
		names = append(names, intake.ColumnName(l.header, column))
	}
	return &Doubt{kind, names, l.table.Errorf(l.header, l.header.Line, -1,
		"cannot tell the %s column; head it %q, or pick from %s", kind, kind, intake.OneOf(names))}
}
