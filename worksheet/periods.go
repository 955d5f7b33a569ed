package worksheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// The periods of experience, as a list.

func periodAt(q *Quote, i int) *engine.Period { return &q.Terms.Contract.Experience[i] }

const largeKey = "large"

// The places in periodList of the columns that are read by place. A test checks them.
const (
	fromColumn   = 0
	monthsColumn = 1
	planColumn   = 10
)

var periodList = list{most: engine.MaxPeriods,
	grow: func(q *Quote) {
		q.Terms.Contract.Experience = append(q.Terms.Contract.Experience, engine.Period{})
		q.PeriodReasons = append(q.PeriodReasons, "")
	},
	columns: []Column{
		column("from", "First month", shortMonth,
			func(q *Quote, i int) *ratebook.Month { return &periodAt(q, i).From }).
			needed().
			about("The first month of this period of past claims, like Jul 2025."),
		column("months", "Months", count,
			func(q *Quote, i int) *int { return &periodAt(q, i).Months }).
			needed().
			about("The number of months in this period, from 1 to 12."),
		column("employee_months", "Employee months", count,
			func(q *Quote, i int) *int { return &periodAt(q, i).EmployeeMonths }).
			needed().
			about("The sum of each month's employee count in this period. For example, 240 " +
				"employees for 12 months are 2,880 employee months. Do not count dependents."),
		column("paid", "Paid", money,
			func(q *Quote, i int) *decimal.Decimal { return &periodAt(q, i).Paid }).
			needed().
			about("All claims that the health plan paid in this period, before any stop-loss " +
				"reimbursement."),
		column("large_above", "Threshold", money,
			func(q *Quote, i int) *decimal.Decimal { return &periodAt(q, i).LargeAbove }).
			about("The claim amount above which the large claimant report lists a person. With a " +
				"threshold of $50,000, the report lists everyone whose claims were above $50,000."),
		{Key: largeKey, Label: "Large claimants", Prose: true, textual: true,
			read: readLarge, shown: showLarge, table: &tableForm{readLargeTable, writeLargeTable},
			Help: "Each large claimant's total for the period, like C1: 143,200; C2: 96k. Type " +
				"none if nobody passed the reporting threshold. Leave this blank if you have no " +
				"large claimant report."},
		column("first_year", "First year", yesOrNo,
			func(q *Quote, i int) *bool { return &periodAt(q, i).FirstYear }).
			about("Choose Yes if the health plan was new in this period. A new plan has no bills " +
				"left over from the year before, so its paid claims look too low."),
		column("adjustment", "Adjustment", factor,
			func(q *Quote, i int) *decimal.Decimal { return &periodAt(q, i).Adjustment }).
			about("A factor from 0.5 to 2 that multiplies this period's claims. Use it for a " +
				"change that you cannot enter in the Plan row. For example, 0.95 lowers the " +
				"claims by 5%."),
		column("weight", "Weight", weight,
			func(q *Quote, i int) *decimal.NullDecimal { return &periodAt(q, i).Weight }).
			about("How much this period's claims affect the rate, from 0 to 1. For example, 0.5 " +
				"gives this period half of its usual weight."),
		column("reason", "Reason", freeText,
			func(q *Quote, i int) *string { return &q.PeriodReasons[i] }).
			about("The reason for an adjustment or a weight other than 1. The reason prints only " +
				"on the office copy."),
		{Key: planKey, Label: "Plan", Prose: true, Refines: true, textual: true,
			read: readPlan, shown: showPlan, table: &tableForm{readPlanTable, writePlanTable},
			Help: "How the health plan in this period differed from the quoted plan. The program " +
				"fills in this row when you change the health plan on the quote."},
	}}

var shortMonth = kind[ratebook.Month]{parse: month.parse,
	show: func(m ratebook.Month) string { return m.First().Format("Jan 2006") }}

var weight = kind[decimal.NullDecimal]{
	parse: anyBook(func(text string) (decimal.NullDecimal, error) {
		value, err := figure.Ratio(text)
		return decimal.NewNullDecimal(value), err
	}),
	show: func(d decimal.NullDecimal) string { return ifElse(d.Valid, d.Decimal.String(), "1") },
}

const noneListed = "none"

// A typedClaim is a large claimant's ID and amount, before the amount is parsed.
type typedClaim struct{ id, amount string }

