package ledger

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/floats"
)

// This file gives each row of a list its role.

// A rowReader goes down one roster.
type rowReader struct {
	*List
	*roster
	claims   []*series
	who      []field
	when     field // its strip is nil if there is none
	amounts  []float64
	meanings map[string]meaning
	spans    map[string]Span
	// shapes counts the kinds of ID. numbered is true if the IDs are only serial numbers.
	shapes                 map[string]int
	numbered, idsAreSparse bool
	hasStatus              bool
	payments               map[payment]int // that a reversal could take back
	stated                 Span            // by the titles

	heading string
	period  Span // from a heading, or the last row that had a date
	last    entry
	// marks are the values that the sums had, wherever a subtotal could start.
	sums        sums
	marks       []sums
	lastTotal   int // its row
	atLastTotal float64
	lines       map[string][]int // of the rows that are left out, by their reason
	faults      intake.Faults
}

// sums are the amounts of the rows so far.
type sums struct{ counted, leftOut float64 }

func (l *List) readRows(r *roster) error {
	rr := &rowReader{
		List:     l,
		roster:   r,
		claims:   withRole(r.series, Claims, ClaimsToDate),
		who:      r.withRole(Claimant),
		amounts:  make([]float64, len(r.block.rows)),
		meanings: map[string]meaning{},
		spans:    map[string]Span{},
		marks:    []sums{{}},
		lines:    map[string][]int{},
	}
	if dates := r.withRole(Date); len(dates) > 0 {
		rr.when = dates[0]
	}
	for _, x := range r.series {
		if x.Role.isClaims() {
			floats.Add(rr.amounts, x.values)
		} else if x.isDollars() {
			l.Table.addToSums(x.Role, x.Why, x.sum())
		}
	}
	if rr.claims == nil {
		return nil
	}
	rr.studyClaimants()
	rr.stated = cmp.Or(r.block.periodOf(0), rr.inheritedPeriod())
	for row := range r.block.rows {
		rr.readRow(row)
	}
	for _, why := range slices.Sorted(maps.Keys(rr.lines)) {
		l.note("%s: %s.", why, intake.Lines(rr.lines[why]))
	}
	return rr.faults.Err(r.block.table, r.block.lastHeader())
}

func (rr *rowReader) meaningOf(text string) meaning {
	m, isKnown := rr.meanings[text]
	if !isKnown {
		m = read(text)
		rr.meanings[text] = m
	}
	return m
}

func (rr *rowReader) spanOf(text string) Span {
	s, isKnown := rr.spans[text]
	if !isKnown {
		s = spanIn(rr.block.table, text)
		rr.spans[text] = s
	}
	return s
}

// id is the row's text in the first column of claimants.
func (rr *rowReader) id(row int) string {
	if len(rr.who) == 0 || row >= len(rr.amounts) {
		return ""
	}
	return rr.who[0].cells[row].text
}

// texts gives the row's cells that are not dollars.
func (rr *rowReader) texts(row int) (texts []string) {
	for _, f := range rr.fields {
		if text := f.cells[row].text; text != "" {
			texts = append(texts, text)
		}
	}
	return slices.Compact(texts)
}

func (rr *rowReader) hasAmount(row int) bool {
	return slices.ContainsFunc(rr.claims, func(x *series) bool {
		text := x.cells[row].text
		isLabel := len(filled(rr.block.rows[row])) == 1 && (len(rr.fields) > 0 || !hasDigit(text)) && !isError(text) && !isFigure(text)
		return text != "" && !isLabel
	})
}

func (rr *rowReader) readRow(row int) {
	if !rr.hasAmount(row) {
		rr.readText(row)
		return
	}
	role, why := rr.roleOf(row)
	line := rr.block.rows[row].Line
	amount := decimal.NewFromFloat(rr.amounts[row]).Shift(rr.claims[0].units.zeros()).Round(2)
	if role == NotUnderstood || len(rr.answers.Roles) > 0 {
		role, why = rr.askAboutRow(row, role, why, amount)
	}
	switch role {
	case Claims:
		rr.addEntries(row)
		return
	case Total:
		rr.lines["Left out as totals"] = append(rr.lines["Left out as totals"], line)
		rr.mark()
		rr.lastTotal = row
		rr.atLastTotal = rr.sums.counted
		if !rr.isClaimant(row) && !rr.isSubtotalOfOne(row) {
			rr.last = entry{}
		}
	case LeftOut:
		rr.lines["Left out as "+why] = append(rr.lines["Left out as "+why], line)
		rr.sums.leftOut += rr.amounts[row]
	}
	rr.Table.addToSums(role, why, amount)
}

