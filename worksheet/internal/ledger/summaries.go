package ledger

import (
	"slices"

	"github.com/shopspring/decimal"
)

// This file finds a table of a list that repeats the others.

// leaveOutSummaries drops a table that repeats others, as a sheet of claimants does beside
// a sheet of their claims. It then adds the entries to the Table's sums.
func (l *List) leaveOutSummaries() {
	sums := map[*roster]decimal.Decimal{}
	var all decimal.Decimal
	for _, e := range l.entries {
		sums[e.roster] = sums[e.roster].Add(e.amount)
		all = all.Add(e.amount)
	}
	for _, r := range l.rosters {
		rest := all.Sub(sums[r])
		const rounding = 2 // dollars
		equalsRest := sums[r].Sub(rest).Abs().LessThanOrEqual(decimal.NewFromInt(rounding))
		isSummary := equalsRest && sums[r].IsPositive() && l.sharesPeriod(r)
		if isSummary {
			if l.listsOthers(r) {
				l.warn("%s looks like a summary, so it is left out. However, it lists claimants "+
					"who are not in the rest of the report. Check that it really is a summary.",
					r.block.describe())
			}
			l.entries = slices.DeleteFunc(l.entries, func(e entry) bool { return e.roster == r })
			l.note("%s adds up to the same amount as the rest of the list, so it is treated as a "+
				"summary and left out.",
				r.block.describe())
			l.Table.addToSums(Total, "", sums[r])
			all = rest
			break
		}
	}
	l.Table.addToSums(Claims, "", all)
}

// listsOthers is true if a roster and the rest both have IDs, and share none.
func (l *List) listsOthers(r *roster) bool {
	own := map[string]bool{}
	var others []string
	for _, e := range l.entries {
		switch {
		case e.label == "":
		case e.roster == r:
			own[e.label] = true
		default:
			others = append(others, e.label)
		}
	}
	bothHaveIDs := len(own) > 0 && others != nil
	return bothHaveIDs && !slices.ContainsFunc(others, func(id string) bool { return own[id] })
}

// sharesPeriod is false of a roster whose total equals the rest only by chance, in another year.
func (l *List) sharesPeriod(r *roster) bool {
	own := l.entries[slices.IndexFunc(l.entries, func(e entry) bool { return e.roster == r })].when
	return slices.ContainsFunc(l.entries, func(e entry) bool {
		isOtherYear := own.Known() && e.when.Known() && e.when.StartYear() != own.StartYear()
		return e.roster != r && !isOtherYear
	})
}
