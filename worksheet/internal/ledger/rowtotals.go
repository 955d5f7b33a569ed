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

// checkUnprovenTotal warns of a row that is called a total, if it should have added up.
func (rr *rowReader) checkUnprovenTotal(row int) {
	below := 0.0
	for next := row + 1; next < len(rr.amounts); next++ {
		if slices.ContainsFunc(rr.texts(next), columns.IsTotal) {
			break
		}
		below += rr.amounts[next]
		if rr.isNear(below, row, next-row) {
			return
		}
	}
	label := strings.Join(rr.texts(row), " ")
	if !read(label).Has(count|rate) && !wholePlan.MatchString(label) {
		rr.warn("Line %d is labeled as a total, but the rows above it do not add up to that "+
			"amount. Check that no row is missing.", rr.block.rows[row].Line)
	}
}

var wholePlan = regexp.MustCompile(`(?i)\b(plan|group|all|claimants|members)\b`)

func (rr *rowReader) isNear(sum float64, row, terms int) bool {
	const mostTerms = 50 // rounding errors cancel in a longer sum
	within := tolerance(rr.claims[0], min(terms, mostTerms)*len(rr.claims))
	return math.Abs(sum-rr.amounts[row]) <= within
}

// isLabeledTotal tells whether a row that says "total" is the sum of others.
func (rr *rowReader) isLabeledTotal(row int) bool {
	return rr.isNear(rr.sumOfEntries(), row, len(rr.entries)) || rr.addsUpSince(rr.marks, row)
}

// isUnlabeledTotal needs better evidence, since claims may add up to another by chance.
func (rr *rowReader) isUnlabeledTotal(row int) bool {
	const leastTerms = 4 // two round claims may add up to a third
	const leastRowsAbove = 3
	switch {
	case rr.amounts[row] == 0:
		return false
	case len(rr.who) == 0: // among thousands of claims, some runs add up by chance
		isGrandTotal := rr.isNear(rr.sums.counted, row, 1)
		sinceTotal := rr.sums.counted - rr.atLastTotal
		isSubtotal := row-rr.lastTotal > leastTerms && rr.isNear(sinceTotal, row, 1)
		isSum := isGrandTotal || isSubtotal
		return isSum && len(rr.entries) >= leastTerms
	case rr.texts(row) == nil:
		return rr.addsUpSince(rr.marks, row)
	}
	// A row with some text that equals the claimant's rows so far may be one more claim.
	return row >= leastRowsAbove && rr.addsUpSince([]sums{{}}, row)
}

// addsUpSince tells whether a row is the sum of those since one of some marks.
func (rr *rowReader) addsUpSince(marks []sums, row int) bool {
	return slices.ContainsFunc(marks, func(mark sums) bool {
		counted := rr.sums.counted - mark.counted
		all := counted + rr.sums.leftOut - mark.leftOut
		isSum := rr.isNear(counted, row, row) || rr.isNear(all, row, row)
		return isSum && mark != rr.sums
	})
}

// sumOfEntries is the claims of every roster so far, in this one's units.
func (rr *rowReader) sumOfEntries() float64 {
	return rr.counted / math.Pow10(int(rr.claims[0].units.zeros()))
}

// A restOfRun is a row, with those directly below it that have the same ID.
type restOfRun struct {
	rows int
	sum  float64
}

// measureRuns works from the bottom up, so that a long run is added up only once.
func (rr *rowReader) measureRuns() {
	rr.runs = make([]restOfRun, len(rr.amounts))
	for row, amount := range slices.Backward(rr.amounts) {
		var below restOfRun
		if row+1 < len(rr.amounts) && rr.id(row+1) == rr.id(row) {
			below = rr.runs[row+1]
		}
		rr.runs[row] = restOfRun{below.rows + 1, below.sum + amount}
	}
}

// headsItsDetail is true of a claimant's total that has its parts on the rows below it.
func (rr *rowReader) headsItsDetail(row int) bool {
	if rr.isClaimant(row+1) && rr.id(row+1) != rr.id(row) {
		return false
	}
	sum := 0.0
	next := row + 1
	for ; next < len(rr.amounts) && !rr.isClaimant(next); next++ {
		texts := rr.texts(next)
		if texts == nil || slices.ContainsFunc(texts, columns.MentionsTotal) {
			break
		}
		sum += rr.amounts[next]
	}
	saysTotal := slices.ContainsFunc(rr.texts(row), columns.MentionsTotal)
	if saysTotal && rr.id(next) == rr.id(row) {
		sum += rr.runs[next].sum
		next += rr.runs[next].rows
	}
	return next > row+1 && rr.isNear(sum, row, next-row)
}