// isSubtotalOfOne is true of a row like "Medical total", after which a claimant's rows go on.
func (rr *rowReader) isSubtotalOfOne(row int) bool {
	return read(strings.Join(rr.texts(row), " ")).Has(benefit)
}

// askAboutRow applies any answer about a row. It shows the row in the Table if it is in doubt.
func (rr *rowReader) askAboutRow(row int, role Role, why string, amount decimal.Decimal) (Role, string) {
	const mostShown = 50
	place := fmt.Sprint("line ", rr.block.rows[row].Line)
	key := rr.block.table.Sheet + " " + place
	for i, answer := range rr.answers.Roles {
		if answer.Column == key || answer.Column == place || answer.Column == place[len("line "):] {
			rr.used[i] = true
			role = cmp.Or(map[bool]Role{true: Claims}[answer.Role.isClaims()], LeftOut)
			why = whyAnswer
		}
	}
	if (role == NotUnderstood || why == whyAnswer) && len(rr.Table.Columns) < mostShown {
		c := Column{Key: key, Place: place, Name: figure.Dollars(amount), Role: role, Why: why, IsRow: true}
		c.Cells = filled(rr.block.rows[row])
		rr.Table.Columns = append(rr.Table.Columns, c)
	}
	return role, why
}

// readText reads a row without an amount: a heading, a note, or a claimant's ID above their rows.
func (rr *rowReader) readText(row int) {
	text := strings.Join(rr.texts(row), " ")
	isAlone := len(filled(rr.block.rows[row])) == 1
	switch {
	case text == "":
	case rr.isClaimant(row) || isAlone && namesClaimant.MatchString(text):
		rr.last = rr.identify(row)
		if namesClaimant.MatchString(text) && rr.id(row) == "" {
			rr.last = entry{claimant: text, label: text}
		}
		rr.mark()
		hasRowsBelow := row+1 < len(rr.amounts) && rr.hasAmount(row+1) && !rr.isClaimant(row+1)
		if _, why := rr.reasonFor(row); !hasRowsBelow && why == "" {
			rr.askAboutMissingAmount(row)
		}
	case !isNote(text) && !rr.meaningOf(text).Has(total):
		if period := periodIn(rr.block.table, []string{text}); period.Known() {
			rr.period = period
		}
		rr.heading = text
		rr.last = entry{}
		rr.mark()
	}
}

var namesClaimant = regexp.MustCompile(`(?i)^(claimant|member|patient)\b[^a-z]*(id)?\W*\w*\d`)

func (rr *rowReader) askAboutMissingAmount(row int) {
	who := "this claimant"
	if id := rr.id(row); shapeOf(id) == "code" && !rr.Named && !IsSocialSecurity(id) {
		who = "claimant " + id
	}
	role, _ := rr.askAboutRow(row, NotUnderstood, who+" has no amount", decimal.Zero)
	if role == Claims {
		rr.faults.Add(rr.block.rows[row].Line, rr.claims[0].cells[row].column,
			"this is empty; give the claimant's amount, or leave the row out")
	}
}

// isClaimant is true of a row whose ID looks like those of the other rows.
func (rr *rowReader) isClaimant(row int) bool {
	id := rr.id(row)
	if id == "" {
		return false
	}
	if rr.shapes[shapeOf(id)] > 0 {
		return !rr.Named || len(rr.texts(row)) > 1 || rr.hasAmount(row) || row+1 < len(rr.amounts) && rr.id(row+1) == ""
	}
	return false
}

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

func (rr *rowReader) roleOf(row int) (Role, string) {
	isOwn := rr.isClaimant(row)
	if trailer.MatchString(rr.block.rows[row].Cells[0]) {
		return Total, ""
	}
	saysTotal := slices.ContainsFunc(rr.texts(row), columns.MentionsTotal)
	label := strings.Join(rr.texts(row), " ")
	isAnonymous := len(rr.who) == 0 && label != ""
	if (saysTotal || !isOwn && !isAnonymous) && rr.addsUpRows(row, saysTotal) {
		return Total, ""
	}
	if role, why := rr.reasonFor(row); why != "" {
		return role, why
	}
	switch {
	case isOwn && rr.headsItsDetail(row):
		rr.last = rr.identify(row)
		return Total, ""
	case isOwn:
		return Claims, ""
	case slices.ContainsFunc(rr.texts(row), columns.IsTotal), saysTotal && rr.isTotalsPlace(row):
		return rr.unprovenTotal(row)
	case len(rr.who) == 0 && (rr.startsClaimant(row) || rr.last.claimant != ""):
		return Claims, ""
	case rr.id(row) == "" && label != "" && rr.last.claimant != "":
		return Claims, ""
	case rr.id(row) != "" && rr.isDetailLabel(rr.id(row)):
		return Claims, ""
	case rr.id(row) == "" && rr.last.claimant != "" && rr.idsAreSparse:
		return Claims, ""
	}
	return NotUnderstood, "it is not a claimant's row, and it is not the total of other rows"
}