// splitLarge gives each claimant's ID and amount, as typed.
func splitLarge(text string) (pairs []typedClaim, err error) {
	if strings.HasPrefix(noneListed, strings.ToLower(text)) {
		return nil, nil
	}
	for part := range strings.SplitSeq(strings.TrimSuffix(text, ";"), ";") {
		at := strings.LastIndexAny(part, ":=")
		if at < 0 || strings.TrimSpace(part[:at]) == "" || strings.Contains(part[:at], ": ") {
			return nil, errors.New("enter each claimant's ID and total, like C1: 143,200; C2: 96k")
		}
		pairs = append(pairs, typedClaim{
			id:     strings.TrimSpace(part[:at]),
			amount: strings.TrimSpace(part[at+1:]),
		})
	}
	return pairs, nil
}

func readLarge(text string, _ *ratebook.Book, q *Quote, row int) error {
	p := periodAt(q, row)
	p.Listed = true
	pairs, err := splitLarge(text)
	for _, pair := range pairs {
		amount, err := money.parse(pair.amount, nil)
		if err != nil {
			return fmt.Errorf("for %s, %w", pair.id, err)
		}
		p.Large = append(p.Large, engine.LargeClaim{ID: pair.id, Amount: amount})
	}
	return err
}

func showLarge(q *Quote, row int) string {
	p := periodAt(q, row)
	return ifElse(p.Listed, fmt.Sprint(len(p.Large), " listed"), "no list")
}

// AddPeriods puts periods on the quote in date order, replacing any that they overlap.
// A period is skipped if the quote has a longer one that holds all of its months.
// A period keeps the plan of one that it replaces. On a renewal, a new one takes the expiring plan.
// If there are too many, the newest are kept. It returns how many were dropped, old or new.
func (s *Sheet) AddPeriods(periods []engine.Period) (dropped int) {
	rows := RowsOf(s.text[Experience])
	before := len(rows)
	for _, p := range periods {
		added := span{first: p.From, end: p.From + ratebook.Month(p.Months)}
		if slices.ContainsFunc(rows, added.isWithinLonger) {
			continue
		}
		plan := s.expiringPlan
		if replaced := slices.IndexFunc(rows, added.overlaps); replaced >= 0 {
			plan = rows.Cell(replaced, planColumn)
		}
		rows = slices.DeleteFunc(rows, added.overlaps)
		rows = append(rows, periodRow(p))
		rows = rows.With(len(rows)-1, planColumn, cmp.Or(entriesOf(p.Plan).String(), plan))
	}
	slices.SortStableFunc(rows, func(a, b []string) int {
		return cmp.Compare(spanOf(a).first, spanOf(b).first)
	})
	rows = rows[max(len(rows)-engine.MaxPeriods, 0):]
	s.Set(Experience, rows.String())
	return before + len(periods) - len(rows)
}

// A span is the months from first up to, but not including, end.
type span struct{ first, end ratebook.Month }

// spanOf gives the months of a row of periodList. A row whose month cannot be read sorts first.
func spanOf(row []string) span {
	first, _ := ratebook.ParseMonth(row[fromColumn])
	months, _ := strconv.Atoi(Rows{row}.Cell(0, monthsColumn))
	return span{first: first, end: first + ratebook.Month(max(months, 1))}
}

func (s span) overlaps(row []string) bool {
	other := spanOf(row)
	return other.first < s.end && s.first < other.end
}

func (s span) isWithinLonger(row []string) bool {
	other := spanOf(row)
	within := other.first <= s.first && s.end <= other.end
	return within && other.end-other.first > s.end-s.first
}

// periodRow gives a period's cells, in the order of periodList's columns.
func periodRow(p engine.Period) []string {
	var threshold, claimants string
	if p.Listed {
		var large []string
		for _, claim := range p.Large {
			large = append(large, claim.ID+": "+claim.Amount.String())
		}
		threshold = p.LargeAbove.String()
		claimants = cmp.Or(strings.Join(large, "; "), noneListed)
	}
	return []string{
		p.From.String(),
		strconv.Itoa(p.Months),
		strconv.Itoa(p.EmployeeMonths),
		p.Paid.String(),
		threshold,
		claimants,
		ifElse(p.FirstYear, "true", ""),
	}
}
