package riskfile

import (
	"path/filepath"
	"slices"
	"strconv"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// UseClaimList puts a claim list in place of a study's count and models. Each
// year's exposure and trend are left to be given: a guess would pass for a fact.
func UseClaimList(root *intake.Node, path string, list *ClaimList, picks Picks) {
	for _, key := range []string{"count", "model", "experience", "note"} {
		root.Remove(root.Get(key))
	}
	experience := root.Section("experience")
	for _, pair := range [][2]string{{"claims", filepath.ToSlash(path)}, {"sheet", picks.Sheet},
		{"amount_column", picks.Amount}, {"year_column", picks.Year}} {
		if pair[1] != "" {
			experience.Section(pair[0]).SetText(pair[1])
		}
	}
	for year := slices.Min(list.Years); year <= slices.Max(list.Years); year++ {
		set(experience.Append("year"), "year", strconv.Itoa(year))
	}
}

// HasClaimants tells whether a priced quote's experience has lists that a study could use.
func HasClaimants(q *worksheet.Quote) bool {
	e := q.Rates.Experience
	return e != nil && slices.ContainsFunc(e.Periods,
		func(p engine.Restated) bool { return p.LeftOut == "" && p.Large != nil })
}

// UseClaimants puts a quote's large claimants in place of a study's count and
// models. They are already restated to the contract, so they take no more trend.
func UseClaimants(root *intake.Node, q *worksheet.Quote) {
	for _, key := range []string{"count", "model", "experience"} {
		root.Remove(root.Get(key))
	}
	root.Section("note").SetText("Claims are the quote's large claimants, as restated. Each period counts as one year here, at full weight, " +
		"and a known claimant's past claims are among them. The capital, tax, margin, trend and treaty are only starting points.")
	experience := root.Section("experience")
	periods := q.Terms.Contract.Experience
	year := slices.MinFunc(periods, func(a, b engine.Period) int { return int(a.From - b.From) }).From.First().Year()
	var threshold decimal.Decimal
	for i, p := range periods {
		restated := q.Rates.Experience.Periods[i]
		if restated.LeftOut != "" {
			continue
		}
		threshold = decimal.Max(threshold, p.LargeAbove.Mul(restated.Factor).Ceil())
		item := experience.Append("year")
		set(item, "year", strconv.Itoa(year), "exposure",
			plain(float64(p.EmployeeMonths)/12*restated.PartialYear.InexactFloat64(), 1), "trend", "0")
		for _, claim := range restated.Large {
			item.Append("amounts").Set(claim.Amount.String())
		}
		year++
	}
	set(experience, "threshold", threshold.String())
}
