package ledger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// This file tells which month and plan each row of a panel is for.

// A slot is a row of a panel: a month for one plan, or else a stray row such as a total.
type slot struct {
	monthLabel
	keys   []string
	period Span   // the nearest label of a year, for a month that has none
	stray  string // the label of a row that is no month's
}

// slots reads each row's month and keys, carrying down labels that are written once.
func (p *panel) slots() []slot {
	slots := make([]slot, len(p.labels))
	repeats := p.monthsRepeat()
	var month monthLabel
	var heading string
	var period Span
	carried := make([]string, len(p.keys))
	for i, label := range p.labels {
		text := p.months.cells[i].text
		if p.years != nil && spanIn(p.block.table, p.years.cells[i].text).Known() {
			period = spanIn(p.block.table, p.years.cells[i].text)
		}
		inner := label.rest
		switch {
		case label.month != 0:
			month = label
		case !p.hasFigures(i):
			text = p.textOf(i)
			if s := periodIn(p.block.table, []string{text}); s.Known() && !isNote(text) {
				period = s
			}
			if !isNote(text) && !read(text).Only(year) {
				heading = text
			}
			continue
		case month.month != 0 && p.continuesMonth(text):
			inner = text
		default:
			slots[i].stray = cmp.Or(p.textOf(i), "no label")
			mayNamePlan := text != "" && !read(text).Has(total|rate|running)
			if named := yearIn(text); named.Known() && read(text).Only(year) {
				period = named // a year, on the row of its totals
			} else if mayNamePlan && repeats {
				heading = text // a plan's name, on the row of its totals
			}
			continue
		}
		slots[i] = slot{monthLabel: month, period: period}
		if read(inner).Has(total) {
			p.readKeys(i, carried)
		} else {
			p.carryKeys(i, carried)
		}
		keys := slices.Concat([]string{heading}, carried, []string{inner})
		if p.incurred != nil && p.incurred[i].year != 0 {
			lag := month.span.First - p.incurred[i].span.First
			keys = append(keys, fmt.Sprint("lag ", int(lag)))
		}
		for _, key := range slices.DeleteFunc(keys, isBlank) {
			if repeats || givesReason(read(key)) {
				slots[i].keys = append(slots[i].keys, key)
			}
		}
	}
	return slots
}

func (p *panel) hasFigures(row int) bool {
	return slices.ContainsFunc(p.figures, func(s *strip) bool {
		return isFigure(s.cells[row].text) || isError(s.cells[row].text)
	})
}

// textOf joins the labels of a row.
func (p *panel) textOf(row int) string {
	var texts []string
	for _, s := range slices.Concat([]*strip{p.years, p.months}, p.keys) {
		if s != nil && s.cells[row].text != "" {
			texts = append(texts, s.cells[row].text)
		}
	}
	return strings.Join(slices.Compact(texts), " ")
}

func (p *panel) countMonths() (months int) {
	for _, label := range p.labels {
		if label.month != 0 {
			months++
		}
	}
	return months
}

// continuesMonth is true of a blank or a plan's name that comes under most of the months.
func (p *panel) continuesMonth(text string) bool {
	if p.counts == nil {
		p.counts = map[string]int{}
		for i, c := range p.months.cells {
			if p.hasFigures(i) {
				p.counts[c.text]++
			}
		}
	}
	return p.counts[text] >= p.manyMonths()
}

// manyMonths is how often a label must come in order to be a regular part of each month.
func (p *panel) manyMonths() int {
	return max(2, p.countMonths()/3)
}

// monthsRepeat is true if a month can have several rows, as when there is one for each plan.
func (p *panel) monthsRepeat() bool {
	seen := map[[2]int]bool{}
	for i, label := range p.labels {
		month := [2]int{label.year, int(label.month)}
		isRepeated := label.month != 0 && seen[month]
		lacksMonth := label.month == 0 && p.hasFigures(i)
		isUnderMonth := lacksMonth && p.continuesMonth(p.months.cells[i].text)
		if isRepeated || isUnderMonth {
			return true
		}
		seen[month] = true
	}
	return false
}

// readKeys sets the keys to the row's own, blank or not.
func (p *panel) readKeys(row int, keys []string) {
	for k, s := range p.keys {
		keys[k] = s.cells[row].text
	}
}

// carryKeys is readKeys, but a blank key is as above where the key was written once for a run
// of months, or for the keys to its right. Otherwise the row is a subtotal, and has no such key.
func (p *panel) carryKeys(row int, keys []string) {
	isAlone := !p.sharesMonth(row, row-1) && !p.sharesMonth(row, row+1)
	inRunOfMonths := p.labels[row].month != 0 && isAlone
	hasText := func(s *strip) bool { return s.cells[row].text != "" }
	isNew := false
	for k, s := range p.keys {
		text := s.cells[row].text
		isWrittenOnce := inRunOfMonths || slices.ContainsFunc(p.keys[k+1:], hasText)
		isAsAbove := text == "" && !isNew && isWrittenOnce
		if !isAsAbove {
			isNew = isNew || text != keys[k]
			keys[k] = text
		}
	}
}

// sharesMonth tells whether the row beside another is for the same month.
func (p *panel) sharesMonth(row, beside int) bool {
	if beside < 0 || beside >= len(p.labels) {
		return false
	}
	text := p.months.cells[beside].text
	isCarried := text == "" && p.continuesMonth("")
	return isCarried || text == p.months.cells[row].text
}
