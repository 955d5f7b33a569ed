package census

import (
	"cmp"
	"slices"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A gridReader goes down a grid's rows.
type gridReader struct {
	*reader
	tally   *tally
	counts  []*column
	section label
	above   []string      // the labels of the row above, which a blank repeats
	seen    map[label]int // the line of each row's label
	// sums has each column's sum since the last total, and allSums its sum over all rows.
	sums, allSums map[int]int
	tiers         map[tier]bool // those that the grid names
	families      int           // employees in the family tier
}

func (r *reader) readGrid(t *tally) {
	g := gridReader{
		reader:  r,
		tally:   t,
		counts:  slices.Concat(r.byRole[Male], r.byRole[Female], r.byRole[headCount]),
		section: r.firstSection(),
		above:   make([]string, len(r.columns)),
		seen:    map[label]int{},
		sums:    map[int]int{},
		allSums: map[int]int{},
		tiers:   map[tier]bool{},
	}
	for _, row := range r.rows {
		if !r.skips(row) {
			g.readRow(row)
		}
	}
	// Where the only tiers are single and family, family means any dependents.
	splitsFamilies := g.tiers[withSpouse] || g.tiers[withChildren]
	if !splitsFamilies {
		t.tiers[withFamily] -= g.families
		t.tiers[withSome] += g.families
	}
	r.statesUnits = splitsFamilies || g.tiers[withFamily] || g.tiers[withSome]
}

// firstSection reads the sheet's name, and a short heading such as "Single" just over the header.
func (r *reader) firstSection() (section label) {
	const mostWords = 3 // anything longer is a title
	if s := r.sheetStanding(); s.isContinued() {
		section.class = s
	}
	for _, row := range r.Table.Head() {
		text := soleText(row)
		if text == "" || row.Line != r.Header.Line-1 {
			continue
		}
		allKnown := !valueWords().ReadAll(text).Has(columns.Foreign)
		if allKnown && len(columns.Words(text)) <= mostWords {
			section = section.with(text)
		}
	}
	return section
}

func (g *gridReader) readRow(row intake.Row) {
	_, hasBand := bandWithin(g.cell(row, Band))
	if heading := soleText(row); heading != "" && !hasBand {
		g.section = label{class: g.section.class}.with(heading)
		g.section.isTotal = false
		g.passedOver = append(g.passedOver, row.Line)
		return
	}
	own := g.section
	for _, c := range slices.Concat(g.byRole[Sex], g.byRole[Tier]) {
		g.above[c.Index] = cmp.Or(c.read(row), g.above[c.Index])
		own = own.with(g.above[c.Index])
	}
	switch {
	case own.isTotal, !hasBand && hasTotalLabel(row):
		g.checkTotals(row)
		return
	case !hasBand && !g.hasCounts(row):
		g.passedOver = append(g.passedOver, row.Line)
		return
	}
	own, ok := g.withBand(own, row)
	if !ok {
		g.reportBadCell(row, g.Column(Band), "one of the worksheet's age bands",
			"use <30, 30-34 and so on to 70+, or finer ones")
		return
	}
	if line := g.seen[own]; line > 0 {
		g.faults.Add(row.Line, g.Column(Band), "%s is also on line %d; enter each age band once",
			figure.Quoted(own.bandText), line)
		return
	}
	g.seen[own] = row.Line
	for _, c := range g.counts {
		g.readCell(row, c, own.with(c.Header))
	}
}

func (g *gridReader) hasCounts(row intake.Row) bool {
	for _, c := range g.counts {
		if c.read(row) != "" {
			return true
		}
	}
	return false
}

// withBand adds the row's age band to its label, and gives false if the band cannot be read.
func (g *gridReader) withBand(own label, row intake.Row) (label, bool) {
	if g.byRole[Band] == nil {
		return own, true // the bands head the columns
	}
	text := g.cell(row, Band)
	column := g.Column(Band)
	// A band with a row for each sex or tier may be written only on the first of them.
	bandSpansRows := g.byRole[Sex] != nil || g.byRole[Tier] != nil
	repeatsAbove := text == "" && g.above[column] != ""
	if bandSpansRows && repeatsAbove {
		return own.with(g.above[column]), true
	}
	band, ok := bandWithin(text)
	if !ok {
		return own, false
	}
	own.band = band
	own.bandText = text
	g.above[column] = text
	return own, true
}

func (g *gridReader) readCell(row intake.Row, c *column, says label) {
	n := g.readCount(row, c.Index)
	g.sums[c.Index] += n
	g.allSums[c.Index] += n
	switch c.role {
	case Male:
		says.sex = male
		says.hasSex = true
	case Female:
		says.sex = female
		says.hasSex = true
	}
	switch {
	case says.tier == waived:
		g.tally.Waivers += n
	case !says.hasSex || !says.hasBand():
		g.faults.Add(row.Line, noColumn,
			"these counts need both a sex and an age band; add the missing labels")
	default:
		g.tally.banded[says.sex][says.band] += n
		g.tally.add(n, says.tier, says.class, ageIn(says.band))
		g.tiers[says.tier] = true
		if says.tier == withSome || says.tier == withFamily {
			g.tally.addSize(n, says.size, says.tier)
		}
		if says.tier == withFamily {
			g.families += n
		}
	}
}

// checkTotals passes over a row of totals, and reports any that the rows above do not add up to.
func (g *gridReader) checkTotals(row intake.Row) {
	g.passedOver = append(g.passedOver, row.Line)
	if !slices.ContainsFunc(row.Cells, columns.MentionsTotal) || len(g.sums) == 0 {
		return
	}
	var filled []*column
	for _, c := range g.counts {
		// A total is only a check, so a formula with no saved value does no harm here.
		if cell := c.read(row); isCount(cell) && cell != intake.Unsaved {
			filled = append(filled, c)
		}
	}
	everyone := 0
	for _, sum := range g.allSums {
		everyone += sum
	}
	for _, c := range filled {
		total := g.readCount(row, c.Index)
		isColumnTotal := total == g.sums[c.Index] || total == g.allSums[c.Index]
		isGrandTotal := len(filled) == 1 && total == everyone // "Total employees, 240"
		if !isColumnTotal && !isGrandTotal {
			g.faults.Add(row.Line, c.Index,
				"the total is %d, but the rows above it add up to %d; correct the total or the "+
					"rows",
				total, g.sums[c.Index])
		}
	}
	clear(g.sums)
}
