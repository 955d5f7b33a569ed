package claimlist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
	"github.com/shopspring/decimal"
)

// A List is a table of claims, a row at a time.
type List struct {
	Table   *intake.Table
	Header  intake.Row
	Entries []Entry
	// Amounts names the columns that the dollars came from.
	Amounts string
	// WhenColumn is the one that an error about a year should name, or -1.
	WhenColumn int
	// Named is true if the first thing that tells claimants apart may be their names.
	Named bool
	// Notes say which columns were not used, and what was assumed.
	Notes []string
	// PassedOver are the lines of totals and notes.
	PassedOver []int
	Faults     intake.Faults
}

// An Entry is an amount, with whose it is and when. A claimant may have several.
type Entry struct {
	Line int
	// Claimant is the same for all of one person's entries, and Label is how the list shows them.
	Claimant, Label string
	When            string // a year, a plan year or a date, as written
	Amount          decimal.Decimal
}

// Read reads a list. With dated, each entry must say when it is for.
func Read(name string, data []byte, picks Picks, dated bool) (*List, error) {
	tables, err := intake.Tables(name, data)
	if err != nil {
		return nil, err
	}
	l, err := chooseSheet(tables, picks)
	if err != nil {
		return nil, err
	}
	if err := l.findAmounts(picks.Amount); err != nil {
		return nil, err
	}
	if err := l.findWhen(picks.Year, dated); err != nil {
		return nil, err
	}
	l.findWho()
	r := reader{layout: l, List: &List{Table: l.table, Header: l.header, WhenColumn: l.when},
		heading: PeriodOf(l.table, l.header.Line)}
	for _, row := range l.rows {
		r.readRow(row)
	}
	r.account()
	return r.List, nil
}

type reader struct {
	*layout
	*List
	heading string // the year of the section
	last    Entry
	// The amounts since the last total, and in all, by which a total is known.
	since, all         decimal.Decimal
	rowsSince, rowsAll int
	hidden             []int
}

// headingYear gives the text of a row that only names a year.
func (l *layout) headingYear(row intake.Row) string {
	if text := row.Cells[0]; len(row.Cells) == 1 && len(l.header.Cells) > 1 && hasYear(text) &&
		(len(columns.Words(text)) <= 8 || namesPeriod.MatchString(text)) && !columns.MentionsTotal(text) {
		return text
	}
	return ""
}

func (r *reader) readRow(row intake.Row) {
	amounts, sum, readable := r.readAmounts(row)
	isRemark := len(row.Cells) == 1 && len(r.header.Cells) > 1 && (r.amounts[0] > 0 || !readable)
	if year := r.headingYear(row); year != "" && isRemark {
		r.heading = year
	}
	if isRemark || r.isTotal(row, sum) || len(r.Entries) == 0 && !columns.IsData(row) && !readable &&
		!slices.Contains(row.Cells, intake.Unsaved) {
		r.PassedOver = append(r.PassedOver, row.Line)
		r.since = decimal.Zero
		r.rowsSince = 0
		return
	}
	r.checkRow(row, readable)
	if r.table.Hidden(row.Line) {
		r.hidden = append(r.hidden, row.Line)
	}
	entry := Entry{Line: row.Line, When: row.Cell(r.when), Amount: sum}
	r.identify(row, &entry)
	r.since = r.since.Add(sum)
	r.all = r.all.Add(sum)
	r.rowsSince = r.rowsSince + 1
	r.rowsAll = r.rowsAll + 1
	r.last = entry
	if !r.byYear {
		r.Entries = append(r.Entries, entry)
		return
	}
	for i, column := range r.amounts {
		entry.When = r.header.Cell(column)
		entry.Amount = amounts[i]
		if !entry.Amount.IsZero() {
			r.Entries = append(r.Entries, entry)
		}
	}
}

// readAmounts takes a blank for zero where a row has several.
func (r *reader) readAmounts(row intake.Row) (amounts []decimal.Decimal, sum decimal.Decimal, readable bool) {
	readable = true
	for _, column := range r.amounts {
		amount, err := Dollars(r.table, row.Cell(column))
		if r.table.Merged(row.Line, column) {
			amount = decimal.Zero
		}
		readable = readable && (err == nil || row.Cell(column) == "" && len(r.amounts) > 1)
		amounts = append(amounts, amount)
		sum = sum.Add(amount)
	}
	return amounts, sum, readable
}

var largest = decimal.New(1, 15)

