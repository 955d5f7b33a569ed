package ledger

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/worksheet/internal/columns"
)

// This file finds the rows of a list that add up others.

// mark notes that a subtotal could start here.
func (rr *rowReader) mark() {
	const kept = 40 // the first, and the latest
	if rr.marks[len(rr.marks)-1] != rr.sums {
		rr.marks = append(rr.marks, rr.sums)
	}
	if len(rr.marks) > 2*kept {
		rr.marks = slices.Delete(rr.marks, 1, kept)
	}
}

// unprovenTotal leaves out a row that is called a total, and warns if it should have added up.
func (rr *rowReader) unprovenTotal(row int) (Role, string) {
	below := 0.0
	for next := row + 1; next < len(rr.amounts) && !slices.ContainsFunc(rr.texts(next), columns.IsTotal); next++ {
		below += rr.amounts[next]
		if rr.isNear(below, row, next-row) {
			return Total, ""
		}
	}
	label := strings.Join(rr.texts(row), " ")
	if m := read(label); !m.Has(count|rate) && !wholePlan.MatchString(label) {
		rr.warn("Line %d is called a total, but the rows above it do not add up to it. Check that no row is missing.",
			rr.block.rows[row].Line)
	}
	return Total, ""
}

var wholePlan = regexp.MustCompile(`(?i)\b(plan|group|all|claimants|members)\b`)

func (rr *rowReader) isNear(sum float64, row, terms int) bool {
	const mostTerms = 50 // rounding errors cancel in a longer sum
	return math.Abs(sum-rr.amounts[row]) <= tolerance(rr.claims[0], min(terms, mostTerms)*len(rr.claims))
}

// addsUpRows tells whether a row is the sum of those since some mark.
func (rr *rowReader) addsUpRows(row int, saysTotal bool) bool {
	const leastUnlabeled = 4 // two round claims may add up to a third
	tooFew := !saysTotal && len(rr.who) == 0 && len(rr.entries) < leastUnlabeled
	if tooFew || rr.amounts[row] == 0 && !saysTotal {
		return false
	}
	if saysTotal && rr.isNear(rr.sumOfEntries(), row, len(rr.entries)) {
		return true
	}
	if !saysTotal && len(rr.who) == 0 { // among thousands of claims, some runs add up by chance
		return rr.isNear(rr.sums.counted, row, 1) ||
			row-rr.lastTotal > leastUnlabeled && rr.isNear(rr.sums.counted-rr.atLastTotal, row, 1)
	}
	// Without the word, a row that equals the claimant's rows so far may be one more claim.
	hasText := rr.texts(row) != nil
	return slices.ContainsFunc(rr.marks, func(mark sums) bool {
		counted := rr.sums.counted - mark.counted
		all := counted + rr.sums.leftOut - mark.leftOut
		isPlausible := saysTotal || !hasText || mark == sums{} && row > 2
		return isPlausible && mark != rr.sums && (rr.isNear(counted, row, row) || rr.isNear(all, row, row))
	})
}

// sumOfEntries is the claims of every roster so far, in this one's units.
func (rr *rowReader) sumOfEntries() float64 {
	return rr.counted / math.Pow10(int(rr.claims[0].units.zeros()))
}

// headsItsDetail is true of a claimant's total that has its parts on the rows below it.
func (rr *rowReader) headsItsDetail(row int) bool {
	if rr.isClaimant(row+1) && rr.id(row+1) != rr.id(row) {
		return false
	}
	sum := 0.0
	next := row + 1
	for ; next < len(rr.amounts) && !rr.isClaimant(next) && rr.texts(next) != nil; next++ {
		if slices.ContainsFunc(rr.texts(next), columns.MentionsTotal) {
			break
		}
		sum += rr.amounts[next]
	}
	saysTotal := slices.ContainsFunc(rr.texts(row), columns.MentionsTotal)
	for ; saysTotal && rr.id(next) == rr.id(row); next++ {
		sum += rr.amounts[next]
	}
	return next > row+1 && rr.isNear(sum, row, next-row)
}
