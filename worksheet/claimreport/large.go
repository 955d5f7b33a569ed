package claimreport

import (
	"errors"
	"fmt"
	"hash/crc32"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/claimlist"
	"example.com/stoploss/worksheet/internal/columns"
	"github.com/shopspring/decimal"
)

func (o Options) largePicks() claimlist.Picks {
	last := func(kind string) string { return append([]string{""}, o.picked(kind)...)[len(o.picked(kind))] }
	// A column is offered as "C (its header)".
	column := func(kind string) string { return offeredColumn.ReplaceAllString(last(kind), "$1") }
	return claimlist.Picks{Sheet: last(LargeSheet), Amount: column(LargeAmount), Year: column(LargeYear)}
}

var offeredColumn = regexp.MustCompile(`^([A-Z]{1,3}) \(.*\)$`)

// readLists gives one list, or one for each sheet if each is named for a plan year.
func (e *Experience) readLists(file File, picks claimlist.Picks) ([]*claimlist.List, error) {
	list, err := claimlist.Read(file.Name, file.Data, picks, len(e.Periods) > 1)
	doubt, inDoubt := errors.AsType[*claimlist.Doubt](err)
	if !inDoubt {
		return []*claimlist.List{list}, err
	}
	undated := func(sheet string) bool {
		_, ok := claimlist.YearIn(sheet)
		return !ok
	}
	if doubt.Kind != Sheet || picks.Sheet != "" || slices.ContainsFunc(doubt.Choices, undated) {
		return nil, &Doubt{"large-" + doubt.Kind, doubt.Choices, doubt.Err}
	}
	var lists []*claimlist.List
	for _, picks.Sheet = range doubt.Choices {
		one, err := e.readLists(file, picks)
		if err != nil {
			return nil, err
		}
		lists = append(lists, one...)
	}
	return lists, nil
}

func (e *Experience) readLarge(file File, o Options) error {
	lists, err := e.readLists(file, o.largePicks())
	if err != nil {
		return err
	}
	labels, relabeled := labelClaimants(lists)
	var spokenOf []int // periods
	for _, list := range lists {
		periods, err := e.addList(list, labels, o.Start)
		if err != nil {
			return err
		}
		spokenOf = append(spokenOf, periods...)
	}
	if relabeled {
		e.note("Claimants have labels of ours, since the list's may be names or Social Security numbers.")
	}
	if spokenOf == nil {
		spokenOf = []int{0, len(e.Periods)}
	}
	return e.settleLists(file.Name, slices.Min(spokenOf), slices.Max(spokenOf), o.LargeAbove)
}

// addList gives the period of each of the list's entries.
func (e *Experience) addList(list *claimlist.List, labels map[string]string, start ratebook.Month) (periods []int,
	err error) {
	var outside []int
	for _, entry := range list.Entries {
		at, fault := e.periodOf(list.Table, entry.When, start)
		if fault != "" {
			list.Faults.Add(entry.Line, list.WhenColumn, "%s", fault)
			continue
		}
		periods = append(periods, at)
		if at < 0 || at == len(e.Periods) {
			outside = append(outside, entry.Line)
			continue
		}
		p := &e.Periods[at]
		id := labels[entry.Claimant]
		if i := slices.IndexFunc(p.Large, func(c engine.LargeClaim) bool { return c.ID == id }); i >= 0 {
			p.Large[i].Amount = p.Large[i].Amount.Add(entry.Amount)
		} else if len(p.Large) < mostListed {
			p.Large = append(p.Large, engine.LargeClaim{ID: id, Amount: entry.Amount})
		} else {
			return nil, fmt.Errorf("%s has over %d claimants in one period; keep only the large ones", list.Table.File,
				mostListed)
		}
	}
	e.note("%d rows of large claims were read from %s of %s.", len(list.Entries), list.Amounts, placeOf(list.Table))
	e.noteWhen(list, start)
	e.Notes = append(e.Notes, list.Notes...)
	if list.PassedOver != nil {
		e.note("Passed over as totals or notes: %s.", intake.Lines(list.PassedOver))
	}
	if outside != nil {
		e.note("Left out, since the monthly report does not cover them: %s.", intake.Lines(outside))
	}
	return periods, list.Faults.Err(list.Table, list.Header)
}

