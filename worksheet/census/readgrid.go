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
	above   []string // the labels of the row above, which a blank repeats
	seen    map[label]int
	// sums are each column's since the last total, and in all.
	sums, allSums map[int]int
	tiers         map[tier]bool
	families      int
}

func (r *reader) readGrid(t *tally) {
	g := gridReader{reader: r, tally: t, counts: slices.Concat(r.byRole[Male], r.byRole[Female], r.byRole[headCount]),
		above: make([]string, len(r.columns)),
		seen:  map[label]int{}, sums: map[int]int{}, allSums: map[int]int{}, tiers: map[tier]bool{}}
	if s := r.sheetStanding(); s == onCOBRA || s == retired {
		g.section.class = s
	}
	// A heading just over the header belongs to the first section.
	for _, row := range r.Table.Head() {
		if text := soleText(row); text != "" && row.Line == r.Header.Line-1 && len(columns.Words(text)) <= 3 &&
			!valueWords().ReadAll(text).Has(columns.Foreign) {
			g.section = g.section.with(text)
		}
	}
	for _, row := range r.rows {
		if !r.skips(row) {
			g.readRow(row)
		}
	}
	// Beside only single, family means any dependents.
	if !g.tiers[withSpouse] && !g.tiers[withChildren] {
		t.tiers[withFamily], t.tiers[withSome] = t.tiers[withFamily]-g.families, t.tiers[withSome]+g.families
	}
	r.statesUnits = g.tiers[withFamily] || g.tiers[withSome] || g.tiers[withSpouse] || g.tiers[withChildren]
}

func (g *gridReader) readRow(row intake.Row) {
	bandText := g.cell(row, Band)
	band, isBand := bandWithin(bandText)
	if text := soleText(row); text != "" && !isBand {
		g.section = label{class: g.section.class}.with(text)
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
	case own.isTotal || !isBand && slices.ContainsFunc(row.Cells, columns.IsTotal):
		g.checkTotals(row)
		return
	case !slices.ContainsFunc(g.counts, func(c *column) bool { return c.read(row) != "" }) && !isBand:
		g.passedOver = append(g.passedOver, row.Line)
		return
	case g.byRole[Band] == nil:
	case bandText == "" && g.above[g.Column(Band)] != "" && (g.byRole[Sex] != nil || g.byRole[Tier] != nil):
		own = own.with(g.above[g.Column(Band)])
	case !isBand:
		g.reportBadCell(row, g.Column(Band), "one of the worksheet's age bands",
			"use <30, 30-34 and so on to 70+, or finer ones")
		return
	default:
		own.band = band
		own.bandText = bandText
		g.above[g.Column(Band)] = bandText
	}
	if line := g.seen[own]; line > 0 {
		g.faults.Add(row.Line, g.Column(Band), "%s is also on line %d; give each age band once",
			figure.Quoted(own.bandText), line)
		return
	}
	g.seen[own] = row.Line
	for _, c := range g.counts {
		g.readCell(row, c, own.with(c.Header))
	}
}

func (g *gridReader) readCell(row intake.Row, c *column, says label) {
	n := g.readCount(row, c.Index)
	g.sums[c.Index], g.allSums[c.Index] = g.sums[c.Index]+n, g.allSums[c.Index]+n
	if c.role != headCount {
		says.sex = points(c.role == Female)
		says.hasSex = true
	}
	switch {
	case says.tier == waived:
		g.tally.Waivers += n
	case !says.hasSex || says.bandText == "":
		g.faults.Add(row.Line, -1, "the labels do not give both the sex and the age band of these counts; add them")
	default:
		g.tally.banded[says.sex][says.band] += n
		g.tally.add(n, says.tier, says.class, ageIn(says.band))
		g.tiers[says.tier] = true
		g.families += n * points(says.tier == withFamily)
	}
}

func (g *gridReader) checkTotals(row intake.Row) {
	g.passedOver = append(g.passedOver, row.Line)
	if !slices.ContainsFunc(row.Cells, columns.MentionsTotal) || len(g.sums) == 0 {
		return
	}
	filled := slices.DeleteFunc(slices.Clone(g.counts), func(c *column) bool { return !isCount(c.read(row)) })
	all := 0
	for _, sum := range g.allSums {
		all += sum
	}
	for _, c := range filled {
		total := g.readCount(row, c.Index)
		// A line such as "Total employees, 240" is of all the columns.
		if total != g.sums[c.Index] && total != g.allSums[c.Index] && (len(filled) > 1 || total != all) {
			g.faults.Add(row.Line, c.Index, "the total is %d but the rows above add up to %d; correct one or the other",
				total, g.sums[c.Index])
		}
	}
	clear(g.sums)
}
