package riskfile

import (
	"path/filepath"
	"slices"
	"strconv"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/claimreport"
	"github.com/shopspring/decimal"
)

// UseClaimList puts a claim list in place of a study's count and models. Each
// year's exposure and trend are left for the user to give, since a guess would
// look like a fact.
func UseClaimList(root *intake.Node, path string, list *ClaimList, picks Picks) {
	removeKeys(root, "count", "model", "experience", "note")
	experience := root.Section("experience")
	setTextIfGiven(experience, "claims", filepath.ToSlash(path))
	setTextIfGiven(experience, "sheet", picks.Sheet)
	setTextIfGiven(experience, "amount_column", picks.Amount)
	setTextIfGiven(experience, "year_column", picks.Year)
	for year := slices.Min(list.Years); year <= slices.Max(list.Years); year++ {
		set(experience.Append("year"), "year", strconv.Itoa(year))
	}
}

// KeepAnswers records in a study what the user has said about its claim list.
func KeepAnswers(root *intake.Node, a claimreport.Answers) {
	experience := root.Section("experience")
	setTextIfGiven(experience, "units", string(a.Units))
	setTextIfGiven(experience, "period", a.Period)
	for _, answer := range a.Roles {
		item := experience.Append("column")
		setText(item, "column", answer.Column)
		setText(item, "role", string(answer.Role))
	}
}

// readAnswers reads what KeepAnswers writes.
func readAnswers(r *intake.Reader) (a claimreport.Answers) {
	if r.Has("units") {
		a.Units = claimreport.Units(r.Choice("units", "dollars", "thousands", "millions"))
	}
	a.Period = r.Text("period")
	for _, item := range r.Sections("column") {
		role := claimreport.Role(item.Text("role"))
		a.Roles = append(a.Roles, claimreport.Answer{Column: item.Text("column"), Role: role})
	}
	return a
}

func removeKeys(section *intake.Node, keys ...string) {
	for _, key := range keys {
		section.Remove(section.Get(key))
	}
}

func setTextIfGiven(section *intake.Node, key, text string) {
	if text != "" {
		setText(section, key, text)
	}
}

// HasClaimants tells whether a priced quote's experience has lists that a study could use.
func HasClaimants(q *worksheet.Quote) bool {
	e := q.Rates.Experience
	return e != nil && slices.ContainsFunc(e.Periods, hasUsableClaimants)
}

func hasUsableClaimants(p engine.Restated) bool { return p.LeftOut == "" && p.Large != nil }

// UseClaimants puts a quote's large claimants in place of a study's count and
// models. The claims are already restated to the contract, so they take no more trend.
func UseClaimants(root *intake.Node, q *worksheet.Quote) {
	removeKeys(root, "count", "model", "experience")
	setText(root, "note", "Claims come from the quote's large claimants, and are restated to "+
		"what they would cost under the coming contract. The study treats each period of past "+
		"claims as one full year. The known claimants' past claims are "+
		"included. "+startingPointsNote)
	experience := root.Section("experience")
	periods := q.Terms.Contract.Experience
	earliest := slices.MinFunc(periods, byStart)
	year := earliest.From.First().Year()
	var threshold decimal.Decimal
	for i, p := range periods {
		restated := q.Rates.Experience.Periods[i]
		if restated.LeftOut != "" {
			continue
		}
		threshold = decimal.Max(threshold, p.LargeAbove.Mul(restated.Factor).Ceil())
		exposure := float64(p.EmployeeMonths) / 12 * restated.PartialYear.InexactFloat64()
		item := experience.Append("year")
		set(item, "year", strconv.Itoa(year))
		set(item, "exposure", plain(exposure, 1))
		set(item, "trend", "0")
		for _, claim := range restated.Large {
			item.Append("amounts").Set(claim.Amount.String())
		}
		year++
	}
	set(experience, "threshold", threshold.String())
}

func byStart(a, b engine.Period) int { return int(a.From - b.From) }
