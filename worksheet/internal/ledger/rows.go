package ledger

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/floats"
)

// This file goes down the rows of a list.

// A rowReader goes down one roster.
type rowReader struct {
	*List
	*roster
	claims     []*series
	who        []field
	when       field // its strip is nil if there is none
	amounts    []float64
	meanings   map[string]meaning
	spans      map[string]Span
	scopes     map[string][]string // by heading
	filledDown map[*strip][]string
	runs       []restOfRun // for each row
	// shapes counts the kinds of ID. numbered is true if the IDs are only serial numbers.
	shapes       map[shape]int
	numbered     bool
	idsAreSparse bool
	hasStatus    bool
	payments     map[payment]int // that a reversal could take back

	heading string
	period  Span // from a heading, or the last row that had a date
	last    entry
	// marks are the values that the sums had, wherever a subtotal could start.
	sums        sums
	marks       []sums
	lastTotal   int // its row
	atLastTotal float64
	lines       map[string][]int // of the rows that are left out, by their reason
	joined      []int            // the lines that lack an ID, in a list whose other rows have one
	faults      intake.Faults
}

// sums are the amounts of the rows so far.
type sums struct{ counted, leftOut float64 }

func (l *List) readRows(r *roster) error {
	rr := &rowReader{
		List:       l,
		roster:     r,
		claims:     withRole(r.series, Claims, ClaimsToDate),
		who:        r.withRole(Claimant),
		amounts:    make([]float64, len(r.block.rows)),
		meanings:   map[string]meaning{},
		spans:      map[string]Span{},
		scopes:     map[string][]string{},
		filledDown: map[*strip][]string{},
		marks:      []sums{{}},
		lines:      map[string][]int{},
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
	rr.measureRuns()
	for row := range r.block.rows {
		rr.readRow(row)
	}
	for _, why := range slices.Sorted(maps.Keys(rr.lines)) {
		l.note("%s: %s.", why, intake.Lines(rr.lines[why]))
	}
	if rr.joined != nil {
		l.warn("Some rows have no claimant ID, so their amounts were added to the claimant in "+
			"the row above. Check that those rows are for the same person. See %s.",
			intake.Lines(rr.joined))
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
		if text == "" {
			return false
		}
		if isFigure(text) || isError(text) {
			return true
		}
		mayBeLabel := len(rr.fields) > 0 || !hasDigit(text)
		isLabel := mayBeLabel && len(filled(rr.block.rows[row])) == 1
		return !isLabel
	})
}

func (rr *rowReader) readRow(row int) {
	if !rr.hasAmount(row) {
		rr.readText(row)
		return
	}
	role, why := rr.roleOf(row)
	amount := decimal.NewFromFloat(rr.amounts[row]).Shift(rr.claims[0].units.zeros()).Round(2)
	if role == NotUnderstood || len(rr.answers.Roles) > 0 {
		role, why = rr.askAboutRow(row, role, why, amount)
	}
	switch role {
	case Claims:
		rr.addEntries(row)
		return
	case Total:
		rr.noteRow(row, "Left out as totals")
		rr.mark()
		rr.lastTotal = row
		rr.atLastTotal = rr.sums.counted
		if !rr.isClaimant(row) && !rr.isSubtotalOfOne(row) {
			rr.last = entry{}
		}
	case LeftOut:
		rr.noteRow(row, "Left out as "+why)
		rr.sums.leftOut += rr.amounts[row]
	}
	rr.Table.addToSums(role, why, amount)
}

// noteRow lists a row's line under a note.
func (rr *rowReader) noteRow(row int, note string) {
	rr.lines[note] = append(rr.lines[note], rr.block.rows[row].Line)
}

// isSubtotalOfOne is true of a row like "Medical total", after which a claimant's rows go on.
func (rr *rowReader) isSubtotalOfOne(row int) bool {
	return read(strings.Join(rr.texts(row), " ")).Has(benefit)
}

// askAboutRow applies any answer about a row. It shows the row in the Table if it is in doubt.
func (rr *rowReader) askAboutRow(
	row int, role Role, why string, amount decimal.Decimal,
) (Role, string) {
	const mostShown = 50
	line := strconv.Itoa(rr.block.rows[row].Line)
	place := "line " + line
	key := rr.block.table.Sheet + " " + place
	for i, answer := range rr.answers.Roles {
		if slices.Contains([]string{key, place, line}, answer.Column) {
			rr.used[i] = true
			role = LeftOut
			if answer.Role.isClaims() {
				role = Claims
			}
			why = whyAnswer
		}
	}
	isInDoubt := role == NotUnderstood || why == whyAnswer
	if isInDoubt && len(rr.Table.Columns) < mostShown {
		c := Column{Key: key, Place: place, Role: role, Why: why, IsRow: true}
		c.Name = figure.Dollars(amount)
		c.Cells = filled(rr.block.rows[row])
		rr.Table.Columns = append(rr.Table.Columns, c)
	}
	return role, why
}

// readText reads a row without an amount: a heading, a note, or a claimant's ID above their rows.
func (rr *rowReader) readText(row int) {
	text := strings.Join(rr.texts(row), " ")
	isLoneID := len(filled(rr.block.rows[row])) == 1 && namesClaimant.MatchString(text)
	switch {
	case text == "":
	case rr.isClaimant(row) || isLoneID:
		rr.last = rr.identify(row)
		if namesClaimant.MatchString(text) && rr.id(row) == "" {
			rr.last = entry{claimant: text, label: text}
		}
		rr.mark()
		hasRowsBelow := row+1 < len(rr.amounts) && rr.hasAmount(row+1) && !rr.isClaimant(row+1)
		if !hasRowsBelow && rr.reasonFor(row) == "" {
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
	id := rr.id(row)
	mayBePrivate := rr.Named || IsSocialSecurity(id)
	if shapeOf(id) == codeShape && !mayBePrivate {
		who = "claimant " + id
	}
	role, _ := rr.askAboutRow(row, NotUnderstood, who+" has no amount", decimal.Zero)
	if role == Claims {
		rr.faults.Add(rr.block.rows[row].Line, rr.claims[0].cells[row].column,
			"this cell is empty; enter the claimant's amount, or leave the row out")
	}
}

// isClaimant is true of a row whose ID looks like those of the other rows.
func (rr *rowReader) isClaimant(row int) bool {
	id := rr.id(row)
	if id == "" || rr.shapes[shapeOf(id)] == 0 {
		return false
	}
	if !rr.Named {
		return true
	}
	// A name that stands alone may be a heading.
	hasRowsBelow := row+1 < len(rr.amounts) && rr.id(row+1) == ""
	return hasRowsBelow || len(rr.texts(row)) > 1 || rr.hasAmount(row)
}
