package ledger

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// This file turns a row of claims into entries.

// isReversal is true of a row whose status takes back a payment.
func (rr *rowReader) isReversal(row int) bool {
	return slices.ContainsFunc(rr.fields, func(f field) bool {
		if !f.said.Has(status | kind) {
			return false
		}
		text := f.cells[row].text
		return rr.meaningOf(text).Has(reversed) || strings.HasPrefix(strings.ToLower(text), "void")
	})
}

var largestClaim = decimal.New(1, 15)

func (rr *rowReader) addEntries(row int) {
	e := rr.identify(row)
	if e.claimant != rr.last.claimant {
		rr.mark()
	}
	rr.last = e
	rr.sums.counted += rr.amounts[row]
	line := rr.block.rows[row].Line
	if rr.block.table.Hidden(line) {
		rr.noteRow(row, "Counted, although hidden or filtered out of view")
	}
	if rr.isCutByComma(row) {
		return
	}
	for _, x := range rr.claims {
		amount, err := x.dollars(row)
		err = cmp.Or(err, rr.block.checkCut(x.cells[row], rr.block.rows[row]))
		switch {
		case err != nil:
			rr.faults.Add(line, x.cells[row].column, "%v", err)
		case amount.GreaterThan(largestClaim):
			rr.faults.Add(line, x.cells[row].column,
				"this amount is too large for a claim; check the digits")
		case !amount.IsZero():
			e.amount = amount
			e.when = rr.periodOf(x, row)
			e.toDate = x.Role == ClaimsToDate
			rr.addEntry(e)
		}
	}
}

type payment struct {
	claimant string
	cents    float64
}

// addEntry adds an amount. A reversal that is written as a positive amount takes back the same
// payment. If there is no such payment, the row is that payment itself, and is left out.
func (rr *rowReader) addEntry(e entry) {
	payment := payment{e.claimant, math.Round(100 * math.Abs(toFloat(e.amount)))}
	takesBack := rr.hasStatus && e.amount.IsPositive() && rr.isReversal(e.row)
	if takesBack {
		if rr.payments[payment] == 0 {
			rr.noteRow(e.row, "Left out as reversed claims")
			rr.Table.addToSums(LeftOut, "reversed claims", e.amount)
			return
		}
		rr.payments[payment]--
		e.amount = e.amount.Neg()
	} else if rr.hasStatus {
		rr.payments[payment]++
	}
	rr.entries = append(rr.entries, e)
	rr.counted += toFloat(e.amount)
}

// isCutByComma reports a figure to the right of the header, which is the rest of an amount.
func (rr *rowReader) isCutByComma(row int) bool {
	header := rr.block.lastHeader()
	cells := rr.block.rows[row]
	extra := cells.Cell(len(header.Cells))
	hasExtraFigure := len(rr.block.header) == 1 && isFigure(extra)
	isCut := hasExtraFigure && rr.block.table.CheckWidth(header, cells) != nil
	if isCut {
		rr.faults.Add(cells.Line, len(cells.Cells)-1,
			"this row has %d cells and the header has %d; "+
				"put quotes around any value with a comma in it",
			len(cells.Cells), len(header.Cells))
	}
	return isCut
}

// periodOf gives the period of an amount: by its column, its row, its heading or the titles.
// The user's answer overrules only the last two.
func (rr *rowReader) periodOf(x *series, row int) Span {
	if x.period.Known() {
		return x.period
	}
	if rr.when.strip == nil {
		return cmp.Or(rr.spanOf(rr.answers.Period), rr.period, rr.stated)
	}
	if text := rr.when.cells[row].text; text != "" {
		rr.period = rr.spanOf(text)
		rr.period.Text = text
	}
	return rr.period
}