func (r *reader) checkRow(row intake.Row, readable bool) {
	// A note may stand beside a row. A figure there is the rest of an amount that a comma has cut.
	if extra := row.Cell(len(r.header.Cells)); !readable || strings.Trim(extra, "0123456789.") == "" && extra != "" {
		if r.table.CheckWidth(r.header, row) != nil {
			r.Faults.Add(row.Line, len(row.Cells)-1, "this row has %d cells and the header has %d; put quotes around any value with a comma in it",
				len(row.Cells), len(r.header.Cells))
			return
		}
	}
	for _, column := range r.amounts {
		amount, err := Dollars(r.table, row.Cell(column))
		if err != nil && (row.Cell(column) != "" || len(r.amounts) == 1) {
			r.Faults.Add(row.Line, column, "%v", err)
		} else if amount.GreaterThan(largest) {
			r.Faults.Add(row.Line, column, "this is too large for a claim; check the digits")
		}
	}
}

// isTotal goes by the label, and where that is not plain, by the sum.
func (r *reader) isTotal(row intake.Row, amount decimal.Decimal) bool {
	if slices.ContainsFunc(row.Cells, columns.IsTotal) {
		return true
	}
	near := func(sum decimal.Decimal) bool { return sum.Sub(amount).Abs().InexactFloat64() <= 1 }
	if slices.ContainsFunc(row.Cells, columns.MentionsTotal) {
		return r.rowsSince > 0 && near(r.since) || r.rowsAll > 0 && near(r.all)
	}
	unnamed := len(r.who) == 0 || row.Cell(r.who[0]) == ""
	least := 2
	if len(r.who) == 0 { // two round claims may add up to a third
		least = 4
	}
	return unnamed && (r.rowsSince >= least && near(r.since) || r.rowsAll >= least && near(r.all))
}

// identify takes a blank claimant or year for the one above, as a pivot table shows them.
func (r *reader) identify(row intake.Row, entry *Entry) {
	for _, column := range r.who {
		entry.Claimant += strings.ToLower(row.Cell(column)) + "|"
	}
	hasKind := slices.ContainsFunc(row.Cells, func(cell string) bool {
		return len(cell) < 20 && Words().Read(cell).Has(Medical|Drugs|OtherPart)
	})
	switch {
	case len(r.who) > 0 && row.Cell(r.who[0]) != "":
		entry.Label = row.Cell(r.who[0])
	case len(r.who) > 0 && r.last.Claimant != "" && hasKind:
		entry.Claimant = r.last.Claimant
		entry.Label = r.last.Label
	default:
		entry.Claimant = fmt.Sprint("line ", row.Line)
	}
	switch {
	case r.when < 0:
		entry.When = r.heading
	case entry.When == "" && r.profiles[r.when].Blanks >= r.profiles[r.when].Filled:
		entry.When = r.last.When
	}
}

func (r *reader) account() {
	var taken, unused []string
	for _, p := range r.profiles {
		switch name := intake.ColumnName(r.header, p.Index); {
		case slices.Contains(r.amounts, p.Index):
			taken = append(taken, name)
		case p.Index != r.when && !slices.Contains(r.who, p.Index) && p.Filled > 0:
			unused = append(unused, name)
		}
	}
	r.Amounts = "column " + taken[0]
	if len(taken) > 1 {
		r.Amounts = "columns " + strings.Join(taken, " and ")
	}
	if len(r.who) > 0 {
		who := &r.profiles[r.who[0]]
		r.Named = who.Meaning.Has(Name) || !who.All(func(cell string) bool {
			return strings.ContainsAny(cell, "0123456789") && len(strings.Fields(cell)) <= 2 || len(cell) <= 2 ||
				columns.MentionsTotal(cell)
		})
	}
	if only := r.profiles[r.amounts[0]].Meaning; len(taken) == 1 && only.Has(Medical|Drugs) &&
		!only.HasAll(Medical|Drugs) {
		r.Notes = append(r.Notes, "Check "+r.Amounts+": it may be only part of what the plan paid.")
	}
	if unused != nil {
		r.Notes = append(r.Notes, "Columns not used: "+strings.Join(unused, ", ")+".")
	}
	if r.hidden != nil {
		r.Notes = append(r.Notes, "Counted, although hidden or filtered out of view: "+intake.Lines(r.hidden)+".")
	}
}

// namesPeriod is a range of dates or a plan year, and not just any date, such as that of the report.
var namesPeriod = regexp.MustCompile(`(?i)\d+/\d+/\d+\s*(-|–|to|through|thru)\s*\d+/\d+/\d+|(^|\s)20\d\d\s*[-/–]\s*(20)?\d\d$|\b(year|py|fy)\W*20\d\d$|^20\d\d$`)

// PeriodOf gives the one title above a line, or else the sheet's name, that says what period a
// table is for. It may be "".
func PeriodOf(table *intake.Table, line int) string {
	var titles []string
	for _, row := range table.Head() {
		if text := strings.Join(slices.Compact(slices.Clone(row.Cells)), " "); row.Line < line &&
			namesPeriod.MatchString(text) {
			titles = append(titles, text)
		}
	}
	if len(titles) == 1 {
		return titles[0]
	}
	if titles == nil && namesPeriod.MatchString(table.Sheet) {
		return table.Sheet
	}
	return ""
}
