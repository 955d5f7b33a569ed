package claimreport

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet/internal/ledger"
	"github.com/shopspring/decimal"
)

const (
	mostListed   = 2000 // claimants in one period
	monthsInYear = 12
)

// addList gives each period its large claimants.
func (e *Experience) addList(name string, list *ledger.List, o Options) error {
	claims, err := list.AddUp(func(when ledger.Span) (int, error) {
		return e.periodOf(when, o.Start)
	})
	if err != nil {
		return err
	}
	e.Notes = append(e.Notes, list.Notes...)
	e.Warnings = append(e.Warnings, list.Warnings...)
	e.Large = list.Table.Sums

	// The list speaks of its first and last periods, and of all between them.
	first := len(e.Periods)
	last := -1
	var outside decimal.Decimal
	var inside []ledger.Claim
	for _, c := range claims {
		first = min(first, c.Period)
		last = max(last, c.Period)
		if c.Period < 0 || c.Period == len(e.Periods) {
			outside = outside.Add(c.Amount)
		} else if c.Amount.IsPositive() {
			inside = append(inside, c)
		}
	}
	if claims == nil {
		first = 0
		last = len(e.Periods)
	}
	if !outside.IsZero() {
		e.note("%s in large claims is left out, because those claims are from months that the "+
			"monthly report does not cover.", figure.Dollars(outside))
	}
	inside = e.withoutSmall(inside, o.LargeAbove)
	if list.Named || slices.ContainsFunc(inside, hasUnsafeLabel) {
		e.note("The claimants were given new labels, because the report's IDs may be names or " +
			"Social Security numbers.")
		for i := range inside {
			inside[i].Label = ""
		}
	}
	if err := e.addClaims(name, inside); err != nil {
		return err
	}
	return e.setThresholds(name, first, last, o)
}

// withoutSmall drops the claimants below the threshold, from a list of every member's claims.
func (e *Experience) withoutSmall(claims []ledger.Claim, threshold decimal.Decimal) []ledger.Claim {
	if len(claims) <= mostListed || threshold.IsZero() {
		return claims
	}
	all := len(claims)
	isSmall := func(c ledger.Claim) bool { return c.Amount.LessThan(threshold) }
	claims = slices.DeleteFunc(claims, isSmall)
	e.note("The program left out %s with claims below the reporting threshold.",
		figure.Plural(all-len(claims), "claimant"))
	return claims
}

func (e *Experience) addClaims(name string, claims []ledger.Claim) error {
	labels := labelClaimants(claims)
	for _, c := range claims {
		p := &e.Periods[c.Period]
		if len(p.Large) == mostListed {
			return fmt.Errorf("%s has over %s claimants in one period; enter a reporting "+
				"threshold, so that only the large claimants are kept",
				name, figure.Whole(mostListed))
		}
		p.Large = append(p.Large, engine.LargeClaim{ID: labels[c.Claimant], Amount: c.Amount})
	}
	return nil
}

// periodOf gives -1 before the first period, and their number after the last.
// A year alone is the plan year that began in it.
func (e *Experience) periodOf(when ledger.Span, start ratebook.Month) (int, error) {
	anniversary := start.First().Month()
	switch {
	case when.Year != 0:
		when.First = ratebook.MonthOf(when.Year, anniversary)
		when.Last = when.First
		e.noteYear(when, anniversary)
	case when.Known():
	case when.Text != "":
		return 0, fmt.Errorf("%s is not a plan year or a date; write it like 2025-26",
			figure.Quoted(when.Text))
	case len(e.Periods) == 1:
		return 0, nil
	default:
		return 0, ledger.ErrNoPeriod
	}
	yearOf := func(m ratebook.Month) int { return int(m-start%monthsInYear) / monthsInYear }
	if yearOf(when.First) != yearOf(when.Last) {
		return 0, fmt.Errorf("%s spans two plan years, because this quote's plan years begin in "+
			"%s; get a report whose years begin in that month, or check the quote's starting month",
			figure.Quoted(when.Text), anniversary)
	}
	return max(-1, min(yearOf(when.First)-yearOf(e.Periods[0].From), len(e.Periods))), nil
}

func (e *Experience) noteYear(when ledger.Span, anniversary time.Month) {
	// A year such as 2025 fits a January start, and a year such as 2025-26 fits any other.
	fitsTheStart := when.IsPlanYear() != (anniversary == time.January)
	if e.notedYear || fitsTheStart {
		return
	}
	e.notedYear = true
	if when.IsPlanYear() {
		e.warn("The large claimant report has plan years like %s, but the quote starts in "+
			"January. That plan year's claims were put in calendar year %d, which may be the "+
			"wrong period. Check the quote's starting month, or get the report by calendar year.",
			figure.Quoted(when.Text), when.Year)
		return
	}
	e.note("A year such as %d is assumed to mean the plan year that began in %s %[1]d, and not "+
		"the calendar year.", when.Year, anniversary)
}

// setThresholds gives each period from first to last its threshold.
func (e *Experience) setThresholds(name string, first, last int, o Options) error {
	var amounts []decimal.Decimal
	for _, p := range e.Periods {
		var total decimal.Decimal
		for _, c := range p.Large {
			amounts = append(amounts, c.Amount)
			total = total.Add(c.Amount)
		}
		if total.GreaterThan(p.Paid) {
			return fmt.Errorf("%s: for the period starting %s, the large claims total %s, but "+
				"all paid claims total only %s; check that the large claimant report and the "+
				"monthly report are for the same group and months",
				name, p.From.Name(), figure.Dollars(total), figure.Dollars(p.Paid))
		}
	}
	threshold := o.LargeAbove
	if threshold.IsZero() && amounts == nil {
		return fmt.Errorf("%s lists no claimants in the months of the monthly report; if there "+
			"were no large claimants, enter the reporting threshold", name)
	}
	if threshold.IsZero() {
		threshold = slices.MinFunc(amounts, decimal.Decimal.Cmp)
		e.note("You did not enter a reporting threshold, so the smallest listed claimant's "+
			"amount, %s, is used.",
			figure.Dollars(threshold))
	}
	e.checkThreshold(amounts, o)
	for i := range e.Periods {
		if p := &e.Periods[i]; i >= first && i <= last {
			p.Listed = true
			p.LargeAbove = threshold
		} else {
			e.note("The large claimant report does not cover the period starting %s. If that "+
				"period had no large claimants, type \"none\" in its Large claimants row.",
				p.From.Name())
		}
	}
	return nil
}

// hasUnsafeLabel is true of an ID that may tell who a person is, or that a quote cannot hold.
func hasUnsafeLabel(c ledger.Claim) bool {
	const longestID = 20
	isUnfit := len(c.Label) > longestID || strings.ContainsAny(c.Label, ";:=")
	return isUnfit || ledger.IsSocialSecurity(c.Label)
}

// labelClaimants gives each claimant a label of their own. One who has none gets a few
// digits of a digest: the same at next year's import, and too short to tell who it is.
func labelClaimants(claims []ledger.Claim) map[string]string {
	const fourDigits = 10_000
	labels := map[string]string{}
	taken := map[string]int{}
	for _, c := range claims {
		if labels[c.Claimant] != "" {
			continue
		}
		label := c.Label
		if label == "" {
			label = fmt.Sprintf("C%04d", crc32.ChecksumIEEE([]byte(c.Claimant))%fourDigits)
		}
		folded := strings.ToLower(label)
		taken[folded]++
		if taken[folded] > 1 { // a family shares its ID, or the numbers start again
			label += fmt.Sprint("-", taken[folded])
		}
		labels[c.Claimant] = label
	}
	return labels
}