// isTotalsPlace is false of "Total knee replacement", in a column of diagnoses.
func (rr *rowReader) isTotalsPlace(row int) bool {
	return slices.ContainsFunc(rr.fields, func(f field) bool {
		text := strings.ToLower(f.cells[row].text)
		isLabel := f.Role == Claimant || f.namesGroup() || strings.HasSuffix(text, "total") && !f.said.Has(event)
		return isLabel && columns.MentionsTotal(text)
	})
}

// isDetailLabel is true of "Medical" or "Rx" under a claimant's ID, in the same column.
func (rr *rowReader) isDetailLabel(text string) bool {
	m := rr.meaningOf(text)
	return rr.last.claimant != "" && m.Has(benefit) && m.Only(benefit|money)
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

var (
	otherMembers = regexp.MustCompile(`(?i)\b(all others?|other (members|claimants)|remaining|` +
		`remainder|everyone else|non-? ?large|(below|under|less than) (the )?(threshold|\$?\d))`)
	trailer = regexp.MustCompile(`(?i)^(trailer|trl|eof|end of|record count|control)\b`)
)

// reasonFor finds a reason to leave out a row, in its label, its status or its kind.
func (rr *rowReader) reasonFor(row int) (Role, string) {
	if m := rr.meaningOf(rr.heading); isKnown(m) && m.Has(otherBenefit|denied) && !m.Has(medical|paid) {
		return LeftOut, reasonIn(m)
	}
	isOwn := rr.isClaimant(row)
	for i, f := range rr.fields {
		text := f.cells[row].text
		isLabel := !isOwn && (f.Role == Claimant || i == 0)
		isKind := f.said.Has(status|kind|plan) && !f.said.Has(carrier|reimbursed|event|employee|member|claimant)
		if !isOwn && otherMembers.MatchString(text) && rr.meaningOf(text).Has(member|claimant|claim) {
			return LeftOut, whyOthers
		}
		if text == "" || !isLabel && !isKind {
			continue
		}
		m := rr.meaningOf(text)
		switch why := reasonIn(m); {
		case isLabel && otherMembers.MatchString(text):
			return LeftOut, whyOthers
		case isLabel && len(rr.who) > 0 && m.Has(count) && !m.Has(columns.Foreign):
			return LeftOut, whyCount
		case isLabel && why != "" && (len(rr.who) > 0 || isKnown(m)):
			return LeftOut, why
		case isKind && m.Has(denied|otherBenefit) && !m.Has(medical|paid):
			return LeftOut, reasonIn(m)
		case isKind && isKnown(m) && !m.Has(plan) && (why == whyBudget || why == whyFee || why == whyCarrier && m.Has(reimbursed)):
			return LeftOut, why
		}
	}
	return "", ""
}

// isReversal is true of a row whose status takes back a payment.
func (rr *rowReader) isReversal(row int) bool {
	return slices.ContainsFunc(rr.fields, func(f field) bool {
		text := f.cells[row].text
		return f.said.Has(status|kind) && (rr.meaningOf(text).Has(reversed) || strings.HasPrefix(strings.ToLower(text), "void"))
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
		const why = "Counted, although hidden or filtered out of view"
		rr.lines[why] = append(rr.lines[why], line)
	}
	if rr.isCutByComma(row) {
		return
	}
	for _, x := range rr.claims {
		amount, err := x.dollars(row)
		switch {
		case err != nil:
			rr.faults.Add(line, x.cells[row].column, "%v", err)
		case amount.GreaterThan(largestClaim):
			rr.faults.Add(line, x.cells[row].column, "this is too large for a claim; check the digits")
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
	if rr.hasStatus && e.amount.IsPositive() && rr.isReversal(e.row) {
		if rr.payments[payment] == 0 {
			const why = "Left out as reversed claims"
			rr.lines[why] = append(rr.lines[why], rr.block.rows[e.row].Line)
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
	isCut := len(rr.block.header) == 1 && isFigure(extra) && rr.block.table.CheckWidth(header, cells) != nil
	if isCut {
		rr.faults.Add(cells.Line, len(cells.Cells)-1, "this row has %d cells and the header has %d; "+
			"put quotes around any value with a comma in it", len(cells.Cells), len(header.Cells))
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

// inheritedPeriod is that of the nearest block above, for a block whose titles give none.
func (rr *rowReader) inheritedPeriod() (period Span) {
	for _, r := range rr.rosters {
		if r == rr.roster {
			break
		}
		if r.block.table == rr.block.table {
			period = cmp.Or(r.block.periodOf(0), period)
		}
	}
	return period
}