// noteWhen says how a year or a date was taken, where it could have meant something else.
func (e *Experience) noteWhen(list *claimlist.List, start ratebook.Month) {
	if len(list.Entries) == 0 {
		return
	}
	when := list.Entries[0].When
	if _, isYear := columns.Year(when); isYear && start.First().Month() != time.January {
		e.note("A year such as %s is taken for the plan year that began in %s of it, and not the calendar year.", when,
			start.First().Month())
	} else if _, isDate := monthOf(list.Table, when); isDate && list.WhenColumn >= 0 {
		e.note("Each row's whole amount goes to the period of its date in column %s.",
			intake.ColumnName(list.Header, list.WhenColumn))
	}
}

func placeOf(table *intake.Table) string {
	return strings.TrimSuffix(filepath.Base(table.File)+", "+table.Sheet, ", ")
}

const mostListed = 2000

// periodOf gives -1 before the first period, and their number after the last.
func (e *Experience) periodOf(table *intake.Table, when string, start ratebook.Month) (at int, fault string) {
	if when == "" && len(e.Periods) == 1 {
		return 0, ""
	}
	yearOf := func(m ratebook.Month) int { return int(m-start%12) / 12 }
	first, last, ok := whenOf(table, when, start)
	if !ok {
		return 0, figure.Quoted(when) + " is not a plan year or a date; write it like 2025-26"
	}
	if yearOf(first) != yearOf(last) {
		return 0, fmt.Sprintf("%s runs across a %s anniversary; get a list for the same years as the coming contract, or check the start", figure.Quoted(when), start.First().Month())
	}
	return max(-1, min(yearOf(first)-yearOf(e.Periods[0].From), len(e.Periods))), ""
}

// settleLists gives each period that the list covers its threshold.
func (e *Experience) settleLists(name string, first, last int, threshold decimal.Decimal) error {
	var amounts []decimal.Decimal
	for i := range e.Periods {
		p := &e.Periods[i]
		p.Large = slices.DeleteFunc(p.Large, func(c engine.LargeClaim) bool { return !c.Amount.IsPositive() })
		var total decimal.Decimal
		for _, c := range p.Large {
			amounts = append(amounts, c.Amount)
			total = total.Add(c.Amount)
		}
		if total.GreaterThan(p.Paid) {
			return fmt.Errorf("%s: the large claims of the period from %s come to %s, which exceeds the %s paid in it; check that the two reports are for the same group and months",
				name, p.From.Name(), figure.Dollars(total), figure.Dollars(p.Paid))
		}
	}
	if threshold.IsZero() && amounts == nil {
		return fmt.Errorf("%s lists no claimant in these months; if there were none, give its reporting threshold",
			name)
	}
	if threshold.IsZero() {
		threshold = slices.MinFunc(amounts, decimal.Decimal.Cmp)
		e.note("No threshold was given, so the smallest listed claimant, %s, is taken for it.",
			figure.Dollars(threshold))
	}
	for i := range e.Periods {
		if p := &e.Periods[i]; i >= first && i <= last {
			p.Listed = true
			p.LargeAbove = threshold
		} else {
			e.note("The list says nothing of the period from %s, which is left without one. If it had no large claimant, enter none for it.", p.From.Name())
		}
	}
	return nil
}

var socialSecurity = regexp.MustCompile(`^\d{3}-?\d\d-?\d{4}$`)

// labelClaimants keeps the list's IDs if they are safe to. Otherwise a label is a
// few digits of a digest: the same at next year's import, and too short to tell who it is.
func labelClaimants(lists []*claimlist.List) (labels map[string]string, relabeled bool) {
	var entries []claimlist.Entry
	for _, list := range lists {
		entries = append(entries, list.Entries...)
		relabeled = relabeled || list.Named
	}
	relabeled = relabeled || slices.ContainsFunc(entries, func(e claimlist.Entry) bool {
		return socialSecurity.MatchString(e.Label) || len(e.Label) > 20 || strings.ContainsAny(e.Label, ";:=")
	})
	labels = map[string]string{}
	taken := map[string]int{}
	for _, entry := range entries {
		if labels[entry.Claimant] != "" {
			continue
		}
		label := entry.Label
		if relabeled || label == "" {
			label = fmt.Sprintf("C%04d", crc32.ChecksumIEEE([]byte(entry.Claimant))%10000)
		}
		folded := strings.ToLower(label)
		taken[folded]++
		if taken[folded] > 1 { // a family shares its ID
			label += fmt.Sprint("-", taken[folded])
		}
		labels[entry.Claimant] = label
	}
	return labels, relabeled
}
