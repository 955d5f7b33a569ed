package ledger

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// This file adds up each claimant's rows.

// A Claim is one claimant's total for a period.
type Claim struct {
	// Claimant is the same in each period, and Label is how the list shows the person.
	Claimant, Label string
	Period          int
	Amount          decimal.Decimal
}

// IsOneYear tells whether all the list's dates are within 12 months.
func (l *List) IsOneYear() bool {
	first := ratebook.Month(math.MaxInt32)
	var last ratebook.Month
	for _, e := range l.entries {
		first = min(first, e.when.First)
		last = max(last, e.when.Last)
	}
	return first != 0 && last-first < monthsInYear
}

// ErrNoPeriod is for a periodOf function to return, if it needs a period and the list gives none.
var ErrNoPeriod = errors.New("no period")

// AddUp totals each claimant's amounts by period, in the list's order.
// periodOf numbers the periods.
func (l *List) AddUp(periodOf func(Span) (int, error)) ([]Claim, error) {
	type claimantPeriod struct {
		claimant string
		period   int
	}
	var claims []Claim
	var groups [][]entry
	var faults []error
	places := map[claimantPeriod]int{}
	for _, e := range l.withoutEarlierReports() {
		period, err := periodOf(e.when)
		switch {
		case errors.Is(err, ErrNoPeriod):
			return nil, l.askFor(Date,
				"which period the claims are for; enter the period that the list covers, or name "+
					"the column that holds the year")
		case err != nil:
			faults = appendFault(faults, e, err)
			continue
		}
		at, isSeen := places[claimantPeriod{e.claimant, period}]
		if !isSeen {
			at = len(claims)
			places[claimantPeriod{e.claimant, period}] = at
			claims = append(claims, Claim{Claimant: e.claimant, Label: e.label, Period: period})
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], e)
	}
	var merged, repeated []int
	for i, group := range groups {
		claims[i].Amount = sumOf(group)
		if repeatsAmountToDate(group) {
			repeated = append(repeated, group[0].line())
		}
		if differ(group) {
			merged = append(merged, group[0].line())
		}
	}
	l.checkRoundAmounts(claims)
	if repeated != nil {
		l.warn("One claimant has two rows with the same year-to-date amount, and both rows were "+
			"counted. Remove a row if it is a copy. See %s.", intake.Lines(repeated))
	}
	if merged != nil {
		l.warn("Rows with the same ID were added together, although they show a different age, "+
			"sex or plan. The rows may be for different people. See %s.", intake.Lines(merged))
	}
	return claims, errors.Join(faults...)
}

// checkRoundAmounts finds claimants who all stop at a deductible.
func (l *List) checkRoundAmounts(claims []Claim) {
	const several = 2
	counts := map[int64]int{}
	for _, c := range claims {
		isRound := c.Amount.IsInteger() && c.Amount.IntPart()%deductibleStep == 0
		if isRound && c.Amount.IsPositive() {
			counts[c.Amount.IntPart()]++
		}
	}
	for _, amount := range slices.Sorted(maps.Keys(counts)) {
		if n := counts[amount]; n >= several && 100*n >= len(claims) {
			l.warn("%d claimants have exactly $%s in claims. If that amount is the deductible, "+
				"the report shows only the part that the employer paid. In that case, ask the "+
				"TPA for each claimant's full paid claims.",
				n, figure.Whole(int(amount)))
		}
	}
}

func (e entry) line() int { return e.roster.block.rows[e.row].Line }

func appendFault(faults []error, e entry, err error) []error {
	const mostFaults = 5
	if len(faults) == mostFaults {
		return faults
	}
	column := -1
	if dates := e.roster.withRole(Date); len(dates) > 0 {
		column = dates[0].cells[e.row].column
	}
	b := e.roster.block
	return append(faults, b.table.Errorf(b.lastHeader(), e.line(), column, "%v", err))
}

// withoutEarlierReports drops the amounts of a range of dates, where another table has a longer
// range from the same start. Each is a snapshot of the year to date.
func (l *List) withoutEarlierReports() []entry {
	latest := map[ratebook.Month]ratebook.Month{}
	isRange := func(e entry) bool {
		return e.when.First < e.when.Last && len(e.roster.withRole(Date)) == 0
	}
	if len(l.rosters) == 1 {
		return l.entries
	}
	for _, e := range l.entries {
		if isRange(e) {
			latest[e.when.First] = max(latest[e.when.First], e.when.Last)
		}
	}
	return slices.DeleteFunc(slices.Clone(l.entries), func(e entry) bool {
		isEarlier := isRange(e) && e.when.Last < latest[e.when.First]
		if isEarlier {
			l.note("The list for %s is left out, because a later list covers the same months.",
				figure.Quoted(e.when.Text))
		}
		return isEarlier
	})
}

// sumOf adds up one claimant's entries. Of the amounts to date, only the latest count.
func sumOf(group []entry) (sum decimal.Decimal) {
	var latest ratebook.Month
	for _, e := range group {
		if e.toDate {
			latest = max(latest, e.snapshot())
		}
	}
	for _, e := range group {
		if !e.toDate || e.snapshot() == latest {
			sum = sum.Add(e.amount)
		}
	}
	return sum
}

// repeatsAmountToDate finds two rows with the same amount as of the same month.
func repeatsAmountToDate(group []entry) bool {
	type figure struct {
		asOf   ratebook.Month
		amount string
	}
	rows := map[figure]int{}
	for _, e := range group {
		if !e.toDate {
			continue
		}
		f := figure{e.snapshot(), e.amount.String()}
		if line, isSeen := rows[f]; isSeen && line != e.line() {
			return true
		}
		rows[f] = e.line()
	}
	return false
}

// snapshot is the month as of which an amount to date is given.
func (e entry) snapshot() ratebook.Month {
	for _, f := range e.roster.fields {
		if f.said.Has(date|month) && !f.said.Has(event|personal|latest) {
			if s := spanIn(e.roster.block.table, f.cells[e.row].text); s.Last != 0 {
				return max(s.Last, e.when.Last)
			}
		}
	}
	return e.when.Last
}

// differ tells whether a claimant's rows disagree on who the person is.
func differ(group []entry) bool {
	for i, f := range group[0].roster.fields {
		namesPlan := f.namesGroup() && !f.said.Has(year)
		if !f.said.Has(personal) && !namesPlan {
			continue
		}
		first := f.cells[group[0].row].text
		for _, e := range group[1:] {
			if i >= len(e.roster.fields) || e.roster.fields[i].header != f.header {
				continue
			}
			text := e.roster.fields[i].cells[e.row].text
			bothAreGiven := text != "" && first != ""
			if bothAreGiven && !isSame(first, text) {
				return true
			}
		}
	}
	return false
}

// isSame allows an age to go up by one within a year.
func isSame(a, b string) bool {
	x, errX := strconv.Atoi(a)
	y, errY := strconv.Atoi(b)
	const oldest = 120
	areAges := errX == nil && errY == nil && x < oldest
	isBirthday := areAges && max(x-y, y-x) == 1
	return isBirthday || strings.EqualFold(a, b)
}
